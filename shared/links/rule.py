"""One rule of a link: which visitors it sends to another destination."""

import re
from functools import cached_property

from msgspec import Struct
from msgspec.structs import replace

from clickseal import InvalidInput

DEVICES = ("phone", "tablet", "desktop", "other")

_MAX_VALUES = 300
_SHAPES = {
    "country": (re.compile("[A-Za-z]{2}"), "two-letter codes, such as DE"),
    "device": (re.compile("|".join(DEVICES), re.I | re.A), "phone, tablet, desktop or other"),
    "os": (re.compile("[A-Za-z][A-Za-z !'-]{0,23}"), "names such as iOS or Android"),
    "language": (re.compile("[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8}){0,3}"), "codes such as en or pt-BR"),
}
# People's names for systems, with those that the user agent parser gives them.
_ALSO_CALLED = {
    "macos": ("mac os x", "mac os"),
    "mac os x": ("macos",),
    "chromeos": ("chrome os",),
    "ipados": ("ios",),
    "linux": ("ubuntu", "fedora", "debian", "linux mint", "arch linux"),
}


class Rule(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True, dict=True):
    """A condition holds if the visitor is any one of its values. An empty one is no condition."""

    destination: str
    country: tuple[str, ...] = ()
    device: tuple[str, ...] = ()
    os: tuple[str, ...] = ()
    language: tuple[str, ...] = ()
    share: int | float | None = None
    """The percentage that it takes of the visitors who reach it and meet its other conditions."""

    @cached_property
    def systems(self) -> frozenset[str]:
        """Every name, in lower case, that `os` matches."""
        names = [name.lower() for name in self.os]
        return frozenset(names).union(*(_ALSO_CALLED.get(name, ()) for name in names))

    @cached_property
    def language_tags(self) -> frozenset[str]:
        return frozenset(map(str.lower, self.language))


def check_rule(rule: Rule) -> Rule:
    """The rule with its countries and devices written as events have them."""
    for name, (shape, example) in _SHAPES.items():
        values = getattr(rule, name)
        if len(values) > _MAX_VALUES:
            raise InvalidInput(f"{name} takes at most {_MAX_VALUES} values")
        if not all(map(shape.fullmatch, values)):
            raise InvalidInput(f"{name} takes {example}")
    if rule.share is not None and not 0 <= rule.share <= 100:
        raise InvalidInput("share must be a percentage from 0 to 100")
    if rule.share is None and not any(getattr(rule, name) for name in _SHAPES):
        raise InvalidInput("it needs a country, a device, an os, a language or a share")
    country = tuple(code.upper() for code in rule.country)
    if "UK" in country:
        raise InvalidInput("the United Kingdom's code is GB")
    return replace(rule, country=country, device=tuple(name.lower() for name in rule.device))
