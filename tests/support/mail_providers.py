"""One loopback stand-in for the APIs of Mailjet, Mailgun, Postmark and Amazon SES.

It also takes the calls that register messages. Mailjet and Postmark reject anyone called `nobody`.
"""

import base64
import json
import threading
from email import message_from_bytes, policy
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote_plus

from tests.support.mail import parts
from tests.support.receivers import Strict


class MailProviders(Strict, ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.received, self.registered = [], []
        self.anymail_settings = {
            **{
                f"{x}_API_URL": f"{self.url}/{x.lower()}/"
                for x in ("MAILJET", "MAILGUN", "POSTMARK")
            },
            **dict.fromkeys(["MAILJET_API_KEY", "MAILJET_SECRET_KEY", "MAILGUN_API_KEY"], "dummy"),
            "POSTMARK_SERVER_TOKEN": "dummy",
            "AMAZON_SES_CLIENT_PARAMS": {
                "endpoint_url": f"{self.url}/ses",
                "region_name": "us-east-1",
                "aws_access_key_id": "dummy",
                "aws_secret_access_key": "dummy",
            },
        }
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def api(self, text):
        self.registered += json.loads(text)["messages"]
        return 201, {}

    def mailjet(self, text):
        if "message-id" in text.lower():
            return 400, {"ErrorCode": "send-0011", "ErrorMessage": "Header cannot be customized"}
        if "nobody@" in text:
            return 400, {"Messages": [{"Status": "error", "Errors": [{"ErrorCode": "mj-0013"}]}]}
        self.received.append(text)
        results = [
            {"Status": "success", "To": [{**to, "MessageID": 1} for to in each["To"]]}
            for each in json.loads(text)["Messages"]
        ]
        return 200, {"Messages": results}

    def mailgun(self, text):
        self.received.append(unquote_plus(text))
        return 200, {"id": "<1@mailgun.example>", "message": "Queued. Thank you."}

    def postmark(self, text):
        if "nobody@" in text:
            why = "Found inactive addresses: nobody@reader.example. Inactive recipients are ..."
            return 422, {"ErrorCode": 406, "Message": why}
        self.received.append(text)
        body = json.loads(text)
        messages = body if isinstance(body, list) else body.get("Messages", [body])
        ok = {"ErrorCode": 0, "Message": "OK", "MessageID": "1"}
        return 200, [{**ok, "To": each["To"]} for each in messages]

    def ses(self, text):
        body = json.loads(text)
        if entries := body.get("BulkEmailEntries"):
            self.received.append(text)
            results = [{"Status": "SUCCESS", "MessageId": "1"}] * len(entries)
            return 200, {"BulkEmailEntryResults": results}
        data = base64.b64decode(body["Content"]["Raw"]["Data"])
        self.received.append(
            f"{message_from_bytes(data, policy=policy.default).keys()}{parts(data)}"
        )
        return 200, {"MessageId": "1"}


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        text = self.rfile.read(int(self.headers["Content-Length"])).decode()
        status, answer = getattr(self.server, self.path.split("/")[1])(text)
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(answer).encode())

    def log_message(self, *_):
        pass
