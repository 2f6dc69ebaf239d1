"""Who may do what."""

from enum import StrEnum
from typing import NamedTuple

from clickseal import ClicksealError


class Scope(StrEnum):
    PUBLIC = "public"
    READ = "read"
    SEND = "send"
    ADMIN = "admin"


class Forbidden(ClicksealError):
    """A good key asked for what is not its own."""


class Access(NamedTuple):
    scope: Scope
    tenant_id: str | None = None
    key_id: str | None = None
    """None for ADMIN_TOKEN."""

    def opens(self, scope: Scope) -> bool:
        return self.scope in (scope, Scope.ADMIN)

    def tenant(self, asked: str | None) -> str | None:
        """The tenant that a request is about."""
        if self.tenant_id and asked and asked != self.tenant_id:
            raise Forbidden("This key is for another tenant.")
        return self.tenant_id or asked
