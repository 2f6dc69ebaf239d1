"""The application: the classes whose methods are its routes, and what each is given."""

from functools import partial
from typing import Any
from urllib.parse import urlsplit

from falcon import MEDIA_TEXT

from shared.pipeline.inbox import Inbox
from shared.pipeline.spool import Spool
from web.api.authentication import Authenticator
from web.api.keys import Keys
from web.api.link_signing import LinkSigningAdmin
from web.api.messages import Messages
from web.api.metrics import Metrics
from web.api.openapi import OpenApi
from web.api.recipients import RecipientActions, RecipientRoutes
from web.api.record_log import RecordLog
from web.api.reports import Reports
from web.api.tracking_codes import TrackingCodes
from web.cross_site import refusing_other_sites
from web.dashboard.manage.imports import ImportPages
from web.dashboard.manage.keys import KeyPages
from web.dashboard.manage.links import LinkPages
from web.dashboard.manage.recipients import RecipientPages
from web.dashboard.manage.tools import ToolPages
from web.dashboard.pages import Pages
from web.dashboard.route import Dashboard
from web.dashboard.session import Sessions
from web.dashboard.sign_in_link import SignInLink
from web.errors import handle_errors
from web.links.ad_click import AdClickRoute
from web.links.email import QueryForm, TokenForm
from web.links.outbound import OutboundRoute
from web.links.preferences import Preferences
from web.links.short import BareShortRoute, ShortRoute
from web.links.single_use import SingleUseRoute
from web.probes import Probes
from web.request import Application, Request
from web.routing import mount
from web.sales.postback import Postbacks
from web.sales.stores import StoreWebhooks
from web.services import Services
from web.static_files import Home, StaticFiles


def create_app(services: Services) -> Application:
    settings = services.settings
    authenticator = Authenticator(settings.admin_token, services.recorder, services.pools.lookups)
    guard_form = partial(refusing_other_sites, base_url=settings.base_url)

    def application(resources: list[object], base_path: str, *middleware: Any) -> Application:
        app = Application(media_type=MEDIA_TEXT, request_type=Request, middleware=middleware)
        handle_errors(app)
        mount(app, resources, authenticator.protect, guard_form, base_path)
        return app

    short = ShortRoute(services.codes, services.recorder)
    links = [short, *_links(services)]
    routes = [*links, *_public(services), *_authenticated(services, authenticator)]
    app = application([*routes, OpenApi(routes, settings.base_path)], settings.base_path, services)
    own_host = urlsplit(settings.base_url).hostname  # It keeps its API, even if listed.
    if domains := [host for host in settings.link_domains if host != own_host]:
        only_links = application([*links, Home(None), BareShortRoute(short)], "")
        app.by_host = {domain.encode(): only_links for domain in domains}
    return app


def _links(services: Services) -> list[object]:
    """The routes that LINK_DOMAINS serve too."""
    settings, signers, recorder = services.settings, services.signers, services.recorder
    email_tokens = TokenForm(signers.email_tokens, recorder)
    return [
        OutboundRoute(signers.outbound, recorder, settings.outbound_referrer_policy),
        AdClickRoute(settings, signers, recorder),
        SingleUseRoute(services.codes, email_tokens, recorder),
        QueryForm(signers.email_links, recorder),
        email_tokens,
        Preferences(signers, recorder),
        StaticFiles(),
    ]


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
    log = RecordLog(Spool(settings), Inbox(redis), changes)
    recipients = RecipientActions(settings, changes, log)
    frame, sessions = Pages(services), Sessions(settings, authenticator, changes)
    return [
        Messages(settings, services.rewriter, changes, log),
        RecipientRoutes(recipients),
        Reports(services.pools.reports, settings.report_timezone, settings.report_week_start),
        Keys(changes),
        TrackingCodes(settings, codes, changes),
        LinkSigningAdmin(settings, codes, changes, redis),
        Metrics(services),
        SignInLink(settings.admin_token, frame, sessions, changes),
        ToolPages(services, frame, sessions, pages),
        ImportPages(services, frame, sessions),
        Dashboard(services, frame, sessions, pages),
        LinkPages(services, frame, sessions, pages, changes),
        KeyPages(settings, frame, sessions, changes),
        RecipientPages(frame, sessions, recipients),
    ]
