"""Making one call in either library. Calls and their outcomes are written with Python's names."""

import json
import re
from typing import NamedTuple

import msgspec

import clickseal


class Call(NamedTuple):
    """`signer(secret, **settings).method(*args, **options)`"""

    signer: str
    secret: str
    settings: dict
    method: str
    args: list
    options: dict


def in_python(call):
    """`{"value": …}`, or `{"error": …}` with the error's name."""
    try:
        signer = getattr(clickseal, call.signer)(call.secret, **call.settings)
        result = getattr(signer, call.method)(*call.args, **call.options)
    except clickseal.ClicksealError as error:
        return {"error": type(error).__name__}
    if isinstance(result, clickseal.SingleUseLink):
        return {"value": msgspec.to_builtins(result) | {"expired": result.expired}}
    return {"value": msgspec.to_builtins(result)}


def in_node(node, calls, now_ms=None):
    """The outcome of each call, as `in_python` gives it."""
    listed = [
        call._replace(
            settings=_renamed(call.settings, _camel_case),
            method=_camel_case(call.method),
            options=_renamed(call.options, _camel_case),
        )._asdict()
        for call in calls
    ]
    printed = node("call-package.mjs", stdin=json.dumps({"calls": listed, "now": now_ms}))
    return json.loads(printed, object_hook=lambda fields: _renamed(fields, _snake_case))


def _renamed(fields, rename):
    return {rename(name): value for name, value in fields.items()}


def _camel_case(name):
    return re.sub("_([a-z])", lambda found: found[1].upper(), name)


def _snake_case(name):
    return re.sub("[A-Z]", lambda found: f"_{found[0].lower()}", name)
