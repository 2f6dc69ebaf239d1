"""The tables and their queries, for PostgreSQL and SQLite alike."""
