"""`{% out_url url rid=… pid=… pl=… %}`."""

import logging
from functools import lru_cache

from django import template

from clickseal import InvalidInput, OutboundLinks
from clickseal.django.conf import setting

register = template.Library()


@register.simple_tag  # type: ignore[untyped-decorator]
def out_url(url: object, rid: object = None, pid: object = None, pl: object = None) -> str:
    """The signed link, or an empty string for a bad URL, so that the page still renders."""
    links = _links(setting("OUTBOUND_LINK_SECRET"), setting("BASE_URL"))
    try:
        return links.sign(_text(url), rid=_text(rid), pid=_text(pid), pl=_text(pl))
    except InvalidInput as error:
        logging.getLogger("clickseal").warning("out_url made no link: %s", error)
        return ""


@lru_cache(maxsize=4)
def _links(secret: str, base_url: str) -> OutboundLinks:
    return OutboundLinks(secret, base_url=base_url)


def _text(value: object) -> str:
    """The value as text, never localised. `None` becomes an empty string."""
    return "" if value is None else str(value)
