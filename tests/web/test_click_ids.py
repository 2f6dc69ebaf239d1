import re

import pytest

import clickseal


def links_of_every_kind(service, url):
    signers = service.signers
    service.admin("PUT", "/api/admin/links/offer", {"destination": url})
    return [
        signers.outbound.sign(url),
        signers.ad_links.sign(url, ad_id="a", creative_id="c"),
        service.admin("POST", "/api/admin/link-signing/test", {"tracking_code": "offer"}).json[
            "link"
        ],
        *(each.click_url("m1", url) for each in (signers.email_links, signers.email_tokens)),
    ]


@pytest.mark.parametrize(
    ("url", "sent_to"),
    [
        ("/{clickseal_id}/p?a=%2F|&s={clickseal_id}", "/ID/p?a=%2F|&s=ID"),
        ("/p?u=%3Fs%3D%7bclickseal_id%7D#{clickseal_id}", "/p?u=%3Fs%3DID#{clickseal_id}"),
        ("/p?a=%2F|&s=clickseal_id", "/p?a=%2F|&s=clickseal_id"),
        (".net/p?a=%2F|#top", ".net/p?a=%2F|&clickref2=ID#top"),
        (".net", ".net?clickref2=ID"),
        (".net/?clickref2=own", ".net/?clickref2=own"),
        (".net/?sid={clickseal_id}", ".net/?sid=ID"),
    ],
)
def test_every_kind_of_link_carries_its_clicks_id_where_asked(start_service, url, sent_to):
    service = start_service(CLICK_ID_PARAMS="*.example.net=clickref2", CLICK_ALLOWED_HOSTS="*")
    links = links_of_every_kind(service, f"https://shop.example{url}")
    locations = [service.get(link).headers["Location"] for link in links]
    events = service.events()
    assert sorted(re.sub(r"&ad_id=[^#]*", "", each) for each in locations) == sorted(
        f"https://shop.example{sent_to}".replace("ID", x.event_id.replace("-", "")) for x in events
    )
    assert len({event.link_hash for event in events}) == 1


def test_rewriting_does_not_take_the_macro_for_a_placeholder():
    signer = clickseal.EmailLinks("secret", base_url="https://links.example")
    text = " ".join(
        f"https://shop.example/?s={macro}"
        for macro in (
            "{clickseal_id}",
            "%7Bclickseal_id%7D",
            "{{clickseal_id}}",
            "{clickseal_id}{name}",
        )
    )
    tracked = clickseal.rewrite(signer, "m1", text=text)
    assert (len(tracked.links), len(tracked.skipped)) == (2, 2)
