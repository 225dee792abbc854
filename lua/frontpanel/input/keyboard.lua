-- The keyboard of the terminal that the simulator is drawn on.
local core = require("frontpanel.core")

-- stylua: ignore
local ARROWS = { A = "up", B = "down", C = "right", D = "left" }
-- stylua: ignore
local KEYS = {
  ["\n"] = "ok", ["\r"] = "ok", [" "] = "ok", ["\27"] = "back", ["\127"] = "back", ["\b"] = "back",
  ["+"] = 1, ["="] = 1, ["-"] = -1, L = "long_ok", q = "quit",
}

---@param emit frontpanel.Emit
---@return frontpanel.Source? nil where there is no keyboard to take
return function(emit)
  local modes = core.take_keyboard()
  local source = { fd = 0, owner = modes }
  function source.read()
    local typed, at = core.read_input(), 1
    while at <= #typed do
      local final, after = typed:match("^\27[%[O][0-?]*([@-~])()", at)
      local event = final and ARROWS[final] or not final and KEYS[typed:sub(at, at)]
      if event then
        emit(event)
      end
      at = after or at + 1
    end
    return typed == "" and "the terminal has closed" or nil
  end
  return modes and source
end
