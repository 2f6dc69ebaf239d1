"""`clickseal backfill`."""
