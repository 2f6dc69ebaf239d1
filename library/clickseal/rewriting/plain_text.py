"""Finds the links in plain text, leaving the sentence's words and punctuation to the sentence.

Text has no mark for a link's end. Where two readings are likely, the link is ambiguous.
"""

import re

from clickseal.macros import holds_placeholder
from clickseal.rewriting import other_scripts
from clickseal.rewriting.found import FoundLink, Scan

# Other schemes are matched so that a URL in their query is left alone; `<%` opens a placeholder.
# It opens with a set of letters, which lets the regex engine skip quickly to likely places.
_START = re.compile(r"[HhFfMm](?<![A-Za-z0-9].)(?i:(?<=h)ttps?://|(?<=f)tps?://|(?<=m)ailto:)")
_PIECE = r"""[^\s<>"`\x00-\x1f\x7f]++|<[%?<]"""
_RUN = re.compile(rf"{_START.pattern}(?:{_PIECE})++")
# With `delsp=yes`, a space at the end of a line joins it to the next, even within a word.
_FLOWED_RUN = re.compile(rf"{_START.pattern}(?:{_PIECE}| \r?\n>* ?(?=[^\s>]))++")
_ENCLOSED = {"<": re.compile(r"([^<>]{1,2000})>"), '"': re.compile(r'([^"\n]{1,2000})"')}
_HOST_THEN_PROSE = re.compile(r"\w+://[\w.-]++(?=[',;!(])")
_NOTABLE = re.compile(r"[][(){}*|]|[^\x00-\x7f]")
_OPENER_OF = {")": "(", "]": "[", "}": "{"}
_PUNCTUATION = ".,;:!?'"
_EMPHASIS = "*_~"
_DOUBTFUL = re.compile(r"[\\\n]|\*\*|~~|\*$|^[^?]*(?:\||[,;]https?://)")
_GOES_ON = re.compile(r"( ?)\r?\n(?!\w+:)[!-~]*?[\w-][/=&%?][\w%]")
_WRAPPED_AT = range(70, 81)
_LOOK_BACK = 300


def scan_text(text: str, scan: Scan, *, joins_lines: bool = False) -> None:
    runs, at = _FLOWED_RUN if joins_lines else _RUN, 0
    has_unspaced_prose = not text.isascii() and other_scripts.has_unspaced(_RUN.sub("", text))
    while run := runs.search(text, at):
        start, at = run.span()
        # Links can follow each other with no space between, as in `[a](https://…),[b](https://…)`.
        while start < at:
            end, is_clear = _enclosed(text, start, at) or _unenclosed(
                text, start, at, has_unspaced_prose
            )
            scan.add(FoundLink(start, end, text[start:end], is_ambiguous=not is_clear))
            following = _START.search(text, max(end, start + 1), at)
            start = following.start() if following else at


def _enclosed(text: str, start: int, limit: int) -> tuple[int, bool] | None:
    """The end of a link in `<>` or quotes, and whether it is certain. `None` if they don't say."""
    opener = "<" if text.endswith("<URL:", 0, start) else text[start - 1 : start]
    if opener not in _ENCLOSED or not (inside := _ENCLOSED[opener].match(text, start)):
        return None
    if start + len(inside[1].rstrip()) > limit:
        return limit, False
    if opener == '"':  # A sentence's full stop goes inside its quotes.
        return None
    return limit, inside[1].rstrip().isprintable() and not _DOUBTFUL.search(text[start:limit])


def _unenclosed(text: str, start: int, limit: int, has_unspaced_prose: bool) -> tuple[int, bool]:
    """The link's end, and whether that is clear."""
    if host := _HOST_THEN_PROSE.match(text, start, limit):
        limit = host.end()
    end, is_clear = _first_stop(text, start, limit)
    if holds_placeholder(text[start:end]):
        return end, True
    url, is_plain = _without_trailing_marks(text, start, end)
    if not url.isascii():
        is_cut = end < limit and not text[end].isascii()
        url, is_meant = other_scripts.link_in(url, has_unspaced_prose or is_cut)
        is_clear = is_clear and is_meant
    is_clear = is_clear and is_plain and not _DOUBTFUL.search(url) and not _is_wrapped(text, end)
    return start + len(url) if is_clear else end, is_clear


def _first_stop(text: str, start: int, limit: int) -> tuple[int, bool]:
    """Where a symbol or an unmatched closing bracket ends the link, and whether that is certain."""
    if not _NOTABLE.search(text, start, limit):
        return limit, True
    depth, before = dict.fromkeys("([{", 0), text[start - 1 : start]
    for notable in _NOTABLE.finditer(text, start, limit):
        character, at = notable[0], notable.start()
        if character in depth:
            depth[character] += 1
        elif character in _OPENER_OF:
            if not depth[_OPENER_OF[character]]:
                return at, True
            depth[_OPENER_OF[character]] -= 1
        elif character in "*|":
            if character == before and not text.startswith("*|", at):
                return at, True
        elif not other_scripts.is_letter(character):
            return at, other_scripts.ends_clearly(text, start, at) and not any(depth.values())
        elif _START.match(text, at + 1):
            return at + 1, True
    return limit, not any(depth.values())


def _without_trailing_marks(text: str, start: int, end: int) -> tuple[str, bool]:
    """The URL less closing punctuation and Markdown emphasis, and whether that cut is certain."""
    url = text[start:end].rstrip(_PUNCTUATION + "|")
    if url[-1] not in _EMPHASIS:
        return url, True
    earlier = text[max(0, start - _LOOK_BACK) : start].rpartition("\n\n")[2] + "h"
    if not (opened := re.search(rf"(?<!\w){re.escape(url[-1])}+(?=\S)(h$)?", earlier)):
        return url, True
    is_plain = bool(opened[1]) or url[-1] == "*" or url[-2] == url[-1]
    return url.rstrip(_EMPHASIS).rstrip(_PUNCTUATION), is_plain


def _is_wrapped(text: str, end: int) -> bool:
    """Whether line wrapping seems to have split the link at `end`."""
    if not (rest := _GOES_ON.match(text, end, end + _LOOK_BACK)):
        return False
    width = len(text[max(0, end - _LOOK_BACK) : end].rpartition("\n")[2])
    return bool(rest[1]) or width in _WRAPPED_AT
