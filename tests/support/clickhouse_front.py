"""ClickHouse's HTTP interface, as far as its driver needs it, in front of the chdb engine.

Run as `python clickhouse_front.py FOLDER PORT`.
"""

import re
import sys
from collections import defaultdict
from email import message_from_bytes
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

# chdb would import these if it could, which takes longer than starting the engine.
sys.modules.update(pandas=None, pyarrow=None)

NOT_SETTINGS = {"query", "database", "query_id", "wait_end_of_query", "client_protocol_version"}
LONGEST_FIELD = 128 * 1024  # A server's http_max_field_value_size.
idle_connections = defaultdict(list)


def run(sql, fields):
    from chdb import _chdb

    if any(len(value) > LONGEST_FIELD for value in fields.values()):
        raise RuntimeError("Code: 1000. HTML Form Exception: Field value too long (POCO_EXCEPTION)")
    parameters = {name[6:]: fields.pop(name) for name in list(fields) if name.startswith("param_")}
    settings = [f"SET {x} = '{y}'" for x, y in sorted(fields.items()) if x not in NOT_SETTINGS]
    setup = (f"USE `{fields.get('database', 'default')}`", *settings)
    try:
        connection = idle_connections[setup].pop()
    except IndexError:
        connection = _chdb.connect(sys.argv[1])
        for statement in setup:
            connection.query(statement)
    try:
        return connection.query(sql, "TabSeparated", params=parameters).bytes()
    finally:
        idle_connections[setup].append(connection)


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_POST(self):
        fields = dict(parse_qsl(urlsplit(self.path).query, keep_blank_values=True))
        length = int(self.headers.get("Content-Length", 0))
        if len(body := self.rfile.read(length)) < length:
            return
        if (kind := self.headers.get("Content-Type", "")).startswith("multipart/"):
            form = message_from_bytes(f"Content-Type: {kind}\r\n\r\n".encode() + body)
            for part in form.get_payload():
                name = part.get_param("name", header="Content-Disposition")
                fields[name] = part.get_payload(decode=True).decode()
            body = b""
        sql = (fields.pop("query", "").encode() + b"\n" + body).strip()
        try:
            answer = run(sql, fields)
            self.send_response(200)
        except RuntimeError as error:
            answer = str(error).encode()
            print(str(error)[:2000], file=sys.stderr, flush=True)
            self.send_response(500)
            self.send_header("X-ClickHouse-Exception-Code", re.search(r"\d+|$", str(error))[0])
        self.send_header("Content-Length", str(len(answer)))
        self.end_headers()
        self.wfile.write(answer)

    do_GET = do_POST

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 128

    def handle_error(self, request, client_address):
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)


if __name__ == "__main__":
    run("SELECT 1", {})
    Server(("127.0.0.1", int(sys.argv[2])), Handler).serve_forever()
