-- For an app that another loop steps: signals stop it, and that loop learns when it has stopped.
local core = require("frontpanel.core")
local loop = require("frontpanel.app.loop")
local part = require("frontpanel.app.part")

local outer_loop = {}

---@class frontpanel.OuterLoop: frontpanel.Member
---@field private app frontpanel.App
---@field private started? { on_stop: function, handlers: frontpanel.Box, bell: integer }
local OuterLoop = {}
OuterLoop.__index = OuterLoop

-- In the last stage, so that the keyboard and the panel have been given back before on_stop.
---@type fun(app: frontpanel.App): frontpanel.OuterLoop
outer_loop.of = part(function(app)
  return loop.of(app):join("drawing", setmetatable({ app = app }, OuterLoop))
end)

---@param on_stop fun(app: frontpanel.App)
---@return string? fault
function OuterLoop:start(on_stop)
  local app_loop = loop.of(self.app)
  if app_loop.closed then
    return "the app is closed; make a new one"
  elseif self.started then
    return "the app has started already; stop it first"
  end
  -- After a stop, this takes the terminal's keyboard again.
  self.app:fd()
  local handlers = core.catch_stop_signals()
  local bell, message = core.stop_bell(handlers)
  if not bell then
    handlers:close()
    return message
  end
  app_loop:watch(bell, function()
    app_loop:stop()
  end)
  self.started, app_loop.stopping = { on_stop = on_stop, handlers = handlers, bell = bell }, false
  app_loop:wake()
end

function OuterLoop:rest()
  local started = self.started
  if started then
    self.started = nil
    loop.of(self.app):unwatch(started.bell)
    started.handlers:close()
    started.on_stop(self.app)
  end
end

return outer_loop
