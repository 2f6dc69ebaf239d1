"""Searching links, blind to letter case and accents.

Accents are matched by a pattern and not removed from the stored text, so that the rows of every
version are found alike.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from sqlalchemy import ColumnElement, func

from shared.links.tables import tracking_codes

_MAX_WORDS, _MAX_WORD_LENGTH = 10, 200
_ACCENTS = "[\u0300-\u036f]*"
_STROKED = str.maketrans("øłđı", "oldi")
_A_DESTINATION_IN_JSON = 'destination":"[^"]*'
_columns = tracking_codes.c
_TEXT = (
    _columns.tracking_code + " " + _columns.destination + " " + func.coalesce(_columns.keywords, "")
)


class Search(NamedTuple):
    """Each word must be a link's short URL, or be in its code, title, labels or destinations."""

    text: str = ""
    link_domains: Sequence[str] = ()

    def conditions(self) -> list[ColumnElement[bool]]:
        words = re.sub("[\0\ud800-\udfff]", " ", self.text).split()[:_MAX_WORDS]
        return [self._has(word[:_MAX_WORD_LENGTH]) for word in words]

    def _has(self, word: str) -> ColumnElement[bool]:
        pattern = "".join(_spellings().get(x, re.escape(x)) + _ACCENTS for x in _plain(word))
        in_rules = _columns.options.regexp_match(_A_DESTINATION_IN_JSON + pattern)
        found = _TEXT.regexp_match(pattern) | (_columns.options.contains("destination") & in_rules)
        starts = "|".join([".*/s", *map(re.escape, self.link_domains)])
        url = re.match(rf"(?:https?://)?(?:{starts})/([\w-]+)[/.,]?(?:[?#]|$)", word.lower())
        return (_columns.short_code == url[1]) | found if url else found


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
