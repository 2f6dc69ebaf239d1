"""The manual's nginx example, with only its ports and certificate changed."""

import hashlib
import os
import socket

import pytest
import trustme

from tests.support.deployment import ROOT, fetch
from tests.support.rows import stored_events
from tests.support.samples import ADMIN, BRAZIL, NAVIGATING, SECRETS, SHOP
from tests.support.waiting import eventually, free_port

_TEMPORARY = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


@pytest.fixture
def behind_nginx(deploy, find_program, tmp_path):
    """The deployment, and a `fetch` that trusts its certificate."""
    nginx, port, authority = find_program("nginx", "/usr/sbin/nginx"), free_port(), trustme.CA()
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    issued = authority.issue_cert("127.0.0.1")
    issued.cert_chain_pems[0].write_to_path(tmp_path / "fullchain.pem")
    issued.private_key_pem.write_to_path(tmp_path / "privkey.pem")
    deployment = deploy(BASE_URL=f"https://127.0.0.1:{port}")
    example = (
        (ROOT / "docs" / "nginx.conf")
        .read_text()
        .replace("127.0.0.1:8000", f"127.0.0.1:{deployment.port}")
        .replace("listen 443", f"listen 127.0.0.1:{port}")
        .replace("/etc/letsencrypt/live/links.example.com", str(tmp_path))
    )
    folders = "".join(f"{name}_temp_path {tmp_path}/{name};" for name in _TEMPORARY)
    user = "user root;" if os.geteuid() == 0 else ""
    (tmp_path / "nginx.conf").write_text(
        f"{user} daemon off; pid {tmp_path}/pid; events {{}} http {{ {folders}\n{example} }}"
    )
    deployment.start_worker("--role", "store")
    deployment.start_web()
    deployment.start(nginx, "-e", "stderr", "-c", tmp_path / "nginx.conf")
    eventually(lambda: is_listening(port))
    return deployment, lambda *given, **options: fetch(
        *given, verify=tmp_path / "ca.pem", **options
    )


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def test_links_messages_and_the_dashboard_work_through_nginx(behind_nginx):
    deployment, secure_fetch = behind_nginx
    signers, base_url = deployment.signers, deployment.settings.base_url
    long, odd = f"{SHOP}&a={'x' * 7700}", "https://shop.example/a%2Fb//c?d=%2F&e=|"
    for link, destination in (
        (signers.outbound.sign(odd), odd),
        (signers.email_links.click_url("m1", long), long),
    ):
        answer = secure_fetch(link, headers=NAVIGATING)
        assert (answer.status_code, answer.headers["Location"]) == (302, destination)
    eventually(lambda: len(stored_events(deployment.database)) == 2)
    visitor = hashlib.sha256(f"{BRAZIL}{SECRETS['LOG_SALT']}".encode()).hexdigest()
    assert {(x.ip_hash, x.counted) for x in stored_events(deployment.database)} == {(visitor, True)}

    message = {"html": "x" * 9_000_000}
    posted = secure_fetch(f"{base_url}/api/v1/messages", "POST", headers=ADMIN, json=message)
    assert posted.status_code == 201
    form = {"password": SECRETS["ADMIN_TOKEN"]}
    signed_in = secure_fetch(
        f"{base_url}/dashboard", "POST", data=form, headers={"Origin": base_url}
    )
    assert "shop.example" in secure_fetch(f"{base_url}/dashboard", cookies=signed_in.cookies).text
    assert BRAZIL not in deployment.all_output()
