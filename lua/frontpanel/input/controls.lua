-- A set of buttons and a knob, fed with edges in the order of their times.
local button = require("frontpanel.input.button")
local encoder = require("frontpanel.input.encoder")

local controls = {}

---@class frontpanel.Controls
---@field private buttons frontpanel.Button[] in the order of their first use
---@field private by_name table<string, frontpanel.Button>
---@field knob frontpanel.Encoder
---@field private emit frontpanel.Emit
local Controls = {}
Controls.__index = Controls

---@param encoder_steps integer
---@param emit frontpanel.Emit
---@return frontpanel.Controls
function controls.new(encoder_steps, emit)
  local self = setmetatable({ buttons = {}, by_name = {}, emit = emit }, Controls)
  self.knob = encoder.new(encoder_steps, function(steps)
    self:turn(steps)
  end)
  return self
end

---@param name string any key's
---@return frontpanel.Button
function Controls:button(name)
  if not self.by_name[name] then
    self.by_name[name] = button.new(name, self.emit)
    table.insert(self.buttons, self.by_name[name])
  end
  return self.by_name[name]
end

---Pressing a knob often turns it a little, and the item that was marked must be the one to fire.
---@param steps integer
function Controls:turn(steps)
  if not self:button("ok").down then
    self.emit(steps)
  end
end

---@param now number
---@return number due
function Controls:advance(now)
  local due = math.huge
  for _, each in ipairs(self.buttons) do
    due = math.min(due, each:advance(now))
  end
  return due
end

---@param name string
---@param closed boolean
---@param time number
function Controls:button_edge(name, closed, time)
  self:advance(time)
  self:button(name):edge(closed, time)
end

---@param name string
---@param closed boolean
---@param time number
function Controls:debounced_edge(name, closed, time)
  self:advance(time)
  if closed or self:button(name).down then
    self:button(name):set(closed, time)
  end
end

---@param contact "a"|"b"
---@param closed boolean
---@param time number
function Controls:knob_edge(contact, closed, time)
  self:advance(time)
  self.knob:edge(contact, closed, time)
end

return controls
