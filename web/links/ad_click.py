"""`/click`: an ad click, which gets a signed proof if it passes the fraud rules."""

import re
import secrets
from collections.abc import Iterator
from typing import NamedTuple

from falcon.asgi import Response
from msgspec.structs import replace

from clickseal import AdClick, AdProofs, InvalidLink
from clickseal.ad_click import with_platform_ids
from clickseal.ad_proof import Landing
from clickseal.query import query_of
from shared.access.scopes import Scope
from shared.config.hosts import for_host
from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.events.event import PEOPLE, Decision, Event, ad_client_id
from shared.kinds import Kind
from shared.reasons import Reason
from web.answers import redirect, send_error
from web.links.pages import Page, explain, show
from web.links.verifying import caching_links
from web.recording.recorder import Recorder
from web.recording.visit import Limit, Subject, Verdict, Visit
from web.request import Request
from web.routing import Route, texts

_LIMIT = Limit("click", Verdict((Reason.CLICK_FLOOD,)))
_COUNTRY = re.compile("[A-Za-z]{2}")


class _Tag(NamedTuple):
    click: AdClick
    subject: Subject
    landing: Landing
    proofs: AdProofs | None


class AdClickRoute:
    def __init__(self, settings: Settings, signers: Signers, recorder: Recorder) -> None:
        self._settings, self._signers, self._recorder = settings, signers, recorder
        secure = "; Secure" if settings.is_production else ""
        self._cookie = f"__ad_click=1; Path=/; SameSite=Lax{secure}"
        self._allowed_hosts = dict.fromkeys(settings.click_allowed_hosts, True)
        self._verified, self._stamps = caching_links(self._verify), _stamps()

    @Route(
        "GET HEAD POST /click",
        Scope.PUBLIC,
        "Follow an ad's click tag, or send it as a beacon",
        {
            200: "The notice page.",
            302: "To the destination.",
            400: "The tag is not valid.",
            403: "A prefetch.",
            410: "An override has stopped it.",
            500: "SIG_SECRET is not set.",
        },
        texts("ad_id!", "creative_id!", "redirect!", "cid", "dsp", "debug_country"),
    )
    async def follow(self, req: Request, resp: Response) -> None:
        try:
            click, subject, landing, proofs = self._verified(req.link())
        except InvalidLink as error:
            self._recorder.refused()
            return _refuse(req, resp, 400, str(error))
        if not proofs:
            return _refuse(req, resp, 500, "SIG_SECRET not configured")

        visit = self._visit(req, click, subject)
        await self._recorder.record(visit)
        if visit.overridden and (new := visit.overridden.destination):
            landing, proofs = _moved_landing(req, click, visit), self._proofs_for(new.host)
        elif visit.location != click.destination.location:
            landing = Landing(click, visit.location)
        if visit.event.decision is not Decision.ALLOW:
            return self._turn_away(req, resp, landing, visit.event)
        is_bot = self._settings.click_block_bots and visit.event.agent not in PEOPLE
        if is_bot or not proofs:  # A bot is let through, since it may be a real browser.
            return redirect(resp, landing.without_proof)
        proof = proofs.sign(click.ad_id, click.creative_id, nonce=visit.stamp)
        resp.append_header("Set-Cookie", self._cookie)
        return redirect(resp, landing.with_proof(proof, self._cid(click, visit)))

    def _verify(self, text: str) -> _Tag:
        click = self._signers.ad_links.verify(text)
        is_debugging = not self._settings.is_production and _COUNTRY.fullmatch(click.debug_country)
        subject = self._recorder.subject(
            Kind.AD_CLICK,
            click.destination,
            ad_id=click.ad_id,
            creative_id=click.creative_id,
            dsp=click.dsp,
            client_id=click.cid,
            country_detected=click.debug_country.upper() if is_debugging else "",
        )
        return _Tag(click, subject, Landing(click), self._signers.ad_proofs(click.destination.host))

    def _proofs_for(self, host: str) -> AdProofs | None:
        """An override may lead to any host, but only one that is allowed gets proofs."""
        return self._signers.ad_proofs(host) if for_host(self._allowed_hosts, host) else None

    def _visit(self, req: Request, click: AdClick, subject: Subject) -> Visit:
        visit = self._recorder.visit(req, _LIMIT, subject)
        event, visit.stamp = visit.event, next(self._stamps)
        if not click.cid:
            event.client_id = self._cid(click, visit)
        if event.client_id != visit.visitor.client_id:
            event.session_id = None
        return visit

    def _cid(self, click: AdClick, visit: Visit) -> str:
        return click.cid or ad_client_id(visit.stamp, self._settings.click_cid_format)

    def _turn_away(self, req: Request, resp: Response, landing: Landing, event: Event) -> None:
        if self._settings.click_on_fail == "redirect":
            return redirect(resp, landing.without_proof)
        notice = Page.AD_BLOCKED
        if Reason.OUT_OF_GEO in event.reason_codes:
            only_brazil = self._settings.click_allowed_countries == ["BR"]
            notice = Page.AD_FOR_BRAZIL if only_brazil else Page.AD_FOR_ELSEWHERE
        return show(req, resp, notice, 200, otherwise=b"pt")


def _moved_landing(req: Request, click: AdClick, visit: Visit) -> Landing:
    """The override's destination, with those of the platform's ids that it lacks."""
    location = with_platform_ids(visit.location, query_of(req.link()))
    return Landing(replace(click, platform_ids=()), location)


def _stamps() -> Iterator[str]:
    """Yield nonces for proofs, made in bulk because each system call releases the GIL."""
    while True:
        yield from re.findall(".{32}", secrets.token_hex(16 * 256))


def _refuse(req: Request, resp: Response, status: int, message: str) -> None:
    send_error(resp, status, message)
    explain(req, resp, Page.BAD_AD)
