"""`/out`: a shop's link to a retailer."""

from falcon.asgi import Response

from clickseal import InvalidLink, OutboundLinks
from shared.access.scopes import Scope
from shared.kinds import Kind
from web.answers import redirect, send
from web.links.verifying import caching_links, require_verifier
from web.recording.recorder import Recorder
from web.recording.visit import Limit, Subject
from web.request import Request
from web.routing import Route, texts

_LIMIT = Limit("out")


class OutboundRoute:
    def __init__(self, links: OutboundLinks | None, recorder: Recorder, policy: str) -> None:
        self._links, self._recorder, self._referrer_policy = links, recorder, policy
        self._verified = caching_links(self._verify)

    @Route(
        "GET HEAD /out",
        Scope.PUBLIC,
        "Follow an outbound link",
        {302: "To the destination.", 400: "The link is not valid.", 403: "A prefetch."},
        texts("u!", "sig!", "rid", "pid", "pl"),
    )
    async def follow(self, req: Request, resp: Response) -> None:
        resp.set_header("Referrer-Policy", self._referrer_policy)
        try:
            subject = self._verified(req.link())
        except InvalidLink:
            self._recorder.refused()
            return send(resp, 400, b"Invalid outbound link")
        visit = self._recorder.visit(req, _LIMIT, subject)
        await self._recorder.record(visit)
        return redirect(resp, visit.location)

    def _verify(self, text: str) -> Subject:
        link = require_verifier(self._links).verify(text)
        return self._recorder.subject(
            Kind.OUTBOUND_CLICK, link.destination, rid=link.rid, pid=link.pid, pl=link.pl
        )
