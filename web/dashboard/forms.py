"""What every form of the dashboard shares: it acts once, and never on a stale page.

A template puts `{{ form_token() }}` in each form that posts, or `{{ form_token(version) }}` if
the form changes something that a colleague could. Scripts send neither, and are not checked.
"""

import asyncio
import secrets
from collections.abc import Awaitable, Callable, Mapping
from contextlib import suppress

import msgspec
from markupsafe import Markup
from sqlalchemy import Connection

from clickseal import InvalidInput
from shared.access import form_tokens
from shared.access.api_keys import hash_of
from web.answers import templates
from web.background import UNAVAILABLE, DatabaseThreads
from web.request import Request

Fields = Mapping[str, str]
_RENEW_SECONDS = 30


class StalePage(InvalidInput):
    """What a form would change is no longer as its page showed it."""


def form_token(version: str = "") -> Markup:
    """A form's hidden fields: a new token, and the version of what the form shows."""
    field = Markup('<input type="hidden" name="{}" value="{}">')
    token = field.format("form_token", secrets.token_hex(16))
    return token + field.format("version", version) if version else token


templates.globals["form_token"] = form_token


def version_of(*shown: object) -> str:
    """A short hash of the values that a form shows and would overwrite."""
    return hash_of(msgspec.json.encode(shown, order="deterministic").decode())[:16]


def check_version(form: Fields, current: str, what: str) -> None:
    """Raise `StalePage` if the form has a version, and it is not the current one."""
    if form.get("version") not in (None, "", current):
        raise StalePage(f"{what} has changed since you opened this page, so nothing was saved")


async def write_once(
    threads: DatabaseThreads, req: Request, form: Fields, change: Callable[[Connection], str]
) -> str:
    """Run `change` in the transaction that spends the form's token, unless it is spent already.

    `change` returns the URL to redirect to, and a repeated post gets the same one.
    """
    if not form.get("form_token"):
        return await threads.write(change)
    token_hash = _hash_of_post(req, form)

    def write(db: Connection) -> str:
        if form_tokens.spend(db, token_hash):
            form_tokens.finish(db, token_hash, change(db))
        return str(form_tokens.location_of(db, token_hash))

    return await threads.write(write)


async def run_once(
    threads: DatabaseThreads, req: Request, form: Fields, work: Callable[[], Awaitable[str]]
) -> str:
    """As `write_once`, for work of several transactions. A repeated post waits for the first.

    `work` returns a URL or a message. If it raises, or returns "", the token can be used again.
    """
    if not form.get("form_token"):
        return await work()
    token_hash, location = _hash_of_post(req, form), ""
    while not await threads.write(lambda db: form_tokens.spend(db, token_hash)):
        if first := await threads.read(lambda db: form_tokens.location_of(db, token_hash)):
            return first
        await asyncio.sleep(0.2)
    renewing = asyncio.create_task(_keep_spent(threads, token_hash))
    try:
        location = await work()
    finally:
        renewing.cancel()
        await threads.write(lambda db: form_tokens.finish(db, token_hash, location))
    return location


async def _keep_spent(threads: DatabaseThreads, token_hash: str) -> None:
    while True:
        await asyncio.sleep(_RENEW_SECONDS)
        with suppress(*UNAVAILABLE):
            await threads.write(lambda db: form_tokens.renew(db, token_hash))


def _hash_of_post(req: Request, form: Fields) -> str:
    """Back can restore a page with a spent token. With other values in it, it is a new post."""
    return hash_of(ascii((req.access.key_id, req.path, req.query_string, sorted(form.items()))))
