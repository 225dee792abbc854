---@type frontpanel.Verb
return {
  arguments = { "NAME" },
  usage = "key NAME",
  summary = "up, down, left, right, ok, back or long_ok",
  run = require("frontpanel.cli.writer").run,
}
