-- Runs a whole app on a simulated display and a virtual clock, for its tests.
local checks = require("frontpanel.support.checks")
local display = require("frontpanel.display")
local errors = require("frontpanel.support.errors")
local parse = require("frontpanel.options.parse")
local remote_control = require("frontpanel.app.remote_control")
local tables = require("frontpanel.support.tables")
local tasks = require("frontpanel.app.tasks")
local ui = require("frontpanel.ui")
local widget = require("frontpanel.ui.widget")

local testing = {}

local unpack = rawget(table, "unpack") or rawget(_G, "unpack")
local open_display, new_app = display.open, ui.app

---The options of a display and of `ui.app`, and these.
---@class frontpanel.TestOptions: frontpanel.AppOptions
---@field commands? table<string, frontpanel.TestAnswer> by the first words of each command
---@field arguments? string[] for a script

---@class frontpanel.TestSetup
---@field display frontpanel.Options
---@field app frontpanel.AppOptions
---@field commands? table<string, frontpanel.TestAnswer>
---@field arguments string[]

local FOR_THE_APP = "buttons encoder idle_after repair_every on_error strict words"
-- A test must not take the machine's devices, sockets or ports, nor write its files.
local KEPT_OUT = "evdev listen lcdproc trace"

---@param options frontpanel.Options
---@return frontpanel.Options
local function kept_inside(options)
  local rest = tables.merge(options)
  for key in KEPT_OUT:gmatch("%S+") do
    rest[key] = nil
  end
  return rest
end

---@param options? frontpanel.TestOptions|string
---@return frontpanel.TestSetup
local function read_options(options)
  if type(options) ~= "table" then
    return { display = parse.options(options), app = {}, arguments = {} }
  end
  local rest = tables.merge(options)
  local setup = { app = {}, commands = rest.commands, arguments = rest.arguments or {} }
  rest.commands, rest.arguments = nil, nil
  for key in FOR_THE_APP:gmatch("%S+") do
    setup.app[key], rest[key] = rest[key], nil
  end
  setup.display = parse.options(rest)
  return setup
end

---No config is read, so a test gives the same on every machine.
---@param setup frontpanel.TestSetup
---@param given? table|string what the program asks for
---@return frontpanel.Display
local function open_simulated(setup, given)
  local options = tables.merge(parse.options(given), setup.display, { sim = true })
  return display.start({ options = kept_inside(options) })
end

---@param setup frontpanel.TestSetup
---@param lcd frontpanel.Display
---@param given? frontpanel.AppOptions what the program asks for
---@return frontpanel.TestPanel
local function new_panel(setup, lcd, given)
  local options = tables.merge(kept_inside(given or {}), { strict = true }, setup.app)
  local app = new_app(lcd, options)
  if setup.commands then
    require("frontpanel.app.canned_answers")(app, setup.commands)
  end
  return remote_control.new(app)
end

---@param setup frontpanel.TestSetup
---@return frontpanel.TestPanel
local function blank_panel(setup)
  local lcd, failure = errors.try(open_simulated, setup)
  if failure then
    error("testing.start: " .. failure.message, 0)
  end
  return new_panel(setup, lcd)
end

---@param set_up fun(app: frontpanel.App): frontpanel.Widget?
---@param setup frontpanel.TestSetup
---@return frontpanel.TestPanel
local function start_function(set_up, setup)
  local panel = blank_panel(setup)
  rawset(panel.app, "run", function(app)
    tasks.wait(function(resume)
      panel:when_stopped(resume)
    end)
    return app
  end)
  panel.app:task(function(app)
    local page = set_up(app)
    if widget.is_widget(page) then
      app:show(page --[[@as frontpanel.Widget]])
    end
  end)
  return panel
end

---While a script runs, what it opens is simulated, and it has its own arguments.
---@param script thread
---@param stand_ins { open: function, app: function, arg: table }
---@return any result
local function resume_script(script, stand_ins)
  local own_arg = rawget(_G, "arg")
  rawset(display, "open", stand_ins.open)
  rawset(ui, "app", stand_ins.app)
  rawset(_G, "arg", stand_ins.arg)
  local ok, result = coroutine.resume(script, unpack(stand_ins.arg))
  rawset(display, "open", open_display)
  rawset(ui, "app", new_app)
  rawset(_G, "arg", own_arg)
  if not ok then
    error(result, 0)
  end
  return result
end

---The script's `app:run()` hands over to the test. The rest of it runs when the app has stopped.
---@param path string
---@param setup frontpanel.TestSetup
---@return frontpanel.TestPanel
local function start_script(path, setup)
  local chunk, message = loadfile(path)
  if not chunk then
    error("testing.start: " .. tostring(message), 0)
  end
  local script, panel, lcd = coroutine.create(chunk), nil, nil
  local stand_ins = { arg = tables.merge(setup.arguments, { [0] = path }) }

  function stand_ins.open(given)
    lcd = open_simulated(setup, given)
    return lcd
  end
  function stand_ins.app(its_display, given)
    local made = new_panel(setup, its_display, given)
    panel = made
    rawset(made.app, "run", function(app)
      panel = made
      made:when_stopped(function()
        resume_script(script, stand_ins)
      end)
      coroutine.yield()
      return app
    end)
    return made.app
  end

  local result = resume_script(script, stand_ins)
  if widget.is_widget(result) then
    panel = panel or lcd and new_panel(setup, lcd) or blank_panel(setup)
    panel.app:show(result)
  end
  if not panel then
    error(("testing.start: %s made no app; call ui.app in it, or return a widget"):format(path), 0)
  end
  return panel
end

---Starts a widget, a script, or a function that sets an app up. An error in it raises in the test.
---@param program frontpanel.Widget|string|fun(app: frontpanel.App): frontpanel.Widget?
---@param options? frontpanel.TestOptions|string
---@return frontpanel.TestPanel
function testing.start(program, options)
  local setup, failure = errors.try(read_options, options)
  if failure then
    error("testing.start: " .. failure.message, 2)
  elseif type(program) == "string" then
    return start_script(program, setup):wait(0)
  elseif widget.is_widget(program) then
    return start_function(function()
      return program --[[@as frontpanel.Widget]]
    end, setup):wait(0)
  elseif not checks.is_function(program) then
    error("testing.start: give a widget, a script's path, or a function(app)", 2)
  end
  return start_function(program --[[@as function]], setup):wait(0)
end

return testing
