"""The smallest hosted Redis takes 20 connections."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.deployment import fetch
from tests.support.samples import SHOP
from tests.support.waiting import eventually, free_port


@pytest.mark.long
def test_two_web_processes_and_two_workers_leave_room_in_the_smallest_redis(
    deploy, own_redis, ga4, webhook
):
    fourteen_and_a_command_and_the_test = 16
    own_redis.client.config_set("maxclients", fourteen_and_a_command_and_the_test)
    deployment = deploy(redis_url=own_redis.url, **ga4.variables, **webhook.variables)
    ports = [deployment.port, free_port()]
    for port in ports:
        deployment.start_worker()
        deployment.start_web(port)

    def click(number):
        link = deployment.signers.outbound.sign(SHOP, pid=number)
        assert fetch(link.replace(f":{ports[0]}/", f":{ports[number % 2]}/")).status_code == 302
        deployment.metrics()

    ga4.status = webhook.status = 503
    with ThreadPoolExecutor(8) as threads:
        list(threads.map(click, range(40)))
    eventually(lambda: ga4.requests >= 80 and webhook.requests >= 80)
    ga4.status = webhook.status = 204
    assert deployment.run("backfill", "stats").returncode == 0
    eventually(lambda: len(ga4.accepted) == len(webhook.accepted) == 40, 60)
    assert own_redis.client.info("stats")["rejected_connections"] == 0
