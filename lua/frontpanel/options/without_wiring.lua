-- A script's own wiring gives way to that of the command that runs it.
local core = require("frontpanel.core")
local tables = require("frontpanel.support.tables")

local OTHERS = { "sim", "i2c", "spi", "address", "backpack", "expander", "layout" }

---@param given frontpanel.Options
---@param keeps_address? boolean an address alone chooses a display on the command's bus
---@return frontpanel.Options
return function(given, keeps_address)
  local rest = tables.merge(given)
  for _, keys in ipairs({ core.signals, OTHERS }) do
    for _, key in ipairs(keys) do
      rest[key] = nil
    end
  end
  if keeps_address then
    rest.address = given.address
  end
  return rest
end
