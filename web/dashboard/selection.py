"""A dashboard page's view, period and filters, which all come from its URL."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple
from urllib.parse import urlencode

from msgspec.structs import replace

from clickseal import InvalidInput
from clickseal.email_link import DEFAULT_TENANT
from shared import days, timestamps
from shared.access.scopes import Access
from shared.days import Day, Span, WeekStart
from shared.reports.filters import check_choice, parse_zone
from shared.reports.periods import Period, Unit, previous_period
from shared.totals.dimensions import FILTERS
from web.dashboard.views import VIEWS
from web.dashboard.words import in_words, name_of


class Preset(NamedTuple):
    title: str
    days_of: Callable[[Day, WeekStart], tuple[Day, Day]]
    """Takes today's date and the week's start, and returns the period's first and last days."""
    unit: Unit | None = None


def _current(span: Span, today: Day, week_start: WeekStart) -> tuple[Day, Day]:
    return span.first(today, week_start), today


def _previous(span: Span, today: Day, week_start: WeekStart) -> tuple[Day, Day]:
    return _current(span, days.later(span.first(today, week_start), -1), week_start)


PRESETS = {
    "today": Preset("Today", lambda today, _: (today, today)),
    "7d": Preset("7 days", lambda today, _: (days.later(today, -6), today)),
    "30d": Preset("30 days", lambda today, _: (days.later(today, -29), today)),
    "week": Preset("This week", partial(_current, Span.WEEK), "week"),
    "last-week": Preset("Last week", partial(_previous, Span.WEEK), "week"),
    "month": Preset("This month", partial(_current, Span.MONTH), "month"),
    "last-month": Preset("Last month", partial(_previous, Span.MONTH), "month"),
    "year": Preset("This year", lambda today, _: (f"{today[:4]}-01-01", today), "year"),
    "12m": Preset(
        "12 months",
        lambda today, _: (Span.MONTH.next(f"{int(today[:4]) - 1}{today[4:8]}01"), today),
    ),
}
# For each chart step: the longest period, in days, that defaults to it, and that allows it.
_STEPS = {"hour": (2, 7), "day": (92, 366), "week": (0, 1100), "month": (36600, 36600)}
OPTIONS = ("view", "period", "from", "to", "tz", "step", "currency")


class Chip(NamedTuple):
    name: str
    value: str
    without: dict[str, list[str]]
    """The change to the URL that removes it."""


class Selection:
    def __init__(
        self,
        given: dict[str, list[str]],
        access: Access,
        zone: str,
        home: str,
        *,
        has_addresses: bool,
        week_start: WeekStart,
    ) -> None:
        """Parse the query's parameters. An empty one takes its default."""
        self.access, self._home, self.has_addresses = access, home, has_addresses
        self.week_start = week_start
        self.given = {
            name: filled
            for name, values in given.items()
            if name in (*OPTIONS, *FILTERS) and (filled := [x for x in values if x])
        }
        self.view = VIEWS[self._choice("view", list(VIEWS)) or "overview"]
        self.views = [each for each in VIEWS.values() if each.can_show(access.filters)]
        self.zone = parse_zone(self.given.get("tz", [zone])[0])
        self.period, self.first, self.last = self._read_days()
        self.length = (date.fromisoformat(self.last) - date.fromisoformat(self.first)).days + 1
        self.steps = [name for name, (_, most) in _STEPS.items() if self.length <= most]
        if not self.steps:
            raise InvalidInput("the dates may be 100 years apart at most")
        usual = next(name for name, (most, _) in _STEPS.items() if self.length <= most)
        self.step = step if (step := self._choice("step", list(_STEPS))) in self.steps else usual
        self.filters = {name: self.given[name] for name in self.given if name in FILTERS}
        within = {"from": [self.first], "to": [self.last]}
        wanted = Period.parse(self.filters | within, self.zone, week_start).seen_by(access)
        self.wanted = replace(wanted, unit=PRESETS[self.period].unit if self.period else None)
        if self.view.kinds:
            self.wanted = self.wanted.narrowed("kind", tuple(map(str, self.view.kinds)))

    def url(self, path: str = "", **changes: str | int | Sequence[str] | None) -> str:
        """A dashboard URL with this page's parameters and `changes`. `None` removes one."""
        query = {name: x for name, x in (self.given | changes).items() if x}
        return f"{self._home}{path}?{urlencode(query, doseq=True)}".removesuffix("?")

    def left_behind(self, place: str) -> dict[str, None]:
        """The changes to a URL that drop the filters that another view or page has no use for."""
        names = ["message_id", "event_id", *self._implied()]
        if view := VIEWS.get(place):
            names += [name for name in self.filters if not view.can_show([name])]
        return dict.fromkeys(names)

    def unfiltered(self) -> str:
        return self.url("", view=None, **dict.fromkeys(self.filters))

    def narrowed_to(self, name: str, value: object, **changes: str | Sequence[str] | None) -> str:
        """The URL that a row opens. The value `None` leads to the rows that have none."""
        if value is not None:
            return self.url("", **changes, **{name: str(value)})
        without = list(dict.fromkeys([*self.given.get("without", ()), name]))
        return self.url("", **changes, **{"without": without, name: None})

    def during(self, period: str | None, first: Day | None = None, last: Day | None = None) -> str:
        return self.url("", **{"period": period, "from": first, "to": last, "step": None})

    @property
    def is_unfinished(self) -> bool:
        return self.last >= days.day_of(timestamps.now(), self.zone)

    def days_before(self) -> tuple[Day, Day]:
        """The first and last days that the headlines are compared with."""
        start, end = previous_period(self.wanted).times
        last = timestamps.from_ms(max(timestamps.to_ms(end or start) - 1, timestamps.to_ms(start)))
        return days.day_of(start, self.zone), days.day_of(last, self.zone)

    def link_to_message(self, tenant_id: str, message_id: str, since: timestamps.Timestamp) -> str:
        """A message's whole history, whatever this page's period and filters are."""
        query = {"view": "email", "tenant_id": tenant_id, "message_id": message_id}
        query |= {"from": days.day_of(since, self.zone), "tz": self.zone}
        return f"{self._home}?{urlencode(query)}"

    def local_time(self, moment: timestamps.Timestamp) -> str:
        return f"{days.local(moment, self.zone):%Y-%m-%d %H:%M}"

    def long_time(self, moment: timestamps.Timestamp) -> str:
        local = days.local(moment, self.zone)
        return f"{local.day} {local:%b %Y, %H:%M}"

    def _implied(self) -> list[str]:
        is_default = self.filters.get("tenant_id") == [DEFAULT_TENANT]
        return ["tenant_id"] if is_default and "message_id" in self.filters else []

    def chips(self) -> Iterator[Chip]:
        """The filters on show. The default tenant is hidden, and removed, with a message's id."""
        implied = self._implied()
        for name in (each for each in self.filters if each not in implied):
            for value in dict.fromkeys(values := self.filters[name]):
                without = {name: [each for each in values if each != value]}
                if name == "message_id":
                    without |= {each: [] for each in implied}
                field, shown = (value, None) if name == "without" else (name, value)
                yield Chip(name_of(field), in_words(field, shown), without)

    def _choice(self, name: str, choices: list[str]) -> str | None:
        return check_choice(name, self.given[name][0], choices) if name in self.given else None

    def _read_days(self) -> tuple[str | None, Day, Day]:
        today = days.day_of(timestamps.now(), self.zone)
        if not self.given.keys() & {"from", "to"}:
            period = self._choice("period", list(PRESETS)) or "30d"
            return period, *PRESETS[period].days_of(today, self.week_start)
        last = self._day("to", today)
        first = self._day("from", max(days.later(last, -29), days.FIRST_DAY))
        return None, min(first, last), max(first, last)

    def _day(self, name: str, default: Day) -> Day:
        try:
            return timestamps.parse(self.given.get(name, [default])[0])[:10]
        except ValueError:
            raise InvalidInput(f"{name} must be a date, like 2026-03-01") from None
