-- Works out what `backlight` and its three colours name.
local core = require("frontpanel.core")

local LAMPS = { "backlight", "backlight_red", "backlight_green", "backlight_blue" }

---The folder of a kernel LED or backlight device, or nil where `backlight` names a pin.
---@param backlight string
---@return string?
local function find_dimmer(backlight)
  if backlight:find("^/") and not backlight:find("^/dev/") then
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
    local name = given[lamp]
    if name and name:lower():find("pwmchip[^/]*$") then
      require("frontpanel.options.channel")(plan, given, lamp)
    elseif name then
      plan.dimmers[lamp] = find_dimmer(name)
      plan.lines[lamp] = not plan.dimmers[lamp]
    end
    plan.colored = plan.colored or name and lamp ~= "backlight"
    if plan.lines[lamp] and plan.on_expander then
      require("frontpanel.options.mistakes").refuse_lamp_pin(lamp)
    end
  end
end
