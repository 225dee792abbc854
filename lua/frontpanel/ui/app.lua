-- An app: what is shown, and what keys and time do to it.
local canvas = require("frontpanel.ui.canvas")
local checks = require("frontpanel.support.checks")
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local guard = require("frontpanel.ui.guard")
local input = require("frontpanel.input")
local keeper = require("frontpanel.ui.keeper")
local keys = require("frontpanel.ui.keys")
local messages = require("frontpanel.support.messages")
local notice = require("frontpanel.ui.notice")
local settings = require("frontpanel.ui.settings")
local tables = require("frontpanel.support.tables")
local timers = require("frontpanel.ui.timers")
local timing = require("frontpanel.support.timing")
local widget = require("frontpanel.ui.widget")

local is = widget.is

local LONGEST_WAIT, MARK_SECONDS, DEEPEST, MOST_STEPS = 3600, 3, 64, 1000
local CONFIRMING = { ok = true, long_ok = true, back = true }
local NOTICE = checks.new("text or a widget", function(value)
  return type(value) == "string" or type(value) == "number" or widget.is_widget(value)
end)

---@class frontpanel.App
---@field display frontpanel.Display
---@field package _guard frontpanel.Guard
---@field package _overlay? frontpanel.Widget what the shell has written over the page
---@field private _stack frontpanel.Widget[] the page, and what has been opened over it
---@field _inputs? frontpanel.Inputs nil once closed
---@field private _touched? boolean someone has used it since the last step
---@field private _waking? boolean the key that is held did no more than wake it
local App = require("frontpanel.ui.loop") -- step, fd, run, stop and close are there
App.__index = App

---@param method string
---@param name string
---@param value any
---@param check frontpanel.Check
local function expect(method, name, value, check)
  local fault = checks.fault(name, value, check)
  if fault then
    error(("app:%s: %s"):format(method, fault), 3)
  end
end

---Outside a step, this makes `fd` readable, so that the loop around calls one.
---@return frontpanel.App
function App:_changed()
  if self._inputs then
    self._inputs:ring(true)
  end
  return self
end

---@param depth integer
function App:_pop_to(depth)
  while #self._stack > depth do
    keys.leave(table.remove(self._stack), self)
  end
end

---Replaces the page, and closes whatever was open over it.
---@param page frontpanel.Widget
---@return frontpanel.App
function App:show(page)
  expect("show", "the page", page, is.widget)
  self:_pop_to(0)
  self._stack[1] = page
  return self:_changed()
end

---Opens a widget over the page, until `back`, `pop` or idleness.
---@param opened frontpanel.Widget
---@return frontpanel.App
function App:push(opened)
  expect("push", "what is opened", opened, is.widget)
  if #self._stack == DEEPEST then
    error(("app:push: %d widgets are open already; pop some"):format(DEEPEST), 2)
  end
  table.insert(self._stack, opened)
  return self:_changed()
end

---@return frontpanel.App
function App:pop()
  self:_pop_to(math.max(#self._stack - 1, 1))
  return self:_changed()
end

---Covers the screen until the time is up or a key is pressed. It replaces an earlier notice.
---@param content string|number|frontpanel.Widget
---@param seconds? number for each screenful; 3 by default
---@return frontpanel.App
function App:notify(content, seconds)
  expect("notify", "the notice", content, NOTICE)
  expect("notify", "seconds", seconds or 3, is.positive)
  self._notice = notice(content, seconds or 3, self.display)
  return self:_changed()
end

---@param seconds number
---@param fn fun(app: frontpanel.App)
---@return frontpanel.Timer
function App:every(seconds, fn)
  expect("every", "seconds", seconds, is.positive)
  expect("every", "the second argument", fn, is.callback)
  self:_changed()
  return timers.add(self._timers, math.max(seconds, 0.001), fn)
end

---What no widget takes has a plainer meaning: a turn is up or down, a long ok is back.
---@param event string|integer
function App:_deliver(event)
  local top = self._stack[#self._stack]
  if not top or keys.offer(top, event, self) then
    return
  elseif type(event) == "number" then
    for _ = 1, math.abs(event) do
      self:_deliver(event > 0 and "down" or "up")
    end
  elseif event == "long_ok" then
    self:_deliver("back")
  elseif event == "back" or event == "left" then
    self:pop()
  end
end

---@type fun(self: frontpanel.App, event: string|integer, repeated?: boolean)
function App:_receive(event, repeated)
  if event == "quit" then
    self._stopping = true
    return
  end
  -- A move passes through a notice, so that a volume bar can follow a knob.
  self._waking = self._dim or self._notice and CONFIRMING[event] or repeated and self._waking
  self._touched, self._dim, self._notice, self._guard.marked = true, false, nil, {}
  if not self._waking then
    self:_deliver(
      type(event) == "number" and math.max(-MOST_STEPS, math.min(MOST_STEPS, event)) or event
    )
  end
  self:_changed()
end

---@param name "up"|"down"|"left"|"right"|"ok"|"back"|"long_ok"
---@return frontpanel.App
function App:key(name)
  expect("key", "the key", name, is.key)
  self:_receive(name)
  return self
end

---@param steps integer positive is clockwise
---@return frontpanel.App
function App:turn(steps)
  if steps ~= 0 then
    expect("turn", "steps", steps, is.place)
    self:_receive(math.floor(steps))
  end
  return self
end

---What follows from the time since the last key.
---@param now number
---@return number due
function App:_idle(now)
  if self._touched or not self._used_at then
    self._idle_at = self._touched and self._idle_after and now + self._idle_after or nil
    self._used_at, self._touched, self._marks_until = now, false, nil
  end
  -- What the program opened with no key closes too.
  if #self._stack > 1 and self._idle_after and not self._idle_at then
    self._idle_at = now + self._idle_after
  end
  if timing.reached(self._idle_at, now) then
    self._idle_at = nil
    self:_pop_to(1)
    keys.leave(self._stack[1] or {}, self)
  end
  if self._notice and self._notice:is_over(now) then
    self._notice = nil
  end
  self._marks_until = next(self._guard.marked) and (self._marks_until or now + MARK_SECONDS)
  if timing.reached(self._marks_until, now) then
    self._guard.marked, self._marks_until = {}, nil
  end
  local dim_at = self._used_at + self._dim_after
  self._dim = timing.reached(dim_at, now) and not self._notice
  dim_at = timing.reached(dim_at, now) and math.huge or dim_at
  return math.min(self._idle_at or math.huge, self._marks_until or math.huge, dim_at)
end

---@param drawing frontpanel.Drawing
---@return frontpanel.Drawing
function App:_draw(drawing)
  local whole, top = canvas.whole(drawing), self._notice or self._stack[#self._stack]
  if top and not self._guard:call(whole.draw, whole, top, true) then
    whole:line(1, "!error")
  end
  if self._overlay and not self._notice and #self._stack <= 1 then
    whole:draw(self._overlay, true)
  end
  return drawing
end

---@param now number
---@param clock number that live values keep time with
---@param clock_offset number
---@return number seconds
function App:_step(now, clock, clock_offset)
  local due = self._inputs:step(now, clock_offset, self._report)
  timers.run(self._timers, now, self)
  due = math.min(due, self:_idle(now))
  local drawing = { app = self, display = self.display, guard = self._guard, rows = {} }
  drawing.now, drawing.clock, drawing.wait = now, clock, LONGEST_WAIT
  self._inputs:ring(false)
  local panel_due, failure = self._keeper:update(now, self._dim, function()
    return self:_draw(drawing)
  end)
  if not core.is_open(self.display) then
    self._stopping = true
  elseif failure then
    self._guard:report(failure)
  end
  due = math.min(due, panel_due, timers.next_due(self._timers, now))
  return math.max(0, math.min(due - now, drawing.wait))
end

---@param given frontpanel.Options
function App:_open_inputs(given)
  self._inputs = input.new()
  for _, opener in ipairs(input.openers(given, self.display.sim ~= nil, self._emit)) do
    self._inputs:add(opener)
  end
  if given.listen then
    self._inputs:add(function()
      return require("frontpanel.service.listener")(self, given)
    end)
  end
end

---@param display frontpanel.Display
---@param given? frontpanel.AppOptions
---@return frontpanel.App
return function(display, given)
  local merged, failure = errors.try(settings, display, given or {})
  if failure then
    error("ui.app: " .. failure.message, 2)
  end
  given =
    tables.merge({ idle_after = 60, repair_every = 30, on_error = messages.tell }, given or {})
  local self = setmetatable({
    display = display,
    _guard = guard.new(given.on_error),
    _keeper = keeper.new(display, merged, given.repair_every),
    _stack = {},
    _timers = {},
    _idle_after = given.idle_after,
    _dim_after = (merged.dim_after or 0) > 0 and merged.dim_after or math.huge,
  }, App)
  function self._emit(event, repeated)
    self:_receive(event, repeated)
  end
  function self._report(message)
    self._guard:report(message)
  end
  failure = select(2, errors.try(self._open_inputs, self, merged))
  if failure then
    self:close()
    error("ui.app: " .. failure.message, 2)
  end
  return self
end
