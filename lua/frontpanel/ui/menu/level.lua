-- One list of a menu, and which part of it shows. No step looks at more than a screenful.
local checks = require("frontpanel.support.checks")
local widget = require("frontpanel.ui.widget")

local level = {}

---@class frontpanel.Level
---@field list frontpanel.Item[]
---@field title? string|function
---@field focus integer
---@field top integer
local Level = {}
Level.__index = Level

---@param list frontpanel.Item[]
---@param title? string|function
---@return frontpanel.Level
function level.new(list, title)
  return setmetatable({ list = list, title = title, focus = 1, top = 1 }, Level)
end

---The next item that is not hidden. One whose test fails shows, with its error.
---@param from integer
---@param way integer
---@param canvas? frontpanel.Canvas to be drawn again if the test is live
---@return integer?
function Level:neighbour(from, way, canvas)
  for index = from + way, way > 0 and #self.list or 1, way do
    local hidden = self.list[index].hidden
    if canvas and checks.is_function(hidden) then
      canvas:_poll()
    end
    local ok, is_hidden = pcall(widget.resolve, hidden)
    if not ok or not is_hidden then
      return index
    end
  end
end

---The focused item. The focus leaves one that has been hidden or removed.
---@param canvas? frontpanel.Canvas
---@return frontpanel.Item?
function Level:focused(canvas)
  local from = math.min(self.focus, #self.list + 1)
  local index = self:neighbour(from - 1, 1, canvas) or self:neighbour(from, -1, canvas)
  self.focus = index or 1
  return self.list[index]
end

---@param way integer
---@return boolean moved
function Level:move(way)
  local index = self:focused() and self:neighbour(self.focus, way)
  self.focus = index or self.focus
  return index ~= nil
end

---The items to show, scrolled no further than the focus needs.
---@param height integer
---@param canvas frontpanel.Canvas
---@return integer[] indexes
---@return integer? above
---@return integer? below
function Level:window(height, canvas)
  if not self:focused(canvas) then
    return {}
  end
  local shown = { self.focus }
  local above, below = self:neighbour(self.focus, -1, canvas), self:neighbour(self.focus, 1, canvas)
  while #shown < height and (above or below) do
    if above and (above >= self.top or not below) then
      table.insert(shown, 1, above)
      above = self:neighbour(above, -1, canvas)
    else
      table.insert(shown, below)
      below = self:neighbour(below, 1, canvas)
    end
  end
  self.top = shown[1]
  return shown, above, below
end

return level
