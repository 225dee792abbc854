---@type frontpanel.Verb
return {
  arguments = { "row" },
  usage = "clear [ROW]",
  summary = "blank the screen or a row, or give it back to an app's page",
  example = "frontpanel clear 2",
  run = function(command)
    require("frontpanel.cli.writer").perform(
      command.words[1] and "clear-row" or "clear",
      command.words
    )
  end,
}
