---@type frontpanel.Verb
return {
  arguments = { "ROW", "TEXT", "align" },
  usage = "line ROW TEXT [left|center|right]",
  summary = "replace a row",
  example = 'frontpanel line 1 "$(hostname)" center',
  offers = { [3] = "left center right" },
  run = require("frontpanel.cli.writer").run,
}
