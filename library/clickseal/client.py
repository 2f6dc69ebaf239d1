"""Telling the service which messages were sent, for mail that an application signed itself."""

import json
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from functools import cache
from itertools import islice
from typing import TYPE_CHECKING, Any

from clickseal.destination import check_base_url
from clickseal.errors import InvalidInput, ServiceError
from clickseal.inputs import Label, check_text, label

if TYPE_CHECKING:
    from urllib.request import OpenerDirector

# The service's limits on one request.
MAX_BATCH = 1000
MAX_RECIPIENTS = 1000
MAX_BATCH_BYTES = 2 * 1024 * 1024

_Message = Mapping[str, Label | datetime | Sequence[Label]]


class Client:
    """Registers sent messages, using a key with the scope `send`. It keeps no connection open."""

    def __init__(self, key: str, *, base_url: str, timeout_seconds: float = 5) -> None:
        if not check_text("the key", key).strip() or not (key.isascii() and key.isprintable()):
            raise InvalidInput("the key must be one line of text")
        self._key, self._timeout_seconds = key.strip(), timeout_seconds
        self._url = f"{check_base_url(base_url)}/api/v1/messages/batch"

    def register(self, messages: Iterable[_Message]) -> None:
        """Each has a `message_id`, and may have a `tenant_id`, a `campaign` and a `sent_at`.

        It may also have a `recipient` (one, or a list), and `tracking`, which says what was put in
        the mail: `both`, `opens`, `clicks` or `none`. It is safe to repeat after a `ServiceError`.
        """
        entries = map(_entry, messages)
        while batch := list(islice(entries, MAX_BATCH)):
            self._send(batch)

    def _send(self, batch: Sequence[object]) -> None:
        """Long lists of recipients can make a batch too large, and then it goes in halves."""
        body = json.dumps({"messages": batch}).encode()
        if len(body) > MAX_BATCH_BYTES and (half := len(batch) // 2):
            self._send(batch[:half])
            self._send(batch[half:])
        else:
            self._post(body)

    def _post(self, body: bytes) -> None:
        # Imported on use, so that signing a link loads no network code.
        from http.client import HTTPException
        from urllib.request import Request

        headers = {"Content-Type": "application/json", "Authorization": f"Bearer {self._key}"}
        request = Request(self._url, body, headers)
        try:
            with _opener().open(request, timeout=self._timeout_seconds) as answer:
                if answer.status >= 400:
                    why = answer.read(200).decode(errors="replace")
                    raise ServiceError(f"the service answered {answer.status}: {why!r}")
                if answer.status != 201:
                    raise ServiceError(f"the service answered {answer.status}: check base_url")
        except (OSError, HTTPException) as error:
            raise ServiceError(f"the service could not be reached: {error}") from None


@cache
def _opener() -> "OpenerDirector":
    """Made once, because from Python 3.12 on that loads every trusted certificate."""
    from urllib.request import HTTPErrorProcessor, build_opener

    class AnswersAsTheyCome(HTTPErrorProcessor):
        """Follows no redirect, and raises for no status."""

        http_response = https_response = lambda self, request, response: response

    return build_opener(AnswersAsTheyCome)


def _entry(message: _Message) -> dict[str, str | list[str]]:
    return {name: _value(name, value) for name, value in message.items() if value is not None}


def _value(name: str, value: Any) -> str | list[str]:
    if isinstance(value, datetime):
        return value.astimezone().isoformat()
    if name == "recipient" and isinstance(value, list | tuple | set | frozenset):
        return [label(name, each) for each in value]
    return label(name, value)
