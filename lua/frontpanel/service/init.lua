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

---An app that the command runs for as long as a dialog needs one.
---@class frontpanel.StandIn
---@field written frontpanel.ShellRows
---@field path string where it listens
---@field socket? frontpanel.Descriptor once it does
---@field is_leaving? boolean

---@param written frontpanel.ShellRows
---@return frontpanel.Widget
local function overlay_for(written)
  local tickers = {}
  return {
    draw = function(_, canvas)
      for row = 1, canvas.height do
        local text, ticker = written.rows[row], tickers[row]
        tickers[row] = nil
        if text and shell_rows.is_marked(text) then
          tickers[row] = require("frontpanel.service.marks").draw(canvas, row, text, ticker)
        elseif text then
          canvas:line(row, text)
        end
      end
    end,
  }
end

---@param app frontpanel.App
---@param stand_in? frontpanel.StandIn
function service.attach(app, stand_in)
  local written = stand_in and stand_in.written or shell_rows.new()
  written.scrolls = not stand_in
  layers.of(app):add_overlay(overlay_for(written))
  sources.of(app):add(function()
    return listen(app._settings, requests(app, written, stand_in), stand_in)
  end)
  if service.on_attach then
    service.on_attach(app)
  end
end

return service
