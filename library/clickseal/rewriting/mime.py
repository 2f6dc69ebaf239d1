"""Rewriting a whole message. Bodies are spliced into its bytes, so the rest stays as it was."""

import base64
import binascii
import copy
import re
from collections.abc import Iterable
from email import message_from_bytes
from email.message import Message
from typing import NamedTuple, TypeVar

from clickseal import charsets
from clickseal.email_link import DEFAULT_TENANT, EmailSigner
from clickseal.errors import InvalidInput
from clickseal.inputs import Label
from clickseal.rewriting.body import Body, Format
from clickseal.rewriting.django_message import DjangoMessage, tracked_copy
from clickseal.rewriting.parts import Part, body_offset, parse_headers, parts_of
from clickseal.rewriting.skipping import SkipRules
from clickseal.rewriting.tracker import MessageTracker

_TRANSFER_ENCODING = re.compile(rb"^content-transfer-encoding:.*\n(?:[ \t].*\n)*", re.I | re.M)
_MAX_LINE = 998

WholeMessage = TypeVar("WholeMessage", bound=Message | bytes | DjangoMessage)


def rewrite_email(
    signer: EmailSigner,
    message_id: Label,
    message: WholeMessage,
    *,
    tenant_id: Label = DEFAULT_TENANT,
    skip: Iterable[str] = (),
    opens: bool = True,
    clicks: bool = True,
    utm_hosts: Iterable[str] = (),
    campaign: Label = None,
) -> WholeMessage:
    """A tracked copy of Python's or Django's `EmailMessage`, or of an `.eml` file's bytes."""
    tracker = MessageTracker(
        signer,
        message_id,
        tenant_id,
        opens=opens,
        clicks=clicks,
        utm_hosts=utm_hosts,
        campaign=campaign,
    )
    if isinstance(message, bytes):
        return rewrite_eml(message, tracker, skip)  # type: ignore[return-value]
    if isinstance(message, DjangoMessage):
        return tracked_copy(message, tracker, skip)
    if not isinstance(message, Message):
        raise InvalidInput(f"give an email.message.Message or bytes, not {type(message).__name__}")
    # Serialising fills in missing boundaries, so it is done on a copy.
    data = rewrite_eml(copy.deepcopy(message).as_bytes(), tracker, skip)
    return message_from_bytes(data, policy=message.policy)  # type: ignore[no-any-return]


def rewrite_eml(
    data: bytes,
    tracker: MessageTracker,
    skip: Iterable[str],
    max_links: int | None = None,
    headers: Message | None = None,
) -> bytes:
    """Raises `MessageTooLarge` if the bodies have over `max_links` links between them.

    A caller that has parsed the message's `headers` can pass them, to save doing it again.
    """
    if charsets.unicode_encoding(data):
        # An editor re-saved the file. The message is what is inside that encoding.
        text, encoding = charsets.decode(data)
        mark = charsets.BOM if text.startswith(charsets.BOM) else ""
        inner = charsets.encode(text.removeprefix(mark), "utf-8")
        rewritten = rewrite_eml(inner, tracker, skip, max_links)
        return charsets.encode(mark + rewritten.decode(errors="surrogateescape"), encoding)
    if b"\r" in data and b"\n" not in data:
        inner = data.replace(b"\r", b"\n")
        return rewrite_eml(inner, tracker, skip, max_links).replace(b"\n", b"\r")
    body_start = body_offset(data, 0, len(data))
    headers = headers or parse_headers(data[:body_start])
    if not headers.keys():
        raise InvalidInput("the message does not start with headers")
    newline = b"\r\n" if data.endswith(b"\r", 0, data.find(b"\n")) else b"\n"
    rules = SkipRules(tracker.signer.base_url, skip, headers.raw_items(), max_links)
    texts = []
    for part in parts_of(data, body_start, headers):
        if part.content.is_sealed:
            tracker.warn("A signed or encrypted part was left as it is.")
        elif form := part.content.form:
            texts.append((part, _read_text(data, part, form, rules)))
    pieces: list[bytes | memoryview] = []
    view, at = memoryview(data), 0
    for part, text_part in texts:
        pieces += [view[at : part.start], _tracked(text_part, tracker, newline)]
        at = part.end
    return b"".join([*pieces, view[at:]])


class _TextPart(NamedTuple):
    head: bytes
    content: bytes
    transfer: str
    encoding: str
    body: Body


def _read_text(data: bytes, part: Part, form: Format, rules: SkipRules) -> _TextPart:
    head, content = data[part.start : part.body_start], data[part.body_start : part.end]
    transfer = part.content.transfer
    source, encoding = charsets.decode(_decode_transfer(content, transfer), part.content.charset)
    return _TextPart(head, content, transfer, encoding, Body(source, form, rules))


def _tracked(part: _TextPart, tracker: MessageTracker, newline: bytes) -> bytes:
    head, text = part.head, part.body.render(tracker)
    if text == part.body.source:
        return head + part.content
    content = charsets.encode(text, part.encoding)
    if part.transfer == "base64":
        lines = base64.encodebytes(content).rstrip().replace(b"\n", newline)
        return head + lines + part.content[len(part.content.rstrip()) :]
    if part.transfer != "quoted-printable":
        if not _has_long_line(content):
            return head + content
        # Mail servers break longer lines wherever they fall, even inside a link.
        kept = _TRANSFER_ENCODING.sub(b"", head).removesuffix(b"\n").removesuffix(b"\r")
        head = kept + b"Content-Transfer-Encoding: quoted-printable" + newline * 2
    return head + _quoted_printable(content, part.content.endswith(b"\n")).replace(b"\n", newline)


def _quoted_printable(content: bytes, ends_a_line: bool) -> bytes:
    """Its lines end in LF."""
    lines = content.replace(b"\r\n", b"\n")
    if b"\r" not in lines and b"\0" not in lines:
        return binascii.b2a_qp(lines)
    # A lone CR, or the bytes of CR and LF within UTF-16, survive the journey only if escaped.
    escaped = binascii.b2a_qp(content, istext=False).replace(b"\r\n", b"\n")
    return escaped + b"=\n" if ends_a_line else escaped


def _has_long_line(content: bytes) -> bool:
    at = 0
    while (end := at + _MAX_LINE + 1) <= len(content):
        if not (at := max(content.rfind(b"\n", at, end), content.rfind(b"\r", at, end)) + 1):
            return True
    return False


def _decode_transfer(body: bytes, transfer: str) -> bytes:
    if transfer == "base64":
        try:
            return binascii.a2b_base64(body + b"==")
        except binascii.Error:
            raise InvalidInput("a text part's base64 is damaged") from None
    return binascii.a2b_qp(body) if transfer == "quoted-printable" else body
