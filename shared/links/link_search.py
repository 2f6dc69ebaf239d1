"""Searching links, blind to letter case and accents.

Accents are matched by a pattern and not removed from the stored text, so that the rows of every
version are found alike.
"""

import json
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple
from urllib.parse import unquote

from sqlalchemy import ColumnElement, Connection, func, select

from shared.history.change import Action
from shared.history.tables import history
from shared.links.tables import link_addresses, tracking_codes

_MAX_WORDS, _MAX_WORD_LENGTH = 10, 200
_LINKS_FOR_TAGS, _MOST_TAGS = 5000, 500
_ACCENTS = "[\u0300-\u036f]*"
_STROKED = str.maketrans("øłđı", "oldi")
_A_DESTINATION_IN_JSON = 'destination":"[^"]*'
_A_VALUE_IN_JSON = '":"[^"]*'
_A_TAG_IN_JSON = r'"tags":\[(?:"(?:[^"\\]|\\.)*",)*'
_columns = tracking_codes.c
_TEXT = (
    _columns.tracking_code + " " + _columns.destination + " " + func.coalesce(_columns.keywords, "")
)


class Search(NamedTuple):
    """Each word must be a link's short URL, or be in one of its texts or addresses."""

    text: str = ""
    link_domains: Sequence[str] = ()
    tag: str = ""
    domain: str = ""
    """The host of one of its further addresses."""

    def conditions(self) -> list[ColumnElement[bool]]:
        found = [self._has(word) for word in self._words()]
        if self.tag:
            tag = json.dumps(_storable(self.tag[: _MAX_WORD_LENGTH + 1]), ensure_ascii=False)
            found.append(_columns.options.contains(tag, autoescape=True))  # Far quicker, so first.
            found.append(_columns.options.regexp_match(_A_TAG_IN_JSON + re.escape(tag)))
        if self.domain:
            start = _storable(f"{self.domain.lower()}/")
            is_on_it = link_addresses.c.address.startswith(start, autoescape=True)
            found.append(_has_address(is_on_it))
        return found

    def in_json(self, column: ColumnElement[str]) -> list[ColumnElement[bool]]:
        """The conditions for a link that is kept as JSON."""
        words = [self._code_in(word) or word for word in self._words()]
        return [column.regexp_match(_A_VALUE_IN_JSON + _pattern(word)) for word in words]

    def _words(self) -> list[str]:
        words = _storable(self.text).split()[:_MAX_WORDS]
        return [word[:_MAX_WORD_LENGTH] for word in words]

    def _has(self, word: str) -> ColumnElement[bool]:
        pattern, code = _pattern(word), self._code_in(word)
        in_rules = _columns.options.regexp_match(_A_DESTINATION_IN_JSON + pattern)
        found = _TEXT.regexp_match(pattern) | (_columns.options.contains("destination") & in_rules)
        if "/" in word:
            address = re.sub(r"(?i)^https?://|[/.,]?(?:[?#].*)?$", "", word)
            is_pasted = link_addresses.c.address == _storable(unquote(address))
            found |= _has_address(is_pasted)
        return (_columns.short_code == code) | found if code else found

    def _code_in(self, word: str) -> str | None:
        """The code, if the word is a short URL."""
        starts = "|".join([".*/s", *map(re.escape, self.link_domains)])
        url = re.match(rf"(?:https?://)?(?:{starts})/([\w-]+)[/.,]?(?:[?#]|$)", word.lower())
        return url[1] if url else None


def deleted_links(db: Connection, search: Search, limit: int) -> dict[str, str]:
    """The titles of matching links that are still deleted, by code, the latest deletion first."""
    deleted = select(_columns.tracking_code).where(_columns.destination.is_(None))
    query = select(history.c.subject, history.c.before).where(
        history.c.subject.in_(deleted),
        history.c.action == Action.LINK_DELETED,
        *search.in_json(history.c.before),
    )
    rows = db.execute(query.order_by(history.c.id.desc()).limit(limit))
    return {code: json.loads(link).get("title") or code for code, link in rows}


def common_tags(db: Connection) -> list[str]:
    """The tags to offer in a filter: the commonest among the links that changed last."""
    query = select(_columns.options).where(_columns.options.contains('"tags":['))
    tagged = db.scalars(query.order_by(_columns.revision.desc()).limit(_LINKS_FOR_TAGS))
    counts = Counter(tag for options in tagged for tag in json.loads(options).get("tags", ()))
    return sorted(dict(counts.most_common(_MOST_TAGS)), key=str.casefold)


def _has_address(condition: ColumnElement[bool]) -> ColumnElement[bool]:
    return _columns.tracking_code.in_(select(link_addresses.c.tracking_code).where(condition))


def _storable(text: str) -> str:
    return re.sub("[\0\ud800-\udfff]", " ", text)


def _pattern(word: str) -> str:
    return "".join(_spellings().get(x, re.escape(x)) + _ACCENTS for x in _plain(word))


def _plain(text: str) -> str:
    """The text in lower case, without accents."""
    bare = re.sub(_ACCENTS, "", unicodedata.normalize("NFD", text.lower()))
    return unicodedata.normalize("NFC", bare).translate(_STROKED)


@cache
def _spellings() -> dict[str, str]:
    """For each plain letter, a pattern that matches it in either case and with any accent."""
    letters = defaultdict[str, str](str)
    for letter in filter(str.isalpha, map(chr, range(0x2000))):
        letters[_plain(letter)] += letter
    return {plain: f"[{spellings}]" for plain, spellings in letters.items()}
