-- Where a display is, however that was spelt.
local core = require("frontpanel.core")

local place = {}

---The signals that a display cannot be driven without. One program may name `rw` or all eight
---data lines and another not, and it is still the same display.
place.SIGNALS = { "rs", "e", "wr", "d4", "d5", "d6", "d7", "stb", "sck", "sio", "clk", "sda" }

---One spelling for each I2C bus or SPI port.
---@param bus string a number, a name or a path
---@return string
function place.bus(bus)
  local path = bus:gsub("^%d+$", "i2c-%0"):gsub("^i2c%-", "/dev/i2c-")
  return core.resolve(path) or (path:gsub("/%./", "/"):gsub("//+", "/"))
end

---@param plan frontpanel.Description with its lines found
---@return string
function place.of(plan)
  if plan.i2c then
    return ("%s@%d"):format(place.bus(plan.i2c), plan.address)
  elseif plan.spi then
    return place.bus(plan.spi)
  end
  local lines = {}
  for _, signal in ipairs(place.SIGNALS) do
    local pin = plan.pins[signal]
    if pin then
      table.insert(lines, ("%s=%s:%d"):format(signal, pin.path, pin.offset))
    end
  end
  return table.concat(lines, " ")
end

return place
