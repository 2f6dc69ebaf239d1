"""The application: the classes whose methods are its routes, and what each is given."""

from importlib import import_module

from falcon import MEDIA_TEXT

from shared.kinds import Kind
from shared.pipeline.inbox import Inbox
from web.api.campaigns import Campaigns
from web.api.conversions import Conversions
from web.api.guard import Guard
from web.api.keys import Keys
from web.api.link_signing import LinkSigningAdmin
from web.api.messages import Messages
from web.api.metrics import Metrics
from web.api.openapi import OpenApi
from web.api.postback import Postbacks
from web.api.reports import Reports
from web.api.tracking_codes import TrackingCodes
from web.dashboard.route import Dashboard
from web.dashboard.session import Sessions
from web.errors import handle_errors
from web.lanes import DatabaseLane
from web.probes import Health, Readiness
from web.request import Application, Request
from web.routing import mount
from web.services import Services
from web.static_files import StaticFiles


def create_app(services: Services) -> Application:
    credentials = DatabaseLane(services.database, threads=2, timeout_seconds=5)
    guard = Guard(services.settings.admin_token, services.recorder, credentials)
    app = Application(media_type=MEDIA_TEXT, request_type=Request, middleware=[services])
    handle_errors(app)
    resources = [*_public(services), *_guarded(services, guard)]
    base_path = services.settings.base_path
    mount(app, [*resources, OpenApi(resources, base_path)], guard.protect, base_path)
    return app


def _public(services: Services) -> list[object]:
    modules = dict.fromkeys(f"web.links.{kind.traits.module}" for kind in Kind)
    return [
        *(links for module in modules for links in import_module(module).routes(services)),
        Postbacks(services.settings, services.recorder, services.tallies),
        StaticFiles(),
        Health(),
        Readiness(services.database, services.redis, services.intake),
    ]


def _guarded(services: Services, guard: Guard) -> list[object]:
    settings, directory, redis = services.settings, services.directory, services.redis
    # Lanes of their own, so that slow reports hold up neither mail nor the dashboard.
    changes, reports, pages = (
        DatabaseLane(services.database, threads=2, timeout_seconds=25) for _ in range(3)
    )
    return [
        Messages(services.rewriter, changes, Inbox(redis)),
        Reports(reports, settings.report_timezone),
        Campaigns(reports, settings.report_timezone),
        Conversions(reports, settings.report_timezone),
        Keys(changes),
        TrackingCodes(directory, changes),
        LinkSigningAdmin(settings, directory, changes, redis),
        Metrics(services, changes),
        Dashboard(services, Sessions(settings, guard, changes), pages),
    ]
