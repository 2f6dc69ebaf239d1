"""Listing `clickseal.django` in INSTALLED_APPS gives templates its tag."""

from django.apps import AppConfig


class ClicksealConfig(AppConfig):  # type: ignore[misc]
    name, label = "clickseal.django", "clickseal"
