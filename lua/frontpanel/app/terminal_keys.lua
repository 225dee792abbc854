-- The terminal's keyboard as an input of an app that is simulated there, for as long as it runs.
local app_options = require("frontpanel.options.app_options")
local loop = require("frontpanel.app.loop")
local open_keyboard = require("frontpanel.input.keyboard")
local part = require("frontpanel.app.part")
local routing = require("frontpanel.app.routing")
local sources = require("frontpanel.app.sources")
local tables = require("frontpanel.support.tables")

local terminal_keys = {}

---@class frontpanel.TerminalKeys: frontpanel.Member
---@field private app frontpanel.App
---@field private slot? frontpanel.SourceSlot
local TerminalKeys = {}
TerminalKeys.__index = TerminalKeys

---@type fun(app: frontpanel.App): frontpanel.TerminalKeys
terminal_keys.of = part(function(app)
  return loop.of(app):join("input", setmetatable({ app = app }, TerminalKeys))
end)

function TerminalKeys:take()
  local app = self.app
  local function emit(event)
    if event == "!quit" then
      app:stop()
    else
      routing.of(app):receive(event)
    end
  end
  self.slot = self.slot
    or sources.of(app):add(function()
      return open_keyboard(emit, tables.sorted_keys(app_options.key_names(app._settings)))
    end)
end

function TerminalKeys:rest()
  if self.slot then
    sources.of(self.app):remove(self.slot)
    self.slot = nil
  end
end

return terminal_keys
