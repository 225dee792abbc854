-- What covers the screen for a while: a widget, or text a screenful at a time.
local cells = require("frontpanel.support.cells")
local clipping = require("frontpanel.support.clipping")
local timing = require("frontpanel.support.timing")
local widget = require("frontpanel.ui.widget")

---@class frontpanel.Notice: frontpanel.Widget
---@field content any
---@field seconds number for each screenful
---@field screens integer
---@field lines? frontpanel.Cells[] of text
---@field since? number
---@field stays? boolean it then shows its screenfuls round and round
local Notice = {}
Notice.__index = Notice

---@param now number
---@return boolean
function Notice:is_over(now)
  self.since = self.since or now
  return not self.stays and timing.beat(now - self.since, self.seconds) >= self.screens
end

---@param canvas frontpanel.Canvas
---@param now number
---@return number
function Notice:draw(canvas, now)
  local screen, wait = timing.beat(now - (self.since or now), self.seconds)
  screen = screen % self.screens
  if self.stays and self.screens == 1 then
    wait = math.huge
  end
  if not self.lines then
    canvas:draw(self.content, true)
    return wait
  end
  local margin = math.max(math.floor((canvas.height - #self.lines) / 2), 0)
  for row = 1, canvas.height do
    local line = self.lines[screen * canvas.height + row - margin] or ""
    canvas:_put(row, 1, cells.fit(line, canvas.width, "center"))
  end
  return wait
end

---@param content string|number|frontpanel.Widget
---@param seconds number
---@param display frontpanel.Display
---@return frontpanel.Notice
return function(content, seconds, display)
  local notice = setmetatable({ content = content, seconds = seconds, screens = 1 }, Notice)
  if not widget.is_widget(content) then
    notice.lines = clipping.wrap(content, display.cols)
    notice.screens = math.max(math.ceil(#notice.lines / display.rows), 1)
  end
  return notice
end
