-- Puts a lamp on a kernel PWM channel.
local errors = require("frontpanel.support.errors")

---@param plan frontpanel.Description
---@param given frontpanel.Options
---@param lamp string the option that names the channel
return function(plan, given, lamp)
  local name = given[lamp]:find("/") and given[lamp] or given[lamp]:lower()
  if not name:find("^pwmchip%d+:%d+$") and not name:find("^/.*/pwmchip%d+:%d+$") then
    errors.misuse("%s: a PWM channel is its chip and its number; write it as pwmchip0:1", lamp)
  end
  plan.dimmers[lamp], plan.lines[lamp] = name, false
  plan.channels_active_low = given.backlight_active_low
  -- A backpack's transistor is in series with the channel's, and has a polarity of its own.
  if plan.on_expander then
    plan.backlight_active_low = plan.bit_active_low
  end
end
