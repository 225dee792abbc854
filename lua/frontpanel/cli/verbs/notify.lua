---@type frontpanel.Verb
return {
  arguments = { "TEXT", "seconds" },
  usage = "notify TEXT [SECONDS]",
  summary = "cover the screen for a while",
  run = require("frontpanel.cli.writer").run,
}
