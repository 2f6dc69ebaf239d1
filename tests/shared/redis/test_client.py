import threading

from shared.redis.client import connect_redis


def test_a_busy_thread_does_not_keep_the_connection_from_others(own_redis):
    redis, done, answers = connect_redis(own_redis.url), threading.Event(), []

    def keep_busy():
        while not done.is_set():
            redis.blpop(["nothing"], 0.01)
            redis.incr("rounds")

    (busy := threading.Thread(target=keep_busy)).start()
    try:
        answers = [int(redis.get("rounds") or 0) for _ in range(20)]
    finally:
        done.set()
        busy.join()
    assert answers[-1] <= 60
