-- The options that an app takes from its display's: inputs, the beeper, dimming and the socket.
local errors = require("frontpanel.support.errors")
local tables = require("frontpanel.support.tables")
local values = require("frontpanel.options.values")

local app_options = {}

app_options.BUTTONS = { "up", "down", "left", "right", "ok", "back" }

local STANDARD_KEYS = { long_ok = true, next = true }
for _, button in ipairs(app_options.BUTTONS) do
  STANDARD_KEYS[button] = true
end

local DIGITS = {}
for digit in ("0123456789"):gmatch(".") do
  DIGITS[digit] = true
end

---@type frontpanel.Reader
local function read_encoder_steps(value)
  local steps = values.integer(1, 4)(value)
  return steps ~= 3 and steps or nil, "1, 2 or 4"
end

local path = values.name("a path")

---@type table<string, frontpanel.Reader>
app_options.READERS = {
  encoder_a = values.pin,
  encoder_b = values.pin,
  encoder_steps = read_encoder_steps,
  input_pull = values.one_of("input_pull", { "up", "down", "none" }),
  input_active_low = values.boolean,
  keypad_rows = values.later("keypad", "read_pins"),
  keypad_cols = values.later("keypad", "read_pins"),
  keypad_keys = values.later("keypad", "read_keys"),
  evdev = path,
  evdev_grab = values.boolean,
  keymap = values.later("keymap", "read"),
  beeper = values.pin,
  beeper_active_low = values.boolean,
  beeper_hz = values.amount("hz", 20, 20000),
  dim_after = values.later("duration"),
  dim_to = values.percent,
  listen = values.boolean,
  socket = path,
  group = values.name("a group's name or number"),
  lcdproc = values.later("tcp_address"),
  lcdproc_heartbeat = values.boolean,
  lcdproc_wait = values.later("duration"),
}
for _, button in ipairs(app_options.BUTTONS) do
  app_options.READERS["button_" .. button] = values.pin
end

---@type frontpanel.Reader
local function refuse_turn()
  errors.misuse("a button cannot be called turn, which is the knob's name; choose another")
end

---The reader of any option of an app. Any name may follow `button_` or `hotplug_`.
---@param name string in lower case
---@return frontpanel.Reader?
function app_options.reader(name)
  if name == "button_turn" then
    return refuse_turn
  elseif name:find("^button_[a-z0-9_]+$") then
    return values.pin
  elseif name:find("^hotplug_[a-z0-9_]+$") then
    return values.name("a router's button, such as BTN_0")
  end
  return app_options.READERS[name]
end

---@param settings frontpanel.Options
---@return boolean
function app_options.has_keypad(settings)
  return (settings.keypad_rows or settings.keypad_cols or settings.keypad_keys) ~= nil
end

---@param settings frontpanel.Options
---@return table<string, boolean> names of all the keys that they mention
local function named_keys(settings)
  local names = settings.keymap and require("frontpanel.options.keymap").keys(settings.keymap) or {}
  for option in pairs(settings) do
    local name = option:match("^button_(.+)") or option:match("^hotplug_(.+)")
    if name then
      names[name] = true
    end
  end
  if app_options.has_keypad(settings) then
    for _, name in ipairs(require("frontpanel.options.keypad").keys(settings)) do
      if name ~= "none" then
        names[name] = true
      end
    end
  end
  return names
end

---The keys that the settings add to the standard ones.
---@param settings frontpanel.Options
---@return table<string, boolean> names
function app_options.key_names(settings)
  local names = named_keys(settings)
  for name in pairs(tables.merge(STANDARD_KEYS, DIGITS)) do
    names[name] = nil
  end
  return names
end

---Any app has the digits too, but they are not listed, as they would crowd every message.
---@param settings frontpanel.Options
---@return table<string, boolean> names the standard keys and the app's own
function app_options.all_keys(settings)
  local listed = tables.merge(STANDARD_KEYS, app_options.key_names(settings))
  return setmetatable(listed, { __index = DIGITS })
end

---Warnings of own keys that look like slips. One that stands beside the key that it resembles, as
---light may beside right, is taken to be meant.
---@param settings frontpanel.Options
---@return string[]
function app_options.near_misses(settings)
  local named, warnings = named_keys(settings), {}
  for _, name in ipairs(tables.sorted_keys(app_options.key_names(settings))) do
    local spelling = require("frontpanel.support.spelling")
    local nearest = #name > 1 and spelling.nearest(name, tables.sorted_keys(STANDARD_KEYS))
    if nearest and not named[nearest] then
      local format = "'%s' is no standard key, so it is one of the app's own; did you mean '%s'?"
      table.insert(warnings, format:format(name, nearest))
    end
  end
  return warnings
end

return app_options
