"""The optional copy of the events in ClickHouse."""
