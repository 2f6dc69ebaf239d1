"""The admin token, which opens the API, the metrics and the dashboard."""

import hashlib
import hmac

from falcon import HTTPUnauthorized
from falcon.asgi import Response

from clickseal.signing import utf8
from web.recording.recorder import Recorder
from web.request import Request
from web.routing import Responder


class AdminToken:
    def __init__(self, token: str, recorder: Recorder) -> None:
        # Digests have one length, so comparing them tells nothing of the token's.
        self._digest = hashlib.sha256(utf8(token)).digest() if token else None
        self.count_attempt = recorder.count_attempt

    def matches(self, offered: bytes) -> bool:
        digest = hashlib.sha256(offered).digest()
        return self._digest is not None and hmac.compare_digest(digest, self._digest)

    def is_borne_by(self, req: Request) -> bool:
        scheme, _, offered = req.raw_headers.get(b"authorization", b"").partition(b" ")
        return scheme.lower() == b"bearer" and self.matches(offered.strip())

    def guard(self, responder: Responder) -> Responder:
        """The responder, refusing a request that lacks the token."""

        async def respond(req: Request, resp: Response, **fields: str) -> None:
            is_right = self.is_borne_by(req)
            await self.count_attempt(req, is_wrong=not is_right and bool(req.auth))
            if not is_right:
                raise HTTPUnauthorized(
                    description="Send ADMIN_TOKEN as a bearer token.", challenges=["Bearer"]
                )
            await responder(req, resp, **fields)

        return respond
