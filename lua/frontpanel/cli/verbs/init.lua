-- The verbs, in the order of the help. Each is a file here, loaded when it is asked for.
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local tables = require("frontpanel.support.tables")

local verbs = {}

---@class frontpanel.Verb
---@field arguments string[] their names; those in capitals are needed
---@field rest? string the name of any number more
---@field wants_text? fun(command: frontpanel.Command): boolean whether its next argument is text
---@field settings? string[] options of its own
---@field read_option? fun(into: frontpanel.Options, word: string) for all the others
---@field usage string
---@field summary string
---@field details? string for its own help and the manual page
---@field example? string
---@field offers? table<integer, string> for completion, by argument: words, or "FILE"
---@field run fun(command: frontpanel.Command): integer? which may give the exit status

---@type { title: string, [integer]: string }[]
verbs.GROUPS = {
  {
    title = "Write; separate calls build one screen",
    "line",
    "text",
    "write",
    "bar",
    "big",
    "ticker",
    "clear",
    "brightness",
    "color",
    "contrast",
  },
  { title = "Ask, wait and show progress", "confirm", "choose", "ask", "wait-key", "progress" },
  { title = "Make an app and run it", "new", "serve" },
  { title = "Reach a running app, and look", "key", "notify", "screen", "attach", "rpcd" },
  { title = "Bring up a new display", "doctor", "charset", "probe", "replay" },
}

---@param name string
---@return frontpanel.Verb
function verbs.find(name)
  local known = {}
  for _, group in ipairs(verbs.GROUPS) do
    for _, candidate in ipairs(group) do
      known[candidate] = true
    end
  end
  if not known[name] then
    errors.misuse("%s", messages.unknown("verb", name, tables.sorted_keys(known)))
  end
  return (require("frontpanel.cli.verbs." .. name:gsub("-", "_")))
end

return verbs
