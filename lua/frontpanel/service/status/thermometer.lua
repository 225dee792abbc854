-- A sensor may sit on a slow bus or behind firmware, and its file blocks whoever reads it.
-- So another process does.
local numbers = require("frontpanel.support.numbers")

local PERIOD_SECONDS, TIMEOUT_SECONDS = 10, 3
local SENSORS = { "/sys/class/thermal/thermal_zone0/temp", "/sys/class/hwmon/hwmon0/temp1_input" }

---@param app frontpanel.App
---@param machine frontpanel.Machine
---@return fun(): number? celsius
return function(app, machine)
  return app:poll(PERIOD_SECONDS, function()
    for _, path in ipairs(machine:existing(SENSORS)) do
      local text = app:exec({ "cat", path }, { timeout = TIMEOUT_SECONDS })
      local thousandths = text and numbers.parse(text:match("^-?%d+"))
      if thousandths then
        return thousandths / 1000
      end
    end
  end)
end
