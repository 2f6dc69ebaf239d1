"""Which link of a message was clicked, and which rates a message is in."""

import pytest

from tests.support.samples import SHOP

BUTTON = f'<a href="{SHOP}">Buy</a>'


def send(service, **message):
    answer = service.admin("POST", "/api/v1/messages", {"campaign": "sale", **message})
    assert answer.status_code == 201
    return answer.json


def rates(service):
    service.events()
    [sale] = service.admin("GET", "/api/v1/campaigns").json["campaigns"]
    return sale["sent"], sale["open_rate"], sale["click_rate"]


@pytest.mark.parametrize("form", ["query", "token"])
def test_each_button_to_one_page_counts_once_and_they_are_no_sweep(start_service, form):
    service = start_service(DUPLICATE_WINDOW_SECONDS="600")
    links = [x["tracked_url"] for x in send(service, html=BUTTON * 3, format=form)["links"]]
    for link in (*links, links[0], links[1].replace("pl=2", "pl=forged")):
        assert service.get(link).headers["location"] == SHOP
    assert sorted((x.pl or "", x.counted, *x.reason_codes) for x in service.events()) == [
        ("", True),
        ("1", False, "DUPLICATE"),
        ("1", True),
        ("2", True),
        ("3", True),
    ]


@pytest.mark.parametrize("without_a_pixel", [{"text": SHOP}, {"html": BUTTON, "opens": False}])
def test_mail_with_no_pixel_is_outside_the_open_rate(service, without_a_pixel):
    service.get(send(service, html=BUTTON)["pixel_url"])
    send(service, **without_a_pixel)
    assert rates(service) == (2, 1, 0)


@pytest.mark.parametrize("without_links", [{"html": "Hi"}, {"html": BUTTON, "clicks": False}])
def test_mail_with_no_tracked_link_is_outside_the_click_rate(service, without_links):
    tracked = send(service, html=BUTTON)
    send(service, **without_links)
    service.get(tracked["links"][0]["tracked_url"])
    assert rates(service) == (2, 0.5, 1)
