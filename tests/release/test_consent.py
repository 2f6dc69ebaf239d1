"""A release's recipients keep their choices, and its preferences links still work."""

import pytest

from tests.release import traffic
from tests.release.pins import each_pin, holds

pytestmark = each_pin(since="0.3")


@pytest.fixture
def service(upgraded_url, start_service):
    return start_service(DATABASE_URL=upgraded_url)


def look_up(service, name):
    return service.admin("POST", "/api/v1/recipients/lookup", traffic.reader(name)).json


def test_recipients_are_found_with_their_choices_and_messages(pinned, service):
    found = {name: look_up(service, name) for name in traffic.READERS}
    assert holds(found, pinned.json("readers"))
    assert {name: (x["tracking"], len(x["messages"])) for name, x in found.items()} == {
        "agrees": ("both", 1),
        "refuses": ("none", 1),
        "by-link": ("clicks", 1),
        "by-token": ("opens", 1),
        "gone": ("both", 0),
        "will-refuse": ("both", 1),
        "will-refuse-too": ("both", 1),
    }


def test_a_reader_refuses_through_a_link_in_old_mail(pinned, service):
    for name, link in pinned.json("preferences").items():
        assert service.request("POST", link, body="tracking=none").status_code == 200
        service.events()
        assert look_up(service, name)["tracking"] == "none"
