-- For OpenWrt, on Lua 5.1: the WAN's state from ubus, inside uloop.
-- It needs the packages libubus-lua and libubox-lua.
local fp = require("frontpanel")
local ubus = require("ubus")
local ui = require("frontpanel.ui")
local uloop = require("uloop")

uloop.init()
local bus = assert(ubus.connect(), "ubusd does not answer")
local app = ui.app(assert(fp.open()), { listen = true })

local wan = ui.ticker({ row = 2 })
local function ask()
  local status = bus:call("network.interface.wan", "status", {}) or {}
  local first = status.up and (status["ipv4-address"] or {})[1]
  wan.text = first and first.address or status.up and "up" or "down"
end
ask()
app:every(5, ask)
app:show(ui.page({ ui.label({ text = "WAN" }), wan }))

bus:listen({
  ["network.interface"] = function(event)
    app:notify(("%s: %s"):format(tostring(event.interface), tostring(event.action)))
  end,
})

-- uloop cancels a handle that is collected, and does not arm a timer of 0 ms.
local handles = {}
local function step()
  handles.timer:set(math.max(1, math.ceil(app:step() * 1000)))
end
handles.timer = uloop.timer(step, 1)
handles.input = uloop.fd_add(app:fd(), step, uloop.ULOOP_READ)

uloop.run()
app:close()
