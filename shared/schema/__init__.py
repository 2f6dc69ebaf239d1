"""The database as a whole: migrating it, and copying it."""

from importlib import import_module

# Importing a subject's tables adds them to `shared.db.columns.metadata`.
for _subject in (
    "access",
    "archive",
    "clickhouse",
    "conversions",
    "deliveries",
    "events",
    "history",
    "links",
    "messages",
    "pipeline",
    "totals",
):
    import_module(f"shared.{_subject}.tables")
