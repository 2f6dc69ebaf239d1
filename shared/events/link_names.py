"""Links' names and pages, so that reports can show them. Events and logs hold only the host."""

import re
from collections.abc import Mapping, Sequence
from urllib.parse import unquote

from sqlalchemy import Connection

from shared.db import bulk
from shared.events.event import Decision, Event, storable_text
from shared.events.tables import link_labels

_ESCAPED_LETTERS = re.compile(r"(?:%[89A-Fa-f][0-9A-Fa-f])+")
_LETTER = r"(?:[^\W\d_]|%[89A-F][0-9A-F])"
_ADDRESS = re.compile(
    rf"""(?<![^/?&=;,:…]) [^/?&=;,:…]+?  # From the start of a segment or a value.
        (?:@|%40|%2540)
        (?!\dx\.)  # An image, such as logo@2x.png.
        (?:(?:{_LETTER}|[\d_-])++(?:\.|%2E))+ {_LETTER}{{2}} (?:{_LETTER}|[\d-])*+""",
    re.VERBOSE | re.IGNORECASE,
)


def without_addresses(path: str) -> str:
    """A link's path and parameters, with `…` for each email address."""
    return _ADDRESS.sub("…", path) if "@" in path or "%" in path else path


def name_links(db: Connection, new: Sequence[Event], paths: Mapping[str, str]) -> None:
    """Store links' names. A log has no paths, so a host names the link until a path arrives."""
    hosts = {
        event.link_hash: event.destination_host
        for event in new
        if event.link_hash and event.destination_host and event.decision is not Decision.BLOCK
    }
    rows = [_row(link_hash, hosts[link_hash], paths.get(link_hash)) for link_hash in sorted(hosts)]
    if rows:
        upsert = bulk.insert_rows(db, link_labels, rows)
        offered = upsert.excluded
        db.execute(
            upsert.on_conflict_do_update(
                index_elements=["link_hash"],
                set_={"label": offered.label, "page": offered.page},
                where=offered.page.is_not(None) & offered.page.is_distinct_from(link_labels.c.page),
            )
        )


def _row(link_hash: str, host: str, path: str | None) -> dict[str, str | None]:
    """`path` has the parameters that REPORT_QUERY_PARAMS names."""
    path = path and without_addresses(path)  # An older version may have queued it.
    label = host + (path or "").partition("?")[0]
    page = path and storable_text(host + _ESCAPED_LETTERS.sub(_readable, path))
    return {"link_hash": link_hash, "label": storable_text(label), "page": page or None}


def _readable(escapes: re.Match[str]) -> str:
    text = unquote(escapes[0])
    return text if text.isprintable() and "\ufffd" not in text else escapes[0]
