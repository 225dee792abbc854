-- How long a widget has been in sight. It stands still while the widget is covered or hidden.
local stopwatch = {}

---The time from one drawing to the next.
---@alias frontpanel.Span { ended?: number }

---@class frontpanel.Stopwatch
---@field private since? number
---@field private span frontpanel.Span that of the last drawing that read it
local Stopwatch = {}
Stopwatch.__index = Stopwatch

---It starts when it is first read.
---@return frontpanel.Stopwatch
function stopwatch.new()
  return setmetatable({}, Stopwatch)
end

---@param canvas frontpanel.Canvas
---@return number seconds
function Stopwatch:read(canvas)
  local now, span = canvas._drawing.now, canvas._drawing.span
  if not self.since then
    self.since = now
  elseif self.span.ended then
    self.since = self.since + now - self.span.ended
  end
  self.span = span
  return now - self.since
end

function Stopwatch:reset()
  self.since = nil
end

---@param seconds number
function Stopwatch:take_off(seconds)
  self.since = self.since and self.since + seconds
end

return stopwatch
