"""Exported links are the same links when they are imported again."""

import pytest

from tests.api.test_link_list import change
from tests.api.test_link_management import GO, LINKS


@pytest.mark.parametrize("path", [f"{LINKS}.csv", "/dashboard/links.csv"])
def test_awkward_text_comes_back_unchanged(service, run, path):
    texts = ["=1+1", "'=1", '="007"', "007", "1/2", 'a;"b"\r\nc', " a ", "\ta", "null", "-", "春"]
    for n, text in enumerate(texts):
        change(service, f"-{n}", title=text, pid=text, tags=(text, "a|b"))
    change(service, "007", tags=('["a"]',), addresses=(f"{GO}/100% a,b|c",), pass_query=True)
    change(service, "phone", destination="tel:+15550100", expires_at="2040-01-01T00:00:00Z")
    exported, url = service.admin("GET", path).content, service.settings.database_url
    before = service.admin("GET", LINKS).json
    said = run("import", "links", "-", stdin=exported.decode(), DATABASE_URL=url).stdout
    assert service.admin("GET", LINKS).json == before
    assert said.startswith("0 stored, 13 unchanged")
