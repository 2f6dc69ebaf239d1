"""What Anymail's attributes say about a message. Anymail itself need not be installed."""

from typing import Any

# With any of these, the provider writes the text, or makes a message for each recipient.
_FILLED_IN = ("template_id", "merge_data", "merge_global_data", "merge_headers", "merge_metadata")
_NOT_SENT = {"failed", "invalid", "rejected"}


def is_written_by_provider(message: Any, backend: Any) -> bool:
    """Whether recipients get something other than the one text that we could sign."""
    if not hasattr(backend, "esp_name"):  # Other backends ignore Anymail's attributes.
        return False
    extra = _option(message, "esp_extra", backend) or ()
    return (
        any(_option(message, name, backend) is not None for name in _FILLED_IN)
        or any(name.lower().startswith(("template", "recipient-variables")) for name in extra)
        or not (message.body or getattr(message, "alternatives", None))
    )


def first_tag(message: Any, backend: Any) -> str:
    return str(next(iter(_option(message, "tags", backend) or ()), ""))


def allows(message: Any, switch: str) -> bool:
    """Ignores SEND_DEFAULTS, which is where a project turns the provider's own tracking off."""
    return getattr(message, switch, None) is not False


def is_refused(message: Any) -> bool:
    """Whether the provider took it for no recipient. Anymail may still count it as sent."""
    statuses = getattr(getattr(message, "anymail_status", None), "status", None)
    return statuses is not None and statuses <= _NOT_SENT


def _option(message: Any, name: str, backend: Any) -> Any:
    """The message's value, or else the backend's default. Anymail marks no value as `UNSET`."""
    if hasattr(message, name) and getattr(getattr(message, name), "__name__", "") != "UNSET":
        return getattr(message, name)
    return getattr(backend, "send_defaults", {}).get(name)
