-- The way to the Internet by the tables in /proc, for a process that may not ask the kernel.
-- They do not show policy rules.
local route_tables = {}

local REJECT = 0x200
-- The routes that hold the Internet's first address, by destination and mask, and their lengths.
-- An IPv4 mask is written in the host's byte order.
local IPV4 = { ["00000000/00000000"] = 0 }
for length = 1, 7 do
  local mask = 256 - math.floor(2 ^ (8 - length))
  IPV4[("00000000/%02X000000"):format(mask)] = length
  IPV4[("00000000/000000%02X"):format(mask)] = length
end
local IPV6 = { ["2" .. ("0"):rep(31) .. "/03"] = 3, ["2" .. ("0"):rep(31) .. "/04"] = 4 }
for length = 0, 2 do
  IPV6[("0"):rep(32) .. "/0" .. length] = length
end

---@alias frontpanel.Route { interface: string, length?: integer, metric: number, flags: integer }

---The longest prefix wins, and then the lowest metric, even if that route leads nowhere.
---@param routes frontpanel.Route[]
---@return string? interface
local function choose(routes)
  local best, longest, lowest = nil, -1, 0
  for _, route in ipairs(routes) do
    local length = route.length
    if length and (length > longest or (length == longest and route.metric < lowest)) then
      best, longest, lowest = route, length, route.metric
    end
  end
  if not best or best.interface == "*" or best.interface == "lo" then
    return nil
  end
  return best.flags % (2 * REJECT) < REJECT and best.interface or nil
end

---@param text string the content of /proc/net/route
---@return string? interface
function route_tables.ipv4(text)
  local routes, pattern = {}, "\n(%S+)\t(%x+)\t%x+\t(%x+)\t%d+\t%d+\t(%-?%d+)\t(%x+)"
  for interface, destination, flags, metric, mask in text:gmatch(pattern) do
    routes[#routes + 1] = {
      interface = interface,
      length = IPV4[destination .. "/" .. mask],
      -- Older kernels print it with a sign.
      metric = tonumber(metric) % 2 ^ 32,
      flags = tonumber(flags, 16),
    }
  end
  return choose(routes)
end

---@param text string the content of /proc/net/ipv6_route
---@return string? interface
function route_tables.ipv6(text)
  local routes, pattern = {}, "\n(%x+) (%x+) %x+ %x+ %x+ (%x+) %x+ %x+ (%x+) +(%S+)"
  for destination, length, metric, flags, interface in ("\n" .. text):gmatch(pattern) do
    routes[#routes + 1] = {
      interface = interface,
      length = IPV6[destination .. "/" .. length],
      metric = tonumber(metric, 16) % 2 ^ 32,
      flags = tonumber(flags:sub(-4), 16),
    }
  end
  return choose(routes)
end

return route_tables
