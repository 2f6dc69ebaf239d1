"""Settings of what is kept, and of how it is reported."""

from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from shared.config.group import Group, items
from shared.days import WeekStart, check_zone


class ReportSettings(Group):
    retention_days: int | None = Field(None, ge=1, le=36500)
    report_timezone: Annotated[str, AfterValidator(check_zone)] = "UTC"
    report_week_start: Annotated[WeekStart, BeforeValidator(str.lower)] = "monday"
    report_query_params: Annotated[list[str], BeforeValidator(items)] = []
