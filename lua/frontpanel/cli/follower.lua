-- Shows standard input as it comes, and outlasts a display that fails for a while.
local backlog = require("frontpanel.cli.backlog")
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local writer = require("frontpanel.cli.writer")

local STANDARD_INPUT = 0
local FIRST_RETRY, LAST_RETRY = 0.05, 2
-- How long to go on trying once the input has ended, or with a display that never worked.
local PATIENCE = 3

-- Before anything was shown, these mean that the options or the permissions are wrong.
local SETUP_FAULTS = {
  [core.errno.ENOENT] = true,
  [core.errno.EINVAL] = true,
  [core.errno.EACCES] = true,
}

---@class frontpanel.Outage
---@field since number
---@field retry_at number
---@field back_off number

---@class frontpanel.Follower
---@field panel frontpanel.Writer
---@field backlog frontpanel.Backlog
---@field ended? boolean
---@field has_worked? boolean
---@field outage? frontpanel.Outage
local Follower = {}
Follower.__index = Follower

---Waits for input, but during an outage only until the next try.
function Follower:read()
  if self.outage then
    local seconds = math.max(self.outage.retry_at - core.now(), 0)
    if self.ended then
      core.wait(seconds)
      return
    elseif core.wait(seconds, STANDARD_INPUT) ~= "ready" then
      return
    end
  end
  local input = core.read_input()
  self.backlog:add(input)
  if input == "" then
    self.ended = true
    self.backlog:finish()
  end
end

---@param words string[]
---@return frontpanel.Failure? failure
function Follower:write(words)
  -- An app that is slow to answer may still show the lines, so that is never tried twice.
  if self.panel:deliver("write", words) then
    return nil
  end
  local ok, raised, failure =
    pcall(errors.try, self.panel.write_directly, self.panel, "write", words)
  if ok then
    return failure
  elseif errors.is_interrupt(raised) then
    error(raised, 0)
  end
  return { message = errors.without_place(raised), errno = core.errno.EIO }
end

---@param failure frontpanel.Failure
function Follower:retry_later(failure)
  local now = core.now()
  if not failure.errno then
    errors.misuse("%s", failure.message)
  elseif SETUP_FAULTS[failure.errno] and not self.has_worked then
    errors.refuse(failure.errno, "%s", failure.message)
  end
  local outage = self.outage
  if not outage then
    messages.tell(failure.message .. " (trying again)")
    outage = { since = now, retry_at = now, back_off = FIRST_RETRY }
    self.outage = outage
  elseif now - outage.since > PATIENCE and (self.ended or not self.has_worked) then
    errors.refuse(failure.errno, "the display still fails, so the last lines were not shown")
  end
  outage.retry_at = now + outage.back_off
  outage.back_off = math.min(2 * outage.back_off, LAST_RETRY)
end

---The display is taken anew for each batch of lines, so that other calls get their turns.
function Follower:show()
  local words = self.backlog:news()
  if not words then
    self.outage = nil
    return
  elseif self.outage and core.now() < self.outage.retry_at then
    return
  end
  local failure = self:write(words)
  if failure then
    self:retry_later(failure)
  else
    self.backlog:mark_shown()
    self.has_worked, self.outage = true, nil
  end
end

return function()
  local follower = setmetatable({ panel = writer.new(), backlog = backlog.new() }, Follower)
  repeat
    follower:read()
    follower:show()
  until follower.ended and not follower.outage
end
