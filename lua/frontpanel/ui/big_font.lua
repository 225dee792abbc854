-- The shapes of big digits, and how they stand side by side.
local cells = require("frontpanel.support.cells")

local big_font = {}

local CHARACTERS = { "0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "-", ":", "." }
-- A digit is three cells wide. # is full; ^, _ and = are bars at the top, the bottom and both.
-- stylua: ignore
local DRAWINGS = {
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
local DIGIT_WIDTH = 3

---Each character's rows, by the font's height.
---@type table<integer, table<string, string[]>>
local FONTS = {}
for height, lines in pairs(DRAWINGS) do
  local font = {}
  for row, line in ipairs(lines) do
    local next_piece = line:gmatch("[^|]+")
    for _, character in ipairs(CHARACTERS) do
      font[character] = font[character] or {}
      font[character][row] = next_piece()
    end
  end
  FONTS[height] = font
end

---@param characters string[]
---@param at integer of a space
---@param wide_spaces boolean
---@return boolean
local function stands_for_a_digit(characters, at, wide_spaces)
  local before_digits = table.concat(characters, "", at):find("^ +%-?%d")
  local is_leading = not table.concat(characters, "", 1, at):find("%S")
  return before_digits ~= nil and (wide_spaces or is_leading)
end

---Digits have a gap between them, or they would fuse. A space before digits holds a digit's place,
---so that a clock does not jump at ten.
---@param text frontpanel.Cells
---@param wide_spaces boolean also for those within the text
---@return string[] pieces a character each
---@return integer width
function big_font.lay_out(text, wide_spaces)
  local characters, pieces, width = {}, {}, 0
  for i = 1, cells.count(text) do
    characters[i] = cells.to_text(cells.sub(text, i, i))
  end
  local function add(piece, times)
    for _ = 1, times do
      table.insert(pieces, piece)
      width = width + (piece:find("^[%d-]$") and DIGIT_WIDTH or 1)
    end
  end
  local after_digit = false
  for i, character in ipairs(characters) do
    local holds_place = character == " " and stands_for_a_digit(characters, i, wide_spaces)
    local is_digit = holds_place or character:find("^%d$") ~= nil
    add(" ", is_digit and after_digit and 1 or 0)
    add(character, holds_place and DIGIT_WIDTH or 1)
    after_digit = is_digit
  end
  return pieces, width
end

---@param canvas frontpanel.Canvas
---@param height integer
---@return table<string, string>
local function shapes_for(canvas, height)
  if height == 4 then
    return { ["#"] = "█", ["^"] = "▀", ["_"] = "▄" }
  end
  local shapes = { ["#"] = "█" }
  for name, bars in pairs({ ["^"] = { 31, 0 }, ["_"] = { 0, 31 }, ["="] = { 31, 31 } }) do
    local rows = { bars[1], bars[1], 0, 0, 0, 0, 0, 0 }
    rows[canvas.dot_rows - 1], rows[canvas.dot_rows] = bars[2], bars[2]
    shapes[name] = canvas:glyph(rows, { fallback = name })
  end
  return shapes
end

---Characters that the font lacks keep their size, and stand on the lowest row.
---@param canvas frontpanel.Canvas
---@param pieces string[]
---@return frontpanel.Cells[] lines
function big_font.draw(canvas, pieces)
  local height = canvas.height >= 4 and 4 or 2
  local font, shapes, lines = FONTS[height], shapes_for(canvas, height), {}
  for row = 1, height do
    local line = {}
    for i, piece in ipairs(pieces) do
      if font[piece] then
        line[i] = cells.of((font[piece][row]:gsub("[#^_=]", shapes)))
      else
        line[i] = cells.of(row == height and piece or " ")
      end
    end
    lines[row] = table.concat(line)
  end
  return lines
end

return big_font
