-- Which run-time folder is this user's, and whether it can be trusted.
local core = require("frontpanel.core")

local run_path = { SYSTEM = "/var/run/frontpanel" }

---@param name string
---@return string?
function run_path.variable(name)
  return os.getenv(name) ~= "" and os.getenv(name) or nil
end

---@return string
function run_path.own()
  local user, runtime = core.user_id(), run_path.variable("XDG_RUNTIME_DIR")
  return run_path.variable("FRONTPANEL_RUN_DIR")
    or user == 0 and run_path.SYSTEM
    or runtime and runtime .. "/frontpanel"
    or ("/tmp/frontpanel-%.0f"):format(user)
end

---@return string? path of this user's, if it is there and only they can write in it
function run_path.existing()
  local path = run_path.own()
  local status = core.stat(path)
  return status and status.folder and status.mine and not status.others_write and path or nil
end

return run_path
