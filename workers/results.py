"""Where Celery keeps a backfill step's result: a plain key, which the command polls.

Celery's own Redis backend publishes on a channel, and a new ACL user may use none.
"""

from typing import Any

from celery.backends.base import KeyValueStoreBackend

_KEPT_SECONDS = 600


class Results(KeyValueStoreBackend):
    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._redis = options["app"].conf.result_client

    def get(self, key: Any) -> Any:
        return self._redis.get(key)

    def set(self, key: Any, value: Any) -> None:
        self._redis.set(key, value, ex=_KEPT_SECONDS)

    def delete(self, key: Any) -> None:
        self._redis.delete(key)
