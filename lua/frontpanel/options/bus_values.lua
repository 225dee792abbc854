-- Readers of the options that name an I2C bus, an address on one, or an SPI port.
local values = require("frontpanel.options.values")

local bus_values = {}

local bus_name = values.name("a device such as /dev/i2c-1, or a bus number")

---@type frontpanel.Reader
function bus_values.i2c_bus(value)
  local bus, hexadecimal = tostring(value):lower():match("^(%d*)[:@,]?0x(%x%x)$")
  if hexadecimal then
    local format = "the bus alone, as in i2c=%s address=0x%s"
    return nil, format:format(bus == "" and "1" or bus, hexadecimal)
  end
  return bus_name(value)
end

---@type frontpanel.Reader
function bus_values.spi_port(value)
  local path = bus_name(value)
    and tostring(value):gsub("^%d+%.%d+$", "spidev%0"):gsub("^spidev", "/dev/%0")
  return path and path:match("^/.*"), "a device such as /dev/spidev0.0"
end

local address = values.integer(0x08, 0x77)

---@type frontpanel.Reader
function bus_values.address(value)
  local text = tostring(value):lower()
  -- i2cdetect prints 0x27 as 27, and no PCF8574 answers at a decimal 20 to 27.
  if text:find("^2[0-7]$") then
    return nil, "written in full: 0x" .. text
  elseif text:find("^0x7[8ace]$") then
    return nil, ("of seven bits, without the write bit: 0x%x"):format(tonumber(text) / 2)
  end
  local hexadecimal = text:match("^(%x%x)h$") or text:match("^%d[a-f]$")
  return address(hexadecimal and "0x" .. hexadecimal or value), "an I2C address such as 0x27"
end

return bus_values
