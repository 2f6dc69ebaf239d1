"""Scopes, and what the holder of a key or a session may do and see."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple

from clickseal import ClicksealError
from shared.history.change import ON_LINKS, Action, Author


class Scope(StrEnum):
    PUBLIC = "public"
    READ = "read"
    LINKS = "links"
    SEND = "send"
    POSTBACK = "postback"
    ADMIN = "admin"


class Forbidden(ClicksealError):
    """The credential is valid, but does not allow this request."""


class Access(NamedTuple):
    scope: Scope
    tenant_id: str | None = None
    key_id: str | None = None
    """None for ADMIN_TOKEN."""
    filters: Mapping[str, Sequence[str]] = {}
    name: str = "admin"

    @property
    def author(self) -> Author:
        return Author(self.name)

    @property
    def visible_actions(self) -> Sequence[Action]:
        """The changes that it may see and undo."""
        if self.opens(Scope.ADMIN):
            return list(Action)
        return ON_LINKS if self.opens(Scope.LINKS) else ()

    @property
    def is_partner(self) -> bool:
        """Whether the key has filters. It then sees its own figures, and no single visitor."""
        return bool(self.filters)

    @property
    def limits(self) -> dict[str, Sequence[str]]:
        """The values that a visible row may have, by field. Empty for a key that sees all."""
        return {**self.filters, **({"tenant_id": [self.tenant_id]} if self.tenant_id else {})}

    def opens(self, scope: Scope) -> bool:
        if self.scope is Scope.LINKS and scope is Scope.READ:
            return True
        return self.scope in (scope, Scope.ADMIN)

    def tenant(self, asked: str | None) -> str | None:
        """The tenant that a request is about: the key's own, or else the one asked for."""
        if self.tenant_id and asked and asked != self.tenant_id:
            raise Forbidden("This key is for another tenant.")
        return self.tenant_id or asked
