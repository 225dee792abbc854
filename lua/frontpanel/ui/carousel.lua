-- Pages one at a time, changed by a key or by time.
local keys = require("frontpanel.ui.keys")
local timing = require("frontpanel.support.timing")
local widget = require("frontpanel.ui.widget")

local is = widget.is

---@class frontpanel.Carousel: frontpanel.Widget
---@field [integer] frontpanel.Widget
---@field current integer
---@field seconds? number
---@field keys? table<string, function|frontpanel.Widget>
local Carousel, new = widget.class(
  "carousel",
  { seconds = is.positive, keys = is.table, current = is.count },
  is.widget
)
Carousel._fills, Carousel.current = true, 1

local WAYS = { up = -1, left = -1, down = 1, right = 1 }

---@return string?
function Carousel:_fault()
  return not self[self.current] and "it has no such page; list some" or keys.fault(self.keys)
end

---@param way integer
---@param app frontpanel.App
function Carousel:_advance(way, app)
  local from = self.current
  for _ = 1, #self do
    self.current = (self.current + way - 1) % #self + 1
    local ok, hidden = app._guard:call(widget.resolve, self[self.current].hidden)
    if not ok or not hidden then
      break
    end
  end
  if self[from] and self.current ~= from then
    keys.leave(self[from], app)
  end
  self._since = nil
end

---@param now number
---@return number? left of the present page's time
function Carousel:_time_left(now)
  self._since = self._since or now
  return self.seconds and self._since + (self[self.current].seconds or self.seconds) - now or nil
end

---@param canvas frontpanel.Canvas
---@param now number
---@return number?
function Carousel:draw(canvas, now)
  if #self == 0 then
    return nil
  end
  local page = self[self.current]
  local ok, hidden = pcall(canvas.value, canvas, page and page.hidden)
  if not page or ok and hidden or timing.reached(self:_time_left(now), 0) then
    self:_advance(1, canvas._drawing.app)
  end
  canvas:draw(self[self.current], true)
  return self:_time_left(now)
end

---@param event string|integer
---@param app frontpanel.App
---@return boolean
function Carousel:key(event, app)
  local page = self[self.current]
  -- A page stays for as long as someone is using it.
  self._since = nil
  if page and keys.offer(page, event, app) or keys.follow(self.keys, event, app) then
    return true
  elseif WAYS[event] then
    self:_advance(WAYS[event], app)
  end
  return WAYS[event] ~= nil
end
Carousel.turn = Carousel.key

---@param app frontpanel.App
function Carousel:leave(app)
  if self[self.current] then
    keys.leave(self[self.current], app)
  end
end

return new
