"""A Django project in one file, run as a script. It prints what a test needs to know, as JSON."""

import json
import logging
import os
import sys
from datetime import datetime, timedelta

import django
from django.conf import settings

given = json.loads(sys.argv[1])
logging.basicConfig()
settings.configure(
    INSTALLED_APPS=["clickseal.django"],
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates"}],
    USE_THOUSAND_SEPARATOR=True,
    **{f"CLICKSEAL_{x}": os.environ[x] for x in ("TRACKING_SECRET", "OUTBOUND_LINK_SECRET")},
    **given,
)
django.setup()

from django.core import mail  # noqa: E402
from django.core.mail.backends.base import BaseEmailBackend  # noqa: E402
from django.template import Context, Template  # noqa: E402
from django.utils.translation import gettext_lazy  # noqa: E402

URL = "https://shop.example/p?a=1&b=2"
TEXT = f"Olá: {URL}\nLeave: https://shop.example/leave\n"
HTML = f'<body><a href="{URL}">Olá</a></body>\n'


class Clock(datetime):
    ahead = timedelta()

    @classmethod
    def now(cls, tz=None):
        return super().now(tz) + cls.ahead


class SlowAndThenKilled(BaseEmailBackend):
    """By the tracking backend's clock, its second message takes just over eight seconds."""

    calls = 0

    def open(self):
        sys.modules["clickseal.django.backend"].datetime = Clock

    def send_messages(self, messages):
        self.calls += 1
        if self.calls == 3:
            print("null", flush=True)
            os._exit(0)
        Clock.ahead = timedelta(seconds=8.1 * (self.calls - 1))
        return 1


headers = {"X-Clickseal-Campaign": "sale", "List-Unsubscribe": "<https://shop.example/leave>"}
first = mail.EmailMultiAlternatives(
    "Hi", TEXT, "a@shop.example", ["b@reader.example"], headers=headers
)
first.attach_alternative(HTML, "text/html")
first.attach("a.bin", bytes(range(256)), "application/octet-stream")
second = mail.EmailMessage("Hi", gettext_lazy(HTML), to=["c@reader.example"], headers=headers)
second.content_subtype = "html"
untracked = mail.EmailMessage(
    "Hi", TEXT, to=["d@reader.example"], headers={"X-Clickseal-Track": "none"}
)
for_nobody = mail.EmailMessage("Hi", TEXT, headers=headers)

connection = mail.mailers.default if "MAILERS" in given else mail.get_connection()
sent = connection.send_messages([first, second, untracked, for_nobody])
page = Template('{% load clickseal %}<a href="{% out_url url rid="r" pid=12345 %}">')
print(
    json.dumps(
        {
            "sent": sent,
            "originals": [x.message().as_bytes().decode() for x in (first, second, untracked)],
            "outbox": [x.message().as_bytes().decode() for x in getattr(mail, "outbox", [])],
            "pages": [page.render(Context({"url": url})) for url in (URL, "javascript:x")],
            "modules": sorted({name.partition(".")[0] for name in sys.modules}),
        }
    )
)
