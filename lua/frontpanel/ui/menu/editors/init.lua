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
---@field recheck? fun(): boolean after a wait; whether the value can still be accepted
---@field restart? fun() goes back to the first part, after a value was refused
---@field is_blind? boolean it does not start from the value
---@field down_is_more? boolean as in a list
---@field is_empty? boolean there is nothing to choose from
---@field offer? fun(choices: any[]) gives it its list
---@field start_typing? fun(): frontpanel.Typing

---Digits on their way into an editor, whose value stays as it was until they are committed.
---@class frontpanel.Typing
---@field add fun(self, digit: string)
---@field rub_out fun(self)
---@field is_empty fun(self): boolean
---@field take fun(self, key: string|integer): boolean false for a key that ends the typing
---@field refuse fun(self): string? drops what cannot be committed, and hints at what could
---@field commit fun(self, key: string|integer): boolean? true if that key is to do no more
---@field view fun(self): frontpanel.Field

local MODULES = { ipv4 = "by_parts", time = "by_parts", date = "by_parts", pin = "by_parts" }

---@param kind string
---@param item frontpanel.Item
---@param value any
---@return frontpanel.Editor
function editors.new(kind, item, value)
  return require("frontpanel.ui.menu.editors." .. (MODULES[kind] or kind))(item, value)
end

return editors
