"""Rewriting a whole message. Bodies are spliced into its bytes, so the rest stays as it was."""

import base64
import binascii
import copy
import re
from collections.abc import Iterable
from email import message_from_bytes
from email.message import Message
from email.parser import BytesHeaderParser
from email.policy import default
from typing import TypeVar

from clickseal import charsets
from clickseal.email_link import DEFAULT_TENANT, EmailSigner
from clickseal.errors import InvalidInput
from clickseal.inputs import Label
from clickseal.rewriting.skipping import SkipRules
from clickseal.rewriting.template import Body, Recipient

_HEADERS_END = re.compile(rb"(?:\A|\n)\r?\n")
_TRANSFER_ENCODING = re.compile(rb"^content-transfer-encoding:.*\n(?:[ \t].*\n)*", re.I | re.M)
# Changing what is inside these would break their signature.
_SEALED = ("multipart/signed", "multipart/encrypted")
_MAX_LINE = 998
_MAX_DEPTH = 20

WholeMessage = TypeVar("WholeMessage", bound=Message | bytes)


def rewrite_email(
    signer: EmailSigner,
    message_id: Label,
    message: WholeMessage,
    *,
    tenant_id: Label = DEFAULT_TENANT,
    skip: Iterable[str] = (),
) -> WholeMessage:
    """A tracked copy of an `EmailMessage`, or of the bytes of an `.eml` file."""
    recipient = Recipient(signer, message_id, tenant_id)
    if isinstance(message, bytes):
        return rewrite_eml(message, recipient, signer.base_url, skip)  # type: ignore[return-value]
    if not isinstance(message, Message):
        raise InvalidInput(f"give an email.message.Message or bytes, not {type(message).__name__}")
    # Serialising fills in missing boundaries, so it is done on a copy.
    data = rewrite_eml(copy.deepcopy(message).as_bytes(), recipient, signer.base_url, skip)
    return message_from_bytes(data, policy=message.policy)  # type: ignore[no-any-return]


def rewrite_eml(data: bytes, recipient: Recipient, base_url: str, skip: Iterable[str]) -> bytes:
    if charsets.unicode_encoding(data):
        # An editor re-saved the file. The message is what is inside that encoding.
        text, encoding = charsets.decode(data)
        mark = charsets.BOM if text.startswith(charsets.BOM) else ""
        inner = charsets.encode(text.removeprefix(mark), "utf-8")
        rewritten = rewrite_eml(inner, recipient, base_url, skip)
        return charsets.encode(mark + rewritten.decode(errors="surrogateescape"), encoding)
    if b"\r" in data and b"\n" not in data:
        inner = data.replace(b"\r", b"\n")
        return rewrite_eml(inner, recipient, base_url, skip).replace(b"\n", b"\r")
    headers = _split(data)[2]
    if not headers.keys():
        raise InvalidInput("the message does not start with headers")
    unsubscribe = [
        "".join(url.split())
        for value in headers.get_all("list-unsubscribe", [])
        for url in re.findall(r"<([^<>]*)>", _decoded_header(str(value)))
    ]
    listed = [skip] if isinstance(skip, str) else skip
    newline = b"\r\n" if data.partition(b"\n")[0].endswith(b"\r") else b"\n"
    return _Parts(recipient, SkipRules(base_url, [*listed, *unsubscribe]), newline).rewrite(data)


class _Parts:
    def __init__(self, recipient: Recipient, rules: SkipRules, newline: bytes) -> None:
        self._recipient, self._rules, self._newline = recipient, rules, newline
        self._needs_pixel = True

    def rewrite(self, part: bytes, depth: int = 0) -> bytes:
        if depth > _MAX_DEPTH:
            raise InvalidInput(f"the message's parts are nested over {_MAX_DEPTH} deep")
        head, body, headers = _split(part)
        content_type = headers.get_content_type()
        if headers.get_content_disposition() == "attachment" or headers.get_filename():
            return part
        if content_type in ("text/html", "text/plain"):
            return self._rewrite_text(head, body, headers) or part
        boundary = headers.get_boundary()
        if not content_type.startswith("multipart/") or content_type in _SEALED or not boundary:
            return part
        delimiter = re.escape(b"--" + charsets.encode(boundary, "utf-8"))
        # The preamble, then a delimiter and what follows it, in turn.
        pieces = re.split(rb"((?:\A|\r?\n)" + delimiter + rb"(?:--)?[ \t]*(?:\r?\n|\Z))", body)
        for at in range(2, len(pieces), 2):
            if re.search(delimiter + b"--", pieces[at - 1]):
                break
            pieces[at] = self.rewrite(pieces[at], depth + 1)
        return head + b"".join(pieces)

    def _rewrite_text(self, head: bytes, body: bytes, headers: Message) -> bytes | None:
        transfer = str(headers.get("content-transfer-encoding", "")).strip().lower()
        source, encoding = charsets.decode(_unwrap(body, transfer), headers.get_content_charset())
        is_html = headers.get_content_subtype() == "html"
        text = Body(source, self._rules, is_html=is_html).render(
            self._recipient, with_pixel=self._needs_pixel
        )
        self._needs_pixel = self._needs_pixel and not is_html
        if text == source:
            return None
        content = charsets.encode(text, encoding)
        if transfer == "base64":
            lines = base64.encodebytes(content).rstrip().replace(b"\n", self._newline)
            return head + lines + body[len(body.rstrip()) :]
        if transfer != "quoted-printable":
            if max(map(len, content.splitlines())) <= _MAX_LINE:
                return head + content
            # Mail servers break longer lines wherever they fall, even inside a link.
            head = self._declare_quoted_printable(head)
        lines = binascii.b2a_qp(content.replace(b"\r\n", b"\n"))
        return head + lines.replace(b"\n", self._newline)

    def _declare_quoted_printable(self, head: bytes) -> bytes:
        added = b"Content-Transfer-Encoding: quoted-printable" + self._newline
        kept = _TRANSFER_ENCODING.sub(b"", head).removesuffix(b"\n").removesuffix(b"\r")
        return kept + added + self._newline


def _split(part: bytes) -> tuple[bytes, bytes, Message]:
    """The header block with its blank line, the body, and the parsed headers."""
    end = _HEADERS_END.search(part)
    head, body = (part[: end.end()], part[end.end() :]) if end else (part, b"")
    return head, body, BytesHeaderParser().parsebytes(head)


def _unwrap(body: bytes, transfer: str) -> bytes:
    if transfer == "base64":
        try:
            return binascii.a2b_base64(body + b"==")
        except binascii.Error:
            raise InvalidInput("a text part's base64 is damaged") from None
    return binascii.a2b_qp(body) if transfer == "quoted-printable" else body


def _decoded_header(value: str) -> str:
    """Python's own mailer folds a long List-Unsubscribe into encoded words."""
    return str(default.header_factory("x", "".join(value.splitlines())))
