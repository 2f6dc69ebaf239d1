"""An HTTP gateway on loopback, in front of a test's ClickHouse. It records writes, and can fail."""

import threading
from contextlib import closing
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import unquote_plus, urlsplit

from shared.clickhouse.client import ClickHouse


class Request(NamedTuple):
    method: str
    path: str
    body: bytes
    headers: dict

    def has(self, text):
        return text in unquote_plus(self.path) or text.encode() in self.body

    @property
    def inserts_events(self):
        return self.has("INSERT INTO copy_intake")


class Gateway(ThreadingHTTPServer):
    """`clickhouse` is a client that goes through it. Both kinds of failure answer 500."""

    def __init__(self, url):
        super().__init__(("127.0.0.1", 0), _Handler)
        self._port, self.writes = urlsplit(url).port, []
        self.holds_back = self.loses_answer = lambda write: False
        self.clickhouse = ClickHouse(url.replace(f":{self._port}/", f":{self.server_port}/"))
        threading.Thread(target=self.serve_forever, args=(0.01,)).start()

    def forward(self, request):
        with closing(HTTPConnection("127.0.0.1", self._port)) as connection:
            connection.request(*request)
            answer = connection.getresponse()
            return answer.status, answer.read()

    def answer(self, request):
        if not (request.has("INSERT INTO") or request.has("DELETE FROM")):
            return self.forward(request)
        self.writes.append(request)
        if self.holds_back(request):
            return 500, b""
        answer = self.forward(request)
        return (500, b"") if self.loses_answer(request) else answer

    def close(self):
        self.clickhouse.close()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        status, text = self.server.answer(
            Request(self.command, self.path, body, dict(self.headers))
        )
        self.send_response(status)
        self.send_header("Content-Length", str(len(text)))
        self.end_headers()
        self.wfile.write(text)

    do_GET = do_POST

    def log_message(self, *_):
        pass
