-- What an app does with a message from the frontpanel command.
local arguments = require("frontpanel.service.arguments")
local errors = require("frontpanel.support.errors")
local identity = require("frontpanel.options.identity")
local keys = require("frontpanel.ui.keys")
local message = require("frontpanel.service.message")
local messages = require("frontpanel.support.messages")
local shell_rows = require("frontpanel.service.shell_rows")

---@type table<string, fun(app: frontpanel.App, words: string[])>
local VERBS = {}

function VERBS.key(app, words)
  local name = (words[1] or ""):lower()
  local fault = keys.name_fault("NAME", name, app)
  if fault then
    errors.misuse("%s", fault)
  end
  app:key(name)
end

function VERBS.notify(app, words)
  local seconds = arguments.number("SECONDS", words[2] or "3")
  if seconds <= 0 then
    errors.misuse("SECONDS must be above 0")
  end
  app:notify(words[1] or "", seconds)
end

---@param app frontpanel.App
---@param written frontpanel.ShellRows
---@return fun(bytes: string): string answer
return function(app, written)
  local wiring = identity.wiring(app._settings)

  ---@param meant string the caller's wiring; empty where it names none
  ---@return boolean
  local function is_for_this_display(meant)
    if meant == "" or wiring == "" or meant == wiring then
      return true
    end
    return require("frontpanel.service.same_display")(meant, wiring)
  end

  ---@param bytes string
  ---@return string[]
  local function obey(bytes)
    local words = message.decode(bytes)
    local meant, verb = table.remove(words, 1), table.remove(words, 1)
    if not is_for_this_display(meant or "") then
      return { "elsewhere" }
    elseif shell_rows.VERBS[verb] then
      return { "done", shell_rows.VERBS[verb](written, app.display, words) }
    elseif not VERBS[verb] then
      errors.misuse("the app does not know %s; restart it", messages.quote(verb))
    end
    VERBS[verb](app, words)
    return { "done" }
  end

  return function(bytes)
    local ok, answer, failure = pcall(errors.try, obey, bytes)
    return message.encode(
      not ok and { "failed", messages.plain(errors.without_place(answer)) }
        or failure and { "misuse", failure.message }
        or answer
    )
  end
end
