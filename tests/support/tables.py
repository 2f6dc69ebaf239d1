"""Every subject's tables, as `tables.events` and so on."""

import shared.schema  # noqa: F401
from shared.db.columns import metadata

globals().update(metadata.tables)
