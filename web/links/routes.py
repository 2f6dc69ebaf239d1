"""The routes of links, and the hosts and paths that they are served on."""

from collections.abc import Callable
from functools import partial
from urllib.parse import urlsplit

from falcon import MEDIA_TEXT

from shared.access.scopes import Scope
from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.db.database import Database
from web.cross_site import refusing_other_sites
from web.errors import handle_errors
from web.links.ad_click import AdClickRoute
from web.links.code_cache import CodeCache
from web.links.email import QueryForm, TokenForm
from web.links.outbound import OutboundRoute
from web.links.preferences import Preferences
from web.links.short import BareShortRoute, ShortRoute
from web.links.single_use import SingleUseRoute
from web.recording.recorder import Recorder
from web.request import Application, Request
from web.robots import Robots
from web.routing import Responder, mount
from web.static_files import Home, StaticFiles


class LinkRoutes:
    def __init__(
        self,
        settings: Settings,
        signers: Signers,
        recorder: Recorder,
        codes: CodeCache,
        database: Database | None,
    ) -> None:
        self._settings, short = settings, ShortRoute(settings, codes, recorder)
        self._bare = BareShortRoute(settings, codes, short)
        email_tokens = TokenForm(signers.email_tokens, recorder)
        self.resources = [
            short,
            OutboundRoute(signers.outbound, recorder, settings.outbound_referrer_policy),
            AdClickRoute(settings, signers, recorder),
            SingleUseRoute(codes, email_tokens, recorder),
            QueryForm(signers.email_links, recorder),
            email_tokens,
            Preferences(settings, signers, recorder, database),
            StaticFiles(),
            Robots(settings),
        ]

    def application(
        self, others: list[object], protect: Callable[[Responder, Scope], Responder]
    ) -> Application:
        """Serves these routes and `others`, and on LINK_DOMAINS only these, with bare codes."""
        settings = self._settings
        guard_form = partial(refusing_other_sites, base_url=settings.base_url)

        def serving(more: list[object], base_path: str) -> Application:
            app = Application(media_type=MEDIA_TEXT, request_type=Request)
            handle_errors(app)
            mount(app, [*self.resources, *more], protect, guard_form, base_path)
            return app

        def with_bare_codes(host: str) -> Application:
            if host == urlsplit(settings.base_url).hostname:  # It keeps all its routes.
                home = Home(f"{settings.base_path}/dashboard", settings.link_fallbacks)
                app = serving([*others, home], settings.base_path)
            else:
                app = serving([Home(None, settings.link_fallbacks)], "")
            mount(app, [self._bare], protect, guard_form, "")
            return app

        app = serving(others, settings.base_path)
        app.by_host = {host.encode(): with_bare_codes(host) for host in settings.link_domains}
        return app
