"""The addresses of links on LINK_DOMAINS."""

from urllib.parse import urlsplit

from clickseal import InvalidInput
from shared.config.settings import Settings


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
