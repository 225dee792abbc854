-- An address, a time or a date as it is typed. A part that is full and sound leads to the next.
-- Any other keeps the cursor and all further digits, so that nothing after a slip lands elsewhere.
local cells = require("frontpanel.support.cells")
local tables = require("frontpanel.support.tables")

local MOST_DIGITS = 8
local SEPARATORS = { ok = true, right = true, next = true }

---@class frontpanel.TypedParts: frontpanel.Typing
---@field private kind frontpanel.Parts
---@field private before integer[]
---@field private put fun(numbers: integer[], at: integer)
---@field private typed table<integer, string> by part
---@field private at integer
---@field private has_moved_by_itself? boolean at the last key
---@field private is_past_end? boolean the last key was a separator after the last part
local Typed = {}
Typed.__index = Typed

---@private
---@param at integer
---@param number integer
---@return string
function Typed:show(at, number)
  return self.kind.formats[math.min(at, #self.kind.formats)]:format(number)
end

---@private
---@return integer digits of the present part
function Typed:width()
  local _, most = self.kind.range(self:numbers(), self.at)
  return #self:show(self.at, most)
end

---@param text? string
---@return integer?
local function digits_value(text)
  return text and text:find("^%d+$") and tonumber(text) or nil
end

---The parts as they stand, each within its range: another month may lack the day.
---@private
---@return integer[]
function Typed:numbers()
  local numbers = tables.merge(self.before)
  for at, before in ipairs(self.before) do
    local least, most = self.kind.range(numbers, at)
    local typed = digits_value(self.typed[at])
    local fits = typed and typed >= least and typed <= most
    numbers[at] = fits and typed or math.min(before, most)
  end
  return numbers
end

---@private
---@return boolean
function Typed:is_sound()
  local text, width = self.typed[self.at], self:width()
  if not text then
    return true
  elseif #text > width or self.at == self.kind.never_short and #text < width then
    return false
  end
  return self:numbers()[self.at] == digits_value(text)
end

---@param digit string
function Typed:add(digit)
  -- A part too many spoils the last one, or 12:30:45 would pass as 12:45.
  local separator = self.is_past_end and self.kind.separator or ""
  local text = ((self.typed[self.at] or "") .. separator .. digit):sub(1, MOST_DIGITS)
  self.typed[self.at], self.is_past_end = text, false
  self.has_moved_by_itself = self.at < #self.before and #text == self:width() and self:is_sound()
  if self.has_moved_by_itself then
    self.at = self.at + 1
  end
end

function Typed:rub_out()
  while not self.typed[self.at] do
    self.at = self.at - 1
  end
  local rest = self.typed[self.at]:sub(1, -2)
  self.typed[self.at] = rest ~= "" and rest or nil
  self.has_moved_by_itself, self.is_past_end = false, false
end

---People type the dot after 192 as they do after 10, so there it must not skip a part.
---@param key string|integer
---@return boolean
function Typed:take(key)
  local is_spare = self.has_moved_by_itself
  self.has_moved_by_itself = false
  if not SEPARATORS[key] or not self:is_sound() then
    return false
  elseif is_spare then
    return true
  elseif self.at < #self.before then
    self.at = self.at + 1
    return true
  end
  self.is_past_end = key == "right"
  return self.is_past_end
end

---@return string?
function Typed:refuse()
  if self:is_sound() then
    return nil
  end
  self.typed[self.at] = nil
  local least, most = self.kind.range(self:numbers(), self.at)
  return self:show(self.at, least) .. "…" .. self:show(self.at, most)
end

---@return boolean
function Typed:is_empty()
  return next(self.typed) == nil
end

---After the last part, `next` comes round to the first, for keypads that have no left.
---@param key string|integer
---@return boolean
function Typed:commit(key)
  self.put(self:numbers(), key == "next" and 1 or self.at)
  return key == "next"
end

---@return frontpanel.Field
function Typed:view()
  local texts, typed = {}, self.typed[self.at]
  for at, number in ipairs(self:numbers()) do
    texts[at] = self:show(at, number)
  end
  local blanks = typed and math.max(self:width() - #typed, 0) or 0
  if typed then
    texts[self.at] = typed .. ("_"):rep(blanks)
  end
  local cursor = #table.concat(texts, self.kind.separator, 1, self.at) - math.max(blanks - 1, 0)
  return { text = cells.of(table.concat(texts, self.kind.separator)), cursor = cursor }
end

---@param kind frontpanel.Parts
---@param numbers integer[]
---@param at integer
---@param put fun(numbers: integer[], at: integer)
---@return frontpanel.Typing
return function(kind, numbers, at, put)
  return setmetatable({ kind = kind, before = numbers, at = at, put = put, typed = {} }, Typed)
end
