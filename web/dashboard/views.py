"""The dashboard's views, one for each job."""

from collections.abc import Iterable
from typing import NamedTuple

from shared.kinds import Kind
from shared.reports.questions import Rank


class Panel(NamedTuple):
    """How the dashboard shows a dimension."""

    heading: str
    title: str
    views: str = ""
    """The views that show it, with spaces between."""


PANELS = {
    "why_uncounted": Panel("Reason", "Why they were not counted", "uncounted"),
    "rid": Panel("Retailer", "Retailers", "overview shop revenue"),
    "pid": Panel("Product", "Products", "shop revenue"),
    "pl": Panel("Placement", "Placements", "shop revenue"),
    "campaign": Panel("Campaign", "Campaigns", "overview email uncounted revenue"),
    "ad_id": Panel("Ad", "Ads", "overview ads uncounted revenue"),
    "creative_id": Panel("Creative", "Creatives", "ads"),
    "dsp": Panel("Platform", "Platforms", "ads"),
    "tracking_code": Panel("Link", "Links", "overview codes uncounted revenue"),
    "page": Panel("Page", "Pages", "overview shop email ads codes"),
    "country_detected": Panel("Country", "Countries", "overview audience"),
    "device": Panel("Device", "Devices", "overview audience"),
    "browser": Panel("Browser", "Browsers", "audience"),
    "os": Panel("System", "Operating systems", "audience"),
    "referrer_host": Panel("Referrer", "Referrers", "audience"),
    "network": Panel("Network", "Networks", "audience uncounted"),
    "kind": Panel("Kind", "Kinds of link", "uncounted"),
    "tenant_id": Panel("Tenant", "Tenants", "email"),
    "link_hash": Panel("Destination", "Destinations"),
    "agent": Panel("Visitor", "Visitors"),
    "reasonCodes": Panel("Flag", "Flags"),
}


class View(NamedTuple):
    name: str
    title: str
    how_to_start: str
    """What to do if it is empty. A person who may make links is also led to `start_page`."""
    kinds: tuple[Kind, ...] = ()
    rank: Rank = Rank.COUNTED
    start_page: tuple[str, str] = ("/links", "Make a short link")

    @property
    def dimensions(self) -> list[str]:
        return [name for name, each in PANELS.items() if self.name in each.views.split()]

    def can_show(self, fields: Iterable[str]) -> bool:
        """Whether its kinds of link have all those fields."""
        return not self.kinds or set(fields) <= set(self.dimensions)


_MAKE_A_LINK = (
    "Start with a link: paste any address, share the short link, and its clicks show here."
)
VIEWS = {
    view.name: view
    for view in (
        View("overview", "Overview", _MAKE_A_LINK),
        View(
            "shop",
            "Shop",
            "Clicks on your links to retailers show here, by retailer, product and placement.",
            (Kind.OUTBOUND_CLICK,),
            start_page=("/tools", "Make a link to a retailer"),
        ),
        View(
            "email",
            "Email",
            "Opens and clicks show here once your mail is sent through Clickseal’s relay or API. "
            "Until then, a short link in a mail counts its clicks.",
            (Kind.EMAIL_OPEN, Kind.EMAIL_CLICK),
        ),
        View(
            "ads",
            "Ads",
            "Give your ad platform a tag, and the ad’s clicks show here.",
            (Kind.AD_CLICK,),
            start_page=("/tools", "Make an ad tag"),
        ),
        View("codes", "Link clicks", _MAKE_A_LINK, (Kind.LINK_CLICK,)),
        View("revenue", "Revenue", ""),
        View("audience", "Audience", _MAKE_A_LINK),
        View("uncounted", "Not counted", "", rank=Rank.UNCOUNTED),
    )
}


def view_after(view: View, dimension: str) -> View:
    """The view that a row links to. For example, a retailer in the overview opens Shop."""
    homes = [x for x in VIEWS.values() if x.kinds and dimension in x.dimensions]
    return homes[0] if view.name == "overview" and len(homes) == 1 else view
