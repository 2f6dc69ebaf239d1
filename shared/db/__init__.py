"""The connection, the tables and their rows, for PostgreSQL and SQLite alike."""
