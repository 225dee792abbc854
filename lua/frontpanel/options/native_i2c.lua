-- What a description needs more, for a controller that speaks I2C itself.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")

-- The makers' own values at 5 V, for the gain that the driver sets. At 3.3 V both take the middle.
local CONTRAST_AT_5_VOLTS = { st7032 = 30, st7036 = 57 }

---@param plan frontpanel.Description
---@param given frontpanel.Options
local function add_lamp_chip(plan, given)
  if given.backlight_red or given.backlight_green or given.backlight_blue then
    errors.misuse("a %s has its own colour lamp; for another, use model=aip31068", plan.model)
  elseif given.backlight_address == plan.address then
    errors.misuse("backlight_address is the display's own; give that of the lamp's chip, or none")
  end
  plan.colored, plan.lamp_address = true, given.backlight_address or 0
end

---@param plan frontpanel.Description
---@param given frontpanel.Options
return function(plan, given)
  local model = assert(core.i2c_model(plan.model))
  plan.glyphs = given.glyphs or model.glyphs
  plan.five_volts = given.volts == "5"
  if plan.five_volts and not given.contrast then
    plan.contrast = CONTRAST_AT_5_VOLTS[plan.model] or plan.contrast
  end
  if plan.model == "us2066" then
    plan.look, plan.four_lines = "oled", plan.rows > 2
  elseif plan.model == "st7036" and plan.rows > 2 then
    errors.misuse("an st7036 on I2C has one or two rows, not %d; set size", plan.rows)
  end
  if model.lamp_chip then
    add_lamp_chip(plan, given)
  elseif given.backlight_address then
    errors.misuse("backlight_address is for a lamp chip; drop it, or use model=grove-rgb")
  end
end
