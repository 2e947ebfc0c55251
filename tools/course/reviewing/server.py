"""Serve the review to one browser on this machine.

Any page that the lecturer has open may send requests to 127.0.0.1. So every address begins with
a secret, and a request that names another host or comes from another origin is refused.
"""

import contextlib
import json
import os
import secrets
import threading
from collections.abc import Iterator
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, unquote, urlsplit

from tools import PROJECT
from tools.course.marking.written import PICTURES
from tools.course.reviewing.desk import Desk

SCRIPT = PROJECT / "tools" / "web" / "review.js"
MOST_BYTES = 100_000  # in one request
HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; "
    "img-src 'self' data:; script-src 'self'; connect-src 'self'; "
    "frame-ancestors 'none'; form-action 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class _Server(ThreadingHTTPServer):
    allow_reuse_address = os.name != "nt"  # on Windows it would share a port that is in use
    request_queue_size = 64

    def __init__(self, desk: Desk, port: int) -> None:
        super().__init__(("127.0.0.1", port), _Handler)
        self.desk, self.files, self.saved = desk, desk.files, threading.Event()
        self.host, self.prefix = f"127.0.0.1:{self.server_port}", f"/{secrets.token_urlsafe()}/"


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    timeout = 30

    def _is_ours(self) -> bool:
        host, prefix = self.server.host, self.server.prefix.encode()
        origin = self.headers.get("Origin", f"http://{host}")
        knows_secret = secrets.compare_digest(self.path.encode()[: len(prefix)], prefix)
        return knows_secret and self.headers.get("Host") == host and origin == f"http://{host}"

    def _send(self, status: int, content: str | bytes, kind: str = "text/plain") -> None:
        body = content.encode(errors="replace") if isinstance(content, str) else content
        self.send_response(status)
        self.send_header("Content-Type", kind + "; charset=utf-8" * isinstance(content, str))
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Cache-Control", "private" if kind in PICTURES.values() else "no-store")
        for name, value in HEADERS.items():
            self.send_header(name, value)
        self.end_headers()
        with contextlib.suppress(ConnectionError):  # the reader has scrolled on
            self.wfile.write(body)

    def do_GET(self) -> None:
        if not self._is_ours():
            return self._send(403, "Open the address that the command printed.")
        url, desk = urlsplit(self.path), self.server.desk
        path, query = unquote(url.path).removeprefix(self.server.prefix), parse_qs(url.query)
        try:
            if not path:
                number = query.get("exercise", [""])[0]
                self._send(200, desk.page(number, "all" in query), "text/html")
            elif path == SCRIPT.name:
                self._send(200, SCRIPT.read_text(encoding="utf-8"), "text/javascript")
            elif path in self.server.files:  # any but a picture is downloaded, and never shown
                kind = PICTURES.get(Path(path).suffix, "application/octet-stream")
                self._send(200, (desk.folder / path).read_bytes(), kind)
            else:
                self._send(404, "There is no such page.")
        except (ValueError, OSError) as error:
            self._send(409, str(error))

    def do_POST(self) -> None:
        if not self._is_ours() or self.headers.get("Content-Type") != "application/json":
            return self._send(403, "Open the address that the command printed.")
        desk = self.server.desk
        try:
            if not 0 <= (length := int(self.headers.get("Content-Length", ""))) <= MOST_BYTES:
                raise ValueError(desk.words("The comment is too long."))
            sent: Any = json.loads(self.rfile.read(length))
            fields = [sent[key].strip() for key in ("student", "exercise", "mark", "comment")]
            left = desk.save(*fields)
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            return self._send(400, str(error))
        except OSError:
            return self._send(503, desk.words("by-hand.csv cannot be written. Close it in Excel."))
        self.server.saved.set()
        self._send(200, str(left))

    def log_message(self, format: str, *args: Any) -> None:
        pass


def _keep_up(server: _Server, stopping: threading.Event) -> None:
    """The tables follow each mark at once, and the zip after a pause, or at the end."""
    desk, needs_zip, told = server.desk, False, ""
    while True:
        is_last = stopping.is_set()
        try:
            if server.saved.wait(0 if is_last else 2) or told:
                server.saved.clear()
                needs_zip = True
                desk.write_tables()
            if needs_zip and (is_last or not server.saved.wait(2)):
                desk.write_zip()
                needs_zip = False
            told = ""
        except (ValueError, OSError) as error:
            if str(error) != told or is_last:
                warning = desk.words(
                    "Your marks are saved, but the tables could not be written. "
                    "Is one open in Excel?"
                )
                print(warning, error, flush=True)
            told = str(error)
        if is_last:
            return


@contextlib.contextmanager
def reviewing(desk: Desk, port: int = 0) -> Iterator[str]:
    """Yield the page's address. Port 0 is any port."""
    with _Server(desk, port) as server:
        stopping = threading.Event()
        server.saved.set()  # by-hand.csv may have been edited since the tables were written
        writer = threading.Thread(target=_keep_up, args=[server, stopping])
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        writer.start()
        try:
            yield f"http://{server.host}{server.prefix}"
        finally:
            server.shutdown()
            stopping.set()
            server.saved.set()
            writer.join()
