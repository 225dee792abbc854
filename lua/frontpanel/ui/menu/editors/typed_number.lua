-- A number as it is typed. No digit is dropped or bent to fit: a number that cannot be is refused.
local cells = require("frontpanel.support.cells")
local items = require("frontpanel.ui.menu.items")
local numbers = require("frontpanel.support.numbers")

-- More would not survive as a float.
local MOST_DIGITS = 14

---@class frontpanel.TypedNumber: frontpanel.Typing
---@field private item frontpanel.Item
---@field private first? number the value that the edit began with
---@field private put fun(value: number)
---@field private text string digits, and perhaps a point
---@field private is_negative? boolean
local Typed = {}
Typed.__index = Typed

---The values from which steps lead to all that the arrows can reach.
---@private
---@return number[]
function Typed:anchors()
  local min, max = items.limits(self.item, self.first)
  local anchors = { self.first }
  for _, limit in ipairs({ min, max }) do
    if numbers.is_finite(limit) then
      table.insert(anchors, limit)
    end
  end
  anchors[1] = anchors[1] or 0
  return anchors
end

---@private
---@return boolean
function Typed:lacks_point()
  local has_fractions = (self.item.step or 1) % 1 ~= 0
  for _, anchor in ipairs(self:anchors()) do
    has_fractions = has_fractions or anchor % 1 ~= 0
  end
  return has_fractions and not self.text:find(".", 1, true)
end

---@param character string
function Typed:add(character)
  if #self.text <= MOST_DIGITS then
    self.text = self.text .. character
  end
end

function Typed:rub_out()
  self.text = self.text:sub(1, -2)
end

---A point or a sign is taken even where none can be, or 1.5 would pass as 15, and -5 as 5.
---@param key string|integer
---@return boolean
function Typed:take(key)
  if key == "next" then
    local min = items.limits(self.item, self.first)
    key = min < 0 and not self:lacks_point() and "left" or "right"
  end
  if key == "right" then
    self:add(".")
  elseif key == "left" then
    self.is_negative = not self.is_negative
  end
  return key == "left" or key == "right"
end

---@private
---@return number? value nil if it is too long, or has two points
function Typed:value()
  local size = #self.text <= MOST_DIGITS and numbers.parse(self.text)
  if not size then
    return nil
  elseif size % 1 == 0 then
    size = math.floor(size)
  end
  return self.is_negative and 0 - size or size
end

---@param limit number
---@return string
local function show_limit(limit)
  return numbers.is_finite(limit) and numbers.show(limit) or ""
end

---@private
---@param value number
---@return number? nearest that the arrows can reach, unless that is the value itself
function Typed:nearest_step(value)
  local min, max = items.limits(self.item, self.first)
  local step, nearest = self.item.step or 1, math.huge
  for _, anchor in ipairs(self:anchors()) do
    local reached = anchor + math.floor((value - anchor) / step + 0.5) * step
    reached = math.max(min, math.min(max, reached))
    if math.abs(reached - value) < math.abs(nearest - value) then
      nearest = reached
    end
  end
  local noise = math.max(step / 1e9, math.abs(value) / 1e15)
  return math.abs(nearest - value) > noise and nearest or nil
end

---@return string?
function Typed:refuse()
  local min, max = items.limits(self.item, self.first)
  local value, hint = self:value(), nil
  local nearest = value and self:nearest_step(value)
  if not value or value < min or value > max then
    hint = show_limit(min) .. "…" .. show_limit(max)
  elseif nearest then
    hint = numbers.show(value) .. " → " .. numbers.show(nearest)
  end
  if hint then
    self.text = ""
  end
  return hint
end

---@return boolean
function Typed:is_empty()
  return self.text == ""
end

---A format may show seconds as minutes, and then the user must see what the digits came to.
---@param key string|integer
---@return boolean
function Typed:commit(key)
  local value = self:value() --[[@as number]]
  self.put(value)
  if key ~= "ok" or not self.item.format then
    return false
  end
  local shown = cells.show(self.item.format(value))
  return numbers.parse(shown:match("%-?%d+%.?%d*")) ~= value
end

---@return frontpanel.Field
function Typed:view()
  local sign = self.is_negative and "-" or ""
  local unit = not self.item.format and self.item.unit or ""
  local bare = cells.of(sign .. self.text .. "_" .. unit)
  return { text = cells.of("[") .. bare .. cells.of("]"), bare = bare }
end

---@param item frontpanel.Item
---@param first? number
---@param put fun(value: number)
---@return frontpanel.Typing
return function(item, first, put)
  return setmetatable({ item = item, first = first, put = put, text = "" }, Typed)
end
