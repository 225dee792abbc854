---@type frontpanel.Verb
return {
  arguments = { "ROW", "TEXT", "align" },
  usage = "line ROW TEXT [left|center|right]",
  summary = "replace a row",
  run = require("frontpanel.cli.writer").run,
}
