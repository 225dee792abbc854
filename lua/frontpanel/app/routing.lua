-- Where a key or a turn goes: to waking the panel, to a notice, or to the top layer.
local guard = require("frontpanel.app.guard")
local idleness = require("frontpanel.app.idleness")
local keys = require("frontpanel.ui.keys")
local layers = require("frontpanel.app.layers")
local part = require("frontpanel.app.part")

local routing = {}

local MOST_STEPS = 1000
-- Other events pass through a notice, so that a volume bar can follow a knob.
local ONLY_DISMISS = { ok = true, long_ok = true, back = true }

---@class frontpanel.Routing
---@field private app frontpanel.App
---@field private swallowing? boolean the key that is held did no more than wake or dismiss
local Routing = {}
Routing.__index = Routing

---@type fun(app: frontpanel.App): frontpanel.Routing
routing.of = part(function(app)
  return setmetatable({ app = app }, Routing)
end)

---What no widget takes has a plainer meaning: a turn is up or down, next is down, a long ok is back.
---@private
---@param event string|integer
function Routing:deliver(event)
  local top = layers.of(self.app):top()
  if not top or keys.offer(top, event, self.app) then
    return
  elseif type(event) == "number" then
    for _ = 1, math.abs(event) do
      self:deliver(event > 0 and "down" or "up")
    end
  elseif event == "next" then
    self:deliver("down")
  elseif event == "long_ok" then
    self:deliver("back")
  elseif event == "back" or event == "left" then
    layers.of(self.app):pop()
  end
end

---@param event string|integer a key's name, or the steps of a turn
---@param repeated? boolean
function Routing:receive(event, repeated)
  local shown, idle = layers.of(self.app), idleness.of(self.app)
  local dismisses = shown.notice and ONLY_DISMISS[event]
  self.swallowing = idle.dim or dismisses or repeated and self.swallowing
  idle:touch()
  shown:set_notice(nil)
  guard.of(self.app):clear_marks()
  if type(event) == "number" then
    event = math.max(-MOST_STEPS, math.min(MOST_STEPS, event))
  end
  if not self.swallowing and not shown:close_orphans() then
    shown.sight:follow(function()
      self:deliver(event)
    end)
    shown:take_as_seen()
  end
end

---A finger presses what it sees, so its key is not for a widget that has yet to be drawn.
---@type fun(self: frontpanel.Routing, event: string|integer, repeated?: boolean)
function Routing:receive_input(event, repeated)
  if layers.of(self.app):has_unseen_top() then
    self.swallowing = true
  else
    self:receive(event, repeated)
  end
end

return routing
