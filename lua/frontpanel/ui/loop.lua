-- The methods that run an app: in its own loop, or in another's.
local checks = require("frontpanel.support.checks")
local core = require("frontpanel.core")
local widget = require("frontpanel.ui.widget")

---@class frontpanel.App
local App = {}

---Does what is due, and draws.
---@param now? number seconds on any clock that never goes back; by default the monotonic one
---@return number seconds until it is next needed
function App:step(now)
  local fault = checks.fault("now", now or 0, widget.is.number)
  if fault then
    error("app:step: " .. fault, 2)
  elseif not self._inputs or not core.is_open(self.display) then
    error("app:step: the app or its display is closed; make a new one", 2)
  elseif self._stepping then
    error("app:step: a callback cannot step its own app; just return from it", 2)
  end
  local began = core.now()
  self._stepping = true
  local ok, wait =
    pcall(self._step, self, now or began, now or core.wall_clock(), (now or began) - began)
  self._stepping = false
  if self._closing then
    self:close()
  end
  if not ok then
    error(wait, 0)
  end
  return now and wait or math.max(0, wait - (core.now() - began))
end

---One descriptor that is readable whenever `step` has work before its time.
---@return integer
function App:fd()
  if not self._inputs then
    error("app:fd: the app is closed; make a new one", 2)
  elseif self.display.sim and self.display.sim._on_terminal and not self._keyboard then
    self._keyboard = self._inputs:add(function()
      return require("frontpanel.input.keyboard")(self._emit)
    end)
  end
  return self._inputs:fd()
end

function App:_loop()
  local fd = self:fd()
  while not self._stopping do
    local wait = self:step()
    self._stopping = self._stopping or core.wait(wait, fd) == "stop"
  end
end

---Runs until `stop`, SIGINT or SIGTERM.
---@return frontpanel.App
function App:run()
  if self._stepping then
    error("app:run: the app is running already; use show or push", 2)
  end
  local handlers = core.catch_stop_signals()
  self._stopping = false
  local ok, failure = pcall(self._loop, self)
  self:stop()
  handlers:close()
  if not ok then
    error(failure, 0)
  end
  return self
end

---Ends `run`, and gives the keyboard and the brightness back. The app can run again.
---@return frontpanel.App
function App:stop()
  self._stopping = true
  if not self._stepping then
    if self._keyboard and self._inputs then
      self._inputs:remove(self._keyboard)
    end
    self._keyboard, self._dim, self._used_at = nil, false, nil
    self._keeper:finish()
  end
  return self
end

---Stops, and frees the inputs and the socket. The display stays open.
function App:close()
  self._closing = self._stepping
  self:stop()
  if self._inputs and not self._stepping then
    self._inputs:close()
    self._inputs = nil
  end
end
App.__close = App.close

return App
