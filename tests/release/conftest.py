import pytest
from freezegun import freeze_time

from shared.db.database import Database
from shared.schema.migrations import migrate
from tests.release.pins import Pinned


@pytest.fixture
def pinned(request):
    return Pinned(request.param)


@pytest.fixture
def released_url(pinned, request, tmp_path):
    if pinned.is_sqlite:
        url = f"sqlite:///{tmp_path}/released.db"
    else:
        url = request.getfixturevalue("postgres").new_database()
    pinned.restore(url)
    return url


@pytest.fixture
def upgraded_url(released_url):
    database = Database(released_url)
    migrate(database)
    database.close()
    return released_url


@pytest.fixture
def time_of_recording(pinned):
    """Sign-ins expire within hours, and GA4 takes conversions for only three days."""
    with freeze_time(pinned.json("links")["signed_at"], real_asyncio=True, ignore=["_pytest"]):
        yield
