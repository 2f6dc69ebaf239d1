import pytest

from clickseal import InvalidInput

CLEAN = "recipient,tracking\nana@reader.example,none\nbo@reader.example,opens\n"


@pytest.fixture
def importing(run, service):
    stores = {x: getattr(service.settings, x.lower()) for x in ("DATABASE_URL", "REDIS_URL")}
    return lambda data, *options: run("import", "consent", "-", *options, stdin=data, **stores)


def choices(service, tenant_id=None):
    people = [{"recipient": f"{x}@reader.example", "tenant_id": tenant_id} for x in ("ana", "bo")]
    return [service.admin("POST", "/api/v1/recipients/lookup", x).json["tracking"] for x in people]


@pytest.mark.parametrize(
    "data",
    [
        CLEAN,
        CLEAN.replace("\n", "\r\n").replace(",", "\t").encode("utf-16"),
        "List\n\nTracking;RECIPIENT\nNone;Ana <ANA@reader.example>\n;\n"
        "opens; bo@reader.example\nnone;ana@reader.example\n",
    ],
)
def test_choices_are_stored_and_queued_for_the_log_once(importing, service, data):
    assert "nothing changed. 2 stored" in importing(data, "--dry-run").output
    assert (choices(service), service.inbox.backlog().events) == (["both", "both"], 0)
    assert "2 stored, 0 unchanged" in importing(data).output
    assert "0 stored, 2 unchanged" in importing(data).output
    assert (choices(service), service.inbox.backlog().events) == (["none", "opens"], 2)


def test_an_option_or_a_column_names_the_tenant(importing, service):
    importing(CLEAN, "--tenant-id", "acme")
    importing("recipient,tracking,Tenant ID\nana@reader.example,clicks,other\n")
    assert [choices(service, x) for x in (None, "acme", "other")] == [
        ["both", "both"],
        ["none", "opens"],
        ["clicks", "both"],
    ]


@pytest.mark.parametrize(
    ("row", "named"),
    [
        ("ANA@reader.example,both", "another choice on line 2"),
        ("none,cy@reader.example", "tracking must be"),
        ("cy@reader.example,", "tracking must be"),
        (",none", "recipient must be"),
        ("1.23457E+11,none", "rounded"),
        ("cy@reader.example; di@reader.example,none", "several addresses"),
    ],
)
def test_a_bad_row_changes_nothing_and_is_not_quoted(importing, service, row, named):
    with pytest.raises(InvalidInput, match=f"line 4: .*{named}") as raised:
        importing(f"{CLEAN}{row}\n")
    assert "@" not in str(raised.value)
    assert choices(service) == ["both", "both"]


def test_an_option_gives_a_whole_list_one_choice_unless_a_row_has_another(importing, service):
    with pytest.raises(InvalidInput, match="line 3: tracking differs"):
        importing(CLEAN, "--tracking", "none")
    unsubscribed = "Email\nana@reader.example\nbo@reader.example\n"
    importing(unsubscribed, "--tracking", "none", "--column", "recipient=Email")
    assert choices(service) == ["none", "none"]
