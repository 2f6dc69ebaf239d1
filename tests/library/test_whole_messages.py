from email import message_from_bytes, policy
from email.message import EmailMessage

import pytest

import clickseal

SIGNER = clickseal.EmailLinks("secret", base_url="https://links.example")
URL, LEAVE = "https://shop.example/p?a=1", "https://shop.example/unsubscribe?id=" + "7" * 70
ATTACHED = f'<a href="{URL}">attached</a>'


def a_message(charset="utf-8", cte="quoted-printable"):
    message = EmailMessage(policy.SMTP)
    message["Subject"], message["List-Unsubscribe"] = "Olá", f"<{LEAVE}>"
    message.set_content(f"Olá, ação: {URL}\n{LEAVE}\n", charset=charset, cte=cte)
    html = f'<body><a href="{URL}">Olá, ação</a> <a href="{LEAVE}">leave</a></body>'
    message.add_alternative(html, subtype="html", charset=charset, cte=cte)
    message.add_attachment(ATTACHED, subtype="html", filename="page.html")
    return message


def bodies(message):
    return [message.get_body([kind]).get_content() for kind in ("plain", "html")]


@pytest.mark.parametrize("cte", ["quoted-printable", "base64", "8bit"])
@pytest.mark.parametrize("charset", ["utf-8", "iso-8859-1", "windows-1252"])
def test_each_body_is_rewritten_in_its_own_encoding(charset, cte):
    original = a_message(charset, cte).as_bytes()
    data = clickseal.rewrite_email(SIGNER, "m1", original)
    before, after = (message_from_bytes(each, policy=policy.SMTP) for each in (original, data))

    text, html = bodies(before)
    expected = clickseal.rewrite(SIGNER, "m1", text=text, html=html, skip=[LEAVE])
    assert bodies(after) == [expected.text, expected.html]
    assert len(expected.links) == 2
    assert data.partition(b"\r\n\r\n")[0] == original.partition(b"\r\n\r\n")[0]
    assert data.partition(b"page.html")[2] == original.partition(b"page.html")[2]
    assert b"\n" not in data.replace(b"\r\n", b"")
    assert clickseal.rewrite_email(SIGNER, "m1", data) == data


def test_an_email_message_is_copied_and_left_unchanged():
    message = a_message()
    tracked = clickseal.rewrite_email(SIGNER, "m1", message)
    assert isinstance(tracked, EmailMessage)
    assert ["links.example" in body for body in bodies(tracked)] == [True, True]
    assert "links.example" not in "".join(bodies(message))


def test_a_line_that_grows_too_long_for_smtp_is_folded():
    message = EmailMessage(policy.SMTP)
    message.set_content(f'<a href="{URL}">x</a>' * 15, subtype="html", cte="7bit")
    data = clickseal.rewrite_email(SIGNER, "m1", message.as_bytes())
    assert max(map(len, data.splitlines())) <= 998
    assert message_from_bytes(data, policy=policy.SMTP).get_content().count("/track/click/") == 15


def test_a_signed_message_is_left_alone():
    data = a_message().as_bytes().replace(b"multipart/mixed", b"multipart/signed")
    assert clickseal.rewrite_email(SIGNER, "m1", data) == data


def test_what_is_no_message_is_refused():
    with pytest.raises(clickseal.InvalidInput, match="headers"):
        clickseal.rewrite_email(SIGNER, "m1", b"<p>only markup</p>")


@pytest.mark.parametrize("newline", [b"\n", b"\r"])
def test_any_line_end_is_kept(newline):
    original = a_message().as_bytes()
    expected = clickseal.rewrite_email(SIGNER, "m1", original).replace(b"\r\n", newline)
    assert clickseal.rewrite_email(SIGNER, "m1", original.replace(b"\r\n", newline)) == expected


def test_a_link_that_the_html_opts_out_is_left_in_the_text_before_it():
    message = EmailMessage()
    message.set_content(f"Reset: {URL}&t=1.")
    message.add_alternative(f'<a data-notrack href="{URL}&amp;t=1">Reset</a>', subtype="html")
    assert "/track/click/" not in "".join(bodies(clickseal.rewrite_email(SIGNER, "m1", message)))


@pytest.mark.parametrize(
    ("parameters", "text"),
    [
        ("", f"-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\n{URL}\n"),
        ("; format=flowed; delsp=yes", f"See {URL} \n23 today\n"),
        ("; format=flowed; DelSp=Yes", f"> See {URL}&next= \n> {URL}\n"),
    ],
)
def test_a_text_part_that_rewriting_would_break_is_unchanged(parameters, text):
    data = f"Content-Type: text/plain{parameters}\n\n{text}".encode()
    assert clickseal.rewrite_email(SIGNER, "m1", data) == data


def test_a_flowed_line_that_breaks_after_a_link_is_tracked():
    data = f"Content-Type: text/plain; format=flowed; delsp=yes\n\n{URL}  \ntoday\n".encode()
    assert b"/track/click/" in clickseal.rewrite_email(SIGNER, "m1", data)


def test_an_amp_part_gets_tracked_links_and_leaves_the_pixel_to_the_html():
    message = EmailMessage()
    message.set_content(ATTACHED, subtype="x-amp-html")
    message.add_alternative(ATTACHED, subtype="html")
    parts = [x.get_content() for x in clickseal.rewrite_email(SIGNER, "m1", message).iter_parts()]
    assert [("/track/click/" in x, "<img" in x) for x in parts] == [(True, False), (True, True)]
