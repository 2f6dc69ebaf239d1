"""Reading, changing and listing links. The API, the dashboard and imports all come here."""

import secrets
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import msgspec
from sqlalchemy import ColumnElement, Connection, Row, Select, func, select

from clickseal import InvalidInput
from clickseal.single_use import TRACKING_CODE, check_tracking_code
from shared.db import bulk
from shared.links.link import Link, LinkChange, changed
from shared.links.signing_store import lock_links, next_revision
from shared.links.tables import tracking_codes

# No letters or digits that look alike in print, and no vowels to make words of.
_ALPHABET, _CODE_LENGTH = "23456789bcdfghjkmnpqrstvwxz", 7
_columns = tracking_codes.c
_LIVE = select(tracking_codes).where(_columns.destination.is_not(None))


class CodeTaken(InvalidInput):
    """Another link has this code, or a short link has it in another letter case."""

    def __init__(self, tracking_code: str, owner: str) -> None:
        case = "" if tracking_code == owner else ", and short links ignore letter case"
        super().__init__(f"the code {owner} is taken{case}")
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


def find_short(db: Connection, code: str) -> Link | None:
    """The short link with this code, in any letter case."""
    if not TRACKING_CODE.fullmatch(code):
        return None
    return next(iter(_fetch(db, _LIVE.where(_columns.short_code == code.lower()))), None)


def _unused_code(db: Connection) -> str:
    while True:
        code = "".join(secrets.choice(_ALPHABET) for _ in range(_CODE_LENGTH))
        if not find(db, code) and not find_short(db, code):
            return code


def create(db: Connection, tracking_code: str | None, fields: LinkChange) -> Link:
    """Make a link, with a random code if none is given. Raises `CodeTaken` if it exists."""
    lock_links(db)
    if tracking_code and find(db, tracking_code):
        raise CodeTaken(tracking_code, tracking_code)
    return change(db, tracking_code or _unused_code(db), fields)


def change(db: Connection, tracking_code: str, fields: LinkChange) -> Link:
    """Make or change a link. Raises `InvalidInput`, which may be a `CodeTaken`."""
    lock_links(db)
    [(old, new)] = plan(db, {check_tracking_code(tracking_code): fields})
    _save(db, {tracking_code: new} if new != old else {})
    return new


def change_many(db: Connection, changes: Mapping[str, LinkChange]) -> int:
    """Returns how many links were made or changed."""
    lock_links(db)
    different = {new.tracking_code: new for old, new in plan(db, changes) if new != old}
    _save(db, different)
    return len(different)


def plan(db: Connection, changes: Mapping[str, LinkChange]) -> list[tuple[Link | None, Link]]:
    """Each link before and after its change. It raises what `change` would, but writes nothing."""
    wanted = _LIVE.where(bulk.among(db, _columns.tracking_code, list(changes)))
    old = {link.tracking_code: link for link in _fetch(db, wanted)}
    new = {code: changed(code, old.get(code), changes[code]) for code in changes}
    _check_letter_case(db, new)
    return [(old.get(code), new[code]) for code in changes]


def delete(db: Connection, tracking_code: str) -> None:
    lock_links(db)
    if find(db, check_tracking_code(tracking_code)):
        _save(db, {tracking_code: None})


def by_code(db: Connection, *, limit: int, cursor: str = "", search: str = "") -> LinkPage:
    """A page of all links, in the order of their codes."""
    if cursor and not TRACKING_CODE.fullmatch(cursor):
        raise InvalidInput("cursor must be the next_cursor of an earlier page")
    query = _LIVE.where(_columns.tracking_code > cursor, *_matching(search))
    found = _fetch(db, query.order_by(_columns.tracking_code).limit(limit + 1))
    return LinkPage(found[:limit], found[limit - 1].tracking_code if found[limit:] else None)


def latest(
    db: Connection, *, limit: int, cursor: str = "", search: str = "", only_short: bool = False
) -> LinkPage:
    """A page of links, starting with the one that was made or changed last.

    Each word of `search` must be in the link's code, title, labels or main destination.
    """
    query = _LIVE.where(*_matching(search))
    if cursor:
        if not (cursor.isascii() and cursor.isdigit() and len(cursor) < 19):
            raise InvalidInput("cursor must be the next_cursor of an earlier page")
        query = query.where(_columns.revision < int(cursor))
    if only_short:
        query = query.where(_columns.short_code.is_not(None))
    rows = db.execute(query.order_by(_columns.revision.desc()).limit(limit + 1)).all()
    next_cursor = str(rows[limit - 1].revision) if rows[limit:] else None
    return LinkPage([_link_of(row) for row in rows[:limit]], next_cursor)


def changes_since(
    db: Connection, revision: int, limit: int, *, newest_first: bool = False
) -> list[Revised]:
    order = _columns.revision
    query = select(tracking_codes).where(order > revision).limit(limit)
    return [
        Revised(row.tracking_code, _link_of(row) if row.destination else None, row.revision)
        for row in db.execute(query.order_by(order.desc() if newest_first else order))
    ]


def _matching(search: str) -> Iterable[ColumnElement[bool]]:
    keywords = func.coalesce(_columns.keywords, "", type_=_columns.keywords.type)
    text = func.lower(_columns.tracking_code + " " + _columns.destination + " " + keywords)
    words = search.replace("\0", " ").lower().split()[:10]
    return [text.contains(word, autoescape=True) for word in words]


def _check_letter_case(db: Connection, links: Mapping[str, Link]) -> None:
    if not (codes := [code for code, link in links.items() if link.short]):
        return
    same = bulk.among(db, _columns.short_code, [code.lower() for code in codes])
    stored = [link.tracking_code for link in _fetch(db, _LIVE.where(same))]
    owners = {code.lower(): code for code in stored if code not in links or links[code].short}
    for code in codes:
        if (owner := owners.setdefault(code.lower(), code)) != code:
            raise CodeTaken(code, owner)


def _save(db: Connection, links: Mapping[str, Link | None]) -> None:
    if not links:
        return
    first = next_revision(db, len(links)) - len(links) + 1
    rows = [
        _row_of(link) | {"tracking_code": code, "revision": revision}
        for revision, (code, link) in enumerate(links.items(), first)
    ]
    bulk.save(db, tracking_codes, rows, [x.key for x in _columns if not x.primary_key])


def _row_of(link: Link | None) -> dict[str, Any]:
    if link is None:
        return {}
    options = msgspec.to_builtins(link)
    del options["tracking_code"], options["destination"]
    return {
        "destination": link.destination,
        "short_code": link.tracking_code.lower() if link.short else None,
        "options": msgspec.json.encode(options).decode() if options else None,
        "keywords": " ".join([link.title or "", *link.labels.values()]).strip().lower() or None,
    }


def _link_of(row: Row[*tuple[Any, ...]]) -> Link:
    if not row.options:
        return Link(row.tracking_code, row.destination)
    own = {"tracking_code": row.tracking_code, "destination": row.destination}
    return msgspec.convert(msgspec.json.decode(row.options) | own, Link)


def _fetch(db: Connection, query: Select[*tuple[Any, ...]]) -> list[Link]:
    return [_link_of(row) for row in db.execute(query)]
