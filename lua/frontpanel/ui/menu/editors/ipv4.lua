-- Edits an address, an octet at a time.
local cells = require("frontpanel.support.cells")
local items = require("frontpanel.ui.menu.items")

---@param _ frontpanel.Item
---@param value any
---@return frontpanel.Editor
return function(_, value)
  local octets, at = items.octets(value) or { 0, 0, 0, 0 }, 1
  local editor = { value = table.concat(octets, ".") }

  function editor.change(steps)
    octets[at] = (octets[at] + steps) % 256
    editor.value = table.concat(octets, ".")
  end

  function editor.move(way)
    at = math.max(1, math.min(4, at + way))
  end

  function editor.advance()
    local was_last = at == 4
    editor.move(1)
    return was_last
  end

  function editor.view()
    return cells.of(editor.value), #table.concat(octets, ".", 1, at)
  end
  return editor
end
