"""Running the relay until a signal."""

import asyncio
import logging
import signal
import ssl
import time
from contextlib import suppress
from functools import partial

from clickseal.email_link import EmailSigner
from relay.choices import Choices
from relay.keys import Keys
from relay.message_ids import MessageIds
from relay.registry import Registry
from relay.session import Connection, Relay
from relay.tracking import Tracker
from shared.config.settings import Settings, SettingsError
from shared.config.signers import Signers
from shared.db.database import Database
from shared.logs import log
from shared.networks import is_loopback
from shared.redis.client import connect_redis
from shared.redis.tallies import Tallies
from shared.redis.vitals import Vitals

_PASS_ON_SECONDS = 0.25
# `serve` kills it after 25 s, and Heroku after 30. The rest is for the mail server's last answers.
_FINISH_SECONDS = 15


def prepare(settings: Settings) -> Relay:
    """Build the relay. Raises on any setting that would keep it from working."""
    if not settings.smtp_url:
        raise SettingsError("set SMTP_URL to your mail server, as in smtp://user:password@host:587")
    needs_key = not is_loopback(settings.relay_host)
    if needs_key and not settings.relay_tls_cert:
        raise SettingsError("RELAY_HOST is not loopback, so set RELAY_TLS_CERT and RELAY_TLS_KEY.")
    signer, redis = _signer(Signers(settings)), connect_redis(settings.redis_url)
    by_link_domain = {host: _signer(Signers(settings, host)) for host in settings.link_domains}
    secret = settings.link_secrets["TRACKING_SECRET"] or settings.link_secrets["SECRET_KEY_BASE"]
    tallies = Tallies(Vitals(redis))
    database = Database(settings.database_url, settings.database_connections)
    ids, choices = MessageIds(redis, secret), Choices(settings, database)
    return Relay(
        settings.smtp_url,
        _tls(settings),
        needs_key,
        Keys(database),
        Tracker(signer, ids, choices, tallies, settings.utm_hosts, by_link_domain),
        Registry(settings, redis, tallies),
        tallies,
    )


def run_relay(settings: Settings) -> None:
    relay = prepare(settings)
    logging.getLogger("mail.log").setLevel(logging.CRITICAL)  # aiosmtpd's lines quote addresses.
    try:
        asyncio.run(_serve(relay, settings.relay_host, settings.relay_port))
    finally:
        relay.threads.shutdown()
        relay.large_messages.shutdown()
        relay.registry.close()


async def _serve(relay: Relay, host: str, port: int) -> None:
    loop, stopping = asyncio.get_running_loop(), asyncio.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        loop.add_signal_handler(number, stopping.set)
    await relay.keys.snapshot.refresh()
    try:
        server = await loop.create_server(partial(Connection, relay), host, port)
    except OSError as error:
        raise SettingsError(
            f"cannot listen on {host}, port {port}: {error.strerror}. Set RELAY_PORT to another."
        ) from None
    log.info("relaying mail from %s, port %d", host, port)
    while not stopping.is_set():
        await asyncio.to_thread(relay.registry.pass_on)
        with suppress(TimeoutError):
            await asyncio.wait_for(stopping.wait(), _PASS_ON_SECONDS)
    server.close()
    await _finish_sessions(relay)


async def _finish_sessions(relay: Relay) -> None:
    """Close sessions. One that is sending upstream gets its answer first, or it would resend."""
    deadline = time.monotonic() + _FINISH_SECONDS
    while relay.sessions:
        is_late = relay.is_out_of_time = time.monotonic() > deadline
        if is_late and not any(session.is_handing_on for session in relay.sessions):
            break
        for session in list(relay.sessions):
            if not session.is_handing_on and (is_late or not session.is_midway):
                session.hang_up("421 4.3.2 The relay is stopping. Try again later")
        await asyncio.sleep(0.05)


def _signer(signers: Signers) -> EmailSigner:
    return signers.email_links or signers.email_tokens or signers.require_email("query")


def _tls(settings: Settings) -> ssl.SSLContext | None:
    if not settings.relay_tls_cert:
        return None
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    try:
        context.load_cert_chain(settings.relay_tls_cert, settings.relay_tls_key, password="")
    except OSError as error:
        raise SettingsError(
            f"RELAY_TLS_CERT and RELAY_TLS_KEY must be PEM files with no password: {error.strerror}"
        ) from None
    return context
