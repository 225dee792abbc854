-- Calls that an app's parts want at a later time. Their cost does not grow with those that wait.
local heap = require("frontpanel.support.heap")
local loop = require("frontpanel.app.loop")
local part = require("frontpanel.app.part")
local timing = require("frontpanel.support.timing")

local alarms = {}

---@class frontpanel.Alarm: frontpanel.HeapEntry
---@field ring? fun() nil once it has rung or is cancelled
---@field delay? number while the time to count from is not known

---@class frontpanel.Alarms: frontpanel.Member
---@field private loop frontpanel.Loop
---@field private queue frontpanel.Heap
---@field private unset frontpanel.Alarm[] those that count from the next step
local Alarms = {}
Alarms.__index = Alarms

---@type fun(app: frontpanel.App): frontpanel.Alarms
alarms.of = part(function(app)
  local self = setmetatable({ loop = loop.of(app), queue = heap.new(), unset = {} }, Alarms)
  return loop.of(app):join("timers", self)
end)

---@param due number on the app's clock
---@param ring fun()
---@return frontpanel.Alarm
function Alarms:at(due, ring)
  local alarm = { due = due, ring = ring }
  self.queue:add(alarm)
  self.loop:wake()
  return alarm
end

---@param seconds number from the present step, or else from the next
---@param ring fun()
---@return frontpanel.Alarm
function Alarms:after_step(seconds, ring)
  local alarm = { due = math.huge, delay = seconds, ring = ring }
  table.insert(self.unset, alarm)
  self.loop:wake()
  return alarm
end

---Before the first step, nobody knows which clock the app will go by.
---@param seconds number
---@param ring fun()
---@return frontpanel.Alarm
function Alarms:after(seconds, ring)
  if self.loop.has_stepped then
    return self:at(self.loop:now() + seconds, ring)
  end
  return self:after_step(seconds, ring)
end

---@param alarm? frontpanel.Alarm
function Alarms:cancel(alarm)
  if alarm then
    alarm.ring = nil
    self.queue:remove(alarm)
  end
end

---Those that are set meanwhile wait for the next step, so that a sleep of 0 cannot starve the rest.
---@param now number
function Alarms:step(now)
  local newest = self.queue.added
  local alarm = self.queue[1] --[[@as frontpanel.Alarm?]]
  while alarm and alarm.serial <= newest and timing.reached(alarm.due, now) do
    local ring = alarm.ring --[[@as function]]
    self:cancel(alarm)
    ring()
    alarm = self.queue[1] --[[@as frontpanel.Alarm?]]
  end
end

---@param now number
---@return number?
function Alarms:due(now)
  for i, alarm in ipairs(self.unset) do
    self.unset[i] = nil
    if alarm.ring then
      alarm.due = now + alarm.delay
      self.queue:add(alarm)
    end
  end
  return self.queue[1] and self.queue[1].due
end

return alarms
