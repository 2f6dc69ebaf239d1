"""The real application on a real Redis and database, in this process, where time can be frozen."""

import asyncio
import threading
from urllib.parse import urlencode, urlsplit

from falcon.testing import ASGIConductor

from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.db.database import Database
from shared.pipeline.inbox import Inbox
from shared.pipeline.storing import Policy
from shared.redis.client import connect_redis
from shared.redis.tallies import Tallies
from shared.redis.vitals import Vitals
from tests.support.deployment import read_metrics
from tests.support.rows import stored_events
from tests.support.samples import ADMIN, BRAZIL, CHROME, NAVIGATING, POSTBACK_KEYS, SHOP
from web.app import create_app
from web.services import Services
from workers.ingest import Ingest


def _with_a_patient_client(app):
    """Falcon's simulated client hangs up as soon as it has asked."""

    async def call(scope, receive, send):
        async def patiently():
            message = await receive()
            return await asyncio.Future() if message["type"] == "http.disconnect" else message

        await app(scope, patiently, send)

    return call


class Service:
    def __init__(self, variables):
        self.settings = Settings.parse(variables)
        self.signers = Signers(self.settings)
        self.database = Database(self.settings.database_url)
        self.redis = connect_redis(self.settings.redis_url)
        self.inbox = Inbox(self.redis)
        self.app = create_app(Services(self.settings))
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever)
        self._thread.start()
        self._conductor = ASGIConductor(_with_a_patient_client(self.app))
        self._run(self._conductor.__aenter__())

    def close(self):
        if self._thread.is_alive():
            self._run(self._conductor.__aexit__(None, None, None))
            self._loop.call_soon_threadsafe(self._loop.stop)
            self._thread.join()
            self._loop.close()
            self.database.close()
            self.redis.close()

    def request(self, method, link, *, ip=BRAZIL, agent=CHROME, headers=None, **options):
        """From `ip` through a trusted proxy, unless `headers` or `remote_addr` say otherwise."""
        url = urlsplit(link)
        defaults = NAVIGATING | {"User-Agent": agent} | ({"X-Forwarded-For": ip} if ip else {})
        given = {name: x for name, x in (defaults | (headers or {})).items() if x is not None}
        options = {"remote_addr": "10.0.0.1", "headers": given} | options
        answer = self._run(
            self._conductor.simulate_request(method, url.path, query_string=url.query, **options)
        )
        assert "Internal Server Error" not in answer.content.decode("latin-1")
        return answer

    def get(self, link, **options):
        return self.request("GET", link, **options)

    def admin(self, method, path, body=None):
        return self.request(method, path, headers=ADMIN, json=body)

    def postback(self, source="awin", **values):
        return self.get(f"/postback?{urlencode({'key': POSTBACK_KEYS[source]} | values)}")

    def key(self, scope, tenant_id=None, **filters):
        new = {"name": "test", "scope": scope, "tenant_id": tenant_id, "filters": filters}
        return self.admin("POST", "/api/admin/keys", new).json["key"]

    def single_use_link(self, code="offer"):
        assert (
            self.admin("PUT", f"/api/admin/links/{code}", {"destination": SHOP}).status_code == 200
        )
        return self.admin("POST", "/api/admin/link-signing/test", {"tracking_code": code}).json[
            "link"
        ]

    def events(self):
        """All stored events, after the inbox has been ingested."""
        tallies = Tallies(Vitals(self.redis))
        ingest = Ingest(self.inbox, self.database, Policy.of(self.settings), tallies)
        while self.inbox.backlog().events:
            ingest.ingest_batch()
        tallies.report()
        return stored_events(self.database)

    def metrics(self):
        return read_metrics(self.admin("GET", "/metrics").text)

    def _run(self, coroutine):
        return asyncio.run_coroutine_threadsafe(coroutine, self._loop).result(60)
