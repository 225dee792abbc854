---@type frontpanel.Verb
return {
  arguments = { "percent" },
  usage = "brightness [PERCENT]",
  summary = "set the brightness, or print it",
  example = "frontpanel brightness 50",
  run = require("frontpanel.cli.writer").run,
}
