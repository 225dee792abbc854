-- An I2C bus's rate by the device tree, where that states one.
local file = require("frontpanel.support.file")

---@param device string
---@return integer? khz
return function(device)
  local node = "/sys/class/i2c-dev/%s/device/of_node/clock-frequency"
  local cell = file.read(node:format(device:match("[^/]*$")), 4)
  if not cell or #cell < 4 then
    return nil
  end
  local hertz = 0
  for i = 1, 4 do
    hertz = hertz * 256 + cell:byte(i)
  end
  return hertz > 0 and math.min(3400, math.ceil(hertz / 1000)) or nil
end
