-- An app's repeating calls.
local timing = require("frontpanel.support.timing")

local timers = {}

---@class frontpanel.Timer
---@field package seconds number
---@field package fn? function
---@field package due? number set by the first step after it was made
local Timer = {}
Timer.__index = Timer

function Timer:cancel()
  self.fn = nil
end

---@param list frontpanel.Timer[]
---@param seconds number
---@param fn function
---@return frontpanel.Timer
function timers.add(list, seconds, fn)
  list[#list + 1] = setmetatable({ seconds = seconds, fn = fn }, Timer)
  return list[#list]
end

---Calls those that are due. A timer keeps its rhythm, and skips the calls that it has missed.
---@param list frontpanel.Timer[]
---@param now number
---@param app frontpanel.App
function timers.run(list, now, app)
  for i = 1, #list do
    local timer = list[i]
    if timer.fn and timing.reached(timer.due, now) then
      timer.due = timer.due + (timing.beat(now - timer.due, timer.seconds) + 1) * timer.seconds
      app._guard:call(timer.fn, app)
    end
  end
end

---@param list frontpanel.Timer[]
---@param now number
---@return number due
function timers.next_due(list, now)
  local due = math.huge
  for i = #list, 1, -1 do
    local timer = list[i]
    timer.due = timer.due or now + timer.seconds
    due = math.min(due, timer.fn and timer.due or due)
    if not timer.fn then
      table.remove(list, i)
    end
  end
  return due
end

return timers
