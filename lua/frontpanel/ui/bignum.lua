-- Digits two or four rows high.
local big_font = require("frontpanel.ui.big_font")
local cells = require("frontpanel.support.cells")
local clipping = require("frontpanel.support.clipping")
local numbers = require("frontpanel.support.numbers")
local widget = require("frontpanel.ui.widget")

---@class frontpanel.Bignum: frontpanel.Widget
---@field value? string|number|function
---@field align? "left"|"center"|"right"
local Bignum, new = widget.class("bignum", { value = widget.is.text, align = widget.is.align })
Bignum._fills = true

local MOST_DECIMALS = 20

---The text, and then, if it is one decimal number, that with ever fewer decimals.
---@param value any
---@return string[]
local function roundings(value)
  local text = cells.show(value == value and value)
  local before, figure, decimals, after = text:match("^([^%d.]*)(%d+%.(%d+))([^%d.]*)$")
  local number = numbers.read(figure)
  local texts = { text }
  for kept = number and math.min(#decimals - 1, MOST_DECIMALS) or -1, 0, -1 do
    local rounded = numbers.fixed(number --[[@as number]], kept)
    -- What is rounded away to nothing would read as a true zero.
    if rounded:find("[1-9]") or number == 0 then
      table.insert(texts, before .. rounded .. after)
    end
  end
  return texts
end

---@param canvas frontpanel.Canvas
---@param text string
---@return frontpanel.Cells[]? lines nil if it is too wide
local function enlarged(canvas, text)
  local plain = cells.of(text, canvas.width + 1)
  for _, wide_spaces in ipairs({ true, false }) do
    local pieces, width = big_font.lay_out(plain, wide_spaces)
    if width <= canvas.width then
      return big_font.draw(canvas, pieces)
    end
  end
end

---@param canvas frontpanel.Canvas
function Bignum:draw(canvas)
  local texts = roundings(canvas:value(self.value))
  for _, text in ipairs(canvas.height > 1 and texts or {}) do
    local lines = enlarged(canvas, text)
    if lines then
      for row, line in ipairs(lines) do
        canvas:_put(row, 1, cells.fit(line, canvas.width, self.align))
      end
      return
    end
  end
  for i, text in ipairs(texts) do
    if i == #texts or cells.count(clipping.cells(text, canvas.width)) <= canvas.width then
      return canvas:line(1, text, self.align)
    end
  end
end

return new
