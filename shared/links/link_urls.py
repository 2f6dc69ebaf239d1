"""The URL under which a short link is shown, copied and printed."""

from urllib.parse import quote, urlsplit

from sqlalchemy import Connection

from shared.config.link_domains import short_url
from shared.config.settings import Settings
from shared.links import link_store
from shared.links.link import Link

_KEPT_IN_PATHS = "/+@:,=&!$'()*;"


def link_url(settings: Settings, link: Link, domain: str | None = None) -> str:
    """The link's first address that is served, on `domain` if given, or else its code's URL."""
    for address in link.addresses:
        host, _, path = address.partition("/")
        if host in settings.link_domains and (domain or host).lower() == host:
            return f"{urlsplit(settings.base_url).scheme}://{host}/{quote(path, _KEPT_IN_PATHS)}"
    return short_url(settings, link.tracking_code, domain)


def printed_url(db: Connection, settings: Settings, link: Link, domain: str | None) -> str:
    """The link's URL, with `/s/` if its bare code on that domain is another link's address."""
    url = link_url(settings, link, domain)
    owners = link_store.find_at(db, [url.partition("://")[2]]).values()
    if any(owner.tracking_code != link.tracking_code for owner in owners):
        return f"{url.removesuffix(link.tracking_code)}s/{link.tracking_code}"
    return url
