"""The backfill commands."""

import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import islice

import click
from msgspec.structs import asdict, replace

from cli.backfill.log_files import DamagedFile, numbered_records
from cli.backfill.log_lines import Skipped, event_in
from cli.backfill.runner import Runner
from clickseal import InvalidInput
from shared import timestamps
from shared.config.environment import load_settings
from shared.config.settings import Settings, SettingsError
from shared.db.database import Database
from shared.deliveries import delivery_store
from shared.deliveries.delivery_store import State, Target, configured_targets
from shared.deliveries.tables import deliveries
from shared.events.event import Event, encode_lines
from shared.pipeline.records import Record
from shared.pipeline.storing import Policy
from shared.reports.filters import parse_range
from shared.timestamps import Timestamp

_CHUNK = 1000
_LINE_NUMBERS_SHOWN = 50
_PATIENCE_SECONDS = 10

_dry_run = click.option("--dry-run", is_flag=True, help="Count, and change nothing.")


@click.group()
def backfill() -> None:
    """Make up for what was missed. Safe to repeat or interrupt."""


@backfill.command()
@click.option("--since", metavar="TIME", help="A date or a time, in UTC.")
@click.option("--until", metavar="TIME", help="A date includes that whole day.")
@_dry_run
def ga4(since: str | None, until: str | None, dry_run: bool) -> None:
    """Send the counted events and the sales that GA4 never got."""
    start, end = parse_range({"--since": since, "--until": until}, "--since", "--until", "UTC")
    end = min(end, timestamps.now()) if end else timestamps.now()
    settings = load_settings()
    if not dry_run and Target.GA4 not in configured_targets(settings):
        raise SettingsError("set GA4_MEASUREMENT_ID and GA4_API_SECRET, here and for the workers.")
    # Only sent when it is off, since an older worker would refuse the option.
    options = {} if settings.ga4_conversions else {"with_conversions": False}
    runner = Runner(settings, "ga4", dry_run=dry_run, since=start, until=end, **options)
    runner.run_to_the_end()
    if not dry_run:
        runner.counts.update(_watch_sending(settings, Target.GA4, "GA4", start, end))
    runner.report("queued", "already sent", "expired")


@backfill.command()
@_dry_run
def webhooks(dry_run: bool) -> None:
    """Send the webhooks that are dead or expired, whatever their age."""
    settings, start = load_settings(), timestamps.now()
    if not dry_run and Target.WEBHOOK not in configured_targets(settings):
        raise SettingsError("set WEBHOOK_URL and WEBHOOK_SECRET, here and for the workers.")
    runner = Runner(settings, "webhooks", dry_run=dry_run)
    runner.run_to_the_end()
    if not dry_run:
        end = timestamps.now()
        runner.counts.update(_watch_sending(settings, Target.WEBHOOK, "the webhook", start, end))
    runner.report("queued")


@backfill.command("set-aside")
@_dry_run
def set_aside(dry_run: bool) -> None:
    """Try again the entries that could not be stored."""
    settings = load_settings()
    runner = Runner(settings, "set-aside", dry_run=dry_run, **asdict(Policy.of(settings)))
    runner.run_to_the_end()
    runner.report("stored", "still set aside")


@backfill.command()
@click.argument(
    "files", nargs=-1, required=True, type=click.Path(exists=True, dir_okay=False, allow_dash=True)
)
@_dry_run
def logs(files: tuple[str, ...], dry_run: bool) -> None:
    """Store the events in logs, spools or exports: plain or gzip, or - for standard input."""
    settings = load_settings()
    policy = replace(Policy.of(settings), forward_to=(), conversions_to=())
    runner = Runner(settings, "logs", dry_run=dry_run, **asdict(policy))
    unread: list[str] = []
    events = (event for name in files for event in _events_in(name, runner.counts, unread))
    runner.run_each(iter(lambda: encode_lines(list(islice(events, _CHUNK))).decode(), ""))
    runner.report("stored", "already stored", "skipped")
    if unread:
        raise InvalidInput(
            f"no event was found in {', '.join(unread)}. Give a worker's standard output, a spool, "
            "an export or a JSON array of events."
        )


@backfill.command()
@_dry_run
def stats(dry_run: bool) -> None:
    """Rebuild totals and messages' times from the stored events."""
    settings = load_settings()
    runner = Runner(settings, "stats", dry_run=dry_run, zone=settings.report_timezone)
    runner.run_to_the_end()
    runner.report("days rebuilt", "messages rebuilt")


def _events_in(name: str, counts: Counter[str], unread: list[str]) -> Iterator[Event | Record]:
    """The file's events. After the last, what was skipped is reported."""
    skipped: Counter[str] = Counter()
    first_lines: dict[str, list[int]] = defaultdict(list)

    def skip(reason: str, number: int) -> None:
        skipped[reason] += 1
        if skipped[reason] <= _LINE_NUMBERS_SHOWN:
            first_lines[reason].append(number)

    label = "standard input" if name == "-" else click.format_filename(name)
    has_events = False
    with click.open_file(name, "rb") as file:
        try:
            for number, line in numbered_records(file, label):
                try:
                    yield event_in(line)
                    has_events = True
                except Skipped as reason:
                    if line.removeprefix(b"\xef\xbb\xbf").strip():
                        skip(str(reason), number)
        except DamagedFile as damage:
            skip("the gzip data is cut off or damaged from here on", damage.line)
    for why, numbers in first_lines.items():
        more = skipped[why] - len(numbers)
        lines = ", ".join(map(str, numbers)) + (f" and {more:,} more" if more else "")
        click.echo(f"{label}: skipped line{'s' * (len(numbers) > 1)} {lines}: {why}", err=True)
    counts["skipped"] += skipped.total()
    if skipped and not has_events:
        unread.append(label)


def _watch_sending(
    settings: Settings, target: Target, name: str, start: Timestamp | None, end: Timestamp
) -> dict[str, int]:
    """Wait while the number of pending deliveries keeps changing. Returns what is unsent."""
    database, event_time = Database(settings.database_url), deliveries.c.event_time
    in_range = event_time.between(start or timestamps.from_ms(0), end)
    pending, changed_at = None, 0.0
    while True:
        with database.reading() as db:
            left = delivery_store.count_unsent(db, target, in_range)
        if left[State.PENDING] != pending:
            pending, changed_at = left[State.PENDING], time.monotonic()
        if not pending or time.monotonic() - changed_at > _PATIENCE_SECONDS:
            return {"still pending": left[State.PENDING], f"refused by {name}": left[State.DEAD]}
        click.echo(f"{pending:,} to send", err=True)
        time.sleep(1)
