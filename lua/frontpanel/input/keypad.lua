-- A matrix keypad on GPIO lines.
local controls = require("frontpanel.input.controls")
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local keypad_options = require("frontpanel.options.keypad")
local messages = require("frontpanel.support.messages")
local pin_finder = require("frontpanel.input.pin_finder")

---@param side "keypad_rows"|"keypad_cols"
---@param place integer
---@return string
local function label(side, place)
  return ("pin %d of %s"):format(place, side)
end

---@param found table<string, frontpanel.Pin>
---@param side "keypad_rows"|"keypad_cols"
---@return frontpanel.Pin[]
local function pins_of(found, side)
  local list = {}
  while found[label(side, #list + 1)] do
    list[#list + 1] = found[label(side, #list + 1)]
  end
  return list
end

---@param found table<string, frontpanel.Pin>
---@param keys string[]
---@param emit frontpanel.Emit
---@return frontpanel.Source
local function open(found, keys, emit)
  local rows, cols = pins_of(found, "keypad_rows"), pins_of(found, "keypad_cols")
  local edges, fd, stuck_cols = core.watch_keypad(rows, cols)
  edges = errors.unless_refused(edges, fd, stuck_cols)
  for _, col in ipairs(stuck_cols) do
    local format = "%s is low by itself, so its keys cannot work; check its wire, and fit a "
      .. "pull-up resistor of 10 kΩ"
    messages.tell(format:format(label("keypad_cols", col)))
  end
  -- The states at the start come first. A key that is held already is no press.
  for _ = 1, #keys do
    core.read_edge(edges)
  end
  local panel = controls.new(1, emit)

  local function adopt()
    local _, failure = core.adopt_edges(edges)
    return failure
  end
  local function read(_, clock_offset)
    while true do
      local place, is_down, time = core.read_edge(edges)
      if not place then
        return place == false and "the keypad's GPIO chip is gone" or nil
      elseif keys[place] ~= "none" then
        panel:debounced_edge(keys[place], is_down, time + clock_offset)
      end
    end
  end
  return { fd = fd, owner = edges, controls = panel, adopt = adopt, read = read }
end

---@param given frontpanel.Options
---@param emit frontpanel.Emit
---@return frontpanel.Opener
return function(given, emit)
  local wanted, keys = {}, keypad_options.keys(given)
  for _, side in ipairs({ "keypad_rows", "keypad_cols" }) do
    for place, pin in ipairs(keypad_options.list(given[side])) do
      wanted[label(side, place)] = pin
    end
  end
  return pin_finder(wanted, given.chip, function(found)
    return open(found, keys, emit)
  end)
end
