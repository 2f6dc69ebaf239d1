"""The addresses of links on LINK_DOMAINS."""

from urllib.parse import quote, urlsplit

from clickseal import InvalidInput
from shared.config.settings import Settings
from shared.links.link import Link

_KEPT_IN_PATHS = "/+@:,=&!$'()*;"


def base_url_on(settings: Settings, domain: str | None) -> str:
    """Where links start on one of LINK_DOMAINS, or on BASE_URL's host if there is no `domain`."""
    base = urlsplit(settings.base_url)
    if not domain or domain.lower() == base.hostname:
        return settings.base_url
    if domain.lower() not in settings.link_domains:
        raise InvalidInput("domain must be one of LINK_DOMAINS")
    return f"{base.scheme}://{domain.lower()}"


def short_url(settings: Settings, tracking_code: str, domain: str | None = None) -> str:
    base_url = base_url_on(settings, domain)
    # On a link domain, these two are routes of their own.
    needs_prefix = base_url == settings.base_url or tracking_code in ("out", "click")
    return f"{base_url}{'/s' if needs_prefix else ''}/{tracking_code}"


def link_url(settings: Settings, link: Link, domain: str | None = None) -> str:
    """The link's first address that is served, on `domain` if given, or else its code's URL."""
    for address in link.addresses:
        host, _, path = address.partition("/")
        if host in settings.link_domains and (domain or host).lower() == host:
            return f"{urlsplit(settings.base_url).scheme}://{host}/{quote(path, _KEPT_IN_PATHS)}"
    return short_url(settings, link.tracking_code, domain)
