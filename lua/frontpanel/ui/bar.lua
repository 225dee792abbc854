-- A value as a length.
local blocks = require("frontpanel.ui.blocks")
local cells = require("frontpanel.support.cells")
local widget = require("frontpanel.ui.widget")

local is = widget.is

---@class frontpanel.Bar: frontpanel.Widget
---@field value? number|function
---@field min number|function
---@field max number|function
---@field vertical? boolean
---@field caption? string|function before a horizontal bar; under a vertical one
local Bar, new = widget.class("bar", {
  value = is.amount,
  min = is.amount,
  max = is.amount,
  vertical = is.boolean,
  caption = is.text,
})
Bar.min, Bar.max = 0, 100

---@return string?
function Bar:_fault()
  if self.vertical then
    self._fills, self.width = true, self.width or 1
  end
  return self.min == self.max and "min and max are equal; set them apart" or nil
end

---@param canvas frontpanel.Canvas
function Bar:draw(canvas)
  local share =
    blocks.share(canvas:value(self.value), canvas:value(self.min), canvas:value(self.max))
  local caption = cells.of(canvas:value(self.caption), canvas.width)
  if self.vertical then
    local height = canvas.height - (self.caption and canvas.height > 1 and 1 or 0)
    blocks.rise(canvas, share, height, 1, canvas.width)
    return canvas:_put(height + 1, 1, caption)
  end
  -- However long the caption is, a third of the row is the bar's.
  local indent = math.min(caption == "" and 0 or cells.count(caption) + 1, canvas.width * 2 / 3)
  indent = math.floor(indent)
  canvas:_put(1, 1, cells.sub(caption, 1, indent))
  for row = 1, canvas.height do
    canvas:text(row, indent + 1, blocks.across(share, canvas.width - indent))
  end
end

return new
