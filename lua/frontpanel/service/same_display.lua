-- Whether a caller's wiring, in its own spelling, is that of an app's display. The app decides,
-- because it holds the lines and the caller may have no right to look at the chips.
local core = require("frontpanel.core")
local pins = require("frontpanel.options.pins")
local place = require("frontpanel.options.place")

local KEYS = { chip = true }
for _, signal in ipairs(core.signals) do
  KEYS[signal] = true
end

---Undoes `identity.wiring` for pins. A line's name may have spaces in it.
---@param wiring string
---@return table<string, string>
local function read_pins(wiring)
  local found, last = {}, nil
  for word in wiring:gmatch("[^ ]+") do
    local key, value = word:match("^(%w+)=(.*)$")
    if KEYS[key] then
      found[key], last = value, key
    elseif last then
      found[last] = found[last] .. " " .. word
    end
  end
  return found
end

---@param chips frontpanel.Chip[]
---@param name string
---@return frontpanel.Chip[]
local function chips_called(chips, name)
  local path = name:gsub("^%d+$", "gpiochip%0"):gsub("^gpiochip%d+$", "/dev/%0")
  local target, called = core.resolve(path) or path, {}
  for _, chip in ipairs(chips) do
    if target == (core.resolve(chip.path) or chip.path) or name == chip.label:lower() then
      table.insert(called, chip)
    end
  end
  return called
end

---@param chips frontpanel.Chip[]
---@param name string
---@return string? place
local function line_called(chips, name)
  for _, chip in ipairs(chips) do
    for i, line in ipairs(chip.lines) do
      if line.name:lower() == name then
        return chip.name .. ":" .. i - 1
      end
    end
  end
end

---As `pins.find` would, but for a line that is held.
---@param chips frontpanel.Chip[]
---@param pin string
---@param chip_name? string
---@return string? place
local function locate(chips, pin, chip_name)
  local own_chip, line = pin:match("^(.+):([^:]+)$")
  if own_chip and not line_called(chips, pin) then
    chip_name, pin = own_chip, line
  end
  local among = chip_name and chips_called(chips, chip_name) or chips
  if not pin:find("^%d+$") then
    return line_called(among, pin) or line_called(chips, pin)
  elseif #among == 1 then
    return among[1].name .. ":" .. pin:match("^0*(%d+)$")
  end
end

---@param one table<string, string>
---@param other table<string, string>
---@return boolean
local function same_lines(one, other)
  local chips = pins.chips()
  for _, signal in ipairs(place.SIGNALS) do
    if one[signal] and other[signal] then
      local line = locate(chips, one[signal], one.chip)
      if not line or line ~= locate(chips, other[signal], other.chip) then
        return false
      end
    elseif one[signal] or other[signal] then
      return false
    end
  end
  return true
end

---@param one string as `identity.wiring` gives it
---@param other string
---@return boolean
return function(one, other)
  local bus, address = one:match("^i2c=(.*)@(%d+)$")
  local other_bus, other_address = other:match("^i2c=(.*)@(%d+)$")
  if bus and other_bus then
    return address == other_address and place.bus(bus) == place.bus(other_bus)
  elseif bus or other_bus then
    return false
  end
  return same_lines(read_pins(one), read_pins(other))
end
