"""Finding the encoding of a file as people really save it."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress

from clickseal.errors import InvalidInput

# The UTF-32 mark begins like UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_META_CHARSET = re.compile(rb"""<meta[^>]{0,200}?charset\s*=\s*["']?\s*([\w.:-]+)""", re.I)
# Labels that browsers and mail clients read as a larger character set.
_READ_AS = {
    "iso8859-1": "cp1252",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "shift_jis": "cp932",
    "euc_kr": "cp949",
}
BOM = "\ufeff"
FALLBACK = "cp1252"


def unicode_encoding(head: bytes) -> str | None:
    """The encoding shown by a byte-order mark or by UTF-16's zero bytes, or else `None`."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    sample = head[:512]
    for zeros, others, encoding in (
        (sample[1::2], sample[::2], "utf-16-le"),
        (sample[::2], sample[1::2], "utf-16-be"),
    ):
        if zeros.count(0) * 4 > len(zeros) > others.count(0) * 4:
            return encoding
    return None


def decode(data: bytes, declared: str | None = None) -> tuple[str, str]:
    """The text, with any byte-order mark kept, and the encoding to write it back in."""
    if encoding := unicode_encoding(data):
        # Only UTF-8 can carry stray bytes through unchanged.
        errors = "surrogateescape" if encoding == "utf-8" else "strict"
        try:
            return data.decode(encoding, errors), encoding
        except UnicodeDecodeError as error:
            raise InvalidInput(f"the {encoding} text is damaged at byte {error.start}") from None
    for encoding in _candidates(data, declared):
        with suppress(UnicodeError, LookupError):
            return data.decode(encoding), encoding
    # Windows-1252 is what a browser falls back on. Either way, any bytes survive the round trip.
    encoding = "utf-8" if _is_mostly_utf8(data) else FALLBACK
    return data.decode(encoding, "surrogateescape"), encoding


def encode(text: str, encoding: str) -> bytes:
    return text.encode(encoding, "surrogateescape")


def read_text(data: bytes) -> str:
    """Decode a file in whatever encoding it has, and drop its byte-order mark."""
    return decode(data)[0].removeprefix(BOM)


def _candidates(data: bytes, declared: str | None) -> Iterator[str]:
    if declared:
        yield from codecs_for(declared)
    # Other encodings are almost never valid UTF-8, and a `<meta>` often outlives a re-save.
    if b"\x1b$" not in data:  # ISO-2022 is all ASCII bytes.
        yield "utf-8"
    if (meta := _META_CHARSET.search(data, 0, 4096)) and not _is_mostly_utf8(data):
        yield from codecs_for(meta[1].decode())
    yield "utf-8"


def _is_mostly_utf8(data: bytes) -> bool:
    """Whether it has more well-formed UTF-8 sequences than stray bytes."""
    readable = data.decode(errors="ignore")
    sequences = len(readable) - len(readable.encode("ascii", "ignore"))
    return sequences > len(data) - len(readable.encode())


def codecs_for(label: str) -> Iterator[str]:
    """The codec for a label, unless it is unknown or would change ASCII."""
    try:
        name = codecs.lookup(label).name
        if encode("<a \\+>", name) == b"<a \\+>":
            yield _READ_AS.get(name, name)
    except (LookupError, ValueError):
        return
