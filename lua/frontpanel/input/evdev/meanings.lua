-- What a device's codes mean: a key's name, "turn", "reverse" or "none".
local core = require("frontpanel.core")
local event_codes = require("frontpanel.options.event_codes")

local KEY, REL, ABS = event_codes.KEY, event_codes.REL, event_codes.ABS
local REL_X, REL_Y, REL_DIAL, REL_WHEEL, ABS_X = 0, 1, 7, 8, 0

local USUAL_KEYS = {
  up = { 103, 72, 104, 115, 0x220 }, -- UP, KP8, PAGEUP, VOLUMEUP, BTN_DPAD_UP
  down = { 108, 80, 109, 114, 0x221 }, -- DOWN, KP2, PAGEDOWN, VOLUMEDOWN, BTN_DPAD_DOWN
  left = { 105, 75, 0x19c, 0x222 }, -- LEFT, KP4, PREVIOUS, BTN_DPAD_LEFT
  right = { 106, 77, 0x197, 0x223 }, -- RIGHT, KP6, NEXT, BTN_DPAD_RIGHT
  ok = { 28, 96, 0x160, 0x161, 0x100 }, -- ENTER, KPENTER, OK, SELECT, BTN_0
  back = { 1, 14, 158, 174, 223 }, -- ESC, BACKSPACE, BACK, EXIT, CANCEL
}

local KEY_1, KEY_NUMERIC_0 = 2, 0x200

---A numeric pad's 2, 4, 6 and 8 are arrows, so none of its keys is a digit: 123 would type 13.
---@param meanings table<integer, string>
local function add_digits(meanings)
  for digit = 0, 9 do
    meanings[event_codes.id(KEY, KEY_1 + (digit - 1) % 10)] = tostring(digit)
    meanings[event_codes.id(KEY, KEY_NUMERIC_0 + digit)] = tostring(digit)
  end
end

---@param meanings table<integer, string>
---@param device frontpanel.Descriptor
local function add_knobs(meanings, device)
  for _, code in ipairs({ REL_X, REL_Y, REL_DIAL }) do
    meanings[event_codes.id(REL, code)] = "turn"
  end
  -- rotary-encoder has one axis, of any code. Sticks and touch screens have several.
  for _, event_type in ipairs({ REL, ABS }) do
    local axes = core.evdev_codes(device, event_type)
    if #axes == 1 then
      meanings[event_codes.id(event_type, axes[1])] = "turn"
    end
  end
  local name, on_board = core.evdev_about(device)
  if not name then
    -- A pipe of events cannot say which axes it has.
    meanings[event_codes.id(ABS, ABS_X)] = "turn"
  end
  -- A mouse's wheel counts up as it scrolls up; rotary-encoder counts up clockwise, on any axis.
  meanings[event_codes.id(REL, REL_WHEEL)] = on_board and "turn" or "reverse"
end

---@param device frontpanel.Descriptor
---@param keymap? string the option
---@return table<integer, string> meanings by the id of a code
return function(device, keymap)
  local meanings = {}
  for key, codes in pairs(USUAL_KEYS) do
    for _, code in ipairs(codes) do
      meanings[event_codes.id(KEY, code)] = key
    end
  end
  add_digits(meanings)
  add_knobs(meanings, device)
  local mapped = keymap and require("frontpanel.options.keymap").meanings(keymap)
  for id, meaning in pairs(mapped or {}) do
    meanings[id] = meaning
  end
  return meanings
end
