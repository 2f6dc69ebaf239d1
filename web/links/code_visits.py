"""What short links and single-use links share: a tracking code's rules, labels and event."""

import re
from functools import lru_cache

from shared import timestamps
from shared.kinds import Kind
from shared.links.destinations import WEB, check_short_destination
from shared.links.link import LABELS, Link
from shared.links.targeting import Traits, target_of
from web.recording.recorder import Recorder
from web.recording.visit import Limit, Subject, Visit
from web.request import Request
from web.visitor.description import Visitor

_FIRST_LANGUAGE = re.compile(rb"[A-Za-z0-9-]{0,40}")


class CodeVisits:
    def __init__(self, recorder: Recorder) -> None:
        self._recorder = recorder
        self._subject_of = lru_cache(maxsize=4096)(self._new_subject)

    def visit(self, req: Request, limit: Limit, link: Link) -> Visit | None:
        """The visit, bound for where the link sends this visitor. `None` if that is nowhere."""
        visitor = self._recorder.visitor(req)
        url: str | None = link.destination
        if link.rules or link.expires_at:
            now = timestamps.now() if link.expires_at else ""
            url = target_of(link, _traits_of(req, visitor), now).destination
        if url is None:
            return None
        subject = self._subject_of(
            url, link.tracking_code, link.campaign, link.rid, link.pid, link.pl
        )
        visit = self._recorder.visit(req, limit, subject, visitor)
        if subject.destination and not visit.location.startswith(WEB):
            visit.location = subject.destination.location  # A click's id would spoil a number.
        return visit

    def _new_subject(self, url: str, tracking_code: str, *labels: str | None) -> Subject:
        named = {name: value for name, value in zip(LABELS, labels, strict=True) if value}
        return self._recorder.subject(
            Kind.LINK_CLICK, check_short_destination(url), tracking_code=tracking_code, **named
        )


def _traits_of(req: Request, visitor: Visitor) -> Traits:
    language = _FIRST_LANGUAGE.match(req.raw_headers.get(b"accept-language", b""))
    # Not the client id: it changes once the landing page has set an analytics cookie.
    identity = visitor.network_hash + visitor.ua_hash
    device, _, system = visitor.software
    return Traits(visitor.country, device, system, language and language[0].decode(), identity)
