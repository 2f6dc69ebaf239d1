"""Readable labels for the values that the dashboard shows."""

from collections.abc import Collection
from functools import cache
from importlib.resources import files

from shared.events.event import Agent, Device, Network
from shared.kinds import Kind
from shared.messages.message import Tracking
from shared.reasons import DISCOUNTING, Reason
from web.dashboard.views import PANELS

PURGED = (
    "Old events were deleted by RETENTION_DAYS, and their totals can’t answer this: they are kept "
    "by whole days and by one thing at a time. So counts may lack those events, and the rates, "
    "shares and comparisons that need them are unknown. Choose later days, or remove a filter."
)
UNKNOWN = "Unknown"
NO_CLICK = "No click found"
TRACKING: dict[str, str] = {
    Tracking.BOTH: "Opens and clicks",
    Tracking.OPENS: "Opens only",
    Tracking.CLICKS: "Clicks only",
    Tracking.NONE: "Nothing",
}

# Why an event was not counted: a label, and a sentence that explains it.
_WHY: dict[str, tuple[str, str]] = {
    Reason.OUT_OF_GEO: (
        "Outside the ad’s countries",
        "From a country that ads are not set to allow.",
    ),
    Reason.CLICK_FLOOD: ("Flood of ad clicks", "One address clicked more often than its limit."),
    Reason.BOT_AGENT: ("Blocked bot", "A bot clicked an ad, and was turned away."),
    Reason.RATE_LIMITED: ("Too many requests", "One address went over its limit for the minute."),
    Reason.EXPIRED_LINK: ("Expired link", "A single-use link was opened too late."),
    Reason.LINK_STOPPED: ("Stopped link", "An override had stopped the link, so it led nowhere."),
    Reason.REPLAY_ATTEMPT: ("Used twice", "A single-use link had been used already."),
    Reason.DUPLICATE: ("Double click", "The same visitor, on the same link, moments later."),
    Reason.LINK_SWEEP: ("Mail scanner", "Several links of one message were followed at once."),
    Reason.HOSTED_MACHINE: (
        "Machine in a data centre",
        "From a hosting company’s network, with a second sign of being no person.",
    ),
    Reason.NOT_A_BROWSER: (
        "Posing as a browser",
        "It named a current browser, but did not behave like one.",
    ),
    Reason.REPEATED_CLICKS: (
        "Clicked again and again",
        "One visitor’s sixth or later click in an hour on one ad or link.",
    ),
    Agent.PREFETCH: (
        "Loaded in advance",
        "By Apple Mail, Gmail or a browser, with nobody looking.",
    ),
    Agent.SCANNER: ("Link check or preview", "By a mail filter, a chat app or the like."),
    Agent.BOT: ("Bot", "A crawler, a script, or other software that is not a browser."),
}
_WORDS: dict[str, dict[str, str]] = {
    "why_uncounted": {value: words for value, (words, _) in _WHY.items()},
    "kind": {
        Kind.OUTBOUND_CLICK: "Outbound click",
        Kind.AD_CLICK: "Ad click",
        Kind.LINK_CLICK: "Link click",
        Kind.EMAIL_OPEN: "Email open",
        Kind.EMAIL_CLICK: "Email click",
    },
    "device": {each: each.capitalize() for each in Device},
    "network": {Network.HOSTING: "Hosting company or VPN", Network.RELAY: "Apple’s Private Relay"},
    "os": {"Mac OS X": "macOS"},
}
_WORDS["reasonCodes"] = _WORDS["why_uncounted"]
_WORDS["agent"] = _WORDS["why_uncounted"] | {
    Agent.HUMAN: "Person",
    Agent.PROXY: "Person, through their mail provider",
}
_FIELD_NAMES = {"event_id": "Click ID", "destination_host": "Site"}
_NONE = {
    "country_detected": "Unknown country",
    "device": "Unknown device",
    "browser": "Unknown browser",
    "os": "Unknown system",
    "page": "Unknown destination",
    "referrer_host": "Direct, or unknown",
    "network": "Ordinary, or unknown",
    "tracking_code": "Other kinds of link",
    "why_uncounted": "Counted",
}


def capitalised(text: str) -> str:
    """The text with a capital first. Unlike `str.capitalize`, it leaves the rest as it is."""
    return text[:1].upper() + text[1:]


def sentence(message: str) -> str:
    """An error's message, with a capital and a full stop."""
    return capitalised(message) + ("" if message.endswith((".", "?")) else ".")


def name_of(dimension: str) -> str:
    known = PANELS[dimension].heading if dimension in PANELS else _FIELD_NAMES.get(dimension)
    return known or dimension.removesuffix("_id").replace("_", " ").capitalize()


def in_words(dimension: str, value: object) -> str:
    if value is None:
        return _NONE.get(dimension) or f"No {name_of(dimension).lower()}"
    known = countries() if dimension == "country_detected" else _WORDS.get(dimension, {})
    return known.get(str(value), str(value))


def explanation(dimension: str, value: object) -> str:
    return _WHY.get(str(value), ("", ""))[1] if dimension == "why_uncounted" else ""


@cache
def countries() -> dict[str, str]:
    """Country names by ISO code, from the time zone database, in the order of the names."""
    lines = files("tzdata").joinpath("zoneinfo", "iso3166.tab").read_text("utf-8").splitlines()
    named = {line[:2]: line[3:] for line in lines if line[2:3] == "\t"}
    named |= {"GB": "United Kingdom", "KR": "South Korea"}
    return dict(sorted(named.items(), key=lambda each: each[1]))


def outcome(is_counted: bool, reasons: Collection[str], agent: str) -> str:
    """The label "Counted", or the main reason that the event was not counted."""
    why = next((each for each in DISCOUNTING if each in reasons), agent)
    return "Counted" if is_counted else in_words("why_uncounted", why)
