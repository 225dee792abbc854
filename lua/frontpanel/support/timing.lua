-- Times in seconds. A loop that wakes exactly on time must not fall short by a rounding error.
local timing = {}

local GRACE = 1e-6

---@param time? number nil is never
---@param now number
---@return boolean
function timing.reached(time, now)
  return time ~= nil and time <= now + GRACE
end

---How many whole beats have passed, and the seconds until the next.
---@param elapsed number
---@param period number
---@return number
---@return number
function timing.beat(elapsed, period)
  local beats = math.floor((elapsed + GRACE) / period)
  return beats, (beats + 1) * period - elapsed
end

return timing
