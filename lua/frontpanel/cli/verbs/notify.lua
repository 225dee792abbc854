---@type frontpanel.Verb
return {
  arguments = { "TEXT", "seconds" },
  usage = "notify TEXT [SECONDS]",
  summary = "cover the screen for a while",
  example = 'frontpanel notify "WAN is up" 5',
  run = require("frontpanel.cli.writer").run,
}
