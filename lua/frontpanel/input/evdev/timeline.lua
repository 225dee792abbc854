-- What input devices have sent, replayed in the order in which it happened.
-- A knob and its button are often two devices, and both may have waited for a slow callback.
local controls = require("frontpanel.input.controls")

local timeline = {}

---A turn has `steps`. A key has `pressed`, or else it was lost and is let go with no effect.
---@class frontpanel.DeviceEvent
---@field time number
---@field key? string
---@field pressed? boolean
---@field steps? integer

---@class frontpanel.Timeline
---@field private controls frontpanel.Controls
---@field private waiting frontpanel.DeviceEvent[]
local Timeline = {}
Timeline.__index = Timeline

---@param emit frontpanel.Emit
---@return frontpanel.Timeline
function timeline.new(emit)
  return setmetatable({ controls = controls.new(1, emit), waiting = {} }, Timeline)
end

---@param event frontpanel.DeviceEvent
function Timeline:add(event)
  local place = #self.waiting + 1
  while place > 1 and self.waiting[place - 1].time > event.time do
    place = place - 1
  end
  table.insert(self.waiting, place, event)
end

function Timeline:replay()
  local events, panel = self.waiting, self.controls
  self.waiting = {}
  for _, event in ipairs(events) do
    if event.key and event.pressed == nil then
      panel:button(event.key):forget()
    elseif event.key then
      panel:advance(event.time)
      panel:button(event.key):set(event.pressed, event.time)
    else
      panel:advance(event.time)
      panel:turn(event.steps)
    end
  end
end

---@param now number
---@return number due
function Timeline:advance(now)
  self:replay()
  return self.controls:advance(now)
end

return timeline
