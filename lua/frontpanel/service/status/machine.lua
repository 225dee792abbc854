-- What the kernel says about this machine. Any of it may be missing.
local core = require("frontpanel.core")
local file = require("frontpanel.support.file")
local numbers = require("frontpanel.support.numbers")
local route_tables = require("frontpanel.service.status.route_tables")

local machine = {}

-- The first addresses of the IPv4 and IPv6 Internet, which no host has a route of its own for.
-- They are only looked up.
local FAR_AWAY = { "1.0.0.0", "2000::" }
-- Loopback and link-local addresses.
local LOCAL_ONLY = { "^127%.", "^::1$", "^fe[89ab]%x:" }
-- In /proc/net/if_inet6: not yet known to be unique, or known not to be.
local TENTATIVE = 0x40

---@class frontpanel.Machine
---@field private root string
---@field list_addresses fun(): frontpanel.Address[], table<string, boolean>?
---@field route_to? fun(address: string): string|false|nil
local Machine = {}
Machine.__index = Machine

---@param root? string a folder that stands for /
---@return frontpanel.Machine
function machine.new(root)
  local self = setmetatable({ root = root or "", list_addresses = core.addresses }, Machine)
  if not root then
    self.route_to = core.route_to
  end
  return self
end

---@param path string
---@return string
function Machine:_read(path)
  return file.read(self.root .. path, 262144) or ""
end

---@param path string
---@param pattern string
---@return number?
function Machine:_number(path, pattern)
  return numbers.parse(self:_read(path):match(pattern))
end

---@return string
function Machine:host_name()
  return self:_read("/proc/sys/kernel/hostname"):match("[^\n]*")
end

---@return number?
function Machine:uptime()
  return self:_number("/proc/uptime", "^%S+")
end

---@return number?
function Machine:load()
  return self:_number("/proc/loadavg", "^%S+")
end

---@return number? percent in use
function Machine:memory()
  local info = self:_read("/proc/meminfo")
  local total = tonumber(info:match("MemTotal:%s*(%d+)") or "")
  local free = tonumber(info:match("MemAvailable:%s*(%d+)") or info:match("MemFree:%s*(%d+)") or "")
  return total and free and total > 0 and 100 * (total - free) / total or nil
end

---@param paths string[]
---@return string[] found those that exist, as they are to be opened or run
function Machine:existing(paths)
  local found = {}
  for _, path in ipairs(paths) do
    if core.stat(self.root .. path) then
      found[#found + 1] = self.root .. path
    end
  end
  return found
end

---@return boolean
function Machine:has_radio()
  return core.list(self.root .. "/sys/class/ieee80211")[1] ~= nil
end

---Bytes received and sent, by interface, for those that are up. They are floats, which pass 2^32
---on every Lua.
---@return table<string, number[]>
function Machine:counters()
  local _, down = self.list_addresses()
  local counters, pattern = {}, "([^%s:]+):%s*(%d+)" .. ("%s+%d+"):rep(7) .. "%s+(%d+)"
  for name, received, sent in self:_read("/proc/net/dev"):gmatch(pattern) do
    if name ~= "lo" and not (down and down[name]) then
      counters[name] = { numbers.parse(received), numbers.parse(sent) }
    end
  end
  return counters
end

---@return string|false|nil interface false if there is no route; nil if the kernel cannot be asked
function Machine:_ask_for_route()
  if not self.route_to then
    return nil
  end
  for _, address in ipairs(FAR_AWAY) do
    local interface = self.route_to(address)
    if interface ~= false and interface ~= "lo" then
      return interface
    end
  end
  return false
end

---The way to the Internet, by IPv4 or else by IPv6.
---@return string? interface
function Machine:default_route()
  local interface = self:_ask_for_route()
  if interface ~= nil then
    return interface or nil
  end
  return route_tables.ipv4(self:_read("/proc/net/route"))
    or route_tables.ipv6(self:_read("/proc/net/ipv6_route"))
end

---@param address string in IPv6's short form
---@return string digits all 32, as /proc has them
local function in_full(address)
  local padded = address:gsub("%x+", function(group)
    return ("0"):rep(4 - #group) .. group
  end)
  local _, digits = padded:gsub("%x", "")
  return (padded:gsub("::", ("0"):rep(32 - digits)):gsub(":", ""))
end

---@return table<string, boolean> tentative by an address in full, a space and its interface
function Machine:_tentative()
  local tentative, pattern = {}, "(%x+) %x+ %x+ %x+ (%x+) +(%S+)"
  for digits, flags, interface in self:_read("/proc/net/if_inet6"):gmatch(pattern) do
    tentative[digits .. " " .. interface] = tonumber(flags, 16) % (2 * TENTATIVE) >= TENTATIVE
  end
  return tentative
end

---@param address string
---@return boolean
local function is_local_only(address)
  for _, pattern in ipairs(LOCAL_ONLY) do
    if address:find(pattern) then
      return true
    end
  end
  return false
end

---Those that others can reach, IPv4 first.
---@return frontpanel.Address[]
function Machine:addresses()
  local all, down = self.list_addresses()
  local tentative, found, ipv6 = self:_tentative(), {}, {}
  for _, entry in ipairs(all) do
    local usable = not (down and down[entry.interface]) and not is_local_only(entry.address)
    if usable and not entry.address:find(":") then
      found[#found + 1] = entry
    elseif usable and not tentative[in_full(entry.address) .. " " .. entry.interface] then
      ipv6[#ipv6 + 1] = entry
    end
  end
  for _, entry in ipairs(ipv6) do
    found[#found + 1] = entry
  end
  return found
end

return machine
