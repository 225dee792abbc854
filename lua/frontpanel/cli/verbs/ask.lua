local asking = require("frontpanel.service.asking")
local session = require("frontpanel.cli.session")

---@param command frontpanel.Command
---@return integer status
local function run(command)
  local words = { command.words[1], command.words[2], command.words[3] or "" }
  for name, value in pairs(command.settings) do
    table.insert(words, name)
    table.insert(words, value)
  end
  -- Misuse must show before any display is opened.
  asking.item(words)
  return session.print(session.ask("ask", words))
end

---@type frontpanel.Verb
return {
  arguments = { "TYPE", "LABEL", "value" },
  wants_text = function(command)
    return #command.words == 1 or #command.words == 2 and command.words[1]:lower() == "text"
  end,
  settings = { "min", "max", "step", "unit", "length", "max_length", "alphabet", "secret" },
  usage = "ask TYPE LABEL [VALUE]",
  summary = "print the value that is entered",
  details = "TYPE is text, number, ipv4, time, date, pin or toggle. A number takes the options "
    .. "min, max, step and unit; a text max_length, alphabet and secret; and a pin length.",
  example = "address=$(frontpanel ask ipv4 Address 192.168.1.1) || exit",
  offers = { "text number ipv4 time date pin toggle" },
  run = run,
}
