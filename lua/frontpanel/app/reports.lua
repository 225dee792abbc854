-- Tells the program, or the log, of each error once.
local messages = require("frontpanel.support.messages")
local part = require("frontpanel.app.part")
local said = require("frontpanel.support.said")

local reports = {}

---@class frontpanel.Reports
---@field private on_error? fun(message: string)
---@field private strict boolean
---@field private said frontpanel.Said
---@field private frames? string[] of the latest error that was reported
---@field private secrets? frontpanel.Secrets
---@field private held? { failure: any } what a strict app has yet to raise
local Reports = {}
Reports.__index = Reports

---@type fun(app: frontpanel.App): frontpanel.Reports
reports.of = part(function(app)
  local on_error = app._settings.on_error
  return setmetatable({
    on_error = on_error ~= error and on_error or nil,
    strict = on_error == error or app._settings.strict == true,
    said = said.new(),
  }, Reports)
end)

---@param failure any
---@return string
local function in_words(failure)
  local _, message = pcall(tostring, failure)
  return tostring(message)
end

---An error is known by its place, as its words may hold a value that keeps changing.
---@param message string
---@param frames string[]
---@return string
local function identify(message, frames)
  local start = message:sub(1, 200)
  local place = start:match("^[^\n]-:%d+:") or start:gsub("0x%x+", ""):gsub("%d+", "")
  return place .. (frames[1] or "")
end

---@param message string
---@param frames string[]
local function log(message, frames)
  messages.tell(message)
  for _, frame in ipairs(frames) do
    io.stderr:write("\t", messages.plain(frame), "\n")
  end
end

---@param failure any
---@param frames? string[] where in the program it arose
---@return string identity the same for the same error
function Reports:report(failure, frames)
  frames = frames or {}
  local message = in_words(failure)
  local hidden = self.secrets and self.secrets:hide(message)
  if hidden and hidden ~= message then
    failure, message = hidden, hidden
  end
  if self.strict and not self.held then
    self.held, self.frames = { failure = failure }, frames
  end
  local identity = identify(message, frames)
  if self.said:is_new(identity) then
    self:tell(message, frames)
  end
  return identity
end

---@private
---@param message string
---@param frames string[]
function Reports:tell(message, frames)
  self.frames = frames
  if self.on_error then
    local handled, second_failure = pcall(self.on_error, message)
    if not handled then
      log(message, frames)
      messages.tell("on_error failed too: " .. in_words(second_failure))
    end
  elseif not self.strict then
    log(message, frames)
  end
end

---@param value any
function Reports:keep_secret(value)
  self.secrets = self.secrets or require("frontpanel.support.secrets").new()
  self.secrets:add(value)
end

---Names a mistake that is no error, once.
---@param message string
function Reports:warn(message)
  if self.said:is_new(message) then
    messages.tell(message)
  end
end

---@return string?
function Reports:traceback()
  if self.frames then
    return table.concat({ "stack traceback:", table.concat(self.frames, "\n\t") }, "\n\t")
  end
end

---In a strict app, raises the first error since the last call.
function Reports:raise_held()
  local held = self.held
  self.held = nil
  if held then
    error(held.failure, 0)
  end
end

return reports
