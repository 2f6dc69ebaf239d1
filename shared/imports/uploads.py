"""Previewing or storing a whole file in one call, for a page that has no terminal to talk to."""

import io
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import closing
from enum import StrEnum, auto
from functools import partial
from typing import NamedTuple

from msgspec import Struct

from clickseal import InvalidInput
from shared.config.settings import Settings
from shared.db.database import Database
from shared.imports import codes, consent, conversions, rows, storing
from shared.imports.errors import BadFile, Question
from shared.imports.rows import Options
from shared.imports.sheet import CsvFile
from shared.imports.staging import Staging
from shared.pipeline.records import encode_record
from shared.pipeline.spool import Spool
from shared.pipeline.storing import Policy
from shared.redis.client import connect_redis


class Contents(StrEnum):
    CONVERSIONS = auto()
    LINKS = auto()
    CONSENT = auto()


COLUMNS: dict[Contents, tuple[str, ...]] = {
    Contents.CONVERSIONS: rows.COLUMNS,
    Contents.LINKS: codes.COLUMNS,
    Contents.CONSENT: consent.COLUMNS,
}


class Upload(NamedTuple):
    contents: Contents
    data: bytes
    options: Options
    """Files of links and of consent use only its `columns`."""
    encoding: str | None = None
    tenant_id: str | None = None


class Outcome(Struct):
    counts: Counter[str]
    """Of `stored` and `unchanged`."""
    headers: list[str] = []
    unused_columns: list[str] = []
    export: str | None = None
    notes: dict[str, int] = {}
    changes: dict[tuple[str, str], storing.Change] = {}
    unmatched: int = 0
    new: int | None = None
    """How many of the stored links did not exist before."""
    problem: str = ""
    """Why the file was refused."""
    question: Question | None = None
    line: int | None = None


class _Import(NamedTuple):
    upload: Upload
    file: CsvFile
    staging: Staging
    settings: Settings
    database: Database
    log: Callable[[Sequence[bytes]], None]
    dry_run: bool


def import_upload(settings: Settings, upload: Upload, *, dry_run: bool) -> Outcome:
    """Safe to repeat. It opens its own connections, so it can run in a process of its own."""
    outcome = Outcome(Counter())
    with (
        closing(Staging()) as staging,
        closing(Database(settings.database_url)) as database,
        closing(connect_redis(settings.redis_url)) as redis,
    ):
        log = partial(storing.queue_for_log, Spool(settings), redis)
        try:
            file = CsvFile(io.BytesIO(upload.data), upload.encoding)
            outcome.headers = file.likely_headers()
            job = _Import(upload, file, staging, settings, database, log, dry_run)
            _IMPORTERS[upload.contents](job, outcome)
        except InvalidInput as error:
            outcome.problem = str(error)
            if isinstance(error, BadFile):
                outcome.question, outcome.line = error.question, error.line
    return outcome


def _conversions(job: _Import, outcome: Outcome) -> None:
    outcome.export, outcome.unused_columns, outcome.notes = conversions.check_file(
        job.file, job.upload.options, job.settings, job.database, job.staging
    )
    if job.dry_run:
        preview = storing.preview(job.database, job.staging.chunks())
        outcome.counts.update(preview.counts)
        outcome.changes, outcome.unmatched = preview.changes, preview.unmatched
        return
    for chunk in job.staging.chunks():
        stored = storing.store(job.database, chunk, Policy.of(job.settings).conversions_to)
        if reports := [report for update in stored.updates for report in update.reports]:
            job.log(list(map(encode_record, reports)))
        outcome.counts.update(stored.counts)


def _links(job: _Import, outcome: Outcome) -> None:
    outcome.unused_columns = codes.check_file(job.file, job.upload.options.columns, job.staging)
    outcome.new, changed, unchanged = codes.preview(job.database, codes.chunks(job.staging))
    if not job.dry_run:
        codes.store(job.database, codes.chunks(job.staging))
    outcome.counts.update(stored=outcome.new + changed, unchanged=unchanged)


def _consent(job: _Import, outcome: Outcome) -> None:
    outcome.unused_columns = consent.check_file(
        job.file, job.upload.options.columns, job.upload.tenant_id, job.settings, job.staging
    )
    outcome.counts = consent.store(
        job.database, job.staging.chunks(), job.settings, job.log, dry_run=job.dry_run
    )


_IMPORTERS = {
    Contents.CONVERSIONS: _conversions,
    Contents.LINKS: _links,
    Contents.CONSENT: _consent,
}
