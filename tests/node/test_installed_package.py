"""The package as a user gets it: packed, and installed outside the checkout with no network."""

import json
import re
import subprocess

import pytest

from tests.support.deployment import ROOT, clean_environment
from tests.support.samples import SECRETS

pytestmark = pytest.mark.slow

PACKAGE = ROOT / "node"
README = (PACKAGE / "README.md").read_text()


@pytest.fixture(scope="module")
def application(node, find_program, tmp_path_factory):
    """A folder in which the README's commands have installed the package."""
    find_program("npm")
    folder = tmp_path_factory.mktemp("application")
    (folder / "package.json").write_text('{"type": "module"}')
    commands = re.search(r"```sh\n(.*?)```", README, re.DOTALL)[1]
    settings = {"offline": "true", "audit": "false", "update_notifier": "false", "cache": ".cache"}
    subprocess.run(
        ["sh", "-ec", commands.replace("/path/to/clickseal", '"$CLONE"')],
        cwd=folder,
        env=clean_environment(
            {"CLONE": str(ROOT)} | {f"npm_config_{name}": x for name, x in settings.items()}
        ),
        check=True,
        timeout=120,
    )
    return folder


def test_it_brings_no_dependency_and_declares_all_that_it_exports(node, application):
    (installed,) = (application / "node_modules").glob("[!.]*")
    types = installed / json.loads((installed / "package.json").read_text())["types"]
    script = 'console.log(...Object.keys(await import("clickseal-links")))'
    exported = node("--input-type=module", "--eval", script, folder=application).split()
    assert exported == sorted(re.findall(r"^export class (\w+)", types.read_text(), re.MULTILINE))


def test_the_readmes_examples_print_what_their_comments_say(
    node, application, deploy, new_database
):
    deployment = deploy(new_database())
    deployment.start_web()
    variables = SECRETS | {"BASE_URL": deployment.url, "CLICKSEAL_KEY": SECRETS["ADMIN_TOKEN"]}
    for example in re.findall(r"```js\n(.*?)```", README, re.DOTALL):
        (application / "example.js").write_text(example)
        printed = node("example.js", folder=application, **variables)
        assert printed.splitlines() == re.findall(r"console\.log\(.*\); // (.*)", example)
    (campaign,) = deployment.admin("GET", "/api/v1/campaigns").json()["campaigns"]
    assert (campaign["campaign"], campaign["sent"]) == ("winter", 2)


def test_the_readmes_links_lead_to_files():
    targets = re.findall(r"\]\(([\w./-]+)\)", README)
    assert targets and [each for each in targets if not (PACKAGE / each).exists()] == []


def test_the_source_uses_nothing_that_only_node_has():
    source = "".join(path.read_text() for path in PACKAGE.glob("src/*.js"))
    assert {name[:2] for name in re.findall(r'(?:from|import) "(.*)";', source)} == {"./"}
    assert not re.findall(r"\bBuffer\b|\bprocess\.|\b(?:require|import)\(", source)
