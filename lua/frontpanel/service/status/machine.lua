-- What the kernel says about this machine. Any of it may be missing.
local core = require("frontpanel.core")
local file = require("frontpanel.support.file")

local machine = {}

---@class frontpanel.Machine
---@field private root string
---@field list_addresses fun(): frontpanel.Address[]
local Machine = {}
Machine.__index = Machine

---@param root? string a folder that stands for /
---@return frontpanel.Machine
function machine.new(root)
  return setmetatable({ root = root or "", list_addresses = core.addresses }, Machine)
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
  return tonumber(self:_read(path):match(pattern) or "")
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

---@return number? celsius
function Machine:temperature()
  local thousandths = self:_number("/sys/class/thermal/thermal_zone0/temp", "^-?%d+")
    or self:_number("/sys/class/hwmon/hwmon0/temp1_input", "^-?%d+")
  return thousandths and thousandths / 1000
end

---Bytes received and sent, by interface. They are floats, which pass 2^32 on every Lua.
---@return table<string, number[]>
function Machine:counters()
  local counters, pattern = {}, "([^%s:]+):%s*(%d+)" .. ("%s+%d+"):rep(7) .. "%s+(%d+)"
  for name, received, sent in self:_read("/proc/net/dev"):gmatch(pattern) do
    counters[name] = name ~= "lo" and { tonumber(received .. ".0"), tonumber(sent .. ".0") } or nil
  end
  return counters
end

---@return string? interface
function Machine:default_route()
  return self:_read("/proc/net/route"):match("\n(%S+)%s+00000000%s")
end

---Those that others can reach, IPv4 first.
---@return frontpanel.Address[]
function Machine:addresses()
  local all, found = self.list_addresses(), {}
  for _, family in ipairs({ "^[%d.]+$", ":" }) do
    for _, entry in ipairs(all) do
      local own = entry.interface == "lo" or entry.address:find("^fe80")
      found[#found + 1] = entry.address:find(family) and not own and entry or nil
    end
  end
  return found
end

return machine
