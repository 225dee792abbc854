-- How each kind of value is edited. All need only more, less and ok.
local editors = {}

---An editor starts from the value as it is, even one that it could not have made.
---@class frontpanel.Editor
---@field value any
---@field change fun(steps: integer)
---@field cycle? fun(steps: integer) as change, but round and round, where change is not
---@field view? fun(): frontpanel.Cells, integer the text and its cursor, for values with parts
---@field move? fun(way: integer) to another part
---@field advance? fun(): boolean on ok; whether the edit is complete
---@field restart? fun() goes back to the first part, after a value was refused
---@field is_blind? boolean it does not start from the value
---@field down_is_more? boolean as in a list
---@field is_empty? boolean there is nothing to choose from
---@field offer? fun(choices: any[]) gives it its list

local MODULES = { ipv4 = "by_parts", time = "by_parts", date = "by_parts", pin = "by_parts" }

---@param kind string
---@param item frontpanel.Item
---@param value any
---@return frontpanel.Editor
function editors.new(kind, item, value)
  return require("frontpanel.ui.menu.editors." .. (MODULES[kind] or kind))(item, value)
end

return editors
