"""Loopback stand-ins for GA4 and for a webhook's owner. Each checks what it gets."""

import json
import re
import sys
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

from standardwebhooks.webhooks import Webhook

GA4_SECRET = "ga4-secret-value"
WEBHOOK_SECRET = "whsec_dGhpcy1pcy1hLXdlYmhvb2stc2VjcmV0"

_NAME = re.compile(r"(?!ga_|google_|firebase_)[A-Za-z][A-Za-z0-9_]{0,39}")
_RESERVED_EVENTS = {"ad_click", "session_start", "error", "first_visit", "user_engagement"}
_BODY_FIELDS = {"client_id", "events", "timestamp_micros", "user_properties", "user_location"}


class Strict:
    """For a threading server, which would only print a handler's exception. This fails the test."""

    def handle_error(self, request, client_address):
        if not isinstance(error := sys.exception(), OSError):  # Clients are killed on purpose.
            raise error


class Receiver(Strict, ThreadingHTTPServer):
    """Answers `status` after `delay` seconds; while `hanging` is true, answers nothing."""

    request_queue_size = 256

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.status, self.delay, self.hanging = 204, 0, False
        self.extra_headers, self.body = {}, ""
        self.accepted, self.faults, self.requests = [], [], 0
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def close(self):
        self.hanging = False
        self.shutdown()
        self.server_close()
        assert not self.faults


class Ga4Receiver(Receiver):
    def __init__(self):
        super().__init__()
        self.validated, self.validation_messages = [], []
        self.variables = {
            "GA4_MEASUREMENT_ID": "G-TEST",
            "GA4_API_SECRET": GA4_SECRET,
            "GA4_ENDPOINT": f"{self.url}/mp/collect",
        }

    @property
    def events(self):
        return [event for body in list(self.accepted) for event in body["events"]]

    @property
    def event_ids(self):
        return [event["params"]["event_id"] for event in self.events]

    def read(self, path, headers, data):
        url, body = urlsplit(path), json.loads(data)
        assert url.path in ("/mp/collect", "/debug/mp/collect")
        assert parse_qs(url.query) == {"measurement_id": ["G-TEST"], "api_secret": [GA4_SECRET]}
        assert headers["Content-Type"] == "application/json"
        assert len(data) < 130_000
        if url.path.startswith("/debug/"):
            assert body.pop("validation_behavior") == "ENFORCE_RECOMMENDATIONS"
        assert body.keys() <= _BODY_FIELDS
        assert isinstance(body["client_id"], str) and body["client_id"]
        assert -60 < time.time() - body["timestamp_micros"] / 1e6 < 72 * 3600
        for name, user_property in body.get("user_properties", {}).items():
            assert _NAME.fullmatch(name) and len(name) <= 24 and len(user_property["value"]) <= 36
        assert 1 <= len(body["events"]) <= 25
        for event in body["events"]:
            assert _NAME.fullmatch(event["name"]) and event["name"] not in _RESERVED_EVENTS
            parameters = event["params"]
            assert len(parameters) <= 25
            assert all(_NAME.fullmatch(name) for name in parameters)
            assert all(len(x) <= 100 for x in parameters.values() if not isinstance(x, int | float))
            if event["name"] in ("purchase", "refund") or "value" in parameters:
                assert parameters["value"] >= 0 and re.fullmatch("[A-Z]{3}", parameters["currency"])
            if event["name"] in ("purchase", "refund"):
                assert parameters["transaction_id"]
                assert parameters["items"] and all(x["item_id"] for x in parameters["items"])
            assert str(parameters["session_id"]).isdigit()
            assert parameters["engagement_time_msec"] > 0
        return body


class WebhookReceiver(Receiver):
    def __init__(self):
        super().__init__()
        self.secrets = [WEBHOOK_SECRET]
        self.variables = {"WEBHOOK_URL": f"{self.url}/hook", "WEBHOOK_SECRET": WEBHOOK_SECRET}

    def read(self, path, headers, data):
        for secret in self.secrets:
            event = Webhook(secret).verify(data, dict(headers))
        assert path == "/hook"
        assert headers["webhook-id"].startswith(event.get("event_id") or "conversion_")
        return event


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_POST(self):
        receiver, length = self.server, int(self.headers["Content-Length"])
        if len(data := self.rfile.read(length)) < length:
            return None
        receiver.requests += 1
        try:
            body = receiver.read(self.path, self.headers, data)
        except Exception as fault:
            receiver.faults.append((fault, data))
            return self._answer(400)
        if self.path.startswith("/debug/"):
            receiver.validated.append(body)
            is_numeric = re.fullmatch(r"\d+\.\d+", body["client_id"])
            found = [] if is_numeric else [{"description": "client_id is not <number>.<number>."}]
            return self._answer(
                200, json.dumps({"validationMessages": receiver.validation_messages + found})
            )
        if receiver.hanging:
            while receiver.hanging:
                time.sleep(0.05)
            self.close_connection = True
            return None
        time.sleep(receiver.delay)
        if (status := receiver.status) < 300:
            receiver.accepted.append(body)
        return self._answer(status, receiver.body)

    def _answer(self, status, text=""):
        self.send_response(status)
        for name, value in self.server.extra_headers.items():
            self.send_header(name, value)
        self.send_header("Content-Length", str(len(text)))
        if 300 <= status < 400:
            self.send_header("Location", f"{self.server.url}/elsewhere")
        self.end_headers()
        self.wfile.write(text.encode())

    def log_message(self, *_):
        pass
