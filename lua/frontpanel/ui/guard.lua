-- Keeps the errors of users' code from spreading, and reports each once.
local guard = {}

local MOST_REMEMBERED = 256

---@class frontpanel.Guard
---@field marked table<table, boolean> the widgets and menu items whose callback has just failed
---@field private on_error fun(message: string)
---@field private seen table<string, boolean>
---@field private count integer
local Guard = {}
Guard.__index = Guard

---@param on_error fun(message: string)
---@return frontpanel.Guard
function guard.new(on_error)
  return setmetatable({ on_error = on_error, marked = {}, seen = {}, count = 0 }, Guard)
end

---@param failure any
function Guard:report(failure)
  local _, message = pcall(tostring, failure)
  message = tostring(message)
  -- An error is known by its place, as its words may hold a value that keeps changing.
  local start = message:sub(1, 200)
  local identity = start:match("^[^\n]-:%d+:") or start:gsub("0x%x+", ""):gsub("%d+", "")
  if self.seen[identity] then
    return
  elseif self.count == MOST_REMEMBERED then
    self.seen, self.count = {}, 0
  end
  self.seen[identity], self.count = true, self.count + 1
  pcall(self.on_error, message)
end

---As pcall, with two results at most.
---@param fn function
---@param ... any
---@return boolean ok
---@return any result
function Guard:call(fn, ...)
  local ok, result = pcall(fn, ...)
  if not ok then
    self:report(result)
  end
  return ok, result
end

---As `call`, and marks the owner if it fails.
---@param owner table
---@param fn function
---@param ... any
---@return boolean ok
---@return any result
function Guard:call_for(owner, fn, ...)
  local ok, result = self:call(fn, ...)
  self.marked[owner] = self.marked[owner] or not ok or nil
  return ok, result
end

return guard
