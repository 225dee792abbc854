-- Remembers what has been said, so that a log holds it once. It forgets before it would grow large.
local said = {}

local MOST = 256

---@class frontpanel.Said
---@field private seen table<string, boolean>
---@field private count integer
local Said = {}
Said.__index = Said

---@return frontpanel.Said
function said.new()
  return setmetatable({ seen = {}, count = 0 }, Said)
end

---@param message string
---@return boolean
function Said:is_new(message)
  if self.seen[message] then
    return false
  elseif self.count == MOST then
    self.seen, self.count = {}, 0
  end
  self.seen[message], self.count = true, self.count + 1
  return true
end

return said
