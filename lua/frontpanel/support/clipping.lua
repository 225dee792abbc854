-- Cuts text to fit, and marks a cut that would leave part of a number or an address looking whole.
local cells = require("frontpanel.support.cells")

local clipping = {}

local MARK_TEXT = "…"
local MARK = cells.of(MARK_TEXT)
-- The longest figure, an IPv6 address with its prefix, has 43 characters.
local REACH = 44
local FIGURE_START = "^[0-9A-Za-z.,:/'+-]*"

---Enough cells of a value to clip it to this width.
---@param value any
---@param width integer
---@return frontpanel.Cells
function clipping.cells(value, width)
  return cells.of(value, width + REACH)
end

---The mark of an earlier cut stands for more of its figure.
---@param text frontpanel.Cells
---@return string
local function plain_text(text)
  return (cells.to_text(text):gsub("−", "-"):gsub(MARK_TEXT, "x"))
end

---Whether a cut after this cell would split a number or an address.
---@param text frontpanel.Cells
---@param cut integer
---@return boolean
function clipping.splits_figure(text, cut)
  if cut < 1 or cut >= cells.count(text) then
    return false
  end
  local left = plain_text(cells.sub(text, math.max(cut - REACH, 1), cut))
  local right = plain_text(cells.sub(text, cut + 1, cut + REACH))
  -- Thousands may be set apart by a space.
  if left:find("%d ?$") and (left:sub(-1) .. right .. "."):find("^%d? %d%d%d%D") then
    return true
  end
  local before, after = left:reverse():match(FIGURE_START):reverse(), right:match(FIGURE_START)
  local whole = before .. after
  local is_figure = whole:find("%d") or whole:find(":%x*:")
  return before ~= "" and after:find("%w") ~= nil and is_figure ~= nil
end

---Puts the mark in place of a piece's first cell, its last, or both.
---@param piece frontpanel.Cells
---@param at_start boolean
---@param at_end boolean
---@return frontpanel.Cells
function clipping.mark(piece, at_start, at_end)
  if at_end and piece ~= "" then
    piece = cells.sub(piece, 1, cells.count(piece) - 1) .. MARK
  end
  if at_start and piece ~= "" then
    piece = MARK .. cells.sub(piece, 2)
  end
  return piece
end

---@param text frontpanel.Cells
---@param width integer
---@param always? boolean to mark any cut, as for a value
---@return frontpanel.Cells
function clipping.clip(text, width, always)
  if cells.count(text) <= width then
    return text
  end
  local is_marked = always or clipping.splits_figure(text, width)
  return cells.along(text, clipping.mark(cells.sub(text, 1, width), false, is_marked))
end

---As cells.fit, with the mark where it is needed.
---@param text frontpanel.Cells
---@param width integer
---@param align? "left"|"center"|"right"
---@return frontpanel.Cells
function clipping.fit(text, width, align)
  return cells.fit(clipping.clip(text, width), width, align)
end

---A label at the left and its value at the right. The label gives way first.
---@param label frontpanel.Cells
---@param value frontpanel.Cells
---@param width integer
---@return frontpanel.Cells
function clipping.pair(label, value, width)
  if value == "" then
    return clipping.fit(label, width)
  end
  local room = width - cells.count(value) - 1
  if room < 1 then
    return cells.fit(clipping.clip(value, width, true), width, "right")
  end
  return clipping.fit(label, room) .. cells.blank(1) .. cells.order(value)
end

---@param figure string longer than a line
---@param width integer
---@return string lines with the mark on both sides of each break
local function break_figure(figure, width)
  local lines, at, room = {}, 1, width
  while #figure - at + 1 > room do
    table.insert(lines, figure:sub(at, at + room - 2))
    at, room = at + room - 1, width - 1
  end
  table.insert(lines, figure:sub(at))
  return table.concat(lines, MARK_TEXT .. "\n" .. MARK_TEXT)
end

---As cells.wrap, for any value. A figure that is too long for a line is marked where it breaks.
---@param value any
---@param width integer
---@param most? integer lines
---@return frontpanel.Cells[]
function clipping.wrap(value, width, most)
  local text = cells.show(value)
  if width > 2 then
    text = text:gsub(("[%x.,:/+-]"):rep(width + 1) .. "+", function(run)
      local before, figure, after = run:match("^([,:/]*)(.*%x)(.*)$")
      if figure and figure:find("%d") then
        return before .. break_figure(figure, width) .. after
      end
    end)
  end
  return cells.wrap(cells.with_breaks(text), width, most)
end

return clipping
