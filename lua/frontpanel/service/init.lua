-- Lets other programs reach an app: a layer for what they write, and a source for what they send.
local layers = require("frontpanel.app.layers")
local listen = require("frontpanel.service.listener")
local requests = require("frontpanel.service.requests")
local shell_rows = require("frontpanel.service.shell_rows")
local sources = require("frontpanel.app.sources")

local service = {}

---How `serve` learns of the apps that its script makes.
---@type fun(app: frontpanel.App)?
service.on_attach = nil

---@param app frontpanel.App
function service.attach(app)
  local written = shell_rows.new()
  layers.of(app):add_overlay({
    draw = function(_, canvas)
      for row, text in pairs(written.rows) do
        canvas:line(row, text)
      end
    end,
  })
  sources.of(app):add(function()
    return listen(app._settings, requests(app, written))
  end)
  if service.on_attach then
    service.on_attach(app)
  end
end

return service
