-- An app's repeating calls.
local loop = require("frontpanel.app.loop")
local part = require("frontpanel.app.part")
local timing = require("frontpanel.support.timing")

local timers = {}

local SHORTEST_PERIOD = 0.001

---@class frontpanel.Timer
---@field package _seconds number
---@field package _fn? function
---@field package _due? number set by the first step after it was made
local Timer = {}
Timer.__index = Timer

function Timer:cancel()
  self._fn = nil
end

---@class frontpanel.Timers: frontpanel.Member
---@field private app frontpanel.App
---@field private list frontpanel.Timer[]
local Timers = {}
Timers.__index = Timers

---@type fun(app: frontpanel.App): frontpanel.Timers
timers.of = part(function(app)
  return loop.of(app):join("timers", setmetatable({ app = app, list = {} }, Timers))
end)

---@param seconds number
---@param fn fun(app: frontpanel.App)
---@return frontpanel.Timer
function Timers:every(seconds, fn)
  local timer = setmetatable({ _seconds = math.max(seconds, SHORTEST_PERIOD), _fn = fn }, Timer)
  table.insert(self.list, timer)
  loop.of(self.app):wake()
  return timer
end

---A timer keeps its rhythm, and skips the calls that it has missed.
---@param now number
function Timers:step(now)
  for i = 1, #self.list do
    local timer = self.list[i]
    if timer._fn and timing.reached(timer._due, now) then
      local missed = timing.beat(now - timer._due, timer._seconds)
      timer._due = timer._due + (missed + 1) * timer._seconds
      self.app._guard:call_for(timer, timer._fn, self.app)
    end
  end
end

---@param now number
---@return number
function Timers:due(now)
  local due = math.huge
  for i = #self.list, 1, -1 do
    local timer = self.list[i]
    if timer._fn then
      timer._due = timer._due or now + timer._seconds
      due = math.min(due, timer._due)
    else
      table.remove(self.list, i)
    end
  end
  return due
end

return timers
