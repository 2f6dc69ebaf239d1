import pytest

from clickseal.rewriting.headers import instructions_in


@pytest.mark.parametrize(
    ("headers", "campaign"),
    [
        ({"X-Clickseal-Campaign": "ours", "X-Mailgun-Tag": "theirs"}, "ours"),
        ({"x-clickseal-campaign": "=?utf-8?q?Promo=C3=A7=C3=A3o?=\r\n 2"}, "Promoção 2"),
        ({"X-PM-Tag": "a"}, "a"),
        ({"X-MC-Tags": "a, b"}, "a"),
        ({"X-Postal-Tag": "a"}, "a"),
        ({"X-SMTPAPI": '{"category": ["a",\r\n "b"]}'}, "a"),
        ({"X-SMTPAPI": '{"category": "a"}'}, "a"),
        *(({"X-SMTPAPI": bad}, None) for bad in ("{", "[]", '{"category": []}', '{"category": 5}')),
    ],
)
def test_the_campaign_is_ours_or_another_services_tag(headers, campaign):
    assert instructions_in(headers.items()).campaign == campaign


def test_the_id_is_ours_or_the_messages_or_a_new_one():
    def id_of(**headers):
        return instructions_in((x.replace("_", "-"), headers[x]) for x in headers).message_id

    assert id_of(Message_ID=" <1@a.example> (note)") == "1@a.example"
    assert id_of(Message_ID="<1@a.example>", X_Clickseal_Message_Id=7) == "7"
    assert len({id_of(), id_of(Message_ID="<>"), id_of(Message_ID="x" * 300)}) == 3
