"""Telling people from machines by their user agent. The first rule that matches decides."""

import re
from functools import cache
from typing import NamedTuple

import re2
from crawleruseragents import CRAWLER_USER_AGENTS_DATA

from shared.events.event import Agent

# Only this many bytes of a user agent are read.
MAX_LENGTH = 512


class Agents(NamedTuple):
    """How a user agent is classified when it follows a link, and when it loads a pixel."""

    on_link: Agent
    on_pixel: Agent


_HUMAN = Agents(Agent.HUMAN, Agent.HUMAN)
_SCANNER = Agents(Agent.SCANNER, Agent.SCANNER)
_BOT = Agents(Agent.BOT, Agent.BOT)

_LISTED = [bot["pattern"] for bot in CRAWLER_USER_AGENTS_DATA]
_LISTED_PREVIEWS = [
    bot["pattern"] for bot in CRAWLER_USER_AGENTS_DATA if "social-preview" in bot.get("tags", ())
]

_RULES: list[tuple[Agents, list[str]]] = [
    # Mail comes first, because bot lists include its image proxies and clients.
    # Apple Mail Privacy Protection.
    (Agents(Agent.BOT, Agent.PREFETCH), [r"^Mozilla/5\.0$"]),
    # Gmail, as a message arrives.
    (
        Agents(Agent.PREFETCH, Agent.PREFETCH),
        [r"Chrome/42\.0\.2311\.135 Safari/537\.36 Edge/12\.246 Mozilla/5\.0"],
    ),
    (Agents(Agent.BOT, Agent.PROXY), [r"GoogleImageProxy|YahooMailProxy|SeznamEmailProxy"]),
    # Office checks a link before the browser opens it, but loads images for its reader.
    (Agents(Agent.SCANNER, Agent.HUMAN), [r"(?i:ms-office)|^Microsoft Office [A-Z]"]),
    # Mail gateways and link previews.
    (
        _SCANNER,
        [
            r"(?i:barracuda|mimecast|proofpoint|safelinks|trend ?micro|ironport|forcepoint)",
            r"(?i:virustotal|preview|unfurl)|Google-Safety|facebookexternalhit|^WhatsApp/",
        ],
    ),
    (_SCANNER, [pattern for pattern in _LISTED_PREVIEWS if "bot" in pattern.lower()]),
    # Words that no browser's user agent has.
    (_BOT, [r"(?i:bots?(?:[^a-z]|$)|crawl|spider|scrap(?:e|y|ing)|headless)|https?://"]),
    # Apps with a web view add their own name, which bot lists know from those apps' servers.
    (
        _HUMAN,
        [
            r"; wv\) AppleWebKit|FBAN/|FB_IAB/|Instagram \d|Electron/|QtWebEngine/",
            r" Mobile/\w+ [^()]*$|Mobile Safari/.*Browser/\d",
        ],
    ),
    (_SCANNER, _LISTED_PREVIEWS),
    (
        _BOT,
        [
            *_LISTED,
            # What machines call themselves.
            r"(?i:phantomjs|lighthouse|cypress|page ?speed|webdriver)",
            r"(?i:selenium|playwright|puppeteer|synthetic|screenshot|check|monitor|scan|fetch)",
            r"(?i:feed|rss|archiv|index|validat|analy[sz]|uptime|probe|audit|inspect|agent\b)",
            r"(?i:proxy|python|perl|\bphp|ruby|\bseo|survey|verif|\bhttp ?client)|\bJava/",
            # An operator's contact details.
            r"www\.|\w@[A-Za-z]|\w\.(?:com|net|org|io)\b",
            # A browser's string with a note added.
            r"like Gecko;|Gecko.*compatible;",
        ],
    ),
    # What is left is a person's if it names a browser, a mail app or a personal device.
    (
        _HUMAN,
        [
            r"Gecko|WebKit|MSIE|Trident|KHTML|Opera|(?i:brows)|^(?:Lynx|E?Links|w3m|Dillo|NetSurf)",
            r"Outlook|Microsoft Office/|Thunderbird|^(?:Airmail|Spark|eM ?Client|Mailbird)",
            r"(?i:android|iphone|ipad|\bios\b|cfnetwork|windows phone|blackberry|symbian|midp-)",
            r"(?i:playstation|nintendo|xbox|roku|smart-?tv|upnp|player|amiga|morphos|beos|haiku)",
        ],
    ),
]
# A phone's model may be called anything, and one maker is called CUBOT.
_ANDROID_MODEL = re.compile(
    rb"(Android[ .\d]*)(?:; [a-z]{2}[-_][A-Za-z]{2})?;(?! wv\))(?:[^;()]|\([^()]*\))*|(?i:cubot)"
)


class AgentRules:
    """RE2 runs all the patterns in one pass, so a user agent never seen before stays cheap."""

    def __init__(self) -> None:
        self._patterns = _compiled_rules()

    def classify(self, user_agent: bytes) -> Agents:
        text = user_agent[:MAX_LENGTH].strip()
        if b"Android" in text or b"cubot" in text.lower():
            text = _ANDROID_MODEL.sub(rb"\1", text)
        matched = self._patterns.Match(text)
        return _RULES[min(matched)][0] if matched else _BOT


@cache
def _compiled_rules() -> re2.Set:
    options = re2.Options()
    options.encoding, options.log_errors = re2.Options.Encoding.LATIN1, False
    options.max_mem = 16 * 1024 * 1024
    rules = re2.Set.SearchSet(options)
    for _, patterns in _RULES:
        rules.Add("|".join(f"(?:{pattern})" for pattern in patterns).encode())
    rules.Compile()
    return rules
