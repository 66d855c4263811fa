"""The local server. It answers only a page that was opened at the address which it printed."""

import asyncio
import json
import secrets
import socket
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.routing import Route
from starlette.types import Message, Receive, Scope, Send

from fta.foundation.text import Text
from fta.foundation.wording import some_of
from reports.language import Language
from reports.style.lettering import FONTS
from ssakit.editor.actions import act
from ssakit.editor.actions.calls import BadRequestError
from ssakit.editor.page.frame import page
from ssakit.editor.page.scene import Scene
from ssakit.editor.page.view import View
from ssakit.editor.session import Session

LOOPBACK = "127.0.0.1"
_STATIC = Path(__file__).parent / "page" / "static"
_MEDIA = {".js": "text/javascript", ".css": "text/css", ".ttf": "font/ttf"}
_WEIGHTS = {"Regular": 400, "Bold": 700}
_QUICK_ANALYSIS = 0.12
"""A reply waits this many seconds for the figures, so that a small project's come with it."""
_LONGEST_WAIT = 20.0


def reply(session: Session, data: Mapping[str, Any]) -> dict[str, Any]:
    """Do the action that a tab asks for, if any, and give its page."""
    if not isinstance(data.get("view"), dict) or not isinstance(data.get("do", {}), dict):
        raise BadRequestError("view")
    view = View.of(data["view"])
    with session.lock:
        session.look()
        revision = session.revision
        asked = view = _told_of_changes(session, view)
        if "do" in data:
            view = act(session, replace(view, refusal=""), data["do"])
        is_refused = "do" in data and bool(view.refusal)
        if not is_refused and session.revision == revision:  # It stands until an edit is saved.
            view = replace(view, refusal=asked.refusal)
        view = replace(view, revision=session.revision).fitted(session.draft)
        session.follower.show(view.top)
    is_checked = session.follower.standing.latest.revision == view.revision
    if is_checked or view.revision != asked.revision:  # And not while a slow analysis goes on.
        session.follower.wait(_QUICK_ANALYSIS)
    with session.lock:
        news = session.news
        view = replace(_told_of_changes(session, view), revision=session.revision)
        scene = Scene(session, view.fitted(session.draft))
    html, view = page(scene)
    return {"html": html, "view": asdict(view), "news": news, "refused": is_refused}


def _told_of_changes(session: Session, view: View) -> View:
    change = session.change
    if view.revision in (-1, session.revision) or change.tab == view.tab:
        return view
    notice = Text("{files} was changed elsewhere, and the page has followed.", files=change.files)
    if change.paths:
        notice += Text("Changed: {names}.", names=some_of(path[-1] for path in change.paths))
    return replace(view, notice=Language(view.lang)(notice))


class Server:
    """Serves one session on a socket that is bound to the loopback address."""

    def __init__(self, session: Session, listener: socket.socket, lang: str) -> None:
        self._session, self._listener, self._lang = session, listener, lang
        port = listener.getsockname()[1]
        self._token, self._nonce = secrets.token_urlsafe(24), secrets.token_urlsafe(16)
        suffix = "" if port == 80 else f":{port}"
        self._hosts = (f"{LOOPBACK}{suffix}", f"localhost{suffix}")
        self.address = f"http://{LOOPBACK}:{port}/?token={self._token}"
        own = (*_STATIC.iterdir(), *FONTS.iterdir())
        self._files = {path.name: path for path in own if path.suffix in _MEDIA}
        self._news = asyncio.Event()
        self._routes = Starlette(
            routes=[
                Route("/", self._shell),
                Route("/page", self._page, methods=["POST"]),
                Route("/news", self._wait),
                *(Route(f"/{name}", self._file) for name in self._files),
            ]
        )
        self._routes.router.redirect_slashes = False
        config = uvicorn.Config(
            self,
            interface="asgi3",
            lifespan="off",
            ws="none",
            log_config=None,
            access_log=False,
            proxy_headers=False,
            server_header=False,
        )
        self._server = uvicorn.Server(config)

    def run(self) -> None:
        """Serve until Ctrl+C."""

        async def serve() -> None:
            loop = asyncio.get_running_loop()

            def listener() -> None:
                with suppress(RuntimeError):  # The loop has ended.
                    loop.call_soon_threadsafe(self._wake)

            self._session.listener = listener
            await self._server.serve([self._listener])

        asyncio.run(serve())

    def _wake(self) -> None:
        self._news.set()
        self._news = asyncio.Event()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(
                    {
                        "Content-Security-Policy": (
                            f"default-src 'none'; script-src 'self' 'nonce-{self._nonce}'; "
                            f"style-src 'self' 'nonce-{self._nonce}'; font-src 'self'; "
                            "connect-src 'self'; img-src data:; "
                            "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
                        ),
                        "Cache-Control": "no-store",
                        "Cross-Origin-Resource-Policy": "same-origin",
                        "Referrer-Policy": "same-origin",
                        "X-Content-Type-Options": "nosniff",
                    }
                )
            await send(message)

        if self._admits(Request(scope)):
            await self._routes(scope, receive, guarded)
        else:
            text = Text("Open the address that ssakit edit printed, with its token.")
            await PlainTextResponse(Language(self._lang)(text), 403)(scope, receive, send)

    def _admits(self, request: Request) -> bool:
        hosts, origins = request.headers.getlist("host"), request.headers.getlist("origin")
        token = request.query_params.get("token", "").encode("utf-8", "replace")
        return (
            len(hosts) == 1
            and hosts[0] in self._hosts
            and origins in ([], [f"http://{hosts[0]}"])
            and secrets.compare_digest(token, self._token.encode())
        )

    async def _shell(self, _: Request) -> Response:
        query = f"?token={self._token}"
        # A module's imports need the token too.
        imports = {f"./{name}": f"./{name}{query}" for name in self._files if name.endswith(".js")}
        fonts = "".join(
            f'@font-face {{font-family: "Liberation Sans"; font-weight: {weight}; '
            f'font-display: swap; src: url("LiberationSans-{name}.ttf{query}")}}'
            for name, weight in _WEIGHTS.items()
        )
        return HTMLResponse(
            f'<!doctype html><html lang="{self._lang}"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width"><title>ssakit</title>'
            f'<link rel="icon" href="data:,"><link rel="stylesheet" href="editor.css{query}">'
            f'<style nonce="{self._nonce}">{fonts}</style>'
            f'<script type="importmap" nonce="{self._nonce}">{json.dumps({"imports": imports})}'
            f'</script><script type="module" src="editor.js{query}"></script></head>'
            '<body><div id="page"></div></body></html>'
        )

    async def _file(self, request: Request) -> Response:
        path = self._files[request.scope["path"][1:]]
        return Response(path.read_bytes(), media_type=_MEDIA[path.suffix])

    async def _page(self, request: Request) -> Response:
        try:
            data = json.loads(await request.body())
        except (ValueError, RecursionError):
            data = None
        try:
            content = await run_in_threadpool(
                reply, self._session, data if isinstance(data, dict) else {}
            )
        except BadRequestError as error:
            return PlainTextResponse(f"Bad request: {error}", 400)
        return Response(json.dumps(content), media_type="application/json")

    async def _wait(self, request: Request) -> Response:
        """Answer once there is news since the number that the page gives."""
        session, loop = self._session, asyncio.get_running_loop()
        deadline = loop.time() + _LONGEST_WAIT
        while request.query_params.get("since") == str(session.news):
            if self._server.should_exit or loop.time() > deadline:
                break
            with suppress(TimeoutError):
                await asyncio.wait_for(self._news.wait(), 0.5)
        content = {"news": session.news, "revision": session.revision}
        return Response(json.dumps(content), media_type="application/json")
