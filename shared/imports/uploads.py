"""Importing an uploaded file. A refusal is returned, so that a page can ask about it."""

import io
from contextlib import closing

from msgspec import Struct

from clickseal import InvalidInput
from shared.config.settings import Settings
from shared.db.database import Database
from shared.imports.errors import BadFile, Question
from shared.imports.importer import Backends, Options, Summary
from shared.imports.runner import run_import
from shared.imports.sheet import CsvFile
from shared.redis.client import connect_redis


class UploadResult(Struct):
    summary: Summary
    headers: list[str] = []
    problem: str = ""
    """Why the file was refused."""
    question: Question | None = None
    line: int | None = None


def import_upload(data: bytes, options: Options, backends: Backends) -> UploadResult:
    result, file = UploadResult(Summary()), io.BytesIO(data)
    try:
        result.headers = CsvFile(file, options.encoding).likely_headers()
        result.summary = run_import(file, options, backends)
    except InvalidInput as error:
        result.problem = str(error)
        if isinstance(error, BadFile):
            result.question, result.line = error.question, error.line
    return result


def import_in_helper(data: bytes, options: Options, settings: Settings) -> UploadResult:
    """As `import_upload`, in a helper process. It opens one connection to the database."""
    with (
        closing(Database(settings.database_url, connections=1)) as database,
        closing(connect_redis(settings.redis_url)) as redis,
    ):
        return import_upload(data, options, Backends(settings, database, redis))
