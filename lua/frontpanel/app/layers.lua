-- What an app shows, from the bottom up: the page, overlays, what was opened, and a notice.
local keys = require("frontpanel.ui.keys")
local loop = require("frontpanel.app.loop")
local part = require("frontpanel.app.part")

local layers = {}

layers.DEEPEST = 64

---@class frontpanel.Layers: frontpanel.Member
---@field notice? frontpanel.Notice
---@field private app frontpanel.App
---@field private stack frontpanel.Widget[] the page, and what has been opened over it
---@field private overlays frontpanel.Widget[]
local Layers = {}
Layers.__index = Layers

---@type fun(app: frontpanel.App): frontpanel.Layers
layers.of = part(function(app)
  return loop.of(app):join("upkeep", setmetatable({ app = app, stack = {}, overlays = {} }, Layers))
end)

---@return integer
function Layers:depth()
  return #self.stack
end

---The widget that gets the keys.
---@return frontpanel.Widget?
function Layers:top()
  return self.stack[#self.stack]
end

---@param depth integer
function Layers:pop_to(depth)
  while #self.stack > depth do
    keys.leave(table.remove(self.stack), self.app)
  end
  loop.of(self.app):wake()
end

---@param page frontpanel.Widget
function Layers:show(page)
  self:pop_to(0)
  self.stack[1] = page
end

---@param opened frontpanel.Widget
function Layers:push(opened)
  table.insert(self.stack, opened)
  loop.of(self.app):wake()
end

function Layers:pop()
  self:pop_to(math.max(#self.stack - 1, 1))
end

---Closes all that is open, in the page too.
function Layers:return_to_page()
  self:pop_to(1)
  if self.stack[1] then
    keys.leave(self.stack[1], self.app)
  end
end

---An overlay is drawn on the page, and is covered by what is opened.
---@param overlay frontpanel.Widget
function Layers:add_overlay(overlay)
  table.insert(self.overlays, overlay)
end

---@param notice? frontpanel.Notice
function Layers:set_notice(notice)
  self.notice = notice
  loop.of(self.app):wake()
end

---@param now number
function Layers:step(now)
  if self.notice and self.notice:is_over(now) then
    self.notice = nil
  end
end

---@param whole frontpanel.Canvas
function Layers:draw(whole)
  local top = self.notice or self:top()
  if top and not self.app._guard:call(whole.draw, whole, top, true) then
    whole:line(1, "!error")
  end
  if not self.notice and #self.stack <= 1 then
    for _, overlay in ipairs(self.overlays) do
      whole:draw(overlay, true)
    end
  end
end

return layers
