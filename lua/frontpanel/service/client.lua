-- Passes a verb to the app that has the display, if one listens. Each message has a socket of its
-- own, and gets one answer.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local folder = require("frontpanel.service.run_folder")
local identity = require("frontpanel.options.identity")

local client = {}

local PATIENCE, LOOK_EVERY = 10, 0.25

---@param path string
---@return frontpanel.Descriptor? socket nil if nobody listens
local function connect(path)
  local socket, cause, errno = core.connect(path)
  if not socket and errno ~= core.errno.ENOENT and errno ~= core.errno.ECONNREFUSED then
    local mend = errno == core.errno.EACCES
        and "run as its owner, or give it your group with group="
      or "check socket="
    errors.refuse(errno, "cannot reach the app at %s: %s; %s", path, cause, mend)
  end
  return socket
end

---@param path string
---@return boolean
function client.is_listening(path)
  local socket = connect(path)
  if socket then
    socket:close()
  end
  return socket ~= nil
end

---@param path string
---@return number? time which tells an app from the one that takes its place
local function listening_since(path)
  return (core.stat(path) or {}).written_ms
end

---@param path string
---@param socket frontpanel.Descriptor
---@param wait fun(seconds: number, fd: integer)
---@return string? bytes
---@return boolean hangs
local function await_answer(path, socket, wait)
  local since = listening_since(path)
  for _ = 1, PATIENCE / LOOK_EVERY do
    wait(LOOK_EVERY, socket:fd())
    local bytes = core.receive(socket)
    if bytes or listening_since(path) ~= since or not client.is_listening(path) then
      -- It may have answered just before it went.
      return bytes or core.receive(socket), false
    end
  end
  return nil, true
end

---@param path string
---@param request string[] the wiring, the verb and its words
---@param wait? fun(seconds: number, fd: integer) in place of core.wait
---@return string[]? answer nil if nobody listens, or the app has gone meanwhile
function client.ask(path, request, wait)
  local socket = connect(path)
  if not socket then
    return nil
  end
  local message = require("frontpanel.service.message")
  local sent, _, errno = core.send(socket, message.encode(request))
  local bytes, hangs = nil, errno == core.errno.EAGAIN
  if sent then
    bytes, hangs = await_answer(path, socket, wait or core.wait)
  end
  socket:close()
  if hangs then
    errors.refuse("EAGAIN", "the app at %s does not answer; see whether it hangs", path)
  end
  local answer = bytes and message.decode(bytes)
  if not answer or answer[1] == "leaving" then
    return nil
  elseif answer[1] == "done" or answer[1] == "elsewhere" then
    return answer
  elseif answer[1] ~= "misuse" then
    errors.refuse("EIO", "%s", answer[2] or "")
  elseif (answer[2] or ""):find("^the app does not know") then
    local format = "the service at %s is older than this command, and needs a restart for '%s'"
    errors.refuse("EINVAL", format, path, request[2]:gsub("%-row$", " ROW"))
  end
  errors.misuse("%s", answer[2] or "")
end

---@param given frontpanel.Options
---@param verb string
---@param words string[]
---@return string[]? answer "done" and its words; nil if no app has this display
---@return string path where it was given; or else where the command's own app would listen
function client.deliver(given, verb, words)
  local request, paths = { identity.wiring(given), verb }, folder.sockets(given)
  for i, word in ipairs(words) do
    request[i + 2] = word
  end
  local free = paths[1]
  for i, path in ipairs(paths) do
    local answer = client.ask(path, request)
    if answer and answer[1] == "done" then
      return answer, path
    elseif answer and i == 1 then
      free = path .. "-" .. require("frontpanel.service.screen_file").checksum(request[1])
      table.insert(paths, free)
    end
  end
  return nil, free
end

return client
