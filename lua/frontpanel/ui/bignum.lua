-- Digits two or four rows high.
local cells = require("frontpanel.support.cells")
local widget = require("frontpanel.ui.widget")

---@class frontpanel.Bignum: frontpanel.Widget
---@field value? string|number|function
---@field align? "left"|"center"|"right"
local Bignum, new = widget.class("bignum", { value = widget.is.text, align = widget.is.align })
Bignum._fills = true

local CHARACTERS = { "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "-", ":", "." }
-- A digit is three cells wide. # is full; ^, _ and = are bars at the top, the bottom and both.
-- stylua: ignore
local FONTS = {
  [2] = {
    "#^#|^# |==#|==#|#_#|#==|#==|^^#|#=#|#=#|__ |•| ",
    "#_#|_#_|#__|__#|  #|__#|#_#|  #|#_#|__#|   |•|.",
  },
  [4] = {
    "#^#|_# |^^#|^^#|# #|#^^|#^^|^^#|#^#|#^#|   | | ",
    "# #| # |__#| _#|#_#|#__|#__|  #|#_#|#_#|__ |•| ",
    "# #| # |#  |  #|  #|  #|# #|  #|# #|  #|   |•| ",
    "^^^|^^^|^^^|^^^|  ^|^^^|^^^|  ^|^^^|^^^|   | |_",
  },
}
for _, font in pairs(FONTS) do
  font.rows_of = {}
  for row, line in ipairs(font) do
    local i = 0
    for piece in line:gmatch("[^|]+") do
      i = i + 1
      font.rows_of[CHARACTERS[i]] = font.rows_of[CHARACTERS[i]] or {}
      font.rows_of[CHARACTERS[i]][row] = piece
    end
  end
end

---@param canvas frontpanel.Canvas
---@param height integer
---@return table<string, string>
local function pieces(canvas, height)
  if height == 4 then
    return { ["#"] = "█", ["^"] = "▀", ["_"] = "▄" }
  end
  local made = { ["#"] = "█" }
  for name, bars in pairs({ ["^"] = { 31, 0 }, ["_"] = { 0, 31 }, ["="] = { 31, 31 } }) do
    local rows = { bars[1], bars[1], 0, 0, 0, 0, 0, 0 }
    rows[canvas.dot_rows - 1], rows[canvas.dot_rows] = bars[2], bars[2]
    made[name] = canvas:glyph(rows, { fallback = name })
  end
  return made
end

---Other characters keep their size, and stand on the lowest row.
---@param text frontpanel.Cells
---@param font table
---@param shapes table<string, string>
---@param gap string between two digits
---@return frontpanel.Cells[]
local function enlarge(text, font, shapes, gap)
  local lines = {}
  for row = 1, #font do
    local line, after_digit = "", false
    for i = 1, cells.count(text) do
      local character = cells.to_text(cells.sub(text, i, i))
      local big, digit = font.rows_of[character], character:find("^%d$")
      local piece = big and big[row]:gsub("[#^_=]", shapes) or row == #font and character or " "
      line, after_digit = line .. (digit and after_digit and gap or "") .. piece, digit
    end
    lines[row] = cells.of(line)
  end
  return lines
end

---@param canvas frontpanel.Canvas
function Bignum:draw(canvas)
  local text = cells.of(canvas:value(self.value), canvas.width)
  local height = canvas.height >= 4 and 4 or 2
  local shapes = canvas.height > 1 and pieces(canvas, height)
  for _, gap in ipairs(shapes and { " ", "" } or {}) do
    local lines = enlarge(text, FONTS[height], shapes, gap)
    if cells.count(lines[1]) <= canvas.width then
      for row, line in ipairs(lines) do
        canvas:_put(row, 1, cells.fit(line, canvas.width, self.align))
      end
      return
    end
  end
  -- A number with digits cut off would be another number.
  canvas:_put(1, 1, cells.fit(text, canvas.width, self.align))
end

return new
