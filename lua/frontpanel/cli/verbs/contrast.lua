---@type frontpanel.Verb
return {
  arguments = { "percent" },
  usage = "contrast [PERCENT]",
  summary = "set the contrast, or print it",
  example = "frontpanel contrast 60",
  run = require("frontpanel.cli.writer").run,
}
