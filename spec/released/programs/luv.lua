-- An app inside libuv's loop: step it when its descriptor is readable, and when its time is up.
local fp = require("frontpanel")
local ui = require("frontpanel.ui")
local uv = require("luv")

local app = ui.app(assert(fp.open({ size = "16x2" })))
app:show(ui.ticker({ text = "This ticker runs inside libuv's loop" }))

local timer, poll, signal = uv.new_timer(), uv.new_poll(app:fd()), uv.new_signal()
local function step()
  timer:start(math.ceil(app:step() * 1000), 0, step)
end
poll:start("r", step)

uv.new_timer():start(500, 0, function()
  app:notify("A libuv timer fired", 1)
end)
signal:start("sigterm", function()
  uv.stop()
end)

uv.run()
uv.walk(function(handle)
  handle:close()
end)
uv.run()
app:close()
