---@type frontpanel.Verb
return {
  arguments = { "ROW", "VALUE", "max" },
  usage = "bar ROW VALUE [MAX]",
  summary = "fill a row with a bar; MAX is 100 by default",
  example = "frontpanel bar 2 43",
  run = require("frontpanel.cli.writer").run,
}
