-- A value's history as columns, the newest at the right.
local blocks = require("frontpanel.ui.blocks")
local timing = require("frontpanel.support.timing")
local widget = require("frontpanel.ui.widget")

local is = widget.is

---@class frontpanel.Graph: frontpanel.Widget
---@field value? fun(): number sampled every `interval` while the graph shows
---@field values? number[]|function a history of the caller's own
---@field min number|function
---@field max? number|function by default the highest that shows
local Graph, new =
  widget.class("graph", { value = is.callback, values = is.list, min = is.amount, max = is.amount })
Graph.min = 0

local WIDEST_DISPLAY = 80

---@param value? number nil leaves a gap
function Graph:add(value)
  blocks.share(value, 0, 1)
  self._history = self._history or {}
  if #self._history == WIDEST_DISPLAY then
    table.remove(self._history, 1)
  end
  table.insert(self._history, value and tonumber(value) or false)
end

---@param now number
---@return number seconds until the next sample
function Graph:_sample(now)
  self._since = self._since or now
  local beat, wait = timing.beat(now - self._since, self.interval or 1)
  if beat ~= self._beat then
    local value = self.value()
    self._beat = beat
    self:add(value)
  end
  return wait
end

---@param canvas frontpanel.Canvas
---@param now number
---@return number?
function Graph:draw(canvas, now)
  local wait = self.value and self:_sample(now)
  local values = canvas:value(self.values) or self._history or {}
  local before = #values - canvas.width
  local min, highest = canvas:value(self.min), -math.huge
  for i = math.max(before + 1, 1), #values do
    local value = tonumber(values[i] or min) or min
    highest = value > highest and value < math.huge and value or highest
  end
  local max = canvas:value(self.max) or math.max(highest, min)
  for col = math.max(1 - before, 1), canvas.width do
    blocks.rise(canvas, blocks.share(values[before + col], min, max), canvas.height, col, 1)
  end
  return wait
end

return new
