"""Searching links, blind to letter case and accents.

Accents are matched by a pattern and not removed from the stored text, so that the rows of every
version are found alike.
"""

import json
import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from sqlalchemy import ColumnElement, Connection, func, select

from shared.history.change import Action
from shared.history.tables import history
from shared.links.tables import tracking_codes

_MAX_WORDS, _MAX_WORD_LENGTH = 10, 200
_ACCENTS = "[\u0300-\u036f]*"
_STROKED = str.maketrans("øłđı", "oldi")
_A_DESTINATION_IN_JSON = 'destination":"[^"]*'
_A_VALUE_IN_JSON = '":"[^"]*'
_columns = tracking_codes.c
_TEXT = (
    _columns.tracking_code + " " + _columns.destination + " " + func.coalesce(_columns.keywords, "")
)


class Search(NamedTuple):
    """Each word must be a link's short URL, or be in its code, title, labels or destinations."""

    text: str = ""
    link_domains: Sequence[str] = ()

    def conditions(self) -> list[ColumnElement[bool]]:
        return [self._has(word) for word in self._words()]

    def in_json(self, column: ColumnElement[str]) -> list[ColumnElement[bool]]:
        """The conditions for a link that is kept as JSON."""
        words = [self._code_in(word) or word for word in self._words()]
        return [column.regexp_match(_A_VALUE_IN_JSON + _pattern(word)) for word in words]

    def _words(self) -> list[str]:
        words = re.sub("[\0\ud800-\udfff]", " ", self.text).split()[:_MAX_WORDS]
        return [word[:_MAX_WORD_LENGTH] for word in words]

    def _has(self, word: str) -> ColumnElement[bool]:
        pattern, code = _pattern(word), self._code_in(word)
        in_rules = _columns.options.regexp_match(_A_DESTINATION_IN_JSON + pattern)
        found = _TEXT.regexp_match(pattern) | (_columns.options.contains("destination") & in_rules)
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
