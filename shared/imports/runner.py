"""Running an import, for both the command and the upload page."""

from collections.abc import Callable, Iterable
from contextlib import closing
from typing import IO, Any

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
        staging.add_rows(importer.read(CsvFile(file, options.encoding)))
        numbers = staging.add_chunks(map(importer.check, staging.batches()))
        for number in progress(importer.summary, numbers) if progress else numbers:
            importer.store(staging.chunk(number))
    return importer.summary
