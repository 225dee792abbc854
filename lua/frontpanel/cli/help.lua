-- The text of --help, made from what each verb says of itself.
local verbs = require("frontpanel.cli.verbs")

local HEAD = "Usage: frontpanel [OPTION...] VERB [ARGUMENT...] [OPTION...]\n"
local FOOT = [[

An OPTION is key=value, such as size=20x4 or i2c=1. Without wiring among them, it comes from
$FRONTPANEL, /etc/frontpanel.conf or UCI; with none there, the display is simulated.
What stands in TEXT's place is always text. Put -- before text that might be - or --help.
Exit status: 0 done, 1 failed, 2 misused. --help and --version do what they say.
]]

---@param verb frontpanel.Verb
---@return string
local function line_for(verb)
  if not verb.summary then
    return "  " .. verb.usage
  end
  return ("  %-21s   %s"):format(verb.usage, verb.summary)
end

---@return string
return function()
  local lines = { HEAD }
  for _, group in ipairs(verbs.GROUPS) do
    table.insert(lines, group.title .. ":")
    for _, name in ipairs(group) do
      table.insert(lines, line_for(verbs.find(name)))
    end
  end
  table.insert(lines, FOOT)
  return table.concat(lines, "\n")
end
