-- The sign that something is being waited for.
local cells = require("frontpanel.support.cells")
local timing = require("frontpanel.support.timing")

---Gives the frame for this drawing, and asks for another drawing when the next is due.
---@param canvas frontpanel.Canvas
---@param frames? string a character each
---@param speed? number frames a second
---@return string
return function(canvas, frames, speed)
  local all = cells.of(frames or "|/-\\")
  local beat, wait = timing.beat(canvas._drawing.now, 1 / (speed or 4))
  local frame = beat % cells.count(all) + 1
  canvas:_wake(wait)
  return cells.to_text(cells.sub(all, frame, frame))
end
