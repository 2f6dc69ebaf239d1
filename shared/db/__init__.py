"""Connections, locks and bulk statements, for PostgreSQL and SQLite alike."""
