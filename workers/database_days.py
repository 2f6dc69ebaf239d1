"""The former name of `shared.archive.worker`."""

from shared.archive.worker import EVERY_SECONDS
from shared.archive.worker import ArchiveWorker as DatabaseDays

__all__ = ["EVERY_SECONDS", "DatabaseDays"]
