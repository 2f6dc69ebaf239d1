"""Settings of conversions: who may report them, and how they find their clicks."""

import re
from typing import Annotated

from pydantic import BeforeValidator, Field

from clickseal.ad_click import check_host_pattern
from shared.config.group import Group, Secret, items, pairs

SHORTEST_SECRET = 16
_NAMED_SECRET = re.compile(rf"([a-z0-9-]{{1,32}})=(.{{{SHORTEST_SECRET},}})")


def check_source(name: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,63}", name):
        raise ValueError("a source's name is 1 to 64 letters, digits, '.', '-' or '_'")
    return name.lower()


def store_secrets(store: str, value: str) -> dict[str, str]:
    """Each secret in a list like `old,new,eu=other`, with the source that its orders get.

    One secret may itself hold `,` or `=`. So the whole text is a secret too, and a part of it
    that is short enough to guess is none.
    """
    sources = {value: store}
    for entry in items(value):
        if named := _NAMED_SECRET.fullmatch(entry):
            sources[named[2]] = f"{store}-{named[1]}"
        elif len(entry) >= SHORTEST_SECRET:
            sources[entry] = store
    return sources


def _keys(value: str) -> dict[str, str]:
    keys = [(check_source(source), key) for source, key in pairs(value, "awin=…")]
    if not len(keys) == len(dict(keys)) == len({key for _, key in keys}):
        raise ValueError("each source needs a name and a key of its own")
    return dict(keys)


def _parameters(value: str) -> dict[str, str]:
    listed = pairs(value, "network.example=clickref2")
    if not all(re.fullmatch(r"[A-Za-z0-9_.~-]{1,64}", name) for _, name in listed):
        raise ValueError("a parameter's name is letters, digits, '.', '-' or '_'")
    return {check_host_pattern(host): name for host, name in listed}


class ConversionSettings(Group):
    postback_keys: Annotated[dict[str, str], BeforeValidator(_keys), Field(repr=False)] = {}
    click_id_params: Annotated[dict[str, str], BeforeValidator(_parameters)] = {}
    attribution_days: int = Field(90, ge=1, le=3650)
    stripe_webhook_secret: Secret = ""
    shopify_webhook_secret: Secret = ""
    woocommerce_webhook_secret: Secret = ""
