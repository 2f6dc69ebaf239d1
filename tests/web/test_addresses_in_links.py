import pytest
from sqlalchemy import insert, select

from shared import legacy_data
from shared.events.link_names import without_addresses
from shared.events.tables import link_labels


@pytest.mark.parametrize(
    ("path", "masked"),
    [
        ("/u/ana.b+news@mail.example.com/edit", "/u/…/edit"),
        ("/u/ana%2Bnews%40example%2Ecom", "/u/…"),
        ("/u/jo%C3%A3o%2540a%C3%A7a%C3%AD.example", "/u/…"),
        ("/u/joão@açaí.example,o'neil@163.com", "/u/…,…"),
        ("/p?to=ana%40example.com&id=7", "/p?to=…&id=7"),
        *((x, x) for x in ("/@ana.b", "/npm/react@18.2.0", "/logo@2x.png", "/maps/@37.7,-12.4")),
    ],
)
def test_only_addresses_are_masked(path, masked):
    assert without_addresses(path) == without_addresses(masked) == masked


def test_an_address_in_a_link_is_neither_queued_nor_stored(start_service):
    service = start_service(REPORT_QUERY_PARAMS="to")
    url = "https://shop.example/u/ana@reader.example/x?to=ana%40reader.example"
    assert service.get(service.signers.outbound.sign(url)).headers["Location"] == url
    redis = service.redis
    queued = str([redis.xrange(key) for key in redis.scan_iter(_type="stream")])
    assert "/u/" in queued
    assert "reader.example" not in queued
    service.events()
    with service.database.reading() as db:
        [(_, *names)] = db.execute(select(link_labels))
    assert names == ["shop.example/u/…/x", "shop.example/u/…/x?to=…"]


def test_names_that_earlier_releases_stored_are_masked(database, monkeypatch):
    monkeypatch.setattr(legacy_data, "CHUNK", 2)
    rows = [
        ("a", "s.example/@shop", None),
        ("b", "s.example/ana@reader.example", None),
        ("c", "s.example/p", "s.example/p?to=ana%40reader.example"),
    ]
    with database.writing() as db:
        db.execute(insert(link_labels).values(rows))
        assert legacy_data.mask_link_names(db, "") == "b"
        assert legacy_data.mask_link_names(db, "b") is None
        assert db.execute(select(link_labels).order_by("link_hash")).all() == [
            rows[0],
            ("b", "s.example/…", None),
            ("c", "s.example/p", "s.example/p?to=…"),
        ]
