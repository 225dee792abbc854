---@type frontpanel.Verb
return {
  arguments = {},
  usage = "clear",
  run = require("frontpanel.cli.writer").run,
}
