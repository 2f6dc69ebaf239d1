"""The rules that an ad click must pass. To add one, add a line to the list.

A reason's decision, warn or block, is in `shared.event`. `CLICK_FLOOD` needs every process's
count, so the route's counter adds it.
"""

from collections.abc import Callable

from shared.config.settings import Settings
from shared.event import Agent, Reason
from web.recording.visit import Visit

Rule = tuple[Reason, Callable[[Visit], bool]]


def fraud_rules(settings: Settings) -> list[Rule]:
    countries = frozenset(settings.click_allowed_countries)

    def is_elsewhere(visit: Visit) -> bool:
        return "*" not in countries and visit.event.country_detected not in countries

    def is_unwanted_bot(visit: Visit) -> bool:
        return settings.click_block_bots and visit.visitor.named_agent in (Agent.BOT, Agent.SCANNER)

    return [
        (Reason.OUT_OF_GEO, is_elsewhere),
        (Reason.BOT_AGENT, is_unwanted_bot),
    ]
