-- A rotary encoder. Bounce on one contact steps back and forth between two states, and cancels.
local encoder = {}

-- The state is a's level plus twice b's, 1 for closed. Clockwise, a closes first: 0, 1, 3, 2.
-- stylua: ignore
local QUARTERS = {
  [0] = { [1] = 1, [2] = -1 },
  [1] = { [3] = 1, [0] = -1 },
  [3] = { [2] = 1, [1] = -1 },
  [2] = { [0] = 1, [3] = -1 },
}
-- The states that have a detent, by the quarters from one to the next.
local DETENTS =
  { { [0] = true, true, true, true }, { [0] = true, [3] = true }, [4] = { [0] = true } }

---@class frontpanel.Encoder
---@field closed { a: boolean, b: boolean }
---@field private steps integer
---@field private emit frontpanel.Emit
---@field private quarters integer since the last detent
local Encoder = {}
Encoder.__index = Encoder

---@param steps 1|2|4
---@param emit frontpanel.Emit
---@return frontpanel.Encoder
function encoder.new(steps, emit)
  return setmetatable({ steps = steps, emit = emit, quarters = 0, closed = {} }, Encoder)
end

---@return integer
function Encoder:state()
  return (self.closed.a and 1 or 0) + (self.closed.b and 2 or 0)
end

---@param contact "a"|"b"
---@param closed boolean
function Encoder:edge(contact, closed)
  local from = self:state()
  self.closed[contact] = closed
  self.quarters = self.quarters + (QUARTERS[from][self:state()] or 0)
  if DETENTS[self.steps][self:state()] then
    local quarters = self.quarters
    self.quarters = 0
    if 2 * math.abs(quarters) > self.steps then
      self.emit(quarters > 0 and 1 or -1)
    end
  end
end

return encoder
