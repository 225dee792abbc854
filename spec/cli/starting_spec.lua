-- A service starts while scripts write, and neither may fail for the other.
local caller = require("spec.support.caller")
local core = require("frontpanel.core")
local fp = require("frontpanel")
local panel = require("spec.support.panel")
local run_folder = require("frontpanel.service.run_folder")
local shell = require("spec.support.shell")

-- It goes on to each step once a file of that name is there.
local APP = [[
  local fp, ui = require("frontpanel"), require("frontpanel.ui")
  local function await(name)
    while not io.open(arg[1] .. "/" .. name) do
      fp.sleep(0.005)
    end
  end
  await("open")
  local lcd = assert(fp.open()):write("opened")
  await("listen")
  return ui.app(lcd):show(ui.label({ text = "page" }))
]]

describe("an app that is starting", function()
  local on, steps
  before_each(function()
    on, steps = caller(), shell.folder()
    on.start("serve", shell.file(APP), steps)
  end)
  after_each(function()
    on.finish()
  end)

  local function allow(step)
    shell.write(steps .. "/" .. step, "")
  end

  it("waits for the call that has the display", function()
    local lock, held = run_folder.lock(run_folder.own() .. "/lock"), assert(fp.open(panel.PINS))
    allow("open")
    allow("listen")
    core.wait(0.3)
    held:close()
    lock:close()
    on.sees("^page$")
  end)

  it("gets a call that comes when it has the display but does not listen yet", function()
    allow("open")
    on.sees("^opened$")
    local call = on.start("line", "2", "early")
    core.wait(0.2)
    allow("listen")
    assert.same({ status = 0, out = "", err = "" }, call.result())
    on.sees("^page|early$")
  end)
end)
