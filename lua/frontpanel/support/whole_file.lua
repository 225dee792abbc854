-- A small file that several processes may change, and that is written whole or not at all.
local core = require("frontpanel.core")
local file = require("frontpanel.support.file")

local whole_file = {}

local MOST_BYTES = 1048576
local ENOENT, EAGAIN = 2, 11
-- A writer that has been stopped must not freeze the others for good.
local LOCK_SECONDS, RETRY_SECONDS = 2, 0.002

---@param path string
---@return string? content empty if there is no such file
---@return string? cause
function whole_file.read(path)
  local target, cause = core.follow(path)
  if not target then
    return nil, cause
  end
  local status = core.stat(target)
  if status and not status.regular then
    return nil, "it is not a regular file"
  end
  -- By the path as given, so that the kernel's rules on following links apply.
  local content, message, errno = file.read(path, MOST_BYTES + 1)
  if errno == ENOENT then
    return ""
  elseif not content then
    return nil, tostring(message):match(".*: (.*)")
  elseif #content > MOST_BYTES then
    return nil, "it is larger than 1 MiB"
  end
  return content
end

---@param folder string
---@return true?
---@return string? cause
local function make_folders(folder)
  for after in folder:gmatch("[^/]+()") do
    local part = folder:sub(1, after - 1)
    if not core.stat(part) then
      local made, cause = core.make_lasting_folder(part)
      if not made then
        return nil, cause
      end
    end
  end
  return true
end

---The folder takes the lock, because the file is another one after every write.
---@param folder string
---@return frontpanel.Descriptor?
---@return string? cause
local function lock_folder(folder)
  local made, why_not = make_folders(folder)
  if not made then
    return nil, why_not
  end
  local deadline = core.now() + LOCK_SECONDS
  repeat
    local lock, cause, errno = core.try_lock_folder(folder)
    if errno ~= EAGAIN then
      return lock, cause
    end
    core.wait(RETRY_SECONDS)
  until core.now() > deadline
  return nil, "another process keeps its folder locked"
end

---@alias frontpanel.FileChange fun(content: string): string?, string?

---@param path string
---@param change frontpanel.FileChange
---@return string? content nil if there is nothing to write
---@return string? cause
local function changed_content(path, change)
  local old, cause = whole_file.read(path)
  if not old then
    return nil, cause
  end
  local new, objection = change(old)
  if new == old then
    return nil
  elseif new and #new > MOST_BYTES then
    return nil, "it would be larger than 1 MiB"
  end
  return new, objection
end

---Touches nothing if the file cannot be read, or would stay as it is.
---@param path string
---@param change frontpanel.FileChange gives the new content, or nil and a cause. It may run twice
---@param is_private? boolean
---@return string? cause of a failure
function whole_file.update(path, change, is_private)
  local content, cause = changed_content(path, change)
  if not content then
    return cause
  end
  local folder, name = (core.follow(path) or path):match("^(.-)([^/]*)$")
  local lock, why_not = lock_folder(folder == "" and "." or folder)
  if not lock then
    return why_not
  end
  content, cause = changed_content(path, change)
  if content then
    cause = select(2, core.replace_file(lock, name, content, is_private))
  end
  lock:close()
  return cause
end

return whole_file
