"""The import commands. Each checks its whole file before it changes anything."""

import shutil
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import IO, Any

import click
from rich.console import Console
from rich.progress import track

from cli.backfill.runner import Runner
from cli.imports import conversions as from_rows
from cli.imports.sheet import BadRow, Sheet, Staging
from clickseal import InvalidInput
from shared.config.conversions import check_source
from shared.config.environment import load_settings
from shared.conversions.reading import NAMES
from shared.db.database import Database
from shared.links import tracking_codes
from shared.pipeline.storing import Policy

_CHUNK = 1000


@click.group("import")
def import_() -> None:
    """Read conversions or tracking codes from a CSV file."""


def _reads_a_sheet(command: Callable[..., None]) -> Callable[..., None]:
    for parameter in (
        click.option("--dry-run", is_flag=True, help="Check and count, and change nothing."),
        click.option("--encoding", help="If the file is not Unicode, such as cp1252."),
        click.option("--column", multiple=True, metavar="NAME=HEADER", help="May be repeated."),
        click.argument("file", type=click.File("rb")),
    ):
        command = parameter(command)
    return command


@import_.command()
@_reads_a_sheet
@click.option("--source", required=True, help="Who reported them, as in POSTBACK_KEYS.")
@click.option("--currency", help="For rows that name none, such as USD.")
@click.option("--decimal-mark", type=click.Choice([".", ","]), help="If the file doesn't show it.")
@click.option(
    "--date-order", type=click.Choice(["dmy", "mdy"]), help="If the file doesn't show it."
)
@click.option(
    "--same-txid", type=click.Choice(["add", "last"]), help="For several rows of one order."
)
def conversions(
    file: IO[bytes], column: Sequence[str], encoding: str | None, dry_run: bool, **options: Any
) -> None:
    """Import the columns click_id, txid, payout, amount, currency, status, type and date."""
    try:
        options["source"] = check_source(options["source"])
    except ValueError as error:
        raise click.BadParameter(f"{error}.", param_hint="--source") from None
    settings = load_settings(["DATABASE_URL", "REDIS_URL"])
    names = (*NAMES, "date")
    with _staging(file, names, ("txid", "click_id"), column, encoding) as (sheet, staged):
        notes = from_rows.stage(sheet, from_rows.Options(**options), settings, staged)
        runner = Runner(
            settings, "conversions", dry_run=dry_run, forward_to=Policy.of(settings).conversions_to
        )
        if not dry_run and not runner.has_worker():
            click.echo("No worker is running, so these will not be in its log.", err=True)
            runner.run_here(is_logged=False)
        runner.run_each(("\n".join(chunk.values()) for chunk in _progress(staged)), is_quiet=True)
    runner.counts.update(notes)
    runner.report("stored", "unchanged")


@import_.command()
@_reads_a_sheet
def codes(file: IO[bytes], column: Sequence[str], encoding: str | None, dry_run: bool) -> None:
    """Import the columns tracking_code and destination."""
    database, changed = Database(load_settings(["DATABASE_URL"]).database_url), 0
    names = ("tracking_code", "destination")
    with _staging(file, names, names[:1], column, encoding) as (sheet, staged):
        if "destination" not in sheet.columns:
            raise InvalidInput(
                'no column is called destination. Give --column destination="Its header".'
            )
        for line, row in sheet.rows():
            _stage_code(staged, line, row["tracking_code"], row["destination"])
        for chunk in _progress(staged):
            with database.writing(dry_run=dry_run) as db:
                changed += tracking_codes.set_destinations(db, chunk)
        prefix = "Dry run, nothing changed. " if dry_run else ""
        click.echo(f"{prefix}{changed:,} stored, {len(staged) - changed:,} unchanged")


def _stage_code(staged: Staging, line: int, code: str, destination: str) -> None:
    try:
        tracking_codes.check(code, destination)
    except InvalidInput as error:
        raise BadRow(line, error) from None
    if (earlier := staged.get(code)) and earlier[1] != destination:
        raise BadRow(line, f"its code has another destination on line {earlier[0]}")
    staged.put(code, line, destination)


@contextmanager
def _staging(
    file: IO[bytes],
    names: Sequence[str],
    needed: Sequence[str],
    columns: Sequence[str],
    encoding: str | None,
) -> Iterator[tuple[Sheet, Staging]]:
    given = {name.strip(): header for name, _, header in (each.partition("=") for each in columns)}
    if not all(given.values()) or not given.keys() <= set(names):
        raise InvalidInput(f"--column takes NAME=HEADER, with one of {', '.join(names)}.")
    # A copy, because the file is read more than once, and may be a pipe.
    with tempfile.TemporaryFile() as copy, closing(Staging()) as staged:
        shutil.copyfileobj(file, copy)
        copy.seek(0)
        sheet = Sheet(copy, {name: name for name in names} | given, needed, encoding)
        if missing := [header for name, header in given.items() if name not in sheet.columns]:
            raise InvalidInput(
                f"no column is called {missing[0]!r}. Some are {', '.join(sheet.unused[:20])}."
            )
        if sheet.unused:
            click.echo(f"Columns that are not read: {', '.join(map(repr, sheet.unused))}", err=True)
        yield sheet, staged


def _progress(staged: Staging) -> Iterator[dict[str, str]]:
    console, total = Console(stderr=True), -(-len(staged) // _CHUNK)
    chunks = staged.chunks(_CHUNK)
    yield from track(chunks, "Importing", total, console=console, disable=not console.is_terminal)
