"""Importing a file of tracking codes and short links: check it, preview it, then store it."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import msgspec

from clickseal import InvalidInput
from clickseal.single_use import check_tracking_code
from shared.db.database import Database
from shared.imports.errors import BadRow
from shared.imports.sheet import CsvFile, Row, Sheet
from shared.imports.staging import Staging
from shared.links import link_store
from shared.links.link import LinkChange, checked_fields
from shared.links.rule import Rule

COLUMNS = ("tracking_code", *LinkChange.__struct_fields__)
_YES, _NO = ("true", "yes", "1"), ("false", "no", "0")

Chunk = dict[str, LinkChange]


class Preview(NamedTuple):
    new: int
    changed: int
    unchanged: int


def check_file(file: CsvFile, columns: Mapping[str, str], staging: Staging) -> list[str]:
    """Fill `staging` with chunks, and return the headers of the columns that are not read."""
    headers = {name: [header] for name in COLUMNS if (header := columns.get(name, name))}
    sheet = Sheet(file, {"tracking_code": ["tracking_code"]} | headers, COLUMNS[:1])
    sheet.require(columns)
    sheet.require_column("destination")
    staging.add_rows(map(_checked, sheet.rows()))
    for batch in staging.batches():
        changes = {code: x for rows in batch.values() for code, x in _agreed(rows).items()}
        staging.add_chunk(msgspec.json.encode(changes).decode())
    return sheet.unused


def chunks(staging: Staging) -> Iterator[Chunk]:
    return (msgspec.json.decode(text, type=Chunk) for text in staging.chunks())


def preview(database: Database, checked: Iterable[Chunk]) -> Preview:
    """What `store` would do. Call it first: it refuses a short code that is taken."""
    new = changed = unchanged = 0
    for chunk in checked:
        with database.reading() as db:
            try:
                planned = link_store.plan(db, chunk)
            except link_store.CodeTaken as taken:
                raise InvalidInput(
                    f"{taken.tracking_code}: {taken}. Nothing was imported."
                ) from None
        for before, after in planned:
            new += before is None
            changed += before not in (None, after)
            unchanged += before == after
    return Preview(new, changed, unchanged)


def store(database: Database, checked: Iterable[Chunk]) -> int:
    """Returns how many links were made or changed."""
    stored = 0
    for chunk in checked:
        with database.writing() as db:
            stored += link_store.change_many(db, chunk)
    return stored


def _checked(row: Row) -> tuple[str, bytes]:
    """Keyed in lower case, so that codes which could clash are in one chunk."""
    try:
        code = check_tracking_code(row.values["tracking_code"])
        fields = checked_fields(_change_of(row.values))
    except InvalidInput as error:
        raise BadRow(row.line, error) from None
    return code.lower(), msgspec.json.encode([row.line, code, fields])


def _change_of(cells: Mapping[str, str]) -> LinkChange:
    """An empty cell keeps the link's value."""
    given: dict[str, Any] = {x: cells[x] for x in COLUMNS[1:] if cells.get(x) or x == "destination"}
    if "short" in given:
        if (word := given["short"].lower()) not in _YES + _NO:
            raise InvalidInput("short must be true or false")
        given["short"] = word in _YES
    if "rules" in given:
        try:
            given["rules"] = msgspec.json.decode(given["rules"], type=tuple[Rule, ...])
        except (msgspec.DecodeError, RecursionError) as error:
            raise InvalidInput(f"rules must be a JSON list, as the API takes ({error})") from None
    return LinkChange(**given)


def _agreed(rows: list[bytes]) -> dict[str, dict[str, Any]]:
    """The fields of codes that differ only by case. A repeated code must say the same each time."""
    firsts: dict[str, tuple[int, dict[str, Any]]] = {}
    first_short: tuple[int, str] | None = None
    for line, code, fields in map(msgspec.json.decode, rows):
        first_line, first = firsts.setdefault(code, (line, fields))
        if different := [name for name in COLUMNS if fields.get(name) != first.get(name)]:
            raise BadRow(line, f"its code has another {different[0]} on line {first_line}")
        if fields.get("short"):
            short_line, short_code = first_short = first_short or (line, code)
            if short_code != code:
                raise BadRow(line, f"its code differs only by case from that on line {short_line}")
    return {code: fields for code, (_, fields) in firsts.items()}
