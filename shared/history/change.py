"""An entry of the history, and who makes one."""

from enum import StrEnum
from typing import Any, NamedTuple

from msgspec import Struct

from clickseal import InvalidInput
from shared.timestamps import Timestamp

Fields = dict[str, Any]


class Action(StrEnum):
    LINK_CREATED = "link.created"
    LINK_CHANGED = "link.changed"
    LINK_DELETED = "link.deleted"
    LINKS_IMPORTED = "links.imported"
    LINKS_RESTORED = "links.restored"
    """The undo of an import of links, or of such an undo."""
    OVERRIDE_ADDED = "override.added"
    OVERRIDE_REMOVED = "override.removed"
    KEY_CREATED = "key.created"
    KEY_REVOKED = "key.revoked"
    CONVERSIONS_IMPORTED = "conversions.imported"
    CONVERSIONS_UNDONE = "conversions.undone"
    CONSENT_IMPORTED = "consent.imported"


ON_ONE_LINK = (Action.LINK_CREATED, Action.LINK_CHANGED, Action.LINK_DELETED)
ON_LINKS = (*ON_ONE_LINK, Action.LINKS_IMPORTED, Action.LINKS_RESTORED)


class Author(NamedTuple):
    """Who makes a change, and the ids of the entries that it belongs to."""

    name: str
    undoes: int | None = None
    part_of: int = 0


COMMAND = Author("command")


class Change(Struct):
    id: int
    at: Timestamp
    by: str
    """A key's name, `admin` or `command`."""
    action: Action
    subject: str
    """A link's code, an override's or a key's id, or `import:` and the kind of an import."""
    before: Fields | None
    after: Fields | None
    undoes: int | None


class ChangePage(Struct):
    changes: list[Change]
    next_cursor: str | None


class NoSuchChange(InvalidInput):
    """No change has this id, or the key may not see it."""


class CannotUndo(InvalidInput):
    """The change is of a kind that stays, or a later change would be overwritten."""
