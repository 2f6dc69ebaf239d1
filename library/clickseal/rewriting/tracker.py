"""Signs one message's links and pixel, and records which links were tracked or skipped."""

from collections.abc import Iterable
from functools import cached_property
from typing import Self

from msgspec import Struct

from clickseal.email_link import EmailOpen, EmailSigner, check_message_key
from clickseal.errors import InvalidInput
from clickseal.inputs import Label
from clickseal.rewriting.headers import Instructions
from clickseal.rewriting.utm import UtmTags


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
        self.has_preferences_link = False
        self.links: list[TrackedLink] = []
        self.skipped: list[SkippedLink] = []
        self.warnings: list[str] = []
        self._utm = UtmTags(utm_hosts, campaign)
        self._signed: dict[str, str] = {}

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
            utm_hosts=utm_hosts,
            campaign=told.campaign,
        )
        tracker.html_links, tracker.text_links = told.html_links, told.text_links
        return tracker

    @cached_property
    def preferences_url(self) -> str:
        return self.signer.preferences_url(self.key.message_id, tenant_id=self.key.tenant_id)

    def track(self, url: str, skip_reason: str | None) -> str | None:
        if skip_reason is None and url not in self._signed:
            try:
                self._signed[url] = self.signer.click_url(
                    self.key.message_id, self._utm.added_to(url), tenant_id=self.key.tenant_id
                )
            except InvalidInput:  # The ids and the destination have passed their checks.
                skip_reason = "too_long"
        if skip_reason:
            self.skipped.append(SkippedLink(url, skip_reason))
            return None
        self.links.append(TrackedLink(url, self._signed[url]))
        return self._signed[url]

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)
