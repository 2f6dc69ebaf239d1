"""The dashboard's views, one for each job, and the tables that each shows."""

from collections.abc import Iterable
from typing import NamedTuple

from shared.kinds import Kind
from shared.reports.groupings import Rank


class Panel(NamedTuple):
    """The table that ranks a dimension's values."""

    heading: str
    title: str
    has_opens: bool = True
    """False for a dimension that only clicks have."""
    home: str = ""
    """The view that has all its clicks, if only one kind of link has the dimension."""
    note: str = ""


PANELS = {
    "why_uncounted": Panel("Reason", "Why they were not counted"),
    "rid": Panel("Retailer", "Retailers", has_opens=False),
    "pid": Panel("Product", "Products", has_opens=False),
    "pl": Panel("Placement", "Placements", has_opens=False),
    "campaign": Panel("Campaign", "Campaigns"),
    "ad_id": Panel("Ad", "Ads", has_opens=False, home="ads"),
    "creative_id": Panel("Creative", "Creatives", has_opens=False),
    "dsp": Panel("Platform", "Platforms", has_opens=False),
    "tracking_code": Panel("Link", "Links", has_opens=False, home="codes"),
    "page": Panel("Destination", "Destinations", has_opens=False),
    "country_detected": Panel("Country", "Countries"),
    "device": Panel("Device", "Devices"),
    "browser": Panel("Browser", "Browsers"),
    "os": Panel("System", "Operating systems"),
    "referrer_host": Panel("Referrer", "Referrers"),
    "network": Panel("Network", "Networks"),
    "kind": Panel("Kind", "Kinds of link"),
    "tenant_id": Panel(
        "Tenant", "Tenants", note="A tenant is a customer or brand that you mail for."
    ),
    "link_hash": Panel("Exact destination", "Exact destinations", has_opens=False),
    "agent": Panel("Visitor", "Visitors"),
    "reasonCodes": Panel("Warning sign", "Warning signs"),
}


class View(NamedTuple):
    name: str
    title: str
    tables: str
    """Its tables in order, with spaces between: keys of `PANELS`, or of `report.LISTS`."""
    how_to_start: str = ""
    """What to do if it is empty. A person who may make links is also led to `start_page`."""
    kinds: tuple[Kind, ...] = ()
    rank: Rank = Rank.COUNTED
    start_page: tuple[str, str] = ("/links", "Make a short link")

    @property
    def dimensions(self) -> list[str]:
        return [name for name in self.tables.split() if name in PANELS]

    def can_show(self, fields: Iterable[str]) -> bool:
        """Whether its kinds of link have all those fields."""
        return not self.kinds or set(fields) <= set(self.dimensions)


_MAKE_A_LINK = (
    "Start with a link: paste any address, share the short link, and its clicks show here."
)
VIEWS = {
    view.name: view
    for view in (
        View(
            "overview",
            "Overview",
            "message campaigns links opened clicked "
            "rid pid pl campaign ad_id tracking_code page country_detected device events",
            _MAKE_A_LINK,
        ),
        View(
            "shop",
            "Outbound links",
            "rid pid pl page events",
            "Clicks on your links to retailers show here, by retailer, product and placement.",
            (Kind.OUTBOUND_CLICK,),
            start_page=("/tools", "Make a link to a retailer"),
        ),
        View(
            "email",
            "Email",
            "message campaigns links opened clicked campaign page tenant_id messages events",
            "Opens and clicks show here once your mail is sent through Clickseal’s relay or API. "
            "Until then, a short link in a mail counts its clicks.",
            (Kind.EMAIL_OPEN, Kind.EMAIL_CLICK),
        ),
        View(
            "ads",
            "Ads",
            "ad_id creative_id dsp page events",
            "Give your ad platform a tag, and the ad’s clicks show here.",
            (Kind.AD_CLICK,),
            start_page=("/tools", "Make an ad tag"),
        ),
        View(
            "codes",
            "Links",
            "tracking_code page campaign rid pid pl events",
            _MAKE_A_LINK,
            (Kind.LINK_CLICK,),
        ),
        View(
            "revenue",
            "Revenue",
            "rid pid pl campaign ad_id tracking_code unsold doubtful conversions",
        ),
        View(
            "audience",
            "Audience",
            "country_detected device browser os referrer_host network events",
            _MAKE_A_LINK,
        ),
        View(
            "uncounted",
            "Not counted",
            "why_uncounted campaign ad_id tracking_code network kind events",
            rank=Rank.UNCOUNTED,
        ),
    )
}
