"""The usual design: gunicorn, a Redis counter and a Celery task per request, a commit per task.

It verifies with the same library and writes the same table. It is spared the country, the
user-agent rules, the duplicate check and the daily totals.
"""

import hashlib
import json
import os
import uuid
from datetime import UTC, datetime
from functools import cache

import falcon
import psycopg
from celery import Celery
from redis import Redis

from clickseal import OutboundLinks

celery = Celery(broker=os.environ["REDIS_URL"])
celery.conf.update(task_ignore_result=True, task_acks_late=True, worker_prefetch_multiplier=32)
redis = Redis.from_url(os.environ["REDIS_URL"])
links = OutboundLinks(os.environ["OUTBOUND_LINK_SECRET"], base_url=os.environ["BASE_URL"])

_INSERT = """
    INSERT INTO events (event_id, timestamp, kind, decision, reason_codes, agent, counted,
                        ip_hash, ua_hash, destination_host, link_hash, rid, pid, pl)
    VALUES (%(event_id)s, %(timestamp)s, 'outbound_click', %(decision)s, '[]', 'human', true,
            %(ip_hash)s, %(ua_hash)s, %(host)s, %(link_hash)s, %(rid)s, %(pid)s, %(pl)s)
    ON CONFLICT DO NOTHING
"""


@cache
def connection() -> psycopg.Connection:
    return psycopg.connect(os.environ["DATABASE_URL"], autocommit=True)


@celery.task
def store_click(event: dict[str, str]) -> None:
    connection().execute(_INSERT, event)
    os.write(1, json.dumps(event).encode() + b"\n")


def hashed(value: str) -> str:
    return hashlib.sha256((value + os.environ["LOG_SALT"]).encode()).hexdigest()


class Outbound:
    def on_get(self, req: falcon.Request, resp: falcon.Response) -> None:
        link = links.verify(f"?{req.query_string}")
        ip_hash = hashed(req.get_header("X-Forwarded-For", default=req.remote_addr))
        count, _ = redis.pipeline(transaction=False).incr(ip_hash).expire(ip_hash, 60).execute()
        event = {
            "event_id": str(uuid.uuid4()),
            "timestamp": datetime.now(UTC).isoformat(),
            "decision": "allow" if count <= 120 else "warn",
            "ip_hash": ip_hash,
            "ua_hash": hashed(req.user_agent or ""),
            "host": link.destination.host,
            "link_hash": hashed(link.destination.url),
            "rid": link.rid,
            "pid": link.pid,
            "pl": link.pl,
        }
        store_click.delay(event)
        resp.status = 302
        resp.set_header("Location", link.destination.location)


app = falcon.App()
app.add_route("/out", Outbound())
