"""Listing `clickseal.django` in INSTALLED_APPS gives templates its tag, and checks the settings."""

from django.apps import AppConfig

from clickseal.django.wrapping import refuse_loops


class ClicksealConfig(AppConfig):  # type: ignore[misc]
    name, label = "clickseal.django", "clickseal"

    def ready(self) -> None:
        refuse_loops()
