import pytest
from freezegun import freeze_time

from tests.support.samples import SHOP
from tests.support.waiting import eventually

FORM = {"Content-Type": "application/x-www-form-urlencoded"}


def choose(service, link, tracking, **headers):
    return service.request("POST", link, body=f"tracking={tracking}", headers=FORM | headers)


def kinds_recorded(service, message_id):
    signer = service.signers.email_links
    assert service.get(signer.pixel_url(message_id)).status_code == 200
    assert service.get(signer.click_url(message_id, SHOP)).headers["Location"] == SHOP
    return {event.kind for event in service.events() if event.message_id == message_id}


def test_following_the_link_changes_and_records_nothing(service):
    link = service.signers.email_links.preferences_url("m1")
    page = service.get(f"{link}?tracking=none")
    assert (page.status_code, service.request("HEAD", link).status_code) == (200, 200)
    assert page.text.count('name="tracking"') == 4
    assert "<script" not in page.text
    assert "checked" not in page.text
    assert "Set-Cookie" not in page.headers
    assert service.inbox.backlog().events == 0
    assert "Salvar minha" in service.get(link, headers={"Accept-Language": "pt-BR"}).text


@pytest.mark.parametrize("form", ["email_links", "email_tokens"])
def test_a_choice_holds_for_its_message_from_any_origin(service, form):
    allowed = {"none": set(), "opens": {"email_open"}, "clicks": {"email_click"}}
    for tracking, kinds in allowed.items():
        link = getattr(service.signers, form).preferences_url(tracking)
        answer = choose(service, link, tracking, Origin="null", **{"Sec-Fetch-Site": "cross-site"})
        assert (answer.status_code, "Your choice is saved" in answer.text) == (200, True)
        assert kinds_recorded(service, tracking) == kinds


def test_a_bad_link_or_answer_saves_nothing(service):
    signer = service.signers.email_links
    pixels = signer.pixel_url("m1")[:-4].replace("/api/v1/track/open/", "/preferences/")
    assert service.get(pixels).status_code == choose(service, pixels, "none").status_code == 400
    answer = choose(service, signer.preferences_url("m1"), "maybe")
    assert (answer.status_code, "Choose one answer" in answer.text) == (400, True)
    assert service.inbox.backlog().events == 0


def test_a_flood_is_bounded_and_locks_no_other_reader_out(service):
    flooded, other = map(service.signers.email_links.preferences_url, ("m1", "m2"))
    with freeze_time(real_asyncio=True):
        statuses = [choose(service, flooded, "both").status_code for _ in range(22)]
        assert statuses == [200] * 20 + [429] * 2
        for _ in range(22):
            service.get("/api/v1/messages", headers={"Authorization": "Bearer wrong"})
            choose(service, f"{other}0", "none")
        assert choose(service, other, "none").status_code == 200


def test_a_choice_made_while_redis_is_down_holds(start_service, own_redis):
    service = start_service(REDIS_URL=own_redis.url)
    own_redis.kill()
    link = service.signers.email_links.preferences_url("m1")
    assert choose(service, link, "opens").status_code == 200
    own_redis.start()
    eventually(lambda: service.inbox.backlog().events and service.get("/ready").status_code == 200)
    assert kinds_recorded(service, "m1") == {"email_open"}


def test_a_choice_needs_no_database(start_service, tmp_path):
    service = start_service(DATABASE_URL=f"sqlite:///{tmp_path}/empty.db")
    link = service.signers.email_links.preferences_url("m1")
    assert choose(service, link, "none").status_code == 200
    assert service.inbox.backlog().events == 1


def test_a_choice_that_nothing_took_is_not_called_saved(start_service, own_redis, tmp_path):
    (tmp_path / "a-file").touch()
    service = start_service(REDIS_URL=own_redis.url, DATA_DIR=str(tmp_path / "a-file"))
    own_redis.kill()
    answer = choose(service, service.signers.email_links.preferences_url("m1"), "none")
    assert (answer.status_code, "was not saved" in answer.text) == (503, True)
    assert 'value="none" required checked' in answer.text
