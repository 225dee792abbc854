-- Stand-ins for OpenWrt's ubus and uloop, enough for programs/uloop.lua. The loop makes five turns.
local fp = require("frontpanel")

local function nothing() end
local on_time

package.loaded.uloop = {
  ULOOP_READ = 1,
  init = nothing,
  fd_add = nothing,
  timer = function(callback)
    on_time = callback
    return { set = nothing }
  end,
  run = function()
    for _ = 1, 5 do
      fp.sleep(0.01)
      on_time()
    end
  end,
}

local connection = { listen = nothing }

function connection.call()
  return { up = true, ["ipv4-address"] = { { address = "192.0.2.7" } } }
end

package.loaded.ubus = {
  connect = function()
    return connection
  end,
}
