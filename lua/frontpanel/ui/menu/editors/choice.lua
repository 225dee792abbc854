-- Edits a value that is one of a list.
local tables = require("frontpanel.support.tables")
local widget = require("frontpanel.ui.widget")

---@param item frontpanel.Item
---@return any[] a copy, which the program cannot change under the user's finger
local function choices_of(item)
  local choices = widget.resolve(item.choices) or {}
  if type(choices) ~= "table" then
    error("choices must give a list, not a " .. type(choices), 0)
  end
  return tables.merge(choices)
end

---@param choices any[]
---@param value any
---@return integer?
local function index_of(choices, value)
  for index, choice in ipairs(choices) do
    if choice == value then
      return index
    end
  end
end

---@param item frontpanel.Item
---@param value any
---@return frontpanel.Editor
return function(item, value)
  local editor = { value = value, down_is_more = true }
  local choices, index

  function editor.renew(from)
    choices = choices_of(from)
    editor.is_empty = #choices == 0
    -- If what the user had moved to has gone, accepting must not store it.
    if not index_of(choices, editor.value) then
      editor.value = value
    end
    index = index_of(choices, editor.value)
  end

  function editor.change(steps)
    if not editor.is_empty then
      local from = index or steps > 0 and 0 or 1
      index = (from + steps - 1) % #choices + 1
      editor.value = choices[index]
    end
  end

  editor.renew(item)
  return editor
end
