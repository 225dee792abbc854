-- What `frontpanel doctor` has to add on OpenWrt, which it knows by its uci command.
local core = require("frontpanel.core")
local say = require("frontpanel.cli.say")

---@return boolean
local function has_i2c()
  return table.concat(core.list("/dev"), " "):find("i2c%-%d") ~= nil
end

return function()
  local uci = io.popen("command -v uci >/dev/null && { echo; uci -q changes frontpanel; }")
  if not uci then
    return
  end
  local is_openwrt, change = uci:read("*l"), uci:read("*l")
  uci:close()
  if is_openwrt and not has_i2c() then
    say("For I2C on OpenWrt, install kmod-i2c-core and the driver of the bus")
  end
  if change then
    say("UCI has changes that do not count yet; run: uci commit frontpanel")
  end
end
