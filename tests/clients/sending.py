"""One mail, and each client's way to send it. The programs in senders/ read a job as JSON."""

import base64
import json
import os
import smtplib
import subprocess
from dataclasses import asdict, dataclass
from email import policy
from email.message import EmailMessage
from pathlib import Path

from tests.clients.postfix import running_postfix
from tests.support.deployment import ROOT
from tests.support.waiting import free_port

SENDERS = Path(__file__).parent / "senders"
LINKS = ["https://shop.example/sale?size=m&colour=red#top", "https://shop.example/caf%C3%A9"]
ATTACHMENT = bytes(range(256)) * 40
MAIL = {
    "from": "shop@sender.example",
    "to": "ana@reader.example",
    "cc": "bo@reader.example",
    "bcc": "cy@other.example",
    "subject": "Promoção de inverno: 冬のセール, and enough more words to fold the header",
    "text": f"Olá, 世界!\n.A line that starts with a dot\n.\n{LINKS[0]}\nand {LINKS[1]}\n",
    "html": (
        "<html><body>\n<p>Olá, 世界!</p>\n.A line that starts with a dot\n.\n"
        f'<a href="{LINKS[0].replace("&", "&amp;")}">Promoção</a>\n'
        f'<a href="{LINKS[1]}">Café</a>\n</body></html>\n'
    ),
    "filename": "prices.bin",
    "attachment": base64.b64encode(ATTACHMENT).decode(),
}
RECIPIENTS = [MAIL["to"], MAIL["cc"], MAIL["bcc"]]


@dataclass(frozen=True)
class Server:
    """A port on 127.0.0.1. With `authority`, a PEM file, the client must use STARTTLS."""

    port: int
    authority: str = ""
    password: str = ""
    user: str = "shop"


def composed():
    """The mail, for the clients that take a finished message."""
    message = EmailMessage(policy.SMTP)
    for name in ("From", "To", "Cc", "Subject"):
        message[name] = MAIL[name.lower()]
    message["Message-ID"] = "<winter@sender.example>"
    message.set_content(MAIL["text"], cte="8bit")
    message.add_alternative(MAIL["html"], subtype="html", cte="8bit")
    message.add_attachment(ATTACHMENT, "application", "octet-stream", filename=MAIL["filename"])
    return message.as_bytes()


def run(command, stdin=b"", **variables):
    done = subprocess.run(
        command, input=stdin, env=os.environ | variables, capture_output=True, timeout=120
    )
    assert done.returncode == 0, (done.stdout + done.stderr).decode(errors="replace")


def job(server):
    return json.dumps(MAIL | asdict(server) | {"message": composed().decode()}).encode()


def phpmailer(server):
    run(["php", SENDERS / "phpmailer.php"], job(server))


def symfony_mailer(server):
    run(["php", SENDERS / "symfony_mailer.php"], job(server))


def nodemailer(server):
    modules = ROOT / ".venv" / "nodemailer" / "node_modules"
    run(["node", SENDERS / "nodemailer.js"], job(server), NODE_PATH=str(modules))


def go_net_smtp(server):
    command = ["go", "run", SENDERS / "net_smtp.go"]
    run(command, job(server), SSL_CERT_FILE=server.authority, CGO_ENABLED="0")


def ruby_mail(server):
    run(["ruby", SENDERS / "ruby_mail.rb"], job(server))


def msmtp(server):
    options = ["--debug", "--host=127.0.0.1", f"--port={server.port}", f"--from={MAIL['from']}"]
    if server.authority:
        options += ["--tls=on", f"--tls-trust-file={server.authority}"]
    if server.password:
        options += ["--auth=plain", f"--user={server.user}", "--passwordeval=printenv PASSWORD"]
    run(["msmtp", *options, *RECIPIENTS], composed(), PASSWORD=server.password)


def postfix(server):
    """A Postfix that has the server as its content filter."""
    settings = f"content_filter = clickseal:[127.0.0.1]:{server.port}\n"
    if server.authority:
        settings += (
            "smtp_tls_security_level = secure\n"
            "smtp_tls_secure_cert_match = localhost\n"
            f"smtp_tls_CAfile = {server.authority}\n"
        )
    if server.password:
        settings += (
            "smtp_sasl_auth_enable = yes\n"
            "smtp_sasl_security_options = noanonymous\n"
            f"smtp_sasl_password_maps = static:{server.user}:{server.password}\n"
        )
    port = free_port()
    with running_postfix({port: ""}, settings, "clickseal unix - - n - 10 smtp") as queue:
        submit(port)
        queue.wait_until_idle()


def submit(port):
    """Hands the mail to a Postfix, as an application would."""
    with smtplib.SMTP("127.0.0.1", port, "sender.example", 30) as client:
        client.sendmail(MAIL["from"], RECIPIENTS, composed(), ["BODY=8BITMIME"])


CLIENTS = [postfix, phpmailer, symfony_mailer, nodemailer, go_net_smtp, ruby_mail, msmtp]
