-- Edits a text, a character at a time, on a wheel of characters.
local cells = require("frontpanel.support.cells")

local ALPHABET = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 "
  .. [[.-_!"#$%&'()*+,/:;<=>?@[\]^`{|}~]]
-- Two places on the wheel of characters, before its first: end the text here, and rub out.
local END, RUB_OUT = 0, -1
local SIGNS = { [END] = cells.of("↵"), [RUB_OUT] = cells.of("←") }

---@param item frontpanel.Item
---@param value any
---@return frontpanel.Editor
return function(item, value)
  local alphabet, text = cells.of(item.alphabet or ALPHABET), cells.of(value)
  local editor, at = {}, 1
  local wheel ---@type integer?

  local function arrive(place)
    at = math.max(1, math.min(place, cells.count(text) + 1))
    -- A character that the alphabet lacks has no place on the wheel, and stays until it turns.
    wheel = at > cells.count(text) and END or nil
    for i = 1, cells.count(alphabet) do
      wheel = wheel or cells.sub(alphabet, i, i) == cells.sub(text, at, at) and i or nil
    end
    editor.value = cells.to_text(text)
  end
  local function with(cell)
    return cells.sub(text, 1, at - 1) .. cell .. cells.sub(text, at + 1)
  end
  local function keep_character()
    if wheel and not SIGNS[wheel] then
      text = with(cells.sub(alphabet, wheel, wheel))
    end
  end

  function editor.change(steps)
    local full = at > math.max(item.max_length or 64, cells.count(text))
    wheel = ((wheel or END) + steps + 1) % (full and 2 or cells.count(alphabet) + 2) - 1
    local cell = not SIGNS[wheel] and cells.sub(alphabet, wheel, wheel)
    editor.value = cells.to_text(cell and with(cell) or text)
  end
  function editor.move(way)
    keep_character()
    arrive(at + way)
  end
  function editor.advance()
    if wheel == END then
      editor.value = cells.to_text(cells.sub(text, 1, at - 1))
      return true
    elseif wheel == RUB_OUT then
      text = cells.sub(text, 1, at - 2) .. cells.sub(text, at)
      arrive(at - 1)
    else
      editor.move(1)
    end
    return false
  end
  function editor.view()
    if wheel == END then
      return cells.sub(text, 1, at - 1) .. SIGNS[END], at
    elseif wheel == RUB_OUT then
      return cells.sub(text, 1, at - 1) .. SIGNS[RUB_OUT] .. cells.sub(text, at), at
    end
    return cells.of(editor.value), at
  end

  arrive(1)
  return editor
end
