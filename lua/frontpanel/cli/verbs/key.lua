---@type frontpanel.Verb
return {
  arguments = { "NAME" },
  usage = "key NAME",
  summary = "press up, down, left, right, ok, back, long_ok, next, 0-9, or an app's own",
  example = "frontpanel key ok",
  offers = { "up down left right ok back long_ok next" },
  run = require("frontpanel.cli.writer").run,
}
