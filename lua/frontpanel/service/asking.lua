-- The verb ask: from its words to a menu's item, and from the item's value to a word.
local arguments = require("frontpanel.service.arguments")
local errors = require("frontpanel.support.errors")
local item_checks = require("frontpanel.ui.menu.item_checks")
local messages = require("frontpanel.support.messages")
local numbers = require("frontpanel.support.numbers")
local values = require("frontpanel.options.values")

local asking = {}

local read_type =
  values.one_of("TYPE", { "text", "number", "ipv4", "time", "date", "pin", "toggle" })

---@param name string
---@param word string
---@return boolean
local function read_flag(name, word)
  local flag, expected = values.boolean(word)
  if flag == nil then
    errors.misuse("%s must be %s, not %s", name, expected, messages.quote(word))
  end
  return flag
end

---@param name string
---@param word string
---@return number
local function read_number(name, word)
  local number = arguments.number(name, word)
  return number % 1 == 0 and math.floor(number) or number
end

-- By the item's field, or for VALUE by its type. The rest are text.
local READERS = { toggle = read_flag, secret = read_flag }
for name in ("number min max step length max_length"):gmatch("%S+") do
  READERS[name] = read_number
end

---@param words string[] TYPE, LABEL, VALUE or an empty word, and then names and values of fields
---@return frontpanel.Item
function asking.item(words)
  local item = { words[2] or "", type = read_type(words[1]) }
  local value = words[3] or ""
  if value ~= "" and READERS[item.type] then
    item.value = READERS[item.type]("VALUE", value)
  elseif value ~= "" then
    item.value = value
  end
  for at = 4, #words - 1, 2 do
    local name, word = words[at], words[at + 1]
    item[name] = word
    if READERS[name] then
      item[name] = READERS[name](name, word)
    end
  end
  local fault = item_checks.fault_as_question(item)
  if fault then
    errors.misuse("%s", fault)
  end
  return item
end

---@param value any
---@return string?
function asking.spell(value)
  if type(value) == "boolean" then
    return value and "on" or "off"
  end
  return type(value) == "number" and numbers.show(value) or value
end

return asking
