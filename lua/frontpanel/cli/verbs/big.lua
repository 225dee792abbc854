---@type frontpanel.Verb
return {
  arguments = { "TEXT" },
  usage = "big TEXT",
  summary = "show digits two or four rows high",
  example = 'frontpanel big "$(date +%H:%M)"',
  run = require("frontpanel.cli.writer").run,
}
