-- A set of buttons and a knob, fed with edges in the order of their times.
local app_options = require("frontpanel.options.app_options")
local button = require("frontpanel.input.button")
local encoder = require("frontpanel.input.encoder")

local controls = {}

---@class frontpanel.Controls
---@field buttons table<string, frontpanel.Button>
---@field knob frontpanel.Encoder
---@field private emit frontpanel.Emit
local Controls = {}
Controls.__index = Controls

---@param encoder_steps integer
---@param emit frontpanel.Emit
---@return frontpanel.Controls
function controls.new(encoder_steps, emit)
  local self = setmetatable({ buttons = {}, emit = emit }, Controls)
  for _, name in ipairs(app_options.BUTTONS) do
    self.buttons[name] = button.new(name, emit)
  end
  self.buttons.long_ok = button.new("long_ok", emit)
  self.knob = encoder.new(encoder_steps, function(steps)
    self:turn(steps)
  end)
  return self
end

---Pressing a knob often turns it a little, and the item that was marked must be the one to fire.
---@param steps integer
function Controls:turn(steps)
  if not self.buttons.ok.down then
    self.emit(steps)
  end
end

---@param now number
---@return number due
function Controls:advance(now)
  local due = math.huge
  for _, name in ipairs(app_options.BUTTONS) do
    due = math.min(due, self.buttons[name]:advance(now))
  end
  return due
end

---@param name string
---@param closed boolean
---@param time number
function Controls:button_edge(name, closed, time)
  self:advance(time)
  self.buttons[name]:edge(closed, time)
end

---@param contact "a"|"b"
---@param closed boolean
---@param time number
function Controls:knob_edge(contact, closed, time)
  self:advance(time)
  self.knob:edge(contact, closed, time)
end

return controls
