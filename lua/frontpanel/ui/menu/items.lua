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

---@param address any
---@return integer[]?
function items.octets(address)
  local octets =
    { tostring(address):match("^%s*(%d%d?%d?)%.(%d%d?%d?)%.(%d%d?%d?)%.(%d%d?%d?)%s*$") }
  for i = 1, 4 do
    octets[i] = tonumber(octets[i] or 256)
    if octets[i] > 255 then
      return nil
    end
  end
  return octets
end

---A default limit does not apply to a value that is already beyond it.
---@param item frontpanel.Item
---@param value? number
---@return number min
---@return number max
function items.limits(item, value)
  local min, max = blocks.amount(widget.resolve(item.min)), blocks.amount(widget.resolve(item.max))
  if not min then
    min = (value or 0) >= 0 and (max or 0) >= 0 and 0 or -math.huge
  end
  if not max then
    max = (value or 0) <= 100 and min <= 100 and 100 or math.huge
  end
  return min, max
end

return items
