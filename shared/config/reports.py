"""Settings of what is kept, and of how it is reported."""

from pydantic import Field

from shared.config.group import Group


class ReportSettings(Group):
    retention_days: int | None = Field(None, ge=1, le=36500)
