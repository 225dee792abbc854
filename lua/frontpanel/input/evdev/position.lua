-- A knob that reports where it is, not how far it has moved.
local position = {}

---@class frontpanel.Position
---@field private value? integer
---@field private least? integer
---@field private most? integer
---@field private reaches_most boolean
local Position = {}
Position.__index = Position

---A device that cannot be asked gives none of these.
---@param value? integer
---@param least? integer
---@param most? integer
---@return frontpanel.Position
function position.new(value, least, most)
  local self = { value = value, least = least, most = most, reaches_most = value == most }
  return setmetatable(self, Position)
end

---With rollover, rotary-encoder states a maximum one beyond its last position. Others reach theirs.
---@private
---@return number positions in a full circle
function Position:circle()
  if not self.most or self.most <= self.least then
    return math.huge
  end
  return self.most - self.least + (self.reaches_most and 1 or 0)
end

---@param value integer
---@return integer steps by the shorter way round
function Position:move(value)
  local steps = value - (self.value or value)
  self.value = value
  self.reaches_most = self.reaches_most or value == self.most
  local circle = self:circle()
  if math.abs(steps) > math.max(circle / 2, 1) then
    return math.floor(steps > 0 and steps - circle or steps + circle)
  end
  return steps
end

return position
