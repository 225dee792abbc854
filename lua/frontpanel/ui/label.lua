-- Text in a rectangle: one line, or word-wrapped over its height.
local cells = require("frontpanel.support.cells")
local clipping = require("frontpanel.support.clipping")
local widget = require("frontpanel.ui.widget")

---@class frontpanel.Label: frontpanel.Widget
---@field text? string|number|function
---@field align? "left"|"center"|"right"
local Label, new = widget.class("label", { text = widget.is.text, align = widget.is.align })

---@param canvas frontpanel.Canvas
---@param text any
---@param align? "left"|"center"|"right"
---@return frontpanel.Cells[]
local function lay_out(canvas, text, align)
  if canvas.height == 1 then
    return { clipping.fit(clipping.cells(text, canvas.width), canvas.width, align) }
  end
  local lines = clipping.wrap(text, canvas.width, canvas.height)
  for row, line in ipairs(lines) do
    lines[row] = cells.fit(line, canvas.width, align)
  end
  return lines
end

---@param canvas frontpanel.Canvas
function Label:draw(canvas)
  local lines = canvas:_recall(lay_out, canvas:value(self.text), self.align)
  for row = 1, #lines do
    canvas:_put(row, 1, lines[row])
  end
end

return new
