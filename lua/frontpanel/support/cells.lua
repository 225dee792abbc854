-- Text as cells of equal size, which can be counted and cut without being read again.
local core = require("frontpanel.core")

local cells = {}

---@alias frontpanel.Cells string four bytes a cell; join them with `..`

local SIZE = 4
local SPACE = core.pack(" ")
local BREAKS = { [core.pack("\n", true)] = true, [core.pack("\r", true)] = true }

cells.to_text = core.unpack

---Any value that can be shown, as text. Numbers read alike on every Lua, and false is blank.
---@param value any
---@return string
function cells.show(value)
  local text = value and tostring(value) or ""
  if type(value) ~= "number" or text:find("^%-?[1-9]%d*$") then
    return text
  end
  return (value % 1 == 0 and math.abs(value) < 1e21 and "%.0f" or "%.14g"):format(value + 0)
end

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

---Pads or clips to exactly this width.
---@param text frontpanel.Cells
---@param width integer
---@param align? "left"|"center"|"right"
---@return frontpanel.Cells
function cells.fit(text, width, align)
  local spare = width - cells.count(text)
  if spare <= 0 then
    return cells.sub(text, 1, width)
  end
  local before = align == "right" and spare or align == "center" and math.floor(spare / 2) or 0
  return cells.blank(before) .. text .. cells.blank(spare - before)
end

---@param text frontpanel.Cells
---@param first integer
---@param width integer
---@param by_word boolean
---@return integer last of the line that starts at first
---@return integer next where the next line starts
local function line_end(text, first, width, by_word)
  local space, word_ended = nil, false
  for at = first, first + width do
    local cell = text:sub((at - 1) * SIZE + 1, at * SIZE)
    if cell == "" or BREAKS[cell] then
      return at - 1, at + 1
    elseif by_word and cell == SPACE and word_ended then
      space = at
    end
    word_ended = cell ~= SPACE
  end
  local next = space or first + width
  while space and cells.sub(text, next, next) == SPACE do
    next = next + 1
  end
  local at_break = space and BREAKS[cells.sub(text, next, next)]
  return (space or next) - 1, at_break and next + 1 or next
end

---@param by_word boolean
---@return fun(text: frontpanel.Cells, width: integer, most?: integer): frontpanel.Cells[]
local function splitter(by_word)
  return function(text, width, most)
    local lines, first, count = {}, 1, cells.count(text)
    while first <= count and #lines < (most or math.huge) do
      local last, next = line_end(text, first, width, by_word)
      lines[#lines + 1], first = cells.sub(text, first, last), next
    end
    return lines
  end
end

---Lines that break between words where they can.
cells.wrap = splitter(true)
---Lines that break wherever they are full.
cells.chop = splitter(false)

return cells
