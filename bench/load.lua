-- For wrk: cycles through the paths in a file, each request from a new address in Brazil.
local starts, sent, agent, agents = {}, 0

function init(args)
  for path in io.lines(args[1]) do
    starts[#starts + 1] = "GET " .. path .. " HTTP/1.1\r\n" .. args[2] .. "X-Forwarded-For: 200."
  end
  agent, agents, sent = args[3], tonumber(args[4]), tonumber(args[5])
end

function request()
  sent = sent + 1
  local address = (128 + math.floor(sent / 65536) % 128) .. "." .. math.floor(sent / 256) % 256
    .. "." .. sent % 256
  return starts[sent % #starts + 1] .. address .. "\r\nUser-Agent: " .. agent
    .. " Edg/" .. sent % agents .. "\r\n\r\n"
end

function done(summary, latency)
  local errors = summary.errors
  print(summary.requests, summary.duration, latency:percentile(50), latency:percentile(99),
    errors.status, errors.connect + errors.read + errors.write + errors.timeout)
end
