-- Bits a second through one interface, from counters that wrap, restart and vanish.
local numbers = require("frontpanel.support.numbers")

local traffic = {}

local WRAP = 2 ^ 32

---@class frontpanel.Traffic
---@field chosen? string by the user
---@field interface? string
---@field down number
---@field up number
---@field private machine frontpanel.Machine
---@field private last? { interface: string, time: number, counter: number[] }
local Traffic = {}
Traffic.__index = Traffic

---@param machine frontpanel.Machine
---@return frontpanel.Traffic
function traffic.new(machine)
  return setmetatable({ machine = machine, down = 0, up = 0 }, Traffic)
end

---@param counters table<string, number[]>
---@return string?
local function busiest(counters)
  local best, most = nil, -1
  for name, counter in pairs(counters) do
    local total = counter[1] + counter[2]
    if total > most or (total == most and name < best) then
      best, most = name, total
    end
  end
  return best
end

---A counter that fell has either wrapped at 32 bits, or restarted with its interface.
---@param old number
---@param new number
---@return number
local function growth(old, new)
  if new >= old then
    return new - old
  end
  return old < WRAP and new + WRAP - old < WRAP / 8 and new + WRAP - old or 0
end

---Times come from the uptime, which no change of the wall clock moves.
---@param time? number the uptime
---@param uplink? string
function Traffic:sample(time, uplink)
  local counters, last = self.machine:counters(), self.last
  local interface = self.chosen or uplink or busiest(counters)
  local counter = counters[interface]
  self.interface, self.down, self.up = interface, 0, 0
  self.last = counter and time and { interface = interface, time = time, counter = counter }
  if self.last and last and last.interface == interface and time > last.time then
    self.down = 8 * growth(last.counter[1], counter[1]) / (time - last.time)
    self.up = 8 * growth(last.counter[2], counter[2]) / (time - last.time)
  end
end

---In at most four cells.
---@param bits number
---@return string
function traffic.show(bits)
  for _, unit in ipairs({ "", "k", "M", "G" }) do
    if bits < 999.5 then
      return numbers.fixed(bits, bits < 9.95 and unit ~= "" and 1 or 0) .. unit
    end
    bits = bits / 1000
  end
  return ("%.0fT"):format(bits)
end

return traffic
