"""Converting a message for a mail server that does not offer 8BITMIME (RFC 6152, section 3)."""

import base64
import io
import re
from contextlib import suppress

from clickseal import ClicksealError
from clickseal.rewriting.parts import body_offset, parse_headers, parts_of
from relay.envelope import Refusal
from relay.tracking import is_signed

_EIGHT_BIT = re.compile(rb"[\x80-\xff]")
_TRANSFER_ENCODING = re.compile(rb"^content-transfer-encoding:.*\n(?:[ \t].*\n)*", re.I | re.M)
_BLOCK_BYTES = 57 * 1000  # A line of base64 holds 57 bytes.
_NOT_ENCODED = ("", "7bit", "8bit", "binary")


def as_seven_bit(data: bytes) -> bytes:
    """The message with its 8-bit parts in base64. Raises `Refusal` if any 8-bit data remains."""
    if data.isascii():
        return data
    with suppress(ClicksealError):
        if (converted := _with_parts_encoded(data)).isascii():
            return converted
    raise Refusal(
        "554 5.6.3 The mail server behind this relay does not offer 8BITMIME, and this message's "
        "8-bit data can't be converted safely. Encode its headers and parts before sending it"
    )


def _with_parts_encoded(data: bytes) -> bytes:
    body_start = body_offset(data, 0, len(data))
    if is_signed(top := parse_headers(data[:body_start])):
        return data
    converted, view, at = io.BytesIO(), memoryview(data), 0
    converted.write(b"" if "mime-version" in top else b"MIME-Version: 1.0\r\n")
    for part in parts_of(data, body_start, top):
        if part.content.boundary or not _EIGHT_BIT.search(data, part.body_start, part.end):
            continue
        headers = parse_headers(head := data[part.start : part.body_start])
        transfer = str(headers.get("content-transfer-encoding", "")).strip().lower()
        # A sealed part or an attached message may not be encoded as a whole (RFC 2045, 6.4).
        is_composite = headers.get_content_maintype() in ("multipart", "message")
        if is_composite or headers.defects or transfer not in _NOT_ENCODED:
            return data
        converted.write(view[at : part.start])
        converted.write(_TRANSFER_ENCODING.sub(b"", head).removesuffix(b"\r\n"))
        converted.write(b"Content-Transfer-Encoding: base64\r\n\r\n")
        for start in range(part.body_start, part.end, _BLOCK_BYTES):
            converted.write(base64.encodebytes(view[start : min(start + _BLOCK_BYTES, part.end)]))
        at = part.end
    converted.write(view[at:])
    return converted.getvalue()
