"""A Django project with Anymail and django-post_office, which many tests share as one process.

Each line of input is JSON with settings and messages to send. Each line of output is the result.
"""

import json
import sys

import django
from django.conf import settings

settings.configure(
    INSTALLED_APPS=["clickseal.django", "post_office"],
    MIGRATION_MODULES={"post_office": None},
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates"}],
    **json.loads(sys.argv[1]),
)
django.setup()

from anymail.message import AnymailMessage  # noqa: E402
from django.core import mail  # noqa: E402
from django.core.mail.backends.base import BaseEmailBackend  # noqa: E402
from django.core.management import call_command  # noqa: E402
from django.test import override_settings  # noqa: E402
from post_office.connections import connections  # noqa: E402
from post_office.mail import send_queued  # noqa: E402

URL = "https://shop.example/p"


class HandsBack(BaseEmailBackend):
    def send_messages(self, messages):
        return mail.get_connection().send_messages(messages)


def send(attributes):
    message = AnymailMessage("Hi", f"See {URL}", "a@shop.example", ["b@reader.example"])
    message.attach_alternative(f'<body><a href="{URL}">Buy</a></body>', "text/html")
    vars(message).update(attributes)
    return message.send()


call_command("migrate", run_syncdb=True, verbosity=0)
for line in sys.stdin:
    changes, messages = json.loads(line)
    with override_settings(**changes):
        try:
            result = {"sent": sum(map(send, messages))}
        except Exception as error:
            result = {"error": f"{type(error).__name__}: {error}"}
        result["dequeued"] = send_queued(processes=1)[0]
        connections.close()
    print(json.dumps(result), flush=True)
