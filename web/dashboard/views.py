"""The dashboard's views, one for each job."""

from typing import NamedTuple

from shared.kinds import Kind
from shared.reports.counts import Rank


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
    "tracking_code": Panel("Tracking code", "Tracking codes", "overview codes uncounted revenue"),
    "page": Panel("Page", "Pages", "overview shop email ads codes"),
    "country_detected": Panel("Country", "Countries", "overview audience"),
    "device": Panel("Device", "Devices", "overview audience"),
    "browser": Panel("Browser", "Browsers", "audience"),
    "os": Panel("System", "Operating systems", "audience"),
    "referrer_host": Panel("Referrer", "Referrers", "audience"),
    "network": Panel("Network", "Networks", "audience uncounted"),
    "kind": Panel("Kind", "Kinds of link", "uncounted"),
    "tenant_id": Panel("Tenant", "Tenants", "email"),
    "link_hash": Panel("Link", "Links"),
    "agent": Panel("Visitor", "Visitors"),
    "reasonCodes": Panel("Flag", "Flags"),
}


class View(NamedTuple):
    name: str
    title: str
    how_to_start: str
    kinds: tuple[Kind, ...] = ()
    rank: Rank = Rank.COUNTED

    @property
    def dimensions(self) -> list[str]:
        return [name for name, each in PANELS.items() if self.name in each.views.split()]


_SIGN_OUT = "clickseal sign out https://example.com/ --rid shop --pid p1"
VIEWS = {
    view.name: view
    for view in (
        View("overview", "Overview", _SIGN_OUT),
        View("shop", "Shop", _SIGN_OUT, (Kind.OUTBOUND_CLICK,)),
        View(
            "email",
            "Email",
            "clickseal sign email https://example.com/ --message-id m1",
            (Kind.EMAIL_OPEN, Kind.EMAIL_CLICK),
        ),
        View(
            "ads",
            "Ads",
            "clickseal sign ad https://example.com/ --ad-id 1 --creative-id 2",
            (Kind.AD_CLICK,),
        ),
        View(
            "codes",
            "Tracking codes",
            "clickseal sign single-use offer --destination https://example.com/",
            (Kind.LINK_CLICK,),
        ),
        View("revenue", "Revenue", ""),
        View("audience", "Audience", _SIGN_OUT),
        View("uncounted", "Not counted", "", rank=Rank.UNCOUNTED),
    )
}


def view_after(view: View, dimension: str) -> View:
    """The view that a row links to. For example, a retailer in the overview opens Shop."""
    homes = [x for x in VIEWS.values() if x.kinds and dimension in x.dimensions]
    return homes[0] if view.name == "overview" and len(homes) == 1 else view
