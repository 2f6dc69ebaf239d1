"""The Lua scripts: steps that Redis must take as one. Each is given every key that it touches."""

from shared.reasons import Reason

GROUP = "ingest"
VERSION, RECORD_VERSION = "1", "2"
COUNTER_SECONDS = 60
FLOOD_FACTOR = 5
"""Past this many times its limit, an address's requests are not stored."""
ALLOWED_REPEATS, REPEATS_SECONDS = 5, 3600
THROTTLED, UNRECORDED = "THROTTLED", "UNRECORDED"
"""Beside the reasons in a verdict."""
SPENT_BY_PERSON, SPENT_BY_BOT = "1", "bot"

# Counts each hit's address, spends its nonce and queues its event. KEYS are the inbox, the probe,
# and then each hit's counter, its count of repeats, and its nonce or duplicate key, if it has them.
# A hit with no stamp brings a record, or nothing, in place of an event.
# A verdict is its reasons, and for a duplicate `=` and the stamp of the first, if that had one.
# Numbers that go into commands travel as text, which Lua would otherwise format each time.
RECORD = f"""
local call, window, hits, verdicts, at = redis.call, ARGV[1], cmsgpack.unpack(ARGV[2]), {{}}, 2
local function key() at = at + 1; return KEYS[at] end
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
  local is_free, limit, over_limit, event, path, stamp, repeats, spender, spend_for = unpack(hit)
  local counter = key()
  repeats = repeats and key()
  local count = is_free and (call('GET', counter) or 0) + 1 or add(counter, '{COUNTER_SECONDS}')
  local reasons, first = count > limit and over_limit or '', ''
  if spender then
    local nonce = key()
    local spent = call('GET', nonce)
    if spent == '{SPENT_BY_PERSON}' or spent == spender then
      reasons = join('{Reason.REPLAY_ATTEMPT}', reasons)
    elseif spender ~= '' then
      call('SET', nonce, spender, 'PX', spend_for)
    end
  elseif stamp and window ~= '0' then
    local seen = key()
    if reasons == '' and not call('SET', seen, stamp, 'NX', 'PX', window) then
      reasons, first = '{Reason.DUPLICATE}', stamp ~= '' and call('GET', seen) or ''
    end
  end
  if repeats and reasons == '' and add(repeats, '{REPEATS_SECONDS}') > {ALLOWED_REPEATS} then
    reasons = '{Reason.REPEATED_CLICKS}'
  end
  if event and reasons ~= '{THROTTLED}' then
    if count > limit * {FLOOD_FACTOR} then
      reasons = join('{UNRECORDED}', reasons)
    else
      local version = stamp and '{VERSION}' or '{RECORD_VERSION}'
      call('XADD', KEYS[1], '*', 'v', version, 'event', event, 'reasons', reasons, 'path', path)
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
