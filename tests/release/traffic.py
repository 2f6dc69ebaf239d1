"""What visitors, shops, senders and admins do while `record.py` records a release."""

import smtplib
from email.message import EmailMessage
from urllib.parse import parse_qs, urlsplit

from tests.support.deployment import fetch
from tests.support.samples import NAVIGATING, POSTBACK_KEYS, SECRETS, SHOP

SIGNING = "/api/admin/link-signing"
READERS = ("agrees", "refuses", "by-link", "by-token", "gone", "will-refuse", "will-refuse-too")
"""Each got one message, with their name as its id."""


def sign_links(deployment, name="first"):
    """One of every kind."""
    signers = deployment.signers
    once = deployment.admin("POST", f"{SIGNING}/test", {"tracking_code": "offer"})
    links = {
        "outbound": signers.outbound.sign(SHOP, rid="loja é", pid=name, pl="card"),
        "ad": signers.ad_links.sign(SHOP, ad_id=name, creative_id="c", dsp="xandr"),
        "single-use": once.json()["link"],
    }
    for form, signer in (("query", signers.email_links), ("token", signers.email_tokens)):
        links[f"{form} pixel"] = signer.pixel_url(name, tenant_id="acme")
        links[f"{form} link"] = signer.click_url(name, f"{SHOP}&{form}", tenant_id="acme")
    return links


def click(links):
    for link in links.values():
        assert fetch(link).status_code in (200, 302)


def click_ids(deployment):
    """Click on a product and in an email, and return the ids that the shop is given."""
    signers, page = deployment.signers, f"{SHOP}&click={{clickseal_id}}"
    links = (
        signers.outbound.sign(page, rid="loja é", pid="tent", pl="card"),
        signers.email_links.click_url("bought", page, tenant_id="acme"),
    )
    answers = [fetch(link, ip="200.147.68.1", headers=NAVIGATING) for link in links]
    return [parse_qs(urlsplit(x.headers["Location"]).query)["click"][0] for x in answers]


def report_conversion(deployment, txid, source="shop", **values):
    values |= {"key": POSTBACK_KEYS[source], "txid": txid}
    assert fetch(f"{deployment.url}/postback", params=values).status_code == 200


def relay_mail(relay, message_id):
    message = EmailMessage()
    message["From"], message["To"] = "shop@sender.example", "ana@reader.example"
    message["X-Clickseal-Message-Id"], message["X-Clickseal-Tenant"] = message_id, "acme"
    message["X-Clickseal-Campaign"] = "Promoção"
    message.set_content(SHOP)
    with smtplib.SMTP("127.0.0.1", relay.port, "client", 20) as client:
        client.send_message(message)


def make_credentials(deployment):
    """Keys and dashboard cookies, including some that no longer work."""
    made = {
        name: deployment.admin("POST", "/api/admin/keys", {"name": name, **fields}).json()
        for name, fields in {
            "read": {"scope": "read"},
            "read acme": {"scope": "read", "tenant_id": "acme"},
            "send acme": {"scope": "send", "tenant_id": "acme"},
            "admin": {"scope": "admin"},
            "revoked": {"scope": "read"},
        }.items()
    }
    keys = {name: each["key"] for name, each in made.items()}
    cookies = {
        "admin token": _sign_in(deployment, SECRETS["ADMIN_TOKEN"]),
        "read acme": _sign_in(deployment, keys["read acme"]),
        "revoked": _sign_in(deployment, keys["revoked"]),
        "signed out": _sign_in(deployment, keys["read"]),
    }
    fetch(f"{deployment.url}/dashboard/sign-out", "POST", headers={"Cookie": cookies["signed out"]})
    assert deployment.admin("DELETE", f"/api/admin/keys/{made['revoked']['id']}").ok
    return {"keys": keys, "cookies": cookies}


def _sign_in(deployment, password):
    answer = fetch(f"{deployment.url}/dashboard", "POST", data={"password": password})
    return answer.headers["Set-Cookie"].partition(";")[0]


def reader(name):
    return {"recipient": f"{name}@reader.example", "tenant_id": "acme"}


def choose_and_erase(deployment):
    """Returns the preferences links that have not been used, by their readers' names."""
    admin, signers = deployment.admin, deployment.signers
    for name in READERS:
        new = {"message_id": name, "campaign": "news", **reader(name)}
        assert admin("POST", "/api/v1/messages", new).ok
        fetch(signers.email_links.pixel_url(name, tenant_id="acme"))

    def preferences(signer, name):
        return signer.preferences_url(name, tenant_id="acme")

    assert admin("POST", "/api/v1/recipients/consent", reader("refuses") | {"tracking": "none"}).ok
    assert fetch(preferences(signers.email_links, "by-link"), "POST", data="tracking=clicks").ok
    assert fetch(preferences(signers.email_tokens, "by-token"), "POST", data="tracking=opens").ok
    assert admin("POST", "/api/v1/recipients/erase", reader("gone")).ok
    return {
        "will-refuse": preferences(signers.email_links, "will-refuse"),
        "will-refuse-too": preferences(signers.email_tokens, "will-refuse-too"),
    }


def refuse_and_erase(deployment, name):
    """Leaves a `choice` record and an `erased` one."""
    link = deployment.signers.email_links.preferences_url(f"{name} choice", tenant_id="acme")
    assert fetch(link, "POST", data="tracking=none").ok
    assert deployment.admin("DELETE", f"/api/v1/messages/{name}-erasure?tenant_id=acme").ok


def look_up_readers(deployment):
    path = "/api/v1/recipients/lookup"
    return {name: deployment.admin("POST", path, reader(name)).json() for name in READERS}


def follow_short_links(deployment):
    """A list of a path, a visitor's address, and where that visitor was sent."""
    in_germany = [f"85.214.{number}.1" for number in range(6)]
    in_brazil = [f"200.147.{number}.1" for number in range(6)]
    visits = [(path, ip) for path in ("/s/flyer", "/s/split") for ip in in_germany + in_brazil]
    return [
        (path, ip, fetch(deployment.url + path, ip=ip, headers=NAVIGATING).headers["Location"])
        for path, ip in [*visits, ("/s/ended", in_brazil[0])]
    ]
