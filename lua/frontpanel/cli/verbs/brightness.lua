---@type frontpanel.Verb
return {
  arguments = { "percent" },
  usage = "brightness [PERCENT]",
  summary = "set it, or print it",
  run = require("frontpanel.cli.writer").run,
}
