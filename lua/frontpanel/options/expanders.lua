-- What an expander may have beyond the usual backpack: a second port, colours and buttons.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local layouts = require("frontpanel.options.layouts")

local USUAL_BACKPACKS = { mcp23008 = "adafruit", mcp23017 = "adafruit-plate" }
local BUTTONS = { up = true, down = true, left = true, right = true, ok = true, back = true }
local COLORS = { red = true, green = true, blue = true }

---@param pins frontpanel.Register
local function check_ports(pins)
  local on_port_b
  for pin, name in ipairs(pins.bits) do
    if name:find("^d%d") or name == "rs" or name == "rw" or name == "e" or name == "e2" then
      if on_port_b == (pin <= 8) then
        errors.misuse("the panel's lines must all be on port A, or all on port B; move %s", name)
      end
      on_port_b = pin > 8
    end
  end
end

---@param pins frontpanel.Register
local function check_lamps(pins)
  local active_low
  for _, name in ipairs({ "backlight", "red", "green", "blue" }) do
    if pins.has[name] then
      if active_low == not pins.has["!" .. name] then
        errors.misuse("the lamps must all be active low, or none; mend the ! of %s", name)
      end
      active_low = pins.has["!" .. name] == true
    end
  end
  pins.has["!backlight"] = active_low
end

---Checks a backpack against its chip, and gives its pins the names that the core knows.
---@param backpack? string
---@param chip string
---@return frontpanel.Register
return function(backpack, chip)
  local pins = layouts.backpack(backpack or USUAL_BACKPACKS[chip] or "ywrobot")
  local count = assert(core.buses()[chip].pins)
  if #pins.bits > count then
    errors.misuse("the backpack has 16 pins, and a %s 8; add expander=mcp23017", chip)
  end
  check_ports(pins)
  check_lamps(pins)
  for pin = 1, count do
    local name = pins.bits[pin] or "in"
    if BUTTONS[name] then
      pins.buttons = pins.buttons or {}
      pins.buttons[name], name = pin - 1, "button"
    elseif COLORS[name] then
      pins.colored, name = true, "backlight_" .. name
    end
    pins.bits[pin] = name
  end
  if pins.buttons and chip == "pcf8574" then
    errors.misuse("buttons are read only on an MCP23008 or MCP23017; set expander, or write 0")
  end
  return pins
end
