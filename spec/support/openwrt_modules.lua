-- Stand-ins for OpenWrt's ubus and uloop, which Debian lacks. The loop ends after a second.
local core = require("frontpanel.core")

local due, on_time, fd, on_input
local timer = {}

function timer.set(_, ms)
  assert(ms % 1 == 0, "uloop counts whole milliseconds")
  due = ms > 0 and core.now() + ms / 1000 or math.huge
end

package.loaded.uloop = {
  ULOOP_READ = 1,
  init = function() end,
  timer = function(callback, ms)
    on_time = callback
    timer:set(ms)
    return timer
  end,
  fd_add = function(number, callback)
    fd, on_input = number, callback
    return {}
  end,
  run = function()
    local ends = core.now() + 1
    while core.now() < ends do
      local ready = core.wait(math.max(math.min(due, ends) - core.now(), 0), fd) == "ready"
      local callback = ready and on_input or on_time
      callback()
    end
  end,
}

local connection = { listen = function() end }

function connection.call(_, object, method)
  assert(object == "network.interface.wan" and method == "status")
  return { up = true, ["ipv4-address"] = { { address = "192.0.2.7", mask = 24 } } }
end

package.loaded.ubus = {
  connect = function()
    return connection
  end,
}
