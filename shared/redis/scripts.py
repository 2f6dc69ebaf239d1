"""The Lua scripts: steps that Redis must take as one."""

from shared.event import Reason
from shared.redis import keys

GROUP = "ingest"
VERSION = "1"
COUNTER_SECONDS = 60
THROTTLED = "THROTTLED"
"""In place of a reason: the request is refused, and is no event."""

# Counts each hit's address, spends its nonce and queues its event.
# Numbers that go into commands travel as text, which Lua would otherwise format each time.
RECORD = f"""
local call, window, hits, verdicts = redis.call, ARGV[1], cmsgpack.unpack(ARGV[2]), {{}}
if call('EXISTS', KEYS[1]) == 0 then
  -- A worker could not create the group once Redis was full.
  call('XGROUP', 'CREATE', KEYS[1], '{GROUP}', '0', 'MKSTREAM')
end
if #hits == 0 then call('SET', '{keys.PROBE}', '', 'PX', '1') end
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

# One step, or a crash in between would leave entries that nobody reads or deletes.
ACKNOWLEDGE = f"""
redis.call('XACK', KEYS[1], '{GROUP}', unpack(ARGV))
redis.call('XDEL', KEYS[1], unpack(ARGV))
"""

# One hash holds all tracking codes, so it is lost whole or not at all. No code starts with a colon.
REVISION_FIELD, STATE_FIELD = ":revision", ":state"
NO_REVISION = -1
APPLY_CODES = f"""
if (redis.call('HGET', KEYS[1], '{REVISION_FIELD}') or '{NO_REVISION}') ~= ARGV[1] then return end
redis.call('HSET', KEYS[1], '{REVISION_FIELD}', ARGV[2], '{STATE_FIELD}', ARGV[3])
for i = 4, #ARGV, 2 do
  if ARGV[i + 1] == '' then redis.call('HDEL', KEYS[1], ARGV[i])
  else redis.call('HSET', KEYS[1], ARGV[i], ARGV[i + 1]) end
end
"""
