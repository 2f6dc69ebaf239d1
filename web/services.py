"""What the routes share. Falcon starts and stops it with the server."""

from contextlib import suppress

from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.db.database import Database
from shared.health import Health
from shared.redis.client import connect_redis
from shared.redis.tallies import Tallies
from shared.redis.vitals import Vitals
from web.api.rewriter import Rewriter
from web.codes.directory import Directory
from web.jobs import Jobs
from web.lanes import UNAVAILABLE
from web.recording.fallback import Fallback
from web.recording.intake import Intake
from web.recording.recorder import Recorder
from web.self_checks import SelfChecks
from web.visitor.description import Visitors


class Services:
    def __init__(self, settings: Settings) -> None:
        self.settings, self.signers = settings, Signers(settings)
        self.database = Database(settings.database_url)
        self.redis = connect_redis(settings.redis_url)
        self.tallies, self.visitors = Tallies(Vitals(self.redis)), Visitors(settings)
        self.intake = Intake(settings, Fallback(settings, self.redis, self.tallies))
        self.recorder = Recorder(settings, self.visitors, self.intake, self.tallies)
        self.directory = Directory(settings, self.database, self.redis)
        self.rewriter = Rewriter(settings, self.signers)
        self.jobs = Jobs()
        self._checks = SelfChecks(self.redis, self.tallies, self.intake, self.visitors.addresses)

    def health(self) -> Health:
        """With what this process has not been able to tell Redis. It blocks."""
        health = Health(self.settings, self.redis, self.database)
        for tally in self.tallies.unreported():
            if cause := tally.meaning.cause:
                health.problems.setdefault(cause, tally.meaning.text)
        return health

    async def process_startup(self, scope: object, event: object) -> None:
        await self.intake.start(self.jobs)
        self._checks.start(self.jobs)
        if self.settings.link_secrets["SIGNING_SECRET_KEY"]:
            await self.directory.start(self.jobs)

    async def process_shutdown(self, scope: object, event: object) -> None:
        await self.jobs.stop()
        await self.intake.stop()
        with suppress(*UNAVAILABLE):
            await self._checks.stop()
        self.rewriter.close()
        self.redis.close()
        self.database.close()
