-- Text in a rectangle: one line, or word-wrapped over its height.
local cells = require("frontpanel.support.cells")
local clipping = require("frontpanel.support.clipping")
local widget = require("frontpanel.ui.widget")

---@class frontpanel.Label: frontpanel.Widget
---@field text? string|number|function
---@field align? "left"|"center"|"right"
local Label, new = widget.class("label", { text = widget.is.text, align = widget.is.align })

---@param canvas frontpanel.Canvas
function Label:draw(canvas)
  local text, size = canvas:value(self.text), canvas.width * 8 + canvas.height
  if canvas.height == 1 then
    return canvas:line(1, text, self.align)
  elseif text ~= self._text or size ~= self._size then
    self._lines = clipping.wrap(text, canvas.width, canvas.height)
    self._text, self._size = text, size
  end
  for row, line in ipairs(self._lines) do
    canvas:_put(row, 1, cells.fit(line, canvas.width, self.align))
  end
end

return new
