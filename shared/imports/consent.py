"""Importing recipients' choices. Only hashes are staged, and no error quotes a cell."""

import re
from collections.abc import Iterator

from clickseal import InvalidInput
from clickseal.email_link import DEFAULT_TENANT, check_id
from shared.imports.errors import BadRow
from shared.imports.importer import Importer
from shared.imports.sheet import ROUNDED_BY_EXCEL, CsvFile, simple_sheet
from shared.imports.staging import ImportRow
from shared.messages.consent import has_another_secret, histories
from shared.messages.message import Tracking
from shared.messages.recipients import Recipients
from shared.pipeline.choosing import choose_now
from shared.problems import ANOTHER_SECRET

_SEVERAL_ADDRESSES = re.compile(r"[^@]*@[^@,;]*[,;][^@]*@")

_TenantAndChoice = tuple[str, Tracking]
_Choices = dict[str, dict[str, Tracking]]
"""By tenant, and then by the recipient's hash."""


class ConsentImporter(Importer[_TenantAndChoice, _Choices]):
    columns = ("recipient", "tracking", "tenant_id")
    value_type, chunk_type = _TenantAndChoice, _Choices

    def read(self, file: CsvFile) -> Iterator[ImportRow[_TenantAndChoice]]:
        given = self.options.tracking
        sheet = simple_sheet(file, self.columns, self.options.columns, required=1 if given else 2)
        self.summary.unused_columns = sheet.unused
        recipients = Recipients(self.backends.settings)
        for line, cells, _ in sheet.rows():
            try:
                tracking = _tracking(cells.get("tracking", "").lower(), given)
                recipient = _recipient(cells["recipient"])
                tenant_id = _tenant(cells.get("tenant_id"), self.options.tenant_id)
                yield ImportRow(recipients.hash(tenant_id, recipient), line, (tenant_id, tracking))
            except InvalidInput as error:
                sheet.refuse(line, error, {})
        with self.backends.database.reading() as db:
            if has_another_secret(db, recipients.key_id):
                raise InvalidInput(f"{ANOTHER_SECRET}. Nothing was imported.")

    def check(self, batch: dict[str, list[ImportRow[_TenantAndChoice]]]) -> _Choices:
        chunk: _Choices = {}
        for hashed, (first, *repeats) in batch.items():
            if other := next((x for x in repeats if x.value != first.value), None):
                problem = f"its recipient has another choice on line {first.line}"
                self.bad_rows.add(BadRow(other.line, problem))
            tenant_id, tracking = first.value
            chunk.setdefault(tenant_id, {})[hashed] = tracking
        return chunk

    def store(self, chunk: _Choices) -> None:
        default = Tracking(self.backends.settings.email_consent_default)
        for tenant_id, wanted in chunk.items():
            with self.backends.database.writing(dry_run=self.options.dry_run) as db:
                self.summary.add_to_checksum(sorted(histories(db, list(wanted)).items()))
                made = choose_now(db, tenant_id, wanted, default, only_changes=True)
            if not self.options.dry_run:
                self.backends.log(made)
            self.summary.counts.update(stored=len(made), unchanged=len(wanted) - len(made))


def _tracking(cell: str, given: str | None) -> Tracking:
    if cell and given and cell != given:
        raise InvalidInput("tracking differs from the choice given for the whole file")
    if (choice := given or cell) not in list(Tracking):
        raise InvalidInput("tracking must be both, opens, clicks or none")
    return Tracking(choice)


def _recipient(cell: str) -> str:
    if ROUNDED_BY_EXCEL.fullmatch(cell):
        raise InvalidInput("recipient was rounded by a spreadsheet. Import the original file")
    if _SEVERAL_ADDRESSES.match(cell):
        raise InvalidInput("recipient has several addresses. Give each a row")
    return cell


def _tenant(cell: str | None, given: str | None) -> str:
    if cell and given and cell != given:
        raise InvalidInput("its tenant_id differs from --tenant-id")
    if cell == "" and not given:
        raise InvalidInput(f"its tenant_id is empty. Fill it in, with {DEFAULT_TENANT} for none")
    return check_id("tenant_id", cell or given or DEFAULT_TENANT)
