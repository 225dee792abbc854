-- The keyboard of the terminal that the simulator is drawn on.
local core = require("frontpanel.core")

-- stylua: ignore
local ARROWS = { A = "up", B = "down", C = "right", D = "left" }
-- stylua: ignore
local KEYS = {
  ["\n"] = "ok", ["\r"] = "ok", [" "] = "ok", ["\27"] = "back", ["\127"] = "back", ["\b"] = "back",
  ["+"] = 1, ["="] = 1, ["-"] = -1, L = "long_ok", q = "quit",
}
-- Nothing tells a running job that it has been brought to the foreground, so it has to ask.
local ASK_AGAIN_SECONDS = 0.25

---@param typed string
---@param emit frontpanel.Emit
local function emit_keys(typed, emit)
  local at = 1
  while at <= #typed do
    local final, after = typed:match("^\27[%[O][0-?]*([@-~])()", at)
    local event = final and ARROWS[final] or not final and KEYS[typed:sub(at, at)]
    if event then
      emit(event)
    end
    at = after or at + 1
  end
end

---@param emit frontpanel.Emit
---@return frontpanel.Source? source nil where there is no keyboard to take
---@return number? seconds after which there may be one
return function(emit)
  local keyboard, fd = core.take_keyboard()
  if not keyboard then
    return nil, core.keyboard_state() ~= "absent" and ASK_AGAIN_SECONDS or nil
  end
  local function read()
    emit_keys(core.read_keys(keyboard), emit)
    local state = core.keyboard_state()
    if state == "absent" then
      return "the terminal has closed"
    elseif state == "background" then
      return nil, ASK_AGAIN_SECONDS
    end
  end
  return { fd = fd, owner = keyboard, read = read }
end
