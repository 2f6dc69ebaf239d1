"""The import commands. Each checks its whole file before it changes anything."""

import shutil
import tempfile
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from itertools import groupby
from operator import attrgetter
from typing import IO, Any

import click
from rich.console import Console
from rich.progress import track

from cli.backfill.runner import DRY_RUN, Runner
from clickseal import InvalidInput
from shared.config.conversions import check_source
from shared.config.environment import load_settings
from shared.config.settings import Settings
from shared.conversions import money
from shared.db.database import Database
from shared.imports.account import Account
from shared.imports.importer import Backends, Options, Summary
from shared.imports.rows import STATUSES
from shared.imports.runner import IMPORTERS, run_import
from shared.messages.message import Tracking
from shared.pipeline.storing import Policy
from shared.redis.client import connect_redis


@click.group("import")
def import_() -> None:
    """Read conversions, links or recipients' consent from a CSV or .xlsx file."""


_date_order = click.option(
    "--date-order", type=click.Choice(["dmy", "mdy"]), help="If the file doesn't show it."
)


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
@_date_order
@click.option(
    "--same-txid", type=click.Choice(["add", "last"]), help="For several rows of one order."
)
@click.option("--ledger/--no-ledger", default=None, help="Whether each row is a movement of money.")
@click.option(
    "--sums", type=click.Choice(["gross", "net"]), help="Amounts are before or after refunds."
)
@click.option("--status", multiple=True, metavar="WORD=approved", help="What a status word means.")
def conversions(file: IO[bytes], source: str, status: Sequence[str], **given: Any) -> None:
    """Import an export from Shopify, Stripe, Rakuten or Amazon, or a file with the columns
    click_id, txid, payout, amount, currency, status, type, line, refunded, date and changed_at."""
    try:
        source = check_source(source)
    except ValueError as error:
        raise click.BadParameter(f"{error}.", param_hint="--source") from None
    options = _options("conversions", source=source, statuses=_statuses(status), **given)
    settings = load_settings(["DATABASE_URL", "REDIS_URL"])
    forward_to = Policy.of(settings).conversions_to
    runner = Runner(settings, "conversions", dry_run=False, forward_to=forward_to)
    if options.dry_run:
        _import(file, options, settings)
    elif runner.has_worker():
        _import(file, options, settings, worker=lambda lines: runner.run_step(lines)["counts"])
    else:
        click.echo("No worker is running, so these will not be in its log.", err=True)
        _import(file, options, settings)


@import_.command()
@_reads_a_sheet
@_date_order
@click.option("--domain", help="The links' host, if the file has none, such as go.shop.example.")
@click.option("--skip-bad", is_flag=True, help="List the bad rows, and import the rest.")
def links(file: IO[bytes], **given: Any) -> None:
    """Make short links from an export of Shlink, Bitly, Dub, YOURLS or Rebrandly, with their old
    addresses. Clickseal's own export changes the links that it names."""
    _import(file, _options("links", **given), load_settings(["DATABASE_URL"]))


@import_.command()
@_reads_a_sheet
@_date_order
def codes(file: IO[bytes], **given: Any) -> None:
    """Import the columns tracking_code and destination, and any other field of a link. A new
    link is short only if its column short says true."""
    _import(file, _options("links", only_codes=True, **given), load_settings(["DATABASE_URL"]))


@import_.command()
@_reads_a_sheet
@click.option("--tenant-id", help="Whose recipients they are, if no column says.")
@click.option(
    "--tracking",
    type=click.Choice([each.value for each in Tracking]),
    help="One choice for everyone in the file, such as none.",
)
def consent(file: IO[bytes], **given: Any) -> None:
    """Import the columns recipient and tracking (both, opens, clicks or none), and tenant_id."""
    settings = load_settings(["DATABASE_URL", "REDIS_URL", "LOG_SALT"])
    with closing(connect_redis(settings.redis_url)) as redis:
        _import(file, _options("consent", **given), settings, redis=redis)


def _options(kind: str, column: Sequence[str], **given: Any) -> Options:
    names, pairs = IMPORTERS[kind].columns, [each.partition("=") for each in column]
    if not all(name.strip() in names and equals for name, equals, _ in pairs):
        raise InvalidInput(f"--column takes NAME=HEADER, with one of {', '.join(names)}.")
    columns = {name.strip(): header.strip() for name, _, header in pairs}
    return Options(kind, columns=columns, **given)


def _statuses(options: Sequence[str]) -> dict[str, str]:
    pairs = (each.lower().rpartition("=") for each in options)
    statuses = {word.strip(): status.strip() for word, _, status in pairs}
    if not all(word and status in STATUSES for word, status in statuses.items()):
        raise InvalidInput(f"--status takes WORD=STATUS, with one of {', '.join(STATUSES)}.")
    return statuses


def _import(file: IO[bytes], options: Options, settings: Settings, **backends: Any) -> None:
    # A copy, because the file is read more than once, and may be a pipe.
    with tempfile.TemporaryFile() as copy, closing(Database(settings.database_url)) as database:
        shutil.copyfileobj(file, copy)
        summary = run_import(copy, options, Backends(settings, database, **backends), _progress)
    _show(summary, DRY_RUN if options.dry_run else "")
    if summary.account:
        _show_account(summary.account)
    if summary.imported_at:
        click.echo(
            f"This file was imported before, at {summary.imported_at}.", err=not summary.account
        )
    if summary.change_id and (summary.account or (summary.export and summary.counts["stored"])):
        click.echo(f"To take it back: clickseal undo {summary.change_id}")


def _progress(summary: Summary, chunks: range) -> Iterable[int]:
    if summary.export:
        click.echo(f"Reading {summary.export}.", err=True)
    if unused := summary.unused_columns:
        click.echo(f"Columns that are not read: {', '.join(map(repr, unused))}", err=True)
    console = Console(stderr=True)
    return track(chunks, "Importing", console=console, disable=not console.is_terminal)


def _show(summary: Summary, prefix: str) -> None:
    counts = {name: summary.counts[name] for name in ("stored", "unchanged")} | summary.notes
    click.echo(prefix + ", ".join(f"{count:,} {name}" for name, count in counts.items()))
    for (status, currency), change in sorted(summary.changes.items()):
        sums = [
            f"{name} {'+' * (value > 0)}{money.show(value, currency)}"
            for name, value in change.sums.items()
            if value
        ]
        if sums or change.conversions:
            figures = ", ".join([f"conversions {change.conversions:+,}", *sums])
            click.echo(f"  {status} {currency}".rstrip() + f": {figures}")
    for note, examples in summary.examples.items():
        click.echo("\n  ".join([f"{note.capitalize()}:", *examples]))
    for sentence in summary.advice:
        click.echo(sentence, err=not summary.export)


def _show_account(account: Account) -> None:
    click.echo(f"Rows read: {account.rows:,}")
    for currency, entries in groupby(account.table(), attrgetter("currency")):
        click.echo(f"{currency:36}{'payout':>16} {'amount':>16}")
        for _, label, *sums in entries:
            payout, amount = (money.show(value, currency) for value in sums)
            click.echo(f"  {label:34}{payout:>16} {amount:>16}")
    more = [f"Nor are {account.more_not_applied:,} more."] * bool(account.more_not_applied)
    for sentence in (*account.not_applied, *more, *account.remarks):
        click.echo(sentence)
