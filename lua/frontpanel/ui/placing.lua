-- Gives a widget its rectangle of a canvas, and draws it there: hidden, blinking or failed.
local cells = require("frontpanel.support.cells")
local tables = require("frontpanel.support.tables")
local timing = require("frontpanel.support.timing")
local widget = require("frontpanel.ui.widget")

local placing = {}

local BLINK_SECONDS = 0.5
local WEAK_KEYS = { __mode = "k" }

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

---@param parent frontpanel.Canvas
---@param child frontpanel.Widget
---@param fills? boolean
---@return frontpanel.Canvas?
local function new_part(parent, child, fills)
  local top, height = span(child.row, child.height or not fills and 1 or nil, parent.height)
  local left, width = span(child.col, child.width, parent.width)
  if height < 1 or width < 1 then
    return nil
  end
  return setmetatable({
    width = width,
    height = height,
    dot_rows = parent.dot_rows,
    _drawing = parent._drawing,
    _top = parent._top + top,
    _left = parent._left + left,
    _puts = {},
    _placed = { child.row, child.col, child.width, child.height, fills },
  }, getmetatable(parent))
end

---@param parent frontpanel.Canvas
---@param child frontpanel.Widget
---@param fills? boolean
---@return frontpanel.Canvas?
local function part_for(parent, child, fills)
  local part = parent._parts and parent._parts[child] --[[@as frontpanel.Canvas?]]
  local was = part and part._placed
  local has_moved = not was
    or was[1] ~= child.row
    or was[2] ~= child.col
    or was[3] ~= child.width
    or was[4] ~= child.height
    or was[5] ~= fills
  if has_moved then
    part = new_part(parent, child, fills)
    parent._parts = parent._parts or setmetatable({}, WEAK_KEYS)
    parent._parts[child] = part
  end
  if part then
    part._interval = child.interval or parent._interval
  end
  return part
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
  local hidden = child.hidden and part:value(child.hidden) and true or false
  part._hidden = hidden
  if child.key or child.turn or child.leave then
    part._drawing.app._layers.sight:note(child, hidden)
  end
  if hidden then
    return
  elseif child.blink and part:value(child.blink) then
    draw_blinking(part, child)
  else
    local wait = child:draw(part, part._drawing.now)
    if wait then
      part:_wake(wait)
    end
  end
end

---@param parent frontpanel.Canvas
---@param child frontpanel.Widget
local function warn_outside(parent, child)
  local field, size, unit = "col", parent.width, "columns"
  if (child.row or 1) > parent.height then
    field, size, unit = "row", parent.height, "rows"
  end
  local format = "%s has %s = %s, but there is room for only %d %s; move it, or set size"
  parent._drawing.guard:warn(format:format(widget.name_of(child), field, child[field], size, unit))
end

---@param parent frontpanel.Canvas
---@param child frontpanel.Widget
---@param fills? boolean
---@return frontpanel.Canvas? part where it was drawn
function placing.draw(parent, child, fills)
  local part, guard = part_for(parent, child, fills or child._fills), parent._drawing.guard
  if not part then
    if not widget.holds(child.hidden) then
      warn_outside(parent, child)
    end
  elseif guard:shows_mark(child) or not guard:call(draw_into, part, child) then
    for row = 1, part.height do
      part:_put(row, 1, cells.blank(part.width))
    end
    part:text(1, 1, parent:_words().error)
    part:_poll()
  end
  return part
end

---@param parent frontpanel.Canvas
---@param page frontpanel.Widget
---@return number seconds that it asks to stay
function placing.draw_and_ask_hold(parent, page)
  local drawing = parent._drawing
  local others = drawing.hold
  drawing.hold = 0
  placing.draw(parent, page, true)
  local asked = drawing.hold
  parent:_hold(others)
  return asked
end

return placing
