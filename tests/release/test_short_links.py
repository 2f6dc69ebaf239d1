from tests.release.pins import each_pin
from tests.support.samples import SHOP


@each_pin(since="0.3")
def test_each_visitor_stays_on_their_side_of_a_split(pinned, upgraded_url, start_service):
    service, visits = start_service(DATABASE_URL=upgraded_url), pinned.json("short_links")
    now = [[path, ip, service.get(path, ip=ip).headers["Location"]] for path, ip, _ in visits]
    assert now == visits
    assert {to.removeprefix(SHOP) for _, _, to in visits} == {"", "&a", "&b", "&de", "&ended"}
