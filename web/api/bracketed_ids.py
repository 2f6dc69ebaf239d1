"""Finding a message by its id, with or without the `<>` of a Message-ID header.

Ids are signed and stored as they were given, so an exact match wins.
"""

from sqlalchemy import Connection, select

from clickseal.email_link import is_bracketed, other_spelling
from shared.db import bulk
from shared.messages.message import KEY, MessageKey, among
from shared.messages.tables import erased_messages, outbound_messages


def respelt(db: Connection, keys: list[MessageKey]) -> dict[MessageKey, str]:
    """The stored id for each key that is known only by its other spelling."""
    known = _known(db, [*keys, *map(_other, keys)])
    return {x: _other(x).message_id for x in keys if x not in known and _other(x) in known}


def as_stored(db: Connection, key: MessageKey) -> MessageKey:
    return _other(key) if respelt(db, [key]) else key


def to_erase(db: Connection, key: MessageKey) -> list[MessageKey]:
    known = _known(db, [key, _other(key)])
    # The relay drops the brackets, and its registration may still be in the queue.
    means_other = key not in known and (_other(key) in known or is_bracketed(key.message_id))
    return [_other(key), key] if means_other else [key]


def _known(db: Connection, keys: list[MessageKey]) -> set[MessageKey]:
    """Those that are stored, or were erased."""
    by_hash, column = {key.hash: key for key in keys}, erased_messages.c.message_hash
    erased = db.scalars(select(column).where(bulk.among(db, column, list(by_hash)))).all()
    stored = db.execute(select(*KEY).where(among(db, outbound_messages, keys)))
    return {MessageKey(*row) for row in stored} | {by_hash[each] for each in erased}


def _other(key: MessageKey) -> MessageKey:
    return MessageKey(key.tenant_id, other_spelling(key.message_id))
