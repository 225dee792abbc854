-- Opens a display: from options to the C core's object.
local config = require("frontpanel.options.config")
local core = require("frontpanel.core")
local description = require("frontpanel.options.description")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local options_of = require("frontpanel.options.opened")
local parse = require("frontpanel.options.parse")
local pins = require("frontpanel.options.pins")

local display = {}

---@param plan frontpanel.Description
---@param given frontpanel.Options
local function find_lines(plan, given)
  local wanted = {}
  for signal, wired in pairs(plan.lines) do
    wanted[signal] = wired and given[signal] or nil
  end
  plan.pins = next(wanted) and pins.find(wanted, given.chip) or {}
end

---@param plan frontpanel.Description
---@param settings frontpanel.Settings
local function simulate(plan, settings)
  local sim = settings.options.sim
  sim = type(sim) == "table" and sim or require("frontpanel.sim").new(plan)
  plan.panel, plan.fields.sim = sim._panel, sim
  if settings.on_terminal then
    plan.watcher = require("frontpanel.sim.terminal").watcher(sim)
    sim._on_terminal = true
  end
end

---@param settings frontpanel.Settings
---@return frontpanel.Description
function display.plan(settings)
  return settings.source and errors.at(settings.source, description.make, settings.options)
    or description.make(settings.options)
end

---The description of a display, with its lines found or its simulator made.
---@param settings frontpanel.Settings
---@return frontpanel.Description
function display.prepare(settings)
  local given, plan = settings.options, display.plan(settings)
  local dot_rows = plan.look == "vfd" and 7 or 8
  plan.fields = { rows = plan.rows, cols = plan.cols, model = plan.model, dot_rows = dot_rows }
  if given.sim or settings.on_terminal then
    simulate(plan, settings)
  else
    find_lines(plan, given)
  end
  return plan
end

---@param plan frontpanel.Description
---@param given frontpanel.Options
---@param memory? string
---@return frontpanel.Display
local function open_panel(plan, given, memory)
  local opened, message, errno = core.open(plan, memory)
  if errno == core.errno.ENOENT and given.i2c then
    local advice = require("frontpanel.options.other_names").advice_for_bus(given.i2c)
    if advice then
      errors.refuse(errno, "there is no I2C bus %s; %s", given.i2c, advice)
    end
  end
  return (errors.unless_refused(opened, message, errno))
end

---@param settings frontpanel.Settings
---@param memory? string what the panel is believed to hold
---@return frontpanel.Display
function display.start(settings, memory)
  local plan = display.prepare(settings)
  local opened = open_panel(plan, settings.options, memory)
  options_of[opened] = settings.options
  if settings.unconfigured then
    messages.tell("no display is configured (see $FRONTPANEL), so this is the simulator")
  end
  if plan.watcher then
    plan.watcher()
  end
  return opened
end

---@param given? table|string
---@return frontpanel.Display
function display.open(given)
  return display.start(config.settle(parse.options(given)))
end

return display
