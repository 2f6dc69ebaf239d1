"""Settings of the optional copy of the events in ClickHouse."""

import re
from importlib.util import find_spec
from typing import Annotated, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field, model_validator

from shared.config.group import Group, Secret
from shared.config.service import service_url

# These names are written into SQL, between backticks.
_NAME = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_.-]{0,127}")


def _check_url(url: str) -> str:
    parts = urlsplit(url)
    has_database = _NAME.fullmatch(parts.path.strip("/"))
    if not parts.hostname or not has_database or parts.query or parts.fragment:
        raise ValueError("must look like http://user:password@host:8123/database")
    if not find_spec("clickhouse_connect"):
        raise ValueError("needs ClickHouse's driver: pip install 'clickseal[clickhouse]'")
    return url


def _check_cluster(name: str) -> str:
    if not _NAME.fullmatch(name):
        raise ValueError("a cluster's name is letters, digits, '.', '-' or '_'")
    return name


class ClickHouseSettings(Group):
    clickhouse_url: Annotated[Secret, service_url("http", "https"), AfterValidator(_check_url)] = ""
    clickhouse_cluster: Annotated[str, AfterValidator(_check_cluster)] = ""
    database_days: int | None = Field(None, ge=7, le=36500)

    @model_validator(mode="after")
    def _check_has_url(self) -> Self:
        if self.database_days and not self.clickhouse_url:
            raise ValueError("DATABASE_DAYS needs CLICKHOUSE_URL. To delete, set RETENTION_DAYS")
        if self.clickhouse_cluster and not self.clickhouse_url:
            raise ValueError("CLICKHOUSE_CLUSTER needs CLICKHOUSE_URL")
        return self
