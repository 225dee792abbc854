-- Passes a verb to the app that has the display, if one listens.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local folder = require("frontpanel.service.run_folder")
local identity = require("frontpanel.options.identity")

local PATIENCE = 10

---@param path string
---@param request string[]
---@return string[]? answer nil if nobody listens
local function ask(path, request)
  local socket, cause, errno = core.connect(path)
  if errno == core.errno.ENOENT or errno == core.errno.ECONNREFUSED then
    return nil
  elseif not socket then
    local mend = errno == core.errno.EACCES
        and "run as its owner, or give it your group with group="
      or "check socket="
    return errors.refuse(errno, "cannot reach the app at %s: %s; %s", path, cause, mend)
  end
  local message = require("frontpanel.service.message")
  local answer = core.send(socket, message.encode(request))
    and core.wait(PATIENCE, socket:fd())
    and core.receive(socket)
  socket:close()
  if not answer then
    return errors.refuse("EAGAIN", "the app at %s does not answer; see whether it hangs", path)
  end
  return message.decode(answer)
end

---@param given frontpanel.Options
---@param verb string
---@param words string[]
---@return boolean delivered
---@return string? output
return function(given, verb, words)
  local request = { identity.wiring(given), verb, words[1], words[2], words[3] }
  for _, path in ipairs(folder.sockets(given)) do
    local answer = ask(path, request) or { "elsewhere" }
    if answer[1] == "misuse" then
      errors.misuse("%s", answer[2] or "")
    elseif answer[1] == "done" then
      return true, answer[2]
    elseif answer[1] ~= "elsewhere" then
      errors.refuse("EIO", "%s", answer[2] or "")
    end
  end
  return false
end
