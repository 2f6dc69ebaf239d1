"""Reading, changing and listing links. The API, the dashboard and imports all come here."""

import secrets
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import ColumnElement, Connection, Row, Select, Subquery, case, select

from clickseal import InvalidInput
from clickseal.single_use import TRACKING_CODE, check_tracking_code
from shared import timestamps
from shared.config.settings import Settings
from shared.db import bulk
from shared.history import history_store
from shared.history.change import COMMAND, Action, Author, Fields
from shared.links.addresses import is_route
from shared.links.link import Link, LinkChange, changed
from shared.links.link_search import Search
from shared.links.loops import check_loops
from shared.links.mistakes import check_changes
from shared.links.signing_store import lock_links, next_revision
from shared.links.splits import split_hash
from shared.links.tables import link_addresses, tracking_codes
from shared.timestamps import Timestamp

# No letters or digits that look alike in print, and no vowels to make words of.
_ALPHABET, _CODE_LENGTH = "23456789bcdfghjkmnpqrstvwxz", 7
_SPARE_LEADERS = 1000  # For deleted links, whose clicks stay.
_columns = tracking_codes.c
_LIVE = select(tracking_codes).where(_columns.destination.is_not(None))


class CodeTaken(InvalidInput):
    """Another link has this link's code, in some letter case, or one of its addresses is taken."""

    def __init__(self, tracking_code: str, owner: str, address: str = "") -> None:
        case = "" if tracking_code == owner else ", and short links ignore letter case"
        of_address = f"the address {address} is taken by {owner}"
        super().__init__(of_address if address else f"the code {owner} is taken{case}")
        self.tracking_code = tracking_code


class LinkPage(NamedTuple):
    links: list[Link]
    next_cursor: str | None


class Revised(NamedTuple):
    tracking_code: str
    link: Link | None
    """`None` once deleted."""
    revision: int


def find(db: Connection, tracking_code: str) -> Link | None:
    if not TRACKING_CODE.fullmatch(tracking_code):
        return None
    return next(iter(_fetch(db, _LIVE.where(_columns.tracking_code == tracking_code))), None)


def find_many(db: Connection, codes: Sequence[str]) -> dict[str, Link]:
    wanted = _LIVE.where(bulk.among(db, _columns.tracking_code, codes))
    return {link.tracking_code: link for link in _fetch(db, wanted)}


def find_short(db: Connection, code: str) -> Link | None:
    """The short link with this code, in any letter case."""
    if not TRACKING_CODE.fullmatch(code):
        return None
    return next(iter(_fetch(db, _LIVE.where(_columns.short_code == code.lower()))), None)


def find_shorts(db: Connection, codes: Sequence[str]) -> dict[str, Link]:
    """The short links with these codes in any letter case, by their codes in lower case."""
    same = bulk.among(db, _columns.short_code, [code.lower() for code in codes])
    return {link.tracking_code.lower(): link for link in _fetch(db, _LIVE.where(same))}


def find_at(db: Connection, addresses: Sequence[str]) -> dict[str, Link]:
    """The links that have these addresses, by address."""
    wanted = bulk.among(db, link_addresses.c.address, addresses)
    codes = db.scalars(select(link_addresses.c.tracking_code).where(wanted)).all()
    owners = {x: link for link in find_many(db, codes).values() for x in link.addresses}
    return {address: owners[address] for address in addresses if address in owners}


def has_addresses(db: Connection) -> bool:
    return bool(db.execute(select(link_addresses).limit(1)).first())


def was_deleted(db: Connection, tracking_code: str) -> bool:
    """Whether a deleted link had this code. Its clicks and its partners' keys still name it."""
    deleted = select(tracking_codes).where(_columns.destination.is_(None))
    return bool(db.execute(deleted.where(_columns.tracking_code == tracking_code)).first())


def split_since(db: Connection, link: Link) -> Timestamp | None:
    """When the link's split began, or `None` if that is unknown."""
    query = select(_columns.split_since).where(
        _columns.tracking_code == link.tracking_code,
        _columns.split_hash == (split_hash(link) or ""),
    )
    since: Timestamp | None = db.scalar(query)
    return since


def date_split(db: Connection, tracking_code: str) -> None:
    """Count the link's split from now, if its start is unknown."""
    lock_links(db)
    if link := find(db, tracking_code):
        _write(db, {tracking_code: link}, {})


def _unused_code(db: Connection) -> str:
    while True:
        code = "".join(secrets.choice(_ALPHABET) for _ in range(_CODE_LENGTH))
        if not find(db, code) and not find_short(db, code):
            return code


def create(
    db: Connection,
    tracking_code: str | None,
    fields: LinkChange,
    by: Author = COMMAND,
    settings: Settings | None = None,
) -> Link:
    """Make a link, with a random code if none is given. Raises `CodeTaken` if it exists."""
    lock_links(db)
    if tracking_code and find(db, tracking_code):
        raise CodeTaken(tracking_code, tracking_code)
    return change(db, tracking_code or _unused_code(db), fields, by, settings)


def change(
    db: Connection,
    tracking_code: str,
    fields: LinkChange,
    by: Author = COMMAND,
    settings: Settings | None = None,
) -> Link:
    """Make or change a link. Raises `InvalidInput`, which may be a `CodeTaken`."""
    lock_links(db)
    [(old, new)] = plan(db, {check_tracking_code(tracking_code): fields}, settings)
    check_changes(old, new)
    _save(db, {tracking_code: new} if new != old else {}, by)
    return new


def change_many(
    db: Connection,
    changes: Mapping[str, LinkChange],
    by: Author = COMMAND,
    settings: Settings | None = None,
) -> int:
    """Returns how many links were made or changed."""
    lock_links(db)
    different = {new.tracking_code: new for old, new in plan(db, changes, settings) if new != old}
    _save(db, different, by)
    return len(different)


def plan(
    db: Connection, changes: Mapping[str, LinkChange], settings: Settings | None = None
) -> list[tuple[Link | None, Link]]:
    """Each link before and after its change. It raises what `change` would, but writes nothing."""
    old = find_many(db, list(changes))
    new = {code: changed(code, old.get(code), changes[code]) for code in changes}
    check_together(db, old, new, settings)
    return [(old.get(code), new[code]) for code in changes]


def delete(db: Connection, tracking_code: str, by: Author = COMMAND) -> None:
    lock_links(db)
    if find(db, check_tracking_code(tracking_code)):
        _save(db, {tracking_code: None}, by)


def restore(db: Connection, earlier: Mapping[str, Fields | None], by: Author) -> None:
    """Put links back as the history has them. The caller has locked and checked them."""
    _save(db, msgspec.convert(earlier, dict[str, Link | None]), by, earlier)


def by_code(db: Connection, *, limit: int, search: Search, cursor: str = "") -> LinkPage:
    """A page of all links, in the order of their codes."""
    if cursor and not TRACKING_CODE.fullmatch(cursor):
        raise InvalidInput("cursor must be the next_cursor of an earlier page")
    query = _LIVE.where(_columns.tracking_code > cursor, *search.conditions())
    found = _fetch(db, query.order_by(_columns.tracking_code).limit(limit + 1))
    return LinkPage(found[:limit], found[limit - 1].tracking_code if found[limit:] else None)


def ranked(
    db: Connection, *, limit: int, search: Search, cursor: str = "", clicks: Subquery | None = None
) -> LinkPage:
    """A page of links: those with the most `clicks` first, and otherwise the newest.

    `clicks` has the columns `key` and `clicks`, as `clicks_by_code` gives them.
    """
    if cursor and not (cursor.isascii() and cursor.isdigit() and len(cursor) < 19):
        raise InvalidInput("cursor must be the next_cursor of an earlier page")
    offset, newest = int(cursor or 0), (_columns.created_at.desc(), _columns.revision.desc())
    page = _LIVE.where(*search.conditions()).offset(offset).limit(limit + 1)
    found = []
    if clicks is not None and not search.conditions():
        # Joining only the leaders is several times faster, and nearly always fills the page.
        top = select(clicks).where(clicks.c.clicks > 0).order_by(*_most_first(clicks))
        leaders = top.limit(offset + limit + _SPARE_LEADERS).subquery()
        joined = page.join(leaders, leaders.c.key == _columns.tracking_code)
        found = _fetch(db, joined.order_by(*_most_first(leaders)))
    if not found[limit:]:
        if clicks is not None:
            is_clicked = (clicks.c.key == _columns.tracking_code) & (clicks.c.clicks > 0)
            page = page.outerjoin(clicks, is_clicked).order_by(*_most_first(clicks))
        found = _fetch(db, page.order_by(*newest))
    return LinkPage(found[:limit], str(offset + limit) if found[limit:] else None)


def changes_since(
    db: Connection, revision: int, limit: int, *, newest_first: bool = False
) -> list[Revised]:
    order = _columns.revision
    query = select(tracking_codes).where(order > revision).limit(limit)
    return [
        Revised(row.tracking_code, _link_of(row) if row.destination else None, row.revision)
        for row in db.execute(query.order_by(order.desc() if newest_first else order))
    ]


def _most_first(clicks: Subquery) -> tuple[ColumnElement[Any], ...]:
    return clicks.c.clicks.desc().nulls_last(), clicks.c.key


def check_together(
    db: Connection,
    old: Mapping[str, Link],
    new: Mapping[str, Link | None],
    settings: Settings | None,
) -> None:
    """Raise `CodeTaken` or `LinkLoop` if these changes don't fit with the other links.

    Without `settings`, the service's own hosts are unknown, and only loops by address are found.
    """
    _check_letter_case(db, new)
    _check_addresses(db, new, settings)
    check_loops(old, new, settings, partial(find_at, db), partial(find_shorts, db))


def _check_addresses(
    db: Connection, new: Mapping[str, Link | None], settings: Settings | None
) -> None:
    wanted = [(x, code) for code, link in new.items() if link for x in link.addresses]
    stored = find_at(db, [address for address, _ in wanted]) if wanted else {}
    owners = {x: link.tracking_code for x, link in stored.items() if link.tracking_code not in new}
    for address, code in wanted:
        if (owner := owners.setdefault(address, code)) != code:
            raise CodeTaken(code, f"the link {owner}", address)
        if address not in stored and is_route(address, settings):
            raise CodeTaken(code, "one of the service's own routes", address)


def _check_letter_case(db: Connection, links: Mapping[str, Link | None]) -> None:
    """Raise `CodeTaken` if saving these would give two short links one code."""
    if not (codes := {code: None for code, link in links.items() if link and link.short}):
        return
    stored = [link.tracking_code for link in find_shorts(db, list(codes)).values()]
    owners = {code.lower(): code for code in stored if code not in links or code in codes}
    for code in codes:
        if (owner := owners.setdefault(code.lower(), code)) != code:
            raise CodeTaken(code, owner)


def _save(
    db: Connection,
    links: Mapping[str, Link | None],
    by: Author,
    earlier: Mapping[str, Fields | None] = {},
) -> None:
    """Write the links and their history. A deleted link's entry keeps its dates, for `restore`."""
    if not links:
        return
    stored = db.execute(_LIVE.where(bulk.among(db, _columns.tracking_code, list(links))))
    rows = {row.tracking_code: row for row in stored}
    _write(db, links, earlier)
    _index_addresses(db, links)
    history_store.record(db, by, *(_entry(x, rows.get(x), link) for x, link in links.items()))


def _entry(code: str, row: Row[Any] | None, new: Link | None) -> history_store.Entry:
    if not row:
        return Action.LINK_CREATED, code, None, new
    old = _link_of(row)
    if new:
        return Action.LINK_CHANGED, code, old, new
    is_known = row.split_hash and row.split_hash == split_hash(old)
    dates = {"listed_at": row.created_at, "split_since": row.split_since if is_known else None}
    return Action.LINK_DELETED, code, msgspec.to_builtins(old) | dates, None


def _write(
    db: Connection, links: Mapping[str, Link | None], earlier: Mapping[str, Fields | None]
) -> None:
    first = next_revision(db, len(links)) - len(links) + 1
    now = timestamps.now()
    rows = [
        _row_of(link)
        | _dates_of(link, earlier.get(code) or {}, now)
        | {"tracking_code": code, "revision": revision}
        for revision, (code, link) in enumerate(links.items(), first)
    ]
    insert = bulk.insert_rows(db, tracking_codes, rows)
    new = {x.key: insert.excluded[x.key] for x in _columns if not x.primary_key}
    is_kept = {
        "created_at": _columns.destination.is_not(None) & (new["created_at"] == now),
        "split_since": (_columns.split_hash == new["split_hash"])
        & _columns.split_since.is_not(None),
    }
    kept = {name: case((is_kept[name], _columns[name]), else_=new[name]) for name in is_kept}
    db.execute(insert.on_conflict_do_update(index_elements=["tracking_code"], set_=new | kept))


def _dates_of(link: Link | None, earlier: Fields, now: Timestamp) -> dict[str, Any]:
    created_at = (link and link.created_at) or earlier.get("listed_at", now)
    return {"created_at": created_at, "split_since": earlier.get("split_since", now)}


def _index_addresses(db: Connection, links: Mapping[str, Link | None]) -> None:
    theirs = bulk.among(db, link_addresses.c.tracking_code, list(links))
    db.execute(link_addresses.delete().where(theirs))
    live = filter(None, links.values())
    rows = [
        {"address": x, "tracking_code": link.tracking_code} for link in live for x in link.addresses
    ]
    bulk.save(db, link_addresses, rows, ["tracking_code"])


def _row_of(link: Link | None) -> dict[str, Any]:
    if link is None:
        return {}
    options = msgspec.to_builtins(link)
    del options["tracking_code"], options["destination"]
    words = [link.title or "", *link.labels.values(), *link.tags, *link.addresses]
    return {
        "destination": link.destination,
        "short_code": link.tracking_code.lower() if link.short else None,
        "options": msgspec.json.encode(options).decode() if options else None,
        "keywords": " ".join(words).strip().lower() or None,
        "split_hash": split_hash(link),
    }


def _link_of(row: Row[*tuple[Any, ...]]) -> Link:
    if not row.options:
        return Link(row.tracking_code, row.destination)
    own = {"tracking_code": row.tracking_code, "destination": row.destination}
    return msgspec.convert(msgspec.json.decode(row.options) | own, Link)


def _fetch(db: Connection, query: Select[*tuple[Any, ...]]) -> list[Link]:
    return [_link_of(row) for row in db.execute(query)]
