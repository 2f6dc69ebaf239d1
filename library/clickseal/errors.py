"""Everything the library raises. No message quotes a link or a secret."""


class ClicksealError(Exception):
    """The root of the library's errors."""


class InvalidLink(ClicksealError):
    """A link was malformed or forged, or leads somewhere that is not allowed."""


class ExpiredLink(InvalidLink):
    """A link is genuine, but too old."""


class InvalidInput(ClicksealError, ValueError):
    """What was given cannot be signed or rewritten."""


class MessageTooLarge(InvalidInput):
    """A message is over the size that can be rewritten."""


class ServiceError(ClicksealError):
    """The service could not be reached, or refused a request."""
