"""`/click`: an ad click, which gets a signed proof if it passes the fraud rules."""

import re

from falcon.asgi import Response

from clickseal import AdClick, InvalidLink
from clickseal.ad_proof import landing_url
from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.event import Decision, Reason, new_client_id
from shared.kinds import Kind
from web.answers import redirect, send_error
from web.links.fraud_rules import fraud_rules
from web.links.notice import Notice
from web.recording.recorder import Recorder
from web.recording.visit import Limit, Verdict, Visit
from web.request import Request
from web.routing import Route, Scope, texts
from web.services import Services

_LIMIT = Limit("click", Verdict((Reason.CLICK_FLOOD,)))


class AdClickRoute:
    def __init__(self, settings: Settings, signers: Signers, recorder: Recorder) -> None:
        self._links, self._proofs, self._recorder = signers.ad_links, signers.ad_proofs, recorder
        self._rules = fraud_rules(settings)
        self._notice = Notice(settings.click_allowed_countries)
        self._is_production = settings.is_production
        secure = "; Secure" if settings.is_production else ""
        self._cookie = f"__ad_click=1; Path=/; SameSite=Lax{secure}"

    @Route(
        "GET HEAD POST /click",
        Scope.PUBLIC,
        "Follow an ad's click tag, or send it as a beacon",
        {
            200: "The notice page.",
            302: "To the destination.",
            400: "The tag is not valid.",
            500: "SIG_SECRET is not set.",
        },
        texts("ad_id!", "creative_id!", "redirect!", "cid", "dsp", "debug_country"),
    )
    async def follow(self, req: Request, resp: Response) -> None:
        try:
            click = self._links.verify(req.link())
        except InvalidLink as error:
            self._recorder.refused()
            return send_error(resp, 400, str(error))
        if not self._proofs:
            return send_error(resp, 500, "SIG_SECRET not configured")

        visit = self._visit(req, click)
        cid = click.cid
        if not cid:
            cid = visit.event.client_id = new_client_id()
        for reason, applies_to in self._rules:
            if applies_to(visit):
                visit.event.flag(reason)
        await self._recorder.record(visit)
        if visit.event.decision is not Decision.ALLOW:
            return self._notice.show(req, resp, visit.event)
        proof = self._proofs.sign(click.ad_id, click.creative_id)
        resp.append_header("Set-Cookie", self._cookie)
        return redirect(resp, landing_url(click, proof, cid))

    def _visit(self, req: Request, click: AdClick) -> Visit:
        visit = self._recorder.visit(
            req,
            _LIMIT,
            Kind.AD_CLICK,
            click.destination,
            ad_id=click.ad_id,
            creative_id=click.creative_id,
            dsp=click.dsp,
            client_id=click.cid,
        )
        if not self._is_production and re.fullmatch("[A-Za-z]{2}", click.debug_country):
            visit.event.country_detected = click.debug_country.upper()
        return visit


def routes(services: Services) -> list[object]:
    return [AdClickRoute(services.settings, services.signers, services.recorder)]
