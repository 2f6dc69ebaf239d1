"""What the routes share. Falcon starts and stops it with the server."""

from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.db.database import Database
from shared.redis.client import connect_redis
from web.background import Jobs
from web.codes.directory import Directory
from web.recording.intake import Intake
from web.recording.recorder import Recorder
from web.visitor.description import Visitors


class Services:
    def __init__(self, settings: Settings) -> None:
        self.settings, self.signers = settings, Signers(settings)
        self.database = Database(settings.database_url)
        self.redis = connect_redis(settings.redis_url)
        self.intake = Intake(settings, self.redis)
        self.recorder = Recorder(Visitors(settings), self.intake)
        self.directory = Directory(settings, self.database, self.redis)
        self._jobs = Jobs()

    async def process_startup(self, scope: object, event: object) -> None:
        await self.intake.start(self._jobs)
        if self.settings.link_secrets["SIGNING_SECRET_KEY"]:
            await self.directory.start(self._jobs)

    async def process_shutdown(self, scope: object, event: object) -> None:
        await self._jobs.stop()
        await self.intake.stop()
        self.redis.close()
        self.database.close()
