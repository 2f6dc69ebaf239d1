"""A person's device, browser and system, by their user agent."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

import ua_parser
from ua_parser.regex import Resolver

from shared.events.event import Device

_BROWSER_AND_SYSTEM = ua_parser.Domain.USER_AGENT | ua_parser.Domain.OS
_EDITION = re.compile(r"^Mobile | (?:Mobile|iOS|UI/WKWebView|WebView)\b")
# The parser can echo any part of a user agent, and only a short name may be kept.
_NAME = re.compile(r"[A-Za-z][A-Za-z !'-]{0,23}")
# An iPad calls itself a Mac, but no Mac has these words. Safari alone leaves no sign.
_IPAD_AS_MAC = re.compile(r"^Mozilla/5\.0 \(Macintosh;[^)]*\)(?=.* (?:Mobile|\w+iOS)/)")
_DEVICES = [
    (Device.OTHER, re.compile(r"TV\b|PlayStation|Nintendo|Xbox|Roku|CrKey|AFT[A-Z]|Quest")),
    (Device.TABLET, re.compile(r"iPad|Tablet(?! PC)|Kindle|Silk/")),
    (Device.PHONE, re.compile(r"iPhone|iPod|Mobi|Windows Phone|Opera Mini|BlackBerry")),
    (Device.TABLET, re.compile(r"^Mozilla/.*Android")),
    (Device.PHONE, re.compile(r"Android|iOS")),
    (Device.DESKTOP, re.compile(r"Windows|Macintosh|X11|CrOS|Linux|Mac OS|MSOffice")),
]


class Software(NamedTuple):
    device: str | None = None
    browser: str | None = None
    os: str | None = None


class SoftwareReader:
    def __init__(self) -> None:
        self._parser = _parser()

    def read(self, user_agent: str) -> Software:
        model = "iPhone" if "iPhone" in user_agent else "iPad"
        user_agent = _IPAD_AS_MAC.sub(f"Mozilla/5.0 ({model}; like Mac OS X)", user_agent)
        found = self._parser(user_agent, _BROWSER_AND_SYSTEM)
        browser, system = found.user_agent, found.os
        device = next((name for name, sign in _DEVICES if sign.search(user_agent)), Device.OTHER)
        return Software(
            device.value,
            _browser_name(browser.family if browser else ""),
            _name(system.family if system else ""),
        )


@cache
def _parser() -> Resolver:
    browsers, systems, _ = ua_parser.load_lazy_builtins()
    return Resolver((browsers, systems, []))


@lru_cache(maxsize=256)
def _browser_name(family: str) -> str:
    return _name(_EDITION.sub("", family))


def _name(family: str) -> str:
    return family if _NAME.fullmatch(family) else "Other"
