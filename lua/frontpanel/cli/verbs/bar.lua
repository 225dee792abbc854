---@type frontpanel.Verb
return {
  arguments = { "ROW", "VALUE", "max" },
  usage = "bar ROW VALUE [MAX]",
  summary = "fill a row with a bar; MAX is 100 by default",
  run = require("frontpanel.cli.writer").run,
}
