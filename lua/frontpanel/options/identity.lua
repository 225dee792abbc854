-- Tells one display from another.
local core = require("frontpanel.core")

local identity = {}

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
    table.insert(words, "spi=" .. require("frontpanel.options.place").bus(given.spi))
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

return identity
