local session = require("frontpanel.cli.session")

---@type frontpanel.Verb
return {
  arguments = { "TITLE", "ITEM" },
  rest = "item",
  wants_text = function()
    return true
  end,
  usage = "choose TITLE ITEM...",
  summary = "print the item that is chosen",
  details = "All after choose is text, so options go before it.",
  example = 'band=$(frontpanel choose Band "2.4 GHz" "5 GHz") || exit',
  run = function(command)
    local index = tonumber(session.ask("choose", command.words) or "")
    return session.print(index and command.words[index + 1])
  end,
}
