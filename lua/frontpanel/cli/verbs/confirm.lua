local session = require("frontpanel.cli.session")

---@type frontpanel.Verb
return {
  arguments = { "TEXT" },
  usage = "confirm TEXT",
  summary = "ask for Yes or No",
  details = "The exit status is 0 for Yes, and 3 for No, back or a minute with no key.",
  example = 'frontpanel confirm "Reboot now?" && reboot',
  run = function(command)
    return session.status(session.ask("confirm", command.words))
  end,
}
