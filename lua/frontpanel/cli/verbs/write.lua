---@type frontpanel.Verb
return {
  arguments = { "text" },
  usage = "write [TEXT]",
  summary = "add text below, scrolling; with none or -, follow standard input",
  example = "logread -f | frontpanel write",
  run = function(command)
    local text = command.words[1]
    if not text or text == "-" and not command.literal then
      require("frontpanel.cli.follower")()
    else
      require("frontpanel.cli.writer").run(command)
    end
  end,
}
