-- Edits an address, a time, a date or a PIN: a part at a time, each wrapping by itself.
local cells = require("frontpanel.support.cells")
local parts = require("frontpanel.ui.menu.parts")

---@param item frontpanel.Item
---@param value any
---@return frontpanel.Editor
return function(item, value)
  local kind = parts.of(item) --[[@as frontpanel.Parts]]
  -- A PIN that started from its value could be read off the glass.
  local editor, at = { is_blind = item.type == "pin" }, 1
  local numbers = not editor.is_blind and parts.read(item, value) or kind.first(item)

  ---@param last integer
  ---@return string
  local function text_up_to(last)
    local texts = {}
    for i = 1, last do
      texts[i] = kind.formats[math.min(i, #kind.formats)]:format(numbers[i])
    end
    return table.concat(texts, kind.separator)
  end

  function editor.change(steps)
    local least, most = kind.range(numbers, at)
    numbers[at] = (numbers[at] - least + steps) % (most - least + 1) + least
    -- Another month may lack the day.
    for later = at + 1, #numbers do
      numbers[later] = math.min(numbers[later], (select(2, kind.range(numbers, later))))
    end
    editor.value = text_up_to(#numbers)
  end

  function editor.move(way)
    at = math.max(1, math.min(#numbers, at + way))
  end

  function editor.advance()
    local was_last = at == #numbers
    editor.move(1)
    return was_last
  end

  function editor.restart()
    numbers, at = editor.is_blind and kind.first(item) or numbers, 1
    editor.value = text_up_to(#numbers)
  end

  ---@param typed integer[]
  ---@param place integer
  local function put(typed, place)
    numbers, at = typed, place
    editor.value = text_up_to(#numbers)
  end

  function editor.start_typing()
    if editor.is_blind then
      return require("frontpanel.ui.menu.editors.typed_pin")(#numbers, put)
    end
    return require("frontpanel.ui.menu.editors.typed_parts")(kind, numbers, at, put)
  end

  function editor.view()
    return cells.of(editor.value), #text_up_to(at)
  end

  editor.restart()
  return editor
end
