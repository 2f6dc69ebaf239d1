"""The same events, made inside PostgreSQL and inside ClickHouse, and their totals."""

import time
from urllib.parse import urlencode, urlsplit

import requests
from sqlalchemy import delete, insert

from shared import timestamps
from shared.clickhouse.client import ClickHouse
from shared.days import FIRST_DAY
from shared.db.database import Database
from shared.reports.events.clickhouse_sql import Sql
from shared.reports.filters import EventFilter
from shared.timestamps import Timestamp
from shared.totals.dimensions import DIMENSIONS, TOTALLED
from shared.totals.tables import totals_coverage

_SPAN_MS = 29 * 86_400_000
_AT_ONCE = 1_000_000
# Six in ten are clicks to 40 retailers' 50,000 products. A visitor comes three times.
_EVENTS = """
    INSERT INTO events (event_id, timestamp, kind, decision, {reasons}, agent, counted,
        country_detected, ip_hash, ua_hash, destination_host, link_hash, client_id, rid, pid, pl,
        tenant_id, message_id, campaign, ad_id, tracking_code, device, browser, os, referrer_host)
    SELECT {id}, {time},
        CASE sort WHEN 0 THEN 'email_open' WHEN 1 THEN 'email_click' WHEN 2 THEN 'ad_click'
                  WHEN 3 THEN 'link_click' ELSE 'outbound_click' END,
        CASE WHEN mod(n, 97) = 0 THEN 'block' ELSE 'allow' END,
        CASE WHEN mod(n, 97) = 0 THEN {flood} ELSE {none} END,
        CASE WHEN mod(n, 9) = 0 THEN 'bot' ELSE 'human' END, mod(n, 9) > 0 AND mod(n, 97) > 0,
        CASE mod(person, 4) WHEN 0 THEN 'PT' WHEN 1 THEN 'US' ELSE 'BR' END,
        {ip}, {agent}, CASE WHEN sort > 0 THEN concat('r', mod(product, 40), '.example') END,
        CASE WHEN sort > 0 THEN {link} END, concat(person, '.1'),
        CASE WHEN sort > 3 THEN concat('r', mod(product, 40)) END,
        CASE WHEN sort > 3 THEN concat('p', product) END,
        CASE WHEN sort > 3 THEN concat('place', mod(n, 7)) END,
        CASE WHEN sort < 2 THEN 'default' END, CASE WHEN sort < 2 THEN concat('m', person) END,
        CASE WHEN sort < 2 THEN concat('c', mod(person, 30)) END,
        CASE WHEN sort = 2 THEN concat('ad', mod(product, 100)) END,
        CASE WHEN sort = 3 THEN concat('code', mod(product, 100)) END,
        CASE WHEN mod(person, 3) = 0 THEN 'desktop' ELSE 'phone' END, 'Chrome', 'Android',
        concat('site', mod(person, 200), '.example')
    FROM (SELECT n, mod(n, 10) AS sort, {product} AS product,
                 mod(mod(n * 2246822519, 4294967291), {visitors}) AS person FROM {numbers}) AS made
"""
_SQUARE = "mod(n * 2654435761, 1000003) * mod(n * 2654435761, 1000003)"


def fill_postgresql(database: Database, size: int, until: Timestamp) -> None:
    """The table is unlogged, and keeps only the index by time: reports need no other."""
    first_ms = timestamps.to_ms(until) - _SPAN_MS
    run_sql(
        database,
        "ALTER TABLE events DROP CONSTRAINT IF EXISTS events_pkey CASCADE",
        "DROP INDEX events_by_message, events_by_nonce",
        "ALTER TABLE events SET UNLOGGED",
        _EVENTS.format(
            reasons="reason_codes",
            id="lpad(n::text, 36, '0')",
            time=f"timestamptz 'epoch' + interval '1 ms' * ({first_ms} + n * {_SPAN_MS} / {size})",
            flood="""'["CLICK_FLOOD"]'::json""",
            none="'[]'::json",
            ip="repeat(md5(person::text), 2)",
            agent="lpad(mod(person, 50)::text, 64, '0')",
            link="lpad(product::text, 64, '0')",
            product=f"{_SQUARE} / 20001000",
            visitors=size // 3,
            numbers=f"generate_series(0::bigint, {size - 1}) AS n",
        ),
        "VACUUM ANALYZE events",
    )


def fill_clickhouse(clickhouse: ClickHouse, size: int, until: Timestamp) -> None:
    """Ids and hashes are as random as real ones, so that they take as much room."""
    first_ms = timestamps.to_ms(until) - _SPAN_MS
    for first in range(0, size, _AT_ONCE):
        statement = _EVENTS.format(
            reasons="reasonCodes",
            id="toString(generateUUIDv7())",
            time=f"fromUnixTimestamp64Milli(toInt64({first_ms} + intDiv(n * {_SPAN_MS}, {size})))",
            flood="['CLICK_FLOOD']",
            none="emptyArrayString()",
            ip="hex(SHA256(toString(person)))",
            agent="hex(SHA256(toString(mod(person, 50))))",
            link="hex(SHA256(toString(product)))",
            product=f"intDiv({_SQUARE}, 20001000)",
            visitors=size // 3,
            numbers=f"(SELECT number AS n FROM numbers({first}, {min(_AT_ONCE, size - first)}))",
        )
        clickhouse.command(statement, timeout=3600)
    # Merging so many new rows would take processors from the reports that are timed.
    while clickhouse.rows("SELECT 1 FROM system.merges"):
        time.sleep(2)


def name_links(database: Database) -> None:
    run_sql(
        database,
        """INSERT INTO link_labels (link_hash, label)
           SELECT upper(encode(sha256(n::text::bytea), 'hex')),
                  'r' || mod(n, 40) || '.example/products/' || n
           FROM generate_series(0, 49999) AS n""",
        "ANALYZE link_labels",
    )


def make_totals(
    database: Database, url: str, until: Timestamp, names: tuple[str, ...] = tuple(TOTALLED)
) -> None:
    """ClickHouse adds them up, which is far quicker than a worker's roll-up."""
    address = urlsplit(url)
    query = urlencode({"database": address.path.strip("/")})
    run_sql(database, "ALTER TABLE totals SET UNLOGGED")
    for name in names:
        key = Sql().group_key(name, EventFilter())
        statement = f"""
            SELECT '{name}', span.1, span.2, kind, ifNull(tenant_id, ''), {key.text},
                   sum(events), sum(of_people)
            FROM (SELECT toDate(timestamp) AS day, kind, tenant_id, {key.raw} AS raw,
                         count() AS events, countIf(counted) AS of_people FROM events
                  WHERE {"decision != 'block'" if DIMENSIONS[name].leaves_out_blocked else "true"}
                  GROUP BY ALL)
            ARRAY JOIN [('day', day), ('week', toMonday(day)),
                        ('month', toStartOfMonth(day))] AS span
            WHERE span.1 = 'day' OR day < '{until[:10]}'
            GROUP BY ALL ORDER BY 2, 3, 4, 5, 6 FORMAT TabSeparated"""
        answer = requests.post(f"http://127.0.0.1:{address.port}/?{query}", statement, timeout=3600)
        answer.raise_for_status()
        with database.writing() as db:
            cursor = db.connection.driver_connection.cursor()  # type: ignore[union-attr]
            with cursor.copy("COPY totals FROM STDIN") as copy:
                copy.write(answer.content)
    with database.writing() as db:
        db.execute(delete(totals_coverage))
        row = {"zone": "UTC", "since_day": FIRST_DAY, "restart_day": FIRST_DAY, "until": until}
        db.execute(insert(totals_coverage).values(row))
    run_sql(database, "VACUUM ANALYZE totals")


def run_sql(database: Database, *statements: str) -> None:
    with database.engine.connect().execution_options(isolation_level="AUTOCOMMIT") as db:
        for statement in statements:
            db.exec_driver_sql(statement)
