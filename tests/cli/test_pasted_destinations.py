from tests.support.samples import SHOP


def test_invisible_characters_around_a_destination_in_a_file_are_dropped(run, service):
    stores = {x: getattr(service.settings, x.lower()) for x in ("DATABASE_URL", "REDIS_URL")}
    data = f"tracking_code,destination\nflyer,\u2060{SHOP}\u200b\n"
    run("import", "codes", "-", stdin=data, **stores)
    assert service.admin("GET", "/api/admin/links/flyer").json["destination"] == SHOP
