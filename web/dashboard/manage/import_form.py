"""The form of an import. It carries the file from page to page, so the server keeps nothing."""

import base64
import hashlib
import io
from itertools import count, takewhile

from falcon import HTTPBadRequest
from falcon.media import MultipartFormHandler

from clickseal import InvalidInput
from shared.config.conversions import check_source
from shared.imports.importer import Options
from shared.imports.rows import STATUSES
from shared.imports.runner import IMPORTERS
from web.dashboard.manage.import_words import CHOICES

MAX_FILE_MB = 2
MAX_FILE_BYTES = MAX_FILE_MB * 1024 * 1024
# The carried file is in base64, and the other fields need some room.
MAX_FORM_BYTES = MAX_FILE_BYTES * 4 // 3 + 64 * 1024

_MAX_FIELDS = 200
_NOT_OUR_FORM = "That form could not be read. Open Import, and choose the file again."


class ImportForm:
    def __init__(self, body: bytes, content_type: str) -> None:
        self.fields: dict[str, str] = {}
        self.data = b""
        try:
            self._parse(body, content_type)
            self.kind = self.fields["contents"]
            self.columns = IMPORTERS[self.kind].columns
        except (HTTPBadRequest, KeyError, ValueError):
            raise InvalidInput(_NOT_OUR_FORM) from None

    def _parse(self, body: bytes, content_type: str) -> None:
        handler = MultipartFormHandler()
        handler.parse_options.max_body_part_count = _MAX_FIELDS
        for part in handler.deserialize(io.BytesIO(body), content_type, len(body)):
            value = part.stream.read()
            if part.name == "file":
                self.data = value
                self.fields["file_name"] = part.filename or ""
            elif part.name == "carried":
                self.data = base64.b64decode(value, validate=True)
            else:
                self.fields[part.name or ""] = value.decode(errors="replace").strip()

    @property
    def carried(self) -> str:
        return base64.b64encode(self.data).decode()

    @property
    def statuses(self) -> dict[str, str]:
        """Each status word that was asked about, and the answer, which may still be empty."""
        asked = takewhile(lambda number: f"word_{number}" in self.fields, count())
        return {self.fields[f"word_{n}"]: self.fields.get(f"status_{n}", "") for n in asked}

    def options(self) -> Options:
        # A column's choice is `=` and a header, `=` alone to ignore it, or empty for the default.
        chosen = {name: self.fields.get(f"column_{name}", "") for name in self.columns}
        return Options(
            self.kind,
            encoding=self._choice("encoding"),
            tenant_id=self.fields.get("tenant_id") or None,
            source=self._source() if self.kind == "conversions" else "",
            currency=self.fields.get("currency") or None,
            decimal_mark=self._choice("decimal_mark"),
            date_order=self._choice("date_order"),
            same_txid=self._choice("same_txid"),
            columns={name: choice[1:] for name, choice in chosen.items() if choice},
            statuses={word: x for word, x in self.statuses.items() if x in STATUSES},
        )

    def fingerprint(self) -> str:
        """A hash of the file and its options, to check that what is confirmed was previewed."""
        return hashlib.sha256(ascii(self.options()).encode() + self.data).hexdigest()

    def _source(self) -> str:
        try:
            return check_source(self.fields.get("source", ""))
        except ValueError:
            raise InvalidInput(
                "Name the network or store in one word, such as awin: letters, digits, . - or _."
            ) from None

    def _choice(self, name: str) -> str | None:
        value = self.fields.get(name)
        return value if value in CHOICES[name].answers else None
