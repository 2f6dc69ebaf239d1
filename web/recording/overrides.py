"""The overrides in force in a web process."""

from collections.abc import Sequence

from shared.kinds import Kind
from shared.links.override import Override
from shared.links.override_matching import Match, Matcher
from web.recording.visit import Subject


class Overrides:
    """Finds a link's override. The answer is cached with the link, until the overrides change."""

    def __init__(self, listed: Sequence[Override] = (), revision: int = 0) -> None:
        self.revision, self._matcher = revision, Matcher(listed)

    def match(self, subject: Subject) -> Match | None:
        if subject.matched_at != self.revision:
            event, subject.matched_at = subject.event, self.revision
            if subject.destination and event.kind is not Kind.LINK_CLICK:
                labels = event.rid, event.pid, event.ad_id, event.tenant_id
                subject.match = self._matcher.match(subject.destination, *labels)
        return subject.match
