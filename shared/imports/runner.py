"""Running an import, for both the command and the upload page."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager, nullcontext
from typing import IO, Any

from shared.history import history_store
from shared.history.change import Action, Author
from shared.imports.consent import ConsentImporter
from shared.imports.conversions import ConversionImporter
from shared.imports.errors import BadFile
from shared.imports.importer import Backends, Importer, Options, Summary
from shared.imports.links import LinkImporter
from shared.imports.sheet import CsvFile
from shared.imports.staging import Staging

IMPORTERS: dict[str, type[Importer[Any, Any]]] = {
    "conversions": ConversionImporter,
    "links": LinkImporter,
    "consent": ConsentImporter,
}

_IMPORTS_COMPARED = 2000
_SKIPPED = "bad rows skipped"

Progress = Callable[[Summary, range], Iterable[int]]
"""Called once the file is checked. It yields the chunks' numbers, and can show how far they are."""


def run_import(
    file: IO[bytes], options: Options, backends: Backends, progress: Progress | None = None
) -> Summary:
    """Check the whole file, then store it. If this raises `InvalidInput`, nothing has changed."""
    importer = IMPORTERS[options.kind](options, backends)
    with closing(Staging(importer.value_type, importer.chunk_type)) as staging:
        with importer.bad_rows.refusing(skip=options.skip_bad):
            staging.add_rows(importer.read(CsvFile(file, options.encoding, importer.bad_rows)))
            about = _about(importer, file)
            _compare_with_earlier_imports(importer, about)
            numbers = staging.add_chunks(map(importer.check, staging.batches()))
        if skipped := importer.bad_rows.count:
            importer.summary.notes[_SKIPPED] = skipped
            importer.summary.examples[_SKIPPED] = importer.bad_rows.listed()
        with nullcontext() if options.dry_run else _recorded(importer, about):
            for number in progress(importer.summary, numbers) if progress else numbers:
                importer.store(staging.chunk(number))
    return importer.summary


def _about(importer: Importer[Any, Any], file: IO[bytes]) -> dict[str, str]:
    """What the history keeps of an import."""
    file.seek(0)
    checksum = hashlib.file_digest(file, "sha256").hexdigest()  # type: ignore[call-overload]
    optional = {"source": importer.options.source, "ledger": importer.summary.ledger_columns}
    optional |= importer.summary.account.hashes if importer.summary.account else {}
    return {"sha256": checksum} | {name: value for name, value in optional.items() if value}


def _compare_with_earlier_imports(importer: Importer[Any, Any], about: dict[str, str]) -> None:
    """Note when the file was imported before, and keep a ledger's rows from counting twice."""
    summary, action = importer.summary, Action(f"{importer.options.kind}.imported")
    with importer.backends.database.reading() as db:
        changes = history_store.page(db, [action], limit=_IMPORTS_COMPARED).changes
        undone = history_store.undos_of(db, [change.id for change in changes])
    for change in changes:
        then = change.after or {}
        if change.id in undone or then.get("source") != about.get("source"):
            continue
        is_same_file = then.get("sha256") == about["sha256"]
        if is_same_file:
            summary.imported_at = summary.imported_at or change.at
        if then.get("rows_hash") in (None, about.get("rows_hash")):
            continue
        has_other_columns = then["ledger"] != about.get("ledger")
        if is_same_file or (has_other_columns and then["values_hash"] == about.get("values_hash")):
            raise BadFile(
                f"its rows would count twice: change {change.id} imported it as a ledger, with the "
                f"columns {then['ledger']}. Read it with the same columns, options and "
                "time zone, or undo that first."
            )
        if summary.account and summary.ledger_columns and has_other_columns:
            summary.account.remark(
                "An earlier ledger of this source had other columns, or another time zone. "
                "A row that is in both files may count twice."
            )


@contextmanager
def _recorded(importer: Importer[Any, Any], about: dict[str, str]) -> Iterator[None]:
    """Enter the import in the history before its rows, and add its counts if it finishes."""
    options, database = importer.options, importer.backends.database
    # No link's code has a colon.
    entry = Action(f"{options.kind}.imported"), f"import:{options.kind}", None, about
    with database.writing() as db:
        change_id = history_store.record(db, Author(options.by), entry)
    importer.summary.change_id = change_id
    yield
    counts = {name: importer.summary.counts[name] for name in ("stored", "unchanged")}
    with database.writing() as db:
        history_store.finish(db, change_id, about | counts)
