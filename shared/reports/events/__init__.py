"""Where a report reads events: in the database, or in ClickHouse."""
