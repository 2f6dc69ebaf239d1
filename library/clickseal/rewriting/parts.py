"""Finds a message's text parts by their offsets, so that attachments are never copied."""

import re
from collections.abc import Iterator
from email.message import Message
from email.parser import BytesHeaderParser
from functools import lru_cache
from typing import NamedTuple

from clickseal import charsets
from clickseal.errors import InvalidInput, MessageTooLarge
from clickseal.rewriting.body import FORMATS, Format

_BLANK_LINE = re.compile(rb"\r?\n")
_HEADERS_END = re.compile(rb"\n\r?\n")
_AFTER_BOUNDARY = re.compile(rb"(--)?[ \t]*(?:\r?\n|\Z)")
_MAX_DEPTH = 20
_MAX_PARTS = 10_000
_MAX_HEAD_BYTES = 1024 * 1024
_CACHED_HEAD_BYTES = 256


class Content(NamedTuple):
    """What a part's headers say. An attachment has none of these."""

    form: Format | None = None
    transfer: str = ""
    charset: str | None = None
    boundary: str | None = None
    is_sealed: bool = False


class Part(NamedTuple):
    start: int
    body_start: int
    end: int
    content: Content


def body_offset(data: bytes, start: int, end: int) -> int:
    """Where a part's header block ends, after its blank line."""
    blank = _BLANK_LINE.match(data, start, end) or _HEADERS_END.search(data, start, end)
    return blank.end() if blank else end


def parse_headers(head: bytes) -> Message:
    if len(head) > _MAX_HEAD_BYTES:
        raise MessageTooLarge("the headers are over 1 MB")
    return BytesHeaderParser().parsebytes(head)


def parts_of(data: bytes, body_start: int, headers: Message) -> Iterator[Part]:
    """The message and every part within it, in order."""
    whole = Part(0, body_start, len(data), _content(headers))
    for count, part in enumerate(_walk(data, whole, 0)):
        if count > _MAX_PARTS:
            raise MessageTooLarge(f"the message has over {_MAX_PARTS:,} parts")
        yield part


def _walk(data: bytes, part: Part, depth: int) -> Iterator[Part]:
    if depth > _MAX_DEPTH:
        raise InvalidInput(f"the message's parts are nested over {_MAX_DEPTH} deep")
    yield part
    if boundary := part.content.boundary:
        for start, end in _between_boundaries(data, part, boundary):
            body_start = body_offset(data, start, end)
            read = _read_cached if body_start - start <= _CACHED_HEAD_BYTES else _read
            inner = Part(start, body_start, end, read(data[start:body_start]))
            yield from _walk(data, inner, depth + 1)


def _between_boundaries(data: bytes, part: Part, boundary: str) -> Iterator[tuple[int, int]]:
    """The start and end of each part of a multipart."""
    delimiter = b"\n--" + charsets.encode(boundary, "utf-8")
    # The first delimiter may use the line end of the blank line above it.
    start, at = None, part.body_start - 1
    while (found := data.find(delimiter, at, part.end)) >= 0:
        if not (line := _AFTER_BOUNDARY.match(data, found + len(delimiter), part.end)):
            at = found + 1
            continue
        if start is not None:
            yield start, found - data.endswith(b"\r", start, found)
        if line[1]:
            return
        start = at = line.end()
    if start is not None:
        yield start, part.end


def _read(head: bytes) -> Content:
    return _content(parse_headers(head))


# Most parts have one of a few short header blocks, and parsing one costs more than a small body.
_read_cached = lru_cache(maxsize=256)(_read)


def _content(headers: Message) -> Content:
    content_type = headers.get_content_type()
    if headers.get_content_disposition() == "attachment" or headers.get_filename():
        return Content()
    if form := FORMATS.get(content_type):
        if form is Format.TEXT and str(headers.get_param("delsp")).lower() == "yes":
            form = Format.JOINED_TEXT
        transfer = str(headers.get("content-transfer-encoding", "")).strip().lower()
        return Content(form, transfer, headers.get_content_charset())
    # Changing what is inside these would break their signature.
    if content_type in ("multipart/signed", "multipart/encrypted"):
        return Content(is_sealed=True)
    return Content(
        boundary=headers.get_boundary() if content_type.startswith("multipart/") else None
    )
