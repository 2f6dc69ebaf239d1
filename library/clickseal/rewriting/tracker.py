"""Signs one message's links and pixel, and records which links were tracked or skipped."""

from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from typing import Self

from msgspec import Struct

from clickseal.email_link import EmailOpen, EmailSigner, check_message_key
from clickseal.errors import InvalidInput
from clickseal.inputs import Label
from clickseal.rewriting.headers import Instructions
from clickseal.rewriting.utm import UtmTags

TRACKING = {
    (True, True): "both",
    (True, False): "opens",
    (False, True): "clicks",
    (False, False): "none",
}
"""What a message is registered with, by whether it has a pixel, and tracked links."""


class TrackedLink(Struct, frozen=True):
    url: str
    tracked_url: str


class SkippedLink(Struct, frozen=True):
    url: str
    reason: str


class MessageTracker:
    def __init__(
        self,
        signer: EmailSigner,
        message_id: Label,
        tenant_id: Label,
        *,
        opens: bool = True,
        clicks: bool = True,
        utm_hosts: Iterable[str] = (),
        campaign: Label = None,
    ) -> None:
        self.signer, self.key = signer, EmailOpen(*check_message_key(message_id, tenant_id))
        self.pixel_url = signer.pixel_url(message_id, tenant_id=tenant_id)
        self.needs_pixel, self.tracks_clicks = opens, clicks
        self.html_links = self.text_links = True
        self.has_pixel = self.has_preferences_link = False
        self.links: list[TrackedLink] = []
        self.skipped: list[SkippedLink] = []
        self.warnings: list[str] = []
        self._utm = UtmTags(utm_hosts, campaign)
        self._signed: dict[tuple[str, str], str] = {}

    @classmethod
    def following(
        cls, signer: EmailSigner, told: Instructions, *, utm_hosts: Iterable[str] = ()
    ) -> Self:
        tracker = cls(
            signer,
            told.message_id,
            told.tenant_id,
            opens=told.opens,
            clicks=told.clicks,
            utm_hosts=utm_hosts if told.clicks else (),
            campaign=told.campaign,
        )
        tracker.html_links, tracker.text_links = told.html_links, told.text_links
        return tracker

    @cached_property
    def preferences_url(self) -> str:
        return self.signer.preferences_url(self.key.message_id, tenant_id=self.key.tenant_id)

    @property
    def tracking(self) -> str:
        """The tracking that the bodies hold, once they are rendered."""
        has_links = bool(self.links) or any(x.reason == "already_tracked" for x in self.skipped)
        return TRACKING[self.has_pixel, has_links]

    def track(self, url: str, placement: str, skip_reason: str | None) -> str | None:
        if skip_reason is None and (url, placement) not in self._signed:
            try:
                self._signed[url, placement] = self._sign(self._utm.added_to(url), placement)
            except InvalidInput:  # The ids and the destination have passed their checks.
                skip_reason = "too_long"
        if skip_reason:
            self.skipped.append(SkippedLink(url, skip_reason))
            return None
        self.links.append(TrackedLink(url, tracked := self._signed[url, placement]))
        return tracked

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def _sign(self, url: str, placement: str) -> str:
        """A link that can't hold its placement, such as a very long one, goes without it."""
        message_id, tenant_id = self.key.message_id, self.key.tenant_id
        if placement:
            with suppress(InvalidInput):
                return self.signer.click_url(message_id, url, tenant_id=tenant_id, pl=placement)
        return self.signer.click_url(message_id, url, tenant_id=tenant_id)
