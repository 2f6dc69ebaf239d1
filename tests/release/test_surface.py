import json
import subprocess
import tomllib

import pytest

from tests.release.pins import PINNED
from tests.release.surface import NODE_SURFACE, surface
from tests.support.deployment import ROOT, run_clickseal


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


def test_every_package_has_the_version_that_the_command_prints(tmp_path):
    projects = [ROOT / "pyproject.toml", ROOT / "library" / "pyproject.toml"]
    versions = {tomllib.loads(path.read_text())["project"]["version"] for path in projects}
    versions.add(json.loads((ROOT / "node" / "package.json").read_text())["version"])
    assert versions == {run_clickseal(tmp_path, "--version").stdout.decode().split()[-1]}
