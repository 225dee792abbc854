-- Bars to the dot, from the built-in font's block elements.
local messages = require("frontpanel.support.messages")

local blocks = {}

local ACROSS = { [0] = "", "▏", "▍", "▋", "▊" }
local UP = { [0] = " ", "▁", "▂", "▃", "▄", "▅", "▆", "▇" }

---A value's place from 0 to 1 between min and max. No value, or NaN, is 0.
---@param value any
---@param min number
---@param max number
---@return number
function blocks.share(value, min, max)
  if value and not tonumber(value) then
    error("the value must be a number, not " .. messages.quote(value), 0)
  end
  local share = value and (tonumber(value) - min) / (max - min) or 0
  return share == share and math.max(0, math.min(1, share)) or 0
end

---@param share number from 0 to 1
---@param width integer
---@return string
function blocks.across(share, width)
  local dots = math.floor(share * width * 5 + 0.5)
  return ("█"):rep(math.floor(dots / 5)) .. ACROSS[dots % 5]
end

---Draws a bar that rises through the canvas's first `height` rows.
---@param canvas frontpanel.Canvas
---@param share number
---@param height integer
---@param col integer
---@param width integer
function blocks.rise(canvas, share, height, col, width)
  local dots = math.floor(share * height * canvas.dot_rows + 0.5)
  for row = height, 1, -1 do
    canvas:text(row, col, (dots >= canvas.dot_rows and "█" or UP[math.max(dots, 0)]):rep(width))
    dots = dots - canvas.dot_rows
  end
end

return blocks
