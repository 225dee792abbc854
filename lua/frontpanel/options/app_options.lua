-- The options that an app takes from its display's: inputs, dimming and the socket.
local quantities = require("frontpanel.options.quantities")
local values = require("frontpanel.options.values")

local app_options = {}

app_options.BUTTONS = { "up", "down", "left", "right", "ok", "back" }

---@type frontpanel.Reader
local function read_encoder_steps(value)
  local steps = values.integer(1, 4)(value)
  return steps ~= 3 and steps or nil, "1, 2 or 4"
end

---@type frontpanel.Reader
local function read_keymap(value)
  return require("frontpanel.options.keymap").read(value)
end

local path = values.name("a path")

---@type table<string, frontpanel.Reader>
app_options.READERS = {
  encoder_a = values.pin,
  encoder_b = values.pin,
  encoder_steps = read_encoder_steps,
  input_pull = values.one_of("input_pull", { "up", "down", "none" }),
  input_active_low = values.boolean,
  evdev = path,
  evdev_grab = values.boolean,
  keymap = read_keymap,
  dim_after = quantities.duration,
  dim_to = quantities.percent,
  listen = values.boolean,
  socket = path,
  group = values.name("a group's name or number"),
}
for _, button in ipairs(app_options.BUTTONS) do
  app_options.READERS["button_" .. button] = values.pin
end

return app_options
