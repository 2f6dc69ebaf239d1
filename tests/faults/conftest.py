from types import SimpleNamespace

import pytest

from tests.faults.traffic import CODE, Traffic
from tests.support.samples import SHOP
from tests.support.waiting import eventually


@pytest.fixture
def start_system(deploy, own_redis, ga4):
    """A web process and a worker on PostgreSQL, with clicks flowing."""
    flowing = []

    def start(redis_url=own_redis.url, **variables):
        variables |= {"CLICK_ALLOWED_COUNTRIES": "*", **ga4.variables}
        deployment = deploy(redis_url=redis_url, **variables)
        worker, web = deployment.start_worker(), deployment.start_web()
        assert deployment.admin("PUT", f"/api/admin/links/{CODE}", {"destination": SHOP}).ok
        flowing.append(Traffic(deployment))
        eventually(lambda: ga4.accepted)
        return SimpleNamespace(deployment=deployment, web=web, worker=worker, traffic=flowing[-1])

    yield start
    for traffic in flowing:
        traffic.stop()


@pytest.fixture
def system(start_system):
    return start_system()
