"""The application: the classes whose methods are its routes, and what each is given."""

from shared.imports.importer import Backends
from web.api.authentication import Authenticator
from web.api.history import History
from web.api.keys import Keys
from web.api.link_signing import LinkSigningAdmin
from web.api.messages import Messages
from web.api.metrics import Metrics
from web.api.openapi import OpenApi
from web.api.overrides import OverrideRoutes
from web.api.recipients import RecipientActions, RecipientRoutes
from web.api.reports import Reports
from web.api.tracking_codes import TrackingCodes
from web.dashboard.manage.history import HistoryPages
from web.dashboard.manage.imports import ImportPages
from web.dashboard.manage.keys import KeyPages
from web.dashboard.manage.link_list import LinkList
from web.dashboard.manage.links import LinkPages
from web.dashboard.manage.overrides import OverridePages
from web.dashboard.manage.recipients import RecipientPages
from web.dashboard.manage.tools import ToolPages
from web.dashboard.pages import Pages
from web.dashboard.route import Dashboard
from web.dashboard.session import Sessions
from web.dashboard.sign_in_link import SignInLink
from web.links.routes import LinkRoutes
from web.probes import Probes
from web.request import Application
from web.sales.postback import Postbacks
from web.sales.stores import StoreWebhooks
from web.services import Services
from web.static_files import Home


def create_app(services: Services) -> Application:
    settings = services.settings
    authenticator = Authenticator(settings.admin_token, services.recorder, services.pools.lookups)
    links = LinkRoutes(
        settings, services.signers, services.recorder, services.codes, services.database
    )
    others = [*_public(services), *_authenticated(services, authenticator)]
    open_api = OpenApi([*links.resources, *others], settings.base_path)
    app = links.application([*others, open_api], authenticator.protect)
    app.add_middleware([services, authenticator.key_uses, services.postback_keys.uses])
    return app


def _public(services: Services) -> list[object]:
    settings, recorder = services.settings, services.recorder
    return [
        Postbacks(settings, services.postback_keys, recorder, services.tallies),
        Home(f"{settings.base_path}/dashboard"),
        StoreWebhooks(settings, recorder, services.tallies),
        Probes(services.pools, services.redis, services.queue),
    ]


def _authenticated(services: Services, authenticator: Authenticator) -> list[object]:
    settings, codes, redis = services.settings, services.codes, services.redis
    changes, pages = services.pools.changes, services.pools.pages
    log = services.record_log
    recipients = RecipientActions(settings, changes, log)
    frame, sessions = Pages(services), Sessions(settings, authenticator, changes)
    return [
        Messages(settings, services.rewriter, changes, log, services.batches),
        RecipientRoutes(recipients),
        Reports(services.pools.reports, settings.report_timezone, settings.report_week_start),
        Keys(changes),
        History(codes, changes, Backends(settings, services.database, redis)),
        TrackingCodes(settings, codes, changes, services.pools.reports),
        OverrideRoutes(codes, changes),
        LinkSigningAdmin(settings, codes, changes, redis),
        Metrics(services),
        SignInLink(settings.admin_token, frame, sessions, changes),
        ToolPages(services, frame, sessions, pages),
        ImportPages(services, frame, sessions),
        Dashboard(services, frame, sessions, pages),
        LinkPages(services, frame, sessions, pages, changes),
        LinkList(services, frame, sessions),
        HistoryPages(services, frame, sessions),
        KeyPages(settings, frame, sessions, changes),
        OverridePages(frame, sessions, pages, changes),
        RecipientPages(frame, sessions, recipients),
    ]
