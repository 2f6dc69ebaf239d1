"""The manual's links lead somewhere, and it names every setting, command, problem and folder."""

import re

import pytest

from cli.main import clickseal
from shared.config.environment import ALL_NAMES
from shared.problems import Cause
from shared.redis.vitals import Tally
from tests.support.deployment import ROOT

PAGES = {path: path.read_text() for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def anchors(text):
    headings = re.findall(r"^#+ (.*)", text, re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", PAGES[page]):
        target = (page.parent / name).resolve() if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(PAGES[target]), f"{name}#{anchor}"


def test_the_readme_leads_to_every_page():
    readme = PAGES[ROOT / "README.md"]
    assert [x.name for x in ROOT.glob("docs/*.md") if f"(docs/{x.name})" not in readme] == []


def test_every_setting_is_listed():
    listed = re.findall(r"`([A-Z][A-Z0-9_]+)`", PAGES[ROOT / "docs" / "settings.md"])
    assert ALL_NAMES - set(listed) == set()


def test_the_table_of_commands_lists_them_all_and_no_others():
    page = PAGES[ROOT / "docs" / "getting-started.md"]
    first_cells = re.findall(r"^\| (`.*?) \| ", page, re.MULTILINE)
    listed = re.findall(r"`([a-z][a-z-]*)[^`]*`", " ".join(first_cells))
    assert set(listed) == set(clickseal.list_commands(None))


def test_every_problem_and_counter_is_listed():
    listed = re.findall(r"`(\w+)`", PAGES[ROOT / "docs" / "monitoring.md"])
    assert {*Cause, *(f"{tally}_total" for tally in Tally)} - set(listed) == set()


def test_the_architecture_names_every_folder_of_shared():
    listed = re.findall(r"`(\w+)/`", PAGES[ROOT / "docs" / "architecture.md"])
    assert {x.parent.name for x in ROOT.glob("shared/*/__init__.py")} - set(listed) == set()
