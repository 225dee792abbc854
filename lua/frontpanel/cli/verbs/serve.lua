-- frontpanel serve [APP.lua [ARG...]]
local config = require("frontpanel.options.config")
local display = require("frontpanel.display")
local errors = require("frontpanel.support.errors")
local loop = require("frontpanel.app.loop")
local messages = require("frontpanel.support.messages")
local parse = require("frontpanel.options.parse")
local script = require("frontpanel.cli.script")
local service = require("frontpanel.service")
local tables = require("frontpanel.support.tables")
local start_in_turn = require("frontpanel.cli.display_turns")
local ui = require("frontpanel.ui")
local values = require("frontpanel.options.values")
local widget = require("frontpanel.ui.widget")

---What a script has done.
---@class frontpanel.Activity
---@field drew? boolean
---@field made_app? boolean
---@field stepped? boolean
---@field finished table<frontpanel.App, boolean> the apps that ran and then stopped

---@return frontpanel.Activity
local function watch_activity()
  local activity = { finished = setmetatable({}, { __mode = "k" }) }
  display.host = {
    on_drawing = function()
      activity.drew = true
    end,
  }
  function service.on_attach(app)
    activity.made_app = true
    loop.of(app):join("upkeep", {
      step = function()
        activity.stepped = true
      end,
      rest = function()
        activity.finished[app] = activity.stepped
      end,
    })
  end
  return activity
end

---@param page? frontpanel.Widget the status panel by default
---@return frontpanel.App
local function app_for(page)
  local made, app = pcall(ui.app, display.open())
  if not made then
    error((tostring(app):gsub("^ui%.app: ", "")), 0)
  end
  return app:show(page or require("frontpanel.service.status")(app))
end

---A script that returned nothing to run must have done its work itself.
---@param path string
---@param result any
---@param activity frontpanel.Activity
local function check_it_ran(path, result, activity)
  if activity.stepped or activity.drew and not activity.made_app then
    return
  end
  local what = result == nil and "nothing" or "a " .. type(result)
  local format = "%s ran no app and returned %s; end it with app:run(), or return a widget"
  errors.refuse("EINVAL", format, path, what)
end

---An app is an ordinary script. It may also just return its app, or a page.
---@param words string[] its path and its arguments
---@param activity frontpanel.Activity
local function serve_script(words, activity)
  local path, result = words[1], script.run(words)
  local app
  if widget.is_widget(result) then
    app = app_for(result)
  elseif type(result) == "table" and result.run then
    app = result
  else
    check_it_ran(path, result, activity)
    return
  end
  script.call(path, function()
    -- `return app:run()` gives back an app that has been told to stop already.
    if not activity.finished[app] then
      app:run()
    end
    app:close()
  end)
end

---@param command frontpanel.Command
---@return boolean
local function reloads(command)
  local word = command.settings.reload or "false"
  local wanted, expected = values.boolean(word)
  if wanted == nil then
    errors.misuse("reload must be %s, not %s", expected, messages.quote(word))
  elseif wanted and not command.words[1] then
    errors.misuse("reload needs a file to watch, as in: frontpanel serve app.lua reload=true")
  end
  return wanted
end

---@param command frontpanel.Command
local function run(command)
  config.command_line = tables.merge({ listen = true }, command.options)
  local path, activity = command.words[1], watch_activity()
  local is_reloading = reloads(command)
  display.host.start = start_in_turn(is_reloading)
  if is_reloading then
    require("frontpanel.cli.reloader")(path, function()
      serve_script(command.words, activity)
      return activity.stepped
    end)
  elseif path then
    serve_script(command.words, activity)
  else
    app_for():run():close()
  end
end

---@param into frontpanel.Options
---@param word string
local function read_option(into, word)
  local _, failure = errors.try(parse.word, into, word)
  if failure then
    local is_unknown = failure.message:find("^unknown option")
    errors.misuse(
      "%s%s",
      failure.message,
      is_unknown and " (a script's arguments go after --)" or ""
    )
  end
end

---@type frontpanel.Verb
return {
  arguments = { "app" },
  rest = "arg",
  wants_text = function(command)
    return (command.literal or 0) > 0
  end,
  settings = { "reload" },
  read_option = read_option,
  usage = "serve [APP.lua [ARG...]]",
  summary = "run an app, or the built-in status panel",
  details = "The script gets each ARG. Put -- before any that looks like an option. "
    .. "With reload=true it starts again whenever the file is saved.",
  example = "frontpanel serve app.lua reload=true -- --city=Oslo",
  offers = { "FILE" },
  run = run,
}
