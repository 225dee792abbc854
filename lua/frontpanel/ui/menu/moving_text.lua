-- A menu's text in a place that may be too narrow for it, where it moves to and fro.
local cells = require("frontpanel.support.cells")
local scroll = require("frontpanel.ui.scroll")

local moving_text = {}

---@type frontpanel.Motion
local MOTION = { mode = "bounce", speed = 3, pause = 1 }
-- Far more than anyone reads on one row, and few enough to cost nothing.
local LONGEST = 1000

---@param value any
---@return frontpanel.Cells
function moving_text.cells(value)
  return cells.of(value, LONGEST)
end

---@param canvas frontpanel.Canvas
---@param text frontpanel.Cells
---@param width integer
---@param elapsed number
---@param align? "left"|"center"|"right"
---@return frontpanel.Cells
function moving_text.fit(canvas, text, width, elapsed, align)
  if width < 1 or cells.count(text) <= width then
    return cells.fit(text, width, align)
  end
  local offset, wait = scroll.at(cells.count(text), width, elapsed, MOTION)
  canvas:_wake(wait)
  return cells.order(scroll.window(text, offset, width))
end

---@param text frontpanel.Cells
---@param width integer
---@return number seconds
function moving_text.reading_time(text, width)
  return scroll.reading_time(math.max(cells.count(text), width), width, MOTION)
end

return moving_text
