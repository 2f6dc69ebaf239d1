"""One table of cases, which the Redis script and the local counters must both pass."""

import asyncio

import pytest

from shared.reasons import Reason
from shared.redis.scripts import SPENT_BY_BOT, SPENT_BY_PERSON
from tests.support.samples import an_event
from web.recording.counters import LocalCounters, RedisCounters
from web.recording.visit import PASSED, THROTTLED, Hit, Nonce, Subject, Verdict, Visit

LIMITED, REPLAYED = Verdict((Reason.RATE_LIMITED,)), Verdict((Reason.REPLAY_ATTEMPT,))


def attempt(**parts):
    return Hit(counter_key="address", limit=1, when_over=THROTTLED, **parts)


def visit(seen="", limit=100, when_over=LIMITED, **parts):
    event = an_event()
    parts |= {"counter_key": "address", "limit": limit, "when_over": when_over}
    return Visit(None, event, Subject(event, None, "", ""), duplicate_key=seen, **parts)


def use(spender):
    return visit(nonce=Nonce("nonce", spender, 60_000))


CASES = {
    "wrong attempts lock out free ones": [
        *[(attempt(check_only=True), PASSED)] * 2,
        (attempt(), PASSED),
        (attempt(check_only=True, record=b"{}"), THROTTLED),
    ],
    "a flood is flagged, and then not stored": [
        (visit("a", limit=1), PASSED),
        *[(visit("a", limit=1), LIMITED)] * 4,
        (visit("a", limit=1), Verdict(LIMITED.reasons, is_unrecorded=True)),
    ],
    "a double click gets the first stamp": [
        (visit("a", stamp="aa"), PASSED),
        (visit("a", stamp="bb"), Verdict((Reason.DUPLICATE,), first_stamp="aa")),
        (visit("b", stamp="cc"), PASSED),
    ],
    "the sixth click is a repeat": [
        *[(visit(seen, repeats_key="ad"), PASSED) for seen in "abcde"],
        (visit("f", repeats_key="ad"), Verdict((Reason.REPEATED_CLICKS,))),
    ],
    "a bot spends a nonce for bots, and a person for all": [
        (use(""), PASSED),
        (use(SPENT_BY_BOT), PASSED),
        (use(SPENT_BY_BOT), REPLAYED),
        (use(SPENT_BY_PERSON), PASSED),
        (use(""), REPLAYED),
    ],
}


@pytest.mark.parametrize("case", CASES)
def test_redis_gives_these_verdicts(case, own_redis):
    async def check(hits):
        counters = RedisCounters(own_redis.url, 60_000)
        await counters.connect()
        verdicts = await counters.check(hits)
        await counters.disconnect()
        return tuple(verdicts)

    hits, expected = zip(*CASES[case], strict=True)
    assert asyncio.run(check(hits)) == expected


@pytest.mark.parametrize("case", CASES)
def test_a_process_gives_the_same_but_marks_nonces_unchecked(case):
    counters, unchecked = LocalCounters(60_000), Verdict((Reason.REPLAY_UNCHECKED,))
    for hit, expected in CASES[case]:
        is_new_nonce = getattr(hit, "nonce", None) and expected is PASSED
        assert counters.check(hit) == (unchecked if is_new_nonce else expected)
