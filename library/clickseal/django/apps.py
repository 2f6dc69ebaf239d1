"""Listing `clickseal.django` in INSTALLED_APPS gives templates its tag, and checks the settings."""

from django.apps import AppConfig
from django.core.exceptions import ImproperlyConfigured

from clickseal.django.conf import list_setting
from clickseal.django.wrapping import refuse_loops
from clickseal.errors import InvalidInput
from clickseal.rewriting.utm import UtmTags


class ClicksealConfig(AppConfig):  # type: ignore[misc]
    name, label = "clickseal.django", "clickseal"

    def ready(self) -> None:
        refuse_loops()
        try:
            UtmTags(list_setting("UTM_HOSTS"), None)
        except InvalidInput as error:
            raise ImproperlyConfigured(f"CLICKSEAL_UTM_HOSTS: {error}") from None
