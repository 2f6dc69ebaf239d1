"""The backend that ours wraps: which kind it is, and whether it leads back to ours."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.utils.module_loading import import_string

from clickseal.django.conf import setting

_SMTP = "django.core.mail.backends.smtp.EmailBackend"
_OURS, _POST_OFFICE = "clickseal.django.backend", "post_office.backends"
_WRITE_MIME = [f"django.core.mail.backends.{name}" for name in ("smtp", "console", "locmem")]
# More than one, because a signal's receiver may send mail of its own during a send.
_MAX_DEPTH = 5
_depth = ContextVar("clickseal_backend_depth", default=0)


def wrapped_class(path: str | None) -> Any:
    """Imports the backend to wrap, and refuses one that is set up to hand mail back."""
    path = path or setting("EMAIL_BACKEND", _SMTP)
    wrapped = import_string(path)
    if _comes_from(wrapped, _OURS):
        raise _loop(path)
    if _comes_from(wrapped, _POST_OFFICE) and _is_ours(_post_office_sender()):
        raise _loop(path)
    return wrapped


def refuse_loops() -> None:
    """Checks each place where the settings name a backend for ours to wrap."""
    paths = [getattr(settings, "CLICKSEAL_EMAIL_BACKEND", None)]
    if mailers := getattr(settings, "MAILERS", None):
        ours = [each for each in mailers.values() if _is_ours(each.get("BACKEND"))]
        paths = [each.get("OPTIONS", {}).get("backend") or paths[0] for each in ours]
    for path in filter(None, paths):
        with suppress(ImportError):  # As with any backend, Django reports that on first use.
            wrapped_class(path)


@contextmanager
def calling(wrapped: type) -> Iterator[None]:
    """Stops a loop that the settings don't show, such as one through a project's own backend."""
    if _depth.get() >= _MAX_DEPTH:
        raise _loop(f"{wrapped.__module__}.{wrapped.__name__}")
    token = _depth.set(_depth.get() + 1)
    try:
        yield
    finally:
        _depth.reset(token)


def takes_message_id(backend: object) -> bool:
    """Django's own backends do. Providers' APIs set their own, and Mailjet refuses ours."""
    return _comes_from(type(backend), *_WRITE_MIME)


def queues(backend: object) -> bool:
    """Whether it keeps mail to send later, in which case it reports none as sent."""
    if not _comes_from(type(backend), _POST_OFFICE):
        return False
    return bool(import_string("post_office.settings.get_default_priority")() != "now")


def _post_office_sender() -> str | None:
    if mailers := getattr(settings, "MAILERS", None):
        alias = getattr(settings, "POST_OFFICE", {}).get("DEFAULT_MAILER") or "default"
        path: str | None = mailers.get(alias, {}).get("BACKEND")
    else:
        path = import_string("post_office.settings.get_available_backends")().get("default")
    return path


def _is_ours(path: str | None) -> bool:
    with suppress(ImportError):
        return path is not None and _comes_from(import_string(path), _OURS)
    return False


def _comes_from(backend: object, *modules: str) -> bool:
    """Goes by name, which covers subclasses and imports no package that may be missing."""
    return any(each.__module__ in modules for each in getattr(backend, "__mro__", ()))


def _loop(path: str) -> Exception:
    error: Exception = ImproperlyConfigured(
        f"Mail would loop: Clickseal's backend wraps {path}, which sends through Clickseal's "
        "backend. Have one of them name a backend that delivers mail."
    )
    return error
