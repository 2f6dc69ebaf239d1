"""Rewriting a whole message. Bodies are spliced into its bytes, so the rest stays as it was."""

import base64
import binascii
import copy
import re
from collections.abc import Iterable, Iterator
from email import message_from_bytes
from email.message import Message
from email.parser import BytesHeaderParser
from typing import NamedTuple, TypeVar

from clickseal import charsets
from clickseal.email_link import DEFAULT_TENANT, EmailSigner
from clickseal.errors import InvalidInput
from clickseal.inputs import Label
from clickseal.rewriting.body import FORMATS, Body, Format
from clickseal.rewriting.django_message import DjangoMessage, tracked_copy
from clickseal.rewriting.skipping import SkipRules
from clickseal.rewriting.tracker import MessageTracker

_HEADERS_END = re.compile(rb"(?:\A|\n)\r?\n")
_TRANSFER_ENCODING = re.compile(rb"^content-transfer-encoding:.*\n(?:[ \t].*\n)*", re.I | re.M)
# Changing what is inside these would break their signature.
_SIGNED_OR_ENCRYPTED = ("multipart/signed", "multipart/encrypted")
_MAX_LINE = 998
_MAX_DEPTH = 20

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
) -> WholeMessage:
    """A tracked copy of Python's or Django's `EmailMessage`, or of an `.eml` file's bytes."""
    tracker = MessageTracker(signer, message_id, tenant_id, opens=opens, clicks=clicks)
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
    data: bytes, tracker: MessageTracker, skip: Iterable[str], max_links: int | None = None
) -> bytes:
    """Raises `MessageTooLarge` if the bodies have over `max_links` links between them."""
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
    headers = split_part(data)[2]
    if not headers.keys():
        raise InvalidInput("the message does not start with headers")
    newline = b"\r\n" if data.partition(b"\n")[0].endswith(b"\r") else b"\n"
    rules = SkipRules(tracker.signer.base_url, skip, headers.raw_items(), max_links)
    pieces = list(_pieces(data, rules, tracker))
    return b"".join(x if isinstance(x, bytes) else _tracked(x, tracker, newline) for x in pieces)


class _TextPart(NamedTuple):
    head: bytes
    content: bytes
    transfer: str
    encoding: str
    body: Body


def _pieces(
    part: bytes, rules: SkipRules, tracker: MessageTracker, depth: int = 0
) -> Iterator[bytes | _TextPart]:
    """Split a MIME part, in order, into text bodies to rewrite and bytes to keep."""
    if depth > _MAX_DEPTH:
        raise InvalidInput(f"the message's parts are nested over {_MAX_DEPTH} deep")
    head, content, headers = split_part(part)
    content_type, boundary = headers.get_content_type(), headers.get_boundary()
    if headers.get_content_disposition() == "attachment" or headers.get_filename():
        yield part
    elif content_type in FORMATS:
        yield _read_text(head, content, headers, rules)
    elif content_type in _SIGNED_OR_ENCRYPTED:
        tracker.warn("A signed or encrypted part was left as it is.")
        yield part
    elif not content_type.startswith("multipart/") or not boundary:
        yield part
    else:
        delimiter = re.escape(b"--" + charsets.encode(boundary, "utf-8"))
        preamble, *rest = re.split(
            rb"((?:\A|\r?\n)" + delimiter + rb"(?:--)?[ \t]*(?:\r?\n|\Z))", content
        )
        yield head + preamble
        has_ended = False
        for line, inner in zip(rest[::2], rest[1::2], strict=True):
            has_ended = has_ended or bool(re.search(delimiter + b"--", line))
            yield line
            yield from [inner] if has_ended else _pieces(inner, rules, tracker, depth + 1)


def _read_text(head: bytes, content: bytes, headers: Message, rules: SkipRules) -> _TextPart:
    transfer = str(headers.get("content-transfer-encoding", "")).strip().lower()
    source, encoding = charsets.decode(
        _decode_transfer(content, transfer), headers.get_content_charset()
    )
    form = FORMATS[headers.get_content_type()]
    if form is Format.TEXT and str(headers.get_param("delsp")).lower() == "yes":
        form = Format.JOINED_TEXT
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
        if max(map(len, content.splitlines())) <= _MAX_LINE:
            return head + content
        # Mail servers break longer lines wherever they fall, even inside a link.
        kept = _TRANSFER_ENCODING.sub(b"", head).removesuffix(b"\n").removesuffix(b"\r")
        head = kept + b"Content-Transfer-Encoding: quoted-printable" + newline * 2
    return head + binascii.b2a_qp(content.replace(b"\r\n", b"\n")).replace(b"\n", newline)


def split_part(part: bytes) -> tuple[bytes, bytes, Message]:
    """The header block with its blank line, the body, and the parsed headers."""
    end = _HEADERS_END.search(part)
    head, body = (part[: end.end()], part[end.end() :]) if end else (part, b"")
    return head, body, BytesHeaderParser().parsebytes(head)


def _decode_transfer(body: bytes, transfer: str) -> bytes:
    if transfer == "base64":
        try:
            return binascii.a2b_base64(body + b"==")
        except binascii.Error:
            raise InvalidInput("a text part's base64 is damaged") from None
    return binascii.a2b_qp(body) if transfer == "quoted-printable" else body
