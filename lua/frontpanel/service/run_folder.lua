-- Where the socket, the lock and the remembered screens are kept.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")

local folder = {}

local SYSTEM = "/var/run/frontpanel"

---@param name string
---@return string?
local function variable(name)
  return os.getenv(name) ~= "" and os.getenv(name) or nil
end

---@return string
local function own_path()
  local user, runtime = core.user_id(), variable("XDG_RUNTIME_DIR")
  return variable("FRONTPANEL_RUN_DIR")
    or user == 0 and SYSTEM
    or runtime and runtime .. "/frontpanel"
    or ("/tmp/frontpanel-%.0f"):format(user)
end

---@param path string
---@return boolean
local function is_private(path)
  local status = core.stat(path)
  return status ~= nil and status.folder and status.mine and not status.others_write
end

---This user's folder, if it is there and can be trusted.
---@return string?
function folder.existing()
  local path = own_path()
  return is_private(path) and path or nil
end

---This user's folder, made if need be.
---@return string
function folder.own()
  local path = own_path()
  local made, message, errno = core.make_folder(path)
  if not made then
    errors.refuse(errno, "cannot make %s: %s; set $FRONTPANEL_RUN_DIR", path, message)
  elseif not is_private(path) then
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
  local own = own_path()
  local paths = { is_private(own) and own .. "/socket" or nil }
  if own ~= SYSTEM and not variable("FRONTPANEL_RUN_DIR") then
    table.insert(paths, SYSTEM .. "/socket")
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
