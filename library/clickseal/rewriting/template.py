"""Rewriting HTML and text: `rewrite` for one message, `rewrite_many` for a mailing."""

from collections.abc import Iterable, Iterator

from msgspec import Struct

from clickseal.email_link import DEFAULT_TENANT, EmailSigner
from clickseal.inputs import Label
from clickseal.rewriting.body import Body, Format
from clickseal.rewriting.skipping import SkipRules
from clickseal.rewriting.tracker import TRACKING, MessageTracker, SkippedLink, TrackedLink


class TrackedMessage(Struct, frozen=True):
    message_id: str
    html: str | None
    text: str | None
    pixel_url: str
    links: list[TrackedLink]
    """Every link that was rewritten, in order: the HTML's, then the text's."""
    skipped: list[SkippedLink]
    warnings: list[str] = []
    tracking: str = "both"
    """What it holds, to register it with: `both`, `opens`, `clicks` or `none`."""


def rewrite(
    signer: EmailSigner,
    message_id: Label,
    *,
    html: str | None = None,
    text: str | None = None,
    tenant_id: Label = DEFAULT_TENANT,
    skip: Iterable[str] = (),
    opens: bool = True,
    clicks: bool = True,
    utm_hosts: Iterable[str] = (),
    campaign: Label = None,
) -> TrackedMessage:
    """Track the links of a message, and add a pixel to its HTML. Nothing else changes."""
    tracker = MessageTracker(
        signer,
        message_id,
        tenant_id,
        opens=opens,
        clicks=clicks,
        utm_hosts=utm_hosts,
        campaign=campaign,
    )
    return Template(signer.base_url, html, text, skip).signed_for(tracker)


def rewrite_many(
    signer: EmailSigner,
    message_ids: Iterable[Label],
    *,
    html: str | None = None,
    text: str | None = None,
    tenant_id: Label = DEFAULT_TENANT,
    skip: Iterable[str] = (),
    opens: bool = True,
    clicks: bool = True,
    utm_hosts: Iterable[str] = (),
    campaign: Label = None,
) -> Iterator[TrackedMessage]:
    """Read a template once, and yield it signed for each message id."""
    template = Template(signer.base_url, html, text, skip)
    utm_hosts = utm_hosts if isinstance(utm_hosts, str) else tuple(utm_hosts)
    return (
        template.signed_for(
            MessageTracker(
                signer,
                message_id,
                tenant_id,
                opens=opens,
                clicks=clicks,
                utm_hosts=utm_hosts,
                campaign=campaign,
            )
        )
        for message_id in ([message_ids] if isinstance(message_ids, Label) else message_ids)
    )


class Template:
    """A message's bodies, read once."""

    def __init__(
        self,
        base_url: str,
        html: str | None,
        text: str | None,
        skip: Iterable[str],
        max_links: int | None = None,
    ) -> None:
        rules = SkipRules(base_url, skip)
        self._html, self._text = (
            None if source is None else Body(source, form, rules, max_links)
            for source, form in ((html, Format.HTML), (text, Format.TEXT))
        )

    def signed_for(self, tracker: MessageTracker) -> TrackedMessage:
        # With no body, the caller places the pixel and the links.
        asked_for = TRACKING[bool(tracker.needs_pixel), bool(tracker.tracks_clicks)]
        return TrackedMessage(
            tracker.key.message_id,
            self._html.render(tracker) if self._html else None,
            self._text.render(tracker) if self._text else None,
            tracker.pixel_url,
            tracker.links,
            tracker.skipped,
            tracker.warnings,
            tracker.tracking if self._html or self._text else asked_for,
        )
