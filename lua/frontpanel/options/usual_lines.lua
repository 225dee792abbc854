-- The lines of a simulated display whose pins nobody named.
local core = require("frontpanel.core")

---@param bus frontpanel.Bus
---@param readable? boolean
---@param two_controllers boolean
---@return table<string, boolean>
return function(bus, readable, two_controllers)
  local wanted = {}
  for option in bus.needs:gmatch("%S+") do
    wanted[option] = true
  end
  -- An expander has R/W on a pin of its own.
  if readable and bus.reads and not bus.pins then
    wanted[bus.reads] = true
  end
  wanted.e2 = wanted.e and two_controllers
  local lines = {}
  for _, signal in ipairs(core.signals) do
    lines[signal] = wanted[signal]
  end
  return lines
end
