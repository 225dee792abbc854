-- Where the socket, the lock and the remembered screens are kept.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local run_path = require("frontpanel.service.run_path")

local folder = {}

---This user's folder, made if need be.
---@return string
function folder.own()
  local path = run_path.own()
  local made, message, errno = core.make_folder(path)
  if not made then
    errors.refuse(errno, "cannot make %s: %s; set $FRONTPANEL_RUN_DIR", path, message)
  elseif not run_path.existing() then
    local format = "%s is not a folder that only you can write; mend it, or set $FRONTPANEL_RUN_DIR"
    errors.refuse("EACCES", format, path)
  end
  return path
end

---Where an app may be listening: this user's, then root's.
---@param given frontpanel.Options
---@return string[]
function folder.sockets(given)
  if given.socket then
    return { given.socket }
  end
  local own = run_path.own()
  local paths = { run_path.existing() and own .. "/socket" or nil }
  if own ~= run_path.SYSTEM and not run_path.variable("FRONTPANEL_RUN_DIR") then
    table.insert(paths, run_path.SYSTEM .. "/socket")
  end
  return paths
end

---Waits its turn. Closing the result, or ending, gives the next one theirs.
---@param path string
---@return frontpanel.Descriptor
function folder.lock(path)
  local lock, message, errno = core.lock(path)
  if not lock then
    errors.refuse(errno, "cannot lock %s: %s; remove it", path, message)
  end
  return lock --[[@as frontpanel.Descriptor]]
end

return folder
