"""`/out`: a shop's link to a retailer."""

from contextlib import suppress

from falcon.asgi import Response

from clickseal import InvalidLink, OutboundLinks
from clickseal.outbound import OutboundLink
from clickseal.query import without_tail
from shared.access.scopes import Scope
from shared.kinds import Kind
from web.answers import redirect, send
from web.links.pages import Page, explain
from web.links.verifying import caching_links, require_verifier
from web.recording.recorder import Recorder
from web.recording.visit import Limit, Subject
from web.request import Request
from web.routing import Route, texts

_LIMIT = Limit("out")
# The longest tail, in encoded characters, and the most signatures that one request has us check.
_LONGEST_TAIL, _MOST_CUTS = 24, 8


def verify_outbound(links: OutboundLinks, text: str) -> OutboundLink:
    """Verify a link, which may have a sentence's punctuation after it.

    A signed value can end in punctuation too, so only the signature can say where the link ends.
    """
    try:
        return links.verify(text)
    except InvalidLink:
        cuts = (
            without_tail(text, len(text) - n) for n in range(1, min(_LONGEST_TAIL + 1, len(text)))
        )
        for cut in [each for each in cuts if each != text][:_MOST_CUTS]:
            with suppress(InvalidLink):
                return links.verify(cut)
        raise


class OutboundRoute:
    def __init__(self, links: OutboundLinks | None, recorder: Recorder, policy: str) -> None:
        self._links, self._recorder, self._referrer_policy = links, recorder, policy
        self._verified = caching_links(self._verify)

    @Route(
        "GET HEAD /out",
        Scope.PUBLIC,
        "Follow an outbound link",
        {
            302: "To the destination.",
            400: "The link is not valid.",
            403: "A prefetch.",
            410: "An override has stopped it.",
        },
        texts("u!", "sig!", "rid", "pid", "pl"),
    )
    async def follow(self, req: Request, resp: Response) -> None:
        resp.set_header("Referrer-Policy", self._referrer_policy)
        try:
            subject = self._verified(req.link())
        except InvalidLink:
            self._recorder.refused()
            send(resp, 400, b"Invalid outbound link")
            return explain(req, resp, Page.BROKEN)
        visit = self._recorder.visit(req, _LIMIT, subject)
        await self._recorder.record(visit)
        return redirect(resp, visit.location)

    def _verify(self, text: str) -> Subject:
        link = verify_outbound(require_verifier(self._links), text)
        return self._recorder.subject(
            Kind.OUTBOUND_CLICK, link.destination, rid=link.rid, pid=link.pid, pl=link.pl
        )
