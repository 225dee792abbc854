-- An app's own arguments, joined with the input options of its display.
local checks = require("frontpanel.support.checks")
local display_options = require("frontpanel.options.opened")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local tables = require("frontpanel.support.tables")
local vocabulary = require("frontpanel.options.vocabulary")
local widget = require("frontpanel.ui.widget")

local is = widget.is

local SECONDS_OR_NEVER = checks.new("a number of seconds above 0, or false", function(value)
  return value == false or is.positive.passes(value)
end)
local CHECKS = {
  buttons = is.table,
  encoder = is.table,
  idle_after = SECONDS_OR_NEVER,
  dim_after = SECONDS_OR_NEVER,
  repair_every = SECONDS_OR_NEVER,
  on_error = is.callback,
}
local DEFAULTS = { idle_after = 60, repair_every = 30, on_error = messages.tell }
-- These are options of the same name.
local SHARED = "chip evdev input_pull input_active_low dim_to listen socket group"
for key in SHARED:gmatch("%S+") do
  CHECKS[key] = is.anything
end

---@class frontpanel.AppOptions
---@field buttons? table<string, string|integer> pins by key
---@field encoder? { a: string|integer, b: string|integer, steps?: integer }
---@field idle_after? number|false
---@field dim_after? number|false
---@field repair_every? number|false
---@field on_error? fun(message: string)
---@field [string] any

---@param display frontpanel.Display
---@param given frontpanel.AppOptions
---@return frontpanel.Options
return function(display, given)
  if not display_options[display] then
    errors.misuse("its first argument must be a display from frontpanel.open")
  end
  local fault = checks.fault_in(given, CHECKS)
  if fault then
    errors.misuse("%s", fault)
  end
  local own = { dim_after = given.dim_after == false and 0 or given.dim_after }
  for key in SHARED:gmatch("%S+") do
    if given[key] ~= nil then
      vocabulary.set(own, key, given[key])
    end
  end
  for group, prefix in pairs({ buttons = "button_", encoder = "encoder_" }) do
    for name, value in pairs(given[group] or {}) do
      vocabulary.set(own, prefix .. tostring(name), value)
    end
  end
  -- As with a display's own keys, what is configured wins over what a script says.
  local settings = tables.merge(own, display_options[display], { chip = own.chip })
  for key, usual in pairs(DEFAULTS) do
    settings[key] = given[key] == nil and usual or given[key]
  end
  return settings
end
