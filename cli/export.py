"""`clickseal export`: stream stored events."""

import csv
import io
import re
import sys
from collections.abc import Iterator

import click
from msgspec.structs import astuple

from shared.config.environment import load_settings
from shared.db import events
from shared.db.database import Database
from shared.event import FIELDS, Event, encode_lines
from shared.reports.filters import EventFilter
from shared.spreadsheet_cells import to_cell

_PAGE = 2000


def _filter_option(name: str) -> click.Option:
    dashed = re.sub("_|(?=[A-Z])", "-", name).lower()
    spellings = dict.fromkeys([f"--{dashed}", f"--{name}"])
    return click.Option([*spellings, name], metavar="VALUE")


@click.command(params=[_filter_option(name) for name in ("from", "to", *FIELDS)])
@click.option(
    "--format", "form", type=click.Choice(["jsonl", "csv"]), default="jsonl", show_default=True
)
def export(form: str, **filters: str | None) -> None:
    """Print stored events, oldest first, filtered by time and by any event field."""
    wanted = EventFilter.parse(
        {name: value for name, value in filters.items() if value is not None}
    )
    pages = _pages(Database(load_settings(["DATABASE_URL"]).database_url), wanted)
    for number, page in enumerate(pages):
        sys.stdout.buffer.write(
            _csv(page, with_header=not number) if form == "csv" else encode_lines(page)
        )
    sys.stdout.flush()


def _pages(database: Database, wanted: EventFilter) -> Iterator[list[Event]]:
    """Each page has its own short transaction, so that a slow reader holds nothing up."""
    after = None
    while True:
        with database.reading() as db:
            page = events.page(db, wanted.conditions(), after=after, limit=_PAGE)
        yield page
        if len(page) < _PAGE:
            return
        after = events.position(page[-1])


def _csv(page: list[Event], *, with_header: bool) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    if with_header:
        writer.writerow(FIELDS)
    writer.writerows(map(_cell, astuple(event)) for event in page)
    return text.getvalue().encode()


def _cell(value: str | bool | tuple[str, ...] | None) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return to_cell(" ".join(value) if isinstance(value, tuple) else value or "")
