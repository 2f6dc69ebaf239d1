"""Taking back a change. Each undo goes through its subject's store, and so is recorded too."""

from collections import Counter
from collections.abc import Callable, Collection, Sequence

import msgspec
from sqlalchemy import Connection

from shared.config.settings import Settings
from shared.conversions import undoing
from shared.history import history_store
from shared.history.change import ON_ONE_LINK, Action, Author, CannotUndo, Change, Fields
from shared.imports.importer import Backends
from shared.links import link_store, override_store
from shared.links.link import Link
from shared.links.loops import LinkLoop
from shared.links.signing_store import lock_links
from shared.pipeline.storing import Policy, add_postbacks

_UNDONE = "there is nothing to undo: it is already as it was before this change"


def undo(backends: Backends, change_id: str, by: Author, actions: Collection[Action]) -> Change:
    """Undo a change that has one of these actions, and return the new change.

    Raises `NoSuchChange`, `CannotUndo` or `CodeTaken`.
    """
    database = backends.database
    with database.reading() as db:
        change = history_store.find(db, change_id, actions)
    if change.action in _REFUSALS:
        raise CannotUndo(_REFUSALS[change.action])
    by = by._replace(undoes=change.id)
    if change.action is Action.CONVERSIONS_IMPORTED:
        _undo_import_of_conversions(backends, change, by)
    else:
        UNDOS[change.action](backends, change, by)
    with database.reading() as db:
        return history_store.undos_of(db, [change.id])[change.id]


def obstacle(db: Connection, change: Change) -> str:
    """Why a change can't be undone now, or "". Only `undo` checks an import or an override."""
    try:
        if change.action in ON_ONE_LINK and not _links_to_restore(db, [change]):
            return _UNDONE
    except (CannotUndo, link_store.CodeTaken, LinkLoop) as error:
        return str(error)
    return _REFUSALS.get(change.action, "")


def _undo_link(backends: Backends, change: Change, by: Author) -> None:
    with backends.database.writing() as db:
        lock_links(db)
        if not (links := _links_to_restore(db, [change], backends.settings)):
            raise CannotUndo(_UNDONE)
        link_store.restore(db, links, by)


def _undo_override(backends: Backends, change: Change, by: Author) -> None:
    with backends.database.writing() as db:
        override_store.undo(db, change, by)


def _undo_import_of_links(backends: Backends, change: Change, by: Author) -> None:
    """Check every link, then restore a chunk at a time. If it is cut short, a repeat finishes."""
    database = backends.database

    def to_restore(db: Connection, chunk: tuple[int, int]) -> dict[str, Fields | None]:
        return _links_to_restore(db, history_store.parts(db, change.id, chunk), backends.settings)

    with database.reading() as db:
        chunks = [x for x in history_store.chunks_of(db, change.id) if to_restore(db, x)]
    if not chunks:
        raise CannotUndo(_UNDONE)
    with database.writing() as db:
        entry = history_store.record(db, by, (Action.LINKS_RESTORED, change.subject, None, None))
    counts = Counter[str]()
    for chunk in chunks:
        with database.writing() as db:
            lock_links(db)
            links = to_restore(db, chunk)
            link_store.restore(db, links, by._replace(part_of=entry))
            counts.update("restored" if link else "deleted" for link in links.values())
            history_store.finish(db, entry, counts)


def _undo_import_of_conversions(backends: Backends, change: Change, by: Author) -> None:
    """Check every conversion, then undo a chunk at a time. If cut short, a repeat finishes."""
    database, forward_to = backends.database, Policy.of(backends.settings).conversions_to
    with database.reading() as db:
        import_id = undoing.import_id_of(db, change.id)
    if not sum(map(len, undoing.undos(database, import_id))):
        raise CannotUndo(_UNDONE)
    with database.writing() as db:
        entry = history_store.record(db, by, (Action.CONVERSIONS_UNDONE, change.subject, None, {}))
    after: Fields = {"source": (change.after or {}).get("source"), "restored": 0}
    for chunk in undoing.undos(database, import_id):
        backends.log(chunk)  # First, since a repeat can't find what is already undone.
        with database.writing() as db:
            add_postbacks(db, chunk, forward_to)
            after["restored"] += len(chunk)
            history_store.finish(db, entry, after)


def _links_to_restore(
    db: Connection, changes: Sequence[Change], settings: Settings | None = None
) -> dict[str, Fields | None]:
    """What each link was before its change, leaving out those that are so already."""
    current = link_store.find_many(db, [change.subject for change in changes])
    links: dict[str, Link | None] = {}
    for change in changes:
        before, after = msgspec.convert([change.before, change.after], list[Link | None])
        if (link := current.get(change.subject)) == after:
            links[change.subject] = before
        elif link != before:
            raise CannotUndo(f"the link {change.subject} has changed since. Undo that first")
    link_store.check_together(db, current, links, settings)
    return {change.subject: change.before for change in changes if change.subject in links}


UNDOS: dict[Action, Callable[[Backends, Change, Author], None]] = {
    **dict.fromkeys(ON_ONE_LINK, _undo_link),
    Action.LINKS_IMPORTED: _undo_import_of_links,
    Action.LINKS_RESTORED: _undo_import_of_links,
    Action.OVERRIDE_ADDED: _undo_override,
    Action.OVERRIDE_REMOVED: _undo_override,
}
"""How each change to links or overrides is undone."""

_REFUSALS = {
    Action.KEY_CREATED: "making a key can't be undone. Revoke it instead",
    Action.KEY_REVOKED: "a revoked key can't be brought back. Make a new one",
    Action.CONSENT_IMPORTED: "a change to consent can't be undone. Import the right choices",
    Action.CONVERSIONS_UNDONE: "this can't be undone. Import the file again instead",
}
