-- Stand-ins for OpenWrt's uloop and ubus, which Debian lacks, on libuv. As with uloop, a signal
-- that has a handler already does not end the loop.
local uv = require("luv")

local uloop = { ULOOP_READ = 1, init = function() end, run = uv.run, cancel = uv.stop }
package.loaded.uloop = uloop

function uloop.timer(callback, ms)
  local handle, timer = uv.new_timer(), {}
  function timer.set(_, wait)
    assert(wait % 1 == 0, "uloop counts whole milliseconds")
    handle:start(wait, 0, callback)
  end
  if ms > 0 then
    timer:set(ms)
  end
  return timer
end

function uloop.fd_add(fd, callback)
  uv.new_poll(fd):start("r", callback)
  return {}
end

-- SIGUSR1 restarts ubusd. That ends the loop, and the old connections fail from then on.
local CONNECTION_FAILED = 10
local restarts = 0
uv.new_signal():start("sigusr1", function()
  restarts = restarts + 1
  uloop.cancel()
end)

local function connect()
  local connection, born = { listen = function() end, close = function() end }, restarts
  function connection.call(_, object, method)
    assert(object == "network.interface.wan" and method == "status")
    if born ~= restarts then
      return nil, CONNECTION_FAILED
    end
    return { up = true, ["ipv4-address"] = { { address = "192.0.2." .. 7 + restarts, mask = 24 } } }
  end
  return connection
end

package.loaded.ubus = { connect = connect }
