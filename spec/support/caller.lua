-- A test board with buttons, and the command as a script would call it: with an app or without.
local assert = require("luassert")
local board = require("spec.support.board")
local core = require("frontpanel.core")
local message = require("frontpanel.service.message")
local native = require("native")
local panel = require("spec.support.panel")
local shell = require("spec.support.shell")

local BUTTONS = { down = "GPIO5", ok = "GPIO6", back = "GPIO7" }
local PAGE = [[
  local ui = require("frontpanel.ui")
  return ui.page({ ui.label({ text = "page" }), keys = { ok = ui.menu({ { "item" } }) } })
]]

return function(options)
  local wiring = panel.PINS .. " " .. (options or "")
  local self, started, levels = { bench = board(wiring) }, {}, {}
  for name, line in pairs(BUTTONS) do
    wiring, levels[name] = ("%s button_%s=%s"):format(wiring, name, line), self.bench.input(line)
  end
  native.setenv("FRONTPANEL", wiring)
  self.socket = os.getenv("FRONTPANEL_RUN_DIR") .. "/socket"

  function self.text()
    return panel.text(self.bench.look())
  end

  function self.sees(pattern)
    local shown = pcall(shell.await, pattern, function()
      return self.text():find(pattern)
    end)
    assert(shown, ("the panel shows '%s', not '%s'"):format(self.text(), pattern))
  end

  -- Runs a call that must succeed in silence, and gives its output.
  function self.tell(...)
    local run = shell.frontpanel(...)
    assert.same({ 0, "" }, { run.status, run.err })
    return run.out
  end

  function self.start_line(line)
    local process = shell.daemon(line)
    -- Signal 0 does nothing, so this waits for it to end by itself.
    function process.result()
      return process.stop("0")
    end
    table.insert(started, process)
    return process
  end

  function self.start(...)
    return self.start_line(shell.command_line(...))
  end

  function self.serve(source)
    self.service = self.start("serve", shell.file(source or PAGE))
    shell.await("the app", function()
      return message.has_listener(self.socket)
    end)
    self.sees("^page")
  end

  -- Either way the panel shows "page", and must come back to it.
  function self.begin(has_app)
    if has_app then
      self.serve()
    else
      self.tell("line", "1", "page")
    end
  end

  function self.keys(names)
    for name in names:gmatch("%S+") do
      self.tell("key", name)
    end
  end

  function self.push_button(name)
    levels[name](false)
    core.wait(0.08)
    levels[name](true)
    core.wait(0.08)
  end

  function self.finish()
    for _, process in ipairs(started) do
      process.stop()
    end
    -- An app that a call started for itself ends soon after that call.
    shell.await("the socket's end", function()
      return not message.has_listener(self.socket)
    end)
  end

  return self
end
