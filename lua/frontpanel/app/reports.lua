-- Keeps the errors of users' code from spreading, reports each once, and marks where it was.
local loop = require("frontpanel.app.loop")
local part = require("frontpanel.app.part")
local timing = require("frontpanel.support.timing")

local reports = {}

local MOST_REMEMBERED, MARK_SECONDS = 256, 3

---@class frontpanel.Reports: frontpanel.Guard, frontpanel.Member
---@field private on_error fun(message: string)
---@field private seen table<string, boolean>
---@field private count integer
---@field private marked_until? number
local Reports = {}
Reports.__index = Reports

---@type fun(app: frontpanel.App): frontpanel.Reports
reports.of = part(function(app)
  local self = { on_error = app._settings.on_error, marked = {}, seen = {}, count = 0 }
  return loop.of(app):join("upkeep", setmetatable(self, Reports))
end)

---An error is known by its place, as its words may hold a value that keeps changing.
---@param message string
---@return string
local function identify(message)
  local start = message:sub(1, 200)
  return start:match("^[^\n]-:%d+:") or (start:gsub("0x%x+", ""):gsub("%d+", ""))
end

---@param failure any
function Reports:report(failure)
  local _, message = pcall(tostring, failure)
  message = tostring(message)
  local identity = identify(message)
  if self.seen[identity] then
    return
  elseif self.count == MOST_REMEMBERED then
    self.seen, self.count = {}, 0
  end
  self.seen[identity], self.count = true, self.count + 1
  pcall(self.on_error, message)
end

---@param fn function
---@param ... any
---@return boolean ok
---@return any result
function Reports:call(fn, ...)
  local ok, result = pcall(fn, ...)
  if not ok then
    self:report(result)
  end
  return ok, result
end

---@param owner table
---@param fn function
---@param ... any
---@return boolean ok
---@return any result
function Reports:call_for(owner, fn, ...)
  local ok, result = self:call(fn, ...)
  if not ok then
    self.marked[owner] = true
  end
  return ok, result
end

function Reports:clear_marks()
  self.marked, self.marked_until = {}, nil
end

---@param now number
function Reports:step(now)
  if timing.reached(self.marked_until, now) then
    self:clear_marks()
  end
end

---@param now number
---@return number?
function Reports:due(now)
  if next(self.marked) and not self.marked_until then
    self.marked_until = now + MARK_SECONDS
  end
  return self.marked_until
end

return reports
