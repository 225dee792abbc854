-- A rotary encoder. Bounce on one contact steps back and forth between two states, and cancels.
-- Makers put the detents in any state, so it counts from the one that the knob is found in.
local encoder = {}

-- The state is a's level plus twice b's, 1 for closed. Clockwise, a closes first: 0, 1, 3, 2.
-- stylua: ignore
local QUARTERS = {
  [0] = { [1] = 1, [2] = -1 },
  [1] = { [3] = 1, [0] = -1 },
  [3] = { [2] = 1, [1] = -1 },
  [2] = { [0] = 1, [3] = -1 },
}
local PAUSE_SECONDS = 0.3

---@class frontpanel.Encoder
---@field closed { a?: boolean, b?: boolean }
---@field private steps integer quarters from one detent to the next
---@field private emit fun(steps: integer)
---@field private quarters integer since the last detent
---@field private moved_at number
---@field private travel integer quarters since the last pause
local Encoder = {}
Encoder.__index = Encoder

---@param steps integer 1, 2 or 4
---@param emit fun(steps: integer)
---@return frontpanel.Encoder
function encoder.new(steps, emit)
  local self = { steps = steps, emit = emit, closed = {} }
  self.quarters, self.travel, self.moved_at = 0, 0, -math.huge
  return setmetatable(self, Encoder)
end

---@private
---@return integer
function Encoder:state()
  return (self.closed.a and 1 or 0) + (self.closed.b and 2 or 0)
end

---A knob may be found between two detents. Two pauses that lie whole clicks apart show where the
---detents really are.
---@private
function Encoder:note_pause()
  if self.travel ~= 0 and self.travel % self.steps == 0 then
    self.quarters = 0
  end
  self.travel = 0
end

---@param contact "a"|"b"
---@param closed boolean
---@param time number
function Encoder:edge(contact, closed, time)
  if time - self.moved_at >= PAUSE_SECONDS then
    self:note_pause()
  end
  self.moved_at = time
  local from = self:state()
  self.closed[contact] = closed
  local quarter = QUARTERS[from][self:state()] or 0
  self.travel = self.travel + quarter
  self.quarters = self.quarters + quarter
  if math.abs(self.quarters) == self.steps then
    self.quarters = 0
    self.emit(quarter)
  end
end

return encoder
