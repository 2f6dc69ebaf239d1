"""From the cells of a row to a change of a link."""

import re
from collections.abc import Mapping
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

import msgspec

from clickseal import InvalidInput
from shared.imports import dates
from shared.imports.sheet import Sheet
from shared.links.expiry import with_end_of_day
from shared.links.link import MAX_TEXT, LinkChange, checked_fields
from shared.links.rule import Rule

FIELDS = LinkChange.__struct_fields__

_DATES = ("created_at", "expires_at")
_YES, _NO = ("true", "yes", "1"), ("false", "no", "0", "")
_RARE_ISO = re.compile(r"\d{8}(T.+)?|\d{4}-?W.+|[\d-]{10}T\d\d(Z|[-+].+)?")
_COUNT = re.compile(r"(\d{1,15}|\d{1,3}(?:[,.'’\s]\d{3}){1,4})(?:[.,]00?)?", re.ASCII)


class CellReader:
    def __init__(self, sheet: Sheet, order: str | None, zone: str) -> None:
        """Without an `order`, one date that shows whether the day comes first settles the rest."""
        rows = sheet.rows() if sheet.columns.keys() & _DATES else ()
        texts = (row.values.get(name, "") for row in rows for name in _DATES)
        shown = (dates.order_shown_by(text) for text in texts if not text[:4].isdigit())
        self._order, self._zone = order or next(filter(None, shown), None), zone

    def change(self, cells: Mapping[str, str], *, empty_clears: bool = False) -> LinkChange:
        """The change that a row asks for. Raises `InvalidInput`."""
        may_be_empty = set(FIELDS) - {"short"} if empty_clears else {"destination"}
        given = {
            name: self._value(name, cells[name])
            for name in FIELDS
            if name in cells and (cells[name] or name in may_be_empty)
        }
        return LinkChange(**checked_fields(with_end_of_day(LinkChange(**given), self._zone)))

    def _value(self, name: str, text: str) -> Any:
        match name:
            case "short" | "pass_query":
                if text.lower() not in _YES + _NO:
                    raise InvalidInput(f"{name} must be true or false")
                return text.lower() in _YES
            case "title":
                return text if len(text) <= MAX_TEXT else f"{text[: MAX_TEXT - 1]}…"
            case "tags":
                return tuple(filter(None, map(str.strip, text.split(","))))
            case "addresses":
                return tuple(text.split())
            case "imported_clicks":
                if not (count := _COUNT.fullmatch(" ".join(text.split()) or "0")):
                    raise InvalidInput(f"{name} must be a whole number")
                return int(re.sub(r"\D", "", count[1]))
            case "rules":
                try:
                    return msgspec.json.decode(text or "[]", type=tuple[Rule, ...])
                except (msgspec.DecodeError, RecursionError) as error:
                    message = f"rules must be a JSON list, as the API takes ({error})"
                    raise InvalidInput(message) from None
            case "created_at" | "expires_at" if text and not _RARE_ISO.fullmatch(text):
                time = dates.read(name, text, self._zone, self._order)
                if name == "created_at" or ":" in text:
                    return time
                return str(datetime.fromisoformat(time).astimezone(ZoneInfo(self._zone)).date())
        return text
