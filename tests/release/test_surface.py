import pytest

from tests.release.pins import PINNED
from tests.release.surface import surface


@pytest.mark.parametrize(
    "listed", sorted(PINNED.glob("*/surface.txt")), ids=lambda p: p.parent.name
)
def test_everything_that_a_release_offered_is_still_offered(service, listed):
    offered = surface(service.get("/openapi.json").json, service.admin("GET", "/metrics").text)
    assert sorted(set(listed.read_text().splitlines()) - offered) == []
