-- For wrk: cycles through the paths in a file, each request from a new address in Brazil.
local starts, sent, agent, vary_agent = {}, 0

function init(args)
  for path in io.lines(args[1]) do
    starts[#starts + 1] = "GET " .. path .. " HTTP/1.1\r\nHost: links.example\r\n"
      .. "Accept: text/html\r\nAccept-Language: pt-BR\r\nX-Forwarded-For: 200."
  end
  agent, sent, vary_agent = args[2], tonumber(args[3]), args[4] == "1"
end

function request()
  sent = sent + 1
  local address = (128 + math.floor(sent / 65536) % 128) .. "." .. math.floor(sent / 256) % 256
    .. "." .. sent % 256
  return starts[sent % #starts + 1] .. address .. "\r\nUser-Agent: " .. agent
    .. (vary_agent and " Edg/" .. sent or "") .. "\r\n\r\n"
end

function done(summary, latency)
  local errors = summary.errors
  print(summary.requests, summary.duration, latency:percentile(50), latency:percentile(99),
    errors.status, errors.connect + errors.read + errors.write + errors.timeout)
end
