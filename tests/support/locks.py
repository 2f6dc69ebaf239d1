"""Holding a table, to see how many connections wait for it."""

from contextlib import contextmanager


@contextmanager
def locked(database, table):
    """Locks the table. Gives a function that counts other connections: all, and waiting ones."""

    def connections():
        db.exec_driver_sql("SELECT pg_stat_clear_snapshot()")
        return db.exec_driver_sql(
            "SELECT count(*), count(*) FILTER (WHERE wait_event_type = 'Lock') "
            "FROM pg_stat_activity WHERE datname = current_database() "
            "AND backend_type = 'client backend' AND pid <> pg_backend_pid()"
        ).one()

    with database.writing() as db:
        db.exec_driver_sql(f"LOCK TABLE {table}")
        yield connections
