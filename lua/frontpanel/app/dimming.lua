-- Lowers a display's brightness, and brings it back.
local dimming = {}

local USUAL_LEVEL = 25

---@class frontpanel.Dimming
---@field private display frontpanel.Display
---@field private level? integer
---@field private dimmed? { from: integer, to: integer }
local Dimming = {}
Dimming.__index = Dimming

---@param display frontpanel.Display
---@param level? integer
---@return frontpanel.Dimming
function dimming.new(display, level)
  return setmetatable({ display = display, level = level }, Dimming)
end

---@param dim boolean
function Dimming:set(dim)
  local display, dimmed = self.display, self.dimmed
  if dim and not dimmed then
    local from = display:brightness()
    display:brightness(math.min(self.level or USUAL_LEVEL, from))
    -- A lamp that is only on or off has no quarter.
    if not self.level and display:brightness() == 100 then
      display:brightness(0)
    end
    self.dimmed = { from = from, to = display:brightness() }
  elseif dimmed and not dim then
    self.dimmed = nil
    -- A level that the program has set meanwhile stays.
    if display:brightness() == dimmed.to then
      display:brightness(dimmed.from)
    end
  end
end

return dimming
