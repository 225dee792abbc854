-- Text as cells of equal size, which can be counted and cut without being read again.
-- Cells stay in reading order until `order`, `fit` or `chop` makes them ready for the glass.
local core = require("frontpanel.core")
local numbers = require("frontpanel.support.numbers")

local cells = {}

---@alias frontpanel.Cells string four bytes a cell; join them with `..`

local SIZE = 4
local SPACE = core.pack(" ")
local BREAKS = { [core.pack("\n", true)] = true, [core.pack("\r", true)] = true }

---What is in the order of the glass stays so when this text is shown or read again.
cells.to_text = core.unpack
---Puts Hebrew in the order of the glass, once: cut the text first. Its neighbours cannot affect it.
cells.order = core.order
---`column(text, place)` is where `order` puts that cell, as for a cursor.
cells.column = core.column
---`along(text, piece)` makes gaps and marks in a piece of that text run in the text's direction.
cells.along = core.along

---Any value that can be shown, as text. Numbers read alike on every Lua, and false is blank.
---@param value any
---@return string
function cells.show(value)
  if type(value) == "number" then
    return numbers.show(value)
  end
  return value and tostring(value) or ""
end

---By type: a table or a userdata may read differently though it is the same one.
cells.MUTABLE = { table = true, userdata = true }

---As one line.
---@param value any
---@param most? integer
---@return frontpanel.Cells
function cells.of(value, most)
  return core.pack(cells.show(value), false, most)
end

---With its line breaks, for `wrap` and `chop`.
---@param value any
---@return frontpanel.Cells
function cells.with_breaks(value)
  return core.pack(cells.show(value), true)
end

---@param text frontpanel.Cells
---@return integer
function cells.count(text)
  return math.floor(#text / SIZE)
end

---@param text frontpanel.Cells
---@param first integer
---@param last? integer
---@return frontpanel.Cells
function cells.sub(text, first, last)
  return text:sub((first - 1) * SIZE + 1, last and math.max(last, 0) * SIZE or -1)
end

---@param count integer
---@return frontpanel.Cells
function cells.blank(count)
  return SPACE:rep(count)
end

---Pads or clips to exactly this width, in the order of the glass.
---@param text frontpanel.Cells
---@param width integer
---@param align? "left"|"center"|"right"
---@return frontpanel.Cells
function cells.fit(text, width, align)
  local spare = width - cells.count(text)
  if spare <= 0 then
    return cells.order(cells.sub(text, 1, width))
  end
  local before = align == "right" and spare or align == "center" and math.floor(spare / 2) or 0
  return cells.blank(before) .. cells.order(text) .. cells.blank(spare - before)
end

---Lines that break where a reader would, and split no number or address that fits one.
---@param text frontpanel.Cells
---@param width integer
---@param most? integer lines
---@return frontpanel.Cells[]
function cells.wrap(text, width, most)
  return core.wrap(text, math.max(width, 1), most)
end

---@param text frontpanel.Cells
---@param first integer
---@param width integer
---@return integer last of the line that starts at first
---@return integer next where the next line starts
local function chopped_end(text, first, width)
  for at = first, first + width do
    local cell = cells.sub(text, at, at)
    if cell == "" or BREAKS[cell] then
      return at - 1, at + 1
    end
  end
  return first + width - 1, first + width
end

---Lines that break wherever they are full, in the order of the glass.
---@param text frontpanel.Cells
---@param width integer
---@param most? integer lines
---@return frontpanel.Cells[]
function cells.chop(text, width, most)
  local lines, first, count = {}, 1, cells.count(text)
  while first <= count and #lines < (most or math.huge) do
    local last, next = chopped_end(text, first, width)
    lines[#lines + 1], first = cells.order(cells.sub(text, first, last)), next
  end
  return lines
end

return cells
