"""The import commands. Each checks its whole file before it changes anything."""

import shutil
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from typing import IO, Any, TypeVar

import click
from rich.console import Console
from rich.progress import track

from cli.backfill.runner import DRY_RUN, Runner
from clickseal import InvalidInput
from shared.config.conversions import check_source
from shared.config.environment import load_settings
from shared.conversions import money
from shared.db.database import Database
from shared.imports import codes as code_files
from shared.imports import consent as consent_files
from shared.imports.conversions import check_file
from shared.imports.rows import COLUMNS, STATUSES, Options
from shared.imports.sheet import CsvFile
from shared.imports.staging import Staging
from shared.imports.storing import Preview, preview, queue_for_log
from shared.pipeline.spool import Spool
from shared.pipeline.storing import Policy
from shared.redis.client import connect_redis

_Chunk = TypeVar("_Chunk")


@click.group("import")
def import_() -> None:
    """Read conversions, tracking codes or recipients' consent from a CSV file."""


def _reads_a_sheet(command: Callable[..., None]) -> Callable[..., None]:
    for parameter in (
        click.option("--dry-run", is_flag=True, help="Check and count, and change nothing."),
        click.option("--encoding", help="If the file is not Unicode, such as cp1252."),
        click.option(
            "--column",
            multiple=True,
            metavar="NAME=HEADER",
            help="May be repeated. NAME= ignores a column.",
        ),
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
@click.option("--status", multiple=True, metavar="WORD=approved", help="What a status word means.")
def conversions(
    file: IO[bytes],
    column: Sequence[str],
    status: Sequence[str],
    encoding: str | None,
    dry_run: bool,
    **given: Any,
) -> None:
    """Import Shopify's orders, Stripe's payments, or a file with the columns click_id, txid,
    payout, amount, currency, status, type, line, refunded, date and changed_at."""
    try:
        given["source"] = check_source(given["source"])
    except ValueError as error:
        raise click.BadParameter(f"{error}.", param_hint="--source") from None
    options = Options(columns=_columns(column, COLUMNS), statuses=_statuses(status), **given)
    settings = load_settings(["DATABASE_URL", "REDIS_URL"])
    with _opened(file, encoding) as (csv, staging), closing(Database(settings.database_url)) as db:
        checked = check_file(csv, options, settings, db, staging)
        if checked.export:
            click.echo(f"Reading {checked.export}.", err=True)
        _say_unused(checked.unused_columns)
        chunks = _progress(staging.chunks(), staging.chunk_count)
        if dry_run:
            _show(preview(db, chunks), checked.notes)
            return
        runner = Runner(
            settings, "conversions", dry_run=False, forward_to=Policy.of(settings).conversions_to
        )
        if not runner.has_worker():
            click.echo("No worker is running, so these will not be in its log.", err=True)
            runner.run_here(is_logged=False)
        runner.run_each(chunks, is_quiet=True)
    runner.counts.update(checked.notes)
    runner.report("stored", "unchanged")


@import_.command()
@_reads_a_sheet
def codes(file: IO[bytes], column: Sequence[str], encoding: str | None, dry_run: bool) -> None:
    """Import the columns tracking_code and destination, and any of short, title, campaign, rid,
    pid, pl, expires_at, expired_destination and rules."""
    database = Database(load_settings(["DATABASE_URL"]).database_url)
    with _opened(file, encoding) as (csv, staging):
        _say_unused(code_files.check_file(csv, _columns(column, code_files.COLUMNS), staging))
        new, changed, unchanged = code_files.preview(database, code_files.chunks(staging))
        if not dry_run:
            code_files.store(database, _progress(code_files.chunks(staging), staging.chunk_count))
    _say_counts(new + changed, unchanged, dry_run=dry_run)


@import_.command()
@_reads_a_sheet
@click.option("--tenant-id", help="Whose recipients they are, if no column says.")
def consent(
    file: IO[bytes],
    column: Sequence[str],
    encoding: str | None,
    dry_run: bool,
    tenant_id: str | None,
) -> None:
    """Import the columns recipient and tracking (both, opens, clicks or none), and tenant_id."""
    settings = load_settings(["DATABASE_URL", "REDIS_URL", "LOG_SALT"])
    columns = _columns(column, consent_files.COLUMNS)
    with (
        _opened(file, encoding) as (csv, staging),
        closing(Database(settings.database_url)) as database,
        closing(connect_redis(settings.redis_url)) as redis,
    ):
        _say_unused(consent_files.check_file(csv, columns, tenant_id, settings, staging))
        chunks = _progress(staging.chunks(), staging.chunk_count)
        log = partial(queue_for_log, Spool(settings), redis)
        counts = consent_files.store(database, chunks, settings, log, dry_run=dry_run)
    _say_counts(counts["stored"], counts["unchanged"], dry_run=dry_run)


def _say_counts(stored: int, unchanged: int, *, dry_run: bool) -> None:
    prefix = DRY_RUN if dry_run else ""
    click.echo(f"{prefix}{stored:,} stored, {unchanged:,} unchanged")


def _columns(options: Sequence[str], names: Sequence[str]) -> dict[str, str]:
    pairs = [each.partition("=") for each in options]
    if not all(name.strip() in names and equals for name, equals, _ in pairs):
        raise InvalidInput(f"--column takes NAME=HEADER, with one of {', '.join(names)}.")
    return {name.strip(): header.strip() for name, _, header in pairs}


def _statuses(options: Sequence[str]) -> dict[str, str]:
    pairs = (each.lower().rpartition("=") for each in options)
    statuses = {word.strip(): status.strip() for word, _, status in pairs}
    if not all(word and status in STATUSES for word, status in statuses.items()):
        raise InvalidInput(f"--status takes WORD=STATUS, with one of {', '.join(STATUSES)}.")
    return statuses


@contextmanager
def _opened(file: IO[bytes], encoding: str | None) -> Iterator[tuple[CsvFile, Staging]]:
    # A copy, because the file is read more than once, and may be a pipe.
    with tempfile.TemporaryFile() as copy, closing(Staging()) as staging:
        shutil.copyfileobj(file, copy)
        yield CsvFile(copy, encoding), staging


def _say_unused(columns: Sequence[str]) -> None:
    if columns:
        click.echo(f"Columns that are not read: {', '.join(map(repr, columns))}", err=True)


def _show(result: Preview, notes: dict[str, int]) -> None:
    counts = ", ".join(f"{n:,} {name}" for name, n in (result.counts | notes).items())
    click.echo(DRY_RUN + counts)
    for (status, currency), change in sorted(result.changes.items()):
        sums = [
            f"{name} {'+' * (value > 0)}{money.show(value, currency)}"
            for name, value in change.sums.items()
            if value
        ]
        if sums or change.conversions:
            figures = ", ".join([f"conversions {change.conversions:+,}", *sums])
            click.echo(f"  {status} {currency}".rstrip() + f": {figures}")


def _progress(chunks: Iterable[_Chunk], total: int) -> Iterator[_Chunk]:
    console = Console(stderr=True)
    yield from track(chunks, "Importing", total, console=console, disable=not console.is_terminal)
