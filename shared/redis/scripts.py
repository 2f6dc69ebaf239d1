"""The Lua scripts: steps that Redis must take as one. Each is given every key that it touches."""

from shared.reasons import Reason

GROUP = "ingest"
VERSION, RECORD_VERSION = "1", "3"
COUNTER_SECONDS = 60
FLOOD_FACTOR = 5
"""Past this many times its limit, an address's requests are not stored."""
ALLOWED_REPEATS, REPEATS_SECONDS = 5, 3600
THROTTLED, UNRECORDED = "THROTTLED", "UNRECORDED"
"""Beside the reasons in a verdict."""
SPENT_BY_PERSON, SPENT_BY_BOT = "1", "bot"

# Counts each hit, and queues what it brings. KEYS start with the inbox and the probe key.
# A hit is a map, in which `counter`, `repeats`, `nonce` and `duplicate` are positions in KEYS:
#   counter, limit, when_over, is_free   the address's rate limit
#   event and path, or record            what to queue, if anything
#   nonce, spender, lives_ms             for a single-use link
#   duplicate, stamp                     to detect a double click
#   repeats                              to count one visitor's clicks on one ad or code
# A verdict is its reasons, and for a duplicate `=` and the stamp of the first, if that had one.
# Numbers that go into commands travel as text, which Lua would otherwise format each time.
RECORD = f"""
local call, window, hits, verdicts = redis.call, ARGV[1], cmsgpack.unpack(ARGV[2]), {{}}
local function join(first, rest) return rest == '' and first or first .. ',' .. rest end
local function add(counter, seconds)
  return call('SET', counter, '1', 'NX', 'EX', seconds) and 1 or call('INCR', counter)
end
if call('EXISTS', KEYS[1]) == 0 then
  -- A worker could not create the group once Redis was full.
  call('XGROUP', 'CREATE', KEYS[1], '{GROUP}', '0', 'MKSTREAM')
end
if #hits == 0 then call('SET', KEYS[2], '', 'PX', '1') end
for i, hit in ipairs(hits) do
  local counter, limit = KEYS[hit.counter], hit.limit
  local count = hit.is_free and (call('GET', counter) or 0) + 1 or add(counter, '{COUNTER_SECONDS}')
  local reasons, first = count > limit and hit.when_over or '', ''
  if hit.nonce then
    local spent = call('GET', KEYS[hit.nonce])
    if spent == '{SPENT_BY_PERSON}' or spent == hit.spender then
      reasons = join('{Reason.REPLAY_ATTEMPT}', reasons)
    elseif hit.spender ~= '' then
      call('SET', KEYS[hit.nonce], hit.spender, 'PX', hit.lives_ms)
    end
  elseif hit.duplicate and reasons == '' then
    if not call('SET', KEYS[hit.duplicate], hit.stamp, 'NX', 'PX', window) then
      reasons = '{Reason.DUPLICATE}'
      first = hit.stamp ~= '' and call('GET', KEYS[hit.duplicate]) or ''
    end
  end
  local repeats = reasons == '' and hit.repeats and add(KEYS[hit.repeats], '{REPEATS_SECONDS}')
  if repeats and repeats > {ALLOWED_REPEATS} then reasons = '{Reason.REPEATED_CLICKS}' end
  local entry, path = hit.event or hit.record, hit.path or ''
  if entry and reasons ~= '{THROTTLED}' then
    if count > limit * {FLOOD_FACTOR} then
      reasons = join('{UNRECORDED}', reasons)
    else
      local version = hit.event and '{VERSION}' or '{RECORD_VERSION}'
      call('XADD', KEYS[1], '*', 'v', version, 'event', entry, 'reasons', reasons, 'path', path)
    end
  end
  verdicts[i] = #first > 1 and reasons .. '=' .. first or reasons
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
