"""Reading and writing a URL's UTM tags. The rest of the URL stays as it was written."""

from collections.abc import Mapping
from urllib.parse import quote, unquote_plus

TAGS = {
    "utm_source": ("Source", "flyer"),
    "utm_medium": ("Medium", "print"),
    "utm_campaign": ("Campaign", "spring-sale"),
    "utm_term": ("Term", ""),
    "utm_content": ("Content", ""),
}
"""Each tag's label, and an example."""


def tags_of(url: str) -> dict[str, str]:
    pairs = [pair.partition("=") for pair in url.partition("#")[0].partition("?")[2].split("&")]
    return {name: unquote_plus(value) for name, _, value in reversed(pairs) if name in TAGS}


def without_tags(url: str) -> str:
    return with_tags(url, dict.fromkeys(TAGS, ""))


def with_tags(url: str, tags: Mapping[str, str]) -> str:
    """The URL with those tags set. An empty value removes its tag."""
    old = tags_of(url)
    if not (changes := {x: tags[x] for x in TAGS if x in tags and tags[x] != old.get(x, "")}):
        return url
    before, hash_sign, fragment = url.partition("#")
    page, _, query = before.partition("?")
    pairs = [pair for pair in query.split("&") if pair and pair.partition("=")[0] not in changes]
    # Braces stay, so that a tag can hold {clickseal_id}.
    pairs += [f"{name}={quote(value, safe='{}')}" for name, value in changes.items() if value]
    return f"{page}{'?' if pairs else ''}{'&'.join(pairs)}{hash_sign}{fragment}"
