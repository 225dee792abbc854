-- Whose turn it is. Each priority's screens form a ring, so no call's cost grows with their number.
local timing = require("frontpanel.support.timing")

local rotation = { TICK = 1 / 8 }

rotation.RANKS = { hidden = 1, background = 2, info = 3, foreground = 4, alert = 5, input = 6 }
local RANKS = rotation.RANKS

---@class frontpanel.lcdproc.Rotation
---@field shown? frontpanel.lcdproc.Screen
---@field is_held? boolean by the user
---@field private heads table<integer, frontpanel.lcdproc.Screen?> whose turn it is, by rank
---@field private stayed number seconds that the screen has been on show
---@field private now number
local Rotation = {}
Rotation.__index = Rotation

---@return frontpanel.lcdproc.Rotation
function rotation.new()
  return setmetatable({ heads = {}, stayed = 0, now = 0 }, Rotation)
end

---It comes last among those of its rank.
---@param screen frontpanel.lcdproc.Screen
function Rotation:add(screen)
  local head = self.heads[screen.rank] or screen
  local last = head == screen and screen or head.previous
  screen.previous, screen.next = last, head
  last.next, head.previous = screen, screen
  self.heads[screen.rank] = head
end

---@param screen frontpanel.lcdproc.Screen
function Rotation:remove(screen)
  screen.previous.next, screen.next.previous = screen.next, screen.previous
  if self.heads[screen.rank] == screen then
    self.heads[screen.rank] = screen.next ~= screen and screen.next or nil
  end
end

---@param floor integer a rank
---@return frontpanel.lcdproc.Screen?
function Rotation:first_above(floor)
  for rank = RANKS.input, floor + 1, -1 do
    if self.heads[rank] then
      return self.heads[rank]
    end
  end
end

---Tells the owners what is on show now.
---@param screen? frontpanel.lcdproc.Screen
function Rotation:show(screen)
  local old = self.shown
  if old ~= screen then
    self.shown, self.stayed = screen, 0
    if old then
      old.client.send("ignore " .. old.id)
    end
    if screen then
      screen.client.send("listen " .. screen.id)
    end
  end
end

---@param rank integer
---@param way "next"|"previous"
function Rotation:turn(rank, way)
  local head = self.heads[rank]
  self.heads[rank] = head and head[way]
end

---@private
---@return number? seconds for which the screen on show still has its turn, if that will end
function Rotation:turn_left()
  local shown = self.shown
  if not shown or self.is_held or shown.next == shown or self.heads[shown.rank] ~= shown then
    return nil
  end
  local takes_turns = shown.rank == RANKS.info or shown.rank == RANKS.foreground
  return takes_turns and shown.duration * rotation.TICK - self.stayed or nil
end

---Only the screen on show grows older.
---@param now number
---@return frontpanel.lcdproc.Screen? expired
function Rotation:advance(now)
  local shown, elapsed = self.shown, now - self.now
  self.now, self.stayed = now, self.stayed + elapsed
  if shown then
    shown.seconds_left = shown.seconds_left - elapsed
    if timing.reached(shown.seconds_left, 0) then
      return shown
    elseif timing.reached(self:turn_left(), 0) then
      self:turn(shown.rank, "next")
    end
  end
end

---@return number
function Rotation:due()
  local life = self.shown and self.shown.seconds_left or math.huge
  return self.now + math.min(life, self:turn_left() or life)
end

return rotation
