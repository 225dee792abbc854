-- A PIN as it is typed. No key shows a digit, and only the right number of them is accepted.
local cells = require("frontpanel.support.cells")

-- Enough to show that there are too many.
local MOST_EXTRA = 4

---@class frontpanel.TypedPin: frontpanel.Typing
---@field private length integer
---@field private put fun(digits: integer[], at: integer)
---@field private digits integer[]
local Typed = {}
Typed.__index = Typed

---@param digit string
function Typed:add(digit)
  if #self.digits < self.length + MOST_EXTRA then
    table.insert(self.digits, tonumber(digit))
  end
end

function Typed:rub_out()
  table.remove(self.digits)
end

---The arrows would show the digit that they work on.
---@param key string|integer
---@return boolean
function Typed:take(key)
  if key == "left" or key == "next" then
    self:rub_out()
  end
  return key ~= "ok"
end

---@return string?
function Typed:refuse()
  if #self.digits == self.length then
    return nil
  end
  self.digits = {}
  return ("_"):rep(self.length)
end

---@return boolean
function Typed:is_empty()
  return #self.digits == 0
end

function Typed:commit()
  self.put(self.digits, self.length)
end

---@return frontpanel.Field
function Typed:view()
  local text = ("*"):rep(#self.digits) .. ("_"):rep(self.length - #self.digits)
  return { text = cells.of(text), cursor = math.min(#self.digits + 1, #text) }
end

---@param length integer
---@param put fun(digits: integer[], at: integer)
---@return frontpanel.Typing
return function(length, put)
  return setmetatable({ length = length, put = put, digits = {} }, Typed)
end
