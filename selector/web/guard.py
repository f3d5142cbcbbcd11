"""Keeps other sites, which the user's browser also has open, away from the page."""

import re

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

# Any port, since a tunnel may change it. A name that only resolves to this machine is foreign.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d{1,5})?")
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; "
    "style-src 'self' 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def _foreign(headers: Headers) -> str:
    host = headers.get("host", "")
    if not _OWN_HOST.fullmatch(host):
        return "Host"
    return "Origin" if headers.get("origin", f"http://{host}") != f"http://{host}" else ""


def guarded(app: ASGIApp) -> ASGIApp:
    async def guard(scope: Scope, receive: Receive, send: Send) -> None:
        async def send_marked(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        if header := _foreign(Headers(scope=scope)):
            text = f"Refused: a foreign {header}. Open the address that selector explore printed."
            await PlainTextResponse(text, 403)(scope, receive, send_marked)
        else:
            await app(scope, receive, send_marked)

    return guard
