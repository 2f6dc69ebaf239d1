import io
from collections import Counter

import pytest

from clickseal import InvalidInput
from shared.imports.importer import Backends, Options
from shared.imports.runner import run_import
from shared.links import link_store
from shared.links.link import Link, LinkChange
from shared.links.link_search import Search
from shared.links.rule import Rule
from shared.links.targeting import Traits, target_of
from tests.support.samples import SHOP

SHORT = LinkChange(destination=SHOP, short=True)


def codes_of(page):
    return [link.tracking_code for link in page.links]


def test_a_share_is_of_the_visitors_who_reach_its_rule():
    splits = (Rule("a", share=20), Rule("b", share=50))
    link, longer = (Link("x", "c", rules=x + splits) for x in ((), (Rule("d", country=("DE",)),)))
    visitors = [Traits(identity=str(n)) for n in range(5000)]
    sides = [target_of(link, visitor, "") for visitor in visitors]
    expected = {0: 1000, 1: 2000, None: 2000}
    assert Counter(side.rule for side in sides) == pytest.approx(expected, abs=120)
    assert [target_of(longer, x, "").destination for x in visitors] == [
        x.destination for x in sides
    ]


def test_links_are_paged_and_searched(database):
    with database.writing() as db:
        link_store.change_many(db, dict.fromkeys("abc", SHORT))
        link_store.change(db, "a", LinkChange(title="ÉTÉ 50%"))
        link_store.change(db, "d", LinkChange(destination="https://other.example/"))
        link_store.delete(db, "c")
        first = link_store.ranked(db, limit=2, search=Search())
        rest = link_store.ranked(db, limit=2, search=Search(), cursor=first.next_cursor)
        assert (codes_of(first), codes_of(rest), rest.next_cursor) == (["d", "a"], ["b"], None)
        for search, found in (("été Shop", ["a"]), ("%", ["a"]), ("OTHER", ["d"]), ("_\0", [])):
            assert codes_of(link_store.by_code(db, limit=9, search=Search(search))) == found


def test_creating_never_replaces_a_link(database):
    with database.writing() as db:
        made = link_store.create(db, None, SHORT)
        assert link_store.find_short(db, made.tracking_code.upper()) == made
        with pytest.raises(link_store.CodeTaken):
            link_store.create(db, made.tracking_code, SHORT)


def imported(service, text):
    """How many links were new, changed and unchanged."""
    file, backends = io.BytesIO(text.encode("utf-16")), Backends(service.settings, service.database)
    counts = run_import(file, Options("links"), backends).counts
    return counts["new"], counts["stored"] - counts["new"], counts["unchanged"]


def test_an_import_sets_every_field_and_an_empty_cell_keeps_its_value(service):
    head = "Tracking code,Destination,Short,Title,Expires at,Rules\n"
    rules = f'"[{{""country"": [""de""], ""destination"": ""{SHOP}""}}]"'
    assert imported(service, f"{head}a,{SHOP},YES,Door,2031-01-01,{rules}\n") == (1, 0, 0)
    assert imported(service, f"{head}a,{SHOP},,,,\nb,{SHOP},no,,,\n") == (1, 0, 1)
    assert imported(service, f"{head}a,{SHOP},,Window,,\n") == (0, 1, 0)
    for rows, said in (
        (f"A,{SHOP},true,,,", "line 3: the code a is taken"),
        (f"x,{SHOP},true,,,\nX,{SHOP},true,,,", "line 4: .* only by case"),
        (f"x,{SHOP},maybe,,,", "line 3: .* under Short"),
        (f"x,{SHOP},,,,DE", "line 3: .* under Rules"),
    ):
        with pytest.raises(InvalidInput, match=said):
            imported(service, f"{head}new,{SHOP},,,,\n{rows}\n")
    with service.database.reading() as db:
        assert link_store.find(db, "new") is None
        link = link_store.find_short(db, "A")
    assert (link.title, link.expires_at) == ("Window", "2031-01-01T23:59:00.000Z")
    assert link.rules == (Rule(SHOP, country=("DE",)),)
