-- A widget's rectangle of the screen. Whatever falls outside it is clipped.
local cells = require("frontpanel.support.cells")
local checks = require("frontpanel.support.checks")
local clipping = require("frontpanel.support.clipping")
local tables = require("frontpanel.support.tables")
local timing = require("frontpanel.support.timing")
local widget = require("frontpanel.ui.widget")

local canvas = {}

---What the canvases of one drawing share.
---@class frontpanel.Drawing
---@field app frontpanel.App
---@field display frontpanel.Display
---@field guard frontpanel.Guard
---@field now number
---@field clock number seconds of the wall clock, which live values keep time with
---@field rows frontpanel.Cells[]
---@field wait number until the next drawing
---@field hold number seconds that what has been drawn should stay, to be read or used
---@field span frontpanel.Span
---@field cursor? { row: integer, col: integer, look: string }

---@class frontpanel.Canvas
---@field width integer
---@field height integer
---@field dot_rows integer
---@field _drawing frontpanel.Drawing
---@field _hidden? boolean
---@field _top integer
---@field _left integer
---@field package _interval number
local Canvas = {}
Canvas.__index = Canvas

local LOOK = checks.one_of("line", "block", "both")
-- A look at a clock just after its second has turned never shows the old one.
local JUST_AFTER = 0.002
local BLINK_SECONDS = 0.5

---@param drawing frontpanel.Drawing
---@return frontpanel.Canvas
function canvas.whole(drawing)
  local display = drawing.display
  local whole = setmetatable({
    width = display.cols,
    height = display.rows,
    dot_rows = display.dot_rows,
    _drawing = drawing,
    _top = 0,
    _left = 0,
    _interval = 1,
  }, Canvas)
  for row = 1, display.rows do
    drawing.rows[row] = cells.blank(display.cols)
  end
  return whole
end

---@param row integer
---@param col integer
---@param text frontpanel.Cells
function Canvas:_put(row, col, text)
  if col < 1 then
    text, col = cells.sub(text, math.min(2 - col, #text + 1)), 1
  end
  if row < 1 or row > self.height or col > self.width then
    return
  end
  text = cells.order(cells.sub(text, 1, self.width - col + 1))
  local rows, at = self._drawing.rows, self._left + col
  local old = rows[self._top + row]
  rows[self._top + row] = cells.sub(old, 1, at - 1)
    .. text
    .. cells.sub(old, at + cells.count(text))
end

---@param method string
---@param row any
---@param col any
local function check_place(method, row, col)
  if type(row) ~= "number" or type(col) ~= "number" or row % 1 ~= 0 or col % 1 ~= 0 then
    error(("canvas:%s: row and col must be whole numbers; round them"):format(method), 3)
  end
end

---@param row integer
---@param col integer
---@param text string|number
function Canvas:text(row, col, text)
  check_place("text", row, col)
  self:_put(row, col, cells.of(text, math.max(0, math.min(self.width - col + 1, 2 ^ 30))))
end

---Fills a whole row of the rectangle.
---@param row integer
---@param text string|number
---@param align? "left"|"center"|"right"
function Canvas:line(row, text, align)
  check_place("line", row, 1)
  self:_put(row, 1, clipping.fit(clipping.cells(text, self.width), self.width, align))
end

---As display:glyph.
---@param rows (integer|string)[]
---@param options? frontpanel.GlyphOptions
---@return string
function Canvas:glyph(rows, options)
  return self._drawing.display:glyph(rows, options)
end

---Shows the display's cursor here, for this drawing.
---@param row integer
---@param col integer
---@param look? "line"|"block"|"both"
function Canvas:cursor(row, col, look)
  check_place("cursor", row, col)
  local fault = checks.fault("look", look or "both", LOOK)
  if fault then
    error("canvas:cursor: " .. fault, 2)
  elseif row >= 1 and row <= self.height and col >= 1 and col <= self.width then
    self._drawing.cursor = { row = self._top + row, col = self._left + col, look = look or "both" }
  end
end

---@param seconds any until the next drawing is needed
function Canvas:_wake(seconds)
  if type(seconds) == "number" and seconds < self._drawing.wait then
    self._drawing.wait = math.max(seconds, 0.001)
  end
end

---@return frontpanel.Words
function Canvas:_words()
  return self._drawing.app._words
end

---Asks a carousel not to turn this page yet.
---@param seconds number
function Canvas:_hold(seconds)
  self._drawing.hold = math.max(self._drawing.hold, seconds)
end

function Canvas:_poll()
  self:_wake((select(2, timing.beat(self._drawing.clock - JUST_AFTER, self._interval))))
end

---A plain value as it is. A function is called, and will be again after the widget's interval.
---@param value any
---@return any
function Canvas:value(value)
  if checks.is_function(value) then
    self:_poll()
  end
  return widget.resolve(value)
end

---@param place? integer
---@param length? integer
---@param room integer
---@return integer before
---@return integer length
local function span(place, length, room)
  local before = not place and 0 or place < 0 and math.max(room + place, 0) or place - 1
  assert(before % 1 == 0 and (length or 1) % 1 == 0, "a rectangle needs whole numbers")
  return math.floor(before), math.floor(math.min(length or room, room - before))
end

---@param child frontpanel.Widget
---@param fills boolean
---@return frontpanel.Canvas?
function Canvas:_part(child, fills)
  local top, height = span(child.row, child.height or not fills and 1 or nil, self.height)
  local left, width = span(child.col, child.width, self.width)
  if height < 1 or width < 1 then
    return nil
  end
  return setmetatable({
    width = width,
    height = height,
    dot_rows = self.dot_rows,
    _drawing = self._drawing,
    _top = self._top + top,
    _left = self._left + left,
    _interval = child.interval or self._interval,
  }, Canvas)
end

function Canvas:_clear()
  for row = 1, self.height do
    self:_put(row, 1, cells.blank(self.width))
  end
end

---While it is off it is drawn all the same, and then taken back, so that its own time goes on.
---@param part frontpanel.Canvas
---@param child frontpanel.Widget
local function draw_blinking(part, child)
  local drawing = part._drawing
  local rows, cursor = tables.merge(drawing.rows), drawing.cursor
  local beat, wait = timing.beat(drawing.now, BLINK_SECONDS)
  part:_wake(child:draw(part, drawing.now))
  part:_wake(wait)
  if beat % 2 == 1 then
    for row, before in ipairs(rows) do
      drawing.rows[row] = before
    end
    drawing.cursor = cursor
  end
end

---@param part frontpanel.Canvas
---@param child frontpanel.Widget
local function draw_into(part, child)
  local hidden = not not part:value(child.hidden)
  part._hidden = hidden
  part._drawing.app._layers.sight:note(child, hidden)
  if hidden then
    return
  elseif part:value(child.blink) then
    draw_blinking(part, child)
  else
    part:_wake(child:draw(part, part._drawing.now))
  end
end

---@param child frontpanel.Widget
function Canvas:_warn_outside(child)
  local field, size, unit = "col", self.width, "columns"
  if (child.row or 1) > self.height then
    field, size, unit = "row", self.height, "rows"
  end
  local format = "%s has %s = %s, but there is room for only %d %s; move it, or set size"
  self._drawing.guard:warn(format:format(widget.name_of(child), field, child[field], size, unit))
end

---@param child frontpanel.Widget
---@param fills? boolean
---@return frontpanel.Canvas? part where it was drawn
function Canvas:_draw(child, fills)
  local part, guard = self:_part(child, fills or child._fills), self._drawing.guard
  if not part then
    return not widget.holds(child.hidden) and self:_warn_outside(child) or nil
  elseif guard:shows_mark(child) or not guard:call(draw_into, part, child) then
    part:_clear()
    part:text(1, 1, self:_words().error)
    part:_poll()
  end
  return part
end

---Draws another widget in its own rectangle of this one. Its errors stay there.
---@param child frontpanel.Widget
---@param fills? boolean whether its height is by default all that is left
function Canvas:draw(child, fills)
  self:_draw(child, fills)
end

---@param page frontpanel.Widget
---@return number seconds that it asks to stay
function Canvas:_draw_and_ask_hold(page)
  local drawing = self._drawing
  local others = drawing.hold
  drawing.hold = 0
  self:draw(page, true)
  local asked = drawing.hold
  self:_hold(others)
  return asked
end

return canvas
