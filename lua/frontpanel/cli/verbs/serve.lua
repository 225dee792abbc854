-- frontpanel serve [APP.lua]
local config = require("frontpanel.options.config")
local display = require("frontpanel.display")
local errors = require("frontpanel.support.errors")
local tables = require("frontpanel.support.tables")
local ui = require("frontpanel.ui")
local widget = require("frontpanel.ui.widget")

---An app is an ordinary script. It may also just return its app, or a page.
---@param path string
---@return any
local function run_script(path)
  local script, message = loadfile(path)
  if not script then
    errors.refuse("ENOENT", "%s; serve takes a Lua file", message)
  end
  return script()
end

---@param command frontpanel.Command
local function run(command)
  config.command_line = tables.merge({ listen = true }, command.options)
  local path = command.words[1]
  local result = path and run_script(path)
  local app = type(result) == "table" and result.run and result
  if not path or widget.is_widget(result) then
    app = ui.app(display.open())
    app:show(result or require("frontpanel.service.status")(app))
  end
  if app then
    app:run():close()
  end
end

---@type frontpanel.Verb
return {
  arguments = { "app" },
  usage = "serve [APP.lua]",
  summary = "run an app, or the built-in status panel",
  run = run,
}
