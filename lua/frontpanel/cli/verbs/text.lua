---@type frontpanel.Verb
return {
  arguments = { "ROW", "COL", "TEXT" },
  usage = "text ROW COL TEXT",
  summary = "replace part of a row",
  example = 'frontpanel text 1 12 "$(date +%H:%M)"',
  run = require("frontpanel.cli.writer").run,
}
