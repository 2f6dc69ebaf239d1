"""The Lua scripts: steps that Redis must take as one. Each is given every key that it touches."""

from msgspec import Struct

from shared.reasons import Reason

GROUP = "ingest"
VERSION, RECORD_VERSION = "1", "4"
COUNTER_SECONDS = 60
FLOOD_FACTOR = 5
"""Past this many times its limit, an address's requests are not stored."""
ALLOWED_REPEATS, REPEATS_SECONDS = 5, 3600
THROTTLED, UNRECORDED = "THROTTLED", "UNRECORDED"
"""Beside the reasons in a verdict."""
SPENT_BY_PERSON, SPENT_BY_BOT = "1", "bot"


class HitParts(Struct, array_like=True, gc=False):
    """A hit as `RECORD` takes it. A key is given by its place in KEYS, and 0 means none."""

    counter: int
    limit: int
    when_over: str
    entry: str = ""
    """The event or the record to queue, if any."""
    path: str = ""
    duplicate: int = 0
    stamp: str = ""
    repeats: int = 0
    """Counts one visitor's clicks on one ad or code."""
    nonce: int = 0
    spender: str = ""
    lives_ms: str = ""
    check_only: bool = False
    is_record: bool = False


# Counts each hit, and queues what it brings. KEYS start with the inbox and the probe key.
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
  local {", ".join(HitParts.__struct_fields__)} = unpack(hit)
  counter, duplicate, repeats, nonce = KEYS[counter], KEYS[duplicate], KEYS[repeats], KEYS[nonce]
  local count = check_only and (call('GET', counter) or 0) + 1 or add(counter, '{COUNTER_SECONDS}')
  local reasons, first = count > limit and when_over or '', ''
  if nonce then
    local spent = call('GET', nonce)
    if spent == '{SPENT_BY_PERSON}' or spent == spender then
      reasons = join('{Reason.REPLAY_ATTEMPT}', reasons)
    elseif spender ~= '' then
      call('SET', nonce, spender, 'PX', lives_ms)
    end
  elseif duplicate and reasons == '' and not call('SET', duplicate, stamp, 'NX', 'PX', window) then
    reasons, first = '{Reason.DUPLICATE}', stamp ~= '' and call('GET', duplicate) or ''
  end
  if repeats and reasons == '' and add(repeats, '{REPEATS_SECONDS}') > {ALLOWED_REPEATS} then
    reasons = '{Reason.REPEATED_CLICKS}'
  end
  if entry ~= '' and reasons ~= '{THROTTLED}' then
    if count > limit * {FLOOD_FACTOR} then
      reasons = join('{UNRECORDED}', reasons)
    else
      local version = is_record and '{RECORD_VERSION}' or '{VERSION}'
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
