import pytest
from freezegun import freeze_time

from shared.redis.keys import INBOX
from tests.support.samples import SHOP
from tests.support.waiting import eventually

FORM = {"Content-Type": "application/x-www-form-urlencoded"}
ANA, ARCHIVE = "ana@reader.example", "archive@sender.example"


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


def register(service, *to):
    listed = [{"message_id": "m1", "recipient": list(to)}]
    assert service.admin("POST", "/api/v1/messages/batch", {"messages": listed}).status_code == 201
    return service.signers.email_links.preferences_url("m1")


def ask(service, action, recipient=ANA):
    return service.admin("POST", f"/api/v1/recipients/{action}", {"recipient": recipient}).json


def tracking_of(service, *people):
    service.events()
    return [ask(service, "lookup", each)["tracking"] for each in people]


def test_a_refusal_from_erased_mail_holds_for_later_mail(service):
    link = register(service, ANA)
    assert ask(service, "erase") == {"messages": 1}
    assert 'name="address"' not in service.get(link).text
    assert "From now on, neither" in choose(service, link, "none").text
    assert tracking_of(service, ANA) == ["none"]


def test_a_refusal_that_is_still_queued_outlasts_an_erasure(service):
    choose(service, register(service, ANA), "none")
    ask(service, "erase")
    assert tracking_of(service, ANA) == ["none"]


def test_mail_to_several_asks_for_the_address_and_queues_only_its_hash(service):
    link = register(service, ANA, ARCHIVE)
    assert 'name="address"' in service.get(link).text
    assert "From now on" in choose(service, link, "none&address=+ANA%40reader.example").text
    assert "reader.example" not in repr(service.redis.xrange(INBOX))
    assert tracking_of(service, ANA, ARCHIVE) == ["none", "both"]


@pytest.mark.parametrize(
    ("to", "address"), [([ANA, ARCHIVE], ""), ([ANA, ARCHIVE], "bo@reader.example"), ([], ANA)]
)
def test_a_choice_that_covers_one_message_says_so(service, to, address):
    page = choose(service, register(service, *to), f"none&address={address}").text
    assert ("covers only this email" in page, "From now on" in page) == (True, False)
    assert ('name="address"' in page) == bool(to)
    assert kinds_recorded(service, "m1") == set()
    assert tracking_of(service, ANA, ARCHIVE, "bo@reader.example") == ["both"] * 3


def test_an_address_given_while_the_database_is_down_is_matched_later(
    service, start_service, tmp_path
):
    link = register(service, ANA, ARCHIVE)
    cut_off = start_service(DATABASE_URL=f"sqlite:///{tmp_path}/empty.db")
    assert 'name="address"' in cut_off.get(link).text
    for address in (ANA, "bo@reader.example"):
        page = choose(cut_off, link, f"none&address={address}").text
        assert ("can’t be checked just now" in page, "From now on" in page) == (True, False)
    assert "reader.example" not in repr(service.redis.xrange(INBOX))
    ask(service, "erase")
    assert tracking_of(service, ANA, ARCHIVE, "bo@reader.example") == ["none", "both", "both"]


def test_an_address_that_cannot_be_one_saves_nothing(service):
    answer = choose(service, service.signers.email_links.preferences_url("m1"), "none&address=a%00")
    assert (answer.status_code, "Check the address" in answer.text) == (400, True)
    assert service.inbox.backlog().events == 0


def test_another_reader_cannot_lift_a_refusal_for_the_message(service):
    link = register(service, ANA, ARCHIVE)
    for answer in ("none", "both", "opens&address=bo@reader.example"):
        choose(service, link, answer)
    assert kinds_recorded(service, "m1") == set()


@pytest.mark.parametrize("first", [[ARCHIVE], [ARCHIVE, "bo@reader.example"]])
def test_an_address_is_matched_with_a_recipient_who_is_registered_later(service, first):
    choose(service, register(service, *first), f"none&address={ANA}")
    service.events()
    register(service, ANA)
    assert tracking_of(service, ANA) == ["none"]


def test_a_repeated_refusal_outlasts_an_earlier_agreement_that_is_still_queued(service):
    link, refusal = register(service, ANA), {"recipient": ANA, "tracking": "none"}
    service.admin("POST", "/api/v1/recipients/consent", refusal)
    choose(service, link, "both")
    service.admin("POST", "/api/v1/recipients/consent", refusal)
    assert tracking_of(service, ANA) == ["none"]


def test_a_right_address_is_refused_too_after_many_wrong_ones(service):
    link = register(service, ANA, ARCHIVE)
    with freeze_time(real_asyncio=True):
        for number in range(20):
            choose(service, link, f"none&address={number}@reader.example")
        assert choose(service, link, f"none&address={ANA}").status_code == 429
