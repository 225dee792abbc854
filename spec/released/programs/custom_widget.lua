-- A widget is a table with `draw`, and perhaps `key`. This one is a stopwatch.
local fp = require("frontpanel")
local ui = require("frontpanel.ui")

local stopwatch = { row = 2, running = true, seconds = 0 }

---@param canvas frontpanel.Canvas
---@param now number
---@return number? seconds until it needs drawing again
function stopwatch:draw(canvas, now)
  if self.running then
    self.seconds = self.seconds + now - (self.drawn_at or now)
  end
  self.drawn_at = self.running and now or nil
  canvas:text(1, 1, self.running and "▶" or "⏸")
  canvas:text(1, 3, ("%.1f s"):format(self.seconds))
  return self.running and 0.1 or nil
end

---@param name string
---@return boolean taken
function stopwatch:key(name)
  if name == "ok" then
    self.running = not self.running
  elseif name == "back" then
    self.seconds = 0
  end
  return name == "ok" or name == "back"
end

local app = ui.app(assert(fp.open({ size = "16x2" })))
app:show(ui.page({ ui.label({ text = "Stopwatch" }), stopwatch })):run()
