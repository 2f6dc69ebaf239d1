"""Keys to the API, the dashboard and the relay. Only a hash of each is kept."""

import hashlib
import hmac
import re
import secrets
from typing import Literal

from msgspec import Struct
from sqlalchemy import Connection, delete, insert, select

from clickseal import InvalidInput
from clickseal.email_link import check_id
from shared import timestamps
from shared.access.scopes import Access, Scope
from shared.access.tables import api_keys, sessions
from shared.timestamps import Timestamp

KEY_ID = re.compile(r"[0-9a-f]{12}")
KEY = re.compile(rf"csk_({KEY_ID.pattern})_[0-9a-f]{{48}}")


class NewKey(Struct, forbid_unknown_fields=True):
    name: str
    scope: Literal["read", "send", "admin"]
    tenant_id: str | None = None


class MadeKey(Struct):
    id: str
    key: str


class ListedKey(Struct):
    id: str
    name: str
    scope: str
    tenant_id: str | None
    created_at: Timestamp


def create(db: Connection, new: NewKey) -> MadeKey:
    check_id("name", new.name if new.name.strip() else "")
    if new.tenant_id is not None:
        check_id("tenant_id", new.tenant_id)
        if new.scope == "admin":
            raise InvalidInput("a key with a tenant_id can't have the scope admin")
    key_id = secrets.token_hex(6)
    key = f"csk_{key_id}_{secrets.token_hex(24)}"
    row = (key_id, new.name, new.scope, new.tenant_id, timestamps.now(), hash_of(key))
    db.execute(insert(api_keys).values(row))
    return MadeKey(key_id, key)


def listed(db: Connection) -> list[ListedKey]:
    query = select(*api_keys.c[ListedKey.__struct_fields__]).order_by(api_keys.c.created_at)
    return [ListedKey(*row) for row in db.execute(query)]


def revoke(db: Connection, key_id: str) -> bool:
    """Returns whether there was such a key."""
    if not KEY_ID.fullmatch(key_id):
        return False
    db.execute(delete(sessions).where(sessions.c.key_id == key_id))
    return bool(db.execute(delete(api_keys).where(api_keys.c.id == key_id)).rowcount)


def access_of(db: Connection, key: str) -> Access | None:
    shape = KEY.fullmatch(key)
    row = shape and db.execute(select(api_keys).where(api_keys.c.id == shape[1])).first()
    if not row or not hmac.compare_digest(row.key_hash, hash_of(key)):
        return None
    return Access(Scope(row.scope), row.tenant_id, row.id)


def all_by_hash(db: Connection) -> dict[str, Access]:
    rows = db.execute(select(api_keys))
    return {row.key_hash: Access(Scope(row.scope), row.tenant_id, row.id) for row in rows}


def hash_of(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()
