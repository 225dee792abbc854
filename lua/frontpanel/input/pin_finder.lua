-- Finds some pins, and finds them again once their chip has come back under another number.
local errors = require("frontpanel.support.errors")
local pins = require("frontpanel.options.pins")
local tables = require("frontpanel.support.tables")
local whereabouts = require("frontpanel.input.whereabouts")

---@alias frontpanel.LastSeen table<string, { chip?: frontpanel.Whereabouts, offset: integer }>

---@return frontpanel.Census
local function census_of_chips()
  local census = {}
  for _, chip in ipairs(pins.chips()) do
    -- An expander's label begins with the number of its I2C bus, which may change too.
    census[chip.path] = chip.label:gsub("^%d+%-", "") .. " " .. #chip.lines
  end
  return census
end

---@param found table<string, frontpanel.Pin>
---@return frontpanel.LastSeen
local function note_places(found)
  local places, census = {}, census_of_chips()
  for option, pin in pairs(found) do
    places[option] = { chip = whereabouts.note(pin.path, census), offset = pin.offset }
  end
  return places
end

---@param wanted table<string, string> pins by option
---@param places frontpanel.LastSeen
---@return table<string, string> pins on their chips' present numbers
local function follow_chips(wanted, places)
  local moved, census = tables.merge(wanted), census_of_chips()
  for option, place in pairs(places) do
    local path = place.chip and place.chip:find(census)
    local by_offset = (":" .. wanted[option]):find(":%d+$")
    if path then
      moved[option] = ("%s:%d"):format(path, place.offset)
    elseif place.chip and by_offset then
      errors.refuse("ENOENT", "%s: its GPIO chip has not come back", option)
    end
  end
  return moved
end

---The result calls `take` with the pins as they are now, and gives what that gives.
---@generic T
---@param wanted table<string, string> pins by option
---@param chip? string for bare offsets
---@param take fun(found: table<string, frontpanel.Pin>): T
---@return fun(): T
return function(wanted, chip, take)
  local places ---@type frontpanel.LastSeen?
  return function()
    local found = pins.find(places and follow_chips(wanted, places) or wanted, chip)
    local seen = note_places(found)
    local taken = take(found)
    places = seen
    return taken
  end
end
