"""Importing recipients' choices. Only hashes are staged, and no error quotes a cell."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence

import msgspec

from clickseal import InvalidInput
from clickseal.email_link import DEFAULT_TENANT, check_id
from shared.config.settings import Settings
from shared.db.database import Database
from shared.imports.errors import BadRow
from shared.imports.sheet import ROUNDED_BY_EXCEL, CsvFile, Row, Sheet
from shared.imports.staging import Staging
from shared.messages.consent import has_another_secret
from shared.messages.message import Tracking
from shared.messages.recipients import Recipients
from shared.pipeline.choosing import choose_now
from shared.pipeline.records import encode_record
from shared.problems import ANOTHER_SECRET

COLUMNS = ("recipient", "tracking", "tenant_id")

_SEVERAL_ADDRESSES = re.compile(r"[^@]*@[^@,;]*[,;][^@]*@")
_Chunk = dict[str, dict[str, Tracking]]
"""By tenant, and then by the recipient's hash."""


def check_file(
    file: CsvFile,
    columns: Mapping[str, str],
    tenant_id: str | None,
    settings: Settings,
    staging: Staging,
) -> list[str]:
    """Fill `staging` with chunks, and return the headers of the columns that are not read."""
    headers = {name: [columns.get(name) or name] for name in COLUMNS}
    if columns.get("tenant_id") == "":
        del headers["tenant_id"]
    sheet, recipients = Sheet(file, headers, COLUMNS[:1]), Recipients(settings)
    sheet.require(columns)
    sheet.require_column("tracking")
    staging.add_rows(_checked(row, tenant_id, recipients) for row in sheet.rows())
    for batch in staging.batches():
        chunk: _Chunk = {}
        for hashed, rows in batch.items():
            tenant, tracking = _only_choice(rows)
            chunk.setdefault(tenant, {})[hashed] = tracking
        staging.add_chunk(msgspec.json.encode(chunk).decode())
    return sheet.unused


def store(
    database: Database,
    chunks: Iterable[str],
    settings: Settings,
    log: Callable[[Sequence[bytes]], None],
    *,
    dry_run: bool = False,
) -> Counter[str]:
    """Safe to repeat. `log` gets the choices that changed. Counts `stored` and `unchanged`."""
    with database.reading() as db:
        if has_another_secret(db, Recipients(settings).key_id):
            raise InvalidInput(f"{ANOTHER_SECRET}. Nothing was imported.")
    counts: Counter[str] = Counter()
    for chunk in chunks:
        for tenant_id, wanted in msgspec.json.decode(chunk, type=_Chunk).items():
            with database.writing(dry_run=dry_run) as db:
                made = choose_now(db, tenant_id, wanted, Tracking(settings.email_consent_default))
            if made and not dry_run:
                log(list(map(encode_record, made)))
            counts.update(stored=len(made), unchanged=len(wanted) - len(made))
    return counts


def _checked(row: Row, given_tenant: str | None, recipients: Recipients) -> tuple[str, bytes]:
    recipient, tracking = row.values["recipient"], row.values["tracking"].lower()
    try:
        if tracking not in list(Tracking):
            raise InvalidInput("tracking must be both, opens, clicks or none")
        if ROUNDED_BY_EXCEL.fullmatch(recipient):
            raise InvalidInput("recipient was rounded by a spreadsheet. Import the original file")
        if _SEVERAL_ADDRESSES.match(recipient):
            raise InvalidInput("recipient has several addresses. Give each a row")
        tenant_id = _tenant(row.values.get("tenant_id"), given_tenant)
        return recipients.hash(tenant_id, recipient), msgspec.json.encode(
            [row.line, tenant_id, tracking]
        )
    except InvalidInput as error:
        raise BadRow(row.line, error) from None


def _tenant(cell: str | None, given: str | None) -> str:
    if cell and given and cell != given:
        raise InvalidInput("its tenant_id differs from --tenant-id")
    if cell == "" and not given:
        raise InvalidInput(f"its tenant_id is empty. Fill it in, with {DEFAULT_TENANT} for none")
    return check_id("tenant_id", cell or given or DEFAULT_TENANT)


def _only_choice(rows: list[bytes]) -> tuple[str, Tracking]:
    (first_line, tenant_id, tracking), *repeats = map(msgspec.json.decode, rows)
    for line, _, other in repeats:
        if other != tracking:
            raise BadRow(line, f"its recipient has another choice on line {first_line}")
    return tenant_id, Tracking(tracking)
