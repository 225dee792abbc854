-- Draws an app's layers at the end of each step, and puts the drawing on the display.
local canvas = require("frontpanel.ui.canvas")
local cells = require("frontpanel.support.cells")
local core = require("frontpanel.core")
local dim = require("frontpanel.app.dimming")
local guard = require("frontpanel.app.guard")
local idleness = require("frontpanel.app.idleness")
local layers = require("frontpanel.app.layers")
local loop = require("frontpanel.app.loop")
local part = require("frontpanel.app.part")
local repair = require("frontpanel.app.repair")
local reports = require("frontpanel.app.reports")

local painter = {}

---@class frontpanel.Painter: frontpanel.Member
---@field drawn_at number on the monotonic clock
---@field private app frontpanel.App
---@field private idleness frontpanel.Idleness
---@field private repair frontpanel.Repair
---@field private wait number seconds until the last drawing needs another
---@field private span frontpanel.Span of the last drawing
local Painter = {}
Painter.__index = Painter

---@type fun(app: frontpanel.App): frontpanel.Painter
painter.of = part(function(app)
  local self = {
    app = app,
    drawn_at = 0,
    span = {},
    idleness = idleness.of(app),
    repair = repair.new(app.display, app._settings),
  }
  return loop.of(app):join("drawing", setmetatable(self, Painter))
end)

---@param drawing frontpanel.Drawing
local function put(drawing)
  local display, cursor = drawing.display, drawing.cursor
  for row, line in ipairs(drawing.rows) do
    display:line(row, cells.to_text(line))
  end
  display:cursor(cursor and cursor.look or "off")
  if cursor then
    display:move(cursor.row, cursor.col)
  end
end

---@param now number
function Painter:step(now)
  local app = self.app
  ---@type frontpanel.Drawing
  local drawing = {
    app = app,
    display = app.display,
    guard = app._guard,
    now = now,
    clock = loop.of(app).wall_clock,
    rows = {},
    wait = math.huge,
    hold = 0,
    span = {},
  }
  loop.of(app).drawing_in = coroutine.running() or true
  local failure = self.repair:send(now, function()
    self.span.ended, self.span = now, drawing.span
    dim(app.display, self.idleness.dim, app._settings.dim_to)
    local whole = canvas.whole(drawing)
    layers.of(app):draw(whole)
    guard.of(app):draw(whole)
    put(drawing)
  end)
  loop.of(app).drawing_in, self.wait, self.drawn_at = nil, drawing.wait, core.now()
  if not core.is_open(app.display) then
    loop.of(app):stop()
  elseif failure then
    reports.of(app):report(failure)
  end
end

---Draws out of turn, before something that may keep the loop from its next step.
function Painter:draw_now()
  local app_loop = loop.of(self.app)
  if app_loop.has_stepped and not app_loop.drawing_in and core.is_open(self.app.display) then
    self:step(app_loop:now())
  end
end

---@param now number
---@return number
function Painter:due(now)
  return math.min(now + self.wait, self.repair:due())
end

---Leaves the display bright and without a cursor, if it can still be reached.
function Painter:rest()
  pcall(dim, self.app.display, false)
  pcall(self.app.display.cursor, self.app.display, "off")
end

return painter
