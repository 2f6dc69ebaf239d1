"""The rules that flag a click. docs/architecture.md says how to add one.

What follows from each reason is in `shared.reasons`. The counters add the reasons for floods and
double clicks, and the workers those that depend on other events or on when mail was sent.
"""

from collections.abc import Callable, Collection
from typing import NamedTuple

from shared.config.settings import Settings
from shared.events.event import Agent, Network
from shared.kinds import Kind
from shared.reasons import Reason
from web.recording.visit import Visit

_CLICKS = [kind for kind in Kind if kind is not Kind.EMAIL_OPEN]


class ClickRule(NamedTuple):
    reason: Reason
    kinds: Collection[Kind]
    applies_to: Callable[[Visit], bool]
    only_when_repeated: bool = False
    """Flag only a visitor's repeated clicks, which the counters count across processes."""


def rules_by_kind(settings: Settings) -> dict[Kind, list[ClickRule]]:
    rules = [rule for rule in _rules(settings) if rule.reason not in settings.skip_rules]
    return {kind: [rule for rule in rules if kind in rule.kinds] for kind in Kind}


def _rules(settings: Settings) -> list[ClickRule]:
    countries = frozenset(settings.click_allowed_countries)
    # Browsers send their fetch headers only to secure origins.
    is_secure = settings.base_url.lower().startswith("https:")

    def is_elsewhere(visit: Visit) -> bool:
        if "*" in countries or (country := visit.event.country_detected) in countries:
            return False
        # The bundled data can't place Apple's relay, which is no reason to turn its users away.
        is_on_relay = visit.visitor.network == Network.RELAY
        return not (is_on_relay and country is None and settings.geoip_database is None)

    def is_unwanted_bot(visit: Visit) -> bool:
        return settings.click_block_bots and visit.visitor.named_agent in (Agent.BOT, Agent.SCANNER)

    def is_not_a_browser(visit: Visit) -> bool:
        return visit.visitor.lacks_browser_headers and is_secure and _may_be_posing(visit)

    def is_hosted_machine(visit: Visit) -> bool:
        """Whether it has a hosting network and a second sign. People use VPNs, too."""
        visitor = visit.visitor
        has_second_sign = visitor.has_contrary_hints or not settings.count_hosting_clicks
        return has_second_sign and visitor.network == Network.HOSTING and _may_be_posing(visit)

    def would_count(visit: Visit) -> bool:
        return visit.event.counted and _may_be_posing(visit)

    return [
        ClickRule(Reason.OUT_OF_GEO, [Kind.AD_CLICK], is_elsewhere),
        ClickRule(Reason.BOT_AGENT, [Kind.AD_CLICK], is_unwanted_bot),
        ClickRule(Reason.NOT_A_BROWSER, _CLICKS, is_not_a_browser),
        ClickRule(Reason.HOSTED_MACHINE, _CLICKS, is_hosted_machine),
        ClickRule(
            Reason.REPEATED_CLICKS,
            [Kind.AD_CLICK, Kind.LINK_CLICK],
            would_count,
            only_when_repeated=True,
        ),
    ]


def _may_be_posing(visit: Visit) -> bool:
    """Whether the visitor claims to be a person. Apple's relay is exempt: it carries people."""
    return visit.visitor.agent is Agent.HUMAN and visit.visitor.network != Network.RELAY
