"""Keys to the API, the dashboard, postbacks and the relay. Only a hash of each is kept."""

import hashlib
import hmac
import re
import secrets
from typing import Any, Literal, get_args

import msgspec
from msgspec import Struct
from sqlalchemy import Connection, Row, delete, insert, select

from clickseal import InvalidInput
from clickseal.email_link import check_id
from shared import timestamps
from shared.access.scopes import Access, Scope
from shared.access.tables import all_keys, api_keys, extended_keys, sessions
from shared.config.conversions import check_source
from shared.history import history_store
from shared.history.change import COMMAND, Action, Author
from shared.timestamps import Timestamp

KEY_ID = re.compile(r"[0-9a-f]{12}")
KEY = re.compile(rf"csk_({KEY_ID.pattern})_[0-9a-f]{{48}}")

KeyScope = Literal["read", "links", "send", "postback", "admin"]
SCOPES: tuple[str, ...] = get_args(KeyScope)
FILTER_FIELDS = ("rid", "ad_id", "campaign", "dsp", "tracking_code")
_MAX_FILTER_VALUES = 200

Filters = dict[str, list[str]]


class NewKey(Struct, forbid_unknown_fields=True):
    name: str
    """For a postback's key, the source of its conversions."""
    scope: KeyScope
    tenant_id: str | None = None
    filters: Filters | None = None
    """They make a `read` key a partner's. Their names: rid, ad_id, campaign, dsp, tracking_code."""


class MadeKey(Struct):
    id: str
    key: str


class ListedKey(Struct, omit_defaults=True):
    id: str
    name: str
    scope: str
    tenant_id: str | None
    created_at: Timestamp
    last_used_at: Timestamp | None
    """It may be up to a minute behind."""
    filters: Filters = {}


def create(db: Connection, new: NewKey, seed: str = "", by: Author = COMMAND) -> MadeKey:
    """Make a key. With a secret `seed`, `from_seed` can give the same key again."""
    name, filters = _checked_name(new), _checked_filters(new)
    if new.tenant_id is not None:
        check_id("tenant_id", new.tenant_id)
        if new.scope not in ("read", "send"):
            raise InvalidInput(f"a key with a tenant_id can't have the scope {new.scope}")
    key_id = secrets.token_hex(6)
    key = from_seed(key_id, seed or secrets.token_hex(32))
    row = (key_id, name, new.scope, new.tenant_id, timestamps.now(), hash_of(key), None)
    if filters or new.scope in ("links", "postback"):
        db.execute(insert(extended_keys).values((*row, msgspec.json.encode(filters).decode())))
    else:
        db.execute(insert(api_keys).values(row))
    history_store.record(db, by, (Action.KEY_CREATED, key_id, None, _described(db, key_id)))
    return MadeKey(key_id, key)


def from_seed(key_id: str, seed: str) -> str:
    return f"csk_{key_id}_{hash_of(ascii((key_id, seed)))[:48]}"


def listed(db: Connection) -> list[ListedKey]:
    rows = db.execute(select(all_keys).order_by(all_keys.c.created_at))
    return [
        ListedKey(x.id, x.name, x.scope, x.tenant_id, x.created_at, x.last_used_at, _filters(x))
        for x in rows
    ]


def revoke(db: Connection, key_id: str, by: Author = COMMAND) -> bool:
    """Delete a key and its sessions. Returns whether there was such a key."""
    if not KEY_ID.fullmatch(key_id):
        return False
    before = _described(db, key_id)
    db.execute(delete(sessions).where(sessions.c.key_id == key_id))
    tables = (api_keys, extended_keys)
    if existed := any(db.execute(delete(x).where(x.c.id == key_id)).rowcount for x in tables):
        history_store.record(db, by, (Action.KEY_REVOKED, key_id, before, None))
    return existed


def access_of(db: Connection, key: str) -> Access | None:
    shape = KEY.fullmatch(key)
    row = _find(db, shape[1]) if shape else None
    return _access(row) if row and hmac.compare_digest(row.key_hash, hash_of(key)) else None


def access_by_id(db: Connection, key_id: str) -> Access | None:
    return _access(row) if (row := _find(db, key_id)) else None


def all_by_hash(db: Connection) -> dict[str, Access]:
    return {row.key_hash: _access(row) for row in db.execute(select(all_keys))}


def postback_sources(db: Connection) -> dict[str, str]:
    """The source of each postback's key, by the key's hash."""
    query = select(extended_keys).where(extended_keys.c.scope == Scope.POSTBACK.value)
    return {row.key_hash: row.name for row in db.execute(query)}


def hash_of(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()


def _checked_name(new: NewKey) -> str:
    check_id("name", new.name if new.name.strip() else "")
    try:
        return check_source(new.name) if new.scope == "postback" else new.name
    except ValueError as error:
        raise InvalidInput(f"a postback's key is named after its source, and {error}") from None


def _checked_filters(new: NewKey) -> Filters:
    filters = new.filters or {}
    if filters and new.scope != "read":
        raise InvalidInput("only a key with the scope read can have filters")
    if sum(map(len, filters.values())) > _MAX_FILTER_VALUES:
        raise InvalidInput(f"filters may have {_MAX_FILTER_VALUES} values between them")
    for name, values in filters.items():
        if name not in FILTER_FIELDS:
            raise InvalidInput(f"filters may be on {', '.join(FILTER_FIELDS)}")
        if not values:
            raise InvalidInput(f"the filter on {name} needs a value")
        for value in values:
            check_id(name, value)
    return {name: list(dict.fromkeys(values)) for name, values in filters.items()}


def _find(db: Connection, key_id: str) -> Row[Any] | None:
    return db.execute(select(all_keys).where(all_keys.c.id == key_id)).first()


def _described(db: Connection, key_id: str) -> NewKey | None:
    """The key as the history shows it: without its hash."""
    row = _find(db, key_id)
    return NewKey(row.name, row.scope, row.tenant_id, _filters(row)) if row else None


def _access(row: Row[Any]) -> Access:
    return Access(Scope(row.scope), row.tenant_id, row.id, _filters(row), row.name)


def _filters(row: Row[Any]) -> Filters:
    return msgspec.json.decode(row.filters, type=Filters)
