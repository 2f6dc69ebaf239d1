"""The application: every route, and what each is given."""

from typing import Any

from falcon import MEDIA_TEXT
from falcon.asgi import App

from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.db.database import Database
from shared.redis.client import connect_redis
from web.answers import StaticFile
from web.api.admin_token import AdminToken
from web.api.link_signing import LinkSigningAdmin
from web.api.messages import Message, Messages
from web.api.metrics import Metrics
from web.api.openapi import OpenApi
from web.api.reports import Events, Stats
from web.api.tracking_codes import TrackingCode, TrackingCodes
from web.background import DatabaseLane, Jobs
from web.codes.directory import Directory
from web.dashboard.route import Dashboard
from web.errors import handle_errors
from web.links.ad_click import AdClickRoute
from web.links.email import QUERY_FORM, TOKEN_FORM, EmailRoutes
from web.links.outbound import OutboundRoute
from web.links.single_use import SingleUseRoute
from web.probes import Health, Readiness
from web.recording.intake import Intake
from web.recording.recorder import Recorder
from web.request import Request
from web.visitor.description import Visitors


class Services:
    """What the routes share. Falcon starts and stops it with the server."""

    def __init__(self, settings: Settings) -> None:
        self.settings, self.signers = settings, Signers(settings)
        self.database = Database(settings.database_url)
        self.redis = connect_redis(settings.redis_url)
        self.intake = Intake(settings, self.redis)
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


def create_app(settings: Settings) -> App[Any, Any]:
    services = Services(settings)
    app: App[Any, Any] = App(media_type=MEDIA_TEXT, request_type=Request, middleware=[services])
    handle_errors(app)
    _add_public_routes(app, services)
    _add_admin_routes(app, services)
    return app


def _add_public_routes(app: App[Any, Any], services: Services) -> None:
    settings, signers = services.settings, services.signers
    recorder = Recorder(Visitors(settings), services.intake)
    email_links = EmailRoutes(QUERY_FORM, signers.email_links, recorder)
    email_tokens = EmailRoutes(TOKEN_FORM, signers.email_tokens, recorder)
    app.add_route("/out", OutboundRoute(signers.outbound, recorder))
    app.add_route("/click", AdClickRoute(settings, signers, recorder))
    app.add_route("/c/{token:path}", SingleUseRoute(services.directory, email_tokens, recorder))
    app.add_route("/o/{token:path}", email_tokens, suffix="open")
    app.add_route("/api/v1/track/open/{token:path}", email_links, suffix="open")
    app.add_route("/api/v1/track/click/{token:path}", email_links, suffix="click")
    app.add_route(
        "/static/clickseal.js", StaticFile("clickseal.js", "text/javascript; charset=utf-8")
    )
    app.add_route("/openapi.json", OpenApi())
    app.add_route("/health", Health())
    app.add_route("/ready", Readiness(services.database, services.redis, services.intake))


def _add_admin_routes(app: App[Any, Any], services: Services) -> None:
    settings, directory, redis = services.settings, services.directory, services.redis
    admin = AdminToken(settings.admin_token)
    # Two lanes, so that slow reports cannot hold up the mail being sent.
    changes = DatabaseLane(services.database, threads=2, timeout_seconds=25)
    reports = DatabaseLane(services.database, threads=2, timeout_seconds=25)
    app.add_route("/api/v1/messages", admin.guard(Messages(services.signers, changes)))
    app.add_route("/api/v1/messages/{message_id:path}", admin.guard(Message(changes)))
    app.add_route("/api/v1/events", admin.guard(Events(reports)))
    app.add_route("/api/v1/stats", admin.guard(Stats(reports)))
    app.add_route("/api/admin/links", admin.guard(TrackingCodes(changes)))
    app.add_route("/api/admin/links/{tracking_code}", admin.guard(TrackingCode(directory, changes)))
    signing = admin.guard(LinkSigningAdmin(settings, directory, changes, redis))
    app.add_route("/api/admin/link-signing/config", signing, suffix="config")
    app.add_route("/api/admin/link-signing/rotate-secret", signing, suffix="rotate")
    app.add_route("/api/admin/link-signing/replay/clear", signing, suffix="clear")
    app.add_route("/api/admin/link-signing/test", signing, suffix="test")
    app.add_route("/metrics", admin.guard(Metrics(changes, redis)))
    dashboard = Dashboard(settings, admin, reports, redis)
    app.add_route("/dashboard", dashboard)
    app.add_route("/dashboard/sign-out", dashboard, suffix="sign_out")
