-- Reads where LCDproc's clients are served.
local values = require("frontpanel.options.values")

local LOCAL, USUAL_PORT = "127.0.0.1", 13666
local EXPECTED = "true, false, a port, or an address and a port such as 192.168.1.1:13666"

---@param value any
---@return string|false? place as ADDRESS:PORT, or false for nowhere
---@return string? expected
return function(value)
  local is_on = values.boolean(value)
  if is_on ~= nil then
    return is_on and LOCAL .. ":" .. USUAL_PORT
  end
  local address, written_port = tostring(value):lower():match("^(.*):(%d+)$")
  local port = values.integer(1, 65535)(written_port or value)
  if not address or address == "localhost" then
    address = LOCAL
  end
  local is_in_figures = address:find("^%d+%.%d+%.%d+%.%d+$") or address:find("^%[[%x:.]+%]$")
  return is_in_figures and port and address .. ":" .. port, EXPECTED
end
