---@type frontpanel.Verb
return {
  arguments = { "NAME" },
  usage = "key NAME",
  summary = "up, down, left, right, ok, back, long_ok, next, 0-9, or an app's own",
  run = require("frontpanel.cli.writer").run,
}
