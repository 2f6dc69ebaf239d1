"""Rewriting HTML and text: `rewrite` for one recipient, `rewrite_many` for a mailing."""

from collections.abc import Iterable, Iterator

from msgspec import Struct

from clickseal.email_link import DEFAULT_TENANT, EmailSigner, check_message_key
from clickseal.errors import InvalidInput, MessageTooLarge
from clickseal.inputs import Label, check_text
from clickseal.rewriting.found import Scan
from clickseal.rewriting.markup import scan_html
from clickseal.rewriting.plain_text import scan_text
from clickseal.rewriting.skipping import SkipRules, as_followed
from clickseal.signing import utf8

MAX_BODY_BYTES = 10 * 1024 * 1024

# Out of the flow, so that it moves nothing. `display:none` would stop some clients loading it.
_PIXEL = (
    '<img src="{}" width="1" height="1" alt="" style="position:absolute;top:0;left:0;border:0">'
)


class TrackedLink(Struct, frozen=True):
    url: str
    tracked_url: str


class SkippedLink(Struct, frozen=True):
    url: str
    reason: str


class TrackedMessage(Struct, frozen=True):
    message_id: str
    html: str | None
    text: str | None
    pixel_url: str
    links: list[TrackedLink]
    """Every link that was rewritten, in order: the HTML's, then the text's."""
    skipped: list[SkippedLink]


def rewrite(
    signer: EmailSigner,
    message_id: Label,
    *,
    html: str | None = None,
    text: str | None = None,
    tenant_id: Label = DEFAULT_TENANT,
    skip: Iterable[str] = (),
) -> TrackedMessage:
    """Track the links of a message, and add a pixel to its HTML. Nothing else changes."""
    return next(
        rewrite_many(signer, [message_id], html=html, text=text, tenant_id=tenant_id, skip=skip)
    )


def rewrite_many(
    signer: EmailSigner,
    message_ids: Iterable[Label],
    *,
    html: str | None = None,
    text: str | None = None,
    tenant_id: Label = DEFAULT_TENANT,
    skip: Iterable[str] = (),
) -> Iterator[TrackedMessage]:
    """Read a template once, and yield it signed for each message id."""
    template = Template(signer, html, text, skip)
    listed = [message_ids] if isinstance(message_ids, Label) else message_ids
    return (template.signed(message_id, tenant_id) for message_id in listed)


class Template:
    """A message's bodies, read once."""

    def __init__(
        self,
        signer: EmailSigner,
        html: str | None,
        text: str | None,
        skip: Iterable[str],
        *,
        max_links: int | None = None,
    ) -> None:
        self._signer, rules = signer, SkipRules(signer.base_url, skip)
        self._html, self._text = (
            None if source is None else Body(source, rules, is_html=is_html, max_links=max_links)
            for source, is_html in ((html, True), (text, False))
        )

    def signed(self, message_id: Label, tenant_id: Label) -> TrackedMessage:
        recipient = Recipient(self._signer, message_id, tenant_id)
        return TrackedMessage(
            recipient.message_id,
            self._html.render(recipient) if self._html else None,
            self._text.render(recipient) if self._text else None,
            recipient.pixel_url,
            recipient.links,
            recipient.skipped,
        )


class Recipient:
    """Signs the links of one message, and keeps the report of what was done."""

    def __init__(self, signer: EmailSigner, message_id: Label, tenant_id: Label) -> None:
        self.pixel_url = signer.pixel_url(message_id, tenant_id=tenant_id)
        self.links: list[TrackedLink] = []
        self.skipped: list[SkippedLink] = []
        self.message_id, self._tenant_id = check_message_key(message_id, tenant_id)
        self._signer = signer
        self._signed: dict[str, str] = {}

    def track(self, url: str, skip_reason: str | None) -> str | None:
        if skip_reason is None and url not in self._signed:
            try:
                self._signed[url] = self._signer.click_url(
                    self.message_id, url, tenant_id=self._tenant_id
                )
            except InvalidInput:  # The ids and the destination have passed their checks.
                skip_reason = "too_long"
        if skip_reason:
            self.skipped.append(SkippedLink(url, skip_reason))
            return None
        self.links.append(TrackedLink(url, self._signed[url]))
        return self._signed[url]


class Body:
    """One body, scanned: the places to change, in order."""

    def __init__(
        self, source: str, rules: SkipRules, *, is_html: bool, max_links: int | None = None
    ) -> None:
        check_text("a body", source)
        if len(source) > MAX_BODY_BYTES or len(utf8(source)) > MAX_BODY_BYTES:
            raise MessageTooLarge("a body is over 10 MB")
        scan = (scan_html if is_html else scan_text)(source, Scan(max_links))
        self._source, self._ampersand = source, "&amp;" if is_html else "&"
        # A place without a URL is the pixel's.
        self._places: list[tuple[int, int, str | None, str | None]] = []
        for link in scan.links:
            url = as_followed(link.url)
            reason = "opted_out" if link.opted_out else rules.reason(url)
            self._places.append((link.start, link.end, url, reason))
        if scan.pixel_at is not None and not any(map(rules.is_pixel, scan.images)):
            self._places.append((scan.pixel_at, scan.pixel_at, None, None))
            self._places.sort(key=lambda place: place[0])

    def render(self, recipient: Recipient, *, with_pixel: bool = True) -> str:
        pieces, at = [], 0
        for start, end, url, reason in self._places:
            if url is None:
                replacement = _PIXEL.format(recipient.pixel_url) if with_pixel else None
            else:
                replacement = recipient.track(url, reason)
            if replacement:
                pieces += [self._source[at:start], replacement.replace("&", self._ampersand)]
                at = end
        return "".join([*pieces, self._source[at:]])
