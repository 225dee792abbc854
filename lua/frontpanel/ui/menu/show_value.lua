-- How an item's value reads.
local cells = require("frontpanel.support.cells")
local items = require("frontpanel.ui.menu.items")
local numbers = require("frontpanel.support.numbers")

-- For a number such as a third.
local ENDLESS_DECIMALS = 2
local LONGEST_SECRET = 8

---As many decimals as the step has, and more only if the value would be misread without them.
---@param value number
---@param step number
---@return string
local function with_decimals(value, step)
  local of_step = numbers.decimals(step) or ENDLESS_DECIMALS
  local of_value = numbers.decimals(value)
  if not of_value and math.abs(value) < step / 1e9 then
    of_value = 0
  end
  return numbers.fixed(value, math.max(of_step, of_value or ENDLESS_DECIMALS))
end

---@param item frontpanel.Item
---@param value any
---@param words frontpanel.Words
---@return string
return function(item, value, words)
  local kind = items.kind(item)
  if kind == "submenu" or kind == "view" then
    return "→"
  elseif items.is_secret(item) then
    return ("*"):rep(cells.count(cells.of(value, LONGEST_SECRET)))
  elseif item.format and value == nil then
    -- A format need not be ready for a value that is not known yet.
    local ok, shown = pcall(item.format, nil)
    return ok and cells.show(shown) or ""
  elseif item.format then
    return cells.show(item.format(value))
  elseif kind == "toggle" or type(value) == "boolean" then
    return value and words.on or words.off
  elseif value == nil or value ~= value then
    return ""
  elseif kind == "number" and type(value) == "number" and math.abs(value) < 1e15 then
    return with_decimals(value, item.step or 1) .. (item.unit or "")
  end
  return cells.show(value) .. (item.unit or "")
end
