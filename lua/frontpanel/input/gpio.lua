-- Buttons and a knob on GPIO lines.
local controls = require("frontpanel.input.controls")
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local pin_finder = require("frontpanel.input.pin_finder")
local tables = require("frontpanel.support.tables")

local MOST_LINES = 32
local CONTACTS = { encoder_a = "a", encoder_b = "b" }

---@param found table<string, frontpanel.Pin>
---@param given frontpanel.Options
---@param emit frontpanel.Emit
---@return frontpanel.Source
local function open(found, given, emit)
  local options, list = tables.sorted_keys(found), {}
  for line, option in ipairs(options) do
    list[line] = found[option]
  end
  local active_low = given.input_active_low
  if active_low == nil then
    active_low = given.input_pull ~= "down"
  end
  local pull = given.input_pull or active_low and "up" or "down"
  local edges, fd = errors.unless_refused(core.watch_edges(list, pull))
  local panel = controls.new(given.encoder_steps or 4, emit)
  -- The levels at the start come first. A button that is held already is no press.
  for _, option in ipairs(options) do
    local _, high = core.read_edge(edges)
    if CONTACTS[option] then
      panel.knob.closed[CONTACTS[option]] = high ~= active_low
    end
  end

  local function adopt()
    local _, failure = core.adopt_edges(edges)
    return failure
  end
  local function read(_, clock_offset)
    while true do
      local line, high, time = core.read_edge(edges)
      if not line then
        return line == false and "the buttons' GPIO chip is gone" or nil
      end
      local option, closed = options[line], high ~= active_low
      if CONTACTS[option] then
        panel:knob_edge(CONTACTS[option], closed, time + clock_offset)
      else
        panel:button_edge(option:match("^button_(.*)"), closed, time + clock_offset)
      end
    end
  end
  return { fd = fd, owner = edges, controls = panel, adopt = adopt, read = read }
end

---@param wanted table<string, string> pins by option
---@param given frontpanel.Options
---@param emit frontpanel.Emit
---@return frontpanel.Opener
return function(wanted, given, emit)
  if #tables.sorted_keys(wanted) > MOST_LINES then
    errors.misuse("an app takes at most %d input lines; give the rest to gpio-keys", MOST_LINES)
  end
  return pin_finder(wanted, given.chip, function(found)
    return open(found, given, emit)
  end)
end
