-- Works out what `backlight` and its three colours name: pins, or devices of the kernel's.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")

local LAMPS = { "backlight", "backlight_red", "backlight_green", "backlight_blue" }

---A PWM channel, or the folder of a kernel LED or backlight device; nil for a pin.
---@param backlight string
---@return string?
local function find_dimmer(backlight)
  if backlight:lower():find("^pwmchip") then
    if not backlight:lower():find("^pwmchip%d+:%d+$") then
      errors.misuse("a PWM channel is its chip and its number; write it as pwmchip0:1")
    end
    return backlight:lower()
  elseif backlight:find("^/") and not backlight:find("^/dev/") then
    return (backlight:gsub("/brightness$", ""))
  end
  for _, class in ipairs({ "/sys/class/leds/", "/sys/class/backlight/" }) do
    if core.stat(class .. backlight .. "/max_brightness") then
      return class .. backlight
    end
  end
end

---@param plan frontpanel.Description
---@param given frontpanel.Options
return function(plan, given)
  for _, lamp in ipairs(LAMPS) do
    if given[lamp] then
      plan.dimmers[lamp] = find_dimmer(given[lamp])
      plan.lines[lamp] = not plan.dimmers[lamp]
      plan.colored = plan.colored or lamp ~= "backlight"
    end
    if plan.lines[lamp] and plan.on_expander then
      errors.misuse(
        "a backpack switches its own lamp; drop %s, or name an LED or a PWM channel",
        lamp
      )
    end
  end
end
