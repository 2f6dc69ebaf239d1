"""Settings for adding tracking to mail."""

from typing import Annotated

from pydantic import BeforeValidator

from clickseal.ad_click import check_host_pattern
from shared.config.group import Group, items


def _hosts(value: str) -> list[str]:
    return [check_host_pattern(pattern) for pattern in items(value)]


class MailSettings(Group):
    utm_hosts: Annotated[list[str], BeforeValidator(_hosts)] = []
