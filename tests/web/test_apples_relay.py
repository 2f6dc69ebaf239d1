import pytest
from mmdb_writer import MMDBWriter
from netaddr import IPSet

from tests.support.samples import APPLE_RELAY, SHOP


def ad_click(service, ip):
    answer = service.get(service.signers.ad_links.sign(SHOP, ad_id="a", creative_id="c"), ip=ip)
    (event,) = service.events()
    return answer.status_code, event.country_detected, event.reason_codes


def test_the_bundled_data_gives_it_no_country_and_its_ad_click_passes(service):
    assert ad_click(service, APPLE_RELAY) == (302, None, ())


def test_any_other_unknown_country_is_still_out_of_geo(service):
    assert ad_click(service, "192.0.2.1") == (200, None, ("OUT_OF_GEO",))


@pytest.mark.parametrize(
    ("country", "expected"), [("BR", (302, "BR", ())), ("FR", (200, "FR", ("OUT_OF_GEO",)))]
)
def test_a_geoip_databases_answer_stands(start_service, tmp_path, country, expected):
    writer, path = MMDBWriter(), str(tmp_path / "countries.mmdb")
    writer.insert_network(IPSet([f"{APPLE_RELAY}/32"]), {"country": {"iso_code": country}})
    writer.to_db_file(path)
    assert ad_click(start_service(GEOIP_DATABASE=path), APPLE_RELAY) == expected
