"""Events in files that are not JSON Lines: a JSON array, a page of the API, or a CSV export."""

import csv
import json
import re
from collections.abc import Callable, Iterator
from typing import IO

from clickseal import charsets
from shared.events.event import FIELDS
from shared.reports.filters import FLAGS
from shared.spreadsheet_cells import from_cell

MAX_RECORD = 1024 * 1024

Reader = Callable[[IO[str]], Iterator[tuple[int, str]]]
"""Gives each record as JSON, with the number of the line that it starts on."""

_ARRAY = re.compile(r'\s*(?:\{\s*"events"\s*:\s*)?\[(?=\s*[{\]])')
_EXPORT = re.compile(r'(?:"?sep=."?\s+)?(?=[\w" ,;\t]*\bevent_id\b)[\w" ]+([,;\t])', re.I)
_FIELDS = {name.lower(): name for name in FIELDS}
_BETWEEN_ITEMS = re.compile(r"[\s,]*")
_ANOTHER_ARRAY = re.compile(r"[^\[]*\[")


def reader_for(head: str) -> Reader | None:
    if _ARRAY.match(head):
        return _items
    if export := _EXPORT.match(head):
        return lambda text: _rows(text, export[1])
    return None


def _items(text: IO[str]) -> Iterator[tuple[int, str]]:
    """Yield each array item. Damaged JSON is yielded too, so that it is reported as skipped."""
    decode, held = json.JSONDecoder().raw_decode, text.read(2 * MAX_RECORD)
    start, counted_to, number = held.index("[") + 1, 0, 1
    while True:
        number, counted_to = number + held.count("\n", counted_to, start), start
        if len(held) - start < MAX_RECORD and (more := text.read(MAX_RECORD)):
            held, start, counted_to = held[start:] + more, 0, 0
        if (gap := _BETWEEN_ITEMS.match(held, start)) and gap.end() > start:
            start = gap.end()
        elif held.startswith("]", start):
            if not (following := _ANOTHER_ARRAY.match(held, start)):
                return
            start = following.end()
        elif start == len(held):
            return
        else:
            try:
                end = decode(held, start)[1]
            except (ValueError, RecursionError):
                end = found if (found := held.find("{", start + 1)) > 0 else len(held)
            yield number, held[start:end]
            start = end


def _rows(text: IO[str], separator: str) -> Iterator[tuple[int, str]]:
    rows = csv.reader(text, delimiter=separator)
    header = next(row for row in rows if "event_id" in "".join(row).lower())
    names = [_FIELDS.get(name.strip(f'{charsets.BOM}" ').lower(), "") for name in header]
    is_padded = header[-1].startswith(" ")
    while True:
        number = rows.line_num + 1
        try:
            cells = next(rows)
        except StopIteration:
            return
        except csv.Error:
            yield number, "a damaged row"
            continue
        if any(cells := [cell.strip() for cell in cells] if is_padded else cells):
            event = _event(dict(zip(names, cells, strict=False)))
            yield number, json.dumps(event, ensure_ascii=False)


def _event(cells: dict[str, str]) -> dict[str, object]:
    fields: dict[str, object] = {name: from_cell(text) for name, text in cells.items() if text}
    flags = {name: cells[name].lower() == "true" for name in FLAGS if cells.get(name)}
    reasons = {"reasonCodes": cells.get("reasonCodes", "").split()}
    return {"country_detected": None, "ip_hash": "", "ua_hash": ""} | fields | flags | reasons
