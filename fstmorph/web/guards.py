"""Keep other sites out. Any page in the user's browser can send requests to loopback."""

from __future__ import annotations

import re

from flask import Response, abort, request

MAX_REQUEST_BYTES = 1 << 20

# Any port, so that a forwarded one works.
_LOOPBACK = re.compile(r"(?:127\.0\.0\.1|localhost|\[::1\])(?::[0-9]{1,5})?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def refuse_foreign_requests() -> None:
    # Another site's name can be made to resolve to loopback, but it still shows in Host.
    host = request.headers.get("Host", "")
    if not _LOOPBACK.fullmatch(host):
        abort(403, "the Host header must be 127.0.0.1 or localhost")
    if request.headers.get("Origin", f"http://{host}").lower() != f"http://{host}".lower():
        abort(403, "requests from other sites are refused")


def json_body() -> bytes:
    # A browser asks before it sends this type from another site, and is never told yes.
    if request.mimetype != "application/json":
        abort(415, "the Content-Type must be application/json")
    # A body of unstated length is cut off at the limit, so one that reaches it is refused too.
    if (request.content_length or len(request.get_data())) >= MAX_REQUEST_BYTES:
        abort(413, f"a request must be smaller than {MAX_REQUEST_BYTES:,} bytes")
    return request.get_data()


def add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response
