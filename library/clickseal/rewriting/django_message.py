"""Django's `EmailMessage`, recognised by its attributes, so that Django is not imported."""

import copy
from collections.abc import Iterable
from typing import Any, Protocol, TypeVar, runtime_checkable

from clickseal import charsets
from clickseal.rewriting.body import FORMATS, Body
from clickseal.rewriting.skipping import SkipRules
from clickseal.rewriting.tracker import MessageTracker


@runtime_checkable
class DjangoMessage(Protocol):
    body: Any
    content_subtype: str
    extra_headers: dict[str, Any]


M = TypeVar("M", bound=DjangoMessage)


def tracked_copy(message: M, tracker: MessageTracker, skip: Iterable[str] = ()) -> M:
    """A copy with tracking in `body` and `alternatives`, which is all that API backends read."""
    rules = SkipRules(tracker.signer.base_url, skip, message.extra_headers.items())
    alternatives = getattr(message, "alternatives", [])
    parts = [(message.body, f"text/{message.content_subtype}"), *alternatives]
    bodies = [_body(content, mimetype, rules) for content, mimetype in parts]
    tracked = copy.copy(message)
    tracked.body, *contents = (
        body.render(tracker) if body else content
        for body, (content, _) in zip(bodies, parts, strict=True)
    )
    if alternatives:
        tracked.alternatives = [  # type: ignore[attr-defined]
            getattr(each, "_make", tuple)((content, each[1]))
            for each, content in zip(alternatives, contents, strict=True)
        ]
    return tracked


def _body(content: object, mimetype: str, rules: SkipRules) -> Body | None:
    if not content or not (form := FORMATS.get(mimetype.partition(";")[0].strip().lower())):
        return None
    # `str()` resolves a lazy translation.
    return Body(
        charsets.read_text(content) if isinstance(content, bytes) else str(content), form, rules
    )
