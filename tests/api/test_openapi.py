import re
import subprocess
from functools import partial

import pytest

from tests.support.deployment import BIN
from tests.support.samples import ADMIN, POSTBACK_KEYS
from tests.support.waiting import eventually

PUBLIC = re.compile(
    r"/(out|click|[cos]/|api/v1/track/|health|ready|static/|openapi|dashboard/(sign-out|enter|$)"
    r"|postback|preferences/|robots|favicon|$)"
)


def operations(service):
    paths = service.get("/openapi.json").json["paths"]
    return {(method.upper(), path): each for path in paths for method, each in paths[path].items()}


def test_the_document_lists_exactly_the_real_routes(service):
    routed = set()

    def walk(nodes):
        for node in nodes:
            for method, responder in (node.method_map or {}).items():
                is_borrowed = isinstance(responder, partial)
                if method != "HEAD" and not is_borrowed and "falcon" not in responder.__module__:
                    routed.add((method, node.uri_template.replace(":path", "")))
            walk(node.children)

    walk(service.app._router._roots)
    assert routed == {(method, path.removesuffix(".gif")) for method, path in operations(service)}


@pytest.mark.parametrize("token", [None, "Bearer wrong", "Bearer ", "Bearer é", "Basic !"])
@pytest.mark.parametrize("changes", [{}, {"ADMIN_TOKEN": None}], ids=["set", "unset"])
def test_every_route_but_the_public_ones_needs_the_token(start_service, token, changes):
    service, headers = start_service(**changes), {"Authorization": token} if token else {}
    for number, ((method, path), operation) in enumerate(operations(service).items()):
        target = re.sub(r"\{\w+\}", "x", path)
        status = service.request(method, target, headers=headers, ip=f"9.9.9.{number}").status_code
        assert str(status) in operation["responses"]
        assert (status == 401) == bool(operation["security"]) == (not PUBLIC.match(path))


@pytest.mark.long
def test_schemathesis_finds_no_server_error(deploy):
    # No host is allowed on /click, so that no generated link could lead anywhere.
    deployment = deploy(CLICK_ALLOWED_HOSTS="", RATE_LIMIT_PER_MINUTE="100000")
    web = deployment.start_web()
    (deployment.folder / "schemathesis.toml").write_text("max-redirects = 0\n")
    checks = "not_a_server_error,response_schema_conformance"
    command = [BIN / "schemathesis", "run", f"{deployment.url}/openapi.json", "--checks", checks]
    command += ["--header", f"Authorization: {ADMIN['Authorization']}", "--seed", "1"]
    command += ["--max-examples", "5", "--phases", "coverage,fuzzing"]
    run = subprocess.run(command, cwd=deployment.folder, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout
    assert "Traceback" not in web.stderr.read_text()


def test_schemathesis_finds_no_server_error_behind_a_postbacks_key(deploy):
    deployment = deploy()
    deployment.start_web()
    config = f'[parameters]\n"query.key" = "{POSTBACK_KEYS["shop"]}"\n"query.txid" = "1"\n'
    (deployment.folder / "schemathesis.toml").write_text(config)
    command = [BIN / "schemathesis", "run", f"{deployment.url}/openapi.json", "--seed", "1"]
    command += [
        "--include-path",
        "/postback",
        "--checks",
        "not_a_server_error",
        "--max-examples",
        "30",
    ]
    run = subprocess.run(command, cwd=deployment.folder, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout
    eventually(lambda: deployment.metrics()["postbacks_refused_total"])
