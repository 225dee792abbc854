---@type frontpanel.Verb
return {
  arguments = { "ROW", "TEXT" },
  usage = "ticker ROW TEXT",
  summary = "replace a row with one that scrolls while an app runs",
  example = 'frontpanel ticker 2 "$(uptime)"',
  run = function(command)
    local warning = require("frontpanel.cli.writer").perform("ticker", command.words)
    if warning then
      require("frontpanel.support.messages").tell(warning)
    end
  end,
}
