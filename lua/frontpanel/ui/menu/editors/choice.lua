-- Edits a value that is one of a list. It has no list until it is given one.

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

---@param _ frontpanel.Item
---@param value any
---@return frontpanel.Editor
return function(_, value)
  local editor = { value = value, down_is_more = true, is_empty = true }
  local choices, index

  function editor.offer(list)
    choices = list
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

  return editor
end
