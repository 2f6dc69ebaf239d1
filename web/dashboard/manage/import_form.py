"""The form of an import. It carries the file from page to page, so the server keeps nothing."""

import asyncio
import base64
import hashlib
import io
import zlib
from collections.abc import AsyncIterator
from itertools import count, takewhile

from falcon import HTTPBadRequest, HTTPContentTooLarge
from falcon.media import MultipartFormHandler

from clickseal import InvalidInput
from shared.config.conversions import check_source
from shared.imports.importer import Options
from shared.imports.rows import STATUSES
from shared.imports.runner import IMPORTERS
from web.dashboard.manage.import_words import CHOICES

MAX_FILE_MB = 20
MAX_FILE_BYTES = MAX_FILE_MB * 1024 * 1024
# The carried file is compressed, which may gain nothing, and in base64. Other fields need room.
MAX_FORM_BYTES = MAX_FILE_BYTES * 4 // 3 + 64 * 1024

_MAX_FIELDS, _PIECE_BYTES = 200, 256 * 1024
_NOT_OUR_FORM = "That form could not be read. Open Import, and choose the file again."


class ImportForm:
    def __init__(self, body: bytes, content_type: str) -> None:
        self.fields: dict[str, str] = {}
        self.data = self.carried = b""
        try:
            with io.BytesIO(body) as stream:  # The parser would keep it in memory otherwise.
                self._parse(stream, content_type, len(body))
            self.kind = self.fields["contents"]
            self.columns = IMPORTERS[self.kind].columns
        except (HTTPBadRequest, KeyError, ValueError, zlib.error):
            raise InvalidInput(_NOT_OUR_FORM) from None
        if len(self.data) > MAX_FILE_BYTES:
            raise HTTPContentTooLarge
        self.is_new = not self.carried
        self.carried = self.carried or base64.b64encode(zlib.compress(self.data, 1))
        self._digest = hashlib.sha256(self.data).digest()

    def _parse(self, stream: io.BytesIO, content_type: str, length: int) -> None:
        handler = MultipartFormHandler()
        handler.parse_options.max_body_part_count = _MAX_FIELDS
        for part in handler.deserialize(stream, content_type, length):
            value = part.stream.read()
            if part.name == "file":
                self.data = value
                self.fields["file_name"] = part.filename or ""
            elif part.name == "carried":
                packed, self.carried = base64.b64decode(value, validate=True), value
                unpacker = zlib.decompressobj()
                self.data = unpacker.decompress(packed, MAX_FILE_BYTES)
                if not unpacker.eof:
                    raise ValueError("it is cut off, or too large")
            else:
                self.fields[part.name or ""] = value.decode(errors="replace").strip()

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
            ledger={"yes": True, "no": False}.get(self.fields.get("ledger", "")),
            sums=self._choice("sums"),
            tracking=self._choice("tracking"),
            domain=self.fields.get("domain") or None,
            skip_bad=self.kind == "links" and bool(self._choice("skip_bad")),
            columns={name: choice[1:] for name, choice in chosen.items() if choice},
            statuses={word: x for word, x in self.statuses.items() if x in STATUSES},
        )

    async def carried_in(self, page: bytes) -> AsyncIterator[bytes]:
        """The page with the file in it, in pieces, so that other requests are served meanwhile."""
        before, _, after = page.partition(b"<carried>")
        yield before
        for start in range(0, len(self.carried), _PIECE_BYTES):
            yield self.carried[start : start + _PIECE_BYTES]
            await asyncio.sleep(0)
        yield after

    def fill(self, options: Options) -> None:
        """Set the fields to remembered answers."""
        self.fields["remembered"] = options.source
        self.fields |= {name: getattr(options, name) or "" for name in (*CHOICES, "currency")}
        self.fields["ledger"] = {True: "yes", False: "no", None: ""}[options.ledger]
        self.fields |= {f"column_{name}": f"={x}" for name, x in options.columns.items()}
        for number, (word, status) in enumerate(options.statuses.items()):
            self.fields |= {f"word_{number}": word, f"status_{number}": status}

    def fingerprint(self) -> str:
        """A hash of the file and its options, to check that what is confirmed was previewed."""
        return hashlib.sha256(ascii(self.options()).encode() + self._digest).hexdigest()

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
