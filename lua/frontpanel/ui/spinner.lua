-- A sign of life in one cell.
local cells = require("frontpanel.support.cells")
local spinning = require("frontpanel.ui.spinning")
local widget = require("frontpanel.ui.widget")

local is = widget.is

---@class frontpanel.Spinner: frontpanel.Widget
---@field frames string a character a frame
---@field speed number frames a second
local Spinner, new = widget.class("spinner", { frames = is.string, speed = is.positive })
Spinner.frames, Spinner.speed, Spinner.width = "|/-\\", 4, 1

---@return string?
function Spinner:_init()
  return cells.of(self.frames) == "" and "frames is empty; give a character a frame" or nil
end

---@param canvas frontpanel.Canvas
function Spinner:draw(canvas)
  canvas:text(1, 1, spinning(canvas, self.frames, self.speed))
end

return new
