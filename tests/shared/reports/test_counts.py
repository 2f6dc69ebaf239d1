from shared.reports.filters import EventFilter
from shared.reports.groupings import Grouping
from shared.reports.reader import ReportReader
from tests.support.rows import store
from tests.support.samples import an_event


def test_any_text_may_be_among_very_many_keys(database):
    odd = ["__[POSTCOMPILE_x]", "%(x)s", ":x", "?", "it's \\"]
    store(database, [an_event(pid=pid) for pid in (*odd, None, "other")])
    keys = [*odd, None, *map(str, range(2000))]
    with database.reading() as db:
        (found,) = ReportReader(db).count(EventFilter(), Grouping("pid", keys=keys))
    assert {each.key for each in found.rows} == {*odd, None}
