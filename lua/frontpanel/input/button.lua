-- One button: debounce, long press, and repeat that speeds up.
local timing = require("frontpanel.support.timing")

local button = {}

-- Seconds. A level counts once it has been still for SETTLE, and no sooner than BOUNCE after
-- the last one that counted: a press is felt at once, and a spike of noise is not.
local SETTLE, BOUNCE, LONG_PRESS = 0.0005, 0.02, 0.8
local FIRST_REPEAT, SLOWEST_REPEAT, FASTEST_REPEAT, SPEED_UP = 0.5, 0.2, 0.015, 0.9
local REPEATS = { up = true, down = true, left = true, right = true, next = true }
button.REPEATS = REPEATS

---@alias frontpanel.Emit fun(event: string|integer, repeated?: boolean) a key, or a turn's steps

---@class frontpanel.Button
---@field down boolean
---@field private name string
---@field private emit frontpanel.Emit
---@field private changed_at number
---@field private counts_at? number when the level will count, if it stays
---@field private held_until? number the next repeat, or the long press
local Button = {}
Button.__index = Button

---@param name string
---@param emit frontpanel.Emit
---@return frontpanel.Button
function button.new(name, emit)
  return setmetatable({ name = name, emit = emit, down = false, changed_at = -math.huge }, Button)
end

---@param pressed boolean
---@param time number
function Button:edge(pressed, time)
  self.counts_at = pressed ~= self.down and math.max(time + SETTLE, self.changed_at + BOUNCE) or nil
end

---@param pressed boolean
---@param time number
function Button:set(pressed, time)
  local short = self.held_until ~= nil
  self.down, self.changed_at, self.counts_at, self.held_until = pressed, time, nil, nil
  if pressed and self.name == "ok" then
    self.held_until = time + LONG_PRESS
  elseif pressed then
    self.held_until, self.period = REPEATS[self.name] and time + FIRST_REPEAT or nil, SLOWEST_REPEAT
    self.emit(self.name)
  elseif short and self.name == "ok" then
    self.emit("ok")
  end
end

---Lets go without a key, as when its device has gone.
function Button:forget()
  self.down, self.held_until = false, nil
end

---Does what is due. Repeats that were missed are not made up, so none comes after the release.
---@param now number
---@return number due when it next has something to do
function Button:advance(now)
  local held_until, counts_at = self.held_until or math.huge, self.counts_at or math.huge
  if timing.reached(held_until, now) and held_until < counts_at then
    self.held_until = REPEATS[self.name] and now + self.period or nil
    self.period = self.period and math.max(self.period * SPEED_UP, FASTEST_REPEAT)
    self.emit(self.name == "ok" and "long_ok" or self.name, self.name ~= "ok")
  end
  if timing.reached(counts_at, now) then
    self:set(not self.down, counts_at)
    return self:advance(now)
  end
  return math.min(self.held_until or math.huge, counts_at)
end

return button
