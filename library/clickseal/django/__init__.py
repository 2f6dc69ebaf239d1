"""For Django: an email backend that adds tracking, and the template tag `out_url`."""

from clickseal.django.backend import EmailBackend

__all__ = ["EmailBackend"]
