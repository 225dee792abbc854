-- An app's socket, as one of its inputs.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local folder = require("frontpanel.service.run_folder")
local messages = require("frontpanel.support.messages")

-- A flood of messages must not keep the screen from being drawn.
local MOST_A_STEP = 64

---@param group? string
---@return number?
local function group_id(group)
  local id = group
    and (core.group_id(group) or group:find("^%d%d?%d?%d?%d?%d?$") and tonumber(group))
  if group and not id then
    errors.refuse("ENOENT", "there is no group %s; create it, or drop group", messages.quote(group))
  end
  return id
end

---A socket that nobody answers was left by an app that was killed.
---@param path string
---@param group? number
---@return frontpanel.Descriptor? socket
---@return string? message
---@return integer? errno
local function bind(path, group)
  local live, _, errno = core.connect(path)
  if live then
    live:close()
    return nil, "another app listens there", core.errno.EBUSY
  elseif errno == core.errno.ECONNREFUSED and (core.stat(path) or {}).socket then
    os.remove(path)
  end
  return core.listen(path, group)
end

---@param given frontpanel.Options
---@param answer fun(bytes: string): string
---@return frontpanel.Source
return function(given, answer)
  local group, own = group_id(given.group), folder.own()
  local path, lock = given.socket or own .. "/socket", folder.lock(own .. "/lock")
  local socket, cause, errno = bind(path, group)
  lock:close()
  if not socket then
    errors.refuse(errno, "cannot listen at %s: %s; choose another path with socket=", path, cause)
  end
  local source = { fd = socket:fd(), owner = {} }
  function source.owner.close()
    os.remove(path)
    socket:close()
  end
  function source.read()
    for _ = 1, MOST_A_STEP do
      local bytes, sender = core.receive(socket)
      if not bytes then
        break
      end
      core.send(socket, answer(bytes), sender)
    end
  end
  return source
end
