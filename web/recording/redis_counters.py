"""One Redis script that counts the address, spends the nonce and queues the event."""

import hashlib
from collections.abc import Sequence

import msgspec
from redis.asyncio import ConnectionPool
from redis.exceptions import NoScriptError

from shared.event import Reason, encode_event
from shared.redis.client import connection_options
from shared.redis.inbox import GROUP, PROBE_KEY, STREAM, VERSION
from web.recording.visit import COUNTER_SECONDS, THROTTLED, Hit, Visit

# Numbers that go into commands travel as text, which Lua would otherwise format each time.
_SCRIPT = f"""
local call, window, hits, verdicts = redis.call, ARGV[1], cmsgpack.unpack(ARGV[2]), {{}}
if call('EXISTS', KEYS[1]) == 0 then
  -- A worker could not create the group once Redis was full.
  call('XGROUP', 'CREATE', KEYS[1], '{GROUP}', '0', 'MKSTREAM')
end
if #hits == 0 then call('SET', '{PROBE_KEY}', '', 'PX', '1') end
for i, hit in ipairs(hits) do
  local counter, limit, over_limit, event, path, duplicate, nonce, spend_for = unpack(hit)
  local count = call('INCR', counter)
  if count == 1 then call('EXPIRE', counter, '{COUNTER_SECONDS}') end
  local reasons = count > limit and over_limit or ''
  if nonce then
    local unspent
    if spend_for == '0' then unspent = call('EXISTS', nonce) == 0
    else unspent = call('SET', nonce, '1', 'NX', 'PX', spend_for) end
    if not unspent then
      reasons = '{Reason.REPLAY_ATTEMPT}' .. (reasons == '' and '' or ',') .. reasons
    end
  elseif reasons == '' and duplicate and duplicate ~= '' then
    if not call('SET', duplicate, '1', 'NX', 'PX', window) then reasons = '{Reason.DUPLICATE}' end
  end
  if event and reasons ~= '{THROTTLED}' then
    call('XADD', KEYS[1], '*', 'v', '{VERSION}', 'event', event, 'reasons', reasons, 'path', path)
  end
  verdicts[i] = reasons
end
return table.concat(verdicts, ';')
"""
_SCRIPT_HASH = hashlib.sha1(_SCRIPT.encode()).hexdigest()
_pack = msgspec.msgpack.Encoder().encode


class RedisCounters:
    """Holds one connection, and makes one call at a time. The caller sets the deadline."""

    def __init__(self, url: str, duplicate_window_ms: int) -> None:
        self._pool = ConnectionPool.from_url(url, socket_timeout=None, **connection_options(url))
        self._connection = self._pool.connection_class(**self._pool.connection_kwargs)
        self._window = duplicate_window_ms

    async def check(self, hits: Sequence[Hit]) -> list[str]:
        """Each hit's reasons, joined by commas. With no hits, tests that Redis takes writes."""
        arguments = (1, STREAM, self._window, _pack([_row(hit) for hit in hits]))
        # Hosted Redis closes idle connections. That is no outage: a new one will do.
        await self._pool.ensure_connection(self._connection)
        try:
            verdicts = await self._call("EVALSHA", _SCRIPT_HASH, *arguments)
        except NoScriptError:
            verdicts = await self._call("EVAL", _SCRIPT, *arguments)
        return verdicts.decode().split(";")

    async def disconnect(self) -> None:
        await self._connection.disconnect(nowait=True)

    async def _call(self, *command: object) -> bytes:
        await self._connection.send_command(*command, check_health=False)
        reply: bytes = await self._connection.read_response()
        return reply


def _row(hit: Hit) -> tuple[object, ...]:
    if not isinstance(hit, Visit):
        return hit.counter_key, hit.limit, hit.over_limit
    event = encode_event(hit.event).decode()
    row = (hit.counter_key, hit.limit, hit.over_limit, event, hit.path, hit.duplicate_key)
    return (*row, hit.nonce.key, str(hit.nonce.spend_for_ms)) if hit.nonce else row
