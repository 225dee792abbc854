-- What programs do with time: sleep, call later, and call in rhythm.
local alarms = require("frontpanel.app.alarms")
local guard = require("frontpanel.app.guard")
local loop = require("frontpanel.app.loop")
local tasks = require("frontpanel.app.tasks")
local timing = require("frontpanel.support.timing")

local timers = {}

local SHORTEST_PERIOD = 0.001

---@class frontpanel.Timer
---@field package _alarms frontpanel.Alarms
---@field package _alarm? frontpanel.Alarm
---@field package _cancelled? boolean
local Timer = {}
Timer.__index = Timer

---There will be no further call. One that has begun goes on.
function Timer:cancel()
  self._cancelled = true
  self._alarms:cancel(self._alarm)
end

---@param app frontpanel.App
---@param seconds number
function timers.sleep(app, seconds)
  tasks.wait(function(resume)
    local alarm = alarms.of(app):after(seconds, resume)
    return function()
      alarms.of(app):cancel(alarm)
    end
  end)
end

---@param app frontpanel.App
---@param seconds number
---@param fn fun(app: frontpanel.App)
---@return frontpanel.Timer
function timers.after(app, seconds, fn)
  local alarm = alarms.of(app):after(seconds, function()
    guard.of(app):start(nil, fn, nil, app)
  end)
  return setmetatable({ _alarms = alarms.of(app), _alarm = alarm }, Timer)
end

---It keeps its rhythm, and skips the beats that pass while the app is busy or its last call waits.
---@param app frontpanel.App
---@param seconds number
---@param fn fun(app: frontpanel.App)
---@return frontpanel.Timer
function timers.every(app, seconds, fn)
  local timer = setmetatable({ _alarms = alarms.of(app) }, Timer)
  local period = math.max(seconds, SHORTEST_PERIOD)
  local call ---@type fun()

  local function await_next_beat()
    local last = timer._alarm
    if timer._cancelled then
      return
    elseif last then
      local missed = timing.beat(loop.of(app):now() - last.due, period)
      timer._alarm = timer._alarms:at(last.due + (math.max(missed, 0) + 1) * period, call)
    else
      timer._alarm = timer._alarms:after_step(period, call)
    end
  end
  function call()
    guard.of(app):start(nil, fn, await_next_beat, app)
  end

  await_next_beat()
  return timer
end

return timers
