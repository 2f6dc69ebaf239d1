"""A link's rules in a marketer's words, and those words read back as codes."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches

from clickseal import InvalidInput
from shared.links.link import Link
from shared.links.mistakes import is_language
from shared.links.rule import Rule
from web.dashboard.words import countries

SYSTEMS = {
    "iOS": "iPhone and some iPads (iOS)",
    "Android": "Android",
    "Windows": "Windows",
    "macOS": "Mac (macOS)",
    "Linux": "Linux",
    "Chrome OS": "Chromebook",
}
DEVICES = {"phone": "Phone", "tablet": "Tablet", "desktop": "Desktop", "other": "TV or other"}
_APPLE_DEVICES: dict[tuple[str, ...], str] = {("phone",): "iPhone", ("tablet",): "Some iPads"}
_LANGUAGES = """ar Arabic, bn Bengali, bg Bulgarian, ca Catalan, zh Chinese, hr Croatian, cs Czech,
    da Danish, nl Dutch, en English, et Estonian, fi Finnish, fr French, de German, el Greek,
    he Hebrew, hi Hindi, hu Hungarian, id Indonesian, it Italian, ja Japanese, ko Korean,
    lv Latvian, lt Lithuanian, ms Malay, no Norwegian, nb Bokmål, fa Persian, pl Polish,
    pt Portuguese, ro Romanian, ru Russian, sr Serbian, sk Slovak, sl Slovenian, es Spanish,
    sw Swahili, sv Swedish, ta Tamil, th Thai, tr Turkish, uk Ukrainian, ur Urdu, vi Vietnamese"""
LANGUAGES: dict[str, str] = dict(re.findall(r"(\w+) (\w+)", _LANGUAGES))

_OTHER_COUNTRY_NAMES = {
    "uk": "GB",
    "britain": "GB",
    "great britain": "GB",
    "usa": "US",
    "united states of america": "US",
    "uae": "AE",
    "czechia": "CZ",
}


def country_codes(typed: str) -> tuple[str, ...]:
    """Parse a comma-separated list of countries' names or codes."""
    known = _by_name(countries()) | {x.lower(): x for x in countries()} | _OTHER_COUNTRY_NAMES
    return tuple(
        known.get(name.lower()) or _refuse(name, "country", countries()) for name in items(typed)
    )


def language_codes(typed: str) -> tuple[str, ...]:
    """Parse a comma-separated list of languages' names or codes."""
    known = _by_name(LANGUAGES)
    return tuple(
        known.get(name.lower())
        or (name if is_language(name) else _refuse(name, "language", LANGUAGES))
        for name in items(typed)
    )


def languages_for(link: Link) -> dict[str, str]:
    """The common languages, and any other that the link's rules name."""
    return LANGUAGES | {x: LANGUAGES.get(x, x) for rule in link.rules for x in rule.language}


def items(typed: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, map(str.strip, re.split("[,;]", typed)))))


def names(codes: Iterable[str], words: Mapping[str, str], between: str = ", ") -> str:
    return between.join(words.get(code, code) for code in codes)


def is_split(rule: Rule) -> bool:
    """Whether the rule picks visitors by chance alone."""
    return not (rule.os or rule.device or rule.country or rule.language)


def audience(link: Link, index: int) -> str:
    """The visitors that a rule matches, such as "Android, in Germany or Austria"."""
    rule = link.rules[index]
    if is_split(rule):
        return f"Split: {rule.share:g}% of {'the remaining' if index else 'all'} visitors"
    parts = [
        _devices(rule),
        rule.country and f"in {names(rule.country, countries(), ' or ')}",
        rule.language and f"with the language {names(rule.language, LANGUAGES, ' or ')}",
    ]
    text = ", ".join(part for part in parts if part)
    text = text if rule.os or rule.device else f"Visitors {text}"
    return text if rule.share is None else f"{text} ({rule.share:g}% of them)"


def _devices(rule: Rule) -> str:
    """A rule's systems and devices in words. iOS on phones alone is an iPhone, and so on."""
    apple = _APPLE_DEVICES.get(rule.device)
    if apple and rule.os == ("iOS",):
        return apple
    systems = names(rule.os, SYSTEMS | ({"iOS": apple} if apple else {}), " or ")
    return ", ".join(filter(None, [systems, names(rule.device, DEVICES, " or ")]))


def _by_name(words: Mapping[str, str]) -> dict[str, str]:
    return {name.lower(): code for code, name in words.items()}


def _refuse(name: str, what: str, words: Mapping[str, str]) -> str:
    alike = get_close_matches(name[:60].title(), words.values(), 1)
    advice = f"Did you mean {alike[0]}?" if alike else "Use its English name, or its code."
    raise InvalidInput(f"“{name[:60]}” is not a {what} that we know. {advice}")
