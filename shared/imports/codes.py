"""Checking a file of tracking codes and their destinations."""

from collections.abc import Iterator, Mapping

import msgspec

from clickseal import InvalidInput
from shared.imports.sheet import BadRow, CsvFile, Row, Sheet
from shared.imports.staging import Staging
from shared.links import tracking_codes

COLUMNS = ("tracking_code", "destination")


def check_file(file: CsvFile, columns: Mapping[str, str], staging: Staging) -> list[str]:
    """Fill `staging` with chunks, and return the headers of the columns that are not read."""
    sheet = Sheet(file, {name: [columns.get(name) or name] for name in COLUMNS}, COLUMNS[:1])
    sheet.require(columns)
    if "destination" not in sheet.columns:
        raise InvalidInput(
            'no column is called destination. Give --column destination="Its header".'
        )
    staging.add_rows(map(_checked, sheet.rows()))
    for batch in staging.batches():
        destinations = {code: _only_destination(rows) for code, rows in batch.items()}
        staging.add_chunk(msgspec.json.encode(destinations).decode())
    return sheet.unused


def chunks(staging: Staging) -> Iterator[dict[str, str]]:
    """Destinations by their codes."""
    return map(msgspec.json.decode, staging.chunks())


def _checked(row: Row) -> tuple[str, bytes]:
    code, destination = row.values["tracking_code"], row.values["destination"]
    try:
        tracking_codes.check(code, destination)
    except InvalidInput as error:
        raise BadRow(row.line, error) from None
    return code, msgspec.json.encode([row.line, destination])


def _only_destination(rows: list[bytes]) -> str:
    (first_line, destination), *repeats = map(msgspec.json.decode, rows)
    for line, other in repeats:
        if other != destination:
            raise BadRow(line, f"its code has another destination on line {first_line}")
    return str(destination)
