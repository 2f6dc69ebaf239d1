"""Settings of the service itself: where it listens, and where it keeps things."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated, Literal
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field, field_validator

from clickseal.destination import check_base_url
from shared.config.group import Group, Secret

# For each process. A web process, a worker's two and `migrate` then fit the smallest plans' 20.
DATABASE_CONNECTIONS = 6


def service_url(*schemes: str) -> AfterValidator:
    def check(value: str) -> str:
        if value.partition("://")[0] not in schemes or "://" not in value:
            raise ValueError(f"must start with one of {', '.join(f'{s}://' for s in schemes)}")
        try:
            parts = urlsplit(value)
            parts.port  # noqa: B018 (reading it is the check)
            if parts.netloc.count("@") > 1:
                raise ValueError
        except ValueError:
            raise ValueError("is not a URL; escape any @ / # or ? in its password") from None
        return value

    return AfterValidator(check)


class ServiceSettings(Group):
    app_env: Literal["production", "development"] = "production"
    host: str = "0.0.0.0"
    port: int = Field(8000, ge=1, le=65535)
    web_concurrency: int = Field(1, ge=1, le=256)
    base_url: Annotated[str, AfterValidator(check_base_url)]
    data_dir: Path = Path(".clickseal")
    database_url: Annotated[
        Secret, service_url("postgres", "postgresql", "postgresql+psycopg", "sqlite")
    ] = ""
    # `migrate` needs two.
    database_connections: int = Field(DATABASE_CONNECTIONS, ge=2, le=1000)
    redis_url: Annotated[Secret, service_url("redis", "rediss", "unix")] = ""
    redis_deadline_ms: int = Field(100, ge=10, le=10_000)
    spool_max_mb: int = Field(1000, ge=1, le=10**7)
    log_salt: Secret = ""
    admin_token: Secret = ""

    @property
    def is_production(self) -> bool:
        return self.app_env == "production"

    @property
    def base_path(self) -> str:
        """Empty, or like `/links`."""
        return urlsplit(self.base_url).path

    @property
    def spool_dir(self) -> Path:
        return self.data_dir / "spool"

    def spool_sizes(self) -> list[int]:
        sizes = []
        for path in self.spool_dir.glob("*.jsonl"):
            with suppress(FileNotFoundError):
                sizes.append(path.stat().st_size)
        return sizes

    @property
    def demo_marker(self) -> Path:
        """A file that marks the folder's data as made up."""
        return self.data_dir / "DEMO"

    @field_validator("redis_url")
    @classmethod
    def _check_redis_options(cls, url: str) -> str:
        if "?" in url:
            from redis import ConnectionPool, RedisError

            try:
                ConnectionPool.from_url(url).make_connection()
            except (TypeError, ValueError, RedisError):
                raise ValueError(
                    "has an option after its ? that the Redis client refuses"
                ) from None
        return url
