-- Buttons and a knob on GPIO lines.
local controls = require("frontpanel.input.controls")
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local pins = require("frontpanel.options.pins")
local tables = require("frontpanel.support.tables")

---@param wanted table<string, string> pins by option
---@param given frontpanel.Options
---@param emit frontpanel.Emit
---@return frontpanel.Source
return function(wanted, given, emit)
  local found, list, names = pins.find(wanted, given.chip), {}, {}
  for i, key in ipairs(tables.sorted_keys(found)) do
    list[i], names[i] = found[key], key:match("_(%a+)$")
  end
  local active_low = given.input_active_low
  if active_low == nil then
    active_low = given.input_pull ~= "down"
  end
  local pull = given.input_pull or active_low and "up" or "down"
  local edges, fd = errors.unless_refused(core.watch_edges(list, pull))
  local panel = controls.new(given.encoder_steps or 4, emit)
  -- The levels at the start come first. A button that is held already is no press.
  for _ = 1, #list do
    local line, high = core.read_edge(edges)
    if not panel.buttons[names[line]] then
      panel.knob.closed[names[line]] = high ~= active_low
    end
  end

  local source = { fd = fd, owner = edges, controls = panel }
  function source.adopt()
    local _, failure = core.adopt_edges(edges)
    return failure
  end
  function source.read(_, clock_offset)
    while true do
      local line, high, time = core.read_edge(edges)
      if not line then
        return line == false and "the buttons' GPIO chip is gone" or nil
      end
      local edge = panel.buttons[names[line]] and panel.button_edge or panel.knob_edge
      edge(panel, names[line], high ~= active_low, time + clock_offset)
    end
  end
  return source
end
