-- What each kind of item may hold, and the words for what is wrong with one.
local checks = require("frontpanel.support.checks")
local items = require("frontpanel.ui.menu.items")
local messages = require("frontpanel.support.messages")
local tables = require("frontpanel.support.tables")
local widget = require("frontpanel.ui.widget")

local item_checks = { DEEPEST = 64 }

local MOST = 100000

local is = widget.is
local LIMIT = checks.new("a finite number, or a function that gives one", function(value)
  return checks.is_function(value) or is.number.passes(value)
end)
local PIN_LENGTH = checks.new("a whole number from 1 to 64", function(value)
  return is.count.passes(value) and value <= 64
end)
local COMMON = { type = is.string, hidden = is.flag, disabled = is.flag, id = is.anything }
local EDITED =
  { on_change = is.callback, on_step = is.callback, format = is.callback, validate = is.callback }

local KINDS = {
  action = { action = is.callback, confirm = is.anything },
  submenu = { items = is.list },
  view = { show = is.widget },
  back = {},
  value = { value = is.anything, format = is.callback, unit = is.string, secret = is.boolean },
  toggle = tables.merge(EDITED, { value = is.flag }),
  choice = tables.merge(EDITED, { value = is.anything, choices = is.list }),
  number = tables.merge(EDITED, {
    value = is.amount,
    min = LIMIT,
    max = LIMIT,
    wrap = is.boolean,
    step = is.positive,
    unit = is.string,
  }),
  text = tables.merge(
    EDITED,
    { value = is.text, max_length = is.count, alphabet = is.string, secret = is.boolean }
  ),
  ipv4 = tables.merge(EDITED, { value = is.text }),
  time = tables.merge(EDITED, { value = is.anything }),
  date = tables.merge(EDITED, { value = is.anything }),
  pin = tables.merge(EDITED, { value = is.anything, length = PIN_LENGTH }),
}
for kind, fields in pairs(KINDS) do
  KINDS[kind] = tables.merge(COMMON, fields)
end
-- What an item of no kind may have meant, for suggesting the right spelling.
local UNTYPED = tables.merge(KINDS.action, KINDS.submenu, KINDS.view, KINDS.choice, KINDS.value)

---@param item frontpanel.Item
---@return boolean
local function has_crossed_limits(item)
  local min, max, value = item.min or 0, item.max or 100, item.value
  if checks.is_function(min) or checks.is_function(max) then
    return false
  elseif item.min and item.max or min <= max then
    return min > max
  elseif type(value) == "number" then
    return item.min and value <= max or item.max and value >= min or false
  end
  return value == nil
end

local IN_PARTS = { ipv4 = true, time = true, date = true, pin = true }

---The value is left out of the words, as it may be a secret.
---@param item frontpanel.Item
---@return string? fault
local function fault_in_parts(item)
  local parts, value = require("frontpanel.ui.menu.parts"), item.value
  local is_unset = value == nil or checks.is_function(value) or item.type == "pin" and value == ""
  if not is_unset and not parts.read(item, value) then
    return "value must be " .. parts.of(item).example
  end
end

local NEEDED = { action = "action", submenu = "items", view = "show", choice = "choices" }

---@param item frontpanel.Item
---@param kind string
---@return string? fault
local function missing_part(item, kind)
  if item[1] == nil then
    return "it has no label; put one first"
  elseif item[2] ~= nil then
    return "it has two labels; give the second a name, such as value ="
  elseif NEEDED[kind] and not item[NEEDED[kind]] then
    return "it needs " .. NEEDED[kind]
  elseif item.choices and not checks.is_function(item.choices) and #item.choices == 0 then
    return "choices is empty; list some"
  elseif kind == "number" and has_crossed_limits(item) then
    return "min is above max; set both"
  elseif IN_PARTS[kind] then
    return fault_in_parts(item)
  end
end

---@param item any
---@return string|false? fault
local function item_fault(item)
  if type(item) ~= "table" then
    return 'give a table such as { "Label", action = fn }'
  end
  local kind = items.kind(item)
  if not KINDS[kind] then
    return messages.unknown("type", kind, tables.sorted_keys(KINDS))
  elseif not item.type and kind == "value" then
    for key in pairs(item) do
      if key ~= 1 and not KINDS.value[key] and (KINDS.number[key] or KINDS.text[key]) then
        return key .. " is for an item that can be edited; set its type"
      end
    end
    return checks.fault_in(item, UNTYPED, is.text) or missing_part(item, kind)
  end
  return checks.fault_in(item, KINDS[kind], is.text) or missing_part(item, kind)
end

---@param item any
---@param place? integer in its list
---@return string? fault
function item_checks.fault(item, place)
  local fault = item_fault(item)
  if fault then
    local label = type(item) == "table" and type(item[1]) == "string" and item[1]
    return ("item %s: %s"):format(label and messages.quote(label) or place or "?", fault)
  end
end

---@param item any
---@return string? fault
function item_checks.fault_as_question(item)
  if type(item) == "table" and KINDS[items.kind(item)] and not KINDS[items.kind(item)].validate then
    return 'give an item that can be edited, such as { "Name", type = "text" }'
  end
  return item_checks.fault(item)
end

---@param list any
---@param depth integer
---@param seen? table<table, boolean> a submenu may be listed twice, or within itself
---@return string? fault
function item_checks.fault_in_list(list, depth, seen)
  seen = seen or {}
  if type(list) ~= "table" then
    return "items must be a list, not a " .. type(list)
  elseif #list > MOST then
    return ("a menu holds at most %d items; split it"):format(MOST)
  elseif depth > item_checks.DEEPEST then
    return ("menus nest at most %d deep; flatten them"):format(item_checks.DEEPEST)
  end
  seen[list] = true
  for i = 1, #list do
    local item = list[i]
    local fault = item_checks.fault(item, i)
      or item.items
        and not checks.is_function(item.items)
        and not seen[item.items]
        and item_checks.fault_in_list(item.items, depth + 1, seen)
    if fault then
      return fault
    end
  end
end

return item_checks
