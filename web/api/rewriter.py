"""Adding tracking to a message. Large ones go to another process, so redirects don't wait."""

import os
import uuid
from concurrent.futures import BrokenExecutor
from functools import partial
from typing import Annotated, Literal, NamedTuple

import msgspec
from falcon import HTTPServiceUnavailable
from msgspec import Meta, Struct

from clickseal import MessageTooLarge
from clickseal.client import MAX_RECIPIENTS
from clickseal.email_link import DEFAULT_TENANT, MAX_ID_LENGTH
from clickseal.rewriting.body import MAX_LINKS
from clickseal.rewriting.template import Template
from clickseal.rewriting.tracker import MessageTracker
from shared.access.scopes import Access
from shared.config.settings import Settings
from shared.config.signers import Signers
from shared.logs import log
from shared.messages.message import Tracking
from web.api.inputs import parse_json
from web.helper_process import HelperProcess

SMALL_BYTES = 8 * 1024

Name = Annotated[str, Meta(max_length=MAX_ID_LENGTH, pattern=r"^[^\x00]*$")]
Addressees = str | int | Annotated[list[str | int], Meta(max_length=MAX_RECIPIENTS)] | None


def each_of(given: Addressees) -> list[str]:
    return [str(x) for x in (given if isinstance(given, list) else [given]) if x is not None]


class NewMessage(Struct, forbid_unknown_fields=True):
    message_id: Name | None = None
    tenant_id: Name | None = None
    campaign: Name | None = None
    domain: Name | None = None
    """One of LINK_DOMAINS, for its links and pixel."""
    recipient: Addressees = None
    html: str | None = None
    text: str | None = None
    skip: list[str] | None = None
    format: Literal["query", "token"] | None = None
    opens: bool | None = None
    clicks: bool | None = None


class Rewritten(NamedTuple):
    tenant_id: str
    message_id: str
    campaign: str | None
    recipients: list[str]
    answer: bytes
    tracking: Tracking
    """What was put in the message."""


class Overrides(NamedTuple):
    """What the database says of a message, which outranks its request."""

    message_id: str | None = None
    allowed: Tracking = Tracking.BOTH


class Rewriter:
    def __init__(self, settings: Settings, signers: Signers) -> None:
        self._settings, self._signers = settings, signers
        self._helper = HelperProcess(partial(_set_up_helper, settings))

    async def rewrite(self, body: bytes, access: Access, overrides: Overrides) -> Rewritten:
        try:
            if len(body) <= SMALL_BYTES:
                return _rewrite(self._settings, self._signers, body, access, overrides)
            return await self._helper.run(partial(_rewrite_in_helper, body, access, overrides))
        except MemoryError:
            cause = "ran out of memory"
        except BrokenExecutor:
            cause = "died, most likely for lack of memory"
        except OSError as error:
            cause = f"could not be started ({error.strerror})"
        log.warning("the process that rewrites messages %s, given %d bytes", cause, len(body))
        raise HTTPServiceUnavailable(
            description=f"The process that rewrites messages {cause}. Try again. If it recurs, "
            "send a smaller message, or give the web process more memory.",
            retry_after=5,
        )

    def close(self) -> None:
        self._helper.close()


def _rewrite(
    settings: Settings, signers: Signers, body: bytes, access: Access, overrides: Overrides
) -> Rewritten:
    new = parse_json(body, NewMessage)
    if len(new.skip or ()) > MAX_LINKS:
        raise MessageTooLarge(f"skip has over {MAX_LINKS:,} links")
    if new.domain:
        signers = Signers(settings, new.domain)
    signer = signers.require_email(new.format or "query")
    tenant_id = access.tenant(new.tenant_id) or DEFAULT_TENANT
    tracker = MessageTracker(
        signer,
        overrides.message_id or (uuid.uuid4() if new.message_id is None else new.message_id),
        tenant_id,
        opens=new.opens is not False and overrides.allowed.opens,
        clicks=new.clicks is not False and overrides.allowed.clicks,
        utm_hosts=settings.utm_hosts,
        campaign=new.campaign,
    )
    template = Template(signer.base_url, new.html, new.text, new.skip or (), MAX_LINKS)
    tracked = template.signed_for(tracker)
    return Rewritten(
        tenant_id,
        tracked.message_id,
        new.campaign or None,
        each_of(new.recipient),
        msgspec.json.encode(tracked),
        Tracking(tracked.tracking),
    )


_helper_state: list[tuple[Settings, Signers]] = []


def _set_up_helper(settings: Settings) -> None:
    _helper_state.append((settings, Signers(settings)))
    os.nice(15)


def _rewrite_in_helper(body: bytes, access: Access, overrides: Overrides) -> Rewritten:
    return _rewrite(*_helper_state[0], body, access, overrides)
