-- The one vocabulary of options, for Lua, the shell, the config file and UCI.
local app_options = require("frontpanel.options.app_options")
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local layouts = require("frontpanel.options.layouts")
local messages = require("frontpanel.support.messages")
local tables = require("frontpanel.support.tables")
local values = require("frontpanel.options.values")

local vocabulary = {}

---@alias frontpanel.Options table<string, any> docs/options.md lists the keys

local model_names = {}
for i, model in ipairs(core.models) do
  model_names[i] = model.name
end

---@type frontpanel.Reader
local function read_sim(value)
  if type(value) == "table" and value._panel then
    return value
  elseif tostring(value):lower() == "terminal" then
    return "terminal"
  end
  return values.boolean(value), "true, false, terminal, or another display's sim"
end

---@type table<string, frontpanel.Reader>
local READERS = {
  model = values.one_of("model", model_names),
  size = values.size,
  rom = values.one_of("rom", core.roms),
  font = values.one_of("font", { "5x8", "5x10" }),
  row3_address = values.integer(1, 39),
  chip = values.name("a chip's label, name, number or path"),
  layout = layouts.read_frame,
  i2c = values.name("a device such as /dev/i2c-1, or a bus number"),
  i2c_khz = values.integer(1, 3400),
  address = values.address,
  backpack = layouts.read_backpack,
  backlight_active_low = values.boolean,
  brightness = values.integer(0, 100),
  read = values.boolean,
  exec_us = values.integer(0, 65535),
  clear_us = values.integer(0, 65535),
  keep = values.boolean,
  wrap = values.boolean,
  sim = read_sim,
  sim_khz = values.integer(1, 10000),
  trace = values.name("a path"),
}
for _, signal in ipairs(core.signals) do
  READERS[signal] = values.pin
end
for key, reader in pairs(app_options.READERS) do
  READERS[key] = reader
end

---@param name string
---@return frontpanel.Reader?
local function find_reader(name)
  if READERS[name] then
    return READERS[name]
  end
  local family_reader = app_options["reader"]
  return family_reader and family_reader(name)
end

---Checks one option and stores it.
---@param into frontpanel.Options
---@param key any
---@param value any
function vocabulary.set(into, key, value)
  local name = tostring(key):lower():gsub("-", "_")
  local reader = find_reader(name)
  if name == "cols" or name == "columns" or name == "rows" then
    errors.misuse("unknown option '%s'; give columns and rows together, as in size=20x4", name)
  elseif not reader then
    errors.misuse("%s", messages.unknown("option", key, tables.sorted_keys(READERS)))
  end
  local read, expected = reader(value)
  if read == nil then
    errors.misuse("%s must be %s, not %s", name, expected, messages.quote(value))
  elseif into[name] ~= nil and into[name] ~= read then
    errors.misuse("%s is given twice, with different values; keep one", name)
  end
  into[name] = read
end

---@param key string
---@return boolean whether it is an option that cannot stand bare, for true
function vocabulary.needs_value(key)
  local reader = find_reader(key:lower())
  return reader ~= nil and reader ~= values.boolean
end

return vocabulary
