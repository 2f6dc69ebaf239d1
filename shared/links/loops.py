"""Refusing a short link that leads back to itself, at once or through others."""

from collections.abc import Callable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from urllib.parse import unquote, urlsplit

from clickseal import InvalidInput
from clickseal.single_use import TRACKING_CODE
from shared.config.settings import Settings
from shared.links.destinations import check_short_destination
from shared.links.link import Link
from shared.links.pasted_text import without_trailing_punctuation

_Find = Callable[[Sequence[str]], dict[str, Link]]


class LinkLoop(InvalidInput):
    def __init__(self, codes: list[str]) -> None:
        super().__init__(f"the destination leads round in a loop: {' → '.join(codes[:10])}")
        self.codes = codes


def check_loops(
    old: Mapping[str, Link],
    new: Mapping[str, Link | None],
    settings: Settings | None,
    find_at: _Find,
    find_shorts: _Find,
) -> None:
    """Follow the changed links, all together and a step at a time, as if they were saved."""
    links = [link for link in new.values() if link and link.short]
    unsaved = {x: link for link in links for x in (*link.addresses, link.tracking_code.lower())}
    step = {x.tracking_code: x for x in links if _ways(x) != _ways(old.get(x.tracking_code))}
    leads_to: dict[str, list[str]] = {}
    while step:
        asked = [(x, _names(url, settings)) for x in step for url in step[x].destinations]
        names = {name for _, names in asked for name in names}
        stored = find_at([x for x in names if "/" in x])
        stored |= find_shorts([x for x in names if "/" not in x])
        known = {x: link for x, link in stored.items() if link.tracking_code not in new} | unsaved
        step = {}
        for code, its_names in asked:
            targets = leads_to.setdefault(code, [])
            if (target := next(filter(None, map(known.get, its_names)), None)) and target.short:
                targets.append(target.tracking_code)
                step[target.tracking_code] = target
        step = {code: link for code, link in step.items() if code not in leads_to}
    try:
        TopologicalSorter({code: x for code, x in leads_to.items() if x}).prepare()
    except CycleError as error:
        raise LinkLoop(error.args[1][::-1]) from None


def _ways(link: Link | None) -> object:
    """Its ways in and out. A link that is in a loop already can have its other fields changed."""
    return link and (link.short, link.addresses, link.destinations)


def _names(url: str, settings: Settings | None) -> list[str]:
    """The addresses, and then the code, that the service would look up for a visit to the URL."""
    parsed = check_short_destination(url)
    host, path = parsed.host.rstrip("."), unquote(parsed.path).replace("\0", "\ufffd").lstrip("/")
    names = [f"{host}/{path}", f"{host}/{without_trailing_punctuation(path)}"]
    if settings and (host in settings.link_domains or host == urlsplit(settings.base_url).hostname):
        prefix = f"{unquote(settings.base_path)}/s/".lstrip("/")
        rest = path.removeprefix(prefix if path.startswith(prefix) else "s/")
        code = without_trailing_punctuation(rest.partition("&")[0])
        if TRACKING_CODE.fullmatch(code) and (rest != path or host in settings.link_domains):
            names.append(code.lower())
    return names
