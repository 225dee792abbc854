-- What follows from the time since the last key: the page returns, and the panel dims.
local layers = require("frontpanel.app.layers")
local loop = require("frontpanel.app.loop")
local part = require("frontpanel.app.part")
local timing = require("frontpanel.support.timing")

local idleness = {}

---@class frontpanel.Idleness: frontpanel.Member
---@field dim boolean whether the panel is to be dim
---@field private layers frontpanel.Layers
---@field private idle_after number|false
---@field private dim_after number
---@field private touched? boolean since the last step
---@field private idle_at? number
---@field private dim_at? number
local Idleness = {}
Idleness.__index = Idleness

---@type fun(app: frontpanel.App): frontpanel.Idleness
idleness.of = part(function(app)
  local dim_after = app._settings.dim_after or 0
  local self = {
    dim = false,
    layers = layers.of(app),
    idle_after = app._settings.idle_after,
    dim_after = dim_after > 0 and dim_after or math.huge,
  }
  return loop.of(app):join("upkeep", setmetatable(self, Idleness))
end)

---Someone is using the panel.
function Idleness:touch()
  self.touched, self.dim = true, false
end

---@private
---@param now number
function Idleness:start_counting(now)
  if self.touched or not self.dim_at then
    self.dim_at, self.idle_at = now + self.dim_after, nil
  end
  -- What was left open when the app last stopped closes too.
  local in_use = self.touched or self.layers:depth() > 1
  if in_use and self.idle_after and not self.idle_at then
    self.idle_at = now + self.idle_after
  end
  self.touched = false
end

---@param now number
function Idleness:step(now)
  self:start_counting(now)
  if timing.reached(self.idle_at, now) then
    self.idle_at = nil
    self.layers:return_to_page()
    self:start_counting(now) -- That may have let another question in.
  end
  self.dim = timing.reached(self.dim_at, now) and not self.layers.notice
end

---@param now number
---@return number?
function Idleness:due(now)
  self:start_counting(now)
  if timing.reached(self.dim_at, now) then
    return self.idle_at
  end
  return math.min(self.idle_at or math.huge, self.dim_at)
end

function Idleness:rest()
  self.dim, self.dim_at = false, nil
end

return idleness
