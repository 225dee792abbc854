-- A menu's items: their kinds and their limits.
local blocks = require("frontpanel.ui.blocks")
local widget = require("frontpanel.ui.widget")

local items = {}

---@class frontpanel.Item
---@field [1] string|function its label
---@field type? string
---@field value? any
---@field [string] any docs/menus.md lists the rest

---@param item frontpanel.Item
---@return string
function items.kind(item)
  return item.type
    or item.items and "submenu"
    or item.show and "view"
    or item.choices and "choice"
    or (item.action or item.confirm) and "action"
    or "value"
end

---@param item frontpanel.Item
---@return boolean
function items.is_secret(item)
  return item.secret or item.type == "pin"
end

---A default limit does not apply to a value that is already beyond it.
---@param item frontpanel.Item
---@param value? number
---@return number min
---@return number max
function items.limits(item, value)
  local given_min = blocks.amount(widget.resolve(item.min))
  local given_max = blocks.amount(widget.resolve(item.max))
  local min = given_min or math.min(value or 0, given_max or 0) >= 0 and 0 or -math.huge
  local max = given_max or math.max(value or 0, min) <= 100 and 100 or math.huge
  return min, max
end

return items
