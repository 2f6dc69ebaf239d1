"""Refusing what is well formed in a link, but could never work."""

import re
from collections.abc import Container, Iterator
from functools import cache

from clickseal import InvalidInput
from clickseal.destination import Destination, check_destination
from shared.links.destinations import is_for_an_app
from shared.links.link import Link

_HOST = re.compile(r"[\w-]+(\.[\w-]+)*\.?|\[.+\]")
_LANGUAGE = re.compile(r"([A-Z]{2,3})(?:-[A-Z]{4})?(?:-([A-Z]{2}|\d{3}))?(?:-[A-Z\d]{4,8})?", re.A)


def check_changes(old: Link | None, new: Link) -> None:
    """Raise `InvalidInput` for a new mistake. A link that has one already can still be changed."""
    stored = set(_mistakes(old)) if old else set()
    for mistake in _mistakes(new):
        if mistake not in stored:
            raise InvalidInput(mistake)


def url_mistake(url: Destination) -> str | None:
    if url.host.endswith(("http", "https")) and url.path.startswith("//"):
        return f"the destination “{url.url[:60]}” starts twice. Keep only one https://"
    if not _HOST.fullmatch(url.host):
        return f"the destination's site, “{url.host[:60]}”, has a typing mistake"
    return None


def is_language(code: str) -> bool:
    """Whether a browser might ask for it: `de` and `en-GB`, but neither `ger` nor `en-UK`."""
    parts = _LANGUAGE.fullmatch(code.upper())
    if not parts or parts[1].lower() not in _known("languages"):
        return False
    return not parts[2] or parts[2] in _known("territories")


@cache
def _known(kind: str) -> Container[str]:
    from babel import Locale  # Here, since most processes never need it.

    return frozenset(getattr(Locale("en"), kind))


def _mistakes(link: Link) -> Iterator[str]:
    urls = [url for url in link.destinations if not is_for_an_app(url)]
    yield from filter(None, (url_mistake(check_destination(url)) for url in urls))
    for rule in link.rules:
        for code in rule.language:
            if not is_language(code):
                yield f"no browser asks for the language “{code}”. Use a code such as de or pt-BR"
        for code in rule.country:
            if code not in _known("territories"):
                yield f"no country has the code “{code}”"
