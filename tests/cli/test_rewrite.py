import gzip

import pytest

import clickseal
from tests.support.samples import SECRETS, VARIABLES

SIGNER = clickseal.EmailLinks(SECRETS["TRACKING_SECRET"], base_url=VARIABLES["BASE_URL"])
HTML = '<html>\n<body>\n<a href="https://shop.example/ação">Preço: 5 €</a>\n</body>\n'


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("kind", ["html", "text"])
def test_a_file_comes_back_as_it_was_saved(run, kind, encoding, newline):
    source = (HTML if kind == "html" else "Preço:\nhttps://shop.example/ação.\n").replace(
        "\n", newline
    )
    expected = getattr(clickseal.rewrite(SIGNER, "m1", **{kind: source}), kind)
    output = run("rewrite", "--message-id", "m1", stdin=source.encode(encoding)).stdout_bytes
    assert output == expected.encode(encoding) != source.encode(encoding)


def test_a_meta_charset_is_believed(run):
    source = '<meta charset="windows-1251"><a href="https://shop.example/цена">цена</a>'
    output = run("rewrite", "--message-id", "m1", stdin=source.encode("cp1251")).stdout_bytes
    assert output.decode("cp1251") == clickseal.rewrite(SIGNER, "m1", html=source).html


def test_a_whole_message_is_recognised_and_skips_are_reported(run):
    message = b"List-Unsubscribe: <https://a.example/u>\nSubject: x\n\nhttps://a.example/u https://b.example\n"
    result = run("rewrite", "--message-id", "m1", "--format", "token", stdin=message)
    assert result.stdout_bytes.startswith(
        message.partition(b"https://b")[0] + b"https://links.example/c/"
    )
    assert result.stderr == "skipped (skip_list): 'https://a.example/u'\n1 tracked, 1 skipped\n"


@pytest.mark.parametrize(
    ("data", "named"),
    [
        (gzip.compress(b"x" * 100, mtime=0), "compressed"),
        (b"x" * 11_000_000, "10 MB"),
        (b"", "empty"),
    ],
    ids=["gzip", "large", "empty"],
)
def test_what_cannot_be_rewritten_is_refused(run, data, named):
    with pytest.raises(clickseal.InvalidInput, match=named):
        run("rewrite", "--message-id", "m1", stdin=data)


def test_one_stray_byte_does_not_change_how_a_utf8_file_is_read(run):
    output = run("rewrite", "--message-id", "m1", stdin=HTML.encode() + b"\x92").stdout_bytes
    assert output == clickseal.rewrite(SIGNER, "m1", html=HTML).html.encode() + b"\x92"


def test_a_guessed_code_page_is_named_and_can_be_overridden(run):
    data = "https://shop.example/цена".encode("cp1251")
    assert "--encoding" in run("rewrite", "--message-id", "m1", stdin=data).stderr
    told = run("rewrite", "--message-id", "m1", "--encoding", "cp1251", stdin=data)
    assert SIGNER.verify_click(told.stdout).destination.url == "https://shop.example/цена"


@pytest.mark.parametrize("name", ["nonsense", "idna"])
def test_an_encoding_that_is_no_character_set_is_refused(run, name):
    with pytest.raises(clickseal.InvalidInput, match="--encoding"):
        run("rewrite", "--message-id", "m1", "--encoding", name, stdin=HTML)


def test_links_to_utm_hosts_get_the_campaign(run):
    arguments = ("rewrite", "--message-id", "m1", "--campaign", "sale")
    link = run(*arguments, stdin="https://shop.example/", UTM_HOSTS="shop.example").stdout
    assert SIGNER.verify_click(link).destination.url.endswith("=email&utm_campaign=sale")
