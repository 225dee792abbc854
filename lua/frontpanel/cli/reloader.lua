-- Runs a script in a copy of this process, and in a new one whenever its file is saved. So each
-- version starts clean, and one that hangs or crashes cannot stop the next.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local file = require("frontpanel.support.file")
local messages = require("frontpanel.support.messages")
local script = require("frontpanel.cli.script")

local LOOK_EVERY = 0.1
-- Seconds that each way of ending a copy is given.
local ENDINGS = { { "stop", 0.3 }, { "end", 0.1 }, { "kill", 5 } }
-- The exit status of a copy whose script only drew. Its next version is still wanted.
local ONLY_DREW = 3

---Editors rewrite a file, or rename another over it, and some keep its time. So it is found by its
---name each time, and known by both its time and its content.
---@param path string
---@return string? version nil while there is no such file
local function version_of(path)
  local status, content = core.stat(core.resolve(path) or path), file.read(path)
  return status and content and status.written_ms .. " " .. content
end

---@param pid integer
local function end_copy(pid)
  for _, ending in ipairs(ENDINGS) do
    core.signal_copy(pid, ending[1])
    local deadline = core.now() + ending[2]
    while core.now() < deadline do
      if core.reap_copy(pid) then
        return
      end
      core.wait(0.005)
    end
  end
end

---@class frontpanel.Reloader
---@field path string
---@field serve fun(): boolean?
---@field handlers frontpanel.Box
---@field pid? integer
local Reloader = {}
Reloader.__index = Reloader

---A version that cannot even be read leaves the last one running.
function Reloader:restart()
  local _, failure = errors.try(script.load, self.path)
  if failure then
    return messages.tell(failure.message)
  elseif self.pid then
    end_copy(self.pid)
  end
  self.pid = errors.unless_refused(core.start_copy(true))
  if self.pid == 0 then
    self.handlers:close()
    os.exit(self.serve() and 0 or ONLY_DREW, true)
  end
end

---@return boolean whether the app has stopped in the ordinary way, as when its user quits
function Reloader:has_finished()
  local status = self.pid and core.reap_copy(self.pid)
  if status then
    self.pid = nil
  end
  if status and status ~= 0 then
    messages.tell(("waiting for %s to be saved again"):format(self.path))
  end
  return status == 0
end

---@param path string
---@param serve fun(): boolean? runs the script, and says whether that ran an app
return function(path, serve)
  local started = version_of(path)
  if not started then
    script.load(path)
  end
  local self = { path = path, serve = serve, handlers = core.catch_stop_signals() }
  setmetatable(self, Reloader):restart()
  local seen = started
  while core.wait(LOOK_EVERY) ~= "stop" and not self:has_finished() do
    local before = seen
    seen = version_of(path)
    -- A file that is still changing may be half written.
    if seen and seen == before and seen ~= started then
      started = seen
      self:restart()
    end
  end
  self.handlers:close()
  if self.pid then
    end_copy(self.pid)
  end
end
