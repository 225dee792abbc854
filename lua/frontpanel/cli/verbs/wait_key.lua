local arguments = require("frontpanel.service.arguments")
local session = require("frontpanel.cli.session")

---@type frontpanel.Verb
return {
  arguments = { "seconds" },
  usage = "wait-key [SECONDS]",
  summary = "print the next key, which the app does not get",
  details = "The exit status is 3 if the time runs out.",
  example = 'key=$(frontpanel wait-key 10) && echo "$key was pressed"',
  run = function(command)
    if command.words[1] then
      arguments.seconds(command.words[1])
    end
    return session.print(session.ask("wait-key", command.words))
  end,
}
