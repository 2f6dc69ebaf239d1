"""The project's `CLICKSEAL_…` settings."""

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured


def setting(name: str, default: str | None = None) -> str:
    if value := getattr(settings, f"CLICKSEAL_{name}", None) or default:
        return str(value)
    raise ImproperlyConfigured(f"Set CLICKSEAL_{name} in your Django settings.")


def list_setting(name: str) -> list[str]:
    """A list, or text with commas as in the service's environment."""
    value = getattr(settings, f"CLICKSEAL_{name}", None) or ()
    items = value.split(",") if isinstance(value, str) else value
    return [item.strip() for item in items if item.strip()]
