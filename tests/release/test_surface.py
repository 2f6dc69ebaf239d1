import subprocess

import pytest

from tests.release.pins import PINNED
from tests.release.surface import NODE_SURFACE, surface


@pytest.mark.parametrize(
    "listed", sorted(PINNED.glob("*/surface.txt")), ids=lambda p: p.parent.name
)
def test_everything_that_a_release_offered_is_still_offered(service, listed):
    offered = surface(service.get("/openapi.json").json, service.admin("GET", "/metrics").text)
    assert sorted(set(listed.read_text().splitlines()) - offered) == []


@pytest.mark.parametrize(
    "listed", sorted(PINNED.glob("*/node-surface.txt")), ids=lambda p: p.parent.name
)
def test_the_node_package_still_exports_what_a_release_did(find_program, listed):
    offered = subprocess.check_output([find_program("node"), NODE_SURFACE], text=True)
    assert sorted(set(listed.read_text().splitlines()) - set(offered.splitlines())) == []
