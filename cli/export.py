"""`clickseal export`: stream stored events."""

import re
import sys
from collections.abc import Iterator

import click
from msgspec.structs import astuple

from shared.config.environment import load_settings
from shared.db.database import Database
from shared.events import event_store
from shared.events.event import FIELDS, Event, encode_lines
from shared.reports.events.clickhouse_reader import ClickHouseReader, reader_of
from shared.reports.events.source import Paging
from shared.reports.filters import EventFilter
from shared.reports.reader import ReportReader
from shared.spreadsheet_cells import to_csv
from shared.totals.dimensions import FILTERS

_PAGE = 2000
_QUERY_SECONDS = 600


def _filter_option(name: str) -> click.Option:
    dashed = re.sub("_|(?=[A-Z])", "-", name).lower()
    spellings = dict.fromkeys([f"--{dashed}", f"--{name}"])
    return click.Option([*spellings, name], metavar="VALUE", multiple=True)


@click.command(params=[_filter_option(name) for name in ("from", "to", "tz", *FILTERS)])
@click.option(
    "--format", "form", type=click.Choice(["jsonl", "csv"]), default="jsonl", show_default=True
)
@click.option("--excel", is_flag=True, help="Write a CSV that Excel opens rightly.")
def export(form: str, excel: bool, **filters: tuple[str, ...]) -> None:
    """Print stored events, oldest first, filtered by time and by any event field."""
    settings = load_settings(["DATABASE_URL"])
    given = {name: values for name, values in filters.items() if values}
    wanted = EventFilter.parse(given, settings.report_timezone)
    pages = _pages(Database(settings.database_url), reader_of(settings), wanted)
    for number, page in enumerate(pages):
        if form == "csv" or excel:
            header = [] if number else [FIELDS]
            rows = [[_text(value) for value in astuple(event)] for event in page]
            sys.stdout.buffer.write(
                to_csv([*header, *rows], for_excel=excel, starts_file=not number)
            )
        else:
            sys.stdout.buffer.write(encode_lines(page))
    sys.stdout.flush()


def _pages(
    database: Database, clickhouse: ClickHouseReader | None, wanted: EventFilter
) -> Iterator[list[Event]]:
    """Yield pages of events, each in its own transaction, so that a slow pipe blocks no writer."""
    after = None
    while True:
        with database.reading() as db:
            reader = ReportReader(db, clickhouse, _QUERY_SECONDS)
            page = reader.events.page(wanted, Paging(_PAGE, after=after, newest_first=False))
        yield page
        if len(page) < _PAGE:
            return
        after = event_store.position(page[-1])


def _text(value: str | bool | tuple[str, ...] | None) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return " ".join(value) if isinstance(value, tuple) else value or ""
