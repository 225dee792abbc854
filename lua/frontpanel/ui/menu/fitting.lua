-- Whether a stored setting fits an item, and as what value. It calls none of the item's functions.
local cells = require("frontpanel.support.cells")
local checks = require("frontpanel.support.checks")
local items = require("frontpanel.ui.menu.items")
local literals = require("frontpanel.support.literals")
local numbers = require("frontpanel.support.numbers")
local parts = require("frontpanel.ui.menu.parts")
local settings_file = require("frontpanel.support.settings_file")
local typed_text = require("frontpanel.support.typed_text")

-- stylua: ignore
local FLAGS = {
  ["true"] = true, on = true, yes = true, ["1"] = true,
  ["false"] = false, off = false, no = false, ["0"] = false,
}

---By kind of item. Each gives the value or nil, and what the item takes, in words.
---@type table<string, fun(item: frontpanel.Item, setting: frontpanel.SettingLine): any, string?>
local fitting = {}

---@param setting frontpanel.SettingLine
---@return boolean?
local function flag_of(setting)
  return FLAGS[setting.text:lower()]
end

---@param setting frontpanel.SettingLine
---@return number?
local function number_of(setting)
  return literals.read_number(typed_text.plain(setting.text))
end

function fitting.toggle(_, setting)
  return flag_of(setting), "true or false"
end

function fitting.choice(item, setting)
  local value = settings_file.value_of(setting)
  if checks.is_function(item.choices) or value == item.value then
    return value
  end
  -- A hand may have left out quotes, or added them.
  local readings = { value, setting.text, number_of(setting), flag_of(setting) }
  for i = 1, 4 do
    for _, choice in ipairs(item.choices) do
      if choice == readings[i] then
        return choice
      end
    end
  end
  return nil, "one of its choices"
end

---@param item frontpanel.Item
---@return number min
---@return number max
local function fixed_limits(item)
  if not (checks.is_function(item.min) or checks.is_function(item.max)) then
    return items.limits(item, item.value)
  end
  local min = type(item.min) == "number" and item.min or -math.huge
  local max = type(item.max) == "number" and item.max or math.huge
  return min, max
end

function fitting.number(item, setting)
  local value, min, max = number_of(setting), fixed_limits(item)
  if not (value and numbers.is_finite(value)) then
    return nil, "a number such as 12 or 1.5"
  elseif value == item.value then
    return value
  elseif value < min then
    return nil, "at least " .. numbers.show(min)
  elseif value > max then
    return nil, "at most " .. numbers.show(max)
  end
  return value
end

---@param text frontpanel.Cells
---@param allowed frontpanel.Cells
---@return boolean
local function is_made_of(text, allowed)
  local set = {}
  for i = 1, cells.count(allowed) do
    set[cells.sub(allowed, i, i)] = true
  end
  for i = 1, cells.count(text) do
    if not set[cells.sub(text, i, i)] then
      return false
    end
  end
  return true
end

-- The editor keeps the length and the characters of the program's own value, so those fit too.
function fitting.text(item, setting)
  local text, own = cells.of(setting.text), cells.of(item.value)
  if item.max_length and cells.count(text) > math.max(item.max_length, cells.count(own)) then
    return nil, ("at most %d characters"):format(item.max_length)
  elseif item.alphabet and not is_made_of(text, cells.of(item.alphabet) .. own) then
    return nil, "made of its alphabet"
  end
  return setting.text
end

---@param item frontpanel.Item
---@param setting frontpanel.SettingLine
---@return string?
---@return string?
local function in_parts(item, setting)
  local kind, text = parts.of(item), typed_text.plain(setting.text)
  ---@cast kind -nil
  local found = parts.read(item, text)
  if not found then
    return nil, kind.example
  elseif item.type == "ipv4" or text == item.value then
    return text
  end
  -- Programs compare times and dates as strings, so a hand's 7:30 must become 07:30.
  local texts = {}
  for i, part in ipairs(found) do
    texts[i] = kind.formats[math.min(i, #kind.formats)]:format(part)
  end
  return table.concat(texts, kind.separator)
end
fitting.ipv4, fitting.time, fitting.date = in_parts, in_parts, in_parts

function fitting.pin(item, setting)
  if setting.text == item.value or parts.read(item, setting.text) then
    return setting.text
  end
  return nil, ("%d digits"):format(#parts.of(item).first(item))
end

return fitting
