-- Tells one display from another.
local core = require("frontpanel.core")

local identity = {}

---Where the display is, in words; empty if the options name no wiring.
---@param given frontpanel.Options
---@return string
function identity.wiring(given)
  local words = { given.i2c and ("i2c=%s@%d"):format(given.i2c, given.address or 0x27) }
  for _, signal in ipairs(core.signals) do
    if given[signal] and signal ~= "backlight" then
      words[#words + 1] = signal .. "=" .. given[signal]:lower()
    end
  end
  if #words > 0 and given.chip and not given.i2c then
    words[#words + 1] = "chip=" .. given.chip:lower()
  end
  return table.concat(words, " ")
end

return identity
