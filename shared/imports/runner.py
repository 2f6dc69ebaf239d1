"""Running an import, for both the command and the upload page."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager, nullcontext
from typing import IO, Any

from shared.history import history_store
from shared.history.change import Action, Author
from shared.imports.codes import LinkImporter
from shared.imports.consent import ConsentImporter
from shared.imports.conversions import ConversionImporter
from shared.imports.importer import Backends, Importer, Options, Summary
from shared.imports.sheet import CsvFile
from shared.imports.staging import Staging

IMPORTERS: dict[str, type[Importer[Any, Any]]] = {
    "conversions": ConversionImporter,
    "links": LinkImporter,
    "consent": ConsentImporter,
}

Progress = Callable[[Summary, range], Iterable[int]]
"""Called once the file is checked. It yields the chunks' numbers, and can show how far they are."""


def run_import(
    file: IO[bytes], options: Options, backends: Backends, progress: Progress | None = None
) -> Summary:
    """Check the whole file, then store it. If this raises `InvalidInput`, nothing has changed."""
    importer = IMPORTERS[options.kind](options, backends)
    with closing(Staging(importer.value_type, importer.chunk_type)) as staging:
        with importer.bad_rows.refusing():
            staging.add_rows(importer.read(CsvFile(file, options.encoding, importer.bad_rows)))
            numbers = staging.add_chunks(map(importer.check, staging.batches()))
        with nullcontext() if options.dry_run else _recorded(importer, file):
            for number in progress(importer.summary, numbers) if progress else numbers:
                importer.store(staging.chunk(number))
    return importer.summary


@contextmanager
def _recorded(importer: Importer[Any, Any], file: IO[bytes]) -> Iterator[None]:
    """Enter the import in the history before its rows, and add its counts if it finishes."""
    options, database = importer.options, importer.backends.database
    file.seek(0)
    checksum = hashlib.file_digest(file, "sha256").hexdigest()  # type: ignore[arg-type]
    about = {"sha256": checksum} | ({"source": options.source} if options.source else {})
    # No link's code has a colon.
    entry = Action(f"{options.kind}.imported"), f"import:{options.kind}", None, about
    with database.writing() as db:
        change_id = history_store.record(db, Author(options.by), entry)
    importer.summary.change_id = change_id
    yield
    counts = {name: importer.summary.counts[name] for name in ("stored", "unchanged")}
    with database.writing() as db:
        history_store.finish(db, change_id, about | counts)
