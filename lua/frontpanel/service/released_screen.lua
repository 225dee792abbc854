-- Finds the file in which the first release remembered a screen.
local checksum = require("frontpanel.service.screen_file").checksum
local file = require("frontpanel.support.file")
local identity = require("frontpanel.options.identity")
local place = require("frontpanel.options.place")

---The first release named the file by the options as they were spelt.
---@param own string
---@param given frontpanel.Options
---@param most integer bytes
---@return string? bytes
return function(own, given, most)
  local wirings = { identity.wiring(given) }
  local number = given.i2c and place.bus(given.i2c):match("^/dev/i2c%-(%d+)$")
  for _, prefix in ipairs(number and { "", "i2c-", "/dev/i2c-" } or {}) do
    table.insert(wirings, identity.wiring({ i2c = prefix .. number, address = given.address }))
  end
  for _, wiring in ipairs(wirings) do
    local name = checksum(table.concat({ wiring, given.model or "", given.size or "" }, " "))
    local bytes = file.read(own .. "/screen-" .. name, most)
    if bytes then
      return bytes
    end
  end
end
