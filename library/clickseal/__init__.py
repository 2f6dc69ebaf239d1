"""Sign and verify Clickseal's links, and add tracking to email.

The names in `__all__`, and `clickseal.django`, are the whole public interface. Other modules may
change.
"""

from clickseal.ad_click import AdClick, AdLinks
from clickseal.ad_proof import AdProof, AdProofs
from clickseal.client import Client
from clickseal.destination import Destination
from clickseal.email_link import EmailClick, EmailOpen
from clickseal.email_query import EmailLinks, sign_click, sign_message_id
from clickseal.email_token import EmailTokens
from clickseal.errors import (
    ClicksealError,
    ExpiredLink,
    InvalidInput,
    InvalidLink,
    MessageTooLarge,
    ServiceError,
)
from clickseal.outbound import OutboundLink, OutboundLinks
from clickseal.rewriting.mime import rewrite_email
from clickseal.rewriting.template import TrackedMessage, rewrite, rewrite_many
from clickseal.rewriting.tracker import SkippedLink, TrackedLink
from clickseal.single_use import SingleUseLink, SingleUseLinks

__all__ = [
    "AdClick",
    "AdLinks",
    "AdProof",
    "AdProofs",
    "ClicksealError",
    "Client",
    "Destination",
    "EmailClick",
    "EmailLinks",
    "EmailOpen",
    "EmailTokens",
    "ExpiredLink",
    "InvalidInput",
    "InvalidLink",
    "MessageTooLarge",
    "OutboundLink",
    "OutboundLinks",
    "ServiceError",
    "SingleUseLink",
    "SingleUseLinks",
    "SkippedLink",
    "TrackedLink",
    "TrackedMessage",
    "rewrite",
    "rewrite_email",
    "rewrite_many",
    "sign_click",
    "sign_message_id",
]
