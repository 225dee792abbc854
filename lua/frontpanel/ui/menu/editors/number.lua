-- Edits a number, by its step and within its limits.
local items = require("frontpanel.ui.menu.items")
local numbers = require("frontpanel.support.numbers")

---Ten steps of 0.1 must make 1, and three up and three down exactly 0.
---@param value number
---@param steps integer
---@param step number
---@return number
local function stepped(value, steps, step)
  local sum = value + steps * step
  local of_value, of_step = numbers.decimals(value), numbers.decimals(step)
  if sum % 1 == 0 then
    return sum
  elseif of_value and of_step then
    return numbers.read(numbers.fixed(sum, math.max(of_value, of_step))) or sum
  end
  return math.abs(sum) < step / 1e9 and 0 or sum
end

---@param item frontpanel.Item
---@param value any
---@return frontpanel.Editor
return function(item, value)
  local first = numbers.read(value)
  first = first and numbers.is_finite(first) and first or nil
  local editor = { value = first or value }
  local is_moved = false

  ---@param steps integer
  ---@param wraps? boolean
  local function go(steps, wraps)
    local min, max = items.limits(item, first)
    local from = numbers.read(editor.value)
    if not (from and numbers.is_finite(from)) then
      from = min > -math.huge and min or math.min(0, max)
    end
    local to = stepped(from, steps, item.step or 1)
    if wraps and steps > 0 and to > max and min > -math.huge then
      to = min
    elseif wraps and steps < 0 and to < min and max < math.huge then
      to = max
    elseif steps > 0 and from > max or steps < 0 and from < min then
      return -- A value beyond a limit goes no further out, and must not jump the other way either.
    end
    editor.value, is_moved = math.max(min, math.min(max, to)), true
  end

  function editor.cycle(steps)
    for _ = 1, math.abs(steps) do
      go(steps > 0 and 1 or -1, true)
    end
  end
  editor.change = item.wrap and editor.cycle or go

  function editor.start_typing()
    return require("frontpanel.ui.menu.editors.typed_number")(item, first, function(typed)
      editor.value, is_moved = typed, true
    end)
  end

  ---A live limit may have passed the value. The user then sees where it is now, before accepting.
  function editor.advance()
    local before = editor.value
    if is_moved then
      go(0)
    end
    return editor.value == before or not is_moved
  end
  editor.recheck = editor.advance
  return editor
end
