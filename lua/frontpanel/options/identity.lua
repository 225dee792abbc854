-- Tells one display from another.
local core = require("frontpanel.core")

local identity = {}

---The signals that a display cannot be driven without. One program may name `rw` or all eight
---data lines and another not, and it is still the same display.
identity.SIGNALS = { "rs", "e", "wr", "d4", "d5", "d6", "d7", "stb", "sck", "sio", "clk", "sda" }

local EXPANDERS = { adafruit = "mcp23008", ["adafruit-plate"] = "mcp23017" }

---@param given frontpanel.Options
---@return string chip that of a backpack, if there is one
function identity.expander(given)
  return given.expander or EXPANDERS[given.backpack] or "pcf8574"
end

---@param given frontpanel.Options
---@return integer
function identity.address(given)
  local chip = core.i2c_model(given.model) or core.buses()[identity.expander(given)]
  return given.address or assert(chip.address)
end

---The wiring as it was spelt; empty if the options name none. Messages to an app carry it, and
---the first release named its remembered screens by it, so its form must stay.
---@param given frontpanel.Options
---@return string
function identity.wiring(given)
  local words = { given.i2c and ("i2c=%s@%d"):format(given.i2c, identity.address(given)) }
  if given.spi then
    table.insert(words, "spi=" .. identity.bus(given.spi))
  end
  for _, signal in ipairs(core.signals) do
    if given[signal] and not signal:find("^backlight") then
      words[#words + 1] = signal .. "=" .. given[signal]:lower()
    end
  end
  if #words > 0 and given.chip and not given.i2c and not given.spi then
    words[#words + 1] = "chip=" .. given.chip:lower()
  end
  return table.concat(words, " ")
end

---One spelling for each I2C bus or SPI port.
---@param bus string a number, a name or a path
---@return string
function identity.bus(bus)
  local path = bus:gsub("^%d+$", "i2c-%0"):gsub("^i2c%-", "/dev/i2c-")
  return core.resolve(path) or (path:gsub("/%./", "/"):gsub("//+", "/"))
end

---Where a display is, the same however that was spelt.
---@param plan frontpanel.Description with its lines found
---@return string
function identity.place(plan)
  if plan.i2c then
    return ("%s@%d"):format(identity.bus(plan.i2c), plan.address)
  elseif plan.spi then
    return identity.bus(plan.spi)
  end
  local lines = {}
  for _, signal in ipairs(identity.SIGNALS) do
    local pin = plan.pins[signal]
    if pin then
      table.insert(lines, ("%s=%s:%d"):format(signal, pin.path, pin.offset))
    end
  end
  return table.concat(lines, " ")
end

return identity
