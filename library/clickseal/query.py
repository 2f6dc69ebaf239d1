"""Reading and writing a link's parts as JavaScript does, so that its signers agree with ours."""

import binascii
import re
import string
from urllib.parse import unquote_plus

from clickseal.errors import InvalidInput, InvalidLink
from clickseal.inputs import check_text
from clickseal.signing import utf8

# HTML's escape, once or more, in a link that was copied from a page's source.
_ESCAPED_AMPERSAND = re.compile(r"&(?:amp(?:;|%3[Bb]))+")
_LETTER_OR_DIGIT = re.compile("[A-Za-z0-9]")
_MALFORMED_ESCAPE = re.compile(r"%(?![0-9A-Fa-f]{2})")


def _escapes(safe: str) -> list[str]:
    kept = string.ascii_letters + string.digits + safe
    return [chr(byte) if chr(byte) in kept else f"%{byte:02X}" for byte in range(256)]


_COMPONENT = _escapes("-_.!~*'()")
_FORM = _escapes("-_.*")
_FORM[ord(" ")] = "+"


def encode_component(text: str) -> str:
    """JavaScript's `encodeURIComponent`."""
    return utf8(text).decode("latin-1").translate(_COMPONENT)


def build_query(**values: str | None) -> str:
    """What `URLSearchParams` writes for the values that are not empty."""
    try:
        return "&".join(
            f"{name}={value.encode().decode('latin-1').translate(_FORM)}"
            for name, value in values.items()
            if value
        )
    except UnicodeEncodeError:
        raise InvalidInput("a value is not valid Unicode") from None


def with_pairs(url: str, pairs: str) -> str:
    """The URL with encoded `pairs`, such as `a=1&b=2`, at the end of its query."""
    start, mark, fragment = url.partition("#")
    _, has_query, query = start.partition("?")
    separator = "?" if not has_query else "&" if query and not query.endswith("&") else ""
    return f"{start}{separator}{pairs}{mark}{fragment}"


def query_of(link: str) -> str:
    """The query of a URL, or of a path with a query."""
    query = _without_fragment(link).partition("?")[2]
    return _ESCAPED_AMPERSAND.sub("&", query) if "&amp" in query else query


def last_segment(link: str) -> str:
    """The end of a URL's path, where tokens go."""
    return _without_fragment(link).partition("?")[0].rpartition("/")[2]


def token_of(link: str, shape: re.Pattern[str]) -> str:
    """The last path segment that starts with `shape`, without trailing punctuation."""
    for segment in reversed(segments := _without_fragment(link).partition("?")[0].split("/")):
        if found := shape.match(segment):
            return without_tail(segment, found.end())
        if not _is_tail(segment):
            break
    return segments[-1]


def without_tail(text: str, length: int) -> str:
    """Cut `text` to `length` if the rest has no ASCII letter or digit: a mail client added it."""
    return text[:length] if len(text) > length and _is_tail(text[length:]) else text


def raw_values(query: str) -> dict[str, str]:
    """Each parameter's first value, still encoded."""
    values = {}
    for pair in reversed(query.split("&")):
        name, _, value = pair.partition("=")
        values[name] = value
    return values


def decode_strictly(value: str) -> str:
    """Decode once, refusing a malformed escape or invalid UTF-8."""
    if _MALFORMED_ESCAPE.search(value):
        raise InvalidLink("a parameter holds a malformed escape")
    # Quoted-printable is percent-encoding with another escape character, and is decoded in C.
    quoted = value.replace("+", " ").replace("=", "=3D").replace("%", "=")
    try:
        return binascii.a2b_qp(quoted.encode()).decode()
    except UnicodeError:
        raise InvalidLink("a parameter is not valid UTF-8") from None


def decode_leniently(value: str) -> str:
    """Decode as a browser does: a stray `%` stays, and invalid UTF-8 becomes U+FFFD."""
    if not value.isascii():
        value = utf8(value).decode(errors="replace")
    if "%" not in value:
        return value.replace("+", " ")
    try:
        return decode_strictly(value)
    except InvalidLink:
        return unquote_plus(value)


def _is_tail(text: str) -> bool:
    return not _LETTER_OR_DIGIT.search(decode_leniently(text))


def _without_fragment(link: str) -> str:
    return check_text("a link", link, InvalidLink).partition("#")[0]
