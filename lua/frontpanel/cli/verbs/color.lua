---@type frontpanel.Verb
return {
  arguments = { "color" },
  usage = "color [COLOR]",
  summary = "set the lamp's colour, or print it",
  details = "COLOR is a name or six hex digits. A # before them needs quotes.",
  example = "frontpanel color ff8000",
  offers = { "red orange yellow green cyan blue purple magenta white black" },
  run = require("frontpanel.cli.writer").run,
}
