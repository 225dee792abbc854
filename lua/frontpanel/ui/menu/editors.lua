-- How each kind of value is edited. All need only more, less and ok.
local cells = require("frontpanel.support.cells")
local items = require("frontpanel.ui.menu.items")
local widget = require("frontpanel.ui.widget")

---@class frontpanel.Editor
---@field value any
---@field change fun(steps: integer)
---@field view? fun(): frontpanel.Cells, integer the text and its cursor, for values with parts
---@field move? fun(way: integer) to another part
---@field advance? fun(): boolean on ok; whether the edit is complete
---@field down_is_more? boolean as in a list

---@type table<string, fun(item: frontpanel.Item, value: any): frontpanel.Editor>
local editors = {}

---@param value number
---@param least number
---@param most number
---@return number
local function clamp(value, least, most)
  return math.max(least, math.min(most, value))
end

function editors.number(item, value)
  local min, max = item.min or 0, item.max or 100
  value = tonumber(value or min)
  local editor = { value = clamp(value == value and value or min, min, max) }
  function editor.change(steps)
    local sum = editor.value + steps * (item.step or 1)
    -- Ten steps of 0.1 must make 1, and three up and three down exactly 0.
    editor.value = clamp(sum % 1 == 0 and sum or tonumber(("%.10f"):format(sum)) + 0, min, max)
  end
  return editor
end

function editors.choice(item, value)
  local choices, index = widget.resolve(item.choices), 1
  if type(choices) ~= "table" or #choices == 0 then
    error("choices must give a list with something in it", 0)
  end
  for i, choice in ipairs(choices) do
    index = choice == value and i or index
  end
  local editor = { value = choices[index], down_is_more = true }
  function editor.change(steps)
    index = (index + steps - 1) % #choices + 1
    editor.value = choices[index]
  end
  return editor
end

function editors.ipv4(_, value)
  local octets, at = items.octets(value) or { 0, 0, 0, 0 }, 1
  local editor = { value = table.concat(octets, ".") }
  function editor.change(steps)
    octets[at] = (octets[at] + steps) % 256
    editor.value = table.concat(octets, ".")
  end
  function editor.move(way)
    at = clamp(at + way, 1, 4)
  end
  function editor.advance()
    at = at + 1
    return at > 4
  end
  function editor.view()
    return cells.of(editor.value), #table.concat(octets, ".", 1, at)
  end
  return editor
end

local ALPHABET = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 "
  .. [[.-_!"#$%&'()*+,/:;<=>?@[\]^`{|}~]]
-- Two places on the wheel of characters, before its first: end the text here, and rub out.
local END, RUB_OUT = 0, -1
local SIGNS = { [END] = cells.of("↵"), [RUB_OUT] = cells.of("←") }

function editors.text(item, value)
  local alphabet, text = cells.of(item.alphabet or ALPHABET), cells.of(value)
  local editor, at, wheel = { value = cells.show(value) }, 1, nil

  local function arrive(place)
    at = clamp(place, 1, cells.count(text) + 1)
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

return editors
