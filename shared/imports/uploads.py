"""Importing an uploaded file. A refusal is returned, so that a page can ask about it."""

import hashlib
import io
from contextlib import closing

from msgspec import Struct
from msgspec.structs import replace

from clickseal import InvalidInput
from shared.config.settings import Settings
from shared.db.database import Database
from shared.history.change import Author
from shared.imports import receipts
from shared.imports.errors import BadFile, Question
from shared.imports.importer import Backends, Options, Summary
from shared.imports.runner import run_import
from shared.imports.sheet import CsvFile
from shared.redis.client import connect_redis

_NOT_ANSWERS = ("kind", "dry_run", "source", "tenant_id", "skip_bad", "only_codes", "by")


class UploadResult(Struct):
    summary: Summary
    headers: list[str] = []
    problem: str = ""
    """Why the file was refused."""
    question: Question | None = None
    line: int | None = None
    remembered: Options | None = None
    """The options, if they were taken from the source's last file."""


def import_upload(data: bytes, options: Options, is_new: bool, backends: Backends) -> UploadResult:
    """A new file with no answers gets those of its source's last file of the same shape."""
    result, file = UploadResult(Summary()), io.BytesIO(data)
    try:
        shape = _shape(CsvFile(file, None), options.source) if options.source else ""
        if shape and is_new and not _answers(options):
            with backends.database.reading() as db:
                if answers := receipts.last_answers(db, shape):
                    result.remembered = options = options._replace(**answers)
        result.headers = CsvFile(file, options.encoding).likely_headers()
        result.summary = summary = run_import(file, options, backends)
        if summary.account and summary.change_id:
            account, table = replace(summary.account, parts={}), list(summary.account.table())
            receipt = receipts.Receipt(
                _answers(options), account, table, dict(summary.notes), summary.imported_at
            )
            with backends.database.writing() as db:
                receipts.save(db, Author(options.by, part_of=summary.change_id), shape, receipt)
    except InvalidInput as error:
        result.problem = str(error)
        if isinstance(error, BadFile):
            result.question, result.line = error.question, error.line
    return result


def import_in_helper(
    data: bytes, options: Options, is_new: bool, settings: Settings
) -> UploadResult:
    """As `import_upload`, in a helper process. It opens one connection to the database."""
    with (
        closing(Database(settings.database_url, connections=1)) as database,
        closing(connect_redis(settings.redis_url)) as redis,
    ):
        return import_upload(data, options, is_new, Backends(settings, database, redis))


def _answers(options: Options) -> dict[str, object]:
    given = {name: x for name, x in options._asdict().items() if x not in (None, {})}
    return {name: x for name, x in given.items() if name not in _NOT_ANSWERS}


def _shape(file: CsvFile, source: str) -> str:
    """A hash of what two files must share for the answers about one to suit the other."""
    rows = ((separator, list(filter(None, cells))) for separator, _, cells in file.first_rows())
    header = max(rows, key=lambda row: len(row[1]), default=None)
    shape = source, header, file.is_encoding_guessed
    return hashlib.sha256(ascii(shape).encode()).hexdigest()
